//! Breadth-first search.

use super::engine::{Advance, Engine, Outcome, Phase, UNPRICED};
use super::reading::{cost_after, open_edges, price};
use super::{Algorithm, Error, GoalTest, Graph, Measure, Node, Query};
use crate::Observer;
use crate::storage::store::Store;

/// The path with the fewest edges. Its cost is the sum along it, which is the least possible
/// only if all edges cost the same. If that sum does not fit, the search ends in
/// [`Error::Overflow`] rather than take more edges.
///
/// ```
/// use waypost::graph::{Bfs, EdgeTable, Planner, Query};
///
/// let roads = EdgeTable::directed(&[(0, 1, 2), (1, 2, 2), (0, 2, 9)]);
/// let mut planner = Planner::<u8, u8, 3>::new();
/// assert!(planner.find(&roads, Bfs, Query::new(0, 2))?.nodes().eq([0, 2]));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bfs;

/// The parent of a node whose sum does not fit. It still takes its turn, which keeps depths true.
const OVERFLOWED: u32 = UNPRICED;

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
            _ => match engine.dequeue() {
                Some(slot) => slot,
                None if engine.overflowed => return Err(Error::Overflow),
                None => return engine.exhausted(query.wants_all()),
            },
        };
        // Nodes get their slots in order of depth.
        if parent >= engine.next_depth {
            if engine.overflowed {
                return Err(Error::Overflow);
            }
            engine.next_depth = engine.records.len();
        }
        let (node, so_far) = engine.close(parent, observer)?;
        let so_far = (engine.record(parent)?.1.parent != OVERFLOWED).then_some(so_far);
        match so_far {
            Some(_) if query.is_goal(node) => return Ok(Some(parent)),
            // Another goal at this depth may still have a sum.
            None => engine.overflowed |= query.wants_all() || query.is_goal(node),
            Some(_) => {}
        }
        engine.count_expansion();
        for edge in open_edges(graph, node) {
            let price = price(graph, &edge)?;
            let (slot, known) = engine.meet(graph, edge.to)?;
            let is_new = known.place == UNPRICED;
            if is_new || known.parent == OVERFLOWED && slot >= engine.next_depth {
                match so_far.and_then(|so_far| cost_after(graph, so_far, &edge, price)) {
                    Some(cost) => engine.reroute(slot, parent, &edge, cost),
                    None => engine.reroute(slot, OVERFLOWED, &edge, C::ZERO),
                }
            }
            if is_new {
                engine.enqueue(slot);
                observer.opened(edge.to);
            }
        }
        Ok(None)
    }
}
