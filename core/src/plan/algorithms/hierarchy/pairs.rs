//! Several starts and goals, as one pair of cells after another.
//!
//! Each pair need only beat the best so far, and the winner is searched again for its path. That takes
//! no more workspace than one pair does.

use super::climb::NO_PATH;
use crate::Error;
use crate::grid::{is_free, moves};
use crate::plan::engine::{Inputs, Job};
use crate::plan::goal::GoalCells;
use crate::{Cell, Cost, Diagonal, Direction};

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub ends: [Cell; 2],
    /// The step from a blocked start to the first end.
    pub way_in: Option<Direction>,
}

impl Pair {
    pub const NONE: Self = Self { ends: [Cell::new(0, 0); 2], way_in: None };

    #[inline(always)]
    fn lead_cost(self) -> u32 {
        self.way_in.map_or(0, Cost::step_ticks)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pairs {
    /// The steps out of a blocked start that have been tried, after trying none.
    ways_in: u8,
    /// Whether the pair under way is the one to trace.
    is_last: bool,
    goals: GoalCells,
    best: Option<(Pair, u32)>,
}

impl Pairs {
    pub const FIRST: Self =
        Self { ways_in: 0, is_last: false, goals: GoalCells::FIRST, best: None };

    /// Looks at one more pair. If it is worth a search, gives it and the least cost between its ends
    /// that is of no use.
    #[inline(always)]
    pub fn next<T: Inputs>(&mut self, job: &mut Job<T>) -> Result<Option<(Pair, u32)>, Error> {
        if self.is_last {
            return Err(Error::Unreachable);
        }
        let mut useless = job.limit().saturating_add(1).min(NO_PATH.into()) as u32;
        let pair = match (job.query.starts(), job.query.only_goal(), job.peek_start()) {
            (&[start], Some(goal), _) if !job.query.starts_in_wall(job.map) => {
                self.is_last = true;
                Some(Pair { ends: [start, goal], way_in: None })
            }
            (.., Some(start)) => {
                useless = self.best.map_or(useless, |(_, cost)| cost);
                self.next_from(job, start)
            }
            (.., None) => {
                self.is_last = true;
                self.best.map(|(pair, _)| pair)
            }
        };
        let with_bound = pair.map(|pair| (pair, useless.saturating_sub(pair.lead_cost())));
        Ok(with_bound.filter(|&(Pair { ends: [from, to], .. }, useless)| {
            Cost::open_ticks(from, to, Diagonal::Strict) < useless
        }))
    }

    #[inline(always)]
    fn next_from<T: Inputs>(&mut self, job: &mut Job<T>, start: Cell) -> Option<Pair> {
        let may_leave_wall = job.query.get_free_start() && !is_free(job.map, start);
        let Some(goal) = self.goals.next(&job.query.goal, job.run.map) else {
            self.goals = GoalCells::FIRST;
            self.ways_in = if may_leave_wall && self.ways_in < 8 { self.ways_in + 1 } else { 0 };
            job.run.starts_queued += usize::from(self.ways_in == 0);
            return None;
        };
        let goal = goal?;
        let way_in = self.ways_in.checked_sub(1).map(|it| Direction::from_bits(it.into()));
        let is_usable = match way_in {
            None if may_leave_wall => goal == start,
            None => is_free(job.map, start) && is_free(job.map, goal),
            Some(step) => {
                is_free(job.map, goal) && moves(job.map, start, Diagonal::Strict).contains(step)
            }
        };
        let from = way_in.map_or(start, |step| start.moved(step, 1));
        is_usable.then_some(Pair { ends: [from, goal], way_in })
    }

    /// Takes the `cost` between the ends of the pair under way. If its path is wanted, gives the cost
    /// of that.
    #[inline(always)]
    pub fn found(&mut self, pair: Pair, cost: u32) -> Option<u32> {
        let total = cost.wrapping_add(pair.lead_cost());
        self.best = Some((pair, total));
        self.is_last.then_some(total)
    }
}
