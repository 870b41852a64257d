use super::engine::{Engine, NO_SLOT, Record};
use super::reading::{check_ends, keys};
use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Path, Query};
use crate::search::{Fuel, Ticket};
use crate::storage::fixed_store::Fixed;
use crate::storage::indexed_heap::Ranked;
use crate::storage::store::{List, Store};
use crate::{Budget, Observer, Progress, Stats};

/// Finds shortest paths over nodes `N` with costs `C`, in room for `NODES` nodes.
///
/// Only the nodes that a search meets take room, and the graph's node count always suffices.
/// A new planner is all zeros, so a `static` one takes no flash.
/// [`Sliced`](super::Sliced) searches a little at a time.
///
/// ```
/// use waypost::graph::{Dijkstra, Planner, Query};
///
/// let line = |n: u8| [(n.saturating_add(1), 10)];
/// let mut planner = Planner::<u8, u16, 32>::new();
/// assert_eq!(planner.find(&line, Dijkstra, Query::new(0, 20))?.cost(), 200);
/// # Ok::<(), waypost::Error>(())
/// ```
pub type Planner<N, C, const NODES: usize> = PlannerIn<N, C, Fixed<NODES>>;

/// A [`Planner`] in any [`Store`].
///
/// ```
/// use waypost::graph::store::Fixed;
/// use waypost::graph::{Dijkstra, EdgeTable, PlannerIn, Query};
///
/// let roads = EdgeTable::directed(&[(0, 1, 2), (1, 2, 2)]);
/// let mut planner = PlannerIn::<u8, u8, Fixed<3>>::new();
/// assert_eq!(planner.find(&roads, Dijkstra, Query::new(0, 2))?.cost(), 4);
/// # Ok::<(), waypost::Error>(())
/// ```
pub struct PlannerIn<N, C, S: Store> {
    engine: Engine<N, C, S>,
    state: State<N, C>,
    /// That of the one [`Search`] which may be continued.
    ticket: Ticket,
    revision: u32,
}

impl<N: Copy, C: Copy, S: Store<Index: Clone>> Clone for PlannerIn<N, C, S> {
    fn clone(&self) -> Self {
        Self { engine: self.engine.clone(), ..*self }
    }
}

/// The explicit tag keeps a new planner all zeros.
#[derive(Clone, Copy)]
#[repr(u8)]
enum State<N, C> {
    Idle,
    Running,
    Found { end: u32, reached_all: bool },
    Failed(Error<N, C>),
}

/// A search in progress. It borrows neither the planner nor the graph, and only the planner that
/// began it will continue it.
#[derive(Clone, Copy)]
#[must_use = "nothing is searched until `step` is called"]
pub struct Search<N, A, T = ()> {
    algorithm: A,
    query: Query<N, T>,
    ticket: Ticket,
}

format_as_name!(PlannerIn [N, C, S: Store] [N, C, S]);
format_as_name!(Search [N, A, T] [N, A, T]);

impl<N: Node, C: Measure, S: Store> Default for PlannerIn<N, C, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N: Node, C: Measure, S: Store> PlannerIn<N, C, S> {
    /// What each node of a fixed planner's capacity takes: a record, a queue entry and two
    /// words of index. [`Stats::peak_bytes`] over this is the smallest capacity that passes.
    pub const BYTES_PER_NODE: usize =
        size_of::<(N, Record<C>)>() + size_of::<Ranked<C>>() + size_of::<[u32; 2]>();

    /// A planner that has not searched yet.
    pub const fn new() -> Self {
        Self { engine: Engine::EMPTY, state: State::Idle, ticket: Ticket::NONE, revision: 0 }
    }

    /// Searches to the end.
    ///
    /// # Errors
    /// | Error | When |
    /// |---|---|
    /// | [`Error::StartOffMap`], [`Error::GoalOffMap`], [`Error::StartBlocked`], [`Error::GoalBlocked`] | The graph says so of an end |
    /// | [`Error::Unreachable`] | No path leads to a goal |
    /// | [`Error::WorkspaceFull`] | The search met more nodes than the planner holds |
    /// | [`Error::Overflow`] | The answer depends on a cost that `C` cannot hold |
    /// | [`Error::NegativeEdge`], [`Error::NegativeCycle`], [`Error::NotANumber`], [`Error::BadEstimate`] | The algorithm cannot use a cost or an estimate |
    pub fn find(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        algorithm: impl Algorithm<N, C>,
        query: Query<N, impl GoalTest<N>>,
    ) -> Result<Path<'_, N, C>, Error<N, C>> {
        self.find_observed(graph, algorithm, query, &mut ())
    }

    /// [`find`](Self::find), telling `observer` what happens.
    pub fn find_observed(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        algorithm: impl Algorithm<N, C>,
        query: Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Result<Path<'_, N, C>, Error<N, C>> {
        let search = self.begin(graph, algorithm, query)?;
        while self.step_observed(graph, &search, Budget::MAX, observer)?.is_pending() {}
        self.path()
    }

    /// Drops any earlier search and sets up a new one for [`step`](Self::step). This is for a planner
    /// that several algorithms share; with one, [`Sliced`](super::Sliced) is simpler.
    pub fn begin<A: Algorithm<N, C>, T: GoalTest<N>>(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        algorithm: A,
        query: Query<N, T>,
    ) -> Result<Search<N, A, T>, Error<N, C>> {
        self.cancel();
        self.engine.reset();
        self.revision = graph.revision();
        check_ends(graph, Some(query.start), query.goal)?;
        self.state = State::Running;
        self.ticket = Ticket::new();
        Ok(Search { algorithm, query, ticket: self.ticket })
    }

    /// Goes on for at most `budget` units, each of which reads the edges of at most one node.
    /// Once the search is over, it repeats how it ended.
    pub fn step(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        search: &Search<N, impl Algorithm<N, C>, impl GoalTest<N>>,
        budget: Budget,
    ) -> Result<Progress, Error<N, C>> {
        self.step_observed(graph, search, budget, &mut ())
    }

    /// [`step`](Self::step), telling `observer` what happens.
    pub fn step_observed(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        search: &Search<N, impl Algorithm<N, C>, impl GoalTest<N>>,
        budget: Budget,
        observer: &mut impl Observer<N>,
    ) -> Result<Progress, Error<N, C>> {
        match self.state {
            _ if search.ticket != self.ticket => return Err(Error::NoSearch),
            State::Idle => return Err(Error::NoSearch),
            State::Found { .. } => return Ok(Progress::Found),
            State::Failed(error) => return Err(error),
            State::Running => {}
        }
        let mut outcome = self.check_revision(graph).map(|()| None);
        let mut fuel = Fuel::new(budget);
        while matches!(outcome, Ok(None)) && fuel.take_unit() {
            outcome = search.algorithm.advance(&mut self.engine, graph, &search.query, observer);
        }
        let spent = fuel.spent_since(Fuel::new(budget));
        self.engine.stats.work = self.engine.stats.work.saturating_add(spent);
        let Some(ending) = outcome.transpose() else { return Ok(Progress::Pending) };
        let reached_all = search.query.wants_all();
        self.state = ending.map_or_else(State::Failed, |end| State::Found { end, reached_all });
        if let (Ok(end), false) = (ending, reached_all) {
            observer.path_found(self.engine.record(end)?.0);
        }
        observer.finished(self.stats());
        ending.map(|_| Progress::Found)
    }

    /// Drops the current search or path.
    pub fn cancel(&mut self) {
        self.state = State::Idle;
        self.ticket = Ticket::NONE;
    }

    /// Whether a search has begun and not ended.
    pub const fn is_pending(&self) -> bool {
        matches!(self.state, State::Running)
    }

    /// The path that the last search found, or the error that ended it.
    pub fn path(&mut self) -> Result<Path<'_, N, C>, Error<N, C>> {
        match self.state {
            State::Found { end, .. } => self.follow_parents(end),
            State::Failed(error) => Err(error),
            State::Idle | State::Running => Err(Error::NoSearch),
        }
    }

    /// After a [`Query::all`], the path to `node`.
    pub fn path_to(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        node: N,
    ) -> Result<Path<'_, N, C>, Error<N, C>> {
        self.follow_parents(self.slot_of(graph, node)?)
    }

    /// After a [`Query::all`], the cost of reaching `node`.
    ///
    /// ```
    /// use waypost::graph::{Dijkstra, EdgeTable, Error, Planner, Query};
    ///
    /// let roads = EdgeTable::directed(&[(0, 1, 4), (1, 2, 3), (3, 0, 1)]);
    /// let mut planner = Planner::<u8, u8, 4>::new();
    /// planner.find(&roads, Dijkstra, Query::all(0))?;
    /// assert_eq!(planner.cost_to(&roads, 2), Ok(7));
    /// assert_eq!(planner.cost_to(&roads, 3), Err(Error::Unreachable));
    /// # Ok::<(), Error<u8, u8>>(())
    /// ```
    pub fn cost_to(&self, graph: &impl Graph<N, Cost = C>, node: N) -> Result<C, Error<N, C>> {
        Ok(self.engine.record(self.slot_of(graph, node)?)?.1.cost)
    }

    /// After a [`Query::all`], every node reached and its cost on the graph as it was searched, in
    /// the order they were met.
    pub fn costs(&self) -> Result<impl ExactSizeIterator<Item = (N, C)>, Error<N, C>> {
        self.check_reached_all()?;
        Ok(self.engine.records.entries().iter().map(|(node, record)| (*node, record.cost)))
    }

    /// After a search that ended in [`Error::NegativeCycle`], the nodes of the cycle, each once
    /// and in the order of travel. Otherwise nothing.
    pub fn negative_cycle(&mut self) -> impl Iterator<Item = N> {
        let cycle = match self.state {
            State::Failed(Error::NegativeCycle { .. }) => self.follow_parents(self.engine.cycle),
            _ => Err(Error::NoSearch),
        };
        cycle.ok().into_iter().flat_map(|path| path.nodes())
    }

    /// What the current or last search has used.
    pub fn stats(&self) -> Stats {
        let peak_bytes = self.engine.records.entries().len().saturating_mul(Self::BYTES_PER_NODE);
        Stats { peak_bytes, ..self.engine.stats }
    }

    fn check_revision(&self, graph: &impl Graph<N>) -> Result<(), Error<N, C>> {
        if graph.revision() == self.revision { Ok(()) } else { Err(Error::MapChanged) }
    }

    fn check_reached_all(&self) -> Result<(), Error<N, C>> {
        match self.state {
            State::Found { reached_all: true, .. } => Ok(()),
            State::Failed(error) => Err(error),
            _ => Err(Error::NoSearch),
        }
    }

    fn slot_of(&self, graph: &impl Graph<N>, node: N) -> Result<u32, Error<N, C>> {
        self.check_reached_all()?;
        self.check_revision(graph)?;
        check_ends(graph, None, Some(node))?;
        self.engine.records.find(node, keys(graph)).ok_or(Error::Unreachable)
    }

    /// Lists the slots from `end` back to the start, or once round a cycle. The search is over,
    /// so the heap's room is free for this.
    fn follow_parents(&mut self, end: u32) -> Result<Path<'_, N, C>, Error<N, C>> {
        let Engine { records, heap, .. } = &mut self.engine;
        heap.entries.truncate(0);
        let mut slot = end;
        while let Some((_, record)) = records.get(slot) {
            let entry = Ranked { key: record.cost, item: slot };
            heap.entries.push(entry).map_err(|_| Error::WorkspaceFull)?;
            slot = if record.parent == end { NO_SLOT } else { record.parent };
        }
        Path::new(records.entries(), heap.entries.items(), self.revision).ok_or(Error::NoSearch)
    }
}
