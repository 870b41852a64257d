//! Latitude and longitude: reading and writing them, and placing them on a map.
//!
//! | To | Use |
//! |---|---|
//! | hold, read and write a GPS position | [`LatLon`], [`Style`] |
//! | hold a point with height, a measure or another reference system | [`Position`] |
//! | turn positions into metres and cells, and back | [`LocalFrame`] |
//! | draw a field and its keep-out zones | [`fill_polygon`], [`fill_line`] |

mod error;
mod fill;
mod hemisphere;
mod lat_lon;
mod local;
mod number;
mod parse;
mod position;
mod style;
mod tokens;
mod wkt;

pub use error::GeoError;
pub use fill::{fill_line, fill_polygon};
pub use hemisphere::Hemisphere;
pub use lat_lon::{Dms, LatLon};
pub use local::LocalFrame;
pub use position::{Axis, Position};
pub use style::{Notation, Style};
