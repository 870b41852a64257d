use super::engine::Record;
use super::{Edge, Error, Graph, Measure, Node};
use crate::storage::indexed_heap::Ranked;
use core::fmt;

/// A path through a graph, read straight from the planner that found it.
///
/// Its iterators `collect` or `extend` into any container. [`copy_into`](Self::copy_into) and
/// [`map_edges_into`](Self::map_edges_into) fill a buffer, and say so if it is too short.
#[derive(Clone, Copy)]
pub struct Path<'a, N, C> {
    records: &'a [(N, Record<C>)],
    /// Slots in `records`, from the goal back to the start.
    trail: &'a [Ranked<C>],
    goal: &'a (N, Record<C>),
    revision: u32,
}

impl<'a, N: Node, C: Measure> Path<'a, N, C> {
    pub(super) fn new(
        records: &'a [(N, Record<C>)],
        trail: &'a [Ranked<C>],
        revision: u32,
    ) -> Option<Self> {
        Some(Self { records, trail, goal: records.get(trail.first()?.item as usize)?, revision })
    }

    /// The cost of every edge taken and every node entered.
    pub fn cost(&self) -> C {
        self.goal.1.cost
    }

    /// The first node.
    pub fn start(&self) -> N {
        self.nodes().next().unwrap_or(self.end())
    }

    /// The last node.
    pub fn end(&self) -> N {
        self.goal.0
    }

    /// The nodes from the start to the goal, both included.
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = N> + ExactSizeIterator + Clone + use<'a, N, C> {
        self.stops().map(|(node, _)| *node)
    }

    /// The edges in the order of travel. Of parallel edges, it is the one that was taken.
    ///
    /// They are looked up in `graph`, so this fails with [`Error::MapChanged`] if that is no
    /// longer the graph that was searched.
    pub fn edges<'g, G: Graph<N, Cost = C>>(
        &self,
        graph: &'g G,
    ) -> Result<impl Iterator<Item = Edge<N, C>> + use<'a, 'g, N, C, G>, Error<N, C>> {
        let edges = self.nodes().zip(self.stops().skip(1)).map(|(from, (to, record))| {
            graph.edges(from).find(|edge| edge.id.index() == record.edge as usize && edge.to == *to)
        });
        if graph.revision() != self.revision || edges.clone().any(|edge| edge.is_none()) {
            return Err(Error::MapChanged);
        }
        Ok(edges.flatten())
    }

    /// Copies the nodes to the front of `buffer`, and returns that part.
    pub fn copy_into<'b>(&self, buffer: &'b mut [N]) -> Result<&'b [N], Error<N, C>> {
        let used = buffer.get_mut(..self.trail.len()).ok_or(Error::OutputTooSmall)?;
        used.iter_mut().zip(self.nodes()).for_each(|(place, node)| *place = node);
        Ok(used)
    }

    /// Writes what `map` makes of each edge to the front of `buffer`, and returns that part.
    ///
    /// `map` rejects an edge with `None`, which ends the reading with [`Error::EdgeRejected`].
    ///
    /// ```
    /// use waypost::graph::{Dijkstra, EdgeTable, Planner, Query};
    ///
    /// let links = EdgeTable::directed(&[(0, 1, 9), (0, 1, 2), (1, 2, 3)]);
    /// let names = ["stairs", "lift", "hall"];
    /// let mut planner = Planner::<u8, u8, 3>::new();
    /// let path = planner.find(&links, Dijkstra, Query::new(0, 2))?;
    ///
    /// let mut buffer = [""; 8];
    /// let route = path.map_edges_into(&links, &mut buffer, |edge| Some(names[edge.id.index()]))?;
    /// assert_eq!(route, ["lift", "hall"]);
    /// # Ok::<(), waypost::graph::Error<u8, u8>>(())
    /// ```
    pub fn map_edges_into<'b, T>(
        &self,
        graph: &impl Graph<N, Cost = C>,
        buffer: &'b mut [T],
        mut map: impl FnMut(Edge<N, C>) -> Option<T>,
    ) -> Result<&'b [T], Error<N, C>> {
        let count = self.trail.len().saturating_sub(1);
        let used = buffer.get_mut(..count).ok_or(Error::OutputTooSmall)?;
        for (place, edge) in used.iter_mut().zip(self.edges(graph)?) {
            *place = map(edge).ok_or(Error::EdgeRejected { from: edge.from, to: edge.to })?;
        }
        Ok(used)
    }

    fn stops(
        &self,
    ) -> impl DoubleEndedIterator<Item = &'a (N, Record<C>)> + ExactSizeIterator + Clone + use<'a, N, C>
    {
        let Self { records, trail, goal, .. } = *self;
        trail.iter().rev().map(move |entry| records.get(entry.item as usize).unwrap_or(goal))
    }
}

impl<N: Node + fmt::Debug, C: Measure + fmt::Debug> fmt::Debug for Path<'_, N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.nodes()).finish()?;
        write!(f, " at cost {:?}", self.cost())
    }
}

#[cfg(feature = "defmt")]
impl<N: Node + defmt::Format, C: Measure + defmt::Format> defmt::Format for Path<'_, N, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{} nodes to {} at cost {}", self.trail.len(), self.end(), self.cost());
    }
}
