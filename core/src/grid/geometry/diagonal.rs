//! The rules for diagonal steps. Sets of directions have bit `n` for direction `n`.

use crate::names::named;

/// When a diagonal step is allowed, judged by the two cells beside it.
///
/// With walls between cells, `Strict` needs both ways round the corner open, and the others one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Diagonal {
    /// Four neighbours only.
    Never,
    /// Both side cells must be free, so no corner is cut.
    #[default]
    Strict,
    /// One side cell must be free.
    Loose,
    /// Even between two walls that touch at a corner.
    Always,
}

named!(Diagonal { Never => "never", Strict => "strict", Loose => "loose", Always => "always" });

const STRAIGHT: u32 = 0x55;

/// The directions of the free cells in a block of 3×3, given row by row from the low bits.
#[inline(always)]
pub(crate) const fn clockwise(block: u32) -> u32 {
    // A nibble for each value of the three cells below, mirrored.
    let below = 0x7351_6240 >> (block >> 6 << 2) & 7;
    block >> 1 & 3 | (block & 1) << 7 | block >> 3 & 4 | (block & 8) << 3 | below << 3
}

/// The steps that `diagonal` allows towards the `free` neighbours.
#[inline(always)]
pub(crate) const fn legal(free: u32, diagonal: Diagonal) -> u32 {
    let (before, after) = (free << 1, free >> 1 | free << 7);
    free & match diagonal {
        Diagonal::Never => STRAIGHT,
        Diagonal::Strict => STRAIGHT | before & after,
        Diagonal::Loose => STRAIGHT | before | after,
        Diagonal::Always => 0xFF,
    }
}
