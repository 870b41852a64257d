//! Cells, directions and maps. Nothing here knows about searches.
//!
//! `(0, 0)` is the top left cell, `x` grows eastwards and `y` southwards.
//!
//! A search takes any [`Map`]. [`Grid`] is the fastest, [`Weights`] has terrain costs, and a [`Costmap`]
//! takes a robot's sensor readings. `docs/algorithms.md` compares all the kinds.

mod ascii;
mod baked;
mod bitmap;
mod block;
mod cell;
mod clearance;
mod cost;
mod costmap;
mod direction;
mod distance;
mod drawing;
mod error;
mod fenced;
mod forward;
mod line;
mod map;
mod margins;
mod maze;
mod moves;
mod packed_cell;
mod plane;
mod revision;
mod sight;
mod stamp;
mod table;
mod terrain;
mod texture;
mod weights;

pub use ascii::Art;
pub use baked::{BAKED_VERSION, BakedHeader};
pub use bitmap::{Grid, grid_words};
#[doc(hidden)]
pub use block::Block as __Block;
pub use cell::{Cell, MAX_SIDE};
pub use clearance::{Clearance, Footprint, Padded, Squares, clearance_len};
pub use cost::Cost;
pub use costmap::{Beam, Costmap, Layout, Occupancy};
pub use direction::{Direction, Moves};
pub use distance::Distance;
pub use error::MapError;
pub use fenced::Fenced;
pub use line::{Line, line};
pub use map::{FnMap, Map, Tile};
pub use margins::Radius;
pub use maze::{Edge, Maze, maze_words};
pub use moves::{Diagonal, moves, step_cost};
pub use sight::line_of_sight;
pub use terrain::Terrain;
pub use weights::{Weight, Weights};

pub(crate) use baked::{Header, Kind, check_storage};
pub(crate) use block::{Around, Block, ways_where};
pub(crate) use cost::CostUnit;
pub(crate) use map::{check_size, contains, has_fence, is_bitmap, is_free, weight_at};
pub(crate) use moves::{clockwise, free_around, legal};
pub(crate) use packed_cell::PackedCell;
pub(crate) use plane::{Plane, highest_bit};
pub(crate) use sight::{clears_body, heaviest_on_line};
pub(crate) use stamp::Stamp;
pub(crate) use table::Table;
pub(crate) use texture::Texture;
