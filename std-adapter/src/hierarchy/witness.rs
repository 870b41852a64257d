//! Looking for witnesses: ways that make an edge or a shortcut needless.

use super::floor::Id;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub to: Id,
    pub cost: u64,
    /// The corner that a shortcut passes.
    pub via: Option<Id>,
    /// How many edges between corners that see each other it stands for.
    pub hops: u64,
}

/// Dijkstra's algorithm, cut short after `most_steps` edges. That only leaves needless edges in.
pub(super) struct Witnesses {
    costs: Vec<u64>,
    reached: Vec<Id>,
    open: BinaryHeap<Reverse<(u64, Id)>>,
    /// The work since this was last taken.
    pub steps: usize,
}

impl Witnesses {
    pub fn new(corners: usize) -> Self {
        Self {
            costs: vec![u64::MAX; corners],
            reached: Vec::new(),
            open: BinaryHeap::new(),
            steps: 0,
        }
    }

    /// The ends of those edges of a corner for which a way through another is no dearer.
    pub fn needless(&mut self, edges: &[Vec<Edge>], id: Id, most_steps: usize) -> Vec<Id> {
        let own: Vec<_> = edges[id].iter().map(|edge| (edge.to, edge.cost)).collect();
        self.reset();
        for &(to, cost) in &own {
            self.reach(to, cost);
        }
        // An edge is no witness for itself, so its end is queued and then forgotten.
        own.iter().for_each(|&(to, cost)| self.costs[to] = cost + 1);
        self.search(edges, id, &own, most_steps);
        own.into_iter().filter(|&(to, cost)| self.costs[to] <= cost).map(|(to, _)| to).collect()
    }

    /// The shortcuts that would replace a corner, each with the end that it leaves from.
    pub fn shortcuts(&mut self, edges: &[Vec<Edge>], id: Id, most_steps: usize) -> Vec<(Id, Edge)> {
        let mut shortcuts = Vec::new();
        let mut ends = Vec::new();
        for (nth, first) in edges[id].iter().enumerate().skip(1) {
            let seconds = &edges[id][..nth];
            ends.clear();
            ends.extend(seconds.iter().map(|second| (second.to, first.cost + second.cost)));
            self.reset();
            self.reach(first.to, 0);
            self.search(edges, id, &ends, most_steps);
            for (second, &(to, cost)) in seconds.iter().zip(&ends) {
                if self.costs[to] > cost {
                    let hops = first.hops + second.hops;
                    shortcuts.push((first.to, Edge { to, cost, via: Some(id), hops }));
                }
            }
        }
        shortcuts
    }

    /// Spreads until each of the `ends` has been reached for at most its cost, or cannot be.
    fn search(
        &mut self,
        edges: &[Vec<Edge>],
        avoided: Id,
        mut ends: &[(Id, u64)],
        most_steps: usize,
    ) {
        let last_step = self.steps + most_steps;
        while let Some(Reverse((cost, from))) = self.open.pop() {
            while let [(to, most), rest @ ..] = ends
                && (cost >= *most || self.costs[*to] <= *most)
            {
                ends = rest;
                self.steps += 1;
            }
            if ends.is_empty() || self.steps > last_step {
                break;
            }
            if cost <= self.costs[from] {
                for edge in &edges[from] {
                    if cost + edge.cost < self.costs[edge.to] && edge.to != avoided {
                        self.reach(edge.to, cost + edge.cost);
                    }
                }
                self.steps += edges[from].len();
            }
        }
    }

    fn reach(&mut self, id: Id, cost: u64) {
        self.costs[id] = cost;
        self.reached.push(id);
        self.open.push(Reverse((cost, id)));
    }

    fn reset(&mut self) {
        self.steps += 8 * self.reached.len();
        self.reached.drain(..).for_each(|id| self.costs[id] = u64::MAX);
        self.open.clear();
    }
}
