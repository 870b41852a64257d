//! Contraction (Geisberger et al., 2008): taking corners out one by one, and adding a shortcut
//! wherever the only shortest way between two that remain led through the one that went.

use super::effort::Effort;
use super::floor::{Floor, Id, open_cost};
use super::witness::{Edge, Witnesses};
use crate::error::Result;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many edges a search for witnesses may follow: to judge a corner, and to take it out.
const TO_JUDGE: usize = 500;
const TO_TAKE_OUT: usize = 5000;

pub(super) struct Graph {
    /// The edges from each corner to those that went later, in the order of their ends.
    pub up: Vec<Vec<Edge>>,
    /// The corners, in the order in which they went.
    pub order: Vec<Id>,
}

pub(super) fn contract(
    floor: &Floor,
    neighbours: Vec<Vec<Id>>,
    effort: &mut Effort,
) -> Result<Graph> {
    let count = neighbours.len();
    let edge = |from: Id, to: Id| Edge {
        to,
        cost: open_cost(floor.corners[from], floor.corners[to]),
        via: None,
        hops: 1,
    };
    let edges = neighbours
        .iter()
        .enumerate()
        .map(|(from, all)| all.iter().map(|&to| edge(from, to)).collect());
    let mut rest = Remaining {
        edges: edges.collect(),
        levels: vec![0; count],
        witnesses: Witnesses::new(count),
    };
    let mut queue = BinaryHeap::new();
    let mut order = Vec::new();
    for id in 0..count {
        queue.push(Reverse((rest.priority(id), id)));
        effort.spend(std::mem::take(&mut rest.witnesses.steps))?;
        effort.reach(10..20, id, count);
    }
    // Priorities go stale as neighbours go, so each is worked out again when its turn comes.
    while let Some(Reverse((_, id))) = queue.pop() {
        let priority = rest.priority(id);
        if queue.peek().is_some_and(|&Reverse((next, _))| priority > next) {
            queue.push(Reverse((priority, id)));
        } else {
            rest.take_out(id);
            order.push(id);
        }
        effort.spend(std::mem::take(&mut rest.witnesses.steps))?;
        effort.reach(20..80, order.len(), count);
    }
    Ok(Graph { up: rest.edges, order })
}

/// The corners that have not gone yet. One that has keeps its edges, but none leads to it.
struct Remaining {
    edges: Vec<Vec<Edge>>,
    /// The longest chain of corners that have gone below each.
    levels: Vec<u64>,
    witnesses: Witnesses,
}

impl Remaining {
    /// Low for a corner with little below it, whose going adds few shortcuts for the edges that it takes
    /// away. The weights matter little: a factor of three in any moves a query's time by a few percent.
    fn priority(&mut self, id: Id) -> u64 {
        let shortcuts = self.shortcuts(id, TO_JUDGE);
        let edges = self.edges[id].len() as u64;
        let hops: u64 = self.edges[id].iter().map(|edge| edge.hops).sum();
        let added_hops: u64 = shortcuts.iter().map(|(_, edge)| edge.hops).sum();
        1000 * self.levels[id]
            + 1000 * shortcuts.len() as u64 / edges.max(1)
            + 1000 * added_hops / hops.max(1)
            + 150 * edges
    }

    fn take_out(&mut self, id: Id) {
        for (from, edge) in self.shortcuts(id, TO_TAKE_OUT) {
            self.part(from, edge.to);
            self.edges[from].push(edge);
            self.edges[edge.to].push(Edge { to: from, ..edge });
        }
        self.edges[id].sort_unstable_by_key(|edge| edge.to);
        for Edge { to, .. } in self.edges[id].clone() {
            self.edges[to].retain(|edge| edge.to != id);
            self.levels[to] = self.levels[to].max(self.levels[id] + 1);
        }
    }

    /// Drops a corner's needless edges, and gives the shortcuts that would replace the rest.
    fn shortcuts(&mut self, id: Id, most_steps: usize) -> Vec<(Id, Edge)> {
        for other in self.witnesses.needless(&self.edges, id, most_steps) {
            self.part(id, other);
        }
        self.witnesses.shortcuts(&self.edges, id, most_steps)
    }

    fn part(&mut self, one: Id, other: Id) {
        self.edges[one].retain(|edge| edge.to != other);
        self.edges[other].retain(|edge| edge.to != one);
    }
}
