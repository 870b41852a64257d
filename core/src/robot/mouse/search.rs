//! Dijkstra's algorithm from the goals, over poses that face the other way, in sweeps.
//!
//! No move is quicker than some least time. So of the poses that wait, all within that time of the earliest are final, and a sweep
//! over the cells expands them in any order. That needs no queue.

use super::Times;
use super::moves::{Move, Pose};
use super::table::{FIRST_MOVE, Table, UNREACHED};
use crate::grid::is_free;
use crate::search::Fuel;
use crate::{Cell, Error, Map};

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Phase {
    Failed(Error),
    /// With the number of the next cell.
    Sweeping(u16),
    /// Putting each move of the run in the place of its pose's time.
    Tracing(Pose),
    Done,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    pub phase: Phase,
    pub start: Pose,
    pub times: Times,
    pub least: u32,
    /// The earliest time of this sweep, and of the next.
    pub now: u32,
    pub next: u32,
    pub has_overflowed: bool,
}

type Words<'a> = Table<&'a mut [u32]>;

fn can_enter(map: &(impl Map + ?Sized), pose: Pose) -> bool {
    is_free(map, pose.cell)
        && !(map.has_edge_walls() && map.is_walled(pose.cell, pose.way.opposite()))
}

impl Search {
    pub fn advance(&mut self, map: &(impl Map + ?Sized), table: &mut Words, fuel: &mut Fuel) {
        while matches!(self.phase, Phase::Sweeping(_) | Phase::Tracing(_)) && fuel.take_unit() {
            self.phase = match self.phase {
                Phase::Sweeping(index) if usize::from(index) >= table.area => self.end_sweep(table),
                Phase::Sweeping(index) => match table.waiting_from(index.into()) {
                    0 => Phase::Sweeping((index | 31) + 1),
                    waiting => {
                        let index = index + waiting.trailing_zeros() as u16;
                        let y = index.checked_div(table.width).unwrap_or(0);
                        self.visit(map, table, Cell::new(index - y * table.width, y), fuel);
                        Phase::Sweeping(index + 1)
                    }
                },
                Phase::Tracing(pose) => self.trace(map, table, pose, fuel),
                ended => ended,
            };
        }
    }

    fn visit(&mut self, map: &(impl Map + ?Sized), table: &mut Words, cell: Cell, fuel: &mut Fuel) {
        table.set_waiting(cell, false);
        for pose in (0..Pose::PER_CELL).map(|nth| Pose::nth_of(cell, nth)) {
            let time = table.get(pose);
            if time < self.now || time == UNREACHED {
                continue;
            } else if time >= self.now + self.least {
                self.note_waiting(table, cell, time);
                continue;
            }
            fuel.spend(2);
            pose.for_each_move(
                |pose| can_enter(map, pose),
                |the_move, end| {
                    fuel.spend(1);
                    let driven = match the_move {
                        Move::Turn(turn, side) => Move::Turn(turn.reversed(), side),
                        straight => straight,
                    };
                    let later = time + self.times.of(driven).map_or(FIRST_MOVE, u32::from);
                    if later >= FIRST_MOVE {
                        self.has_overflowed = true;
                    } else if later < table.get(end) {
                        table.set(end, later);
                        self.note_waiting(table, end.cell, later);
                    }
                },
            );
        }
    }

    fn note_waiting(&mut self, table: &mut Words, cell: Cell, time: u32) {
        table.set_waiting(cell, true);
        self.next = self.next.min(time);
    }

    fn end_sweep(&mut self, table: &Words) -> Phase {
        let time = table.get(self.start.reversed());
        self.now = core::mem::replace(&mut self.next, UNREACHED);
        if time != UNREACHED && time < self.now + self.least {
            self.now = time;
            Phase::Tracing(self.start)
        } else if self.now != UNREACHED {
            Phase::Sweeping(0)
        } else {
            Phase::Failed(if self.has_overflowed { Error::Overflow } else { Error::Unreachable })
        }
    }

    fn trace(
        &self,
        map: &(impl Map + ?Sized),
        table: &mut Words,
        pose: Pose,
        fuel: &mut Fuel,
    ) -> Phase {
        let (time, mut best) = (table.get(pose.reversed()), None);
        if time == 0 {
            return Phase::Done;
        }
        pose.for_each_move(
            |pose| can_enter(map, pose),
            |the_move, end| {
                fuel.spend(1);
                let sum =
                    self.times.of(the_move).map(|it| u32::from(it) + table.get(end.reversed()));
                // Among equals, the longest straight comes before any turn.
                if sum == Some(time) && (best.is_none() || !matches!(the_move, Move::Turn(..))) {
                    best = Some((the_move, end));
                }
            },
        );
        let Some((the_move, end)) = best else { return Phase::Failed(Error::MapChanged) };
        table.set(pose.reversed(), FIRST_MOVE + the_move.code());
        Phase::Tracing(end)
    }
}
