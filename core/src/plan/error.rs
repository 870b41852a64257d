use crate::grid::MapError;
use core::fmt;

/// Why a grid search gave no path. The planner works again after any of them.
///
/// A [`MapError`] converts into it, without its details, so that `?` serves a function that both
/// edits a map and searches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// Makes the first variant zero, as a planner in `.bss` needs.
#[repr(u8)]
pub enum Error {
    /// There is nothing to read or continue: no search has finished, or a later one has begun.
    NoSearch,
    /// No path leads to a goal, or none within the cost limit.
    Unreachable,
    /// Every start is a wall.
    StartBlocked,
    /// Every goal is a wall.
    GoalBlocked,
    /// A start is not on the map.
    StartOffMap,
    /// A goal is not on the map.
    GoalOffMap,
    /// The search needs a larger workspace.
    WorkspaceFull,
    /// The result does not fit in the buffer given.
    OutputTooSmall,
    /// A cost is too large for the type that must hold it.
    Overflow,
    /// The map is not the one that the search or table began with.
    MapChanged,
    /// The algorithm could not promise an optimal path for this map and query.
    Unsupported(Unsupported),
    /// A map could not be made or edited; the [`MapError`] that this came from says why.
    BadMap,
}

/// What an algorithm or heuristic cannot handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unsupported {
    /// Cells of different weights.
    Weights,
    /// Walls between cells.
    EdgeWalls,
    /// This diagonal rule.
    Diagonal,
    /// A goal given as a predicate.
    Predicate,
    /// Partial paths.
    Partial,
    /// This heuristic or weighting.
    Heuristic,
    /// A side longer than [`MAX_SIDE`](crate::grid::MAX_SIDE).
    MapSize,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoSearch => "no such search is under way or finished",
            Self::Unreachable => "no path leads to the goal",
            Self::StartBlocked => "the start is blocked",
            Self::GoalBlocked => "the goal is blocked",
            Self::StartOffMap => "the start is off the map",
            Self::GoalOffMap => "the goal is off the map",
            Self::WorkspaceFull => "the workspace is full",
            Self::OutputTooSmall => "the output buffer is too small",
            Self::Overflow => "a cost is too large",
            Self::MapChanged => "the map has changed",
            Self::BadMap => "the map could not be made or edited",
            Self::Unsupported(cause) => return cause.fmt(f),
        })
    }
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Weights => "this algorithm cannot handle weights; A* can",
            Self::EdgeWalls => "this algorithm cannot handle walls between cells; A* can",
            Self::Diagonal => {
                "the diagonal rule does not suit: JPS needs `strict`, BFS and the Manhattan \
                 heuristic need `never`, and a table needs the rule it was built for"
            }
            Self::Predicate => "this algorithm needs its goals as cells; A* takes a predicate",
            Self::Partial => "this algorithm gives no partial paths; A* does",
            Self::Heuristic => "this heuristic or weighting cannot be used here",
            Self::MapSize => "a side of the map is longer than 16384 cells",
        })
    }
}

impl core::error::Error for Error {}

impl From<Unsupported> for Error {
    fn from(cause: Unsupported) -> Self {
        Self::Unsupported(cause)
    }
}

impl From<MapError> for Error {
    fn from(error: MapError) -> Self {
        match error {
            MapError::TooLarge => Unsupported::MapSize.into(),
            MapError::MapChanged => Self::MapChanged,
            MapError::Unfinished => Self::NoSearch,
            _ => Self::BadMap,
        }
    }
}

/// Refuses the search for `cause` unless it is `supported`.
#[inline]
pub(crate) fn require(supported: bool, cause: Unsupported) -> Result<(), Error> {
    if supported { Ok(()) } else { Err(cause.into()) }
}
