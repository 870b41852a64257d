//! A robot that covers the floor while the map changes, and a copy of it that is restored from its saved words.

use super::{Player, Scene, some_budget};
use crate::oracle::OFFSETS;
use fastrand::Rng;
use waypost::grid::Angle;
use waypost::robot::coverage::{Config, Coverage, Next};
use waypost::{Budget, Cell, Diagonal, Error};

pub struct Cleaner {
    coverage: Coverage<Vec<u32>>,
    tool: u16,
    here: Cell,
    /// The cells on which it has had its tool down.
    worked: Vec<Cell>,
}

impl Cleaner {
    pub fn new(scene: &Scene, rng: &mut Rng) -> Self {
        let tool = rng.u16(..6).max(1);
        let mut config = Config::new(scene.world.width, scene.world.height).diagonal(scene.rule);
        config = config.tool(tool).overlap(rng.u16(..tool));
        if rng.u8(..3) == 0 {
            config = config.stripes(Angle::from_degrees(15 * rng.i32(0..24)));
        }
        let coverage = Coverage::new(config, vec![rng.u32(..); config.words()]).unwrap();
        Self { coverage, tool, here: scene.world.likely_free_cell(rng), worked: Vec::new() }
    }

    /// Drives the whole leg. `None` in a wall.
    fn tick(&mut self, scene: &Scene, budget: Budget) -> Option<Next> {
        let next = self.coverage.step(scene.map(), self.here, budget);
        assert_eq!(next == Err(Error::StartBlocked), scene.world.at(self.here) == 0, "{next:?}");
        if let Ok(Next::Go(leg)) = next {
            self.worked.extend(leg.is_work.then_some(leg.from));
            assert_eq!(leg.from, self.here);
            let rule = if scene.rule == Diagonal::Never { Diagonal::Strict } else { scene.rule };
            for cell in leg.cells() {
                let offset = OFFSETS[self.here.direction_to(cell).unwrap() as usize];
                assert!(scene.world.step(self.here, offset, rule).is_some(), "{leg:?} is blocked");
                self.here = cell;
                self.worked.extend(leg.is_work.then_some(cell));
            }
            // The map may change before the next tick. With no budget it lays no further leg.
            _ = self.coverage.step(scene.map(), self.here, Budget(0)).unwrap();
        }
        next.ok()
    }

    /// On a map that stands still, a copy must cover all that it can reach, and claim nothing that the tool was not over.
    fn judge(&self, scene: &Scene, budget: Budget) -> Option<&'static str> {
        let mut coverage = Coverage::with_storage(vec![7; self.coverage.config().words()]);
        coverage.restore(&self.coverage.saved().collect::<Vec<_>>()).unwrap();
        let (mut copy, world) =
            (Self { coverage, worked: self.worked.clone(), ..*self }, &scene.world);
        let mut answers = std::iter::from_fn(|| copy.tick(scene, budget)).take(100_000).peekable();
        answers.peek()?;
        assert!(answers.any(|next| next == Next::Finished), "it never ends on {world:?}");
        let distances = world.distances(&[copy.here], Diagonal::Never);
        for cell in world.cells() {
            let square = |cells: u16| u32::from(cells).pow(2);
            let is_near = |at: &Cell| {
                4 * (square(at.x.abs_diff(cell.x)) + square(at.y.abs_diff(cell.y)))
                    <= square(self.tool)
            };
            match copy.coverage.is_covered(cell) {
                true => assert!(copy.worked.iter().any(is_near), "{cell} on {world:?}"),
                false => assert_eq!(distances[world.index(cell)], None, "{cell} on {world:?}"),
            }
        }
        Some("coverage")
    }
}

impl Player for Cleaner {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        match rng.u8(..48) {
            0 | 1 => {
                self.coverage.cancel();
                self.here = scene.world.likely_free_cell(rng);
            }
            2 => return self.judge(scene, some_budget(rng).max(Budget(5))),
            _ => _ = self.tick(scene, some_budget(rng)),
        }
        None
    }
}
