//! Jump Point Search under the strict diagonal rule.
//!
//! Two bounds keep a short query short on open ground. A ray that has strayed far from the best
//! route is parked as a node. And scans stop at a horizon well beyond the goal; in the rare case
//! that the search gets that far, it begins again with a wider one.

mod nodes;
mod rays;
mod scan;

use super::job::{Job, Phase, Run, Tagged, Types, Verdict};
use super::marks::{START, arrived};
use super::pruning::onward_steps;
use super::trail::Trail;
use super::{Error, Octile};
use crate::storage::claim;
use crate::storage::heap::{Heap, precedes};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};
use nodes::{NARROW_NODES, Nodes};
use rays::Ray;
use scan::{Lines, Probed};

/// The bit of a node's tag that says it has been expanded.
const CLOSED: u32 = 8;

pub(crate) const fn worst_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    // A wide node for every cell, and two heap entries for each; see `Jumps::requeued`.
    area.saturating_mul(8).saturating_add(nodes::most_heads(area) + Trail::worst_words(area))
}

#[derive(Clone, Copy)]
pub(crate) struct Jumps {
    count: u32,
    is_wide: bool,
    /// Scans stop after this many cells; zero until the first layout.
    horizon: u32,
    met_horizon: bool,
    /// Nodes still to put back while the heap is rebuilt without its stale entries. That happens
    /// when it has more entries than there are nodes, and is what bounds its size.
    requeued: u32,
    /// The node being expanded, and the steps from it that no ray has taken yet.
    node: u32,
    origin: Cell,
    origin_cost: u32,
    untaken: u32,
    ray: Ray,
}

impl Jumps {
    pub const NONE: Self = Self {
        count: 0,
        is_wide: false,
        horizon: 0,
        met_horizon: false,
        requeued: 0,
        node: 0,
        origin: Cell::new(0, 0),
        origin_cost: 0,
        untaken: 0,
        ray: Ray { heading: Direction::North, pending: 0, cell: Cell::new(0, 0), cost: 0 },
    };

    /// Drops what one search has learned about the room it needs.
    #[inline]
    pub fn forget(&mut self) {
        (self.is_wide, self.horizon) = (false, 0);
    }

    /// The smallest workspace that leaves `body` words beside its chain heads, if JPS has run.
    pub fn smallest_workspace(&self, body: usize, area: usize) -> Option<usize> {
        let mut words = body + 1;
        while self.horizon != 0 && words < body + nodes::heads_in(words, area) {
            words = body + nodes::heads_in(words, area);
        }
        (self.horizon != 0).then_some(words)
    }
}

#[inline(always)]
pub(crate) fn advance<T: Types>(job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
    if job.run.phase == Phase::Fresh {
        let start = job.query.starts().first().copied().unwrap_or_default();
        // 512 ticks are about a fifth of a step.
        let first_horizon = 64 + (job.estimate(&Octile, start) as u32 >> 9);
        let jumps = &mut job.run.jumps;
        (jumps.horizon, jumps.met_horizon) = (jumps.horizon.max(first_horizon), false);
        (jumps.count, jumps.requeued, jumps.node, jumps.untaken, jumps.ray.pending) =
            (0, 0, 0, 0, 0);
        return job.lay_out(words, nodes::heads_in(words.len(), job.run.map.area()));
    }
    let (heads, body) = words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
    let nodes = Nodes { heads, body, is_wide: job.run.jumps.is_wide };
    let map = job.map;
    let mut engine = Engine { job, nodes };
    let result = if engine.job.run.phase == Phase::Tracing {
        engine.trace()
    } else if let Some(start) = engine.job.next_start() {
        start.map_or(Ok(()), |start| engine.offer(start, Direction::North, 0))
    } else if let Some(grid) = map.as_grid() {
        engine.search(grid.rows(), grid.columns())
    } else {
        engine.search(&Probed { map, are_columns: false }, &Probed { map, are_columns: true })
    };
    match result {
        Err(Halt::Failed(error)) => Err(error),
        Ok(()) | Err(Halt::Paused) => Ok(()),
    }
}

/// Why the search loop is left early.
enum Halt {
    /// The fuel ran out or the phase changed.
    Paused,
    Failed(Error),
}

const FULL: Halt = Halt::Failed(Error::WorkspaceFull);

struct Engine<'a, 'j, T: Types> {
    job: &'a mut Job<'j, T>,
    nodes: Nodes<'a>,
}

impl<T: Types> Engine<'_, '_, T> {
    #[inline(always)]
    fn search<L: Lines>(&mut self, rows: L, columns: L) -> Result<(), Halt> {
        while self.job.fuel > 0 {
            let jumps = &mut self.job.run.jumps;
            let ray = if jumps.ray.pending != 0 {
                Ray { pending: core::mem::take(&mut jumps.ray.pending), ..jumps.ray }
            } else if jumps.untaken != 0 {
                jumps.next_ray(self.job.query.goals().first().copied().unwrap_or_default())
            } else {
                self.job.fuel -= 1;
                self.take_next()?;
                continue;
            };
            self.follow(ray, rows, columns)?;
        }
        Ok(())
    }

    /// Takes the best node from the heap and readies its rays.
    #[inline(always)]
    fn take_next(&mut self) -> Result<(), Halt> {
        let run = &mut *self.job.run;
        if run.heap.len > run.jumps.count as usize || run.jumps.requeued != 0 {
            return self.requeue();
        }
        let entry = run.heap.pop(self.nodes.body);
        if let Some([key, _]) = entry {
            run.reach(key);
        }
        let horizon = u64::from(run.jumps.horizon * Cost::STRAIGHT_TICKS);
        if run.jumps.met_horizon && (entry.is_none() || run.level > horizon) {
            (run.jumps.horizon, run.phase) = (run.jumps.horizon * 8, Phase::Fresh);
            return Err(Halt::Paused);
        }
        let Some([_, id]) = entry else {
            return Err(run.give_up().map_or_else(Halt::Failed, |()| Halt::Paused));
        };
        let mut node = self.nodes.get(id).ok_or(FULL)?;
        let (cell, tag) = (node.place.cell(), node.place.tag());
        if tag & CLOSED != 0 {
            return Ok(());
        }
        node.place = Tagged::new(cell, tag | CLOSED);
        self.nodes.set(id, node).ok_or(FULL)?;
        let (is_goal, level) = (self.job.query.is_goal(cell), run.level);
        if is_goal || self.job.is_choosy() {
            let cost = level.wrapping_sub(self.job.estimate(&Octile, cell));
            match self.job.judge((cell, id), is_goal, cost, level).map_err(Halt::Failed)? {
                Verdict::Expand => {}
                Verdict::Skip => return Ok(()),
                Verdict::Stop => return Err(Halt::Paused),
            }
        }
        self.job.expand(cell);
        let mark = if node.parent == 0 { START } else { arrived(Direction::from_bits(tag)) };
        let jumps = &mut self.job.run.jumps;
        jumps.untaken = onward_steps(self.job.map, cell, mark, Diagonal::Strict).set();
        (jumps.node, jumps.origin, jumps.origin_cost) = (id, cell, node.cost);
        Ok(())
    }

    #[inline(always)]
    fn requeue(&mut self) -> Result<(), Halt> {
        let run = &mut *self.job.run;
        if run.jumps.requeued == 0 {
            (run.heap, run.jumps.requeued) = (Heap::EMPTY, run.jumps.count);
        }
        let id = run.jumps.requeued;
        run.jumps.requeued = id.saturating_sub(1);
        let node = self.nodes.get(id).ok_or(FULL)?;
        if node.place.tag() & CLOSED != 0 {
            return Ok(());
        }
        let key = node.cost.wrapping_add(self.job.estimate(&Octile, node.place.cell()) as u32);
        queue(self.job.run, &mut self.nodes, [key, id])
    }

    /// Makes `cell` a child of the current node, if `cost` is the best way to it so far.
    #[inline(always)]
    fn offer(&mut self, cell: Cell, arrival: Direction, cost: u32) -> Result<(), Halt> {
        self.job.fuel -= 1;
        let key = cost.wrapping_add(self.job.estimate(&Octile, cell) as u32);
        if improve(
            self.job.run,
            self.nodes.reborrow(),
            Tagged::new(cell, arrival as u32),
            cost,
            key,
        )? {
            self.job.observer.opened(cell);
            // Nothing can beat a goal at the current key, so the rest of this node is dropped.
            if key == self.job.run.level as u32
                && self.job.query.is_goal(cell)
                && !self.job.is_choosy()
            {
                self.job.run.jumps.untaken = 0;
                return Err(Halt::Paused);
            }
        }
        Ok(())
    }

    /// Follows the parents back. From each, the path runs diagonally first and then straight.
    #[inline(always)]
    fn trace(&mut self) -> Result<(), Halt> {
        while self.job.fuel > 0 {
            let run = &mut *self.job.run;
            let Some(node) = self.nodes.get(run.ending.link) else {
                self.job.finish();
                break;
            };
            let (from, to) = (node.place.cell(), run.trail.start);
            let (across, down) = from.span(to);
            let [horizontal, vertical, slanted] = from.directions_to(to);
            let leg = if across > down {
                (horizontal, across - down)
            } else if down > across {
                (vertical, down - across)
            } else if across > 0 {
                (slanted, across)
            } else {
                run.ending.link = node.parent;
                continue;
            };
            let reserved = self.nodes.words(run.jumps.count);
            self.job.lay(self.nodes.body, reserved, leg).map_err(Halt::Failed)?;
        }
        Ok(())
    }
}

/// Records and queues a way to `place` if it is the best so far, and says whether it is.
#[inline]
fn improve(
    run: &mut Run,
    mut nodes: Nodes,
    place: Tagged,
    cost: u32,
    key: u32,
) -> Result<bool, Halt> {
    let (id, mut node) = match nodes.find(place.cell(), run.jumps.count) {
        Ok((_, node)) if node.place.tag() & CLOSED != 0 || !precedes(cost, node.cost) => {
            return Ok(false);
        }
        Ok(known) => known,
        Err(_) if run.jumps.count == NARROW_NODES && !nodes.is_wide => {
            (run.jumps.is_wide, run.phase) = (true, Phase::Fresh);
            return Err(Halt::Paused);
        }
        Err(blank) => {
            run.jumps.count += 1;
            nodes.insert(run.jumps.count, blank).ok_or(FULL)?;
            (run.jumps.count, blank)
        }
    };
    (node.place, node.cost, node.parent) = (place, cost, run.jumps.node);
    queue(run, &mut nodes, [key, id])?;
    nodes.set(id, node).map(|()| true).ok_or(FULL)
}

#[inline(always)]
fn queue(run: &mut Run, nodes: &mut Nodes, entry: [u32; 2]) -> Result<(), Halt> {
    let used = 2 * run.heap.len + 2 + nodes.words(run.jumps.count);
    claim(nodes.body, &mut run.peak, used).map(|()| run.heap.push(nodes.body, entry)).ok_or(FULL)
}
