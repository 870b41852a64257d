//! Jump Point Search under the strict diagonal rule.
//!
//! ```text
//! | chain heads | heap →        ← closed nodes |
//! ```
//!
//! An open node lives only in the heap, as a key, a marked cell and a parent. Few cells are found
//! twice, so the second is simply dropped when it is taken.
//!
//! The larger functions are inlined only in a desktop's release build. Elsewhere their many copies
//! would cost flash or compile time.
//!
//! Two bounds keep a short query short on open ground. A ray that has strayed far from the best
//! route is parked as a node. And scans stop at a horizon well beyond the goal; in the rare case
//! that the search gets that far, it begins again with a wider one.

mod nodes;
mod rays;
mod scan;

use super::job::{Job, Phase, Run, Tagged, Types, Verdict};
use super::marks::START;
use super::pruning::onward_steps;
use super::trail::Trail;
use super::{Error, Octile};
use crate::storage::claim;
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};
use nodes::{NODE_WORDS, Nodes};
use rays::Ray;
use scan::{Lines, Probed};

const ENTRY_WORDS: usize = 3;
/// A scan this long is parked as a node, which bounds the work between two looks at the budget.
const LONGEST_SCAN: u32 = 512;

pub(crate) const fn worst_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    // A node for every cell, and five entries for each; see `Jumps::is_stepping`.
    let entries = area.saturating_mul(5).saturating_add(8).saturating_mul(ENTRY_WORDS);
    entries.saturating_add(area * NODE_WORDS + nodes::most_heads(area) + Trail::worst_words(area))
}

#[derive(Clone, Copy)]
pub(crate) struct Jumps {
    closed: u32,
    head_base: u32,
    /// Scans stop after this many cells; zero until the first layout.
    horizon: u32,
    met_horizon: bool,
    /// The node being expanded stays on top of the heap until its first child takes its place.
    top_is_spent: bool,
    /// Should the heap ever outgrow the map, the search begins again with jumps of one cell. That
    /// makes it A*, whose heap has a bound.
    is_stepping: bool,
    /// The node being expanded, and the steps from it that no ray has taken yet.
    node: u32,
    origin: Cell,
    origin_cost: u32,
    untaken: u32,
    /// A ray that ran out of fuel, if it has anything pending.
    ray: Ray,
}

impl Jumps {
    pub const NONE: Self = Self {
        closed: 0,
        head_base: 0,
        horizon: 0,
        met_horizon: false,
        top_is_spent: false,
        is_stepping: false,
        node: 0,
        origin: Cell::new(0, 0),
        origin_cost: 0,
        untaken: 0,
        ray: Ray { heading: Direction::North, pending: 0, cell: Cell::new(0, 0), cost: 0 },
    };

    /// Drops what one search has learned about how far to look.
    #[inline]
    pub fn forget(&mut self) {
        (self.is_stepping, self.horizon) = (false, 0);
    }

    /// The smallest workspace that leaves `body` words beside its chain heads, if JPS has run.
    pub fn smallest_workspace(&self, body: usize, area: usize) -> Option<usize> {
        let mut words = body + 1;
        while self.horizon != 0 && words < body + nodes::heads_in(words, area) {
            words = body + nodes::heads_in(words, area);
        }
        (self.horizon != 0).then_some(words)
    }

    /// The length at which a scan is cut short.
    #[inline(always)]
    fn reach(&self) -> u32 {
        if self.is_stepping { 1 } else { self.horizon.min(LONGEST_SCAN) }
    }
}

#[inline(always)]
pub(crate) fn advance<T: Types>(job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
    if job.run.phase == Phase::Searching && job.run.cursor >= job.query.starts().len() {
        return job.isolated(
            words,
            #[inline(always)]
            |job, words| {
                let (map, mut engine) = (job.map, Engine::new(job, words)?);
                let result = match map.as_grid() {
                    Some(grid) => engine.search(grid.rows(), grid.columns()),
                    None => engine.search(
                        &Probed { map, are_columns: false },
                        &Probed { map, are_columns: true },
                    ),
                };
                result.or_else(Halt::into_result)
            },
        );
    }
    job.isolated(
        words,
        #[inline(always)]
        |job, words| {
            if job.run.phase == Phase::Tracing {
                return Engine::new(job, words)?.trace();
            }
            if job.run.phase == Phase::Fresh {
                let start = job.query.starts().first().copied().unwrap_or_default();
                // 512 ticks are about a fifth of a step.
                let first_horizon = 32 + (job.estimate(&Octile, start) as u32 >> 9);
                let jumps = &mut job.run.jumps;
                (jumps.horizon, jumps.met_horizon) = (jumps.horizon.max(first_horizon), false);
                jumps.top_is_spent = false;
                jumps.head_base = jumps.head_base.wrapping_add(jumps.closed).wrapping_add(1);
                (jumps.closed, jumps.node, jumps.untaken, jumps.ray.pending) = (0, 0, 0, 0);
                job.lay_out(words, nodes::heads_in(words.len(), job.run.map.area()))?;
            }
            let Some(Some(start)) = job.next_start() else { return Ok(()) };
            Engine::new(job, words)?.offer(start, START, 0).or_else(Halt::into_result)
        },
    )
}

/// Why the search loop is left early.
#[derive(Clone, Copy)]
enum Halt {
    /// The phase changed, or the node has no more to give.
    Paused,
    Full,
    Unreachable,
}

impl Halt {
    #[inline(always)]
    fn into_result(self) -> Result<(), Error> {
        match self {
            Self::Paused => Ok(()),
            Self::Full => Err(Error::WorkspaceFull),
            Self::Unreachable => Err(Error::Unreachable),
        }
    }
}

struct Engine<'a, 'j, T: Types> {
    job: &'a mut Job<'j, T>,
    nodes: Nodes<'a>,
    /// Whether even a scan that finds nothing has to be looked at.
    needs_care: bool,
}

impl<'a, 'j, T: Types> Engine<'a, 'j, T> {
    #[inline(always)]
    fn new(job: &'a mut Job<'j, T>, words: &'a mut [u32]) -> Result<Self, Error> {
        let (heads, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let needs_care = job.query.partial || job.run.jumps.is_stepping;
        Ok(Self { nodes: Nodes { heads, body, base: job.run.jumps.head_base }, job, needs_care })
    }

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
    #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
    #[cfg_attr(any(not(target_pointer_width = "64"), debug_assertions), inline(never))]
    fn take_next(&mut self) -> Result<(), Halt> {
        let run = &mut *self.job.run;
        if run.jumps.top_is_spent {
            run.heap.pop::<ENTRY_WORDS>(self.nodes.body);
        }
        let entry = run.heap.top::<ENTRY_WORDS>(self.nodes.body);
        run.jumps.top_is_spent = true;
        if let Some([key, ..]) = entry {
            run.reach(key);
        }
        if (run.jumps.met_horizon || run.heap.len > run.map.area())
            && must_restart(run, entry.is_none())
        {
            return Err(Halt::Paused);
        }
        let Some([key, node, parent]) = entry else {
            return Err(run.give_up().map_or(Halt::Unreachable, |()| Halt::Paused));
        };
        let node = Tagged(node);
        let Some(chain) = self.nodes.chain_without(node, run.jumps.closed) else { return Ok(()) };
        run.jumps.closed += 1;
        claim_room(run, self.nodes.body)?;
        let (id, cell, level) = (run.jumps.closed, node.cell(), run.level);
        self.nodes.insert(chain, id, node, parent).ok_or(Halt::Full)?;
        let (estimate, is_goal) = (self.job.estimate(&Octile, cell), self.job.query.is_goal(cell));
        if is_goal || self.job.is_choosy() {
            match self.job.judge((cell, id), is_goal, level.wrapping_sub(estimate), level) {
                Ok(Verdict::Expand) => {}
                Ok(Verdict::Skip) => return Ok(()),
                Ok(Verdict::Stop) => return Err(Halt::Paused),
                Err(_) => return Err(Halt::Unreachable),
            }
        }
        self.job.expand(cell);
        let jumps = &mut self.job.run.jumps;
        jumps.untaken = onward_steps(self.job.map, cell, node.tag(), Diagonal::Strict).set();
        (jumps.node, jumps.origin, jumps.origin_cost) =
            (id, cell, key.wrapping_sub(estimate as u32));
        Ok(())
    }

    /// Queues `cell` as a child of the current node.
    #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
    #[cfg_attr(any(not(target_pointer_width = "64"), debug_assertions), inline(never))]
    fn offer(&mut self, cell: Cell, mark: u32, cost: u32) -> Result<(), Halt> {
        self.job.fuel -= 1;
        if self.nodes.chain_without(Tagged::new(cell, 0), self.job.run.jumps.closed).is_none() {
            return Ok(());
        }
        let key = cost.wrapping_add(self.job.estimate(&Octile, cell) as u32);
        let run = &mut *self.job.run;
        let entry = [key, Tagged::new(cell, mark).0, run.jumps.node];
        if core::mem::take(&mut run.jumps.top_is_spent) {
            run.heap.replace_top(self.nodes.body, entry);
        } else {
            run.heap.len += 1;
            claim_room(run, self.nodes.body)?;
            run.heap.len -= 1;
            run.heap.push(self.nodes.body, entry);
        }
        self.job.observer.opened(cell);
        // Nothing can beat a goal at the current key, so the rest of this node is dropped.
        if self.job.query.is_goal(cell) && key == self.job.run.level as u32 && !self.job.is_choosy()
        {
            self.job.run.jumps.untaken = 0;
            return Err(Halt::Paused);
        }
        Ok(())
    }

    /// Follows the parents back. From each, the path runs diagonally first and then straight.
    #[inline(always)]
    fn trace(&mut self) -> Result<(), Error> {
        let reserved = self.job.run.jumps.closed as usize * NODE_WORDS;
        while self.job.fuel > 0 {
            let run = &mut *self.job.run;
            let Some([place, parent, _]) = self.nodes.get(run.ending.link) else {
                self.job.finish();
                break;
            };
            let (from, to) = (Tagged(place).cell(), run.trail.start);
            if from == to {
                run.ending.link = parent;
                continue;
            }
            let ((across, down), [horizontal, vertical, slanted]) =
                (from.span(to), from.directions_to(to));
            let straight = if across > down { horizontal } else { vertical };
            let leg =
                if across == down { (slanted, across) } else { (straight, across.abs_diff(down)) };
            self.job.lay(self.nodes.body, reserved, leg)?;
        }
        Ok(())
    }
}

#[inline(always)]
fn claim_room(run: &mut Run, body: &[u32]) -> Result<(), Halt> {
    let used = run.heap.len * ENTRY_WORDS + run.jumps.closed as usize * NODE_WORDS;
    claim(body, &mut run.peak, used).ok_or(Halt::Full)
}

/// Readies the search to begin again, if it has come to its horizon or outgrown the map.
#[cold]
fn must_restart(run: &mut Run, is_exhausted: bool) -> bool {
    let jumps = &mut run.jumps;
    if jumps.met_horizon
        && (is_exhausted || run.level > u64::from(jumps.horizon * Cost::STRAIGHT_TICKS))
    {
        jumps.horizon *= 8;
    } else if run.heap.len > run.map.area() && !jumps.is_stepping {
        jumps.is_stepping = true;
    } else {
        return false;
    }
    run.phase = Phase::Fresh;
    true
}

#[cfg(test)]
mod tests {
    use crate::{AStar, Budget, Jps, Planner, Query, grid};

    /// No known map makes the heap outgrow it, so the test pretends that this one is tiny.
    #[test]
    fn a_heap_that_outgrows_the_map_turns_jumps_into_steps() {
        let mut map = grid!(40, 20);
        (0..90)
            .try_for_each(|wall| map.set_free((1 + wall * wall % 37, wall * 7 % 20), false))
            .unwrap();
        let (mut planner, query) = (Planner::<4096>::new(), Query::new((0, 3), (39, 15)));
        let best = planner.find(&map, AStar, query).unwrap().cost();
        planner.find(&map, Jps, query).unwrap();
        let jumps = planner.stats().expanded;

        let search = planner.begin(&map, Jps, query).unwrap();
        assert!(planner.step(&map, &search, Budget(30)).unwrap().is_pending());
        assert!(!super::must_restart(&mut planner.run, false));
        planner.run.heap.len = 40 * 20 + 1;
        assert!(super::must_restart(&mut planner.run, false));
        assert!(!planner.step(&map, &search, Budget::MAX).unwrap().is_pending());
        assert_eq!(planner.path().unwrap().cost(), best);
        assert!(planner.stats().expanded > 2 * jumps);
    }
}
