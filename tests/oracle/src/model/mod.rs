//! Random sequences of edits, moves, slices, cancellations and short storage, played against the
//! planner, the replanner and every table at once. The oracle judges each answer on the map as it
//! then is.
//!
//! A feature joins by implementing `Player`. The property test, the soak test and the fuzzer all
//! run this.

mod boards;
mod costmap;
mod coverage;
mod crowd;
mod kept;
mod mouse;
mod navigator;
mod planner;
mod repairs;
mod replanner;
mod scene;
mod sensing;
mod tables;
mod units;

pub use units::weight_for_unit;

use crate::oracle::World;
use fastrand::Rng;
use scene::Scene;
use std::collections::BTreeMap;
use waypost::{Budget, Cell};

/// How often each player's answers were judged, to show that a run tests something.
pub type Tally = BTreeMap<&'static str, usize>;

trait Player {
    /// Hears of the cells that were just edited.
    fn edited(&mut self, _: &Scene, _: &[Cell]) {}

    /// Does one thing, and gives its name if that was to judge an answer.
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str>;
}

fn some_budget(rng: &mut Rng) -> Budget {
    Budget([0, 1, 2, 5, 30, 200, u32::MAX, u32::MAX][rng.usize(..8)])
}

/// A length of storage: usually the `promised` one, sometimes less.
fn some_length(promised: usize, rng: &mut Rng) -> usize {
    if rng.u8(..6) == 0 { rng.usize(..=promised) >> rng.u8(..4) } else { promised }
}

/// Plays one sequence that begins on `world`.
pub fn play(world: World, rng: &mut Rng, tally: &mut Tally) {
    let mut scene = Scene::new(world, rng);
    let mut players: Vec<Box<dyn Player>> = vec![
        Box::new(planner::Sliced::default()),
        Box::new(replanner::Replanning::new(&scene, rng)),
        Box::new(costmap::Mirror::new(&scene, rng)),
        Box::new(sensing::Sensing::new(&scene, rng)),
        Box::new(navigator::Traveller::new(&scene, rng)),
        Box::new(coverage::Cleaner::new(&scene, rng)),
        Box::new(mouse::Racer::new(&scene, rng)),
        Box::new(kept::Following::default()),
        crowd::player(&scene, rng),
        Box::new(boards::Boards::new(rng)),
        Box::new(repairs::MendedField::default()),
        Box::new(repairs::MendedComponents::new(&scene, rng)),
        Box::new(repairs::KeptLandmarks::default()),
        Box::new(repairs::KeptJumps::new(&scene)),
        Box::new(units::Tanks::new(&scene, rng)),
        Box::new(units::Builder),
        Box::new(units::Stroller::default()),
    ];
    players.extend(tables::players());
    let calm = rng.u8(1..8);
    for _ in 0..24 {
        if rng.u8(..calm) == 0 {
            let cells = scene.edit(rng);
            players.iter_mut().for_each(|player| player.edited(&scene, &cells));
        }
        for player in &mut players {
            if let Some(name) = player.act(&mut scene, rng) {
                *tally.entry(name).or_default() += 1;
            }
        }
    }
}

/// Plays the sequence of a seed, on a small world.
pub fn play_seed(seed: u64, tally: &mut Tally) {
    let mut rng = Rng::with_seed(seed);
    let world =
        std::iter::repeat_with(|| World::random(&mut rng)).find(|it| it.weights.len() <= 200);
    let mut world = world.expect("the worlds never end");
    if rng.u8(..8) == 0 {
        world = World::open(world.width, world.height);
    }
    play(world, &mut rng, tally);
}
