use crate::Cell;
use core::fmt;

/// Why a frame, route or zone could not be made or edited. A failed edit changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RouteError {
    /// A number is NaN or infinite.
    NotFinite,
    /// The side of a cell is not a positive, finite length.
    Resolution,
    /// A route needs at least one point.
    Empty,
    /// There are more points or zones than the fixed memory holds.
    Full,
    /// A range ends before it starts.
    Reversed,
    /// The zone shares a stretch of the route with one that is already there.
    Overlap,
    /// This cell shares no row, column or diagonal with the one before it.
    OffAxis(Cell),
}

impl fmt::Display for RouteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFinite => "a number is NaN or infinite",
            Self::Resolution => "the resolution must be a positive, finite length",
            Self::Empty => "a route needs at least one point",
            Self::Full => "there are more points or zones than the capacity",
            Self::Reversed => "the range ends before it starts",
            Self::Overlap => "the zone shares a stretch of the route with another",
            Self::OffAxis(_) => "a leg of the path follows no row, column or diagonal",
        })
    }
}

impl core::error::Error for RouteError {}

impl From<RouteError> for crate::Error {
    fn from(error: RouteError) -> Self {
        match error {
            RouteError::NotFinite => Self::NotFinite,
            RouteError::Full => Self::Full,
            RouteError::Reversed => Self::Reversed,
            RouteError::Overlap => Self::Overlap,
            RouteError::Resolution => Self::OutOfRange,
            RouteError::Empty => Self::EmptyRoute,
            RouteError::OffAxis(_) => Self::OffAxis,
        }
    }
}
