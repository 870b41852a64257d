//! Cutting work into slices.

/// How much work one `step` may do.
///
/// A unit is a small, bounded piece of work: expanding a node, scanning a word of the map, or
/// clearing a few words of the workspace. `Budget(0)` does nothing; any other makes progress.
/// A step finishes the piece that it is in, which on a [`Grid`](crate::Grid) is at most 40 units.
///
/// Three kinds of piece are larger. [`Live`](crate::plan::Live) copies the map in its first step and
/// walks the path in its last. A [sweep](crate::plan::Sweep) finishes its row. On a [board](crate::board), a spot
/// takes a unit for each of its links, or for each 16 of the board's if the words have no room to index them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Budget(pub u32);

impl Budget {
    /// The largest budget.
    pub const MAX: Self = Self(u32::MAX);
}

/// Where a search stands after a `step` that did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[must_use]
pub enum Progress {
    /// The budget ran out: call `step` again.
    Pending,
    /// The work is complete and its result can be read.
    Found,
    /// No goal can be reached, and the path leads as near as possible.
    Partial,
}

impl Progress {
    /// Whether there is work left.
    pub const fn is_pending(self) -> bool {
        matches!(self, Self::Pending)
    }

    pub(crate) const fn pending_if(work_is_left: bool) -> Self {
        if work_is_left { Self::Pending } else { Self::Found }
    }
}

/// What is left of a [`Budget`] within one step. The last piece of work may take it a little below zero.
#[derive(Clone, Copy, Debug)]
pub struct Fuel(i32);

impl Fuel {
    pub const MAX: Self = Self(i32::MAX);

    #[inline(always)]
    pub fn new(budget: Budget) -> Self {
        Self(budget.0.min(i32::MAX as u32) as i32)
    }

    #[inline(always)]
    pub const fn is_left(self) -> bool {
        self.0 > 0
    }

    /// The units that may still be spent.
    #[inline(always)]
    pub fn units(self) -> u32 {
        self.0.max(0) as u32
    }

    #[inline(always)]
    pub const fn spend(&mut self, units: u32) {
        debug_assert!(units <= i32::MAX as u32);
        self.0 -= units as i32;
    }

    /// Spends a unit if one is left, and says whether it did.
    #[inline(always)]
    pub const fn take_unit(&mut self) -> bool {
        let is_left = self.is_left();
        if is_left {
            self.spend(1);
        }
        is_left
    }

    /// The units that have gone since it was `earlier`.
    #[inline(always)]
    pub const fn spent_since(self, earlier: Self) -> u32 {
        earlier.0.wrapping_sub(self.0) as u32
    }
}
