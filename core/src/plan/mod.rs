//! Path search on grids: the planner, what to ask it, and what it answers.
//!
//! Start with [`Auto`], and name one [`Algorithm`] in firmware so that the others are not linked.
//! `docs/algorithms.md` compares them, and says how to size a planner.

// Each of these uses only those above it.
mod aim;
mod goal;

mod query;

mod cut;
mod path;
mod sweep;
mod tables;

mod heuristics;

mod engine;

mod algorithms;

mod planner;
mod replan;
mod sliced;

#[doc(hidden)]
pub use crate::error::{Error, Unsupported};
pub use crate::search::Where;
pub use algorithms::{
    AStar, Algorithm, AnyAlgorithm, Auto, Bfs, Compact, Dijkstra, Guided, Hierarchy, Jps,
    JumpTable, Live, Sweep, Turning, workspace_words,
};
pub use cut::would_cut;
pub use goal::{End, Frontier, Goal, Relaxed};
pub use heuristics::{
    AnyHeuristic, Crossings, Euclidean, Ground, Heuristic, Landmarks, Manhattan, Octile,
    OpenGround, Zero, crossings_words, landmarks_words,
};
pub use path::{Cells, Directions, KeptPath, Legs, Path, SmoothPath, Smoothed, Waypoints};
pub use planner::{Planner, PlannerIn, Search};
pub use query::Query;
pub use replan::{Replanner, replanner_words};
pub use sliced::Sliced;
pub use tables::{Components, Field, FieldQuery, Flood, Priced, Slot, Sources, field_words};

pub(crate) use goal::GoalCells;
pub(crate) use tables::{
    Cheapest, Dijkstra as FieldSearch, TOO_DEAR, UNREACHED, worst_queue_words,
};
