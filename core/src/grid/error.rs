use super::{Cell, MAX_SIDE};
use crate::text::write_between;
use core::fmt;

/// Why a map could not be made or edited. A failed edit changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MapError {
    /// A side is longer than [`MAX_SIDE`].
    TooLarge,
    /// The storage is too short for a map of this size.
    StorageTooSmall {
        /// The length that it must have, in its own elements.
        needed: usize,
    },
    /// The cell is not on the map.
    OffMap(Cell),
    /// The edge is diagonal or on a maze's border, and cannot be changed.
    FixedEdge,
    /// A row of ASCII art differs in length from the first.
    RaggedRow {
        /// The row, counted from 0.
        row: u16,
    },
    /// ASCII art has an unknown character at this cell.
    UnknownSymbol(Cell),
    /// The baked data is of another kind, or from a newer format version.
    BakedFormat,
    /// The map is not the one that was measured.
    MapChanged,
    /// The table needs more calls of `step`, or has not been set up.
    Unfinished,
    /// A margin is wider than [`Layout::MAX_REACH`](super::Layout::MAX_REACH).
    RadiusTooLarge,
    /// The baked table or saved map is not as it was written.
    Damaged,
    /// The map has walls between its cells, which the copy or view could not keep.
    EdgeWalls,
    /// The costmap's layout is not [`sensed`](super::Layout::sensed).
    NotSensed,
    /// The counts of an [`Evidence`](super::Evidence) break its rules, or a sensed cell has no size.
    BadEvidence,
    /// The saved data ends early.
    CutOff,
}

impl MapError {
    /// The cause without its details, for messages at compile time.
    pub const fn summary(self) -> &'static str {
        match self {
            Self::TooLarge => "a side of the map is longer than 16384 cells",
            Self::StorageTooSmall { .. } => "the storage is too small for the map",
            Self::OffMap(_) => "the cell is off the map",
            Self::FixedEdge => "only straight edges inside the maze can be changed",
            Self::RaggedRow { .. } => "the rows of the map differ in length",
            Self::UnknownSymbol(_) => "the map has a character other than . * S G # @",
            Self::MapChanged => "the map has changed",
            Self::RadiusTooLarge => "a costmap's margins reach at most 64 cells",
            Self::Damaged => "the baked table or saved map is damaged",
            Self::NotSensed => "the costmap's layout is not `sensed`",
            Self::BadEvidence => {
                "the counts of the evidence are out of order, or a cell has no size"
            }
            Self::CutOff => "the saved map ends early",
            Self::EdgeWalls => "the map has walls between its cells, which would be lost",
            Self::Unfinished => "the table is not finished",
            Self::BakedFormat => "the baked data is of another kind or from a newer waypost",
        }
    }
}

impl fmt::Display for MapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.summary())?;
        match self {
            Self::StorageTooSmall { needed } => {
                write_between(f, ": it needs ", *needed, " elements")
            }
            Self::OffMap(cell) | Self::UnknownSymbol(cell) => {
                f.write_str(": ").and_then(|()| cell.fmt(f))
            }
            Self::RaggedRow { row } => write_between(f, ": row ", (*row).into(), ""),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for MapError {}

pub(crate) const fn check_size(width: u16, height: u16) -> Result<(), MapError> {
    if width > MAX_SIDE || height > MAX_SIDE { Err(MapError::TooLarge) } else { Ok(()) }
}
