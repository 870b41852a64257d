//! A* with a cost for each cell: for weighted maps, inconsistent heuristics and weighted A*.
//!
//! ```text
//! | marks | costs | bucket queue |
//! ```
//!
//! A cost word is zero for a cell not yet reached, else the cost's low 31 bits above a set bit.

use super::job::{ESTIMATE_CAP, Job, Phase, Tagged, Types, Verdict};
use super::marks::{self, Interior, Marks, START, arrived};
use super::{Error, Heuristic};
use crate::grid::{moves, weight_at};
use crate::storage::buckets::{Buckets, Parts, Popped};
use crate::storage::heap::precedes;
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// The inflation, in 256ths, that leaves estimates as they are.
pub(crate) const NOT_INFLATED: u32 = 256;

pub(crate) const fn fixed_words(width: u16, height: u16) -> usize {
    marks::blocks(width, height) * 9 + Buckets::fixed_words(width as usize * height as usize)
}

struct Engine<'a, 'j, T: Types, H> {
    job: &'a mut Job<'j, T>,
    heuristic: &'a H,
    inflation: u32,
    /// Whether a cheaper way to a closed cell is followed up.
    reopens: bool,
    marks: Marks<'a>,
    costs: &'a mut [u32],
    queue: Parts<'a>,
}

pub(crate) fn advance<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    inflation: u32,
) -> Result<(), Error> {
    let (map, is_inflated) = (job.run.map, inflation != NOT_INFLATED);
    let blocks = marks::blocks(map.width, map.height);
    if job.run.phase == Phase::Fresh {
        job.lay_out(words, fixed_words(map.width, map.height))?;
        let longest =
            if job.query.diagonal == Diagonal::Never { Cost::STRAIGHT } else { Cost::DIAGONAL };
        let spread =
            (u32::from(job.map.max_weight()) + u32::from(job.map.min_weight())) * longest.0 as u32;
        job.run.buckets =
            Buckets::new(words.get_mut(blocks * 9..).unwrap_or(&mut []), map.area(), spread);
        job.run.window = marks::window(map);
        job.run.must_verify |= is_inflated || !heuristic.is_consistent();
        job.fuel -= 1;
        return Ok(());
    }
    let (marks, rest) = words.split_at_mut_checked(blocks).ok_or(Error::WorkspaceFull)?;
    let (costs, rest) = rest.split_at_mut_checked(blocks * 8).ok_or(Error::WorkspaceFull)?;
    let queue = job.run.buckets.split(rest).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &job.run.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, queue.body);
    }
    if job.run.window.is_growing() {
        job.clear_strip(marks.words, costs);
        return Ok(());
    }
    // Weighted A* keeps its bound without reopening, but could then miss a path within a limit.
    let reopens = !heuristic.is_consistent() || (is_inflated && job.query.cost_limit.is_some());
    Engine { job, heuristic, inflation, reopens, marks, costs, queue }.advance()
}

impl<T: Types, H: Heuristic> Engine<'_, '_, T, H> {
    fn advance(mut self) -> Result<(), Error> {
        let Some(&start) = self.job.query.starts().get(self.job.run.cursor) else {
            return self.search();
        };
        if !Interior::of(&self.job.run.window).contains(start) {
            marks::surround(&mut self.job.run.window, start);
        } else if let Some(Some(start)) = self.job.next_start() {
            self.job.run.level = self.estimate(start);
            self.offer(start, START, 0)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn estimate(&self, cell: Cell) -> u64 {
        let plain = self.job.estimate(self.heuristic, cell);
        if self.inflation == NOT_INFLATED {
            return plain;
        }
        ((plain.min(ESTIMATE_CAP) * u64::from(self.inflation)) >> 8).min(ESTIMATE_CAP)
    }

    /// Queues `cell` if `cost` is the best way to it so far.
    #[inline(always)]
    fn offer(&mut self, cell: Cell, mark: u32, cost: u32) -> Result<(), Error> {
        let (index, word) = (self.marks.index(cell), cost << 1 | 1);
        let Some(known) = self.costs.get_mut(index) else { return Ok(()) };
        if (*known != 0) & !precedes(word, *known) {
            return Ok(());
        }
        if (self.reopens || self.inflation != NOT_INFLATED) && self.marks.get(index) != 0 {
            if !self.reopens {
                return Ok(());
            }
            self.job.observer.reopened(cell);
        }
        *known = word;
        let entry = [cost.wrapping_add(self.estimate(cell) as u32), Tagged::new(cell, mark).0];
        let run = &mut *self.job.run;
        run.buckets.push(&mut self.queue, &mut run.peak, entry).ok_or(Error::WorkspaceFull)?;
        self.job.observer.opened(cell);
        Ok(())
    }

    #[inline(always)]
    fn relax(&mut self, cell: Cell, step: Direction, cost: u32) -> Result<(), Error> {
        let next = cell.moved(step, 1);
        match u32::from(weight_at(self.job.map, next)) {
            0 => Ok(()),
            weight => {
                self.offer(next, arrived(step), cost.wrapping_add(weight * Cost::step_ticks(step)))
            }
        }
    }

    fn search(&mut self) -> Result<(), Error> {
        let interior = Interior::of(&self.job.run.window);
        let (is_choosy, diagonal) = (self.job.is_choosy(), self.job.query.diagonal);
        while self.job.fuel > 0 {
            self.job.fuel -= 1;
            let run = &mut *self.job.run;
            let [key, node] = match run.buckets.pop(&mut self.queue, &mut run.peak) {
                Some(Popped::Entry(entry)) => entry,
                Some(Popped::Busy) => continue,
                Some(Popped::Empty) => return run.give_up(),
                None => return Err(Error::WorkspaceFull),
            };
            run.reach(key);
            let (cell, level) = (Tagged(node).cell(), run.level);
            let (index, cost) = (self.marks.index(cell), level.wrapping_sub(self.estimate(cell)));
            let is_stale = if self.reopens {
                self.costs.get(index) != Some(&((cost as u32) << 1 | 1))
            } else {
                self.marks.get(index) != 0
            };
            if is_stale {
                continue;
            }
            self.marks.set(index, Tagged(node).tag());
            let is_goal = self.job.query.is_goal(cell);
            if is_goal || is_choosy {
                let bound = if self.inflation == NOT_INFLATED { level } else { 0 };
                match self.job.judge((cell, 0), is_goal, cost, bound)? {
                    Verdict::Expand => {}
                    Verdict::Skip => continue,
                    Verdict::Stop => break,
                }
            }
            self.job.expand(cell);
            if diagonal == Diagonal::Never && !self.job.map.has_edge_walls() {
                for step in Direction::STRAIGHT {
                    self.relax(cell, step, cost as u32)?;
                }
            } else {
                for step in moves(self.job.map, cell, diagonal) {
                    self.relax(cell, step, cost as u32)?;
                }
            }
            if !interior.contains(cell) {
                marks::surround(&mut self.job.run.window, cell);
                break;
            }
        }
        Ok(())
    }
}
