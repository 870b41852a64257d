//! Distances as one bit a cell.
//!
//! Neighbours' distances differ by exactly one, and the low bit of a distance follows from the
//! coordinates. So a table needs only the second bit.

use super::guide::GoalTable;
use crate::grid::{Moves, moves};
use crate::{Cell, Diagonal, Map};

#[inline]
pub(super) fn bit(words: &[u32], index: usize) -> u32 {
    words.get(index / 32).map_or(0, |word| word >> (index % 32) & 1)
}

/// The `bit` of each of a cell's four neighbours, as a set of directions.
#[inline(always)]
pub(super) fn straight_around(index: usize, width: u16, bit: impl Fn(usize) -> u32) -> u32 {
    let north = index.wrapping_sub(width.into());
    let south = index + usize::from(width);
    bit(north) | bit(index + 1) << 2 | bit(south) << 4 | bit(index.wrapping_sub(1)) << 6
}

#[inline]
pub(super) fn around(words: &[u32], index: usize, width: u16) -> u32 {
    straight_around(index, width, |index| bit(words, index))
}

/// Those of the `ways` from `cell` that lead nearer.
#[inline]
pub(super) fn downhill(GoalTable { words, width, goal }: GoalTable, cell: Cell, ways: u32) -> u32 {
    let index = cell.index(width);
    let is_even = u32::from(!(cell.x ^ cell.y ^ goal.x ^ goal.y) & 1);
    // Taking one from an even number flips its second bit.
    let nearer = bit(words, index) ^ is_even;
    ways & (around(words, index, width) ^ nearer.wrapping_sub(1))
}

#[inline]
pub(super) fn flip(words: &mut [u32], index: usize) {
    if let Some(word) = words.get_mut(index / 32) {
        *word ^= 1 << (index % 32);
    }
}

pub(super) fn set_distance(words: &mut [u32], index: usize, distance: u32) {
    if bit(words, index) != distance >> 1 & 1 {
        flip(words, index);
    }
}

/// Whether the goal can be reached from `cell`. Where no bit is set, every second cell has no way down.
pub(super) fn is_reached(table: GoalTable, map: &(impl Map + ?Sized), cell: Cell) -> bool {
    let ways_down =
        |cell| Moves(downhill(table, cell, moves(map, cell, Diagonal::Never).0.into()) as u8);
    let leads_on = |next: Cell| next == table.goal || ways_down(next).next().is_some();
    cell == table.goal || ways_down(cell).any(|way| leads_on(cell.moved(way, 1)))
}
