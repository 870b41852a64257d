//! The map and the table together: where the robot may go, and what its tool does there.

use super::Config;
use super::frontier::Patch;
use super::lattice::Lattice;
use super::table::{State, Table};
use crate::grid::{Distance, contains, is_free, line_of_sight, passes, steps_of_line};
use crate::{Cell, Direction, Map};

pub(super) struct Floor<'a, M: ?Sized> {
    pub map: &'a M,
    pub config: &'a Config,
    pub lattice: &'a Lattice,
    pub reach: Distance,
    pub table: Table<&'a mut [u32]>,
    pub queue: &'a mut [u32],
}

/// How far the work has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tally {
    pub covered: u32,
    pub remaining: u32,
    /// It grows whenever the work gets on.
    pub gains: u32,
}

impl<M: Map + ?Sized> Floor<'_, M> {
    #[inline]
    pub fn is_free(&self, cell: Cell) -> bool {
        is_free(self.map, cell)
    }

    /// Whether `cell` is floor that is still to be covered.
    #[inline]
    pub fn is_open(&self, cell: Cell) -> bool {
        self.table.state(cell) == State::Open && self.is_free(cell)
    }

    #[inline]
    pub fn is_fenced(&self, cell: Cell, side: Direction) -> bool {
        self.map.has_edge_walls() && self.map.is_walled(cell, side)
    }

    /// Whether a step may be taken. From inside a margin, a straight one may unless it leads nearer to a wall.
    #[inline]
    pub fn can_step(&self, cell: Cell, way: Direction) -> bool {
        if way.is_diagonal() {
            return passes(self.map, cell, way, self.config.diagonal);
        }
        let next = cell.moved(way, 1);
        let room = |cell| self.map.__room_in_margin(cell);
        contains(self.map, next)
            && (self.is_free(next) || !self.is_free(cell) && room(next) >= room(cell).max(1))
            && !self.is_fenced(cell, way)
    }

    /// Whether the robot may drive straight from one cell to another.
    pub fn is_clear(&self, from: Cell, to: Cell) -> bool {
        match from == to || from.direction_to(to).is_some() {
            true => steps_of_line(from, to).all(|(cell, way)| self.can_step(cell, way)),
            false => line_of_sight(self.map, from, to, self.config.diagonal),
        }
    }

    /// Puts the tool down with the robot on `centre`, and gives the units of work that it took.
    pub fn sweep(&mut self, centre: Cell, tally: &mut Tally) -> u32 {
        let (first, last) = self.reach.bounds(centre, (self.config.width, self.config.height));
        let mut looks = 0;
        for cell in (Patch { first, last }).cells() {
            looks += 1;
            let state = match self.table.state(cell) {
                State::Brushed if cell == centre => State::Swept,
                State::Open if !self.reach.covers(centre, cell) => continue,
                State::Open if self.is_free(cell) => {
                    tally.covered = tally.covered.saturating_add(1);
                    tally.remaining = tally.remaining.saturating_sub(1);
                    looks += 8;
                    if cell != centre && self.is_rim(cell) { State::Brushed } else { State::Swept }
                }
                // A margin is floor too, and comes and goes with a sensor's noise.
                State::Open if self.map.has_body() => State::Swept,
                _ => continue,
            };
            self.table.set_state(cell, state);
            tally.gains = tally.gains.wrapping_add(1);
        }
        1 + looks / 8
    }
}
