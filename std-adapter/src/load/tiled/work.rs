//! The limit on the drawing that one map may ask for.

use crate::error::{Error, Result};

/// In the steps that `drawing::steps` counts: a few seconds.
const MAX_WORK: f64 = 3e8;

/// Counts the work of a map before it is done.
pub(super) struct Work(pub f64);

impl Work {
    pub fn add(&mut self, steps: f64) -> Result<()> {
        self.0 += steps;
        match self.0 <= MAX_WORK {
            true => Ok(()),
            false => {
                Err(Error::too_large("the layers and shapes are too many or too large to draw"))
            }
        }
    }
}
