//! Looking along a row or a column for the next wall or jump point, 31 cells at a time.
//!
//! Under the strict rule a cell is a jump point if a side cell is free and the one before that is
//! blocked.

use crate::grid::{Plane, is_free};
use crate::{Cell, Map};

/// How many cells one look takes in.
pub(super) const SIGHT: u32 = 31;

/// The first wall or jump point in a line, counting the cell that is looked from as a wall only.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    /// More than [`SIGHT`] if a look found none.
    pub distance: u32,
    pub is_free: bool,
}

/// The lines of a map along one axis.
pub(super) trait Lines: Copy {
    /// The budget that a look costs.
    const WORK: i32;

    /// A number for a cell. It grows by 1 along a line and by [`Lines::pitch`] across.
    fn position(self, line: u16, along: u16) -> u32;
    fn pitch(self) -> u32;
    fn look<const RISING: bool>(self, position: u32) -> Stop;
}

impl Lines for Plane<'_> {
    const WORK: i32 = 1;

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
    fn look<const RISING: bool>(self, position: u32) -> Stop {
        look::<RISING>(self.words, self.stride, position)
    }
}

/// Its arguments just fit in a Cortex-M0's registers.
#[cfg_attr(target_pointer_width = "64", inline(always))]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn look<const RISING: bool>(words: &[u32], stride: usize, position: u32) -> Stop {
    let (plane, start) =
        (Plane { words, stride }, position.wrapping_sub(if RISING { 0 } else { SIGHT }));
    let (opens, free) = if cfg!(target_pointer_width = "64") {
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
    let stops = opens | !free;
    if stops == 0 {
        return Stop { distance: SIGHT + 1, is_free: false };
    }
    let bit = if RISING { stops.trailing_zeros() } else { highest_bit(stops) };
    Stop { distance: if RISING { bit } else { bit ^ 31 }, is_free: free >> bit & 1 == 1 }
}

#[inline(always)]
fn highest_bit(bits: u32) -> u32 {
    if cfg!(target_pointer_width = "64") {
        return 31 ^ bits.leading_zeros();
    }
    // Half the instructions of the library routine that stands in for `leading_zeros`.
    let fill = |bits: u32, shift: u32| bits | bits >> shift;
    let filled = fill(fill(fill(fill(fill(bits, 1), 2), 4), 8), 16);
    (filled ^ filled >> 1).trailing_zeros()
}

/// The rows or columns of a map that is not a bitmap, read cell by cell.
pub(super) struct Probed<'a, M: ?Sized> {
    pub map: &'a M,
    pub are_columns: bool,
}

impl<M: Map + ?Sized> Lines for &Probed<'_, M> {
    const WORK: i32 = 4;

    fn position(self, line: u16, along: u16) -> u32 {
        u32::from(line) << 16 | u32::from(along)
    }

    fn pitch(self) -> u32 {
        1 << 16
    }

    fn look<const RISING: bool>(self, position: u32) -> Stop {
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
        let stop =
            (0..=SIGHT).find(|&steps| !is_free(0, steps) || opens(-1, steps) || opens(1, steps));
        Stop {
            distance: stop.unwrap_or(SIGHT + 1),
            is_free: stop.is_some_and(|steps| is_free(0, steps)),
        }
    }
}
