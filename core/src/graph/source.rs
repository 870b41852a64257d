//! What a search needs to know about a graph, and the views that any graph offers.

use super::{Edge, EdgeId, Measure};
use core::hash::Hash;

/// Anything that can name a node. Every `Copy + Eq + Hash` type does.
pub trait Node: Copy + Eq + Hash {}

impl<N: Copy + Eq + Hash> Node for N {}

/// A graph over nodes of type `N`. Only [`edges`](Self::edges) is required.
///
/// A closure from a node to its `(neighbour, cost)` pairs is a graph, which may be endless:
///
/// ```
/// use waypost::graph::{Bfs, Planner, Query};
///
/// let sums = |n: u32| [(n + 1, 1), (n * 2, 1)];
/// let mut planner = Planner::<u32, u32, 64>::new();
/// let path = planner.find(&sums, Bfs, Query::new(1, 10)).unwrap();
/// assert!(path.nodes().eq([1, 2, 4, 5, 10]));
/// ```
///
/// Implement the trait when your nodes are numbered, so that they need no hashing:
///
/// ```
/// use waypost::graph::{Edge, EdgeId, Graph};
///
/// struct Ring(u32);
///
/// impl Graph<u32> for Ring {
///     type Cost = u16;
///
///     fn edges(&self, node: u32) -> impl Iterator<Item = Edge<u32, u16>> {
///         [Edge::new(EdgeId::new(node), node, (node + 1) % self.0, 1)].into_iter()
///     }
///     fn dense_index(&self, node: u32) -> Option<u32> {
///         Some(node)
///     }
/// }
/// ```
#[allow(unused_variables)]
pub trait Graph<N: Node> {
    /// What edges cost.
    type Cost: Measure;

    /// The edges that leave `node`, in the same order every time.
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, Self::Cost>>;

    /// What entering `node` costs, on top of the edge. The start is not entered.
    #[inline]
    fn node_cost(&self, node: N) -> Option<Self::Cost> {
        None
    }

    /// The number of `node`, if nodes are numbered from 0 with few gaps. It only saves time.
    #[inline]
    fn dense_index(&self, node: N) -> Option<u32> {
        None
    }

    /// Whether `node` is part of the graph. It is asked of starts and goals.
    #[inline]
    fn contains(&self, node: N) -> bool {
        true
    }

    /// Whether `node` is a wall, where no path may start or end. No edge should lead to it.
    #[inline]
    fn is_blocked(&self, node: N) -> bool {
        false
    }

    /// A number that changes whenever the graph does, so that a paused search can tell.
    #[inline]
    fn revision(&self) -> u32 {
        0
    }

    /// This graph with only the edges that `allow` accepts. Each direction is asked apart, so
    /// this can close an edge one way, or keep a search or walk out of a node.
    ///
    /// ```
    /// use waypost::graph::{EdgeTable, Graph};
    ///
    /// let paths = EdgeTable::undirected(&[(0, 1, 5), (1, 2, 5)]);
    /// let uphill = paths.filter_edges(|edge| edge.to > edge.from);
    /// assert!(uphill.edges(1).map(|edge| edge.to).eq([2]));
    /// ```
    fn filter_edges(
        &self,
        allow: impl Fn(&Edge<N, Self::Cost>) -> bool,
    ) -> impl Graph<N, Cost = Self::Cost> {
        Filtered { graph: self, allow }
    }

    /// This graph with `cost` as its [`node_cost`](Self::node_cost).
    ///
    /// ```
    /// use waypost::graph::{Dijkstra, EdgeTable, Graph, Planner, Query};
    ///
    /// let lines = EdgeTable::directed(&[(0, 1, 2), (1, 2, 2), (0, 2, 6)]);
    /// let with_stops = lines.with_node_costs(|stop| if stop == 1 { 3 } else { 0 });
    /// let mut planner = Planner::<u8, u32, 3>::new();
    /// assert_eq!(planner.find(&with_stops, Dijkstra, Query::new(0, 2)).unwrap().cost(), 6);
    /// ```
    fn with_node_costs(&self, cost: impl Fn(N) -> Self::Cost) -> impl Graph<N, Cost = Self::Cost> {
        NodeCosts { graph: self, cost }
    }
}

impl<N: Node, C: Measure, I, F> Graph<N> for F
where
    F: Fn(N) -> I,
    I: IntoIterator<Item = (N, C)>,
{
    type Cost = C;

    #[inline]
    fn edges(&self, from: N) -> impl Iterator<Item = Edge<N, C>> {
        let edges = self(from).into_iter().enumerate();
        edges.map(move |(nth, (to, cost))| Edge::new(EdgeId::nth(nth as u32), from, to, cost))
    }
}

/// The methods that every view leaves to `self.graph`.
macro_rules! same_nodes {
    ($node:ty) => {
        #[inline]
        fn dense_index(&self, node: $node) -> Option<u32> {
            self.graph.dense_index(node)
        }
        fn contains(&self, node: $node) -> bool {
            self.graph.contains(node)
        }
        fn is_blocked(&self, node: $node) -> bool {
            self.graph.is_blocked(node)
        }
        fn revision(&self) -> u32 {
            self.graph.revision()
        }
    };
}
pub(super) use same_nodes;

struct Filtered<'a, G: ?Sized, F> {
    graph: &'a G,
    allow: F,
}

impl<N: Node, G: Graph<N> + ?Sized, F> Graph<N> for Filtered<'_, G, F>
where
    F: Fn(&Edge<N, G::Cost>) -> bool,
{
    type Cost = G::Cost;

    #[inline]
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, G::Cost>> {
        self.graph.edges(node).filter(&self.allow)
    }
    #[inline]
    fn node_cost(&self, node: N) -> Option<G::Cost> {
        self.graph.node_cost(node)
    }
    same_nodes!(N);
}

struct NodeCosts<'a, G: ?Sized, F> {
    graph: &'a G,
    cost: F,
}

impl<N: Node, G: Graph<N> + ?Sized, F: Fn(N) -> G::Cost> Graph<N> for NodeCosts<'_, G, F> {
    type Cost = G::Cost;

    #[inline]
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, G::Cost>> {
        self.graph.edges(node)
    }
    #[inline]
    fn node_cost(&self, node: N) -> Option<G::Cost> {
        Some((self.cost)(node))
    }
    same_nodes!(N);
}
