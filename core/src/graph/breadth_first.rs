//! The two searches that take nodes first in, first out.

use super::engine::{Advance, CLOSED, Engine, NO_SLOT, Outcome, Phase, UNPRICED};
use super::source::price;
use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Query};
use crate::Observer;
use crate::storage::store::Store;

/// The path with the fewest edges. Its cost is the sum along it, which is the least possible
/// only if all edges cost the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bfs;

/// The cheapest path, where edges may be negative.
///
/// It visits all that can be reached from the start, so that must be finite and fit in the
/// planner. A negative cycle anywhere in it is an error. An undirected negative edge is one.
///
/// ```
/// use waypost::graph::{BellmanFord, EdgeTable, Planner, Query};
///
/// let slopes = EdgeTable::directed(&[(0, 2, 1), (0, 1, 3), (1, 2, -5)]);
/// let mut planner = Planner::<u8, i16, 3>::new();
/// assert_eq!(planner.find(&slopes, BellmanFord, Query::new(0, 2)).unwrap().cost(), -2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BellmanFord;

impl<N: Node, C: Measure> Algorithm<N, C> for Bfs {}

impl<N: Node, C: Measure> Advance<N, C> for Bfs {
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
            Phase::Sweep { slot, best } => return engine.sweep(graph, query, slot, best, false),
            _ => match engine.dequeue() {
                Some(slot) => slot,
                None => return engine.exhausted(query.wants_all()),
            },
        };
        let (node, so_far) = engine.close(parent, observer)?;
        if query.is_goal(node) {
            return Ok(Some(parent));
        }
        engine.count_expansion();
        for edge in graph.edges(node) {
            let price = price(graph, &edge)?;
            let (slot, known) = engine.meet(graph, edge.to)?;
            match price.and_then(|price| so_far.checked_add(price)) {
                _ if known.place != UNPRICED => {}
                None => engine.overflowed = true,
                Some(cost) => {
                    engine.reroute(slot, parent, &edge, cost);
                    engine.enqueue(slot);
                    observer.opened(edge.to);
                }
            }
        }
        Ok(None)
    }
}

impl<N: Node, C: Measure> Algorithm<N, C> for BellmanFord {}

impl<N: Node, C: Measure> Advance<N, C> for BellmanFord {
    fn advance<S: Store>(
        &self,
        engine: &mut Engine<N, C, S>,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C> {
        let parent = match engine.phase {
            Phase::Seed => engine.seed(graph, query.start, observer)?,
            Phase::Sweep { slot, best } => return engine.sweep(graph, query, slot, best, true),
            Phase::Trace { slot, steps_left, underflowed } => {
                return engine.trace(slot, steps_left, underflowed);
            }
            Phase::Expand => match engine.dequeue() {
                Some(slot) => slot,
                None => return engine.sweep(graph, query, 0, None, true),
            },
        };
        let (node, so_far) = engine.close(parent, observer)?;
        engine.count_expansion();
        for edge in graph.edges(node) {
            let price = price(graph, &edge)?;
            let (slot, known) = engine.meet(graph, edge.to)?;
            let Some(price) = price else { continue };
            match so_far.checked_add(price) {
                Some(cost) if known.place == UNPRICED || cost < known.cost => {
                    engine.reroute(slot, parent, &edge, cost);
                    if let CLOSED | UNPRICED = known.place {
                        engine.enqueue(slot);
                    }
                    match known.place {
                        CLOSED => observer.reopened(edge.to),
                        _ => observer.opened(edge.to),
                    }
                }
                // The search cannot go on, but a cycle is the better diagnosis if there is one.
                None if price < C::ZERO => {
                    engine.reroute(slot, parent, &edge, so_far);
                    engine.start_trace(slot, true);
                    return Ok(None);
                }
                _ => {}
            }
        }
        // A look costs at most a step for each node, so this at most doubles the work, and it
        // finds most cycles long before the textbook's n rounds are over.
        engine.since_trace += 1;
        if engine.since_trace >= engine.records.len() {
            engine.start_trace(parent, false);
        }
        Ok(None)
    }
}

impl<N: Node, C: Measure, S: Store> Engine<N, C, S> {
    #[inline(always)]
    fn enqueue(&mut self, slot: u32) {
        match self.front {
            NO_SLOT => self.front = slot,
            _ => self.set_place(self.back, slot),
        }
        self.set_place(slot, NO_SLOT);
        self.back = slot;
    }

    #[inline(always)]
    fn dequeue(&mut self) -> Option<u32> {
        let slot = self.front;
        self.front = self.records.get(slot)?.1.place;
        Some(slot)
    }

    fn start_trace(&mut self, slot: u32, underflowed: bool) {
        self.since_trace = 0;
        self.phase = Phase::Trace { slot, steps_left: self.records.len(), underflowed };
    }

    /// Steps to the parent. After as many steps as there are nodes, it must be on a cycle, and
    /// a cycle of parents is always negative.
    fn trace(&mut self, slot: u32, steps_left: u32, underflowed: bool) -> Outcome<N, C> {
        let (node, record) = self.record(slot)?;
        self.phase = match (record.parent, steps_left.checked_sub(1)) {
            (NO_SLOT, _) if underflowed => return Err(Error::Overflow),
            (NO_SLOT, _) => Phase::Expand,
            (slot, Some(steps_left)) => Phase::Trace { slot, steps_left, underflowed },
            (_, None) => {
                self.cycle = slot;
                return Err(Error::NegativeCycle { node });
            }
        };
        Ok(None)
    }
}
