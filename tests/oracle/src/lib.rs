//! The oracle and the trials that the tests and the fuzzers share. They run most of the searches,
//! so this is the one test crate that debug builds optimise.

pub mod boards;
mod guide;
pub mod model;
pub mod mouse;
pub mod options;
pub mod oracle;
pub mod trial;
mod turns;
