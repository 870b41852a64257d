//! The [`Map`] trait, the maps that hold their own cells, and what can be asked of any map.

mod ascii;
mod fill;
mod grid;
mod map;
mod maze;
mod moves;
mod sight;
mod stamp;
mod tiles;
mod weights;

pub use ascii::Art;
pub use map::Map;
pub use maze::{Maze, maze_words};
pub use moves::{moves, step_cost};
pub use sight::line_of_sight;
pub use tiles::{FnMap, Tile};
pub use weights::{Weight, Weights};

pub(crate) use fill::Fill;
pub(crate) use map::{
    STRIP, Strip, contains, has_fence, is_bitmap, is_free, strip_by_cells, weight_at, widened,
};
pub(crate) use moves::{free_around, leads_into, weights_around};
pub(crate) use sight::{clears_body, clears_body_beyond, heaviest_on_line, passes, steps_of_line};
pub(crate) use stamp::Stamp;
