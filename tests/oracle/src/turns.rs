//! A plain Dijkstra over cells and headings.

use crate::oracle::{OFFSETS, World, dijkstra};
use fastrand::Rng;
use waypost::plan::Turning;
use waypost::{Cell, Cost, Diagonal, Direction, Path};

/// The settings of a [`Turning`] search.
#[derive(Clone, Copy, Debug)]
pub struct Turns {
    per_eighth: u64,
    start_heading: Option<Direction>,
    pub goal_heading: Option<Direction>,
}

impl Turns {
    pub fn random(rng: &mut Rng) -> Self {
        let per_eighth = [0, 700, 2378, 90_000][rng.usize(..4)];
        let mut heading = || rng.choice(Direction::ALL).copied().filter(|_| rng.bool());
        Self { per_eighth, start_heading: heading(), goal_heading: heading() }
    }

    pub fn algorithm(self) -> Turning {
        let turning = Turning::new(Cost::from_ticks(self.per_eighth));
        let turning = self.start_heading.map_or(turning, |heading| turning.start_heading(heading));
        self.goal_heading.map_or(turning, |heading| turning.goal_heading(heading))
    }

    /// The cost of each cell from `starts`, which may be walls. A goal counts only when it is faced
    /// as asked.
    pub fn distances(
        self,
        world: &World,
        starts: &[Cell],
        rule: Diagonal,
        is_goal: impl Fn(Cell) -> bool,
    ) -> Vec<Option<u64>> {
        let headings =
            (0..8).filter(|&it| self.start_heading.is_none_or(|given| given as usize == it));
        let poses =
            headings.flat_map(|heading| starts.iter().map(move |&cell| ((cell, heading), 0)));
        let costs = dijkstra(&poses.collect::<Vec<_>>(), |(cell, heading)| {
            let turns = [1, 7].map(|turn| ((cell, (heading + turn) % 8), self.per_eighth));
            let drive = world.step(cell, OFFSETS[heading], rule);
            turns.into_iter().chain(drive.map(|(next, price)| ((next, heading), price))).collect()
        });
        let mut least: Vec<Option<u64>> = vec![None; world.weights.len()];
        for ((cell, heading), cost) in costs {
            if !is_goal(cell) || self.goal_heading.is_none_or(|given| given as usize == heading) {
                let known = &mut least[world.index(cell)];
                *known = Some(known.map_or(cost, |known| known.min(cost)));
            }
        }
        least
    }

    /// What the turns of `path` cost.
    pub fn cost_of(self, path: &Path) -> Cost {
        let last = self.goal_heading.filter(|_| !path.is_partial());
        let all: Vec<_> =
            self.start_heading.into_iter().chain(path.directions()).chain(last).collect();
        let eighths = all.windows(2).map(|pair| u64::from(pair[0].turn_to(pair[1]).unsigned_abs()));
        Cost::from_ticks(eighths.sum::<u64>() * self.per_eighth)
    }
}
