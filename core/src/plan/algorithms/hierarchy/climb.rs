//! Following the edges upwards from both ends, slot by slot.

use super::table::{CornerGraph, Counts, Edge, Id};
use crate::plan::engine::{Inputs, Job};
use crate::{Cell, Cost, Diagonal, Observer};
use core::hint::select_unpredictable;

const EDGES_PER_UNIT: usize = 8;
const EDGES_PER_PIECE: usize = 32;
/// Above the cost of every path in a table, and still safe to add to another.
pub(super) const NO_PATH: u32 = u32::MAX / 2;

/// Twice a slot for the climb from the start, and one more for that from the goal.
pub(super) type Entry = u32;
const NO_PARENT: Entry = 0xFFFF;

/// The cheapest way so far between the ends of a pair.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    /// Until there is one, the least cost that is of no use.
    pub cost: u32,
    /// An entry of the corner at which the two climbs meet.
    pub entry: Option<Entry>,
    pub corner: Id,
}

/// Where there is little above any cell, as in a maze, holding entries back saves nothing.
const fn bounded_sweeps(counts: Counts) -> u32 {
    let [.., edges] = counts.above();
    if edges < 64 { 0 } else { 3 }
}

pub(super) const fn most_work(counts: Counts) -> u64 {
    let [_, corners, edges] = counts.above();
    let sweep = 2 * corners + bit_words(counts.slots()) as u64 + 1;
    let following = edges / EDGES_PER_UNIT as u64 + edges / EDGES_PER_PIECE as u64;
    (bounded_sweeps(counts) as u64 + 1) * sweep + 2 * following
}

const fn bit_words(slots: usize) -> usize {
    slots.div_ceil(16)
}

pub(super) struct Entries<'a> {
    open: &'a mut [u32],
    /// Each is a `g`, and two numbers of 16 bits: a corner and the entry that it was reached from.
    records: &'a mut [[u32; 2]],
}

impl<'a> Entries<'a> {
    pub const fn words(slots: usize) -> usize {
        bit_words(slots) + 4 * slots
    }

    #[inline(always)]
    pub fn new(words: &'a mut [u32], slots: usize) -> Option<Self> {
        let (open, rest) = words.split_at_mut_checked(bit_words(slots))?;
        Some(Self { open, records: rest.as_chunks_mut().0.get_mut(..2 * slots)? })
    }

    /// Clears at `most` so many words after those `done`. Gives how many, and whether that was all.
    #[inline(always)]
    pub fn clear(words: &mut [u32], slots: usize, done: usize, most: usize) -> (usize, bool) {
        let end = Self::words(slots).min(done.saturating_add(most));
        let bits_end = bit_words(slots).min(end).max(done);
        words.get_mut(done..bits_end).unwrap_or(&mut []).fill(0);
        words.get_mut(bits_end..end).unwrap_or(&mut []).fill(NO_PATH);
        (end.saturating_sub(done), end == Self::words(slots))
    }

    /// Opens the corner at `cell`, which the end on this `side` sees.
    #[inline(always)]
    pub fn link(&mut self, table: &CornerGraph, cell: Cell, side: u32, g: u32) -> Option<()> {
        let id = table.corner_at(cell)?;
        self.offer(2 * table.corner(id)?.slot + side, [g, id | NO_PARENT << 16]).map(drop)
    }

    /// Says whether the record was cheaper than the entry's.
    #[inline(always)]
    fn offer(&mut self, entry: Entry, [g, origin]: [u32; 2]) -> Option<bool> {
        let [known, known_origin] = self.records.get_mut(entry as usize)?;
        let is_cheaper = g < *known;
        *known = g.min(*known);
        *known_origin = select_unpredictable(is_cheaper, origin, *known_origin);
        *self.open.get_mut(entry as usize / 32)? |= u32::from(is_cheaper) << (entry % 32);
        Some(is_cheaper)
    }

    /// An entry's corner, and its parent unless it is linked to an end.
    #[inline(always)]
    pub fn origin(&self, entry: Entry) -> Option<(Id, Option<Entry>)> {
        let &[_, origin] = self.records.get(entry as usize)?;
        Some((origin & 0xFFFF, Some(origin >> 16).filter(|&parent| parent != NO_PARENT)))
    }
}

/// A sweep goes up through the open entries, and expands those whose `f` is below a bound. The rest
/// wait for a later one. As in A*, an entry that has been expanded never improves.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    /// The entry to go on from, and how many of its edges have been followed.
    next: Entry,
    followed: usize,
    bound: u32,
    /// The least `f` that is waiting.
    least: u32,
    /// How many more sweeps may have a bound.
    left: u32,
}

impl Sweep {
    #[inline(always)]
    pub fn first([start, goal]: [Cell; 2], counts: Counts) -> Self {
        let straight = Cost::open_ticks(start, goal, Diagonal::Strict);
        Self::after(straight, straight, bounded_sweeps(counts))
    }

    #[inline(always)]
    fn after(least: u32, straight: u32, left: u32) -> Self {
        let slack = straight / 8 + least.saturating_sub(straight) + Cost::DIAGONAL_TICKS;
        let bound = if left == 0 { NO_PATH } else { least.saturating_add(slack) };
        Self { next: 0, followed: 0, bound, least: NO_PATH, left: left.saturating_sub(1) }
    }
}

/// Gives the sweep to go on with if the fuel runs out, and `None` if the table is damaged.
#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    mut sweep: Sweep,
    [start, goal]: [Cell; 2],
    meeting: &mut Meeting,
    mut entries: Entries,
    table: &CornerGraph,
) -> Option<Option<Sweep>> {
    while job.fuel.is_left() {
        job.fuel.spend(1);
        let Some(bits) = entries.open.get_mut(sweep.next as usize / 32) else {
            if sweep.least >= meeting.cost {
                return Some(None);
            }
            sweep = Sweep::after(
                sweep.least,
                Cost::open_ticks(start, goal, Diagonal::Strict),
                sweep.left,
            );
            continue;
        };
        let ahead = *bits >> (sweep.next % 32);
        if ahead == 0 {
            sweep.next = (sweep.next | 31) + 1;
            continue;
        }
        let entry = sweep.next + ahead.trailing_zeros();
        sweep.next = entry + 1;
        let &[g, origin] = entries.records.get(entry as usize)?;
        let &[other_g, other] = entries.records.get(entry as usize ^ 1)?;
        let id = origin & 0xFFFF;
        let side = entry % 2;
        let total = g.wrapping_add(other_g);
        if (id == other & 0xFFFF) & (total < meeting.cost) {
            *meeting = Meeting { cost: total, entry: Some(entry), corner: id };
        }
        let cell = table.corner(id)?.cell;
        let cutoff = meeting.cost.min(sweep.bound);
        if cutoff < NO_PATH {
            let far_end = select_unpredictable(side == 0, goal, start);
            let f = g.saturating_add(Cost::open_ticks(cell, far_end, Diagonal::Strict));
            if f >= cutoff {
                sweep.least = sweep.least.min(f);
                continue;
            }
        }
        if sweep.followed == 0 {
            job.note_expansion(cell);
        }
        let mut edges = table.edges(id)?.get(sweep.followed..)?;
        if let Some((piece, [_, ..])) = edges.split_at_checked(EDGES_PER_PIECE) {
            edges = piece;
            sweep.next = entry;
            sweep.followed += EDGES_PER_PIECE;
        } else {
            *bits ^= 1 << (entry % 32);
            sweep.followed = 0;
        }
        job.fuel.spend((edges.len() / EDGES_PER_UNIT) as u32);
        for edge in edges.iter().copied().map(Edge) {
            let above = table.corner(edge.end())?;
            if entries.offer(
                2 * above.slot + side,
                [g.wrapping_add(edge.cost()), edge.end() | entry << 16],
            )? {
                job.observer.opened(above.cell);
            }
        }
    }
    Some(Some(sweep))
}
