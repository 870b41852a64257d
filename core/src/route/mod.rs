//! Following a path in metres.
//!
//! Metres have `x` to the right and `y` upwards, and angles are radians anticlockwise from `x`.

mod error;
mod frame;
mod point;

pub use error::RouteError;
pub use frame::Frame;
pub use point::Point;
