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
        let (mut swept, mut is_new) = (self.move_tool(floor, here), false);
        loop {
            if let Some(leg) = self.leg.get().copied()
                && (is_new && [leg.from, leg.to] == [here; 2] || self.keeps_to(floor, leg, here))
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
                Some(leg) => (self.leg, is_new) = (Maybe::Some(leg), true),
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
        // If it has left its leg, nothing is known of the way that it took.
        let is_on_leg = self.leg.get().is_some_and(|&leg| place_on(floor, leg, here).is_some());
        if !is_on_leg || !floor.is_clear(from, here) {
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
        let Some(place) = place_on(floor, leg, here) else {
            self.course.break_off();
            return false;
        };
        let mut rest = steps_of_line(leg.from, leg.to).skip_while(|&(at, _)| at != place);
        let blocked = rest.find(|&(at, way)| !floor.can_step(at, way));
        // A body needs room beside a slanted line too. Part of one may graze what the whole passes.
        let has_room = || floor.is_clear(place, leg.to) || floor.is_clear(leg.from, leg.to);
        if blocked.is_none() && (leg.from.direction_to(leg.to).is_some() || has_room()) {
            return true;
        }
        self.course.suffer_setback(floor, blocked.map_or(leg.to, |(at, way)| at.moved(way, 1)));
        false
    }

    /// A robot that has kept near a leg of the lap has done as well there as it can.
    fn finish(&mut self, floor: &mut Floor<impl Map + ?Sized>, leg: Leg) {
        if !leg.is_work || self.tool.get().is_none() {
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

/// The cell of `leg` that is nearest to the robot, unless that has strayed from it.
fn place_on(floor: &Floor<impl Map + ?Sized>, leg: Leg, here: Cell) -> Option<Cell> {
    let cells = [leg.from].into_iter().chain(leg.cells());
    let place = cells.min_by_key(|cell| cell.distance_squared(here))?;
    let is_parted = floor.is_free(here) && floor.is_free(place) && !floor.is_clear(here, place);
    (floor.reach.max(Distance::BESIDE).covers(place, here) && !is_parted).then_some(place)
}
