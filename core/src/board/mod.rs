//! Boards that are not a plain square grid: hexagons, floors, voxels, links, one-way steps, costs on edges, worlds
//! that wrap, and cheaper diagonals. All of these combine.
//!
//! A [`Board`] lays such rules over ordinary [`Map`](crate::Map)s. A [`Planner`] finds paths on it,
//! and a [`Field`] gives movement range and flow. `docs/games.md` has a recipe for each.
//!
//! ```
//! use waypost::board::{Board, Link, Planner, Query, Spot};
//! use waypost::{Cost, grid};
//!
//! let floors = [grid!(".#."), grid!("...")];
//! let stairs = [0, 2].map(|x| Link::both_ways(Spot::new(x, 0, 0), Spot::new(x, 0, 1), Cost::steps(2)));
//! let board = Board::floors(&floors).links(&stairs);
//!
//! let mut planner = Planner::<64>::new();
//! assert_eq!(planner.find(&board, Query::new((0, 0), (2, 0)))?.cost(), Cost::steps(6));
//! # Ok::<(), waypost::Error>(())
//! ```

// Each of these uses only those above it.
mod spot;

mod lattice;

mod line;
mod rules;
mod steps;

mod extent;

mod links;
mod straighten;

mod search;

mod estimate;
mod field;
mod path;
mod query;

mod planner;

pub use extent::table_words;
pub use field::{Field, FieldQuery};
pub use lattice::{DiagonalCost, Hex};
pub use path::{KeptPath, Path};
pub use planner::{Planner, PlannerIn};
pub use query::Query;
pub use rules::{Board, Rule, SyncBoard};
pub use search::worst_words;
pub use spot::{Link, Spot, Step};
