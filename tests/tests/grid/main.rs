//! The grid planner.

mod properties;
