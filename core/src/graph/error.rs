use core::fmt;

/// Why a search or walk over nodes `N` with costs `C` has no result. The planner or walker can
/// be used again after any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<N, C> {
    /// No path leads to a goal.
    Unreachable,
    /// The start is a wall.
    StartBlocked,
    /// The goal is a wall.
    GoalBlocked,
    /// The start is not in the graph, or has been removed.
    StartOffMap,
    /// The goal is not in the graph, or has been removed.
    GoalOffMap,
    /// The planner or walker needs a larger capacity.
    WorkspaceFull,
    /// The path is longer than the buffer.
    OutputTooSmall,
    /// The answer depends on a cost that `C` cannot hold.
    Overflow,
    /// The graph is not as it was when the search began.
    MapChanged,
    /// No search has this result: none was begun, it is not finished, or a later one replaced it.
    NoSearch,
    /// Dijkstra or A* met a negative edge. [`BellmanFord`](super::BellmanFord) accepts them.
    NegativeEdge {
        /// The node that the edge leaves.
        from: N,
        /// The node that it enters.
        to: N,
        /// Its cost, with any cost on `to`.
        cost: C,
    },
    /// The cost of an edge, or of the node that it enters, is NaN.
    NotANumber {
        /// The node that the edge leaves.
        from: N,
        /// The node that it enters.
        to: N,
    },
    /// The heuristic returned NaN.
    BadEstimate {
        /// The node that it was asked about.
        node: N,
    },
    /// A loop of negative cost can be reached from the start.
    /// [`negative_cycle`](super::PlannerIn::negative_cycle) lists it.
    NegativeCycle {
        /// A node on the loop.
        node: N,
    },
    /// The mapping given to [`map_edges_into`](super::Path::map_edges_into) refused an edge.
    EdgeRejected {
        /// The node that the edge leaves.
        from: N,
        /// The node that it enters.
        to: N,
    },
}

impl<N: fmt::Debug, C: fmt::Debug> fmt::Display for Error<N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreachable => f.write_str("no path leads to the goal"),
            Self::StartBlocked => f.write_str("the start is blocked"),
            Self::GoalBlocked => f.write_str("the goal is blocked"),
            Self::StartOffMap => f.write_str("the start is not in the graph"),
            Self::GoalOffMap => f.write_str("the goal is not in the graph"),
            Self::WorkspaceFull => f.write_str("the workspace is full"),
            Self::OutputTooSmall => f.write_str("the path is longer than the buffer"),
            Self::Overflow => f.write_str("a cost is out of the cost type's range"),
            Self::MapChanged => f.write_str("the graph changed after the search began"),
            Self::NoSearch => f.write_str("no finished search has this result"),
            Self::NegativeEdge { from, to, cost } => {
                write!(f, "the edge from {from:?} to {to:?} has the negative cost {cost:?}")
            }
            Self::NotANumber { from, to } => {
                write!(f, "the cost of the edge from {from:?} to {to:?} is not a number")
            }
            Self::BadEstimate { node } => write!(f, "the estimate for {node:?} is not a number"),
            Self::NegativeCycle { node } => write!(f, "a negative cycle passes through {node:?}"),
            Self::EdgeRejected { from, to } => {
                write!(f, "the edge from {from:?} to {to:?} was rejected")
            }
        }
    }
}

impl<N: fmt::Debug, C: fmt::Debug> core::error::Error for Error<N, C> {}

/// Why a [`Network`](super::Network) or [`SideTable`](super::SideTable) refused an edit.
/// A failed edit changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EditError {
    /// There is no room for another.
    Full,
    /// The handle names a node or edge that has been removed.
    Removed,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Full => "the capacity is used up",
            Self::Removed => "the node or edge has been removed",
        })
    }
}

impl core::error::Error for EditError {}

impl<N, C> From<Error<N, C>> for crate::Error {
    fn from(error: Error<N, C>) -> Self {
        match error {
            Error::Unreachable => Self::Unreachable,
            Error::StartBlocked => Self::StartBlocked,
            Error::GoalBlocked => Self::GoalBlocked,
            Error::StartOffMap => Self::StartOffMap,
            Error::GoalOffMap => Self::GoalOffMap,
            Error::WorkspaceFull => Self::WorkspaceFull,
            Error::OutputTooSmall => Self::OutputTooSmall,
            Error::Overflow => Self::Overflow,
            Error::MapChanged => Self::MapChanged,
            Error::NoSearch => Self::NoSearch,
            Error::NegativeEdge { .. } => Self::NegativeEdge,
            Error::NotANumber { .. } | Error::BadEstimate { .. } => Self::NotFinite,
            Error::NegativeCycle { .. } => Self::NegativeCycle,
            Error::EdgeRejected { .. } => Self::EdgeRejected,
        }
    }
}

impl From<EditError> for crate::Error {
    fn from(error: EditError) -> Self {
        match error {
            EditError::Full => Self::Full,
            EditError::Removed => Self::Removed,
        }
    }
}
