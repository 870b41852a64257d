//! A search outwards from the robot that counts turns.
//!
//! It is breadth first, and a cell waits in the queue for as long as a turn costs before it spreads to its sides. That takes three bits a
//! cell, where a search over headings would take words. If the queue runs over, the marked cells are read again once it is empty.

use super::floor::Floor;
use super::frontier::{Patch, Queue};
use super::lanes::TURN;
use super::table::IS_AVOIDED;
use crate::grid::PackedCell;
use crate::{Cell, Direction, Map};

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum Phase {
    Wiping(Cell),
    Spreading,
    Rereading(Cell),
}

pub(super) enum Event {
    /// A cell, and the heading with which the robot would come to it.
    Reached(Cell, Direction),
    Exhausted,
    Nothing,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    phase: Phase,
    pub origin: Cell,
    heading: Direction,
    heeds_avoided: bool,
    /// The cost of the cells that are being reached, and the entries that have it.
    pub cost: u32,
    in_layer: usize,
    queue: Queue,
    has_run_over: bool,
    marked: Patch,
}

impl Search {
    pub const NONE: Self = Self {
        phase: Phase::Wiping(Cell::new(0, 0)),
        origin: Cell::new(0, 0),
        heading: Direction::North,
        heeds_avoided: false,
        cost: 0,
        in_layer: 0,
        queue: Queue::EMPTY,
        has_run_over: false,
        marked: Patch::at(Cell::new(0, 0)),
    };

    pub fn begin(&mut self, origin: Cell, heading: Direction, heeds_avoided: bool) {
        let (phase, marked) = (Phase::Wiping(self.marked.first), self.marked);
        let heading = if heading.is_diagonal() { heading.turned(-1) } else { heading };
        *self = Self { phase, origin, heading, heeds_avoided, marked, ..Self::NONE };
    }

    /// Does a unit of work.
    #[inline]
    pub fn advance(&mut self, floor: &mut Floor<impl Map + ?Sized>) -> Event {
        if let Phase::Wiping(next) = self.phase {
            match self.marked.visit_some(next, |cell| floor.table.set_mark(cell, None)) {
                Some(next) => self.phase = Phase::Wiping(next),
                None => {
                    (self.phase, self.marked) = (Phase::Spreading, Patch::at(self.origin));
                    self.reach(floor, self.origin, self.heading);
                    self.in_layer = 1;
                }
            }
            return Event::Nothing;
        }
        if self.in_layer == 0 {
            (self.cost, self.in_layer) = (self.cost.saturating_add(1), self.queue.len);
        }
        let Some(entry) = self.queue.pop(floor.queue) else { return self.reread(floor) };
        self.in_layer -= 1;
        let (cell, waited) = (entry.cell(), entry.tag());
        let heading = floor.table.mark(cell).unwrap_or(self.heading);
        let turns: &[i8] = match waited {
            0 => &[0],
            TURN => &[-2, 2],
            _ if waited == 2 * TURN => &[4],
            _ => &[],
        };
        let is_new = |by| floor.table.mark(cell.moved(heading.turned(by), 1)).is_none();
        let waits = match cell == self.origin {
            true => waited < 2 * TURN,
            false => waited < TURN && (is_new(-2) || is_new(2)),
        };
        if waits {
            self.queue.push(floor.queue, PackedCell::new(cell, waited + 1));
        }
        turns.iter().for_each(|&by| self.spread(floor, cell, heading.turned(by)));
        if waited == 0 { Event::Reached(cell, heading) } else { Event::Nothing }
    }

    #[inline]
    fn spread(&mut self, floor: &mut Floor<impl Map + ?Sized>, cell: Cell, way: Direction) {
        let next = cell.moved(way, 1);
        let is_avoided = self.heeds_avoided && floor.table.has(next, IS_AVOIDED);
        if floor.table.mark(next).is_none() && !is_avoided && floor.can_step(cell, way) {
            self.reach(floor, next, way);
        }
    }

    #[inline]
    fn reach(&mut self, floor: &mut Floor<impl Map + ?Sized>, cell: Cell, way: Direction) {
        if self.queue.push(floor.queue, PackedCell::new(cell, 0)) {
            floor.table.set_mark(cell, Some(way));
            self.marked.include(cell);
        } else {
            self.has_run_over = true;
        }
    }

    #[inline(never)]
    fn reread(&mut self, floor: &mut Floor<impl Map + ?Sized>) -> Event {
        let cell = match self.phase {
            Phase::Rereading(cell) => cell,
            _ if core::mem::take(&mut self.has_run_over) => self.marked.first,
            _ => return Event::Exhausted,
        };
        if floor.table.mark(cell).is_some() {
            Direction::STRAIGHT.into_iter().for_each(|way| self.spread(floor, cell, way));
        }
        self.phase = self.marked.after(cell).map_or(Phase::Spreading, Phase::Rereading);
        Event::Nothing
    }
}
