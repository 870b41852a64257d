//! Searching a network, wherever it was read from.

use crate::command::report::{Status, tell};
use crate::error::{Error, Result};
use crate::graph::{Network, Planner};
use crate::input::quoted;
use std::fmt::Display;
use waypost::Budget;
use waypost::graph::{self, AStar, Algorithm, BellmanFord, Bfs, Dijkstra, NodeId, Query};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Algo {
    /// Bellman-Ford if a weight is negative, and otherwise the fastest
    #[default]
    Auto,
    /// The same as Dijkstra where nodes have no positions
    #[value(alias = "a-star")]
    Astar,
    /// The cheapest path; no weight may be negative
    Dijkstra,
    /// The fewest edges, whatever they weigh
    Bfs,
    /// The cheapest path; weights may be negative
    BellmanFord,
}

/// A network whose nodes hold a `V`, and what to find in it.
pub(super) struct Problem<V> {
    /// An edge's data is its line in the file.
    pub network: Network<V, usize, f64>,
    /// The network's costs are the file's times this.
    pub scale: f64,
    pub start: NodeId,
    pub goals: Vec<NodeId>,
    /// A cost that no path between two nodes is below, if nodes have positions.
    pub least_cost: Option<fn(&V, &V) -> f64>,
}

pub(super) struct Answer {
    pub status: Status,
    /// In the file's units.
    pub cost: Option<f64>,
    pub path: Vec<NodeId>,
    /// The nodes of a negative cycle, if one was found.
    pub cycle: Vec<NodeId>,
    pub expanded: u32,
    pub peak_bytes: usize,
}

type Failure = graph::Error<NodeId, f64>;

impl<V: Display> Problem<V> {
    pub fn name(&self, node: NodeId) -> String {
        self.network.node(node).map(V::to_string).unwrap_or_default()
    }

    fn estimate(&self, node: NodeId) -> Option<f64> {
        let least_cost = self.least_cost?;
        let here = self.network.node(node)?;
        let goals = self.goals.iter().filter_map(|&goal| self.network.node(goal));
        goals.map(|goal| least_cost(here, goal)).reduce(f64::min)
    }

    /// Searches until it is over, or until it has used more than `workspace` bytes.
    fn search(
        &self,
        planner: &mut Planner<NodeId, f64>,
        algorithm: impl Algorithm<NodeId, f64>,
        workspace: usize,
    ) -> Result<(f64, Vec<NodeId>), Failure> {
        let query = Query::until(self.start, |node| self.goals.contains(&node));
        let search = planner.begin(&self.network, algorithm, query)?;
        loop {
            let progress = planner.step(&self.network, &search, Budget(1));
            if planner.stats().peak_bytes > workspace {
                return Err(Failure::WorkspaceFull);
            }
            if !progress?.is_pending() {
                return planner.path().map(|path| (path.cost(), path.nodes().collect()));
            }
        }
    }
}

pub(super) fn solve<V: Display>(
    problem: &Problem<V>,
    algo: Algo,
    workspace: Option<usize>,
) -> Result<Answer> {
    let network = &problem.network;
    let edges = || network.edge_ids().filter_map(|id| network.edge(id));
    let mut planner = Planner::new();
    let workspace = workspace.unwrap_or(usize::MAX);
    let result = match (algo, edges().find(|edge| edge.cost < 0.0)) {
        (Algo::BellmanFord, _) | (Algo::Auto, Some(_)) => {
            problem.search(&mut planner, BellmanFord, workspace)
        }
        (Algo::Bfs, _) => {
            if edges().zip(edges().skip(1)).any(|(edge, next)| edge.cost != next.cost) {
                tell(
                    "note",
                    "bfs finds the fewest edges; with these weights a path may be cheaper",
                );
            }
            problem.search(&mut planner, Bfs, workspace)
        }
        // The search could reach its goal before it met this edge, and miss a cheaper path.
        (Algo::Astar | Algo::Dijkstra, Some(edge)) => {
            let [from, to] = [edge.from, edge.to].map(|node| quoted(&problem.name(node)));
            let error = Error::invalid(format!(
                "the edge from {from} to {to} has the negative weight {}; use --algo bellman-ford",
                edge.cost / problem.scale
            ));
            return Err(error.at_line(network.edge_data(edge.id).map_or(0, |&line| line)));
        }
        (Algo::Dijkstra, None) => problem.search(&mut planner, Dijkstra, workspace),
        (Algo::Astar | Algo::Auto, None) => {
            let astar = AStar::with(|node| problem.estimate(node).unwrap_or(0.0));
            problem.search(&mut planner, astar, workspace)
        }
    };
    let status = match result {
        Ok(_) => Status::Found,
        Err(Failure::Unreachable) => Status::Unreachable,
        Err(Failure::WorkspaceFull) => Status::WorkspaceFull,
        Err(Failure::Overflow) => Status::Overflow,
        Err(Failure::NegativeCycle { .. }) => Status::NegativeCycle,
        Err(other) => return Err(Error::invalid(other)),
    };
    let (cost, path) = result.ok().unzip();
    Ok(Answer {
        status,
        cost: cost.map(|cost| cost / problem.scale),
        path: path.unwrap_or_default(),
        cycle: planner.negative_cycle().collect(),
        expanded: planner.stats().expanded,
        peak_bytes: planner.stats().peak_bytes,
    })
}
