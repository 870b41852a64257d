//! The state that every search has, whatever its algorithm.

use crate::grid::{Stamp, grid_words};
use crate::plan::aim::Aim;
use crate::plan::path::{PackedPath, Place};
use crate::plan::{Error, Goal};
use crate::{Cell, Cost};

/// A search goes through these in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Phase {
    /// There is no search, or it ended in [`Run::error`].
    Stopped,
    /// The goal is a wall, and the nearest free cell is being looked for.
    Aiming,
    /// The workspace has to be laid out.
    Fresh,
    /// The direct way is being tried. If that fails, the search is fresh again.
    Walking,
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
    /// Zero at a goal, and elsewhere one more than the squared distance to the nearest.
    gap: u32,
    pub cell: Cell,
}

impl Ending {
    const NO_GAP_YET: u32 = u32::MAX;

    #[inline]
    pub const fn is_partial(&self) -> bool {
        self.gap != 0
    }
}

/// A new one is all zero bytes, so a static planner lands in `.bss`.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
// The bytes come first, because a Cortex-M0 reaches only the first 32 in one instruction.
#[repr(C)]
pub struct Run {
    pub(crate) phase: Phase,
    pub(crate) error: Error,
    /// Whether the map may have been edited unseen, or the path may be cheaper than its key.
    pub(crate) must_verify: bool,
    /// Whether the search goes on while the map is edited.
    pub(crate) expects_edits: bool,
    /// Whether it does so on a copy of the map's bitmap, at the end of the workspace.
    pub(crate) has_copy: bool,
    /// Whether, in such a search, the map has ever had weights.
    pub(crate) has_had_weights: bool,
    /// Whether some start is a wall that the query lets a path leave.
    pub(crate) starts_in_wall: bool,
    /// Whether weighted A* has given way to plain A*.
    pub(crate) is_deflated: bool,
    /// How many more direct ways may be tried: one beginning with each of the two directions. An
    /// algorithm that gives way to a plainer one sets it to zero too.
    pub(crate) direct_tries: u8,
    /// The map's lowest weight when the search began. An edit that is undone may lower the map's
    /// own figure, and estimates must not change under a search.
    pub(crate) min_weight: u16,
    pub(crate) map: Stamp,
    pub(crate) starts_queued: usize,
    pub(crate) expanded: u32,
    /// Words before the open list, where the path also begins.
    pub(crate) fixed: usize,
    /// The most words in use after the fixed ones.
    pub(crate) peak: usize,
    /// The whole key of the node last taken from the open list, which may hold only its low bits.
    pub(crate) f: u64,
    pub(crate) ending: Ending,
    pub(crate) path: PackedPath,
    /// How far the path has been verified.
    pub(crate) verified: Place,
    /// What the verified steps cost, and anything that is not a step, such as turns.
    pub(crate) verified_cost: u64,
    pub(crate) aim: Aim,
}

impl Run {
    pub(crate) const NONE: Self = Self {
        phase: Phase::Stopped,
        error: Error::NoSearch,
        must_verify: false,
        expects_edits: false,
        has_copy: false,
        has_had_weights: false,
        starts_in_wall: false,
        is_deflated: false,
        direct_tries: 0,
        map: Stamp::NONE,
        aim: Aim::NONE,
        min_weight: 0,
        starts_queued: 0,
        expanded: 0,
        fixed: 0,
        peak: 0,
        f: 0,
        ending: Ending { cost: 0, gap: 0, cell: Cell::new(0, 0) },
        path: PackedPath::at(Cell::new(0, 0)),
        verified: Place::at(Cell::new(0, 0), 0),
        verified_cost: 0,
    };

    #[inline]
    pub(crate) fn is_fresh(&self) -> bool {
        self.phase == Phase::Fresh
    }

    #[inline]
    pub(crate) fn copy_words(&self) -> usize {
        if self.has_copy { grid_words(self.map.width, self.map.height) } else { 0 }
    }

    /// Begins searching, or begins again, with `fixed` words before the open list.
    #[inline(always)]
    pub(super) fn begin_searching(&mut self, fixed: usize) {
        self.phase = Phase::Searching;
        self.fixed = fixed;
        self.starts_queued = 0;
        self.f = 0;
        self.ending.gap = Ending::NO_GAP_YET;
    }

    /// Moves [`Run::f`] to the nearest number with these low bits.
    #[inline]
    pub(crate) fn follow_key(&mut self, key: u32) {
        self.f = self.f.wrapping_add_signed((key.wrapping_sub(self.f as u32) as i32).into());
    }

    /// Ends the search at a goal.
    pub(crate) fn arrive(&mut self, cell: Cell, cost: u64) {
        self.reach_goal(cell, cost);
        self.begin_tracing();
    }

    /// Makes a goal the best end so far, in a search that may still find a better one.
    #[inline]
    pub(crate) fn reach_goal(&mut self, cell: Cell, cost: u64) {
        self.ending = Ending { cost, gap: 0, cell };
    }

    #[inline]
    pub(crate) fn has_reached_goal(&self) -> bool {
        !self.ending.is_partial()
    }

    /// Ends the search at the cell that it aims at, which no path reaches more cheaply than at `cost`.
    #[inline]
    pub(crate) fn reach_aim(&mut self, cost: u64) {
        self.ending = Ending { cost, gap: self.aim.gap, cell: self.aim.cell };
    }

    /// Whether the best ending is as near the goal as a free cell can be.
    #[inline]
    pub(crate) fn is_as_near_as_can_be(&self) -> bool {
        self.ending.gap <= self.aim.gap
    }

    /// Whether no path of at least [`Run::f`] can beat the best goal so far, or keep to the `limit`.
    #[inline]
    pub(crate) fn is_settled(&self, limit: Option<Cost>) -> bool {
        self.has_reached_goal() && self.f >= self.ending.cost
            || limit.is_some_and(|limit| self.f > limit.0)
    }

    /// Ends a search that has run out of cells, at the nearest one if that was asked for.
    pub(crate) fn give_up(&mut self) -> Result<(), Error> {
        if self.ending.gap == Ending::NO_GAP_YET {
            return Err(Error::Unreachable);
        }
        self.begin_tracing();
        Ok(())
    }

    pub(super) fn begin_tracing(&mut self) {
        debug_assert!(self.phase == Phase::Searching && self.ending.gap != Ending::NO_GAP_YET);
        self.phase = Phase::Tracing;
        self.path = PackedPath::at(self.ending.cell);
        self.verified_cost = 0;
    }

    /// Makes `cell` the end of a partial path if it is the best so far, and says whether it is.
    #[inline(never)]
    pub(crate) fn consider(&mut self, goal: &impl Goal, cell: Cell, cost: u64) -> bool {
        let mut is_best = false;
        for &goal in goal.cells() {
            let gap = cell.distance_squared(goal) + 1;
            if (gap, cost) < (self.ending.gap, self.ending.cost) {
                self.ending = Ending { cost, gap, cell };
                is_best = true;
            }
        }
        is_best
    }
}
