//! Weighing one beam, cell by cell.

use super::Beam;
use super::evidence::Level;
use super::header::Layer;
use super::layers::Layers;
use crate::Cell;
use crate::grid::{Line, line};
use crate::search::Fuel;

/// The part of a beam that is still to be weighed.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Ray {
    cells: Line,
    /// From the next cell to the beam's end.
    steps_left: u32,
    beam: Beam,
}

impl Ray {
    pub fn new(sensor: Cell, end: (i32, i32), beam: Beam) -> Self {
        let steps_left = end.0.abs_diff(sensor.x.into()).max(end.1.abs_diff(sensor.y.into()));
        Self { cells: line(sensor, end), steps_left, beam }
    }
}

impl Layers<'_> {
    /// Weighs cells while there is `fuel`, and says whether the ray has ended or left the map.
    pub fn weigh(&mut self, ray: &mut Ray, fuel: &mut Fuel) -> bool {
        let size = self.header.size();
        let levels = self.header.start_of(Layer::Levels);
        while fuel.take_unit() {
            let Some(cell) = ray.cells.next() else { return true };
            let Some(index) = size.index_of(cell) else { return true };
            let level = Level::read(self.words.get(levels..).unwrap_or(&[]), index);
            let is_hit = ray.steps_left == 0 && ray.beam == Beam::Hit;
            // Nearly every cell that a beam crosses is as free as it can be.
            if level != Level::PERMANENT && (is_hit || level != Level::LEAST) {
                let has_changed =
                    if is_hit { self.hit(cell, level) } else { self.cross(cell, level, ray) };
                if has_changed {
                    fuel.spend(self.header.cells_in_margins());
                }
            }
            if ray.steps_left == 0 {
                return true;
            }
            ray.steps_left -= 1;
        }
        false
    }

    /// Says whether the cell has become a wall.
    fn hit(&mut self, cell: Cell, level: Level) -> bool {
        let evidence = self.header.layout.evidence;
        let level =
            Level(level.0.saturating_add(evidence.hit).min(evidence.level(evidence.most).0));
        self.set_level(cell, level);
        level >= evidence.level(evidence.obstacle_at) && self.set_occupancy(cell, Some(true))
    }

    /// Says whether the cell has ceased to be a wall.
    fn cross(&mut self, cell: Cell, level: Level, ray: &Ray) -> bool {
        let evidence = self.header.layout.evidence;
        let is_near_a_hit = ray.beam == Beam::Hit && ray.steps_left <= evidence.spared.into();
        if is_near_a_hit && self.header.is_obstacle(self.words, cell) == Some(true) {
            return false;
        }
        let level = Level(level.0.saturating_sub(evidence.miss));
        self.set_level(cell, level);
        level <= evidence.level(evidence.free_at) && self.set_occupancy(cell, Some(false))
    }
}
