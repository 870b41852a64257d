//! Giving each corner a slot of the workspace, so that no two above one cell share a slot, and every
//! edge leads to a higher one.

use super::contract::Graph;
use super::effort::{Effort, unsuited};
use super::floor::{Id, Views};
use crate::error::Result;
use std::collections::HashSet;

const MOST_SLOTS: usize = 1 << 12;

pub(super) struct Slots {
    pub of_corner: Vec<usize>,
    pub count: usize,
    /// The most corners that one cell sees, the most above it, and the most edges that those have.
    pub above: [usize; 3],
}

pub(super) fn assign(graph: &Graph, views: &Views, effort: &mut Effort) -> Result<Slots> {
    let corners = graph.up.len();
    // A group is all the corners above some cell. Each corner lists the groups that it is in.
    let mut groups_of = vec![Vec::new(); corners];
    let mut known = HashSet::new();
    let mut above = [0; 3];
    let mut climber = Climber::new(graph);
    let total = views.used().count();
    for (nth, view) in views.used().enumerate() {
        let (seen, edges) = climber.climb(view);
        let members = &climber.members;
        above = [above[0].max(seen), above[1].max(members.len()), above[2].max(edges)];
        let group = known.len() as u32;
        if known.insert(climber.lowest(seen)) {
            members.iter().for_each(|&id| groups_of[id].push(group));
            // This limits the memory too.
            effort.spend(16 * members.len())?;
        }
        effort.spend(edges)?;
        effort.reach(80..90, nth, total);
    }

    // Slots are counted from the top until their number is known.
    let mut taken = vec![Vec::<u64>::new(); known.len()];
    let mut depths = vec![0; corners];
    for (nth, &id) in graph.order.iter().rev().enumerate() {
        let mut barred = [0; MOST_SLOTS / 64];
        for &group in &groups_of[id] {
            barred.iter_mut().zip(&taken[group as usize]).for_each(|(all, own)| *all |= own);
        }
        let least = graph.up[id].iter().map(|edge| depths[edge.to] + 1).max().unwrap_or(0);
        let free = (least..MOST_SLOTS).find(|depth| barred[depth / 64] >> (depth % 64) & 1 == 0);
        let depth = free.ok_or_else(|| unsuited(corners))?;
        for &group in &groups_of[id] {
            let bits = &mut taken[group as usize];
            bits.resize(bits.len().max(depth / 64 + 1), 0);
            bits[depth / 64] |= 1 << (depth % 64);
        }
        depths[id] = depth;
        effort.reach(90..95, nth, corners);
    }
    let count = depths.iter().max().map_or(0, |deepest| deepest + 1);
    Ok(Slots { of_corner: depths.iter().map(|depth| count - 1 - depth).collect(), count, above })
}

/// Finds all that lies above some corners.
pub(super) struct Climber<'a> {
    graph: &'a Graph,
    /// The corners that the climb began with, and then the others.
    pub members: Vec<Id>,
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unreached,
    Lowest,
    AboveAnother,
}

impl<'a> Climber<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, members: Vec::new(), marks: vec![Mark::Unreached; graph.up.len()] }
    }

    /// Gives how many corners it began with, and how many edges it followed.
    pub fn climb(&mut self, corners: impl Iterator<Item = Id>) -> (usize, usize) {
        self.members.drain(..).for_each(|id| self.marks[id] = Mark::Unreached);
        self.members.extend(corners.inspect(|&id| self.marks[id] = Mark::Lowest));
        let first = self.members.len();
        let mut done = 0;
        let mut edges = 0;
        while let Some(&id) = self.members.get(done) {
            for edge in &self.graph.up[id] {
                if self.marks[edge.to] == Mark::Unreached {
                    self.members.push(edge.to);
                }
                self.marks[edge.to] = Mark::AboveAnother;
            }
            done += 1;
            edges += self.graph.up[id].len();
        }
        (first, edges)
    }

    /// Those of the `first` members that lie above no other. They decide the rest.
    fn lowest(&self, first: usize) -> Vec<Id> {
        self.members[..first].iter().copied().filter(|&id| self.marks[id] == Mark::Lowest).collect()
    }
}
