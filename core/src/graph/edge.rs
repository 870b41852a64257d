use crate::storage::slots::{Handle, RETIRED};

/// An edge, in the direction in which it is travelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Edge<N, C> {
    /// What tells it from other edges between the same nodes.
    pub id: EdgeId,
    /// The node that it leaves.
    pub from: N,
    /// The node that it enters.
    pub to: N,
    /// What the edge itself costs, without any cost on `to`.
    pub cost: C,
}

impl<N, C> Edge<N, C> {
    /// An edge for [`Graph::edges`](super::Graph::edges) to return.
    #[inline]
    pub const fn new(id: EdgeId, from: N, to: N, cost: C) -> Self {
        Self { id, from, to, cost }
    }
}

/// Names an edge. In a [`Network`](super::Network) it is a handle, which stops working when
/// the edge is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EdgeId(pub(super) Handle);

impl EdgeId {
    /// The edge that has this number in the whole graph. Its two directions share it.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Self(Handle { slot: index, generation: 0 })
    }

    /// The edge at this position among those of one node, where edges have no numbers.
    ///
    /// Such an edge and one that runs the other way count as two directions of the same edge.
    #[inline]
    pub const fn nth(position: u32) -> Self {
        Self(Handle { slot: position, generation: RETIRED })
    }

    /// The number or position: a row of an [`EdgeTable`](super::EdgeTable), say, or a place in
    /// the list that a closure returned.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.slot as usize
    }

    /// What the two directions of one edge have in common.
    pub(super) const fn either_way(self) -> Self {
        if self.0.generation == RETIRED { Self::nth(0) } else { self }
    }
}
