//! Optimal path search on grids and graphs, with no allocator and no panics.
//!
//! ```
//! use waypost::prelude::*;
//!
//! const MAP: Grid = grid!("
//!     ..#..
//!     ..#..
//!     .....
//! ");
//! let mut planner = Planner::<256>::new(); // 256 words: all the memory it will ever use
//! let path = planner.find(&MAP, Auto, Query::new((0, 0), (4, 1)))?;
//! assert_eq!(path.cells().len(), 6);
//! # Ok::<(), waypost::Error>(())
//! ```
//!
//! | Module | Has |
//! |---|---|
//! | [`grid`](mod@grid) | maps, cells and costs; line of sight; room for a robot |
//! | [`plan`] | the grid [`Planner`] and its algorithms; replanning; fields and landmarks |
//! | [`board`] | hexagons, floors, voxels, links, one-way steps and worlds that wrap |
//! | [`crowd`] | many agents that never collide |
//! | [`graph`] | searches and walks over any graph |
//! | [`robot`] | a navigator that plans while it drives; covering a floor; a mouse's run |
//! | [`route`] | following a path: metres, drive commands, zones |
//! | `geo` | GPS positions and local frames |
//! | [`prelude`] | the names that most programs need |
//!
//! Maps, planners, tables and crowds are all made and used in one way.
//!
//! | To | Call |
//! |---|---|
//! | Learn how much storage one needs | `words`, a `const fn`, as in [`Grid::words`] |
//! | Make one, ready to use | `new`, with an array, a slice, a `Vec` or a `Box` of words. A planner's `new` brings its own, and a replanner has `begin` |
//! | Make one for a `static` | `with_storage`, which is `const` and all zero bytes, and later `reset` |
//! | Work in slices | A planner's `begin` or a table's `reset`, then `step(map, budget)`; `cancel` drops the work |
//! | Get the storage back | `into_storage` |
//!
//! Every error converts to [`Error`], and leaves its object as it was or ready to begin again.
//!
//! | Feature | Adds |
//! |---|---|
//! | `heapless-0_9` (default) | reading a path into a `Vec` of that version of heapless |
//! | `defmt` | `defmt::Format` for every public type |
//! | `serde` | storing cells, costs, queries and statistics |
//! | `geo` | the `geo` module |
//! | `mint` | conversions of cells and points to and from the types that glam and nalgebra take |
//!
//! The crate `waypost-std` has map files, pictures, test helpers and a planner that grows.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
#![cfg_attr(
    not(test),
    deny(
        clippy::indexing_slicing,
        clippy::unwrap_used,
        clippy::expect_used,
        clippy::panic,
        clippy::unreachable
    )
)]

pub mod board;
pub mod crowd;
#[cfg(feature = "geo")]
pub mod geo;
pub mod graph;
pub mod grid;
pub mod plan;
pub mod prelude;
pub mod robot;
pub mod route;

mod error;
#[cfg(feature = "mint")]
mod mint;
mod names;
mod search;
mod storage;
mod target;
mod text;

pub use error::{Error, Unsupported};
pub use grid::{Cell, Cost, Diagonal, Direction, FnMap, Grid, Map, Maze, Weights};
pub use names::UnknownName;
pub use plan::{AStar, Auto, Bfs, Dijkstra, Jps, Path, Planner, PlannerIn, Query};
pub use search::{Budget, Observer, Progress, Stats};
pub use storage::{Storage, Workspace};
