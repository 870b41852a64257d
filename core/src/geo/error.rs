use crate::text::write_between;
use core::fmt;

/// Why a position could not be made, read or placed. A failed fill changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GeoError {
    /// The latitude is not from -90° to 90°.
    Latitude,
    /// The longitude is not from -180° to 180°.
    Longitude,
    /// Minutes or seconds are not from 0 to below 60.
    Sexagesimal,
    /// The hemispheres are not one of north and south and one of east and west, or one comes
    /// with a minus sign.
    Hemisphere,
    /// The text has something that is no part of a position.
    Unexpected {
        /// Where, in bytes from the start of the text.
        at: usize,
    },
    /// The text does not divide into one latitude and one longitude.
    NotAPair,
    /// The text is not a WKT point with coordinates.
    NotAPoint,
    /// A number is NaN, infinite or out of its range.
    Number,
    /// The positions have different axes, or not the axes that are needed.
    Dimensions,
    /// The positions are in different reference systems.
    ReferenceSystem,
    /// The place is beyond the horizon of the frame.
    TooFar,
    /// The frame is for a map of another size.
    FrameSize,
}

impl fmt::Display for GeoError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Latitude => "the latitude must be from -90 to 90 degrees",
            Self::Longitude => "the longitude must be from -180 to 180 degrees",
            Self::Sexagesimal => "minutes and seconds must be from 0 to below 60",
            Self::Hemisphere => "give one of N and S and one of E and W, or signs, but not both",
            Self::Unexpected { at } => {
                return write_between(f, "unexpected text at byte ", *at, "");
            }
            Self::NotAPair => "expected a latitude and a longitude, such as 48.8582, 2.2945",
            Self::NotAPoint => "expected a WKT point, such as POINT (2.2945 48.8582)",
            Self::Number => "a number is NaN, infinite or out of range",
            Self::Dimensions => "the dimensions do not match",
            Self::ReferenceSystem => "the reference systems do not match",
            Self::TooFar => "the place is too far from the frame's origin",
            Self::FrameSize => "the frame and the map differ in size",
        })
    }
}

impl core::error::Error for GeoError {}

impl From<GeoError> for crate::Error {
    fn from(error: GeoError) -> Self {
        match error {
            GeoError::Latitude
            | GeoError::Longitude
            | GeoError::Sexagesimal
            | GeoError::Number
            | GeoError::TooFar => Self::OutOfRange,
            GeoError::Hemisphere
            | GeoError::Unexpected { .. }
            | GeoError::NotAPair
            | GeoError::NotAPoint => Self::Unreadable,
            GeoError::Dimensions | GeoError::ReferenceSystem | GeoError::FrameSize => {
                Self::Mismatch
            }
        }
    }
}
