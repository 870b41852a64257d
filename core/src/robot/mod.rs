//! Jobs that are made of searches.
//!
//! A [`Navigator`] takes a robot or a game's unit to a goal, or has it explore, on a map that changes.
//! `docs/robots.md` goes from a lidar's scan to the wheels. A [`Coverage`] leads a vacuum or a mower over a whole floor, and [`mouse`] finds a micromouse's fastest run.

// Each of these uses only those above it.
mod advice;
mod visited;
mod way_out;

mod course;
mod searches;

mod pilot;

mod navigator;

pub mod coverage;
pub mod mouse;

pub use advice::{Advice, Hindrance};
#[doc(inline)]
pub use coverage::Coverage;
pub use navigator::{Navigator, NavigatorIn};
