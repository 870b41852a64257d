//! A costmap that hears of every edit, takes readings and scrolls, beside plain records of the same.

use super::{Player, Scene};
use crate::oracle::World;
use fastrand::Rng;
use waypost::grid::{Beam, Clearance, Costmap, Layout, Occupancy, Radius, clearance_len, line};
use waypost::{Cell, FnMap, Map};

pub struct Mirror {
    map: Costmap<Vec<u32>>,
    /// A world whose weights are places in [`STATES`].
    known: World,
    margins: (Radius, Radius, u8),
    unknown_is_blocked: bool,
    /// The weights when the changes were last forgotten, and the revision then.
    before: (World, u32),
}

const STATES: [Occupancy; 3] = [Occupancy::Obstacle, Occupancy::Free, Occupancy::Unknown];

impl Mirror {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let mut some_radius = |most: f64| Radius::from_f64((rng.f64() * most - 1.0).max(0.0));
        let (radius, reach) = (some_radius(3.5).unwrap(), some_radius(7.0).unwrap());
        let (extra, unknown_is_blocked) = ([0, 8, 254][rng.usize(..3)], rng.u8(..4) == 0);
        let layout = Layout::new(scene.world.width, scene.world.height).radius(radius);
        let layout = layout.graded(reach, extra).unknown_is_blocked(unknown_is_blocked);
        let mut map = Costmap::new(layout, vec![rng.u32(..); layout.words()]).unwrap();
        map.reset_from(layout, &scene.world.weighted()).unwrap();
        let mut known = scene.world.clone();
        known.weights.iter_mut().for_each(|weight| *weight = (*weight).min(1));
        let before = (World::of(&map), map.revision());
        Self { map, known, margins: (radius, reach, extra), unknown_is_blocked, before }
    }

    fn judge(&mut self) {
        let (known, (radius, reach, extra)) = (&self.known, self.margins);
        let is_free = |cell| known.at(cell) == 1 || known.at(cell) == 2 && !self.unknown_is_blocked;
        let floor: &dyn Map = &FnMap::new(known.width, known.height, is_free);
        let clearance =
            Clearance::new(floor, vec![0; clearance_len(known.width, known.height)]).unwrap();
        let rebuilt = clearance.padded(floor, radius).unwrap().graded(reach, extra.into());
        let now = World::of(&self.map);
        assert_eq!(now, World::of(&rebuilt), "{:?} on {known:?}", self.margins);
        assert!(
            known.cells().all(|it| self.map.occupancy(it) == STATES[usize::from(known.at(it))])
        );

        let (before, changes) = (&self.before.0, self.map.changes().collect::<Vec<_>>());
        assert!(changes.is_sorted_by(|a, b| now.index(*a) < now.index(*b)));
        assert!(now.cells().all(|cell| now.at(cell) == before.at(cell) || changes.contains(&cell)));
        assert_eq!(now == *before, self.map.revision() == self.before.1);
        self.map.forget_changes();
        assert_eq!(self.map.changes().next(), None);
        self.before = (now, self.map.revision());
    }
}

impl Player for Mirror {
    fn edited(&mut self, scene: &Scene, cells: &[Cell]) {
        for &cell in cells {
            self.known.set(cell, scene.world.at(cell).min(1));
            self.map.set(cell, STATES[usize::from(self.known.at(cell))]).unwrap();
        }
    }

    fn act(&mut self, _: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let (cell, offset) = (self.known.any_cell(rng), (rng.i32(-9..=9), rng.i32(-9..=9)));
        match rng.u8(..24) {
            0 => {
                let (old, by) = (self.known.clone(), (offset.0 / 3, offset.1 / 2));
                for cell in old.cells() {
                    self.known.set(cell, old.shifted(cell, by).map_or(2, |from| old.at(from)));
                }
                self.map.scroll((by.0 as i16, by.1 as i16));
            }
            1 | 2 => {
                self.known.set(cell, 2);
                self.map.set(cell, Occupancy::Unknown).unwrap();
            }
            3..8 => {
                let end = (i32::from(cell.x) + offset.0, i32::from(cell.y) + offset.1);
                let (beam, last) = [(Beam::Hit, 0), (Beam::Miss, 1)][rng.usize(..2)];
                let mut crossed: Vec<_> = line(cell, end).collect();
                crossed.retain(|it| it.x < self.known.width && it.y < self.known.height);
                crossed.into_iter().for_each(|it| self.known.set(it, 1));
                self.known
                    .shifted(cell, offset)
                    .into_iter()
                    .for_each(|it| self.known.set(it, last));
                self.map.add_reading(cell, end, beam).unwrap();
            }
            8..11 => {
                self.judge();
                return Some("costmap");
            }
            _ => {}
        }
        None
    }
}
