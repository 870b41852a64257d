//! The state of a search, and what all algorithms do with it.

use super::marks::arrived;
use super::query::sealed::Goal as _;
use super::trail::Trail;
use super::{Error, Goal, Ground, Heuristic, Query, bfs, jps};
use crate::grid::{Stamp, is_free, step_cost};
use crate::storage::{buckets::Buckets, heap::Heap, lanes::Lanes, window::Window};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// Estimates are capped at this many ticks unless they are consistent and there is one start.
/// That keeps the keys in a queue close enough to compare by their low 32 bits.
pub(crate) const ESTIMATE_CAP: u64 = 1 << 29;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Phase {
    /// There is no search, or it ended in [`Run::error`].
    Stopped,
    /// The workspace has to be laid out.
    Fresh,
    Searching,
    /// The end is known and the path is being written.
    Tracing,
    /// The path is being checked against the map.
    Verifying,
    Done,
}

/// The best place to end so far.
#[derive(Clone, Copy)]
pub(crate) struct Ending {
    pub cost: u64,
    /// The squared distance to the nearest goal, or `u32::MAX` while there is no ending.
    pub miss: u32,
    pub cell: Cell,
    /// What the algorithm needs, besides the cell, to trace the path.
    pub link: u32,
}

/// All that is kept between steps. A new one is all zero bytes, so a static lands in `.bss`.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub phase: Phase,
    pub error: Error,
    /// Whether the map may have been edited unseen, or the path may be cheaper than its key.
    pub must_verify: bool,
    pub map: Stamp,
    /// How many starts have been queued, and later how many runs have been verified.
    pub cursor: usize,
    pub expanded: u32,
    /// Words before the queue, where the path also begins.
    pub fixed: usize,
    /// The most words in use after the fixed ones.
    pub peak: usize,
    /// The whole value of the key last taken from the queue, and later the cost verified so far.
    pub level: u64,
    pub heap: Heap,
    pub lanes: Lanes,
    pub buckets: Buckets,
    pub window: Window,
    pub ending: Ending,
    pub trail: Trail,
    /// The cell and the steps into its run that verifying has reached.
    pub verified: (Cell, u16),
    pub waves: bfs::Waves,
    pub jumps: jps::Jumps,
}

impl Run {
    pub const NONE: Self = Self {
        phase: Phase::Stopped,
        error: Error::NoSearch,
        must_verify: false,
        map: Stamp::NONE,
        cursor: 0,
        expanded: 0,
        fixed: 0,
        peak: 0,
        level: 0,
        heap: Heap::EMPTY,
        lanes: Lanes::NONE,
        buckets: Buckets::EMPTY,
        window: Window::new(0, 0),
        ending: Ending { cost: 0, miss: 0, cell: Cell::new(0, 0), link: 0 },
        trail: Trail::at(Cell::new(0, 0)),
        verified: (Cell::new(0, 0), 0),
        waves: bfs::Waves::NONE,
        jumps: jps::Jumps::NONE,
    };

    /// Follows the queue to a key that it has just given out.
    #[inline(always)]
    pub fn reach(&mut self, key: u32) {
        self.level =
            self.level.wrapping_add_signed((key.wrapping_sub(self.level as u32) as i32).into());
    }

    /// Ends the search at a goal.
    pub fn arrive(&mut self, cell: Cell, cost: u64, link: u32) {
        self.ending = Ending { cost, miss: 0, cell, link };
        self.begin_tracing();
    }

    /// Ends a search that has run out of cells, at the nearest one if that was asked for.
    pub fn give_up(&mut self) -> Result<(), Error> {
        if self.ending.miss == u32::MAX {
            return Err(Error::Unreachable);
        }
        self.begin_tracing();
        Ok(())
    }

    fn begin_tracing(&mut self) {
        (self.phase, self.trail) = (Phase::Tracing, Trail::at(self.ending.cell));
        self.level = 0;
    }

    /// Notes a cell where a partial path could end.
    #[inline(never)]
    pub fn consider(&mut self, goals: &[Cell], cell: Cell, cost: u64, link: u32) {
        for &goal in goals {
            // One more than the distance, so that only `arrive` gives a miss of zero.
            let miss = cell.distance_squared(goal) + 1;
            if (miss, cost) < (self.ending.miss, self.ending.cost) {
                self.ending = Ending { cost, miss, cell, link };
            }
        }
    }
}

pub(crate) fn check_unchanged(stamp: Stamp, map: &(impl Map + ?Sized)) -> Result<(), Error> {
    stamp.check(map).map_err(|_| Error::MapChanged)
}

/// The types of one search, gathered so that algorithms have a single type parameter.
pub trait Types {
    type Map: Map + ?Sized;
    type Start: AsRef<[Cell]>;
    type Goal: Goal;
    type Observer: Observer + ?Sized;
}

impl<M: Map + ?Sized, S: AsRef<[Cell]>, G: Goal, O: Observer + ?Sized> Types for (&M, S, G, &O) {
    type Map = M;
    type Start = S;
    type Goal = G;
    type Observer = O;
}

/// What one step works with, apart from the workspace.
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct Job<'a, T: Types> {
    pub(crate) map: &'a T::Map,
    pub(crate) query: &'a Query<T::Start, T::Goal>,
    pub(crate) observer: &'a mut T::Observer,
    pub(crate) run: &'a mut Run,
    /// Units of budget left. The last piece of work may take it a little below zero.
    pub(crate) fuel: i32,
}

/// What to do with a cell taken from the queue.
#[derive(PartialEq)]
pub(crate) enum Verdict {
    Expand,
    Skip,
    /// The search phase is over.
    Stop,
}

impl<T: Types> Job<'_, T> {
    /// Runs `work` in a function of its own that takes each reference as an argument. Only there
    /// does the compiler know that writing to the workspace leaves the rest alone, and so it can
    /// keep a loop's state in registers.
    #[inline(always)]
    pub(crate) fn isolated<R>(
        &mut self,
        words: &mut [u32],
        work: impl FnOnce(&mut Job<T>, &mut [u32]) -> R,
    ) -> R {
        #[inline(never)]
        fn call<T: Types, R>(
            map: &T::Map,
            query: &Query<T::Start, T::Goal>,
            observer: &mut T::Observer,
            run: &mut Run,
            fuel: i32,
            words: &mut [u32],
            work: impl FnOnce(&mut Job<T>, &mut [u32]) -> R,
        ) -> (R, i32) {
            let mut job = Job { map, query, observer, run, fuel };
            (work(&mut job, words), job.fuel)
        }
        // With few registers that only moves the state to the stack.
        #[inline(never)]
        fn call_plainly<J, R>(
            job: &mut J,
            words: &mut [u32],
            work: impl FnOnce(&mut J, &mut [u32]) -> R,
        ) -> R {
            work(job, words)
        }
        if !cfg!(target_pointer_width = "64") {
            return call_plainly(self, words, work);
        }
        let result;
        (result, self.fuel) =
            call(self.map, self.query, self.observer, self.run, self.fuel, words, work);
        result
    }

    /// Begins searching, with `fixed` words set aside before the queue.
    #[inline(always)]
    pub(crate) fn lay_out(&mut self, words: &[u32], fixed: usize) -> Result<(), Error> {
        let run = &mut *self.run;
        (run.phase, run.fixed, run.cursor, run.level) = (Phase::Searching, fixed, 0, 0);
        (run.heap, run.ending.miss) = (Heap::EMPTY, u32::MAX);
        self.observer.started();
        if fixed <= words.len() { Ok(()) } else { Err(Error::WorkspaceFull) }
    }

    /// Takes the next start off the list, for a unit of work. A blocked one gives `Some(None)`.
    #[inline(always)]
    pub(crate) fn next_start(&mut self) -> Option<Option<Cell>> {
        let start = *self.query.starts().get(self.run.cursor)?;
        self.run.cursor += 1;
        self.fuel -= 1;
        let is_only = self.query.starts().len() == 1;
        Some((is_only || is_free(self.map, start)).then_some(start))
    }

    /// The estimate from `cell` to the nearest goal, in ticks.
    #[inline(always)]
    pub(crate) fn estimate(&self, heuristic: &impl Heuristic, cell: Cell) -> u64 {
        self.estimate_under(self.query.diagonal, heuristic, cell)
    }

    /// The same, for a caller that knows the query's rule at compile time.
    #[inline(always)]
    pub(crate) fn estimate_under(
        &self,
        rule: Diagonal,
        heuristic: &impl Heuristic,
        cell: Cell,
    ) -> u64 {
        let ground = Ground::of(self.map, rule);
        let to = |goal: &Cell| heuristic.estimate(cell, *goal, ground).0;
        let nearest = match self.query.goals() {
            [only] => to(only),
            goals => goals.iter().map(to).min().unwrap_or(0),
        };
        let is_bounded = heuristic.is_consistent() && self.query.starts().len() == 1;
        if is_bounded { nearest } else { nearest.min(ESTIMATE_CAP) }
    }

    /// Whether cells need more than a goal test when they are taken from the queue.
    #[inline(always)]
    pub(crate) fn is_choosy(&self) -> bool {
        self.query.partial || self.query.cost_limit.is_some()
    }

    #[inline(always)]
    pub(crate) fn limit(&self) -> u64 {
        self.query.cost_limit.unwrap_or(Cost::MAX).0
    }

    /// Applies the goal, the cost limit and partial paths to a cell just taken from the queue.
    ///
    /// `bound` is a cost that no path still to be found is below.
    #[inline(always)]
    pub(crate) fn judge(
        &mut self,
        (cell, link): (Cell, u32),
        is_goal: bool,
        cost: u64,
        bound: u64,
    ) -> Result<Verdict, Error> {
        if bound > self.limit() && !self.query.partial {
            return Err(Error::Unreachable);
        }
        if cost > self.limit() {
            return Ok(Verdict::Skip);
        }
        if is_goal {
            self.observer.closed(cell);
            self.run.arrive(cell, cost, link);
            return Ok(Verdict::Stop);
        }
        if self.query.partial {
            self.run.consider(self.query.goal.cells(), cell, cost, link);
        }
        Ok(Verdict::Expand)
    }

    /// Counts and reports an expansion.
    #[inline(always)]
    pub(crate) fn expand(&mut self, cell: Cell) {
        self.run.expanded = self.run.expanded.wrapping_add(1);
        self.observer.closed(cell);
    }

    /// Adds up to `count` steps to the path, in `body`, which has `reserved` words at its end.
    #[inline(always)]
    pub(crate) fn lay(
        &mut self,
        body: &mut [u32],
        reserved: usize,
        (direction, count): (Direction, u32),
    ) -> Result<(), Error> {
        let room = body.len().saturating_sub(reserved);
        let added = self.run.trail.add(body.get_mut(..room).unwrap_or(&mut []), direction, count);
        self.run.peak = self.run.peak.max(self.run.trail.words() + reserved);
        self.fuel -= 1;
        added
    }

    /// Ends tracing. [`Run::level`] holds any cost that is not that of a step.
    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        let run = &mut *self.run;
        run.phase = if run.must_verify { Phase::Verifying } else { Phase::Done };
        (run.cursor, run.verified) = (0, (run.trail.start, 0));
    }

    /// Walks the path on today's map and adds up its cost.
    #[inline(always)]
    pub(crate) fn verify(&mut self, words: &[u32]) -> Result<(), Error> {
        let run = &mut *self.run;
        let body = words.get(run.fixed..).unwrap_or(&[]);
        while self.fuel > 0 {
            self.fuel -= 1;
            let (cell, done) = run.verified;
            let Some((direction, length)) = run.trail.run(body, run.cursor as u32) else {
                if run.level > run.ending.cost || !is_free(self.map, run.trail.start) {
                    return Err(Error::MapChanged);
                }
                (run.ending.cost, run.phase) = (run.level, Phase::Done);
                break;
            };
            let cost = step_cost(self.map, cell, direction, self.query.diagonal);
            run.level = run.level.wrapping_add(cost.ok_or(Error::MapChanged)?.0);
            let run_is_over = done + 1 >= length;
            run.verified = (cell.moved(direction, 1), if run_is_over { 0 } else { done + 1 });
            run.cursor += usize::from(run_is_over);
        }
        Ok(())
    }
}

/// A cell and four bits about it, in one word.
#[derive(Clone, Copy)]
pub(crate) struct Tagged(pub u32);

impl Tagged {
    #[inline(always)]
    pub const fn new(cell: Cell, tag: u32) -> Self {
        Self(cell.x as u32 | (cell.y as u32) << 14 | tag << 28)
    }

    #[inline(always)]
    pub const fn cell(self) -> Cell {
        Cell::new(self.0 as u16 & 0x3FFF, (self.0 >> 14) as u16 & 0x3FFF)
    }

    /// The next cell in `direction`, which must be on the map, tagged with that arrival.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "the table has an entry for every direction")]
    pub const fn stepped(self, direction: Direction) -> Self {
        const CHANGES: &[u32; 8] = &{
            let (mut changes, mut way) = ([0; 8], 0);
            while way < 8 {
                let (dx, dy) = Direction::ALL[way].offset();
                changes[way] = (arrived(Direction::ALL[way]) << 28)
                    .wrapping_add_signed(dx as i32 + ((dy as i32) << 14));
                way += 1;
            }
            changes
        };
        Self(self.untagged().wrapping_add(CHANGES[direction as usize]))
    }

    #[inline(always)]
    pub const fn untagged(self) -> u32 {
        self.0 << 4 >> 4
    }

    #[inline(always)]
    pub const fn tag(self) -> u32 {
        self.0 >> 28
    }
}
