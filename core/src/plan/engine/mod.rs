//! What all searches share: the budget, the phases, the marks and the pruning. Nothing here names
//! an algorithm.

mod direct;
mod job;
mod method;
mod run;

pub mod marks;
pub mod pruning;

pub(super) use direct::open_steps;
pub use job::{Inputs, Job, MOST_H, Visit};
pub use method::{Holds, Method, State};
pub use run::{Phase, Run};
