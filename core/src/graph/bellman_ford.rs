//! The Bellman-Ford algorithm, with a queue of the nodes whose cost has fallen.

use super::engine::{Advance, CLOSED, Engine, NO_SLOT, Outcome, Phase, UNPRICED};
use super::reading::{cost_after, open_edges, price};
use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Query};
use crate::Observer;
use crate::storage::store::Store;

/// The cheapest path, where edges may be negative.
///
/// It visits all that can be reached from the start, so that must be finite and fit in the
/// planner. A negative cycle anywhere in it is an error. An undirected negative edge is one.
/// With floats, a loop that gains no more than rounding explains is not.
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

impl<N: Node, C: Measure> Algorithm<N, C> for BellmanFord {}

impl<N: Node, C: Measure> Advance<N, C> for BellmanFord {
    fn advance<S: Store>(
        &self,
        engine: &mut Engine<N, C, S>,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C> {
        let (parent, resumed) = match engine.phase {
            Phase::Seed => (engine.seed(graph, query.start, observer)?, None),
            Phase::Expand => match engine.dequeue() {
                Some(slot) => (slot, None),
                None => return engine.audit(0, 0),
            },
            Phase::Doubt { .. } => return engine.follow_doubt(),
            Phase::Resume { parent, nth_edge, is_real } => (parent, Some((nth_edge, is_real))),
            Phase::Trace { slot, steps_left, underflowed } => {
                return engine.trace(slot, steps_left, underflowed);
            }
            Phase::Audit { first, slot } => return engine.audit(first, slot),
            Phase::Scan { slot, best } => return engine.scan(graph, query, slot, best, true),
        };
        if resumed.is_none() {
            engine.close(parent, observer)?;
            engine.count_expansion();
        }
        engine.phase = Phase::Expand;
        engine.relax_edges(graph, parent, resumed, observer)
    }
}

/// A sum of bounds on rounding. Should it overflow, it is large enough as it is.
fn plus<C: Measure>(bound: C, more: C) -> C {
    bound.checked_add(more).unwrap_or(bound)
}

/// Whether rounding of at most `bound` may be all that `new` gains on `old`.
fn is_within<C: Measure>(bound: C, new: C, old: C) -> bool {
    new.checked_add(bound).is_none_or(|raised| raised >= old)
}

impl<N: Node, C: Measure, S: Store> Engine<N, C, S> {
    /// `resumed` is an edge that was in doubt, and whether its gain counts whatever its size.
    fn relax_edges(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        parent: u32,
        resumed: Option<(u32, bool)>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C> {
        let (node, from) = self.record(parent)?;
        let first_edge = resumed.map_or(0, |(nth_edge, _)| nth_edge);
        for (nth_edge, edge) in (0..u32::MAX).zip(open_edges(graph, node)) {
            if nth_edge < first_edge {
                continue;
            }
            let price = price(graph, &edge)?;
            let (slot, known) = self.meet(graph, edge.to)?;
            let is_negative = price.is_some_and(|price| price < C::ZERO);
            self.met_negative_edge |= is_negative;
            let cost = match cost_after(graph, from.cost, &edge, price) {
                Some(cost) if known.place == UNPRICED || cost < known.cost => cost,
                // The search cannot go on, but a cycle is the better diagnosis if there is one.
                None if is_negative => {
                    self.reroute(slot, parent, &edge, from.cost);
                    self.start_trace(slot, true);
                    return Ok(None);
                }
                _ => continue,
            };
            let rounding = plus(cost.rounding_error(), from.cost.rounding_error());
            self.all_rounding = plus(self.all_rounding, rounding);
            match resumed.filter(|_| nth_edge == first_edge) {
                Some((_, false)) if is_within(self.loop_rounding, cost, known.cost) => continue,
                None if self.met_negative_edge
                    && known.place != UNPRICED
                    && is_within(self.all_rounding, cost, known.cost) =>
                {
                    let steps_left = self.records.len();
                    self.phase =
                        Phase::Doubt { parent, nth_edge, target: slot, slot: parent, steps_left };
                    self.loop_rounding = cost.rounding_error();
                    return Ok(None);
                }
                _ => {}
            }
            self.reroute(slot, parent, &edge, cost);
            if let CLOSED | UNPRICED = known.place {
                self.enqueue(slot);
            }
            match known.place {
                CLOSED => observer.reopened(edge.to),
                _ => observer.opened(edge.to),
            }
        }
        // A look costs at most a step for each node, so this at most doubles the work, and it
        // finds most cycles long before the textbook's n rounds are over.
        self.since_trace += 1;
        if self.since_trace >= self.records.len() {
            self.start_trace(parent, false);
        }
        Ok(None)
    }

    /// Steps to the parent. A gain that closes no loop is real, however small.
    fn follow_doubt(&mut self) -> Outcome<N, C> {
        let Phase::Doubt { parent, nth_edge, target, slot, steps_left } = self.phase else {
            return Ok(None);
        };
        let (_, record) = self.record(slot)?;
        self.loop_rounding = plus(self.loop_rounding, record.cost.rounding_error());
        self.phase = match steps_left.checked_sub(1) {
            Some(steps_left) if slot != target && record.parent != NO_SLOT => {
                Phase::Doubt { parent, nth_edge, target, slot: record.parent, steps_left }
            }
            _ => Phase::Resume { parent, nth_edge, is_real: slot != target },
        };
        Ok(None)
    }

    /// Steps to the parent, and marks the way with `first`. The queue can run empty with a cycle
    /// among the parents if a type rounds and does not say so.
    fn audit(&mut self, first: u32, slot: u32) -> Outcome<N, C> {
        self.phase = match self.records.get(slot).copied() {
            _ if !self.met_negative_edge || first >= self.records.len() => {
                Phase::Scan { slot: 0, best: None }
            }
            Some((node, record)) if record.place == first => {
                self.cycle = slot;
                return Err(Error::NegativeCycle { node });
            }
            Some((_, record)) if record.place == CLOSED => {
                self.set_place(slot, first);
                Phase::Audit { first, slot: record.parent }
            }
            _ => Phase::Audit { first: first + 1, slot: first + 1 },
        };
        Ok(None)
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
