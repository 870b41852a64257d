//! Path search for machines with no allocator.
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

#[cfg(feature = "geo")]
pub mod geo;
pub mod graph;
pub mod grid;
pub mod plan;
pub mod route;

mod names;
mod search;
mod storage;

pub use grid::{Cell, Cost, Diagonal, Direction, FnMap, Grid, Map, Maze, Weights};
pub use names::UnknownName;
pub use plan::{AStar, Auto, Bfs, Dijkstra, Error, Jps, Path, Planner, PlannerIn, Query};
pub use search::{Budget, Observer, Progress, Stats};
pub use storage::Workspace;
