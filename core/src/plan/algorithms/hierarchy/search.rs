//! The stages of a search between two cells, and what they keep between steps.

use super::climb::{self, Entries, Meeting};
use super::link::{self, Ray};
use super::pairs::{Pair, Pairs};
use super::table::{CornerGraph, Counts};
use super::trace::{self, Trace};
use crate::Error;
use crate::grid::Stamp;
use crate::plan::engine::{Inputs, Job, Phase, State, open_steps};
use crate::{Cell, Cost, Diagonal};

const CLEARED_PER_UNIT: usize = 32;
const WALKED_PER_UNIT: u32 = 8;

#[derive(Clone, Copy)]
enum Stage {
    Choosing,
    /// The straight way is open up to this cell.
    Walking(Cell),
    /// So many words are cleared.
    Clearing(usize),
    Linking(Ray),
    Climbing(climb::Sweep),
    Tracing(Trace),
}

#[derive(Clone, Copy)]
pub struct Climb {
    stage: Stage,
    pairs: Pairs,
    pair: Pair,
    meeting: Meeting,
}

impl State for Climb {
    const NEW: Self = Self {
        stage: Stage::Choosing,
        pairs: Pairs::FIRST,
        pair: Pair::NONE,
        meeting: Meeting { cost: 0, entry: None, corner: 0 },
    };
}

pub(super) const fn fixed_words(counts: Counts) -> usize {
    Entries::words(counts.slots()) + counts.depth() + 1
}

pub(super) const fn most_work(counts: Counts, map: Stamp) -> u32 {
    let walking = (map.width as u64 + map.height as u64) / (WALKED_PER_UNIT as u64 / 2) + 4;
    let clearing = (Entries::words(counts.slots()) / CLEARED_PER_UNIT) as u64 + 2;
    let searching = 2 * link::most_work(counts) + climb::most_work(counts);
    let total = 2 + walking + clearing + searching + trace::most_work(counts, map);
    if total < u32::MAX as u64 { total as u32 } else { u32::MAX }
}

#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Climb,
    words: &mut [u32],
    table: &CornerGraph,
) -> Result<(), Error> {
    if job.run.is_fresh() {
        job.lay_out(words, fixed_words(table.counts))?;
    }
    // Each stage has a function of its own, so that their stack frames do not add up.
    macro_rules! apart {
        (|$job:ident, $state:ident, $words:ident| $work:expr) => {
            job.isolated(
                state,
                words,
                #[inline(always)]
                move |$job, $state, $words| $work,
            )
        };
    }
    while job.fuel.is_left() && matches!(job.run.phase, Phase::Searching | Phase::Tracing) {
        match state.stage {
            Stage::Choosing | Stage::Walking(_) | Stage::Clearing(_) => {
                apart!(|job, state, words| state.prepare(job, words, table))?;
            }
            Stage::Linking(_) => {
                apart!(|job, state, words| state.link(job, words, table)).ok_or(Error::Damaged)?;
            }
            Stage::Climbing(_) => {
                apart!(|job, state, words| state.climb(job, words, table)).ok_or(Error::Damaged)?;
            }
            Stage::Tracing(_) => apart!(|job, state, words| state.trace(job, words, table))?,
        }
    }
    Ok(())
}

impl Climb {
    #[inline(always)]
    fn prepare<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        words: &mut [u32],
        table: &CornerGraph,
    ) -> Result<(), Error> {
        while job.fuel.is_left() {
            match self.stage {
                Stage::Choosing => {
                    job.fuel.spend(1);
                    if let Some((pair, useless)) = self.pairs.next(job)? {
                        self.pair = pair;
                        self.meeting = Meeting { cost: useless, entry: None, corner: 0 };
                        self.stage = Stage::Walking(pair.ends[0]);
                    }
                }
                Stage::Walking(cell) => self.walk(job, table, cell),
                Stage::Clearing(done) => {
                    let most = (job.fuel.units() as usize).saturating_mul(CLEARED_PER_UNIT);
                    let (count, is_done) = Entries::clear(words, table.counts.slots(), done, most);
                    job.fuel.spend(count.div_ceil(CLEARED_PER_UNIT).max(1) as u32);
                    self.stage = match is_done {
                        true => Stage::Linking(Ray::first(self.pair.ends[0])),
                        false => Stage::Clearing(done + count),
                    };
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// Tries a piece of the way that takes its diagonal steps first. If that is blocked, a shortest
    /// path passes a corner.
    #[inline(always)]
    fn walk<T: Inputs>(&mut self, job: &mut Job<T>, table: &CornerGraph, cell: Cell) {
        let [from, to] = self.pair.ends;
        job.fuel.spend(1);
        if cell == to {
            self.meeting.cost = Cost::open_ticks(from, to, Diagonal::Strict);
            return self.finish(job, table, true);
        }
        let leg @ (direction, length) = trace::next_leg(cell, to, true);
        let count = open_steps(job.map, cell, leg);
        job.fuel.spend(count / WALKED_PER_UNIT);
        self.stage = match count < length.min(31) {
            true => Stage::Clearing(0),
            false => Stage::Walking(cell.moved(direction, count as u16)),
        };
    }

    #[inline(always)]
    fn link<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        words: &mut [u32],
        table: &CornerGraph,
    ) -> Option<()> {
        let Stage::Linking(ray) = self.stage else { return None };
        let entries = Entries::new(words, table.counts.slots())?;
        self.stage = match link::advance(job, ray, self.pair.ends, entries, table)? {
            Some(ray) => Stage::Linking(ray),
            None => Stage::Climbing(climb::Sweep::first(self.pair.ends, table.counts)),
        };
        Some(())
    }

    #[inline(always)]
    fn climb<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        words: &mut [u32],
        table: &CornerGraph,
    ) -> Option<()> {
        let Stage::Climbing(sweep) = self.stage else { return None };
        let entries = Entries::new(words, table.counts.slots())?;
        match climb::advance(job, sweep, self.pair.ends, &mut self.meeting, entries, table)? {
            Some(sweep) => self.stage = Stage::Climbing(sweep),
            None => self.finish(job, table, self.meeting.entry.is_some()),
        }
        Some(())
    }

    #[inline(always)]
    fn finish<T: Inputs>(&mut self, job: &mut Job<T>, table: &CornerGraph, is_found: bool) {
        self.stage = Stage::Choosing;
        if is_found && let Some(cost) = self.pairs.found(self.pair, self.meeting.cost) {
            job.run.arrive(self.pair.ends[1], cost.into());
            self.stage =
                Stage::Tracing(Trace::new(self.meeting, self.pair, &mut job.run.path, table));
        }
    }

    #[inline(always)]
    fn trace<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        words: &mut [u32],
        table: &CornerGraph,
    ) -> Result<(), Error> {
        let Stage::Tracing(mut trace) = self.stage else { return Err(Error::Damaged) };
        let result = trace.advance(job, self.pair, words, table);
        self.stage = Stage::Tracing(trace);
        result
    }
}
