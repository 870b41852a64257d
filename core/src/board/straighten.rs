//! Choosing the straightest among equal paths, once a search has found one of them.
//!
//! From the end backwards, it looks for the farthest spot of the path from which a straight line costs what
//! the path does, and makes that line the path. The distances that it tries grow until one fails, and are then halved.

use super::extent::Extent;
use super::line::Offset;
use super::{Board, Rule, Spot};
use crate::Map;
use crate::grid::MAX_SIDE;

const GROWTH: u16 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Stage {
    /// Going back along the path, to find the far end of a line.
    Climbing,
    Testing,
    Writing,
}

/// A spot of the path before the head, and how it lies from there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Anchor {
    spot: Spot,
    offset: Offset,
    steps: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Straightener {
    /// The path after this spot is finished.
    head: Spot,
    /// The farthest anchor that is known to serve, and the one that is being tried.
    good: Anchor,
    tried: Anchor,
    /// The steps of the nearest anchor that has failed, and of the one to try.
    bad: Option<u16>,
    wanted: u16,
    /// The steps after which that anchor's line was closed, and the spot that far along the good one's.
    closed_at: u32,
    corner: Spot,
    stage: Stage,
    /// How far the line has been walked: the spot, its cost, the steps, and those of the second kind.
    at: Spot,
    cost: u32,
    taken: u32,
    seconds: u32,
}

impl Straightener {
    /// It first tries the whole path, which on open ground is all that there is to do.
    pub const fn new(end: Spot) -> Self {
        Self::from(end, MAX_SIDE)
    }

    const fn from(head: Spot, wanted: u16) -> Self {
        let good = Anchor { spot: head, offset: Offset::ZERO, steps: 0 };
        Self {
            head,
            good,
            tried: good,
            bad: None,
            wanted,
            closed_at: u32::MAX,
            corner: head,
            stage: Stage::Climbing,
            at: head,
            cost: 0,
            taken: 0,
            seconds: 0,
        }
    }

    /// Does a unit of work, and says whether the whole path is done.
    pub fn advance(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
        words: &mut [u32],
    ) -> bool {
        if self.stage == Stage::Climbing {
            return self.climb(board, extent, words);
        }
        let walked = self.walk(board, extent, words);
        match (self.stage, walked) {
            (_, Some(false)) => {}
            (Stage::Writing, _) => *self = Self::from(self.corner, GROWTH),
            (_, Some(true)) => {
                // A climb that ended early has found the farthest anchor that could serve.
                self.bad = if self.tried.steps < self.wanted {
                    Some(self.tried.steps + 1)
                } else {
                    self.bad
                };
                self.good = self.tried;
                self.try_next(extent, words);
            }
            (_, None) => {
                self.bad = Some(self.tried.steps);
                // With free diagonals a path can lie far beyond the wall that it goes round. The next line begins
                // beside that wall, but far enough on that there are not too many.
                if board.lattice.has_free_diagonals() {
                    self.closed_at = self.taken.max(u32::from(self.tried.steps) / 8);
                }
                self.try_next(extent, words);
            }
        }
        false
    }

    fn climb(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
        words: &[u32],
    ) -> bool {
        let Anchor { spot, offset, steps } = self.tried;
        let parent = extent.parent(words, spot);
        let farther = parent.filter(|_| steps < self.wanted).and_then(|parent| {
            let offset = offset.plus(board.lattice.offset(extent.size, spot, parent)?, 1);
            // A path that has turned back is no line.
            (board.lattice.line(offset).length() > steps.into()).then_some(Anchor {
                spot: parent,
                offset,
                steps: steps + 1,
            })
        });
        match (farther, parent) {
            (Some(anchor), _) => self.tried = anchor,
            (None, None) if steps == 0 => return true,
            (None, Some(parent)) if steps == 0 => *self = Self::from(parent, GROWTH),
            (None, _) if steps == 1 => *self = Self::from(spot, GROWTH),
            (None, _) if steps == self.good.steps => self.begin_walk(Stage::Writing, extent, words),
            (None, _) => self.begin_walk(Stage::Testing, extent, words),
        }
        false
    }

    fn try_next(&mut self, extent: &Extent, words: &[u32]) {
        let good = self.good.steps;
        self.wanted = match self.bad {
            Some(bad) => (good.max(1) + bad) / 2,
            None => good.saturating_mul(GROWTH).min(MAX_SIDE),
        };
        self.tried = self.good;
        self.stage = Stage::Climbing;
        if self.wanted <= good {
            self.begin_walk(Stage::Writing, extent, words);
        }
    }

    fn begin_walk(&mut self, stage: Stage, extent: &Extent, words: &[u32]) {
        let cost = extent.cost(words, self.head).unwrap_or(0);
        *self = Self {
            stage,
            at: self.head,
            corner: self.good.spot,
            cost,
            taken: 0,
            seconds: 0,
            ..*self
        };
    }

    /// Takes a step back along the line, and says whether that was the last. `None` if the line is closed or dearer.
    fn walk(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
        words: &mut [u32],
    ) -> Option<bool> {
        let line = board.lattice.line(self.tried.offset);
        let (step, is_second) = line.step(self.taken, self.seconds);
        self.taken += 1;
        self.seconds += u32::from(is_second);
        let before = board.lattice.shifted(extent.size, self.at, step)?;
        let is_last = self.taken >= line.length();
        let cost = u64::from(self.cost).checked_sub(board.step_ticks(before, self.at)?)? as u32;
        // A closed spot has its true cost, and the anchor is one.
        let is_as_cheap = if extent.is_closed(words, before) {
            extent.cost(words, before) == Some(cost)
        } else {
            !is_last
        };
        if !is_as_cheap || !is_last && board.weight(before) == 0 {
            return None;
        }
        if self.stage == Stage::Writing {
            extent.set_parent(words, self.at, before);
            if self.taken == self.closed_at {
                self.corner = before;
            }
            if !is_last {
                // Should the board change unseen, the path must still lead somewhere.
                extent.set_cost(words, before, cost);
                extent.set_parent(words, before, self.good.spot);
            }
        }
        (self.at, self.cost) = (before, cost);
        Some(is_last)
    }
}
