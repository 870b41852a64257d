//! What Jump Point Search keeps between steps.

use super::nodes::{self, NODE_WORDS};
use crate::plan::engine::{Run, State};
use crate::plan::path::PackedPath;
use crate::storage::heap::Heap;
use crate::{Cell, Direction};

/// An entry of the open list: a key, a cell tagged with its mark, and a parent.
pub(super) const ENTRY_WORDS: usize = 3;
/// A scan this long is parked as a node, which bounds the work between two looks at the budget.
const LONGEST_SCAN: u32 = 512;

pub(crate) const fn worst_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    // A node for every cell, and five entries for each; see `Jumps::is_stepping`.
    let entries = area.saturating_mul(5).saturating_add(8).saturating_mul(ENTRY_WORDS);
    let closed = area.saturating_mul(NODE_WORDS).saturating_add(nodes::most_heads(area));
    entries.saturating_add(closed).saturating_add(PackedPath::worst_words(area))
}

/// A walk along a diagonal, which scans the row and the column from each of its cells.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub heading: Direction,
    /// What is left to do at `cell`, as a set of directions: two scans and the step onwards.
    pub pending: u32,
    pub cell: Cell,
    pub g: u32,
}

#[derive(Clone, Copy)]
pub struct Jumps {
    pub(super) open: Heap,
    /// The number of closed nodes, and what their chain heads count from.
    pub(super) closed: u32,
    pub(super) head_base: u32,
    /// Scans stop after this many cells.
    pub(super) horizon: u32,
    /// A search that aims near a blocked goal looks for endings only on lines this near that goal. If it finds
    /// none, it begins again with zero, and looks on all.
    pub(super) aim_reach: u16,
    pub(super) met_horizon: bool,
    pub(super) must_lay_out: bool,
    /// The node being expanded stays on top of the heap until its first child takes its place.
    pub(super) top_is_spent: bool,
    /// Should the heap ever outgrow the map, the search begins again with jumps of one cell. That
    /// makes it A*, whose heap has a bound.
    pub(super) is_stepping: bool,
    /// The node being expanded: its number, its cell, its `g`, and the steps from it that no ray
    /// has taken yet.
    pub(super) node: u32,
    pub(super) origin: Cell,
    pub(super) origin_g: u32,
    pub(super) untaken: u32,
    /// A ray that ran out of fuel, if it has anything pending.
    pub(super) ray: Ray,
    /// The node that the path leads back to from the part of it that is known.
    pub(super) way_back: u32,
}

impl State for Jumps {
    const NEW: Self = Self {
        open: Heap::EMPTY,
        closed: 0,
        head_base: 0,
        horizon: 0,
        aim_reach: 0,
        met_horizon: false,
        must_lay_out: false,
        top_is_spent: false,
        is_stepping: false,
        node: 0,
        origin: Cell::new(0, 0),
        origin_g: 0,
        untaken: 0,
        ray: Ray { heading: Direction::North, pending: 0, cell: Cell::new(0, 0), g: 0 },
        way_back: 0,
    };

    /// For [`Jumps::head_base`].
    const IS_REUSED: bool = true;

    /// The chain heads take a share of whatever workspace there is.
    fn words_needed(&self, run: &Run) -> usize {
        nodes::words_with_heads(run.peak, run.map.area())
    }
}

impl Jumps {
    /// The length at which a scan is cut short.
    #[inline]
    pub(super) fn reach(&self) -> u32 {
        if self.is_stepping { 1 } else { self.horizon.min(LONGEST_SCAN) }
    }
}
