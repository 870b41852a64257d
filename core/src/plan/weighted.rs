//! A* with a cost for each cell: for weighted maps, inconsistent heuristics and weighted A*.
//!
//! ```text
//! | marks | bids | bucket queue |
//! ```
//!
//! A cell's bid is zero until it is reached, and then the low 31 bits of the best cost so far above
//! a set bit. A queue entry is a key, a tagged cell and the low 32 bits of its cost.

use super::job::{ESTIMATE_CAP, Job, Phase, Tagged, Types, Verdict};
use super::marks::{self, Interior, Marks, START, arrived};
use super::{Error, Heuristic};
use crate::grid::{Moves, moves, weight_at};
use crate::storage::buckets::{Buckets, Parts};
use crate::storage::heap::precedes;
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// The inflation, in 256ths, that leaves estimates as they are.
pub(crate) const NOT_INFLATED: u32 = 256;

pub(crate) const fn fixed_words(width: u16, height: u16) -> usize {
    marks::blocks(width, height) * 9 + Buckets::fixed_words(width as usize * height as usize)
}

const fn bid(cost: u32) -> u32 {
    cost << 1 | 1
}

/// With `PLAIN` there are four neighbours, no edge walls and no reason to look at a closed cell
/// again. Entering a cell then costs the same from every side, so bids leave that last step out and
/// can be compared without reading the map.
struct Engine<'a, 'j, T: Types, H, const PLAIN: bool> {
    job: &'a mut Job<'j, T>,
    heuristic: &'a H,
    inflation: u32,
    marks: Marks<'a>,
    bids: &'a mut [u32],
    queue: Parts<'a>,
}

#[inline(always)]
pub(crate) fn advance<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    inflation: u32,
) -> Result<(), Error> {
    let is_exact = inflation == NOT_INFLATED && heuristic.is_consistent();
    job.run.must_verify |= !is_exact;
    if is_exact && job.query.diagonal == Diagonal::Never && !job.map.has_edge_walls() {
        job.isolated(
            words,
            #[inline(always)]
            move |job, words| advance_as::<T, true>(job, words, heuristic, NOT_INFLATED),
        )
    } else {
        job.isolated(
            words,
            #[inline(always)]
            move |job, words| advance_as::<T, false>(job, words, heuristic, inflation),
        )
    }
}

#[inline(always)]
fn advance_as<T: Types, const PLAIN: bool>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    inflation: u32,
) -> Result<(), Error> {
    let map = job.run.map;
    let blocks = marks::blocks(map.width, map.height);
    if job.run.phase == Phase::Fresh {
        job.lay_out(words, fixed_words(map.width, map.height))?;
        let longest = if PLAIN { Cost::STRAIGHT_TICKS } else { Cost::DIAGONAL_TICKS };
        let spread = (u32::from(job.map.max_weight()) + u32::from(job.map.min_weight())) * longest;
        job.run.buckets.reset(words.get_mut(blocks * 9..).unwrap_or(&mut []), map.area(), spread);
        job.run.window = marks::window(map);
        job.fuel -= 1;
        return Ok(());
    }
    let (marks, rest) = words.split_at_mut_checked(blocks).ok_or(Error::WorkspaceFull)?;
    let (bids, rest) = rest.split_at_mut_checked(blocks * 8).ok_or(Error::WorkspaceFull)?;
    let queue = job.run.buckets.split(rest).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &job.run.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, queue.body);
    }
    if job.run.window.is_growing() {
        job.clear_strip(marks.words, bids);
        return Ok(());
    }
    Engine::<T, _, PLAIN> { job, heuristic, inflation, marks, bids, queue }.advance()
}

impl<T: Types, H: Heuristic, const PLAIN: bool> Engine<'_, '_, T, H, PLAIN> {
    #[inline(always)]
    fn advance(mut self) -> Result<(), Error> {
        let Some(&start) = self.job.query.starts().get(self.job.run.cursor) else {
            return self.search();
        };
        if !Interior::of(&self.job.run.window).contains(start) {
            marks::surround(&mut self.job.run.window, start);
        } else if let Some(Some(start)) = self.job.next_start()
            && self.beats(self.marks.index(start), 0)
        {
            self.job.run.level = self.estimate(start);
            self.open(Tagged::new(start, START), start, 0, 0)?;
        }
        Ok(())
    }

    /// Whether a cheaper way to a closed cell is followed up. Weighted A* keeps its bound without,
    /// but could then miss a path within a limit.
    #[inline(always)]
    fn reopens(&self) -> bool {
        let is_limited = self.inflation != NOT_INFLATED && self.job.query.cost_limit.is_some();
        !PLAIN && (is_limited || !self.heuristic.is_consistent())
    }

    #[inline(always)]
    fn estimate(&self, cell: Cell) -> u64 {
        let rule = if PLAIN { Diagonal::Never } else { self.job.query.diagonal };
        let plain = self.job.estimate_under(rule, self.heuristic, cell);
        if self.inflation == NOT_INFLATED {
            return plain;
        }
        ((plain.min(ESTIMATE_CAP) * u64::from(self.inflation)) >> 8).min(ESTIMATE_CAP)
    }

    #[inline(always)]
    fn beats(&self, index: usize, cost: u32) -> bool {
        self.bids.get(index).is_some_and(|&known| (known == 0) | precedes(bid(cost), known))
    }

    #[inline(always)]
    fn open(&mut self, node: Tagged, cell: Cell, bid_cost: u32, cost: u32) -> Result<(), Error> {
        self.bids
            .get_mut(self.marks.index(cell))
            .into_iter()
            .for_each(|known| *known = bid(bid_cost));
        let entry = [cost.wrapping_add(self.estimate(cell) as u32), node.0, cost];
        let run = &mut *self.job.run;
        run.buckets.push(&mut self.queue, &mut run.peak, entry).ok_or(Error::WorkspaceFull)?;
        self.job.observer.opened(cell);
        Ok(())
    }

    /// The steps from `cell` that may improve on a bid.
    #[inline(always)]
    fn promising(&self, cell: Cell, index: usize, cost: u32) -> Moves {
        if !PLAIN {
            return moves(self.job.map, cell, self.job.query.diagonal);
        }
        // An index beyond the map's side is some other cell's, but then the weight is zero.
        let row = self.marks.index(Cell::new(0, 1));
        let beats = |index: usize, way: Direction| u8::from(self.beats(index, cost)) << way as u8;
        Moves(
            beats(index.wrapping_sub(row), Direction::North)
                | beats(index + 1, Direction::East)
                | beats(index + row, Direction::South)
                | beats(index.wrapping_sub(1), Direction::West),
        )
    }

    #[inline(always)]
    fn relax(&mut self, cell: Cell, step: Direction, cost: u32) -> Result<(), Error> {
        let next = cell.moved(step, 1);
        let (weight, index) = (u32::from(weight_at(self.job.map, next)), self.marks.index(next));
        let total = cost.wrapping_add(
            weight * if PLAIN { Cost::STRAIGHT_TICKS } else { Cost::step_ticks(step) },
        );
        if weight == 0 || (!PLAIN && !self.beats(index, total)) {
            return Ok(());
        }
        if (self.reopens() || self.inflation != NOT_INFLATED) && self.marks.get(index) != 0 {
            if !self.reopens() {
                return Ok(());
            }
            self.job.observer.reopened(next);
        }
        self.open(Tagged::new(next, arrived(step)), next, if PLAIN { cost } else { total }, total)
    }

    #[inline(always)]
    fn search(&mut self) -> Result<(), Error> {
        let (interior, is_choosy) = (Interior::of(&self.job.run.window), self.job.is_choosy());
        while self.job.fuel > 0 {
            self.job.fuel -= 1;
            let run = &mut *self.job.run;
            let Some([key, node, cost]) = run.buckets.pop(&mut self.queue) else {
                return run.give_up();
            };
            run.reach(key);
            let (cell, mark) = (Tagged(node).cell(), Tagged(node).tag());
            let index = self.marks.index(cell);
            if self.reopens() && self.bids.get(index) == Some(&bid(cost)) {
                self.marks.set(index, mark);
            } else if self.reopens() || !self.marks.set_if_clear(index, mark) {
                continue;
            }
            let is_goal = self.job.query.is_goal(cell);
            if is_goal || is_choosy {
                let level = self.job.run.level;
                let bound = if self.inflation == NOT_INFLATED { level } else { 0 };
                match self.job.judge(
                    (cell, 0),
                    is_goal,
                    level.wrapping_sub(self.estimate(cell)),
                    bound,
                )? {
                    Verdict::Expand => {}
                    Verdict::Skip => continue,
                    Verdict::Stop => break,
                }
            }
            self.job.expand(cell);
            for step in self.promising(cell, index, cost) {
                self.relax(cell, step, cost)?;
            }
            if !interior.contains(cell) {
                marks::surround(&mut self.job.run.window, cell);
                break;
            }
        }
        Ok(())
    }
}
