//! Room for robots and units that are larger than a point.

mod clearance;
mod footprint;
mod large_unit;
mod margins;
mod padded;
mod row;

pub use clearance::{Clearance, clearance_len};
pub use footprint::{Footprint, Squares};
pub use large_unit::{LargeUnit, UnitMap};
pub use padded::Padded;

pub(super) use margins::Margins;
