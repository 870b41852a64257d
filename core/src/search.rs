//! The words that every search uses, on grids and on graphs.

use core::fmt;
use core::sync::atomic::AtomicU32;

/// How much work one `step` may do.
///
/// A unit is a small, bounded piece of work: expanding a node, scanning a word of the map, or
/// clearing a few words of the workspace. `Budget(0)` does nothing; any other makes progress.
/// A step finishes the piece that it is in, which on a [`Grid`](crate::Grid) is at most 40 units.
///
/// Two kinds of piece are larger. [`Live`](crate::plan::Live) copies the map in its first step and
/// walks the path in its last. On a [board](crate::board), a spot with a link takes a unit for
/// each 16 links of the board.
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

/// What a search has used so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Stats {
    /// Nodes whose successors were generated.
    pub expanded: u32,
    /// Units of [`Budget`] spent.
    pub work: u32,
    /// The most workspace in use at once, in bytes.
    pub peak_bytes: usize,
}

impl Stats {
    pub(crate) const ZERO: Self = Self { expanded: 0, work: 0, peak_bytes: 0 };

    /// [`Stats::peak_bytes`] in the 32-bit words that size a grid [`Planner`](crate::Planner).
    pub const fn peak_words(&self) -> usize {
        self.peak_bytes.div_ceil(4)
    }
}

/// Watches a search over nodes of type `N`. `()` watches nothing and costs nothing.
#[allow(unused_variables)]
pub trait Observer<N = crate::Cell> {
    /// The search begins, or begins again with more room: forget earlier events.
    fn started(&mut self) {}
    /// A way to `node` was queued. The same node may be queued more than once.
    fn opened(&mut self, node: N) {}
    /// `node` was taken from the queue to be expanded.
    fn closed(&mut self, node: N) {}
    /// A cheaper way to a closed `node` was queued.
    fn reopened(&mut self, node: N) {}
    /// A whole or partial path that ends at `end` can be read.
    fn path_found(&mut self, end: N) {}
    /// The search is over, with or without a path.
    fn finished(&mut self, stats: Stats) {}
    /// Whether the events matter. If not, a search may skip the work of describing them.
    #[inline(always)]
    fn is_watching(&self) -> bool {
        true
    }
}

impl<N> Observer<N> for () {
    #[inline(always)]
    fn is_watching(&self) -> bool {
        false
    }
}

/// Tells one sliced search from every other, on any planner. A query may hold closures, which
/// cannot be compared, and a planner may move, so only a count across all planners can do that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Ticket(u32);

impl Ticket {
    /// What a planner holds while it has no sliced search.
    pub const NONE: Self = Self(0);

    pub fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        Self(crate::target::fetch_add(&COUNT, 2) | 1)
    }
}

/// Every cell, or node of a graph, for which the closure is true is a goal.
#[derive(Clone, Copy)]
pub struct Where<F>(pub F);

impl<F> fmt::Debug for Where<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Where(..)")
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for Where<F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Where(..)");
    }
}
