//! Building a table in slices.

use super::{Map, MapError, Stamp};
use crate::{Budget, Progress};

/// A table that is filled from one map, in units of work. Each table's `begin` sets it up,
/// and its `step` and `new` are the two provided methods.
pub(crate) trait Table: Sized {
    type Error: From<MapError>;

    /// The map that the table is for.
    fn stamp(&self) -> Stamp;

    /// Whether work is left, or the error that ended it.
    fn progress(&self) -> Result<Progress, Self::Error>;

    /// Does at least one unit of work and at most `fuel`, and says how many. It is called only while
    /// some is left.
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: u32) -> u32;

    fn work(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Self::Error> {
        _ = self.progress()?;
        self.stamp().check(map)?;
        let mut fuel = budget.0;
        while fuel > 0 && matches!(self.progress(), Ok(Progress::Pending)) {
            fuel = fuel.saturating_sub(self.advance(map, fuel));
        }
        self.progress()
    }

    fn completed(mut self, map: &(impl Map + ?Sized)) -> Result<Self, Self::Error> {
        while self.work(map, Budget::MAX)?.is_pending() {}
        Ok(self)
    }
}
