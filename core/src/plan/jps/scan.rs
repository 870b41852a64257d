//! Running along a row or a column to the next wall or jump point, 32 cells at a time.
//!
//! Under the strict rule a cell is a jump point if a side cell is free and the one before that is
//! blocked. Positions are the bitmap's: a cell's coordinate plus one.

use crate::grid::{Plane, is_free};
use crate::{Cell, Map};

/// The lines of a map along one axis, as words in the layout of a [`Plane`].
pub(super) trait Lines {
    /// The budget that reading three words costs.
    const WORK: i32;

    /// Word `word` of line `line` and of the lines on either side.
    fn three(&self, line: u32, word: u32) -> [u32; 3];
}

impl Lines for Plane<'_> {
    const WORK: i32 = 1;

    #[inline(always)]
    fn three(&self, line: u32, word: u32) -> [u32; 3] {
        let first = line as usize * self.stride + word as usize;
        let at = |index: usize| self.words.get(index).copied();
        match (at(first), at(first + self.stride), at(first + 2 * self.stride)) {
            (Some(before), Some(own), Some(after)) => [before, own, after],
            _ => [0; 3],
        }
    }
}

/// Lines assembled cell by cell, for a map that is not a bitmap.
pub(super) struct Probed<'a, M: ?Sized> {
    pub map: &'a M,
    pub are_columns: bool,
}

impl<M: Map + ?Sized> Lines for Probed<'_, M> {
    const WORK: i32 = 8;

    fn three(&self, line: u32, word: u32) -> [u32; 3] {
        [line.wrapping_sub(1), line, line + 1].map(|line| {
            (0..32).fold(0, |bits, bit| {
                let (along, line) = ((word * 32 + bit).wrapping_sub(1) as u16, line as u16);
                let cell =
                    if self.are_columns { Cell::new(line, along) } else { Cell::new(along, line) };
                bits | u32::from(is_free(self.map, cell)) << bit
            })
        })
    }
}

/// What one word of a scan holds.
pub(super) struct Stops {
    /// The walls and jump points.
    pub all: u32,
    pub free: u32,
    /// The side cells at the word's far end, placed for the next word.
    pub carry: [u32; 2],
}

/// Finds the stops in a word. `carry` is from the word before, or all ones for a first word.
#[inline(always)]
pub(super) fn stops([before, free, after]: [u32; 3], carry: [u32; 2], is_rising: bool) -> Stops {
    let [carry_before, carry_after] = carry;
    let (opens, carry) = if is_rising {
        let opens = |side: u32, carry: u32| side & !(side << 1 | carry & 1);
        (opens(before, carry_before) | opens(after, carry_after), [before >> 31, after >> 31])
    } else {
        let opens = |side: u32, carry: u32| side & !(side >> 1 | carry & 1 << 31);
        (opens(before, carry_before) | opens(after, carry_after), [before << 31, after << 31])
    };
    Stops { all: opens | !free, free, carry }
}

/// How a scan ended, with the number of free cells that it passed or landed on.
pub(super) enum Scan {
    Wall(u32),
    JumpPoint(u32),
    /// It has read all the words it was allowed.
    Unfinished(u32),
}

/// Scans `line` from cell `along`, over at most `1 + more_words` words.
/// Returns the outcome and the words read after the first.
#[inline(always)]
pub(super) fn scan(
    lines: &impl Lines,
    line: u32,
    along: u32,
    is_rising: bool,
    more_words: u32,
) -> (Scan, u32) {
    let from = along + 1;
    let (mut word, mut read) = (from / 32, 0);
    let mut found = stops(lines.three(line, word), [u32::MAX; 2], is_rising);
    found.all &= if is_rising { !1 << (from % 32) } else { (1 << (from % 32)) - 1 };
    while found.all == 0 {
        if read == more_words {
            let last = if is_rising { word * 32 + 31 } else { word * 32 };
            return (Scan::Unfinished(last.abs_diff(from)), read);
        }
        word = if is_rising { word + 1 } else { word.saturating_sub(1) };
        found = stops(lines.three(line, word), found.carry, is_rising);
        read += 1;
    }
    let bit = if is_rising { found.all.trailing_zeros() } else { 31 - found.all.leading_zeros() };
    let distance = (word * 32 + bit).abs_diff(from);
    let is_jump_point = found.free >> bit & 1 == 1;
    (
        if is_jump_point {
            Scan::JumpPoint(distance)
        } else {
            Scan::Wall(distance.wrapping_sub(1))
        },
        read,
    )
}
