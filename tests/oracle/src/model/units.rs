//! What a game asks as buildings go up: where a large unit fits, whether a route would be cut, and whether a
//! unit's lines are still open.

use super::{Player, Scene, some_budget};
use crate::oracle::World;
use fastrand::Rng;
use waypost::grid::{LargeUnit, Subcell, line_of_sight};
use waypost::plan::{SmoothPath, would_cut};
use waypost::{Cell, Diagonal, Error, Map};

pub struct Tanks {
    places: LargeUnit<Vec<u32>>,
    side: u8,
}

impl Tanks {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let (side, words) = (rng.u8(1..4), LargeUnit::words(scene.world.width, scene.world.height));
        Self { places: LargeUnit::begin(scene.map(), side, vec![7; words]).unwrap(), side }
    }
}

/// The weight of the dearest cell under a square unit, or 0 if it does not fit.
pub fn weight_for_unit(world: &World, corner: Cell, side: u8) -> u16 {
    let offsets = (0..side.into()).flat_map(|y| (0..side.into()).map(move |x| (x, y)));
    let cells: Option<Vec<_>> = offsets.map(|offset| world.shifted(corner, offset)).collect();
    let fitting = cells.filter(|cells| {
        cells.iter().all(|&cell| world.at(cell) != 0)
            && !world.edges.iter().any(|(a, b)| cells.contains(a) && cells.contains(b))
    });
    fitting.into_iter().flatten().map(|cell| world.at(cell)).max().unwrap_or(0)
}

impl Player for Tanks {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        self.places.cells_changed(scene.map(), cells).unwrap();
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let is_pending = self.places.step(scene.map(), some_budget(rng)).unwrap().is_pending();
        let map = self.places.on(scene.map());
        assert_eq!(map.is_err(), is_pending);
        let (map, cell) = (map.ok()?, scene.some_cell(rng));
        assert_eq!(map.weight(cell), weight_for_unit(&scene.world, cell, self.side));
        Some("large unit")
    }
}

pub struct Builder;

impl Player for Builder {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let [from, to] = [(); 2].map(|()| scene.world.likely_free_cell(rng));
        let building: Vec<_> = (0..rng.u8(..6)).map(|_| scene.some_cell(rng)).collect();
        let answer = would_cut(scene.map(), &building, from, to, scene.rule);
        if let Err(Error::Unsupported(_)) = answer {
            assert!(scene.rule == Diagonal::Always && scene.map().has_edge_walls());
            return None;
        }
        let mut after = scene.world.clone();
        building.iter().for_each(|&cell| after.set(cell, 0));
        let is_cut = after.distance(from, to, scene.rule).is_none();
        assert!(is_cut || answer == Ok(false));
        scene.world.distance(from, to, scene.rule).filter(|_| is_cut)?;
        assert_eq!(answer, Ok(true));
        Some("cut route")
    }
}

#[derive(Default)]
pub struct Stroller(SmoothPath<3>);

impl Player for Stroller {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let is_clear = |from, to| line_of_sight(scene.map(), from, to, scene.rule);
        if self.0.ahead().is_empty() {
            let ends = [(); 3].map(|()| scene.world.likely_free_cell(rng));
            self.0 = SmoothPath::from_waypoints(ends).unwrap();
            let is_open = is_clear(ends[0], ends[1]) && is_clear(ends[1], ends[2]);
            let may_differ = ends[..2].iter().any(|&cell| scene.world.at(cell) == 0);
            assert!(may_differ || self.0.is_open(scene.map(), scene.rule) == is_open);
        }
        let (was_open, mut in_parts) = (self.0.is_open(scene.map(), scene.rule), self.0);
        let parts = [(); 2].map(|()| rng.i32(..Subcell::CELL).max(0));
        parts.into_iter().for_each(|part| _ = in_parts.advance(part));
        assert_eq!(self.0.advance(parts[0] + parts[1]), in_parts.position());
        assert!(!was_open || self.0.is_open(scene.map(), scene.rule));
        Some("smooth path")
    }
}
