//! How searches and walks read a graph.

use super::measure::{is_infinite, is_nan};
use super::{Edge, Error, Graph, Measure, Node};
use crate::storage::store::Key;

/// How a store finds the nodes of `graph`.
#[inline]
pub(super) fn keys<N: Node>(graph: &impl Graph<N>) -> impl Fn(N) -> Key + Copy {
    move |node| match graph.dense_index(node) {
        Some(index) => Key::dense(index),
        None => Key::hashed(node),
    }
}

/// Whether an infinite cost closes `edge` or the node that it enters.
#[inline]
pub(super) fn is_closed<N: Node, C: Measure>(
    graph: &impl Graph<N, Cost = C>,
    edge: &Edge<N, C>,
) -> bool {
    is_infinite(edge.cost) || graph.node_cost(edge.to).is_some_and(is_infinite)
}

/// The edges from `node` that may be travelled.
#[inline]
pub(super) fn open_edges<N: Node, C: Measure>(
    graph: &impl Graph<N, Cost = C>,
    node: N,
) -> impl Iterator<Item = Edge<N, C>> {
    graph.edges(node).filter(|edge| !is_closed(graph, edge))
}

/// The cost at the far end of `edge`, which has this [`price`], or `None` if it is out of range.
#[inline]
pub(super) fn cost_after<N: Node, C: Measure>(
    graph: &impl Graph<N, Cost = C>,
    so_far: C,
    edge: &Edge<N, C>,
    price: Option<C>,
) -> Option<C> {
    match price {
        Some(price) => so_far.checked_add(price),
        // A negative cost so far may make room for a price that does not fit by itself.
        None => so_far.checked_add(edge.cost)?.checked_add(graph.node_cost(edge.to)?),
    }
}

/// The cost of `edge` and of the node that it enters, or `None` if that is too high to hold.
#[inline]
pub(super) fn price<N: Node, C: Measure>(
    graph: &impl Graph<N, Cost = C>,
    edge: &Edge<N, C>,
) -> Result<Option<C>, Error<N, C>> {
    let toll = graph.node_cost(edge.to);
    if is_nan(edge.cost) || toll.is_some_and(is_nan) {
        return Err(Error::NotANumber { from: edge.from, to: edge.to });
    }
    let Some(toll) = toll else { return Ok(Some(edge.cost)) };
    match edge.cost.checked_add(toll) {
        None if edge.cost < C::ZERO || toll < C::ZERO => Err(Error::Overflow),
        sum => Ok(sum),
    }
}

/// Checks that each end, if there is one, is in the graph and is not a wall.
pub(super) fn check_ends<N: Node, C>(
    graph: &impl Graph<N>,
    start: Option<N>,
    goal: Option<N>,
) -> Result<(), Error<N, C>> {
    match (start, goal) {
        (Some(start), _) if !graph.contains(start) => Err(Error::StartOffMap),
        (_, Some(goal)) if !graph.contains(goal) => Err(Error::GoalOffMap),
        (Some(start), _) if graph.is_blocked(start) => Err(Error::StartBlocked),
        (_, Some(goal)) if graph.is_blocked(goal) => Err(Error::GoalBlocked),
        _ => Ok(()),
    }
}
