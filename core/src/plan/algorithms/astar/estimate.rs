//! The `h` that A* adds to `g`, and how far it can spread the keys of the open list.
//!
//! With one start and a consistent heuristic, all keys lie within two steps of each other, so their
//! low 32 bits order them. Otherwise they can be as far apart as the largest `h`.

use crate::plan::Heuristic;
use crate::plan::engine::{Inputs, Job, MOST_H, Phase};
use crate::{Cell, Diagonal};

/// The inflation, in 256ths, that leaves estimates as they are.
pub(super) const NOT_INFLATED: u32 = 256;

/// The largest `h` that keeps any keys close enough for 32 bits: about 225,000 steps of weight 1.
pub(super) const NARROW_LIMIT: u64 = 1 << 29;

/// The repeats that weighted A* may always make. Beyond them, a third of its expansions may be repeats.
const FREE_REPEATS: u32 = 32;

/// What estimates are multiplied by, in 256ths.
pub(super) trait Inflation: Copy {
    const MAY_INFLATE: bool;

    fn factor(self) -> u32;
}

impl Inflation for u32 {
    const MAY_INFLATE: bool = true;

    #[inline]
    fn factor(self) -> u32 {
        self
    }
}

/// [`NOT_INFLATED`], known at compile time.
#[derive(Clone, Copy)]
pub(super) struct NotInflated;

impl Inflation for NotInflated {
    const MAY_INFLATE: bool = false;

    #[inline]
    fn factor(self) -> u32 {
        NOT_INFLATED
    }
}

pub(super) struct Estimate<'a, H, I> {
    pub heuristic: &'a H,
    pub inflation: I,
}

impl<H, I: Copy> Clone for Estimate<'_, H, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, I: Copy> Copy for Estimate<'_, H, I> {}

impl<H: Heuristic, I: Inflation> Estimate<'_, H, I> {
    #[inline]
    pub fn is_inflated(self) -> bool {
        self.inflation.factor() != NOT_INFLATED
    }

    #[inline]
    pub fn is_consistent(self) -> bool {
        !self.is_inflated() && self.heuristic.is_consistent()
    }

    #[inline]
    pub fn keeps_keys_close<T: Inputs>(self, job: &Job<T>) -> bool {
        self.is_consistent() && job.has_one_first_key(self.heuristic)
    }

    /// Whether an `h` above [`NARROW_LIMIT`] calls for wide keys. A uniform map has no path that
    /// long unless it winds, so there `h` is only held to the limit.
    #[inline]
    pub fn may_widen<T: Inputs>(self, job: &Job<T>) -> bool {
        !self.keeps_keys_close(job) && !job.is_uniform()
    }

    /// Whether a cheaper way to a closed cell is followed up. Weighted A* keeps its bound without,
    /// but could then miss a path within a limit.
    #[inline]
    pub fn reopens<T: Inputs>(self, job: &Job<T>) -> bool {
        self.is_inflated() && job.query.cost_limit.is_some() || !self.heuristic.is_consistent()
    }

    /// Counts a cell that is expanded again, and says whether the search is to begin afresh as plain
    /// A*. An inflated estimate can reopen each cell many times, which soon costs more than it saves.
    #[inline]
    pub fn deflates_after_repeat<T: Inputs>(self, job: &mut Job<T>, repeats: &mut u32) -> bool {
        *repeats = repeats.saturating_add(1);
        let is_wasteful = self.is_inflated() && *repeats > FREE_REPEATS + job.run.expanded / 3;
        if is_wasteful {
            job.run.is_deflated = true;
            job.run.phase = Phase::Fresh;
        }
        is_wasteful
    }

    /// `h` for wide keys.
    #[inline]
    pub fn wide<T: Inputs>(self, job: &Job<T>, rule: Diagonal, cell: Cell) -> u64 {
        let h = job.h_under(rule, self.heuristic, cell).min(MOST_H);
        if self.is_inflated() { (h * u64::from(self.inflation.factor())) >> 8 } else { h }
    }

    /// `h` for keys of 32 bits.
    #[inline]
    pub fn narrow<T: Inputs>(self, job: &Job<T>, rule: Diagonal, cell: Cell) -> u64 {
        if self.keeps_keys_close(job) {
            job.h_under(rule, self.heuristic, cell)
        } else {
            self.wide(job, rule, cell).min(NARROW_LIMIT)
        }
    }
}
