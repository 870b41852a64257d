//! Fields and roads from shapefiles, well-known text (WKT) and GeoJSON, and routes back out.
//!
//! A [`Layer`] holds a file's shapes and its [`Crs`]. Its polygons become a [`Field`], which is
//! a grid, and its lines become [`Roads`], which is a graph.
//!
//! ```
//! use waypost_std::geo::{FieldOptions, Layer};
//!
//! let lawn = Layer::from_wkt("POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0), (2 2, 4 2, 4 3, 2 3, 2 2))")?;
//! let field = lawn.to_field(FieldOptions::new().resolution(0.5))?;
//! let pond = field.frame().cell_at((3.0, 2.5)).ok_or("off the map")?;
//! assert!(!field.grid().is_free(pond));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attributes;
mod crs;
mod field;
mod geojson;
mod geojson_read;
mod layer;
mod load;
mod names;
mod paths;
mod plane;
mod quirks;
mod roads;
mod save;
mod shape;
mod shp_read;
mod shp_write;
mod wkt_text;

pub use crs::Crs;
pub use field::{Field, FieldOptions, Inside};
pub use layer::Layer;
pub use names::WktNames;
pub use roads::{Junction, Roads};
pub use shape::{Shape, Vertex};
pub use shp_read::{regenerate_shx, shx_for};

pub(crate) use load::{baked, detect, read};
#[cfg(feature = "cli")]
pub(crate) use {load::HEAD_BYTES, paths::extension, roads::true_length};

/// The deepest nesting of brackets or names. The parsers recurse, so it guards the stack.
const MAX_DEPTH: usize = 32;
