//! A mouse's planner, in slices while the map changes.

use super::{Player, Scene, some_budget, some_length};
use crate::mouse::{judge, random_times};
use fastrand::Rng;
use waypost::robot::mouse::{Planner, Times};
use waypost::{Cell, Direction, Error, Unsupported};

pub struct Racer {
    planner: Planner<Vec<u32>>,
    has_enough_words: bool,
    race: Option<(Times, (Cell, Direction), Vec<Cell>)>,
}

impl Racer {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let promised = Planner::words(scene.world.width, scene.world.height);
        let length = some_length(promised, rng);
        let planner = Planner::with_storage(vec![rng.u32(..); length]);
        Self { planner, has_enough_words: length == promised, race: None }
    }
}

impl Player for Racer {
    fn edited(&mut self, _: &Scene, _: &[Cell]) {
        // The scene's map may have no revision.
        if self.race.take().is_some() {
            self.planner.cancel();
            assert_eq!(self.planner.run().err(), Some(Error::NoSearch));
        }
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let world = &scene.world;
        if rng.u8(..8) != 0 {
            return None;
        }
        if self.race.is_none() {
            let start = (world.likely_free_cell(rng), Direction::STRAIGHT[rng.usize(..4)]);
            let (times, goals) = (random_times(rng), vec![world.likely_free_cell(rng); 1]);
            match self.planner.begin(scene.map(), &times, start.0, start.1, &goals) {
                Ok(()) => self.race = Some((times, start, goals)),
                Err(Error::StorageTooSmall) => assert!(!self.has_enough_words),
                Err(Error::StartBlocked) => assert_eq!(world.at(start.0), 0),
                Err(Error::GoalBlocked) => assert_eq!(world.at(goals[0]), 0),
                Err(error) => assert_eq!(error, Unsupported::MazeSize.into()),
            }
        }
        let progress =
            self.race.as_ref().map(|_| self.planner.step(scene.map(), some_budget(rng)))?;
        if progress.is_ok_and(|it| it.is_pending()) {
            return None;
        }
        assert!(matches!(progress, Ok(_) | Err(Error::Unreachable)), "{progress:?}");
        let (times, start, goals) = self.race.take()?;
        judge(world, &times, start, &goals, self.planner.run().ok());
        Some("mouse")
    }
}
