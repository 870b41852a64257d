//! The desktop side of [`waypost`].
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
pub mod generate;
#[cfg(feature = "geo")]
pub mod geo;
pub mod graph;

#[cfg(feature = "files")]
mod bake;
mod error;
#[cfg(feature = "files")]
#[allow(dead_code, unused_imports)]
mod input;
#[cfg(feature = "files")]
mod load;
#[cfg(feature = "files")]
#[allow(dead_code)]
mod output;
#[cfg(feature = "files")]
mod scenario;

pub use error::{Error, ErrorKind};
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
