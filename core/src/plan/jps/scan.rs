//! Running along a row or a column to the next wall or jump point, a word at a time.
//!
//! Under the strict rule a cell is a jump point if a side cell is free and the one before that is
//! blocked. Bits count as in a [`Plane`]: a cell's coordinate plus one.

use crate::grid::{Plane, is_free};
use crate::{Cell, Map};

/// No scan needs to go farther, which bounds the work between two looks at the budget.
pub(super) const LONGEST_SCAN: u32 = 512;

/// The free cells that a scan passed or landed on, and whether the last is a jump point.
/// One word, so that it is returned in a register.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scan(u32);

impl Scan {
    #[inline(always)]
    pub fn new(length: u32, is_jump_point: bool) -> Self {
        Self(length << 1 | u32::from(is_jump_point))
    }

    /// A scan that met a jump point or a wall `distance` cells away.
    #[inline(always)]
    fn stopped(distance: u32, is_jump_point: bool) -> Self {
        Self::new(distance.wrapping_sub((!is_jump_point).into()), is_jump_point)
    }

    /// A wall that is no cells away.
    const BLOCKED: Self = Self(!1);

    #[inline(always)]
    fn unless_blocked(self) -> Option<Self> {
        (self != Self::BLOCKED).then_some(self)
    }

    #[inline(always)]
    pub fn length(self) -> u32 {
        self.0 >> 1
    }

    #[inline(always)]
    pub fn is_jump_point(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The lines of a map along one axis.
pub(super) trait Lines: Copy {
    /// The budget that a scan of `length` cells costs.
    fn work(length: u32) -> i32;

    /// Scans `line` from cell `along`. It may give up once it has passed `enough` cells.
    /// `None` if the cell itself is a wall.
    fn scan(self, line: u32, along: u32, is_rising: bool, enough: u32) -> Option<Scan>;
}

impl Lines for Plane<'_> {
    #[inline(always)]
    fn work(length: u32) -> i32 {
        1 + (length / 32) as i32
    }

    #[inline(always)]
    fn scan(self, line: u32, along: u32, is_rising: bool, enough: u32) -> Option<Scan> {
        // The bit beside the cell in the line before.
        let from = line * self.stride as u32 * 32 + along + 1;
        match (is_rising, cfg!(target_pointer_width = "64")) {
            (true, true) => wide::<true>(self, from, enough),
            (false, true) => wide::<false>(self, from, enough),
            (true, false) => narrow::<true>(self.words, self.stride, from).unless_blocked(),
            (false, false) => narrow::<false>(self.words, self.stride, from).unless_blocked(),
        }
    }
}

/// Reads single words, which is what a microcontroller does fastest. The first has a function of
/// its own, since most scans end there and setting up a loop would cost as much again.
#[inline(never)]
fn narrow<const RISING: bool>(words: &[u32], stride: usize, from: u32) -> Scan {
    let ahead = if RISING { !1 << (from % 32) } else { (1 << (from % 32)) - 1 };
    let [before, free, after] = three(words, stride, from as usize / 32);
    if free >> (from % 32) & 1 == 0 {
        return Scan::BLOCKED;
    }
    match (opens::<RISING>(before, 0) | opens::<RISING>(after, 0) | !free) & ahead {
        0 => narrow_beyond::<RISING>(words, stride, from),
        stops => first_stop::<RISING>(stops, free, from % 32),
    }
}

#[inline(never)]
fn narrow_beyond<const RISING: bool>(words: &[u32], stride: usize, from: u32) -> Scan {
    let (mut word, mut start) = (from as usize / 32, from % 32);
    let [mut before, _, mut after] = three(words, stride, word);
    for _ in 0..=LONGEST_SCAN / 32 {
        (word, start) = if RISING {
            (word + 1, start.wrapping_sub(32))
        } else {
            (word.wrapping_sub(1), start + 32)
        };
        let carry = |side: u32| if RISING { !side >> 31 } else { !side << 31 };
        let (carry_before, carry_after) = (carry(before), carry(after));
        let free;
        [before, free, after] = three(words, stride, word);
        let stops =
            opens::<RISING>(before, carry_before) | opens::<RISING>(after, carry_after) | !free;
        if stops != 0 {
            return first_stop::<RISING>(stops, free, start);
        }
    }
    Scan::new(LONGEST_SCAN, false)
}

/// A word of the line before, and the same word of the next two lines.
#[inline(always)]
fn three(words: &[u32], stride: usize, word: usize) -> [u32; 3] {
    let at = |index: usize| words.get(index).copied().unwrap_or(0);
    [at(word), at(word.wrapping_add(stride)), at(word.wrapping_add(2 * stride))]
}

/// The free cells of a `side` line that follow a wall. `carry` has the word's first cell if that
/// follows one.
#[inline(always)]
fn opens<const RISING: bool>(side: u32, carry: u32) -> u32 {
    side & (if RISING { !side << 1 } else { !side >> 1 } | carry)
}

/// `start` is where the scan began, in bits from the low end of this word.
#[inline(always)]
fn first_stop<const RISING: bool>(stops: u32, free: u32, start: u32) -> Scan {
    let bit = if RISING { stops.trailing_zeros() } else { 31 - stops.leading_zeros() };
    Scan::stopped(
        if RISING { bit.wrapping_sub(start) } else { start.wrapping_sub(bit) },
        free >> bit & 1 == 1,
    )
}

/// Reads two words at once, so that nearly every scan ends in its first read.
#[inline(always)]
fn wide<const RISING: bool>(plane: Plane, from: u32, enough: u32) -> Option<Scan> {
    let mut length = 0;
    loop {
        let at = if RISING { from + length } else { from.wrapping_sub(length) };
        let first = if RISING { at / 32 } else { (at / 32).saturating_sub(1) };
        let [before, free, after] = plane.three_pairs(first as usize);
        let bit = at - first * 32;
        if free >> bit & 1 == 0 {
            return None;
        }
        let opens = |side: u64| side & if RISING { !side << 1 } else { !side >> 1 };
        let stops = (opens(before) | opens(after) | !free)
            & if RISING { !1 << bit } else { (1 << bit) - 1 };
        if stops != 0 {
            let stop = if RISING { stops.trailing_zeros() } else { 63 - stops.leading_zeros() };
            return Some(Scan::stopped(
                length + if RISING { stop - bit } else { bit - stop },
                free >> stop & 1 == 1,
            ));
        }
        length += if RISING { 63 - bit } else { bit };
        if length >= enough {
            return Some(Scan::new(length, false));
        }
    }
}

/// The rows or columns of a map that is not a bitmap, read cell by cell.
pub(super) struct Probed<'a, M: ?Sized> {
    pub map: &'a M,
    pub are_columns: bool,
}

impl<M: Map + ?Sized> Lines for &Probed<'_, M> {
    fn work(length: u32) -> i32 {
        1 + (length / 4) as i32
    }

    fn scan(self, line: u32, along: u32, is_rising: bool, enough: u32) -> Option<Scan> {
        let is_free = |side: i16, steps: u32| {
            let line = (line as u16).wrapping_add_signed(side);
            let along = if is_rising { along + steps } else { along.wrapping_sub(steps) } as u16;
            is_free(
                self.map,
                if self.are_columns { Cell::new(line, along) } else { Cell::new(along, line) },
            )
        };
        let opens = |side, steps| is_free(side, steps) && !is_free(side, steps - 1);
        let stop =
            (1..=enough).find(|&steps| !is_free(0, steps) || opens(-1, steps) || opens(1, steps));
        let found =
            stop.map_or(Scan::new(enough, false), |steps| Scan::stopped(steps, is_free(0, steps)));
        is_free(0, 0).then_some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Desktops run the wide scan, so the one that microcontrollers run is compared with it here.
    #[test]
    fn narrow_and_wide_scans_agree() {
        let mut grid = crate::grid!(150, 6);
        for wall in 0..40 {
            grid.set_free((wall * wall * 7 % 150, wall % 6), wall % 3 == 0).unwrap();
        }
        let rows @ Plane { words, stride } = grid.view().rows();
        for from in
            (0..6).flat_map(|line| (1..=150).map(move |bit| line * stride as u32 * 32 + bit))
        {
            assert_eq!(
                narrow::<true>(words, stride, from).unless_blocked(),
                wide::<true>(rows, from, LONGEST_SCAN)
            );
            assert_eq!(
                narrow::<false>(words, stride, from).unless_blocked(),
                wide::<false>(rows, from, LONGEST_SCAN)
            );
        }
    }
}
