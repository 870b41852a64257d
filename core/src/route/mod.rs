//! Following a path: metres, turn-and-drive commands, progress along a route, and zones.
//!
//! Metres have `x` to the right and `y` upwards, and angles are radians anticlockwise from `x`.
//!
//! | To | Use |
//! |---|---|
//! | turn cells into metres and back | [`Frame`] |
//! | turn on the spot, then drive straight | [`drives`], or [`grid_drives`] with no floats |
//! | steer along the path while moving | [`Route`] |
//! | attach a rule to a stretch of the route | [`Zone`], [`Zones`] |

mod drive;
mod error;
mod frame;
mod point;
mod polyline;
mod zone;
mod zones;

pub use drive::{Drive, GridDrive, drives, grid_drives};
pub use error::RouteError;
pub use frame::Frame;
pub use point::Point;
pub use polyline::{Route, Station};
pub use zone::Zone;
pub use zones::Zones;

#[cfg(feature = "geo")]
pub(crate) use frame::sin_cos;
