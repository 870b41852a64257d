//! Building a table in slices.

use crate::grid::{Map, MapError, Stamp};
use crate::search::{Budget, Fuel, Progress};

/// A table that is filled from one map, in units of work. Each table's `reset` sets it up,
/// and its `step` and `new` are the two provided methods.
pub(crate) trait Fill: Sized {
    type Error: From<MapError>;

    /// The map that the table is for.
    fn stamp(&self) -> Stamp;

    /// Whether work is left, or the error that ended it.
    fn progress(&self) -> Result<Progress, Self::Error>;

    /// Does some work and pays for it. It is called only while both work and fuel are left.
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel);

    fn work(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Self::Error> {
        _ = self.progress()?;
        self.stamp().check(map)?;
        let mut fuel = Fuel::new(budget);
        while fuel.is_left() && matches!(self.progress(), Ok(Progress::Pending)) {
            self.advance(map, &mut fuel);
        }
        self.progress()
    }

    fn completed(mut self, map: &(impl Map + ?Sized)) -> Result<Self, Self::Error> {
        while self.work(map, Budget::MAX)?.is_pending() {}
        Ok(self)
    }
}
