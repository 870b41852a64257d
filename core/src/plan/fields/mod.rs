//! Tables with an entry for every cell, each filled by spreading over the map.

mod components;
mod field;
mod flood;
mod landmarks;
mod ripple;
mod sweep;

pub use components::Components;
pub use field::{Field, FieldQuery, field_words};
pub use flood::Flood;
pub use landmarks::{Landmarks, landmarks_words};
pub use ripple::Slot;

use super::Error;
use crate::grid::{contains, is_free};
use crate::{Cell, Map};

/// Checks the goals that a table spreads from, as a query would.
fn check_goals(map: &(impl Map + ?Sized), goals: &[Cell]) -> Result<(), Error> {
    if !goals.iter().all(|&goal| contains(map, goal)) {
        Err(Error::GoalOffMap)
    } else if !goals.is_empty() && !goals.iter().any(|&goal| is_free(map, goal)) {
        Err(Error::GoalBlocked)
    } else {
        Ok(())
    }
}
