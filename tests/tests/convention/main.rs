//! Every planner, and every table, is made and used in one way.

mod errors;
mod planners;
mod tables;
