//! Holding the robot to its leg, and noting what its tool covers wherever it really goes.

use super::course::{Course, Stage};
use super::floor::Floor;
use super::leg::{Leg, Next, cells_after};
use super::table::State;
use crate::grid::{Distance, steps_of_line};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Cell, Error, Map};

#[derive(Clone, Copy, Debug)]
pub(super) struct Tracker {
    pub course: Course,
    leg: Maybe<Leg>,
    /// Where the robot last was, while its tool is on.
    tool: Maybe<Cell>,
}

impl Tracker {
    pub const NEW: Self = Self { course: Course::NEW, leg: Maybe::None, tool: Maybe::None };

    pub fn cancel(&mut self) {
        (self.leg, self.tool) = (Maybe::None, Maybe::None);
        self.course.break_off();
    }

    pub fn step(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized>,
        here: Cell,
        fuel: &mut Fuel,
    ) -> Result<Next, Error> {
        let mut swept = self.move_tool(floor, here);
        loop {
            if let Some(leg) = self.leg.get().copied()
                && self.keeps_to(floor, leg, here)
            {
                if !leg.is_work {
                    self.tool = Maybe::None;
                } else if self.tool.get().is_none() {
                    self.tool = Maybe::Some(here);
                    floor.sweep(here, &mut self.course.tally);
                }
                return Ok(Next::Go(leg));
            }
            // It must get on even if the tool takes the whole budget in every tick.
            fuel.spend(core::mem::take(&mut swept).min(fuel.units() / 2));
            self.leg = Maybe::None;
            match self.course.advance(floor, here, fuel)? {
                Some(leg) => self.leg = Maybe::Some(leg),
                None if self.course.is_finished => {
                    self.tool = Maybe::None;
                    return Ok(Next::Finished);
                }
                None => return Ok(Next::Planning),
            }
        }
    }

    /// Gives the units of work that it took.
    fn move_tool(&mut self, floor: &mut Floor<impl Map + ?Sized>, here: Cell) -> u32 {
        let Some(tool) = self.tool.get_mut().filter(|tool| **tool != here) else { return 0 };
        let (from, tally) = (core::mem::replace(tool, here), &mut self.course.tally);
        // If the straight line is blocked, nothing is known of the way that it took.
        if !floor.is_clear(from, here) {
            return floor.sweep(here, tally);
        }
        cells_after(from, here)
            .fold(0, |units, cell| units.saturating_add(floor.sweep(cell, tally)))
    }

    /// Whether the robot is to go on along `leg`.
    fn keeps_to(&mut self, floor: &mut Floor<impl Map + ?Sized>, leg: Leg, here: Cell) -> bool {
        if here == leg.to {
            self.finish(floor, leg);
            return false;
        }
        let nearest = leg.cells().fold(leg.from, |nearest, cell| {
            if cell.distance_squared(here) < nearest.distance_squared(here) {
                cell
            } else {
                nearest
            }
        });
        let has_strayed = !floor.reach.max(Distance::BESIDE).covers(nearest, here)
            || floor.is_free(here) && floor.is_free(nearest) && !floor.is_clear(here, nearest);
        // Part of a slanted line may graze what the whole passes.
        let is_clear = || floor.is_clear(nearest, leg.to) || floor.is_clear(leg.from, leg.to);
        if has_strayed {
            self.course.break_off();
        } else if is_clear() {
            return true;
        } else {
            let blocked =
                steps_of_line(nearest, leg.to).find(|&(at, way)| !floor.can_step(at, way));
            self.course.suffer_setback(floor, blocked.map_or(leg.to, |(at, way)| at.moved(way, 1)));
        }
        false
    }

    /// A robot that has kept near a leg of the lap has done as well there as it can.
    fn finish(&mut self, floor: &mut Floor<impl Map + ?Sized>, leg: Leg) {
        if !leg.is_work {
            return;
        }
        floor.sweep(leg.to, &mut self.course.tally);
        for cell in leg.cells().chain([leg.from]).filter(|_| self.course.stage == Stage::Lap) {
            if floor.table.state(cell) == State::Brushed {
                floor.table.set_state(cell, State::Swept);
            }
        }
    }
}
