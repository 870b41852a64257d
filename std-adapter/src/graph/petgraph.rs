use petgraph::data::DataMap;
use petgraph::graph::{EdgeIndex, IndexType, NodeIndex};
use petgraph::visit::{EdgeRef, IntoEdges};
use std::fmt;
use waypost::graph::{Edge, EdgeId, Graph, Measure};

/// A petgraph `Graph` or `StableGraph` as a [`Graph`], with no copy.
///
/// An edge's [`EdgeId::index`] is its petgraph index. petgraph does not count edits, so a
/// paused search cannot notice them. Its other graph types can be searched through a closure.
///
/// ```
/// use petgraph::graph::UnGraph;
/// use waypost::graph::{Dijkstra, Query};
/// use waypost_std::graph::{Petgraph, Planner};
///
/// let roads = UnGraph::<(), u32>::from_edges([(0, 1, 4), (1, 2, 3), (0, 2, 9)]);
/// let roads = Petgraph::new(&roads, |edge| *edge.weight());
/// let query = Query::new(2.into(), 0.into());
/// assert_eq!(Planner::new().find(&roads, Dijkstra, query).unwrap().cost(), 7);
/// ```
#[derive(Clone, Copy)]
pub struct Petgraph<G, F> {
    graph: G,
    cost: F,
}

impl<G: IntoEdges, C, F: Fn(G::EdgeRef) -> C> Petgraph<G, F> {
    /// `graph` is a reference to the graph, and `cost` says what each edge costs.
    pub fn new(graph: G, cost: F) -> Self {
        Self { graph, cost }
    }
}

impl<G, F> fmt::Debug for Petgraph<G, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Petgraph").finish_non_exhaustive()
    }
}

impl<Ix: IndexType, C: Measure, G, F> Graph<NodeIndex<Ix>> for Petgraph<G, F>
where
    G: IntoEdges<NodeId = NodeIndex<Ix>, EdgeId = EdgeIndex<Ix>> + DataMap,
    F: Fn(G::EdgeRef) -> C,
{
    type Cost = C;

    #[inline]
    fn edges(&self, node: NodeIndex<Ix>) -> impl Iterator<Item = Edge<NodeIndex<Ix>, C>> {
        self.graph.edges(node).map(move |edge| {
            Edge::new(EdgeId::new(edge.id().index() as u32), node, edge.target(), (self.cost)(edge))
        })
    }
    #[inline]
    fn dense_index(&self, node: NodeIndex<Ix>) -> Option<u32> {
        u32::try_from(node.index()).ok()
    }
    fn contains(&self, node: NodeIndex<Ix>) -> bool {
        self.graph.node_weight(node).is_some()
    }
}
