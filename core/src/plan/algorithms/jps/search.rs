//! The open and closed lists of Jump Point Search, and tracing its path.
//!
//! It has a loop of its own because it can pause inside an expansion, whose rays may cross the whole map.

use super::nodes::{self, NODE_WORDS, Nodes};
use super::state::{ENTRY_WORDS, Jumps};
use crate::grid::PackedCell;
use crate::plan::engine::marks::START;
use crate::plan::engine::pruning::successors;
use crate::plan::engine::{Inputs, Job, Phase, Run, Visit};
use crate::plan::{Error, Octile};
use crate::storage::{claim, heap::Heap};
use crate::target::inline_on_desktop;
use crate::{Cell, Cost, Diagonal, Observer};

/// All the work before and after the search itself.
#[inline(always)]
pub(super) fn begin_or_trace<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Jumps,
    words: &mut [u32],
) -> Result<(), Error> {
    if job.run.phase == Phase::Tracing {
        let Search { job, state, mut nodes, .. } = Search::new(job, state, words)?;
        return nodes.trace(job, &mut state.way_back, state.closed);
    }
    if job.run.is_fresh() {
        let start = job.query.starts().first().copied().unwrap_or_default();
        // 512 ticks are about a fifth of a step.
        state.horizon = 32 + (job.h(&Octile, start) as u32 >> 9);
        state.is_stepping = false;
        state.aim_reach = job.run.aim.reach();
        state.must_lay_out = true;
    }
    if state.must_lay_out {
        state.must_lay_out = false;
        state.met_horizon = false;
        state.top_is_spent = false;
        state.head_base = state.head_base.wrapping_add(state.closed).wrapping_add(1);
        state.closed = 0;
        state.node = 0;
        state.untaken = 0;
        state.ray.pending = 0;
        state.open = Heap::EMPTY;
        job.lay_out(words, nodes::heads_in(words.len(), job.run.map.area()))?;
    }
    let Some(Some(start)) = job.next_start() else { return Ok(()) };
    Search::new(job, state, words)?.push(start, START, 0).or_else(Halt::into_result)
}

/// Why the search loop is left early.
#[derive(Clone, Copy)]
pub(super) enum Halt {
    /// The phase changed, or the node has no more to give.
    Paused,
    Full,
    Unreachable,
}

impl Halt {
    #[inline(always)]
    pub fn into_result(self) -> Result<(), Error> {
        match self {
            Self::Paused => Ok(()),
            Self::Full => Err(Error::WorkspaceFull),
            Self::Unreachable => Err(Error::Unreachable),
        }
    }
}

pub(super) struct Search<'a, 'j, T: Inputs> {
    pub job: &'a mut Job<'j, T>,
    pub state: &'a mut Jumps,
    nodes: Nodes<'a>,
    /// Whether even a scan that finds nothing has to be looked at.
    pub inspects_every_scan: bool,
}

impl<'a, 'j, T: Inputs> Search<'a, 'j, T> {
    #[inline(always)]
    pub fn new(
        job: &'a mut Job<'j, T>,
        state: &'a mut Jumps,
        words: &'a mut [u32],
    ) -> Result<Self, Error> {
        let (heads, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let inspects_every_scan = job.query.partial && state.aim_reach == 0 || state.is_stepping;
        Ok(Self {
            nodes: Nodes { heads, body, base: state.head_base },
            job,
            state,
            inspects_every_scan,
        })
    }

    inline_on_desktop! {
        /// Closes the best open node and readies its rays.
        pub fn pop(&mut self) -> Result<(), Halt> {
            let run = &mut *self.job.run;
            let state = &mut *self.state;
            if state.top_is_spent {
                state.open.pop::<ENTRY_WORDS>(self.nodes.body);
            }
            let entry = state.open.top::<ENTRY_WORDS>(self.nodes.body);
            state.top_is_spent = true;
            if let Some([key, ..]) = entry {
                run.follow_key(key);
            }
            if (state.met_horizon || state.open.len.wrapping_sub(1) >= run.map.area())
                && must_restart(run, state, entry.is_none())
            {
                return Err(Halt::Paused);
            }
            let Some([key, node, parent]) = entry else {
                return Err(run.give_up().map_or(Halt::Unreachable, |()| Halt::Paused));
            };
            let node = PackedCell(node);
            let Ok(chain) = self.nodes.chain_without(node, state.closed) else { return Ok(()) };
            state.closed += 1;
            claim_room(run, state, self.nodes.body, 0)?;
            let id = state.closed;
            let cell = node.cell();
            let f = run.f;
            self.nodes.insert(chain, id, node, parent).ok_or(Halt::Full)?;
            let h = self.job.h(&Octile, cell);
            let is_goal = self.job.query.is_goal(cell);
            if is_goal || self.job.visits_every_node() {
                match self.job.visit(cell, is_goal, f.wrapping_sub(h), f) {
                    Ok(Visit::Ordinary) => {}
                    Ok(Visit::Nearest) => state.way_back = id,
                    Ok(Visit::TooDear) => return Ok(()),
                    Ok(Visit::Goal) => {
                        state.way_back = id;
                        return Err(Halt::Paused);
                    }
                    Ok(Visit::Needless) => return Err(Halt::Paused),
                    Err(_) => return Err(Halt::Unreachable),
                }
            }
            self.job.note_expansion(cell);
            state.untaken = successors(self.job.map, cell, node.tag(), Diagonal::Strict).set();
            state.node = id;
            state.origin = cell;
            state.origin_g = key.wrapping_sub(h as u32);
            Ok(())
        }
    }

    inline_on_desktop! {
        /// Queues `cell` as a child of the current node.
        pub fn push(&mut self, cell: Cell, mark: u32, g: u32) -> Result<(), Halt> {
            let job = &mut *self.job;
            let state = &mut *self.state;
            job.fuel.spend(1);
            if self.nodes.chain_without(PackedCell::new(cell, 0), state.closed).is_err() {
                return Ok(());
            }
            let key = g.wrapping_add(job.h(&Octile, cell) as u32);
            let entry = [key, PackedCell::new(cell, mark).0, state.node];
            if core::mem::take(&mut state.top_is_spent) {
                state.open.replace_top(self.nodes.body, entry);
            } else {
                claim_room(job.run, state, self.nodes.body, 1)?;
                state.open.push(self.nodes.body, entry);
            }
            job.observer.opened(cell);
            // Nothing can beat a goal at the current key, so the rest of this node is dropped.
            if job.query.is_goal(cell) && key == job.run.f as u32 && !job.visits_every_node() {
                state.untaken = 0;
                return Err(Halt::Paused);
            }
            Ok(())
        }
    }
}

/// Makes sure of room for the closed nodes, the open ones, and `more` of those.
#[inline]
fn claim_room(run: &mut Run, state: &Jumps, body: &[u32], more: usize) -> Result<(), Halt> {
    let used = (state.open.len + more) * ENTRY_WORDS + state.closed as usize * NODE_WORDS;
    claim(body, &mut run.peak, used).ok_or(Halt::Full)
}

/// Readies the search to begin again, if it has come to its horizon, outgrown the map or missed its aim.
#[cold]
fn must_restart(run: &mut Run, state: &mut Jumps, is_exhausted: bool) -> bool {
    if state.met_horizon
        && (is_exhausted || run.f > u64::from(state.horizon * Cost::STRAIGHT_TICKS))
    {
        state.horizon *= 8;
    } else if state.open.len > run.map.area() && !state.is_stepping {
        state.is_stepping = true;
    } else if is_exhausted && state.aim_reach > 0 && !run.is_as_near_as_can_be() {
        state.aim_reach = 0;
    } else {
        return false;
    }
    state.must_lay_out = true;
    run.starts_queued = 0;
    true
}

#[cfg(test)]
mod tests {
    use crate::plan::engine::Holds;
    use crate::{AStar, Budget, Jps, Planner, Query, grid};

    /// No known map makes the heap outgrow it, so the test pretends that this one is tiny.
    #[test]
    fn a_heap_that_outgrows_the_map_turns_jumps_into_steps() {
        let mut map = grid!(40, 20);
        (0..90)
            .try_for_each(|wall| map.set_free((1 + wall * wall % 37, wall * 7 % 20), false))
            .unwrap();
        let mut planner = Planner::<4096>::new();
        let query = Query::new((0, 3), (39, 15));
        let best = planner.find(&map, AStar, query).unwrap().cost();
        planner.find(&map, Jps, query).unwrap();
        let jumps = planner.stats().expanded;

        let search = planner.begin(&map, Jps, query).unwrap();
        assert!(planner.step(&map, &search, Budget(30)).unwrap().is_pending());
        let state = planner.state.get().unwrap();
        assert!(!super::must_restart(&mut planner.run, state, false));
        state.open.len = 40 * 20 + 1;
        assert!(super::must_restart(&mut planner.run, state, false));
        assert!(!planner.step(&map, &search, Budget::MAX).unwrap().is_pending());
        assert_eq!(planner.path().unwrap().cost(), best);
        assert!(planner.stats().expanded > 2 * jumps);
    }
}
