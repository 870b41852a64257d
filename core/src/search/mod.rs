//! What every search has in common, on grids, boards and graphs.

mod best_first;
mod budget;
mod goal_test;
mod observer;
mod stats;
mod ticket;

pub use budget::{Budget, Progress};
pub use goal_test::Where;
pub use observer::Observer;
pub use stats::Stats;

pub(crate) use best_first::{BestFirst, Closed, Stop};
pub(crate) use budget::Fuel;
pub(crate) use ticket::Ticket;
