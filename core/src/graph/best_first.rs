//! Dijkstra's algorithm and A*.
//!
//! The graph's planner has one loop for all four algorithms, so this gives it one expansion at a time.

use super::engine::{Advance, CLOSED, Engine, Outcome, Phase, UNPRICED, placer};
use super::measure::is_nan;
use super::reading::{is_closed, price};
use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Query};
use crate::Observer;
use crate::storage::indexed_heap::Ranked;
use crate::storage::store::Store;

/// The cheapest path, where no edge is negative.
///
/// A negative edge is an error when the search meets it. The search ends at its goal, so it
/// cannot know of one that lies further out: use [`BellmanFord`](super::BellmanFord) on any
/// graph that may have them.
///
/// ```
/// use waypost::graph::{Dijkstra, EdgeTable, Planner, Query};
///
/// let roads = EdgeTable::directed(&[(0, 1, 2), (1, 2, 2), (0, 2, 9)]);
/// let mut planner = Planner::<u8, u8, 3>::new();
/// assert!(planner.find(&roads, Dijkstra, Query::new(0, 2))?.nodes().eq([0, 1, 2]));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dijkstra;

/// [`Dijkstra`], led towards the goal by an estimate of the cost that remains.
///
/// ```
/// use waypost::graph::{AStar, Planner, Query};
///
/// let hops = |n: i32| [(n - 1, 2), (n + 1, 2), (n + 5, 5)];
/// let astar = AStar::with(|n: i32| n.abs_diff(19));
/// let mut planner = Planner::<i32, u32, 64>::new();
/// assert_eq!(planner.find(&hops, astar, Query::new(0, 19)).unwrap().cost(), 22);
/// ```
#[derive(Clone, Copy)]
pub struct AStar<H> {
    heuristic: H,
    reopen: bool,
}

format_as_name!(AStar[H][H]);

impl<H> AStar<H> {
    /// A* with a `heuristic` from a node to the cost of reaching a goal from it.
    ///
    /// If it never overestimates, the path is the cheapest. A negative estimate counts as zero.
    pub const fn with(heuristic: H) -> Self {
        Self { heuristic, reopen: true }
    }

    /// Whether a closed node is searched again when a cheaper way to it turns up. On by default.
    ///
    /// Off, no node is expanded twice, but the path is sure to be the cheapest only if the
    /// heuristic is consistent: along no edge does it fall by more than the edge's cost.
    /// Turn it off for a heuristic that overestimates, or the path may cost less than it says.
    #[must_use]
    pub const fn reopen(mut self, reopen: bool) -> Self {
        self.reopen = reopen;
        self
    }
}

impl<N: Node, C: Measure> Algorithm<N, C> for Dijkstra {}

impl<N: Node, C: Measure> Advance<N, C> for Dijkstra {
    #[inline(always)]
    fn advance<S: Store>(
        &self,
        engine: &mut Engine<N, C, S>,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C> {
        AStar::with(|_| C::ZERO).advance(engine, graph, query, observer)
    }
}

impl<N: Node, C: Measure, H: Fn(N) -> C> Algorithm<N, C> for AStar<H> {}

impl<N: Node, C: Measure, H: Fn(N) -> C> Advance<N, C> for AStar<H> {
    #[inline(always)]
    fn advance<S: Store>(
        &self,
        engine: &mut Engine<N, C, S>,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C> {
        let parent = match engine.phase {
            Phase::Seed => engine.seed(graph, query.start, observer)?,
            Phase::Scan { slot, best } => return engine.scan(graph, query, slot, best, false),
            _ => match engine.heap.first() {
                Some(slot) => slot,
                None => return engine.exhausted(query.wants_all()),
            },
        };
        let (node, so_far) = engine.close(parent, observer)?;
        if query.is_goal(node) {
            return Ok(Some(parent));
        }
        engine.count_expansion();
        // Fetching the first edge before the heap is mended lets the two overlap in the CPU.
        let mut edges = graph.edges(node);
        let mut next = edges.next();
        engine.heap.remove_first(placer(&mut engine.records));
        while let Some(edge) = next {
            next = edges.next();
            if is_closed(graph, &edge) {
                continue;
            }
            let price = price(graph, &edge)?;
            if let Some(cost) = price.filter(|&price| price < C::ZERO) {
                return Err(Error::NegativeEdge { from: node, to: edge.to, cost });
            }
            let (slot, known) = engine.meet(graph, edge.to)?;
            let Some(cost) = price.and_then(|price| so_far.checked_add(price)) else {
                engine.overflowed = true;
                continue;
            };
            let is_better = known.place == UNPRICED || cost < known.cost;
            if !is_better || (known.place == CLOSED && !self.reopen) {
                continue;
            }
            let Some(key) = self.rank(edge.to, cost)? else {
                engine.overflowed = true;
                continue;
            };
            engine.reroute(slot, parent, &edge, cost);
            // The heap favours the later of two equals, which is usually nearer the goal.
            let entry = Ranked { key, item: slot };
            let moved = placer(&mut engine.records);
            match known.place {
                CLOSED | UNPRICED => engine.heap.push(entry, moved).ok_or(Error::WorkspaceFull)?,
                place => engine.heap.lower(place, entry, moved),
            }
            match known.place {
                CLOSED => observer.reopened(edge.to),
                _ => observer.opened(edge.to),
            }
        }
        Ok(None)
    }
}

impl<H> AStar<H> {
    /// The least that a path through `node` can cost, or `None` if that is too high to hold.
    #[inline(always)]
    fn rank<N: Node, C: Measure>(&self, node: N, cost: C) -> Result<Option<C>, Error<N, C>>
    where
        H: Fn(N) -> C,
    {
        let estimate = (self.heuristic)(node);
        if is_nan(estimate) {
            return Err(Error::BadEstimate { node });
        }
        Ok(if estimate > C::ZERO { cost.checked_add(estimate) } else { Some(cost) })
    }
}
