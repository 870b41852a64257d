//! What is connected to what. Costs play no part, except that an infinite one closes its edge.
//! Only a walker's node capacity is used.

use super::reading::{check_ends, keys, open_edges};
use super::{Error, Graph, Measure, Node, WalkerIn};
use crate::storage::keyed_list::KeyedList;
use crate::storage::store::Store;

/// The connected components of a graph, numbered from 0 in the order of their first nodes.
///
/// ```
/// use waypost::graph::{EdgeTable, Walker};
///
/// let ferries = EdgeTable::undirected(&[('a', 'b', 1u8), ('c', 'd', 1)]);
/// let mut walker = Walker::<_, _, 8, 8>::new();
/// let islands = walker.components(&ferries, ['a', 'b', 'c', 'd'])?;
/// assert_eq!((islands.count(), islands.label('d')), (2, Some(1)));
/// # Ok::<(), waypost::Error>(())
/// ```
pub struct Components<'a, N, G, S: Store> {
    labels: &'a KeyedList<N, u32, S>,
    graph: &'a G,
    count: usize,
}

impl<N, G, S: Store> Clone for Components<'_, N, G, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

format_as_name!(Components [N, G, S: Store] ['_, N, G, S]);

impl<N: Node, G: Graph<N>, S: Store> Components<'_, N, G, S> {
    /// The number of components.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The component that `node` is in.
    pub fn label(&self, node: N) -> Option<usize> {
        Some(self.labels.get(self.labels.find(node, keys(self.graph))?)?.1 as usize)
    }

    /// Every node with its component.
    pub fn iter(&self) -> impl Iterator<Item = (N, usize)> {
        self.labels.entries().iter().map(|&(node, label)| (node, label as usize))
    }
}

impl<N: Node, C: Measure, SN: Store, SE: Store> WalkerIn<N, C, SN, SE> {
    /// Whether any path leads from `start` to `goal`.
    pub fn is_reachable(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        start: N,
        goal: N,
    ) -> Result<bool, Error<N, C>> {
        check_ends(graph, Some(start), Some(goal))?;
        if start == goal {
            return Ok(true);
        }
        self.forget();
        self.meet(graph, start)?;
        // Nodes are kept in the order they were met, so the list is its own queue.
        let mut slot = 0;
        while let Some(&(node, _)) = self.seen.get(slot) {
            for edge in open_edges(graph, node) {
                if edge.to == goal {
                    return Ok(true);
                }
                self.meet(graph, edge.to)?;
            }
            slot += 1;
        }
        Ok(false)
    }

    /// Groups `nodes`, and all that can be reached from them, by whether edges join them.
    /// The direction of an edge does not matter. Walls and absent nodes are in no component.
    ///
    /// ```
    /// use waypost::graph::{EdgeTable, Walker};
    ///
    /// let wires = EdgeTable::directed(&[(0, 1, 1), (2, 1, 1), (3, 4, 1)]);
    /// let mut walker = Walker::<u8, u8, 6>::new();
    /// let nets = walker.components(&wires, 0..6)?;
    /// assert_eq!(nets.count(), 3);
    /// assert_eq!(nets.label(0), nets.label(2));
    /// # Ok::<(), waypost::graph::Error<u8, u8>>(())
    /// ```
    pub fn components<'a, G: Graph<N, Cost = C>>(
        &'a mut self,
        graph: &'a G,
        nodes: impl IntoIterator<Item = N>,
    ) -> Result<Components<'a, N, G, SN>, Error<N, C>> {
        self.forget();
        for node in nodes {
            if graph.contains(node) && !graph.is_blocked(node) {
                self.meet(graph, node)?;
            }
        }
        // A union-find in which each slot points to itself or to an earlier one.
        let mut slot = 0;
        while let Some(&(node, _)) = self.seen.get(slot) {
            for edge in open_edges(graph, node) {
                let other = self.meet(graph, edge.to)?;
                let ours = self.root(slot);
                let theirs = self.root(other);
                self.point(ours.max(theirs), ours.min(theirs));
            }
            slot += 1;
        }
        // Earlier slots already hold their label in place of a pointer.
        let mut count = 0;
        for slot in 0..self.seen.len() {
            let above = self.above(slot);
            self.point(slot, if above == slot { count } else { self.above(above) });
            count += u32::from(above == slot);
        }
        Ok(Components { labels: &self.seen, graph, count: count as usize })
    }

    fn meet(&mut self, graph: &impl Graph<N>, node: N) -> Result<u32, Error<N, C>> {
        self.seen.find_or_push(node, self.seen.len(), keys(graph)).ok_or(Error::WorkspaceFull)
    }

    fn above(&self, slot: u32) -> u32 {
        self.seen.get(slot).map_or(slot, |&(_, above)| above)
    }

    fn point(&mut self, slot: u32, target: u32) {
        if let Some(above) = self.seen.value_mut(slot) {
            *above = target;
        }
    }

    /// The first slot of a component. The way there is halved for the next call.
    fn root(&mut self, mut slot: u32) -> u32 {
        while self.above(slot) != slot {
            let higher = self.above(self.above(slot));
            self.point(slot, higher);
            slot = higher;
        }
        slot
    }
}
