//! Which stretches of the lanes are still to be driven, and where it is best to join one.

use super::floor::Floor;
use super::table::{IS_UPRIGHT, State};
use crate::{Cell, Direction, Map};

/// What a quarter turn costs, in steps.
pub(super) const TURN: u32 = 2;
/// What it costs, in widths of a lane, to leave part of a lane behind, and to leave floor on both its sides.
const SPLITTING_A_LANE: u32 = 12;
const SPLITTING_A_ROOM: u32 = 4;

impl<M: Map + ?Sized> Floor<'_, M> {
    fn axis_at(&self, cell: Cell) -> Direction {
        let is_upright = match self.config.has_stripes {
            true => self.lattice.is_upright,
            false => self.table.has(self.lattice.corner(cell), IS_UPRIGHT),
        };
        if is_upright { Direction::South } else { Direction::East }
    }

    /// Whether a lane that runs this `way` has something to cover at `cell`.
    fn is_due_a_lane(&self, cell: Cell, way: Direction) -> bool {
        let axis = self.axis_at(cell);
        let is_in_reach = |beside| self.reach.covers(cell, beside) && self.is_open(beside);
        (way == axis || way == axis.opposite())
            && self.table.state(cell) != State::Outside
            && self.lattice.is_on_lane(cell, axis)
            && self.lattice.abreast(cell, axis).any(is_in_reach)
            && self.is_free(cell)
    }

    pub fn lane_goes_on(&self, cell: Cell, way: Direction) -> bool {
        let next = self.lattice.ahead(cell, way, 1);
        self.is_due_a_lane(next, way)
            && cell.direction_to(next).is_some_and(|step| self.can_step(cell, step))
    }

    /// The better way to drive the lane at `cell`, if one is due there, and what joining it costs a robot with this `heading`.
    pub fn join_lane(&self, cell: Cell, heading: Direction) -> Option<(u32, Direction)> {
        let axis = self.axis_at(cell);
        if !self.is_due_a_lane(cell, axis) {
            return None;
        }
        let pitch = self.lattice.pitch;
        let has_floor = |side: i8| self.is_open(cell.moved(axis.turned(side), pitch));
        let flanks = if has_floor(2) && has_floor(-2) { SPLITTING_A_ROOM } else { 0 };
        let turn = |way| TURN * u32::from(heading.turn_to(way).unsigned_abs() / 2);
        let back = axis.opposite();
        let (way, lane) = match (self.lane_goes_on(cell, axis), self.lane_goes_on(cell, back)) {
            (false, false) => (heading, 0),
            (true, false) => (axis, 0),
            (false, true) => (back, 0),
            (true, true) => (if heading == back { back } else { axis }, SPLITTING_A_LANE),
        };
        Some((turn(way) + (flanks + lane) * u32::from(pitch), way))
    }

    /// The farthest cell of the lane to which one leg can lead.
    pub fn lane_end(&self, from: Cell, way: Direction) -> Cell {
        let at = |steps| self.lattice.ahead(from, way, steps);
        let mut steps = 0;
        while self.lane_goes_on(at(steps), way) {
            steps += 1;
        }
        // The straight line between two cells of a slanted lane may graze what the lane passes.
        while !self.is_clear(from, at(steps)) {
            steps /= 2;
        }
        at(steps)
    }
}
