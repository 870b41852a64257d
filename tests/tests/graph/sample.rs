//! Seeded random graphs with loops, parallel edges and unreachable parts.

use std::ops::RangeInclusive;
use waypost::graph::{EdgeTable, Graph, Measure, Node, Path};

pub const MAX_NODES: usize = 24;

#[derive(Debug)]
pub struct Sample {
    pub nodes: u32,
    pub rows: Vec<(u32, u32, i32)>,
    pub directed: bool,
    pub start: u32,
    pub goal: u32,
}

impl Sample {
    pub fn new(seed: u64, costs: RangeInclusive<i32>) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let nodes = random.u32(1..=MAX_NODES as u32);
        let rows = (0..random.u32(..=3 * nodes))
            .map(|_| (random.u32(..nodes), random.u32(..nodes), random.i32(costs.clone())))
            .collect();
        let (start, goal) = (random.u32(..nodes), random.u32(..nodes));
        Self { nodes, rows, directed: random.bool(), start, goal }
    }

    pub fn table(&self) -> EdgeTable<'_, u32, i32> {
        if self.directed {
            EdgeTable::directed(&self.rows)
        } else {
            EdgeTable::undirected(&self.rows)
        }
    }

    /// Worked out from the rows, so that oracles do not depend on `EdgeTable`.
    pub fn successors(&self, node: u32) -> Vec<(u32, i32)> {
        let step = |&(from, to, cost): &(u32, u32, i32)| match (from == node, to == node) {
            (true, _) => Some((to, cost)),
            (_, true) if !self.directed => Some((from, cost)),
            _ => None,
        };
        self.rows.iter().filter_map(step).collect()
    }

    /// A directed petgraph graph, in which a two-way edge is two.
    pub fn petgraph<C>(&self, cost: impl Fn(i32) -> C) -> petgraph::Graph<(), C> {
        let mut graph = petgraph::Graph::new();
        (0..self.nodes).for_each(|_| _ = graph.add_node(()));
        for from in 0..self.nodes {
            for (to, weight) in self.successors(from) {
                graph.add_edge(from.into(), to.into(), cost(weight));
            }
        }
        graph
    }
}

/// Checks that the path's edges join its nodes and add up to its cost, and returns both.
#[track_caller]
pub fn checked<N, C>(path: Path<'_, N, C>, graph: &impl Graph<N, Cost = C>) -> (Vec<N>, C)
where
    N: Node + std::fmt::Debug,
    C: Measure + std::fmt::Debug,
{
    let (nodes, mut sum): (Vec<_>, _) = (path.nodes().collect(), C::ZERO);
    let edges: Vec<_> = path.edges(graph).unwrap().collect();
    assert_eq!(edges.len() + 1, nodes.len());
    for (edge, pair) in edges.iter().zip(nodes.windows(2)) {
        assert_eq!([edge.from, edge.to], pair);
        let price = edge.cost.checked_add(graph.node_cost(edge.to).unwrap_or(C::ZERO));
        sum = sum.checked_add(price.unwrap()).unwrap();
    }
    assert_eq!(sum, path.cost());
    assert_eq!([nodes[0], nodes[edges.len()]], [path.start(), path.end()]);
    (nodes, sum)
}
