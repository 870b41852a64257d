//! The grid planner and what is built on it.
//!
//! Each type of map compiles every search again, so a test passes `&dyn Map` unless the type matters.

mod boards;
mod bounds;
mod cases;
mod clearance;
mod contracts;
mod costmap;
mod crowds;
mod doors;
mod edits;
mod effort;
mod ends;
mod fields;
mod fleets;
mod games;
mod heavy;
mod hierarchy;
mod jump_tables;
mod kept;
mod lifecycle;
mod live;
mod maps;
mod meetings;
mod model;
mod options;
mod own_maps;
mod patches;
mod properties;
mod public_data;
mod replanning;
mod reports;
mod sight;
mod straight;
mod sweeps;
mod turning;
mod views;

use fastrand::Rng;
use waypost::{Diagonal, PlannerIn};
use waypost_tests::oracle::World;

/// Seeded worlds, each with a diagonal rule and a generator for more choices.
fn worlds(count: u64) -> impl Iterator<Item = (World, Diagonal, Rng)> {
    (0..count).map(Rng::with_seed).map(|mut rng| {
        (World::random(&mut rng), Diagonal::ALL[rng.usize(..Diagonal::ALL.len())], rng)
    })
}

/// A planner with room for any of the [`worlds`].
fn roomy_planner() -> PlannerIn<&'static mut [u32]> {
    PlannerIn::with_workspace(vec![0; 1 << 20].leak())
}
