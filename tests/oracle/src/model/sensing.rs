//! A sensed costmap that takes beams, scrolls and reboots, beside a plain count for each cell.

use super::{Player, Scene};
use crate::oracle::World;
use fastrand::Rng;
use waypost::grid::{Beam, Costmap, Evidence, Layout, Occupancy, Radius, line};
use waypost::{Cell, Map};

#[derive(Clone, Copy, Default)]
struct Belief {
    count: i8,
    occupancy: Occupancy,
    is_permanent: bool,
}

pub struct Sensing {
    map: Costmap<Vec<u32>>,
    /// For its size.
    floor: World,
    beliefs: Vec<Belief>,
    /// A hit's and a miss's counts, the limits, the thresholds, and the cells that are spared.
    rule: [i8; 7],
}

impl Sensing {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let least = rng.i8(-6..0);
        let most = rng.i8(1..=14 + least);
        let free_at = rng.i8(least..most);
        let obstacle_at = rng.i8(free_at + 1..=most);
        let [hit, miss, spared] = [rng.i8(1..6), rng.i8(1..4), rng.i8(0..4)];
        let evidence = Evidence::DEFAULT.hit(hit as u8).miss(miss as u8).spare(spared as u8);
        let evidence = evidence.limits(least, most).thresholds(free_at, obstacle_at);
        let floor = World::open(scene.world.width, scene.world.height);
        let layout = Layout::new(floor.width, floor.height).sensed(50).evidence(evidence);
        let layout = layout.radius(Radius::cells(rng.u8(..2))).unknown_is_blocked(rng.bool());
        let layout = layout.graded(Radius::cells(rng.u8(..4)), 8);
        let map = Costmap::new(layout, vec![rng.u32(..); layout.words()]).unwrap();
        let beliefs = vec![Belief::default(); floor.weights.len()];
        Self { map, floor, beliefs, rule: [hit, miss, least, most, free_at, obstacle_at, spared] }
    }

    fn add_reading(&mut self, sensor: Cell, end: (i32, i32), beam: Beam) {
        let [hit, miss, least, most, free_at, obstacle_at, spared] = self.rule;
        self.map.add_reading(sensor, end, beam).unwrap();
        if end == (sensor.x.into(), sensor.y.into()) {
            return;
        }
        let floor = &self.floor;
        for cell in line(sensor, end).take_while(|it| it.x < floor.width && it.y < floor.height) {
            let from_end = end.0.abs_diff(cell.x.into()).max(end.1.abs_diff(cell.y.into()));
            let belief = &mut self.beliefs[floor.index(cell)];
            let is_spared = belief.occupancy == Occupancy::Obstacle && from_end <= spared as u32;
            if beam == Beam::Hit && from_end == 0 {
                belief.count = (belief.count + hit).min(most);
                if belief.count >= obstacle_at {
                    belief.occupancy = Occupancy::Obstacle;
                }
            } else if !(belief.is_permanent || beam == Beam::Hit && is_spared) {
                belief.count = (belief.count - miss).max(least);
                if belief.count <= free_at {
                    belief.occupancy = Occupancy::Free;
                }
            }
        }
    }

    fn judge(&self) {
        let belief = |cell| self.beliefs[self.floor.index(cell)];
        for cell in self.floor.cells() {
            let Belief { occupancy, is_permanent, .. } = belief(cell);
            assert_eq!(
                (self.map.occupancy(cell), self.map.is_permanent(cell)),
                (occupancy, is_permanent)
            );
        }
        let mut rebuilt = self.map.clone();
        rebuilt.reset_with(self.map.layout(), |cell| belief(cell).occupancy).unwrap();
        assert_eq!(
            (World::of(&self.map), self.map.revision()),
            (World::of(&rebuilt), rebuilt.revision())
        );
    }
}

impl Player for Sensing {
    fn act(&mut self, _: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let cell = self.floor.any_cell(rng);
        let index = self.floor.index(cell);
        let [_, _, least, most, ..] = self.rule;
        match rng.u8(..24) {
            0 => {
                let by = (rng.i32(-3..=3), rng.i32(-3..=3));
                let belief =
                    |cell| Some(self.beliefs[self.floor.index(self.floor.shifted(cell, by)?)]);
                self.beliefs =
                    self.floor.cells().map(|cell| belief(cell).unwrap_or_default()).collect();
                self.map.scroll((by.0 as i16, by.1 as i16));
            }
            1 => {
                self.map.set_permanent(cell).unwrap();
                self.beliefs[index] =
                    Belief { count: most, occupancy: Occupancy::Obstacle, is_permanent: true };
            }
            2 | 3 => {
                let states = [
                    (Occupancy::Obstacle, most),
                    (Occupancy::Free, least),
                    (Occupancy::Unknown, 0),
                ];
                let (occupancy, count) = states[rng.usize(..3)];
                self.map.set(cell, occupancy).unwrap();
                self.beliefs[index] = Belief { count, occupancy, is_permanent: false };
            }
            4 => {
                let saved: Vec<_> = self.map.saved().collect();
                let (layout, origin) = (self.map.layout(), self.map.origin());
                self.map = Costmap::with_storage(vec![rng.u32(..); layout.words()]);
                self.map.restore(&saved).unwrap();
                assert_eq!((self.map.layout(), self.map.origin()), (layout, origin));
                assert_eq!(saved.len(), layout.saved_words());
            }
            5..8 => {
                self.judge();
                return Some("sensed costmap");
            }
            _ => {
                for _ in 0..6 {
                    let end =
                        (i32::from(cell.x) + rng.i32(-4..=4), i32::from(cell.y) + rng.i32(-4..=4));
                    self.add_reading(cell, end, if rng.bool() { Beam::Hit } else { Beam::Miss });
                }
            }
        }
        None
    }
}
