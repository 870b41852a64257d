//! Path search on grids: the planner, what to ask it, and what it answers.
//!
//! | Algorithm | Maps | Diagonals | Workspace |
//! |---|---|---|---|
//! | [`Auto`] | any | any | that of its choice |
//! | [`Jps`] | uniform | `Strict` | 13 bytes a jump point, nothing per cell |
//! | [`AStar`], [`Dijkstra`] | uniform | any | ½ byte a cell and a queue |
//! | [`AStar`], [`Dijkstra`] | weighted | any | 4½ bytes a cell and a queue |
//! | [`Bfs`] | uniform | `Never` | ½ byte a cell and a frontier |
//! | [`Turning`] | any | any | 4 bytes a cell and a queue |

mod algorithm;
mod bfs;
mod canonical;
mod crossings;
mod error;
mod fields;
mod heuristic;
mod job;
mod jps;
mod marks;
mod path;
mod planner;
mod pruning;
mod query;
mod replan;
mod rises;
mod size;
mod smooth;
mod trail;
mod turning;
mod weighted;

pub use algorithm::{AStar, Algorithm, AnyAlgorithm, Auto, Bfs, Dijkstra, Guided, Jps};
pub use crossings::{Crossings, crossings_words};
pub use error::{Error, Unsupported};
pub use fields::{
    Components, Field, FieldQuery, Flood, Landmarks, Slot, field_words, landmarks_words,
};
pub use heuristic::{
    AnyHeuristic, Euclidean, Ground, Heuristic, Manhattan, Octile, OpenGround, Zero,
};
pub use path::{Cells, Directions, Legs, Path, Waypoints};
pub use planner::{Planner, PlannerIn, Search};
pub use query::{Goal, Query, Where};
pub use replan::{Replanner, replanner_words};
pub use size::workspace_words;
pub use smooth::Smoothed;
pub use turning::Turning;
