//! Cells, directions and maps. Nothing here knows about searches.
//!
//! `(0, 0)` is the top left cell, `x` grows eastwards and `y` southwards.
//!
//! A search takes any [`Map`]. [`Grid`] is the fastest, [`Weights`] has terrain costs, and a [`Costmap`]
//! takes a robot's sensor readings. `docs/algorithms.md` compares all the kinds.

// Each of these uses only those above it.
mod geometry;

mod error;

mod packed;

mod maps;

mod bodies;
mod views;

mod costmap;

pub use bodies::{Clearance, Footprint, LargeUnit, Padded, Squares, UnitMap, clearance_len};
pub use costmap::{Beam, Costmap, Evidence, Layout, Occupancy, RangeSensor, Scan};
pub use error::MapError;
#[doc(hidden)]
pub use geometry::Block as __Block;
pub use geometry::{
    Angle, Cell, Cost, Diagonal, Direction, Distance, Edge, Line, MAX_SIDE, Moves, PointMm, Pose,
    Radius, Subcell, line,
};
pub use maps::{
    Art, FnMap, Map, Maze, Tile, Weight, Weights, line_of_sight, maze_words, moves, step_cost,
};
pub use packed::{BAKED_VERSION, BakedHeader, Grid, grid_words};
pub use views::{Fenced, Terrain};

pub(crate) use error::check_size;
pub(crate) use geometry::{
    Around, Block, CostUnit, PackedCell, all_cells, clockwise, legal, longest_run, ways_where,
};
pub(crate) use maps::{
    Fill, STRIP, Stamp, Strip, clears_body, clears_body_beyond, contains, free_around, has_fence,
    heaviest_on_line, is_bitmap, is_free, leads_into, passes, steps_of_line, strip_by_cells,
    weight_at, weights_around, widened,
};
pub(crate) use packed::{
    Header, Kind, Plane, Texture, WithChecksum, check_storage, checked, highest_bit,
};

use bodies::Margins;
use packed::{baked, drawing, revision};
