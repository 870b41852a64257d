use super::{Algorithm, End, Goal, Path, PlannerIn, Query, Search};
use crate::storage::Maybe;
use crate::{Budget, Cell, Error, Map, Progress, Stats, Workspace};

/// A planner `P` with its algorithm `A`, which searches in slices. From [`PlannerIn::sliced`].
///
/// It holds the query, whose start and goal are of the types `S` and `G`, and borrows no map between
/// steps. A new one is all zero bytes if its algorithm is, so a `static` takes no flash.
///
/// ```
/// use waypost::prelude::*;
/// # fn feed_watchdog() {}
///
/// let map = grid!(64, 64);
/// let mut planner: Sliced<Planner<256>, Jps> = Planner::new().sliced(Jps);
/// planner.begin(&map, Query::new((0, 0), (60, 9)))?;
/// while planner.step(&map, Budget(200))?.is_pending() {
///     feed_watchdog();
/// }
/// assert_eq!(planner.path()?.cells().len(), 61);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sliced<P, A, S = Cell, G = Cell> {
    planner: P,
    algorithm: A,
    search: Maybe<Search<A, S, G>>,
}

impl<W: Workspace> PlannerIn<W> {
    /// This planner with an algorithm of its own, to search in slices.
    pub const fn sliced<A: Algorithm, S, G>(self, algorithm: A) -> Sliced<Self, A, S, G> {
        Sliced { planner: self, algorithm, search: Maybe::None }
    }
}

impl<W: Workspace, A: Algorithm + Clone, S: AsRef<[Cell]>, G: Goal> Sliced<PlannerIn<W>, A, S, G> {
    /// Searches to the end, as [`PlannerIn::find`] does.
    pub fn find(
        &mut self,
        map: &(impl Map + ?Sized),
        query: Query<impl End<S>, impl End<G>>,
    ) -> Result<Path<'_>, Error> {
        self.begin(map, query)?;
        while self.step(map, Budget::MAX)?.is_pending() {}
        self.path()
    }

    /// Checks a query and readies it for [`step`](Self::step), dropping any earlier search.
    ///
    /// # Errors
    /// Those of [`PlannerIn::find`] that need no search: an end that is off the map or blocked, and
    /// [`Error::Unsupported`].
    pub fn begin(
        &mut self,
        map: &(impl Map + ?Sized),
        query: Query<impl End<S>, impl End<G>>,
    ) -> Result<(), Error> {
        let search = self.planner.begin(map, self.algorithm.clone(), query.with_cells())?;
        self.search = Maybe::Some(search);
        Ok(())
    }

    /// Continues for about `budget` units of work. The result does not depend on how the work is
    /// sliced. Once the search has ended, every further step gives the same ending.
    ///
    /// # Errors
    /// Those of [`PlannerIn::find`], and [`Error::NoSearch`] if no search has begun. If `map` has been
    /// edited since [`begin`](Self::begin), the search ends in [`Error::MapChanged`]; to search on,
    /// wrap the algorithm in [`Live`](super::Live).
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.planner.step(map, self.search.get().ok_or(Error::NoSearch)?, budget)
    }

    /// Drops the current search or path.
    pub fn cancel(&mut self) {
        self.planner.cancel();
    }

    /// Whether a search has begun and not ended.
    pub const fn is_pending(&self) -> bool {
        self.planner.is_pending()
    }

    /// The path of the last search, on the map as it was searched, or the error that ended it.
    pub fn path(&self) -> Result<Path<'_>, Error> {
        self.planner.path()
    }

    /// What the last search has used; see [`PlannerIn::stats`].
    pub fn stats(&self) -> Stats {
        self.planner.stats()
    }

    /// The planner, for a search of another kind. That drops this one.
    pub const fn planner(&mut self) -> &mut PlannerIn<W> {
        &mut self.planner
    }

    /// Gives the planner back, and with it the storage.
    pub fn into_planner(self) -> PlannerIn<W> {
        self.planner
    }
}
