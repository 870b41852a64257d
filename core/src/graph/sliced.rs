use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Path, PlannerIn, Query, Search};
use crate::storage::Maybe;
use crate::storage::store::Store;
use crate::{Budget, Progress, Stats};

/// A planner `P` with its algorithm `A`, which searches in slices. From [`PlannerIn::sliced`].
///
/// It holds the query, over nodes `N` and with the predicate `T`, and borrows nothing between steps.
///
/// ```
/// use waypost::Budget;
/// use waypost::graph::{Dijkstra, Planner, Query};
///
/// let line = |n: u8| [(n.saturating_add(1), 10)];
/// let mut planner = Planner::<u8, u16, 32>::new().sliced(Dijkstra);
/// planner.begin(&line, Query::new(0, 20))?;
/// while planner.step(&line, Budget(4))?.is_pending() {
///     // Feed the watchdog.
/// }
/// assert_eq!(planner.path()?.cost(), 200);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone)]
pub struct Sliced<P, A, N, T = ()> {
    planner: P,
    algorithm: A,
    search: Maybe<Search<N, A, T>>,
}

format_as_name!(Sliced [P, A, N, T] [P, A, N, T]);

impl<N: Node, C: Measure, S: Store> PlannerIn<N, C, S> {
    /// This planner with an algorithm of its own, to search in slices.
    pub const fn sliced<A: Algorithm<N, C>, T>(self, algorithm: A) -> Sliced<Self, A, N, T> {
        Sliced { planner: self, algorithm, search: Maybe::None }
    }
}

impl<N: Node, C: Measure, S: Store, A: Algorithm<N, C> + Clone, T: GoalTest<N>>
    Sliced<PlannerIn<N, C, S>, A, N, T>
{
    /// Searches to the end, as [`PlannerIn::find`] does.
    pub fn find(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        query: Query<N, T>,
    ) -> Result<Path<'_, N, C>, Error<N, C>> {
        self.begin(graph, query)?;
        while self.step(graph, Budget::MAX)?.is_pending() {}
        self.path()
    }

    /// Checks a query and readies it for [`step`](Self::step), dropping any earlier search.
    pub fn begin(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        query: Query<N, T>,
    ) -> Result<(), Error<N, C>> {
        self.search = Maybe::Some(self.planner.begin(graph, self.algorithm.clone(), query)?);
        Ok(())
    }

    /// Goes on for at most `budget` units, each of which reads the edges of at most one node.
    /// Once the search is over, it repeats how it ended.
    ///
    /// # Errors
    /// Those of [`PlannerIn::find`]; [`Error::MapChanged`] if the graph has been edited since
    /// [`begin`](Self::begin); and [`Error::NoSearch`] if no search has begun.
    pub fn step(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        budget: Budget,
    ) -> Result<Progress, Error<N, C>> {
        self.planner.step(graph, self.search.get().ok_or(Error::NoSearch)?, budget)
    }

    /// Drops the current search or path.
    pub fn cancel(&mut self) {
        self.planner.cancel();
    }

    /// Whether a search has begun and not ended.
    pub const fn is_pending(&self) -> bool {
        self.planner.is_pending()
    }

    /// The path that the last search found, or the error that ended it.
    pub fn path(&mut self) -> Result<Path<'_, N, C>, Error<N, C>> {
        self.planner.path()
    }

    /// What the current or last search has used.
    pub fn stats(&self) -> Stats {
        self.planner.stats()
    }

    /// The planner, for its other results or for a search of another kind. That drops this one.
    pub const fn planner(&mut self) -> &mut PlannerIn<N, C, S> {
        &mut self.planner
    }

    /// Gives the planner back.
    pub fn into_planner(self) -> PlannerIn<N, C, S> {
        self.planner
    }
}
