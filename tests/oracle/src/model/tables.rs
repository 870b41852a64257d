//! Each table, built in slices and then asked about a map that may have moved on.

use super::{Player, Scene, some_budget, some_length};
use crate::guide::Guide;
use crate::oracle::{OFFSETS, STRAIGHT, World};
use crate::trial::Trial;
use fastrand::Rng;
use waypost::grid::{Clearance, Distance, MapError, Radius, Squares, clearance_len};
use waypost::plan::{
    Components, Crossings, Field, FieldQuery, Flood, Heuristic, Landmarks, Relaxed,
    crossings_words, field_words, landmarks_words, workspace_words,
};
use waypost::{AStar, Budget, Cell, Diagonal, Direction, Error, Map, PlannerIn, Progress, Query};

trait Table: Sized {
    const NAME: &str;

    /// The length of storage that always suffices.
    fn promised(width: u16, height: u16) -> usize;
    fn begin(scene: &Scene, goals: &[Cell], length: usize) -> Result<Self, Error>;
    fn step(&mut self, map: &dyn Map, budget: Budget) -> Result<Progress, Error>;
    /// Asks something about `cell`, and judges the answer unless the table refuses.
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error>;
}

struct Built<T> {
    table: T,
    goals: Vec<Cell>,
    world: World,
    is_short: bool,
    is_done: bool,
}

struct Keeper<T>(Option<Built<T>>);

pub fn players() -> [Box<dyn Player>; 7] {
    fn keeper<T: Table + 'static>() -> Box<dyn Player> {
        Box::new(Keeper::<T>(None))
    }
    [
        keeper::<Field<Vec<u32>>>(),
        keeper::<Flood<u16, Vec<u16>, Vec<Cell>>>(),
        keeper::<Components<u16, Vec<u16>>>(),
        keeper::<Landmarks<Vec<u32>>>(),
        keeper::<Crossings<Vec<u32>>>(),
        keeper::<Clearance<Vec<u16>>>(),
        keeper::<Squares<Vec<u8>>>(),
    ]
}

impl<T: Table> Player for Keeper<T> {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        if rng.bool() {
            return None;
        }
        let is_lack = |error| matches!(error, Error::WorkspaceFull | Error::StorageTooSmall);
        let Some(mut built) = self.0.take() else {
            let (world, goals) = (scene.world.clone(), scene.some_ends(rng));
            let promised = T::promised(world.width, world.height);
            let length = some_length(promised, rng);
            let is_short = length < promised;
            match T::begin(scene, &goals, length) {
                Ok(table) => self.0 = Some(Built { table, goals, world, is_short, is_done: false }),
                Err(Error::GoalBlocked) => assert!(goals.iter().all(|&goal| world.at(goal) == 0)),
                Err(Error::Unsupported(_)) => assert!(!scene.map().is_uniform()),
                Err(error) => assert!(is_short && is_lack(error), "{}: {error}", T::NAME),
            }
            return None;
        };
        let was_done = built.is_done;
        let result = if was_done {
            built.table.judge(scene, &built.goals, scene.world.likely_free_cell(rng))
        } else {
            built
                .table
                .step(scene.map(), some_budget(rng))
                .map(|it| built.is_done = !it.is_pending())
        };
        if built.world != scene.world {
            assert_eq!(result, Err(Error::MapChanged), "{}", T::NAME);
            return Some("a stale table");
        }
        match result {
            Ok(()) => self.0 = Some(built),
            Err(error) => assert!(built.is_short && is_lack(error), "{}: {error}", T::NAME),
        }
        was_done.then_some(T::NAME)
    }
}

fn area(width: u16, height: u16) -> usize {
    usize::from(width) * usize::from(height)
}

/// The ticks from `cell` to the nearest goal.
fn to_goal(world: &World, rule: Diagonal, goals: &[Cell], cell: Cell) -> Result<u64, Error> {
    let costs = world.distances(&[cell], rule);
    goals.iter().filter_map(|&goal| costs[world.index(goal)]).min().ok_or(Error::Unreachable)
}

/// Checks that `step` leads from `cell` along a cheapest way, of cost `best`.
fn judge_step(
    scene: &Scene,
    rule: Diagonal,
    goals: &[Cell],
    (cell, best): (Cell, u64),
    step: Option<Direction>,
) {
    let Some(step) = step else { return assert_eq!(best, 0) };
    let (next, price) = scene.world.step(cell, OFFSETS[step as usize], rule).unwrap();
    assert_eq!(to_goal(&scene.world, rule, goals, next), Ok(best - price));
}

/// Passes on only the error of a table that refuses the map.
fn unless_stale<T>(result: Result<T, Error>) -> Result<Result<T, Error>, Error> {
    if let Err(Error::MapChanged) = result { Err(Error::MapChanged) } else { Ok(result) }
}

macro_rules! steps_as_itself {
    () => {
        fn step(&mut self, map: &dyn Map, budget: Budget) -> Result<Progress, Error> {
            Self::step(self, map, budget).map_err(Error::from)
        }
    };
}

impl Table for Field<Vec<u32>> {
    const NAME: &str = "field";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        field_words(width, height)
    }
    fn begin(scene: &Scene, goals: &[Cell], length: usize) -> Result<Self, Error> {
        Self::begin(scene.map(), FieldQuery::to(goals).diagonal(scene.rule), vec![0; length])
    }
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error> {
        let step = unless_stale(self.next_step(scene.map(), cell))?;
        let best = to_goal(&scene.world, scene.rule, goals, cell).and_then(|best| {
            let fits = scene.rule == Diagonal::Never || best < u64::from(u32::MAX - 1);
            if fits { Ok(best) } else { Err(Error::Overflow) }
        });
        assert_eq!((self.cost(cell).map(|cost| cost.ticks()), step.err()), (best, best.err()));
        best.into_iter()
            .for_each(|best| judge_step(scene, scene.rule, goals, (cell, best), step.unwrap()));
        Ok(())
    }
}

impl Table for Flood<u16, Vec<u16>, Vec<Cell>> {
    const NAME: &str = "flood";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        area(width, height)
    }
    fn begin(scene: &Scene, goals: &[Cell], length: usize) -> Result<Self, Error> {
        Self::begin(scene.map(), goals.to_vec(), vec![0; length])
    }
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error> {
        let step = unless_stale(self.next_step(scene.map(), cell, Direction::East))?;
        let best = to_goal(&scene.world, Diagonal::Never, goals, cell);
        assert_eq!(self.steps(cell).map(|steps| u64::from(steps) * STRAIGHT), best);
        best.into_iter().for_each(|best| {
            judge_step(scene, Diagonal::Never, goals, (cell, best), step.unwrap())
        });
        Ok(())
    }
}

impl Table for Components<u16, Vec<u16>> {
    const NAME: &str = "components";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        area(width, height)
    }
    fn begin(scene: &Scene, _: &[Cell], length: usize) -> Result<Self, Error> {
        Self::begin(scene.map(), scene.rule, vec![0; length])
    }
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error> {
        let query = Query::between(std::slice::from_ref(&cell), goals).diagonal(scene.rule);
        let query =
            query.within(Distance::from_squared((cell.x % 3).into())).free_start(cell.y % 2 == 1);
        let answer = unless_stale(self.check(scene.map(), &query))?;
        assert_eq!(answer, Trial::new(&scene.world, &query).expected().map(drop));
        Ok(())
    }
}

/// Searches with `heuristic` from `cell` and from the map's corner.
pub fn judge_guided(
    heuristic: Guide,
    scene: &Scene,
    goals: &[Cell],
    cell: Cell,
) -> Result<(), Error> {
    let starts = [cell, Cell::new(0, 0)];
    let query = Query::between(&starts[..=usize::from(cell.x % 2)], Relaxed::new(goals))
        .diagonal(scene.rule);
    let mut words = vec![0; workspace_words(scene.world.width, scene.world.height) + 8];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let path = unless_stale(planner.find(scene.map(), AStar::with(heuristic), query))?;
    let answer =
        path.map(|path| (scene.world.walk(&path, scene.rule), false, path.cells().collect()));
    Trial::new(&scene.world, &query).judge(answer, 0, "a table");
    Ok(())
}

impl Table for Landmarks<Vec<u32>> {
    const NAME: &str = "landmarks";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        landmarks_words(width, height, 2)
    }
    fn begin(scene: &Scene, _: &[Cell], length: usize) -> Result<Self, Error> {
        Self::begin(scene.map(), scene.rule, 2, vec![0; length])
    }
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error> {
        judge_guided(Guide::Landmarks(self), scene, goals, cell)
    }
}

impl Table for Crossings<Vec<u32>> {
    const NAME: &str = "crossings";

    fn promised(width: u16, height: u16) -> usize {
        crossings_words(width, height)
    }
    fn begin(scene: &Scene, _: &[Cell], length: usize) -> Result<Self, Error> {
        Self::new(scene.map(), vec![7; length])
    }
    fn step(&mut self, map: &dyn Map, _: Budget) -> Result<Progress, Error> {
        (&*self).check(map, Diagonal::Strict).map(|()| Progress::Found)
    }
    fn judge(&self, scene: &Scene, goals: &[Cell], cell: Cell) -> Result<(), Error> {
        judge_guided(Guide::Crossings(self), scene, goals, cell)
    }
}

/// Whether the cells at these offsets from `cell` are all on the map and free.
fn are_free(world: &World, cell: Cell, offsets: std::ops::RangeInclusive<i32>) -> bool {
    let mut square = offsets.clone().flat_map(|dx| offsets.clone().map(move |dy| (dx, dy)));
    square.all(|offset| world.shifted(cell, offset).is_some_and(|cell| world.at(cell) != 0))
}

impl Table for Clearance<Vec<u16>> {
    const NAME: &str = "clearance";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        clearance_len(width, height)
    }
    fn begin(scene: &Scene, _: &[Cell], length: usize) -> Result<Self, Error> {
        Ok(Self::begin(scene.map(), vec![7; length])?)
    }
    fn judge(&self, scene: &Scene, _: &[Cell], cell: Cell) -> Result<(), Error> {
        match self.padded(scene.map(), Radius::cells(1)) {
            Err(MapError::EdgeWalls) => assert!(!scene.world.edges.is_empty()),
            padded => {
                assert_eq!(padded?.fits(cell), are_free(&scene.world, cell, -1..=1));
                assert!(scene.world.edges.is_empty());
            }
        }
        Ok(())
    }
}

impl Table for Squares<Vec<u8>> {
    const NAME: &str = "squares";
    steps_as_itself!();

    fn promised(width: u16, height: u16) -> usize {
        area(width, height)
    }
    fn begin(scene: &Scene, _: &[Cell], length: usize) -> Result<Self, Error> {
        Ok(Self::begin(scene.map(), vec![7; length])?)
    }
    fn judge(&self, scene: &Scene, _: &[Cell], cell: Cell) -> Result<(), Error> {
        let fits = self.footprint(scene.map(), 2)?.weight(cell) != 0;
        let is_under = |it: &Cell| it.x.wrapping_sub(cell.x) < 2 && it.y.wrapping_sub(cell.y) < 2;
        let is_fenced = scene.world.edges.iter().any(|(a, b)| is_under(a) && is_under(b));
        assert_eq!(fits, are_free(&scene.world, cell, 0..=1) && !is_fenced);
        Ok(())
    }
}
