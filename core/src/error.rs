use crate::grid::{Cell, MapError};
use crate::names::UnknownName;
use core::fmt;

/// Why a call failed. The object that gave it is as it was, or ready to begin again.
///
/// Every other error of this crate converts into the variant for its cause, so that `?` serves a
/// function that edits a map, searches it and follows the route. The cell, node or length that the
/// other error names is left behind.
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
    /// A map could not be made or edited. waypost gives one of the causes below instead, and
    /// leaves this to your own code.
    BadMap,
    /// The cell to edit or report is not on the map.
    CellOffMap,
    /// The storage is too short for a map or table of this size.
    StorageTooSmall,
    /// The edge is diagonal or on a maze's border, and cannot be changed.
    FixedEdge,
    /// A row of ASCII art differs in length from the first.
    RaggedRow,
    /// ASCII art has an unknown character.
    UnknownSymbol,
    /// The baked data is of another kind, or from a newer format version.
    BakedFormat,
    /// A costmap's margin is too wide.
    RadiusTooLarge,
    /// Another agent of the crowd is on the cell.
    Occupied,
    /// The agent has left the crowd.
    NoSuchAgent,
    /// The crowd has no room for another agent.
    TooManyAgents,
    /// The crowd has no room for another goal's table.
    TooManyGoals,
    /// The baked table or saved map is not as it was written.
    Damaged,
    /// A graph's edge has a negative cost, which the algorithm does not take.
    NegativeEdge,
    /// A loop of negative cost can be reached.
    NegativeCycle,
    /// The caller's mapping refused an edge of a path.
    EdgeRejected,
    /// The node or edge has been removed from its network.
    Removed,
    /// A node's parent is missing, or the node is its own ancestor.
    NotATree,
    /// A network, route or list of zones has no room for another item.
    Full,
    /// A number is NaN or infinite.
    NotFinite,
    /// A number, such as a latitude or the side of a cell, is outside its range.
    OutOfRange,
    /// A route has no point.
    EmptyRoute,
    /// A range ends before it starts.
    Reversed,
    /// A zone shares a stretch of its route with another.
    Overlap,
    /// A leg of a path follows no row, column or diagonal.
    OffAxis,
    /// The text is not a position, or not the name of a choice.
    Unreadable,
    /// Two positions differ in their axes or reference systems, or a frame and its map in size.
    Mismatch,
    /// The saved map ends early.
    CutOff,
    /// The start is in a wall or its margin, and no way leads out without coming nearer to one.
    BoxedIn,
    /// A tool has no width, or none beyond its overlap.
    NoWidth,
    /// A move that a mouse could make in the maze has no time.
    TimeMissing,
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
    /// A side longer than [`MAX_SIDE`](crate::grid::MAX_SIDE), or a board of about 2³⁰ spots.
    MapSize,
    /// Edits during the search, unless the map is a packed one.
    Edits,
    /// Floors of different sizes, or offset hexagons that wrap round an odd number of lines.
    Board,
    /// A map that is not packed, as a [`Grid`](crate::Grid) is.
    Unpacked,
    /// Cells of different weights, in a crowd that has no [`fields`](crate::crowd::Config::fields).
    CrowdWeights,
    /// A costmap whose layout is not [`sensed`](crate::grid::Layout::sensed).
    NotSensed,
    /// A maze that is too large for a mouse's run.
    MazeSize,
    /// A mouse that starts on a diagonal.
    Heading,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ANYWHERE: Cell = Cell::new(0, 0);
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
            Self::Occupied => "another agent is on the cell",
            Self::NoSuchAgent => "the agent is not in the crowd",
            Self::TooManyAgents => "the crowd has no room for another agent",
            Self::TooManyGoals => "the crowd has no room for another goal",
            Self::NegativeEdge => "an edge has a negative cost",
            Self::NegativeCycle => "a loop has a negative cost",
            Self::EdgeRejected => "an edge of the path was rejected",
            Self::Removed => "the node or edge has been removed",
            Self::NotATree => "the parents do not form a tree",
            Self::Full => "the capacity is used up",
            Self::NotFinite => "a number is NaN or infinite",
            Self::OutOfRange => "a number is out of its range",
            Self::EmptyRoute => "a route needs at least one point",
            Self::Reversed => "the range ends before it starts",
            Self::Overlap => "the zone shares a stretch of the route with another",
            Self::OffAxis => "a leg of the path follows no row, column or diagonal",
            Self::Unreadable => "the text is not a position or a known name",
            Self::Mismatch => "the axes, reference systems or sizes do not match",
            Self::CellOffMap => MapError::OffMap(ANYWHERE).summary(),
            Self::StorageTooSmall => MapError::StorageTooSmall { needed: 0 }.summary(),
            Self::FixedEdge => MapError::FixedEdge.summary(),
            Self::RaggedRow => MapError::RaggedRow { row: 0 }.summary(),
            Self::UnknownSymbol => MapError::UnknownSymbol(ANYWHERE).summary(),
            Self::BakedFormat => MapError::BakedFormat.summary(),
            Self::RadiusTooLarge => MapError::RadiusTooLarge.summary(),
            Self::Damaged => MapError::Damaged.summary(),
            Self::CutOff => MapError::CutOff.summary(),
            Self::BoxedIn => "the start is boxed in",
            Self::NoWidth => "the tool has no width beyond its overlap",
            Self::TimeMissing => {
                "a move has no time: a table is too short for the maze, or holds a 0"
            }
            Self::Unsupported(cause) => return cause.fmt(f),
        })
    }
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Weights => "this algorithm cannot handle weights; A* can",
            Self::CrowdWeights => "a crowd needs `Config::fields` for a map with weights",
            Self::EdgeWalls => "this algorithm cannot handle walls between cells; A* can",
            Self::Diagonal => {
                "the diagonal rule does not suit: JPS and a hierarchy need `strict`, BFS and the \
                 Manhattan heuristic need `never`, and a table needs the rule it was built for"
            }
            Self::Predicate => "this algorithm needs its goals as cells; A* takes a predicate",
            Self::Partial => "this algorithm gives no partial paths; A* does",
            Self::Heuristic => "this heuristic or weighting cannot be used here",
            Self::Edits => {
                "this algorithm can search while edits go on only on a packed map; A* can on any"
            }
            Self::Board => {
                "a board's floors must be of one size, and offset hexagons wrap only round an even \
                 number of lines"
            }
            Self::Unpacked => "this algorithm needs a packed map; `Grid::from_map` makes one",
            Self::NotSensed => MapError::NotSensed.summary(),
            Self::MazeSize => {
                "a mouse's maze has at most 32 cells along one side and 64 along the other"
            }
            Self::Heading => "a mouse starts facing north, east, south or west",
            Self::MapSize => "a side of the map is longer than 16384 cells",
        })
    }
}

impl core::error::Error for Error {}

impl core::error::Error for Unsupported {}

impl From<Unsupported> for Error {
    fn from(cause: Unsupported) -> Self {
        Self::Unsupported(cause)
    }
}

impl From<MapError> for Error {
    fn from(error: MapError) -> Self {
        match error {
            MapError::TooLarge => Unsupported::MapSize.into(),
            MapError::EdgeWalls => Unsupported::EdgeWalls.into(),
            MapError::MapChanged => Self::MapChanged,
            MapError::Unfinished => Self::NoSearch,
            MapError::OffMap(_) => Self::CellOffMap,
            MapError::StorageTooSmall { .. } => Self::StorageTooSmall,
            MapError::Damaged => Self::Damaged,
            MapError::RadiusTooLarge => Self::RadiusTooLarge,
            MapError::FixedEdge => Self::FixedEdge,
            MapError::RaggedRow { .. } => Self::RaggedRow,
            MapError::UnknownSymbol(_) => Self::UnknownSymbol,
            MapError::BakedFormat => Self::BakedFormat,
            MapError::NotSensed => Unsupported::NotSensed.into(),
            MapError::BadEvidence => Self::OutOfRange,
            MapError::CutOff => Self::CutOff,
        }
    }
}

impl From<UnknownName> for Error {
    fn from(_: UnknownName) -> Self {
        Self::Unreadable
    }
}

/// Refuses the search for `cause` unless it is `supported`.
#[inline]
pub(crate) fn require(supported: bool, cause: Unsupported) -> Result<(), Error> {
    if supported { Ok(()) } else { Err(cause.into()) }
}
