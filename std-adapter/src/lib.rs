//! The desktop side of [`waypost`]: a [`Planner`] that grows, map files, pictures and
//! [`testing`] helpers. Every search is core's own, so a test here runs the code that firmware runs.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`Planner`], [`OwnedPath`], [`build_hierarchy`], [`graph`], [`testing`], [`generate`] |
//! | `files` | `load` for text maps and mazes, `Scenario`, `Bake`; light enough for a build script |
//! | `images` | ROS maps and plain images |
//! | `tiled` | Tiled and LDtk maps |
//! | `geo` | shapefiles, WKT, GeoJSON and projections |
//! | `pictures` | `Picture`: PNG, SVG and animated GIF |
//! | `serde` | storing queries, paths and statistics |
//! | `proptest`, `petgraph` | strategies for the one, and searches over the other |
//! | `cli` (default) | the `waypost` command, with every format, `pictures` and `serde` |
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
pub mod generate;
#[cfg(feature = "geo")]
pub mod geo;
pub mod graph;
pub mod testing;

#[cfg(feature = "files")]
mod bake;
#[cfg(any(feature = "geo", feature = "tiled"))]
mod drawing;
mod error;
mod find;
mod hierarchy;
#[cfg(feature = "files")]
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
mod input;
#[cfg(feature = "files")]
mod load;
#[cfg(feature = "files")]
mod output;
mod path;
#[cfg(feature = "pictures")]
mod picture;
mod planner;
#[cfg(feature = "files")]
mod scenario;

pub use error::{Error, ErrorKind};
pub use find::Find;
pub use hierarchy::{build_hierarchy, build_hierarchy_with_progress};
pub use path::OwnedPath;
#[cfg(feature = "pictures")]
pub use picture::{Explored, Picture};
pub use planner::{HeapWorkspace, Planner};
#[cfg(feature = "files")]
pub use {
    bake::Bake,
    input::MAX_FILE_BYTES,
    load::{CellCounts, Format, LoadedMap, Loader, MAX_CELLS, MapData, Unknown, Wall, load},
    scenario::Scenario,
};

use waypost::{Cell, Map};

/// Every cell of `map`, row by row.
fn all_cells<M: Map + ?Sized>(map: &M) -> impl Iterator<Item = Cell> + Clone + use<M> {
    let width = map.width();
    (0..map.height()).flat_map(move |y| (0..width).map(move |x| Cell::new(x, y)))
}
