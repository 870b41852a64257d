//! What the two searches with a `g` for each cell share.
//!
//! ```text
//! | marks | best g of each cell | buckets |
//! ```

use crate::plan::engine::marks::Marks;
use crate::storage::buckets::Parts;
use crate::storage::heap::precedes;

pub(super) struct WeightedParts<'a> {
    pub marks: Marks<'a>,
    pub best_g: &'a mut [u32],
    pub open: Parts<'a>,
}

/// A cell's word once it is reached: the low 31 bits of `g` above a set bit. It is zero before.
#[inline]
pub(super) const fn stored(g: u32) -> u32 {
    g << 1 | 1
}

#[inline]
pub(super) const fn is_better(g: u32, known: u32) -> bool {
    (known == 0) | precedes(stored(g), known)
}
