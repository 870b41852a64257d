//! The path that the replanner is writing, which outlasts the moves and edits that leave it the cheapest.

use super::d_star_lite::DStarLite;
use crate::grid::{CostUnit, moves, weight_at};
use crate::plan::path::{PackedPath, Place};
use crate::plan::{Error, Goal};
use crate::{Cell, Diagonal, Direction, Map};

/// The steps that a unit of work writes or passes.
pub(super) const STEPS_PER_UNIT: u32 = 8;

/// A path from some cell where the robot has been. Its steps are legal on today's map and cost
/// `cost - left`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Draft {
    pub packed: PackedPath,
    pub first_run: u32,
    /// What the whole path costs, and what the steps that are still to be written do.
    pub cost: u32,
    left: u32,
    heading: Direction,
    /// Where the look for the robot has got to, and the cost from there to the goal.
    place: Place,
    from_place: u32,
}

/// What a look for the robot on a whole path has found.
pub(super) enum Look {
    Unfinished,
    /// The path now begins at the robot, and is its cheapest.
    OnPath,
    OffPath,
}

impl Draft {
    pub const fn new(start: Cell, cost: u32) -> Self {
        let mut packed = PackedPath::at(start);
        let place = Place::at(start, 0);
        packed.turn_round();
        let heading = Direction::North;
        Self { packed, first_run: 0, cost, left: cost, heading, place, from_place: cost }
    }

    pub const fn is_whole(&self) -> bool {
        self.left == 0
    }

    const fn first_place(&self) -> Place {
        Place::at(self.packed.start, self.first_run)
    }

    /// Writes a few more steps. Gives `false` at a cell whose cost proves too low.
    pub fn extend<M: Map + ?Sized>(
        &mut self,
        search: &mut DStarLite<M, impl Goal>,
    ) -> Result<bool, Error> {
        for _ in 0..STEPS_PER_UNIT {
            if self.is_whole() {
                break;
            }
            let Some(step) = search.step_for(self.packed.end, self.left, self.heading) else {
                return Ok(false);
            };
            let added = self.packed.add(search.table.room_for_path(), step, 1);
            search.table.path_words = self.packed.words();
            search.table.claim();
            added?;
            self.heading = step;
            self.left = search.table.costs(self.packed.end).0;
        }
        Ok(!self.is_whole() || search.goal.includes(self.packed.end))
    }

    /// Looks a few steps further for the `robot`, whose cheapest path has this `cost`.
    pub fn look_for<M: Map + ?Sized>(
        &mut self,
        search: &mut DStarLite<M, impl Goal>,
        robot: Cell,
        cost: u32,
    ) -> Look {
        let words = &mut *search.table.body;
        let unit = CostUnit::of(search.keys.diagonal);
        if self.from_place < cost {
            self.place = self.first_place();
            self.from_place = self.cost;
        }
        for _ in 0..STEPS_PER_UNIT {
            if (self.place.cell, self.from_place) == (robot, cost) {
                self.packed.begin_at(words, &mut self.place);
                self.first_run = self.place.run;
                self.cost = cost;
                return Look::OnPath;
            }
            let mut next = self.place;
            let Some((_, step)) = next.advance(&self.packed, words) else { return Look::OffPath };
            match self.from_place.checked_sub(unit.step(step, weight_at(search.map, next.cell))) {
                Some(onward) if onward >= cost => {
                    self.place = next;
                    self.from_place = onward;
                }
                _ => return Look::OffPath,
            }
        }
        Look::Unfinished
    }

    /// What is left of the path once `cell` has changed: all of it, its beginning or nothing.
    pub fn after_edit(
        mut self,
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        words: &mut [u32],
        cell: Cell,
    ) -> Option<Self> {
        if !self.may_touch(words, cell) {
            return Some(self);
        }
        let mut place = self.first_place();
        let mut spent = 0u32;
        let mut cut = None;
        let is_intact = loop {
            let before = place;
            let Some((from, step)) = place.advance(&self.packed, words) else {
                break spent == self.cost - self.left;
            };
            let is_legal = moves(map, from, diagonal).contains(step);
            if !is_legal || place.cell == cell {
                cut = cut.or(Some((before, spent)));
            }
            if !is_legal {
                break false;
            }
            spent = spent.saturating_add(CostUnit::of(diagonal).step(step, map.weight(place.cell)));
        };
        if !is_intact {
            let (end, spent) = cut?;
            self.left = self.cost.checked_sub(spent).filter(|&left| left > 0)?;
            self.packed.end_at(words, end);
        }
        self.place = self.first_place();
        self.from_place = self.cost;
        Some(self)
    }

    /// Whether `cell` is in or beside the box around some run.
    fn may_touch(&self, words: &[u32], cell: Cell) -> bool {
        let is_near =
            |a: u16, b: u16, at: u16| a.min(b) <= at + 1 && at <= a.max(b).saturating_add(1);
        let mut runs = (self.first_run..).map_while(|run| self.packed.run(words, run));
        let mut end = self.packed.start;
        runs.any(|(direction, steps)| {
            let start = end;
            end = start.moved(direction, steps);
            is_near(start.x, end.x, cell.x) && is_near(start.y, end.y, cell.y)
        })
    }
}
