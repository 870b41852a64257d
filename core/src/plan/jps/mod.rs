//! Jump Point Search under the strict diagonal rule.
//!
//! A node sends out rays. A ray runs along a diagonal and scans the row and the column from each
//! of its cells; whatever they find becomes a child of the node itself, so turns need no nodes.
//!
//! Two bounds keep a short query short on open ground. A ray that has strayed far from the best
//! route is parked as a node. And scans stop at a horizon well beyond the goal; in the rare case
//! that the search gets that far, it begins again with a wider one.

mod nodes;
mod scan;

use super::canonical::onward;
use super::job::{Job, Phase, Tagged, Types};
use super::marks::{START, arrived};
use super::trail::Trail;
use super::{Error, Octile};
use crate::grid::{free_around, legal};
use crate::storage::claim;
use crate::storage::heap::{Heap, precedes};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};
use nodes::{NARROW_NODES, Nodes};
use scan::{Lines, Probed, Scan, scan};

/// The bit of a node's tag that says it has been expanded.
const CLOSED: u32 = 8;
/// How far a ray's key may rise above its node's before it is parked.
const STRAY_TICKS: u32 = 24 * Cost::STRAIGHT_TICKS;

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

#[derive(Clone, Copy)]
struct Ray {
    heading: Direction,
    /// The work left at `cell`, as a set of directions: two scans, then the step along `heading`.
    pending: u32,
    cell: Cell,
    cost: u32,
    /// The cells that a paused scan has covered.
    scanned: u32,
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
        ray: Ray {
            heading: Direction::North,
            pending: 0,
            cell: Cell::new(0, 0),
            cost: 0,
            scanned: 0,
        },
    };

    /// The smallest workspace that leaves `body` words beside its chain heads, if JPS has run.
    pub fn smallest_workspace(&self, body: usize, area: usize) -> Option<usize> {
        let mut words = body + 1;
        while self.horizon != 0 && words < body + nodes::heads_in(words, area) {
            words = body + nodes::heads_in(words, area);
        }
        (self.horizon != 0).then_some(words)
    }
}

pub(crate) fn advance<T: Types>(job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
    if job.run.phase == Phase::Fresh {
        let Jumps { is_wide, horizon, .. } = job.run.jumps;
        let start = job.query.starts().first().copied().unwrap_or_default();
        // 512 ticks are about a fifth of a step.
        let first_horizon = 64 + (job.estimate(&Octile, start) as u32 >> 9);
        job.run.jumps = Jumps { is_wide, horizon: horizon.max(first_horizon), ..Jumps::NONE };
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
        engine.search(&grid.rows(), &grid.columns())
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
    fn search<L: Lines>(&mut self, rows: &L, columns: &L) -> Result<(), Halt> {
        while self.job.fuel > 0 {
            let jumps = &mut self.job.run.jumps;
            if jumps.ray.pending != 0 {
                let mut ray = jumps.ray;
                let result = self.follow(&mut ray, rows, columns);
                self.job.run.jumps.ray = ray;
                result?;
            } else if jumps.untaken != 0 {
                let heading = Direction::from_bits(jumps.untaken.trailing_zeros() | 1);
                let pending = jumps.untaken & fan(heading);
                jumps.untaken ^= pending;
                jumps.ray = Ray {
                    heading,
                    pending,
                    cell: jumps.origin,
                    cost: jumps.origin_cost,
                    scanned: 0,
                };
            } else {
                self.job.fuel -= 1;
                self.take_next()?;
            }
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
                super::job::Verdict::Expand => {}
                super::job::Verdict::Skip => return Ok(()),
                super::job::Verdict::Stop => return Err(Halt::Paused),
            }
        }
        self.job.expand(cell);
        let mark = if node.parent == 0 { START } else { arrived(Direction::from_bits(tag)) };
        let free = free_around(self.job.map, cell, true);
        let jumps = &mut self.job.run.jumps;
        jumps.untaken = legal(free, Diagonal::Strict) & onward(free, mark, Diagonal::Strict);
        (jumps.node, jumps.origin, jumps.origin_cost) = (id, cell, node.cost);
        Ok(())
    }

    #[cold]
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
        self.queue(id, node.place.cell(), node.cost)
    }

    /// Works along a ray until it ends or the fuel does.
    #[inline(always)]
    fn follow<L: Lines>(&mut self, ray: &mut Ray, rows: &L, columns: &L) -> Result<(), Halt> {
        let (dx, dy) = ray.heading.offset();
        let across = if dx > 0 { Direction::East } else { Direction::West };
        let down = if dy > 0 { Direction::South } else { Direction::North };
        loop {
            if ray.pending & 1 << across as u32 != 0 {
                self.run_straight(ray, rows, across, false)?;
            }
            if ray.pending & 1 << down as u32 != 0 {
                self.run_straight(ray, columns, down, true)?;
            }
            if ray.pending & 1 << ray.heading as u32 == 0 {
                ray.pending = 0;
                return Ok(());
            }
            ray.cell = ray.cell.moved(ray.heading, 1);
            ray.cost = ray.cost.wrapping_add(Cost::DIAGONAL_TICKS);
            let key = ray.cost.wrapping_add(self.job.estimate(&Octile, ray.cell) as u32);
            let has_strayed = key.wrapping_sub(self.job.run.level as u32) > STRAY_TICKS;
            if has_strayed || self.job.query.is_goal(ray.cell) {
                ray.pending = 0;
                return self.offer(ray.cell, ray.heading, ray.cost);
            }
            let free = free_around(self.job.map, ray.cell, true);
            ray.pending = legal(free, Diagonal::Strict) & fan(ray.heading);
            if self.job.query.partial {
                self.consider(ray.cell, ray.cost, across, 0);
            }
            if self.job.fuel <= 0 {
                return Err(Halt::Paused);
            }
        }
    }

    /// Scans from the ray's cell and queues the first goal or jump point on the way.
    #[inline(always)]
    fn run_straight<L: Lines>(
        &mut self,
        ray: &mut Ray,
        lines: &L,
        direction: Direction,
        is_column: bool,
    ) -> Result<(), Halt> {
        let axes = |cell: Cell| {
            let (x, y) = (u32::from(cell.x), u32::from(cell.y));
            if is_column { (x, y) } else { (y, x) }
        };
        let is_rising = matches!(direction, Direction::East | Direction::South);
        let (line, along) = axes(ray.cell);
        let from = if is_rising { along + ray.scanned } else { along.wrapping_sub(ray.scanned) };
        let to_horizon = self.job.run.jumps.horizon.saturating_sub(ray.scanned) / 32 + 1;
        let (outcome, more) =
            scan(lines, line, from, is_rising, to_horizon.min(self.job.fuel.max(1) as u32));
        self.job.fuel -= (1 + more as i32) * L::WORK;
        let (Scan::Wall(length) | Scan::JumpPoint(length) | Scan::Unfinished(length)) = outcome;
        let mut length = length.wrapping_add(ray.scanned);
        let mut found = matches!(outcome, Scan::JumpPoint(_));
        for (goal_line, goal_along) in self.job.query.goals().iter().copied().map(axes) {
            let ahead = if is_rising {
                goal_along.wrapping_sub(along)
            } else {
                along.wrapping_sub(goal_along)
            };
            if goal_line == line && ahead.wrapping_sub(1) < length {
                (length, found) = (ahead, true);
            }
        }
        if !found && matches!(outcome, Scan::Unfinished(_)) {
            if length < self.job.run.jumps.horizon {
                ray.scanned = length;
                return Err(Halt::Paused);
            }
            self.job.run.jumps.met_horizon = true;
        }
        ray.pending ^= 1 << direction as u32;
        ray.scanned = 0;
        if self.job.query.partial {
            self.consider(ray.cell, ray.cost, direction, length);
        }
        if !found {
            return Ok(());
        }
        let cost = ray.cost.wrapping_add(length.wrapping_mul(Cost::STRAIGHT_TICKS));
        self.offer(ray.cell.moved(direction, length as u16), direction, cost)
    }

    /// Notes, for a partial path, the cell nearest each goal among `length` steps from `from`.
    #[cold]
    fn consider(&mut self, from: Cell, cost: u32, direction: Direction, length: u32) {
        let (job, (dx, dy)) = (&mut *self.job, direction.offset());
        let Jumps { node, origin, origin_cost, .. } = job.run.jumps;
        let origin_whole = job.run.level.wrapping_sub(job.estimate(&Octile, origin));
        let cost = origin_whole.wrapping_add(cost.wrapping_sub(origin_cost).into());
        let Some(allowance) = job.limit().checked_sub(cost) else { return };
        for goal in job.query.goals() {
            let towards = (i32::from(goal.x) - i32::from(from.x)) * i32::from(dx)
                + (i32::from(goal.y) - i32::from(from.y)) * i32::from(dy);
            let wanted = length.min(towards.max(0) as u32);
            // The most steps up to `wanted` that the limit allows, found without dividing.
            let steps = (0..15).rev().fold(0u32, |steps, bit| {
                let more = steps | 1 << bit;
                if more <= wanted && u64::from(more * Cost::STRAIGHT_TICKS) <= allowance {
                    more
                } else {
                    steps
                }
            });
            let cost = cost.wrapping_add((steps * Cost::STRAIGHT_TICKS).into());
            job.run.consider(
                core::slice::from_ref(goal),
                from.moved(direction, steps as u16),
                cost,
                node,
            );
        }
    }

    /// Makes `cell` a child of the current node, if `cost` is the best way to it so far.
    #[inline(never)]
    fn offer(&mut self, cell: Cell, arrival: Direction, cost: u32) -> Result<(), Halt> {
        let run = &mut *self.job.run;
        self.job.fuel -= 1;
        let (id, mut node) = match self.nodes.find(cell, run.jumps.count) {
            Ok((_, node)) if node.place.tag() & CLOSED != 0 || !precedes(cost, node.cost) => {
                return Ok(());
            }
            Ok(known) => known,
            Err(_) if run.jumps.count == NARROW_NODES && !self.nodes.is_wide => {
                (run.jumps.is_wide, run.phase) = (true, Phase::Fresh);
                return Err(Halt::Paused);
            }
            Err(blank) => {
                run.jumps.count += 1;
                self.nodes.insert(run.jumps.count, blank).ok_or(FULL)?;
                (run.jumps.count, blank)
            }
        };
        (node.place, node.cost, node.parent) =
            (Tagged::new(cell, arrival as u32), cost, run.jumps.node);
        self.queue(id, cell, cost)?;
        self.job.observer.opened(cell);
        self.nodes.set(id, node).ok_or(FULL)
    }

    #[inline]
    fn queue(&mut self, id: u32, cell: Cell, cost: u32) -> Result<(), Halt> {
        let key = cost.wrapping_add(self.job.estimate(&Octile, cell) as u32);
        let run = &mut *self.job.run;
        let used = 2 * run.heap.len + 2 + self.nodes.words(run.jumps.count);
        claim(self.nodes.body, &mut run.peak, used).ok_or(FULL)?;
        run.heap.push(self.nodes.body, [key, id]);
        Ok(())
    }

    /// Follows the parents back. From each, the path runs diagonally first and then straight.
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

/// A diagonal and the straight directions on both sides of it.
#[inline(always)]
const fn fan(heading: Direction) -> u32 {
    (0x8383 << heading as u32) >> 8 & 0xFF
}
