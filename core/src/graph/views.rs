//! Graphs that change one thing about another.

use super::{Edge, Graph, Node};

/// The methods that every view leaves to `self.graph`.
macro_rules! same_nodes {
    ($node:ty) => {
        #[inline(always)]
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

pub(super) struct Filtered<'a, G: ?Sized, F> {
    pub(super) graph: &'a G,
    pub(super) allow: F,
}

impl<N: Node, G: Graph<N> + ?Sized, F> Graph<N> for Filtered<'_, G, F>
where
    F: Fn(&Edge<N, G::Cost>) -> bool,
{
    type Cost = G::Cost;

    #[inline(always)]
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, G::Cost>> {
        self.graph.edges(node).filter(&self.allow)
    }
    #[inline(always)]
    fn node_cost(&self, node: N) -> Option<G::Cost> {
        self.graph.node_cost(node)
    }
    same_nodes!(N);
}

pub(super) struct NodeCosts<'a, G: ?Sized, F> {
    pub(super) graph: &'a G,
    pub(super) cost: F,
}

impl<N: Node, G: Graph<N> + ?Sized, F: Fn(N) -> G::Cost> Graph<N> for NodeCosts<'_, G, F> {
    type Cost = G::Cost;

    #[inline(always)]
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, G::Cost>> {
        self.graph.edges(node)
    }
    #[inline(always)]
    fn node_cost(&self, node: N) -> Option<G::Cost> {
        Some((self.cost)(node))
    }
    same_nodes!(N);
}
