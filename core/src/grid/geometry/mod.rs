//! Cells, directions, lengths and costs.

mod angle;
mod block;
mod cell;
mod cost;
mod diagonal;
mod direction;
mod distance;
mod edge;
mod line;
mod packed_cell;
mod pose;
mod radius;
mod subcell;

pub use angle::Angle;
pub use block::Block;
pub use cell::{Cell, MAX_SIDE};
pub use cost::Cost;
pub use diagonal::Diagonal;
pub use direction::{Direction, Moves};
pub use distance::Distance;
pub use edge::Edge;
pub use line::{Line, line};
pub use pose::{PointMm, Pose};
pub use radius::Radius;
pub use subcell::Subcell;

pub(crate) use block::{Around, ways_where};
pub(crate) use cell::all_cells;
pub(crate) use cost::CostUnit;
pub(crate) use diagonal::{clockwise, legal};
pub(crate) use line::longest_run;
pub(crate) use packed_cell::PackedCell;
