//! Jobs that are made of searches.
//!
//! A [`Navigator`] takes a robot or a game's unit to a goal, or has it explore, on a map that changes.
//! `docs/robots.md` goes from a lidar's scan to the wheels.

// Each of these uses only those above it.
mod advice;
mod visited;
mod way_out;

mod course;
mod searches;

mod pilot;

mod navigator;

pub use advice::{Advice, Hindrance};
pub use navigator::{Navigator, NavigatorIn};
