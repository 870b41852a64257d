//! The names that most programs need.
//!
//! ```
//! use waypost::prelude::*;
//!
//! let (map, mut planner) = (grid!("..#\n..."), PlannerIn::with_storage(vec![0; 256]));
//! assert_eq!(planner.find(&map, Auto, Query::new((0, 0), (2, 1)))?.cells().len(), 3);
//! # Ok::<(), Error>(())
//! ```
//!
//! Boards, crowds and graphs have planners, queries and settings of their own. Name those by their
//! module, as in `board::Planner`, `crowd::Config` and `graph::Query`.

#[doc(no_inline)]
pub use crate::board::{Board, DiagonalCost, Hex, Link, Spot};
#[doc(no_inline)]
pub use crate::crowd::Crowd;
#[cfg(feature = "geo")]
#[doc(no_inline)]
pub use crate::geo;
#[doc(no_inline)]
pub use crate::grid::{
    Angle, Beam, Costmap, Distance, Evidence, LargeUnit, Layout, Occupancy, PointMm, Pose, Radius,
    RangeSensor, Scan, Subcell, Terrain, Tile,
};
#[doc(no_inline)]
pub use crate::plan::{
    Compact, Components, Field, FieldQuery, Flood, Frontier, KeptPath, Landmarks, Live, Relaxed,
    Sliced, SmoothPath, Where,
};
#[doc(no_inline)]
pub use crate::robot::{Advice, Coverage, Hindrance, Navigator, NavigatorIn, coverage, mouse};
#[doc(no_inline)]
pub use crate::route::{Frame, Point, Route};
#[doc(no_inline)]
pub use crate::{
    AStar, Auto, Bfs, Budget, Cell, Cost, Diagonal, Dijkstra, Direction, Error, FnMap, Grid, Jps,
    Map, Maze, Path, Planner, PlannerIn, Progress, Query, Storage, Weights,
};
#[doc(no_inline)]
pub use crate::{board, built, crowd, graph, grid, plan, robot, route};
