//! Counting the builder's work, to show progress and to give up on a map that does not suit.

use crate::error::{Error, Result};
use std::ops::Range;

/// A step is a look at one edge, and a billion take a few seconds. Among small obstacles the work grows
/// fastest and a table gains least, so there the builder gives up sooner.
const MOST_STEPS: u64 = 6_000_000_000;
const MOST_STEPS_IF_SCATTERED: u64 = 800_000_000;

pub(super) fn unsuited(corners: usize) -> Error {
    Error::too_large(format!(
        "this map does not suit a hierarchy: its walls have {corners} corners, which is too many. \
         Search it with auto or A*, which are fast among scattered obstacles, or merge small \
         obstacles, as a radius or larger cells do"
    ))
}

pub(super) struct Effort<'a> {
    steps_left: u64,
    corners: usize,
    progress: &'a mut dyn FnMut(f32),
    percent: usize,
}

impl<'a> Effort<'a> {
    pub fn new(corners: usize, is_scattered: bool, progress: &'a mut dyn FnMut(f32)) -> Self {
        let steps_left = if is_scattered { MOST_STEPS_IF_SCATTERED } else { MOST_STEPS };
        Self { steps_left, corners, progress, percent: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps_left =
            self.steps_left.checked_sub(steps as u64).ok_or_else(|| unsuited(self.corners))?;
        Ok(())
    }

    /// Says that `done` of the `total` parts of a stage are done. The stage covers these `percents`.
    pub fn reach(&mut self, percents: Range<usize>, done: usize, total: usize) {
        let percent = percents.start + percents.len() * done / total.max(1);
        if percent > self.percent {
            self.percent = percent;
            (self.progress)(percent as f32 / 100.0);
        }
    }
}
