//! A path: how it is packed, read, smoothed and kept.

mod any_angle;
mod borrowed;
mod iterators;
mod kept;
mod packed;
mod smooth;

pub use any_angle::SmoothPath;
pub use borrowed::Path;
pub use iterators::{Cells, Directions, Legs, Waypoints};
pub use kept::KeptPath;
pub use smooth::Smoothed;

pub(super) use packed::{PackedPath, Place};
