//! Tables that hear of each edit, and are mended rather than built again.

use super::tables::judge_guided;
use super::{Player, Scene, some_budget, some_length};
use crate::guide::Guide;
use crate::oracle::{OFFSETS, World, dijkstra};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use waypost::plan::{
    Components, Field, FieldQuery, JumpTable, Landmarks, field_words, landmarks_words,
};
use waypost::{Cell, Cost, Diagonal, Error, PlannerIn, Query};

/// A field to goals with prices, or out of a start.
#[derive(Default)]
pub struct MendedField {
    field: Option<Field<Vec<u32>>>,
    sources: Vec<(Cell, Cost)>,
    is_inward: bool,
    are_freed: bool,
    limit: Cost,
    is_short: bool,
}

impl MendedField {
    fn begin(scene: &Scene, rng: &mut Rng) -> Self {
        let (is_inward, are_freed, is_priced) = (rng.bool(), rng.u8(..3) == 0, rng.bool());
        let step = Cost::STRAIGHT * scene.map().max_weight().min(1000).into();
        let limit = if rng.u8(..4) == 0 { step * rng.u32(..12) } else { Cost::MAX };
        let cells = scene.some_ends(rng);
        let mut price =
            || Cost::from_ticks(rng.u64(..9 * step.ticks()) * u64::from(is_inward && is_priced));
        let sources: Vec<_> = cells.iter().map(|&cell| (cell, price())).collect();
        let promised = field_words(scene.world.width, scene.world.height) + 2 * cells.len();
        let words = vec![rng.u32(..); some_length(promised, rng)];
        let is_short = words.len() < promised;
        macro_rules! begin {
            ($query:expr) => {
                Field::begin(scene.map(), $query.diagonal(scene.rule).cost_limit(limit), words)
            };
        }
        let field = match (is_inward, is_priced) {
            (true, true) => {
                begin!(FieldQuery::to_cheapest(sources.iter().copied()).free_goal(are_freed))
            }
            (true, false) => begin!(FieldQuery::to(&cells[..]).free_goal(are_freed)),
            (false, _) => begin!(FieldQuery::out_of(&cells[..]).free_start(are_freed)),
        };
        match field {
            Err(Error::WorkspaceFull) => assert!(is_short),
            Err(_) => assert!(!are_freed && cells.iter().all(|&cell| scene.world.at(cell) == 0)),
            Ok(_) => {}
        }
        Self { field: field.ok(), sources, is_inward, are_freed, limit, is_short }
    }

    /// The ticks of a step that the field spreads along. `near` may be a source in a wall.
    fn spread(&self, scene: &Scene, near: Cell) -> Vec<(Cell, u64)> {
        let (world, own) = (&scene.world, u64::from(scene.world.at(near).max(1)));
        let steps = world.steps(near, scene.rule);
        steps
            .map(|(far, ticks)| {
                (far, if self.is_inward { ticks / u64::from(world.at(far)) * own } else { ticks })
            })
            .collect()
    }
}

impl Player for MendedField {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        if let Some(Err(error)) = self.field.as_mut().map(|it| it.cells_changed(scene.map(), cells))
        {
            assert_eq!((error, self.is_short), (Error::WorkspaceFull, true));
            self.field = None;
        }
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let Some(field) = &mut self.field else {
            *self = Self::begin(scene, rng);
            return None;
        };
        match field.step(scene.map(), some_budget(rng)) {
            Ok(progress) if progress.is_pending() => {
                let cell = scene.world.likely_free_cell(rng);
                let next = cell.neighbor(field.last_known_step(scene.map(), cell).ok()??).unwrap();
                // A step into a source that is a wall is judged the other way round.
                let is_legal =
                    |from, to| scene.world.steps(from, scene.rule).any(|way| way.0 == to);
                let is_source = |cell| self.are_freed && self.sources.iter().any(|it| it.0 == cell);
                assert!(
                    is_legal(cell, next)
                        || is_source(next) && (is_legal(next, cell) || is_source(cell))
                );
                return Some("field in repair");
            }
            Ok(_) if rng.bool() => return None,
            Ok(_) => {}
            Err(error) => {
                assert_eq!((error, self.is_short), (Error::WorkspaceFull, true));
                return self.field.take().and(None);
            }
        }
        let usable = self.sources.iter().filter(|it| self.are_freed || scene.world.at(it.0) != 0);
        let usable: Vec<_> = usable.map(|&(cell, cost)| (cell, cost.ticks())).collect();
        let mut costs = dijkstra(&usable, |cell| self.spread(scene, cell));
        costs.retain(|_, cost| *cost <= self.limit.ticks());
        let field = self.field.as_ref()?;
        for cell in scene.world.cells() {
            match (field.cost_on(scene.map(), cell), costs.get(&cell)) {
                (Err(Error::Overflow), best) => {
                    assert!(best.is_none_or(|&best| best >= (u32::MAX - 1).into()))
                }
                (cost, best) => assert_eq!(
                    cost.map(Cost::ticks),
                    best.copied().ok_or(Error::Unreachable),
                    "{cell}"
                ),
            }
        }
        let (&cell, &here) = rng
            .choice(&costs)
            .filter(|it| *it.1 < u32::MAX.into() && scene.world.at(*it.0) != 0)?;
        let through = |next: Cell| {
            let there = costs.get(&next)?;
            Some(there + self.spread(scene, next).into_iter().find(|way| way.0 == cell)?.1)
        };
        let Some(step) = field.next_step(scene.map(), cell).unwrap() else {
            return Some("mended field").inspect(|_| assert!(usable.contains(&(cell, here))));
        };
        let next = cell.neighbor(step).unwrap();
        assert_eq!(through(next), Some(here));
        let around = OFFSETS.iter().filter_map(|&offset| scene.world.shifted(cell, offset));
        let nearer =
            around.filter(|it| *it != next && costs.get(it).is_some_and(|&cost| cost < here));
        let second = field.next_free_step(scene.map(), cell, |it| it == next).unwrap();
        let saturated = |ticks: u64| ticks.min((u32::MAX - 1).into());
        let second = second.map(|step| through(cell.neighbor(step).unwrap()).unwrap());
        assert_eq!(second.map(saturated), nearer.filter_map(through).min().map(saturated));
        Some("mended field")
    }
}

pub struct MendedComponents {
    components: Components<u16, Vec<u16>>,
    scratch: Vec<u32>,
    is_short: bool,
}

impl MendedComponents {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let area = scene.world.weights.len();
        let components = Components::begin(scene.map(), scene.rule, vec![7; area]).unwrap();
        let scratch = vec![7; some_length(2 * area, rng)];
        Self { components, is_short: scratch.len() < 2 * area, scratch }
    }
}

impl Player for MendedComponents {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        let was_done = scene.world.cells().any(|cell| self.components.label(cell).is_some());
        let progress =
            self.components.cells_changed(scene.map(), cells, &mut self.scratch).unwrap();
        assert!(
            !progress.is_pending() || !was_done || self.is_short || scene.map().has_edge_walls()
        );
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        if self.components.step(scene.map(), some_budget(rng)).unwrap().is_pending()
            || rng.u8(..3) > 0
        {
            return None;
        }
        let (world, mut labels, mut seen) = (&scene.world, BTreeSet::new(), BTreeMap::new());
        for cell in world.cells() {
            let label = self.components.label(cell);
            assert_eq!(label.is_some(), world.at(cell) != 0);
            if label.is_some() && !seen.contains_key(&cell) {
                let part = dijkstra(&[(cell, 0)], |it| world.steps(it, scene.rule).collect());
                assert!(
                    labels.insert(label)
                        && part.keys().all(|&it| self.components.label(it) == label)
                );
                seen.extend(part);
            }
        }
        assert_eq!(self.components.count(), labels.len());
        Some("mended components")
    }
}

/// Landmarks, with the weights that they were built on.
#[derive(Default)]
pub struct KeptLandmarks(Option<(Landmarks<Vec<u32>>, World)>);

impl Player for KeptLandmarks {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        let Some((landmarks, old)) = &mut self.0 else { return };
        let mut weights = old.weights.iter().zip(&scene.world.weights);
        let is_dearer = weights.all(|(&old, &new)| new == 0 || old != 0 && new >= old);
        let result = landmarks.cells_changed(scene.map(), cells);
        assert!(
            result.is_ok() || !is_dearer || !old.edges.is_subset(&scene.world.edges),
            "{result:?}"
        );
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        if rng.u8(..3) > 0 {
            return None;
        }
        let (goals, start) = (scene.some_ends(rng), scene.some_cell(rng));
        match &self.0 {
            Some((landmarks, old))
                if judge_guided(Guide::Landmarks(landmarks), scene, &goals, start).is_ok() =>
            {
                (*old != scene.world).then_some("landmarks after edits")
            }
            _ => {
                let words = vec![0; landmarks_words(scene.world.width, scene.world.height, 2)];
                self.0 = Some((
                    Landmarks::new(scene.map(), scene.rule, 2, words).unwrap(),
                    scene.world.clone(),
                ));
                None
            }
        }
    }
}

/// A jump table that hears of each edit, also while it is built. Only a packed map has one.
pub struct KeptJumps(Option<JumpTable<Vec<u32>>>);

impl KeptJumps {
    pub fn new(scene: &Scene) -> Self {
        Self(
            JumpTable::begin(
                scene.map(),
                vec![7; JumpTable::words(scene.world.width, scene.world.height)],
            )
            .ok(),
        )
    }
}

impl Player for KeptJumps {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        self.0.iter_mut().for_each(|table| table.cells_changed(scene.map(), cells).unwrap());
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let table = self.0.as_mut()?;
        if table.step(scene.map(), some_budget(rng)).unwrap().is_pending() {
            return None;
        }
        let [start, goal] = [(); 2].map(|()| scene.world.likely_free_cell(rng));
        let mut words = vec![7; JumpTable::workspace_words(scene.world.width, scene.world.height)];
        let mut planner = PlannerIn::with_workspace(&mut words[..]);
        let path = planner.find(scene.map(), &*table, Query::new(start, goal)).ok();
        let cost = path.map(|path| scene.world.walk(&path, Diagonal::Strict));
        assert_eq!(cost, scene.world.distance(start, goal, Diagonal::Strict));
        Some("jump table")
    }
}
