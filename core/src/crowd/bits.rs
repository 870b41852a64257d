//! Tables of one bit a cell.

use super::flips::Flips;
use super::guide::{GoalTable, Guide, Mending, Obstacles, Reach, sealed};
use super::parity::{around, bit, downhill, flip, is_reached};
use crate::grid::{Moves, PackedCell, is_free, moves};
use crate::search::Fuel;
use crate::{Cell, Diagonal, Map};

/// One bit a cell for each goal. It serves uniform maps with four neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bits {}

impl Guide for Bits {}

const CLEARED_PER_UNIT: usize = 32;

/// The queued cells are leaves of a tree whose nodes have up to three children, so they are at most
/// about two thirds of the cells.
pub(super) const fn breadth_first_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    area.div_ceil(32) + ((area - area / 4 + 4) >> is_small(width, height) as u32)
}

/// Whether a cell and its tag fit in half a word, which matters on a microcontroller.
const fn is_small(width: u16, height: u16) -> bool {
    width <= 128 && height <= 128
}

/// A breadth-first search. The scratch holds a bit for each cell that was reached, and then a ring of
/// cells, each tagged with its distance modulo 4.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct BreadthFirst {
    goal: Cell,
    cleared: usize,
    first: usize,
    queued: usize,
    flips: Flips,
}

impl sealed::Guide for Bits {
    const IS_FIELD: bool = false;
    type Fill = BreadthFirst;
    const NONE: BreadthFirst =
        BreadthFirst { goal: Cell::new(0, 0), cleared: 0, first: 0, queued: 0, flips: Flips::NONE };

    fn begin(_: &(impl Map + ?Sized), goal: Cell, _: Diagonal, _: &mut [u32]) -> BreadthFirst {
        BreadthFirst { goal, ..Self::NONE }
    }

    #[inline(never)]
    fn fill(
        fill: &mut BreadthFirst,
        map: &(impl Map + ?Sized),
        table: &mut [u32],
        scratch: &mut [u32],
        obstacles: Obstacles,
        fuel: &mut Fuel,
    ) -> bool {
        let Some((seen, words)) = scratch.split_at_mut_checked(table.len()) else { return true };
        let mut search = *fill;
        let width = map.width();
        let ring = &mut Ring { words, is_small: is_small(width, map.height()) };
        while search.cleared < table.len() && fuel.is_left() {
            let both = table.iter_mut().zip(&mut *seen).skip(search.cleared);
            both.take(CLEARED_PER_UNIT).for_each(|(bits, seen)| (*bits, *seen) = (0, 0));
            search.cleared += CLEARED_PER_UNIT;
            fuel.spend(1);
            if search.cleared >= table.len() && is_free(map, search.goal) {
                // The search never enters a cell that it takes to have been reached.
                obstacles(&mut |cell| flip(seen, cell.index(width)));
                search.reach(seen, ring, search.goal.index(width), (search.goal, 0));
            }
        }
        while search.queued > 0 && fuel.is_left() {
            let (cell, distance) = ring.get(search.first);
            search.first = ring.wrapped(search.first + 1);
            search.queued -= 1;
            fuel.spend(1);
            let index = cell.index(width);
            if let Some(bits) = table.get_mut(index / 32) {
                *bits |= distance >> 1 << (index % 32);
            }
            let ways = u32::from(moves(map, cell, Diagonal::Never).0);
            for way in Moves((ways & !around(seen, index, width)) as u8) {
                let next = cell.moved(way, 1);
                search.reach(seen, ring, next.index(width), (next, (distance + 1) % 4));
            }
        }
        *fill = search;
        search.cleared >= table.len() && search.queued == 0
    }

    fn begin_mending(
        fill: &mut BreadthFirst,
        _: &impl Map,
        (goal, _): (Cell, Diagonal),
        (cell, weight): (Cell, u16),
        _: &mut [u32],
    ) -> Mending {
        fill.flips = Flips::new(cell, weight != 0);
        if cell == goal { Mending::Failed } else { Mending::Pending }
    }

    fn mend(
        fill: &mut BreadthFirst,
        map: &impl Map,
        goal: Cell,
        table: &mut [u32],
        scratch: &mut [u32],
    ) -> Mending {
        fill.flips.advance(map, goal, table, scratch).unwrap_or(Mending::Failed)
    }

    #[inline]
    fn downhill(table: GoalTable, cell: Cell, ways: u32) -> u32 {
        downhill(table, cell, ways)
    }

    #[inline]
    fn rise(GoalTable { words, width, goal }: GoalTable, from: Cell, to: Cell) -> i32 {
        let is_odd = u32::from((from.x ^ from.y ^ goal.x ^ goal.y) & 1);
        if bit(words, from.index(width)) ^ bit(words, to.index(width)) == is_odd { 1 } else { -1 }
    }

    #[inline]
    fn cheapest(_: GoalTable, _: &(impl Map + ?Sized), _: Cell, _: Diagonal, ways: u32) -> u32 {
        ways
    }

    #[inline]
    fn reach(table: GoalTable, map: &(impl Map + ?Sized), cell: Cell) -> Reach {
        if is_reached(table, map, cell) { Reach::Reached } else { Reach::CutOff }
    }
}

/// The places of the queue.
struct Ring<'a> {
    words: &'a mut [u32],
    is_small: bool,
}

impl Ring<'_> {
    #[inline]
    fn wrapped(&self, place: usize) -> usize {
        place.checked_sub(self.words.len() << u32::from(self.is_small)).unwrap_or(place)
    }

    #[inline]
    fn get(&self, place: usize) -> (Cell, u32) {
        let word = self.words.get(place >> u32::from(self.is_small)).copied().unwrap_or(0);
        if !self.is_small {
            return (PackedCell(word).cell(), PackedCell(word).tag());
        }
        let half = (word >> (place % 2 * 16)) as u16;
        (Cell::new(half & 127, half >> 7 & 127), (half >> 14).into())
    }

    #[inline]
    fn set(&mut self, place: usize, cell: Cell, tag: u32) {
        let Some(word) = self.words.get_mut(place >> u32::from(self.is_small)) else { return };
        let half = u32::from(cell.x | cell.y << 7) | tag << 14;
        let shift = place % 2 * 16;
        *word = if self.is_small {
            *word & !(0xFFFF << shift) | half << shift
        } else {
            PackedCell::new(cell, tag).0
        };
    }
}

impl BreadthFirst {
    #[inline]
    fn reach(&mut self, seen: &mut [u32], ring: &mut Ring, index: usize, (cell, tag): (Cell, u32)) {
        ring.set(ring.wrapped(self.first + self.queued), cell, tag);
        if let Some(bits) = seen.get_mut(index / 32) {
            *bits |= 1 << (index % 32);
        }
        self.queued += 1;
    }
}
