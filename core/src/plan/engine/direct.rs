//! Trying the direct way before a search is laid out.
//!
//! On a uniform map, a walk in which every step heads for the goal costs what open ground would, so
//! nothing can beat it. Such a walk has at most two directions. It keeps to one until a wall or the
//! goal's position makes it take the other.

use super::job::{Inputs, Job};
use super::run::Phase;
use crate::Error;
use crate::grid::is_free;
use crate::plan::path::PackedPath;
use crate::storage::claim;
use crate::target::{HAS_MANY_REGISTERS, inline_on_desktop};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};
use core::ops::Range;

/// It gives up after so many runs, which take fewer words than any search does.
const MOST_RUNS: u32 = 24;
const STEPS_PER_UNIT: u32 = 8;
const LONGEST_PIECE: u32 = 31;

impl<T: Inputs> Job<'_, T> {
    /// Works on the direct way, unless it gives `None`: then the search has to be run.
    #[inline(always)]
    pub(crate) fn try_direct_way(&mut self, words: &mut [u32]) -> Option<Result<(), Error>> {
        if self.run.direct_tries == 0
            || !self.is_uniform()
            || self.map.has_edge_walls()
            || self.run.expects_edits
        {
            return None;
        }
        let (&[start], Some(goal)) = (self.query.starts(), self.only_aim()) else {
            return None;
        };
        self.isolated(
            &mut (),
            words,
            #[inline(always)]
            move |job, (), words| {
                let result = job.walk(start, goal, words);
                if result.is_none() {
                    job.run.phase = Phase::Fresh;
                    job.run.direct_tries -= 1;
                    job.run.peak = 0;
                }
                Some(result.unwrap_or(Ok(())))
            },
        )
    }

    #[inline(always)]
    fn walk(&mut self, start: Cell, goal: Cell, words: &mut [u32]) -> Option<Result<(), Error>> {
        let map = self.map;
        let has_diagonals = self.query.diagonal != Diagonal::Never;
        if self.run.is_fresh() {
            self.run.phase = Phase::Walking;
            self.run.path = PackedPath::at(start);
            self.run.path.turn_round();
            // Like every search, it takes a word even if the start is the goal.
            if claim(words, &mut self.run.peak, 1).is_none() {
                return Some(Err(Error::WorkspaceFull));
            }
        }
        while self.run.path.end != goal {
            if !self.fuel.is_left() {
                return Some(Ok(()));
            }
            let cell = self.run.path.end;
            let runs = self.run.path.runs;
            let (across, down) = cell.span(goal);
            let [horizontal, vertical, slanted] = cell.directions_to(goal);
            let (mut first, mut second) = match has_diagonals {
                true => (
                    (slanted, across.min(down)),
                    (if across > down { horizontal } else { vertical }, across.abs_diff(down)),
                ),
                false => ((horizontal, across), (vertical, down)),
            };
            let takes_second_first = match self.run.path.heading() {
                Some(heading) => heading == second.0,
                None => self.run.direct_tries == 1,
            };
            if takes_second_first {
                core::mem::swap(&mut first, &mut second);
            }
            let mut count = open_steps(map, cell, first);
            if count == 0 {
                first = second;
                count = open_steps(map, cell, second);
            }
            if count == 0 || runs == MOST_RUNS {
                return None;
            }
            self.fuel.spend(count / STEPS_PER_UNIT);
            if let Err(error) = self.add_steps(words, 0, (first.0, count)) {
                return Some(Err(error));
            }
        }
        let cost = Cost::open_ticks(start, goal, self.query.diagonal).into();
        if cost > self.limit() {
            return None;
        }
        // The walk counts as a search that went straight to the goal, a cell for each unit.
        let done = self.run.expanded;
        let steps = self.run.path.steps;
        let count = steps.wrapping_sub(done).min(self.fuel.units());
        self.run.expanded = done + count;
        self.fuel.spend(count);
        let is_done = self.run.expanded == steps;
        if self.observer.is_watching() {
            self.report_walk(words, done..done + count + u32::from(is_done));
        }
        if is_done {
            self.run.reach_aim(cost);
            self.run.verified_cost = 0;
            self.finish_tracing();
        }
        Some(Ok(()))
    }

    /// Tells the observer of the cells that lie so many `steps` along the path.
    fn report_walk(&mut self, words: &[u32], steps: Range<u32>) {
        let mut cell = self.run.path.start;
        let mut passed = 0;
        if steps.contains(&0) {
            self.observer.started();
        }
        for run in 0..=self.run.path.runs {
            let (direction, length) =
                self.run.path.run(words, run).unwrap_or((Direction::North, 1));
            for step in steps.start.max(passed)..steps.end.min(passed + u32::from(length)) {
                self.observer.opened(cell.moved(direction, (step - passed) as u16));
                self.observer.closed(cell.moved(direction, (step - passed) as u16));
            }
            cell = cell.moved(direction, length);
            passed += u32::from(length);
        }
    }
}

inline_on_desktop! {
    /// How many of the `most` steps in `direction` are open, up to a piece. It cuts no corner.
    pub(crate) fn open_steps(
        map: &(impl Map + ?Sized),
        mut cell: Cell,
        (direction, most): (Direction, u32),
    ) -> u32 {
        let most = most.min(LONGEST_PIECE);
        let mut count = 0;
        if let Some(grid) = map.as_grid().filter(|_| HAS_MANY_REGISTERS) {
            // A bitmap has a border of walls, so its bits need no check against the map's sides.
            let rows = grid.rows();
            let (dx, dy) = direction.offset();
            let (across, down) = (dx as u32, (dy as u32).wrapping_mul(rows.stride as u32 * 32));
            let free =
                |bit: u32| rows.words.get(bit as usize / 32).map_or(0, |word| word >> (bit % 32));
            let mut bit = rows.bit_before(cell.y + 1, cell.x + 1);
            let sides = |bit: u32| {
                if direction.is_diagonal() {
                    free(bit.wrapping_add(across)) & free(bit.wrapping_add(down))
                } else {
                    1
                }
            };
            while count < most
                && sides(bit) & free(bit.wrapping_add(across).wrapping_add(down)) & 1 == 1
            {
                bit = bit.wrapping_add(across).wrapping_add(down);
                count += 1;
            }
        } else {
            let is_open = |x, y| is_free(map, Cell::new(x, y));
            while count < most
                && let next = cell.moved(direction, 1)
                && is_open(next.x, next.y)
                && (!direction.is_diagonal() || is_open(next.x, cell.y) && is_open(cell.x, next.y))
            {
                cell = next;
                count += 1;
            }
        }
        count
    }
}
