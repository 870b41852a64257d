//! Unpacking the path, from the meeting down to the start and then down to the goal.

use super::climb::{Entries, Entry, Meeting};
use super::pairs::Pair;
use super::table::{CornerGraph, Counts, Id, Via};
use crate::Error;
use crate::grid::Stamp;
use crate::plan::engine::{Inputs, Job};
use crate::plan::path::PackedPath;
use crate::search::Fuel;
use crate::{Cell, Cost, Diagonal, Direction};
use core::hint::select_unpredictable;

/// Two climbs, two links, and a step out of a blocked start.
const fn most_runs(counts: Counts, map: Stamp) -> u64 {
    let longer_side = if map.width > map.height { map.width } else { map.height };
    // A run holds 31 steps, and the shift spares a division.
    let link = ((longer_side as u64 * 17) >> 9) + 2;
    2 * (counts.runs() + link) + 1
}

pub(super) const fn most_words(counts: Counts, map: Stamp) -> usize {
    most_runs(counts, map).div_ceil(4) as usize
}

/// A run may be written in two parts, and each edge is pushed once and taken once.
pub(super) const fn most_work(counts: Counts, map: Stamp) -> u64 {
    4 * most_runs(counts, map) + 4
}

/// The first leg of a way with at most one turn.
#[inline(always)]
pub(super) fn next_leg(from: Cell, to: Cell, is_diagonal_first: bool) -> (Direction, u32) {
    let (across, down) = from.span(to);
    let [horizontal, vertical, slanted] = from.directions_to(to);
    if across == down || is_diagonal_first && across.min(down) > 0 {
        (slanted, across.min(down))
    } else {
        (if across > down { horizontal } else { vertical }, across.abs_diff(down))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trace {
    meeting: Option<Entry>,
    /// The entry that the path is going down to, until it has reached a linked one.
    entry: Option<Entry>,
    /// The corner that the path is at or is walking to.
    corner: Id,
    /// The stack holds the corners to pass on the way to the entry's.
    depth: usize,
    /// Whether the corner on top of the stack is higher than this one.
    is_rising: bool,
    walk: Option<Walk>,
    /// The cost that is still to be traced. It ends the work if a damaged table would not.
    cost_left: u32,
}

/// A way with at most one turn, for which the table has no runs.
#[derive(Clone, Copy)]
struct Walk {
    to: Cell,
    is_diagonal_first: bool,
}

impl Trace {
    /// Begins the `path` at the meeting, or at the first end if the way is straight.
    #[inline(always)]
    pub fn new(meeting: Meeting, pair: Pair, path: &mut PackedPath, table: &CornerGraph) -> Self {
        let Meeting { cost, entry, corner } = meeting;
        let top = entry.and_then(|_| table.corner(corner));
        *path = PackedPath::at(top.map_or(pair.ends[0], |corner| corner.cell));
        let start_side = entry.map(|entry| entry & !1);
        Self {
            meeting: entry,
            entry: start_side,
            corner,
            depth: 0,
            is_rising: false,
            walk: None,
            cost_left: cost,
        }
    }

    #[inline(always)]
    pub fn advance<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        pair: Pair,
        words: &mut [u32],
        table: &CornerGraph,
    ) -> Result<(), Error> {
        let slots = table.counts.slots();
        let (fixed, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let (entries, stack) =
            fixed.split_at_mut_checked(Entries::words(slots)).ok_or(Error::Damaged)?;
        let entries = Entries::new(entries, slots).ok_or(Error::Damaged)?;
        while job.fuel.is_left() {
            let path = &mut job.run.path;
            let here = *path.growing_end();
            let is_forward = path.is_forward();
            let end = if is_forward { pair.ends[1] } else { pair.ends[0] };
            if let Some(walk) = self.walk.filter(|walk| walk.to != here) {
                let (direction, length) = next_leg(here, walk.to, walk.is_diagonal_first);
                job.add_steps(
                    body,
                    0,
                    (if is_forward { direction } else { direction.opposite() }, length),
                )?;
                continue;
            }
            self.walk = None;
            if self.entry.is_some() {
                let result = self.descend(&mut job.fuel, path, (&entries, stack, body), table);
                job.run.peak = path.words();
                result.ok_or(if job.run.peak > body.len() {
                    Error::WorkspaceFull
                } else {
                    Error::Damaged
                })?;
                continue;
            }
            job.fuel.spend(1);
            if here != end {
                self.pay(Cost::open_ticks(here, end, Diagonal::Strict)).ok_or(Error::Damaged)?;
                // From a corner, that is the way of the ray that found it.
                self.walk = Some(Walk { to: end, is_diagonal_first: self.meeting.is_none() });
            } else if is_forward {
                job.finish_tracing();
                return if self.cost_left == 0 { Ok(()) } else { Err(Error::Damaged) };
            } else {
                pair.way_in.into_iter().try_for_each(|step| job.add_steps(body, 0, (step, 1)))?;
                job.run.path.turn_round();
                self.entry = self.meeting.map(|entry| entry | 1);
                self.corner =
                    self.entry.and_then(|entry| entries.origin(entry)).map_or(0, |it| it.0);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn pay(&mut self, cost: u32) -> Option<()> {
        self.cost_left = self.cost_left.checked_sub(cost).filter(|_| cost > 0)?;
        Some(())
    }

    /// Unpacks edges until it comes to a linked corner or to a walk, or the fuel runs out.
    #[inline(always)]
    fn descend(
        &mut self,
        fuel: &mut Fuel,
        path: &mut PackedPath,
        (entries, stack, body): (&Entries, &mut [u32], &mut [u32]),
        table: &CornerGraph,
    ) -> Option<()> {
        let mut walk = None;
        while fuel.is_left() {
            fuel.spend(1);
            if self.depth == 0 {
                self.entry = entries.origin(self.entry?)?.1;
                let Some(entry) = self.entry else { break };
                *stack.first_mut()? = entries.origin(entry)?.0;
                self.depth = 1;
                self.is_rising = false;
            }
            let next = *stack.get(self.depth - 1)?;
            let is_rising = self.is_rising;
            let lower = select_unpredictable(is_rising, self.corner, next);
            let edge = table.edge(lower, self.corner ^ next ^ lower)?;
            match edge.via() {
                Via::Corner(middle) => {
                    *stack.get_mut(self.depth)? = middle;
                    self.depth += 1;
                    self.is_rising = false;
                    continue;
                }
                Via::Runs(runs) => {
                    let runs = select_unpredictable(is_rising, runs, runs.swap_bytes());
                    // A path that grows backwards still holds each step as the traveller takes it.
                    let turned = select_unpredictable(is_rising == path.is_forward(), 0, 0x0404);
                    path.add_runs(body, runs ^ turned)?;
                }
                Via::Legs { is_diagonal_below } => {
                    walk = Some((next, is_diagonal_below == is_rising))
                }
            }
            self.pay(edge.cost())?;
            // What lies deeper in the stack is the higher end of a shortcut's second half.
            self.depth -= 1;
            self.is_rising = true;
            if walk.is_some() {
                break;
            }
            self.corner = next;
        }
        *path.growing_end() = table.corner(self.corner)?.cell;
        if let Some((next, is_diagonal_first)) = walk {
            self.corner = next;
            self.walk = Some(Walk { to: table.corner(next)?.cell, is_diagonal_first });
        }
        Some(())
    }
}
