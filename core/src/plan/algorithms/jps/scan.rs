//! Looking along a row or a column for the next wall or jump point, 31 cells at a time.
//!
//! Under the strict rule a cell is a jump point if a side cell is free and the one before that is
//! blocked.

use crate::grid::{Plane, highest_bit, is_free};
use crate::target::{HAS_64_BIT_WORDS, inline_on_desktop};
use crate::{Cell, Map};

/// How many cells one look takes in.
pub(super) const SIGHT: u32 = 31;

/// A cell and the next 31 of its line. The cell is the lowest bit when `RISING`, else the highest.
#[derive(Clone, Copy)]
pub(super) struct View<const RISING: bool> {
    free: u32,
    /// The cells after the first with a side cell that opens.
    opens: u32,
}

/// The first wall or jump point in a [`View`].
#[derive(Clone, Copy)]
pub(super) struct Stop {
    /// More than [`SIGHT`] if there is none.
    pub distance: u32,
    pub is_free: bool,
}

impl<const RISING: bool> View<RISING> {
    /// Whether a wall comes before any jump point. Most scans end so, and need no more than this.
    #[inline(always)]
    pub fn is_dead_end(self) -> bool {
        let walls = !self.free;
        let stops = self.opens | !self.free;
        if RISING {
            stops & stops.wrapping_neg() & walls != 0
        } else {
            walls > self.opens & self.free
        }
    }

    /// Whether the cell and the next are both free.
    #[inline(always)]
    pub fn is_open(self) -> bool {
        if RISING { !self.free & 3 == 0 } else { self.free >= 3 << 30 }
    }

    #[inline(always)]
    pub fn stop(self) -> Stop {
        let stops = self.opens | !self.free;
        if stops == 0 {
            return Stop { distance: SIGHT + 1, is_free: false };
        }
        let bit = if RISING { stops.trailing_zeros() } else { highest_bit(stops) };
        Stop { distance: if RISING { bit } else { bit ^ 31 }, is_free: self.free >> bit & 1 == 1 }
    }
}

/// The lines of a map along one axis.
pub(super) trait Lines: Copy {
    /// The budget that a look costs.
    const WORK: u32;
    const IS_PACKED: bool = false;

    /// A number for a cell. It grows by 1 along a line and by [`Lines::pitch`] across.
    fn position(self, line: u16, along: u16) -> u32;
    fn pitch(self) -> u32;
    fn look<const RISING: bool>(self, position: u32) -> View<RISING>;

    /// The first stop beyond a look that found none. It may give up, with a wall that is not there,
    /// more than `reach` cells away.
    #[inline(always)]
    fn look_further<const RISING: bool>(self, position: u32, reach: u32) -> Stop {
        look_by_look::<RISING>(self, position, reach)
    }
}

impl Lines for Plane<'_> {
    const WORK: u32 = 1;
    const IS_PACKED: bool = true;

    /// The bit beside the cell in the line before.
    #[inline(always)]
    fn position(self, line: u16, along: u16) -> u32 {
        self.bit_before(line, along) + 1
    }

    #[inline(always)]
    fn pitch(self) -> u32 {
        self.stride as u32 * 32
    }

    #[inline(always)]
    fn look<const RISING: bool>(self, position: u32) -> View<RISING> {
        look::<RISING>(self.words, self.stride, position)
    }

    #[inline(always)]
    fn look_further<const RISING: bool>(self, position: u32, reach: u32) -> Stop {
        if HAS_64_BIT_WORDS {
            pair_by_pair::<RISING>(self, position, reach)
        } else {
            look_by_look::<RISING>(self, position, reach)
        }
    }
}

#[inline(always)]
fn look_by_look<const RISING: bool>(lines: impl Lines, position: u32, reach: u32) -> Stop {
    let mut passed = SIGHT;
    loop {
        let from =
            if RISING { position.wrapping_add(passed) } else { position.wrapping_sub(passed) };
        let Stop { distance, is_free } = lines.look::<RISING>(from).stop();
        if distance <= SIGHT || passed + SIGHT >= reach {
            return Stop { distance: passed + distance, is_free };
        }
        passed += SIGHT;
    }
}

/// Takes 64 cells at a time, from the word in which the first look ended.
#[inline(always)]
fn pair_by_pair<const RISING: bool>(plane: Plane, position: u32, reach: u32) -> Stop {
    let mut first = if RISING { position + SIGHT } else { position.wrapping_sub(SIGHT + 32) } & !31;
    // The pair's first cell, if a side cell before it is a wall; one for each side.
    let mut carry = [0; 2];
    loop {
        let [before, free, after] = plane.pairs(first);
        let opens =
            |side: u64, carry: u64| side & (if RISING { !side << 1 } else { !side >> 1 } | carry);
        let stops = opens(before, carry[0]) | opens(after, carry[1]) | !free;
        let distance = |bit: u32| {
            if RISING {
                (first + bit).wrapping_sub(position)
            } else {
                position.wrapping_sub(first + bit)
            }
        };
        if stops != 0 {
            let bit = if RISING { stops.trailing_zeros() } else { 63 ^ stops.leading_zeros() };
            return Stop { distance: distance(bit), is_free: free >> bit & 1 == 1 };
        }
        let passed = distance(if RISING { 63 } else { 0 });
        if passed >= reach {
            return Stop { distance: passed + 1, is_free: false };
        }
        carry = [before, after].map(|side| if RISING { !side >> 63 } else { !side << 63 });
        first = if RISING { first + 64 } else { first.wrapping_sub(64) };
    }
}

inline_on_desktop! {
    /// Its arguments just fit in a Cortex-M0's registers.
    fn look<const RISING: bool>(words: &[u32], stride: usize, position: u32) -> View<RISING> {
        let plane = Plane { words, stride };
        let start = position.wrapping_sub(if RISING { 0 } else { SIGHT });
        let (opens, free) = if HAS_64_BIT_WORDS {
            let [before, free, after] = plane.pairs(start);
            let opens = |side: u64| side & if RISING { !side << 1 } else { !side >> 1 };
            let others = if RISING { u32::MAX << 1 } else { u32::MAX >> 1 };
            (
                ((opens(before) | opens(after)) >> (start % 32)) as u32 & others,
                (free >> (start % 32)) as u32,
            )
        } else {
            let [before, free, after] = plane.windows(start);
            let opens = |side: u32| side & if RISING { !side << 1 } else { !side >> 1 };
            (opens(before) | opens(after), free)
        };
        View { free, opens }
    }
}

/// The rows or columns of a map that is not a bitmap, read cell by cell.
pub(super) struct Probed<'a, M: ?Sized> {
    pub map: &'a M,
    pub are_columns: bool,
}

impl<M: Map + ?Sized> Lines for &Probed<'_, M> {
    const WORK: u32 = 4;

    fn position(self, line: u16, along: u16) -> u32 {
        u32::from(line) << 16 | u32::from(along)
    }

    fn pitch(self) -> u32 {
        1 << 16
    }

    fn look<const RISING: bool>(self, position: u32) -> View<RISING> {
        let is_free = |side: i16, steps: u32| {
            let line = ((position >> 16) as u16).wrapping_add_signed(side);
            let along =
                if RISING { position.wrapping_add(steps) } else { position.wrapping_sub(steps) }
                    as u16;
            is_free(
                self.map,
                if self.are_columns { Cell::new(line, along) } else { Cell::new(along, line) },
            )
        };
        let opens = |side, steps| steps > 0 && is_free(side, steps) && !is_free(side, steps - 1);
        let mut view = View { free: 0, opens: 0 };
        // What lies beyond the first stop does not matter.
        for steps in 0..=SIGHT {
            let bit = 1 << if RISING { steps } else { SIGHT - steps };
            let is_free = is_free(0, steps);
            view.free |= if is_free { bit } else { 0 };
            if !is_free || opens(-1, steps) || opens(1, steps) {
                view.opens = if is_free { bit } else { 0 };
                break;
            }
        }
        view
    }
}
