//! A traveller that follows a navigator while the map changes, and its clone.

use super::{Player, Scene, some_budget, some_length};
use crate::oracle::OFFSETS;
use fastrand::Rng;
use waypost::robot::{Advice, Hindrance, Navigator, NavigatorIn};
use waypost::{Budget, Cell, Error};

pub struct Traveller {
    navigator: NavigatorIn<Vec<u32>>,
    has_enough_words: bool,
    here: Cell,
    goal: Cell,
}

impl Traveller {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let promised = Navigator::words(scene.world.width, scene.world.height);
        let length = some_length(promised, rng);
        let navigator = NavigatorIn::with_storage(vec![rng.u32(..); length]).diagonal(scene.rule);
        let [here, goal] = [(); 2].map(|()| scene.world.likely_free_cell(rng));
        Self { navigator, has_enough_words: length == promised, here, goal }
    }

    /// `None` if the words ran out.
    fn tick(&mut self, scene: &Scene, budget: Budget) -> Option<Advice> {
        self.navigator.go_to(self.goal);
        let advice = self.navigator.step(scene.map(), self.here, budget);
        if advice == Err(Error::WorkspaceFull) && !self.has_enough_words {
            return None;
        }
        let advice = advice.unwrap();
        assert_eq!(advice == Advice::Arrived, self.here == self.goal);
        if let Advice::Go { direction, to, .. } = advice {
            let step = |cell| scene.world.step(cell, OFFSETS[direction as usize], scene.rule);
            let mut ahead = std::iter::successors(Some(self.here), |&cell| Some(step(cell)?.0));
            assert!(
                ahead.clone().skip(1).take(8).any(|cell| cell == to),
                "{advice:?} from {}",
                self.here
            );
            self.here = ahead.nth(1).unwrap();
        }
        Some(advice)
    }

    /// On a map that stands still, a clone must come to the true answer.
    fn judge(&self, scene: &Scene, budget: Budget) -> Option<&'static str> {
        let mut clone = Self { navigator: self.navigator.clone(), ..*self };
        let world = &scene.world;
        let is_reachable = |from| world.distance(from, self.goal, scene.rule).is_some();
        // A verdict on an earlier map may stand until the searches for this one have ended.
        let mut verdicts = 0;
        for _ in 0..100_000 {
            match clone.tick(scene, budget)? {
                Advice::Arrived => return Some("navigator"),
                Advice::NoWay(hindrance) if verdicts > 3 * world.weights.len() + 300 => {
                    let mut exits = world.steps(clone.here, scene.rule);
                    assert!(!exits.any(|(next, _)| is_reachable(next)), "{hindrance} on {world:?}");
                    let is_deep = world.at(clone.here) == 0 && hindrance == Hindrance::BoxedIn;
                    assert!(
                        is_deep
                            || (hindrance == Hindrance::GoalBlocked) == (world.at(self.goal) == 0)
                    );
                    return Some("navigator: no way");
                }
                Advice::NoWay(_) => verdicts += 1,
                _ => {}
            }
        }
        panic!("it never ends: {:?} on {world:?}", clone.navigator);
    }
}

impl Player for Traveller {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        match rng.u8(..24) {
            0 => self.navigator.cancel(),
            1 | 2 => self.goal = scene.world.likely_free_cell(rng),
            3 => self.here = scene.some_cell(rng),
            4 => return self.judge(scene, some_budget(rng).max(Budget(5))),
            _ => {}
        }
        if self.tick(scene, some_budget(rng))? == Advice::Arrived {
            self.goal = scene.world.likely_free_cell(rng);
        }
        None
    }
}
