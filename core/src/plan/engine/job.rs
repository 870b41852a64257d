//! One step of a search, and the parts of it that all algorithms have in common.

use super::Method;
use super::run::{Phase, Run};
use crate::grid::{Stamp, is_bitmap, is_free, step_cost};
use crate::plan::aim::{Cells, Lookout};
use crate::plan::goal::sealed::Goal as _;
use crate::plan::heuristics::Token;
use crate::plan::path::Place;
use crate::plan::{Error, Goal, Ground, Heuristic, Query};
use crate::search::{Closed, Fuel, Stop};
use crate::target::HAS_MANY_REGISTERS;
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// Above the true estimate between any two cells, and low enough to inflate and add to.
pub const MOST_H: u64 = 1 << 46;

/// The types of one search, gathered so that algorithms have a single type parameter.
pub trait Inputs {
    type Map: Map + ?Sized;
    type Start: AsRef<[Cell]>;
    type Goal: Goal;
    type Observer: Observer + ?Sized;
}

impl<M: Map + ?Sized, S: AsRef<[Cell]>, G: Goal, O: Observer + ?Sized> Inputs for (&M, S, G, &O) {
    type Map = M;
    type Start = S;
    type Goal = G;
    type Observer = O;
}

/// What one step works with, apart from the workspace and the algorithm's own state.
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct Job<'a, T: Inputs> {
    pub(crate) map: &'a T::Map,
    pub(crate) query: &'a Query<T::Start, T::Goal>,
    pub(crate) observer: &'a mut T::Observer,
    pub(crate) run: &'a mut Run,
    pub(crate) fuel: Fuel,
}

/// What a node that has been taken from the open list turns out to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Visit {
    /// It is to be expanded.
    Ordinary,
    /// It is to be expanded, and is the best end so far for a partial path.
    Nearest,
    /// It costs more than the limit.
    TooDear,
    /// The search is over, and ends here.
    Goal,
    /// The search is over, and ends at an earlier node.
    Needless,
}

impl Visit {
    /// What the best-first loop is to do with `node`.
    #[inline]
    pub(crate) fn closing<N>(self, node: N) -> Closed<N> {
        match self {
            Self::Ordinary | Self::Nearest => Closed::Node(node),
            Self::TooDear => Closed::Dropped,
            Self::Goal | Self::Needless => Closed::Last,
        }
    }
}

impl<T: Inputs> Job<'_, T> {
    /// Runs `work` in a function of its own that takes each reference as an argument. Only there
    /// does the compiler know that writing to the workspace leaves the rest alone, and so it can
    /// keep a loop's state in registers.
    #[inline(always)]
    pub(crate) fn isolated<X, R>(
        &mut self,
        state: &mut X,
        words: &mut [u32],
        work: impl FnOnce(&mut Job<T>, &mut X, &mut [u32]) -> R,
    ) -> R {
        #[inline(never)]
        #[allow(clippy::too_many_arguments, reason = "that is its purpose")]
        fn call_apart<T: Inputs, X, R>(
            map: &T::Map,
            query: &Query<T::Start, T::Goal>,
            observer: &mut T::Observer,
            run: &mut Run,
            fuel: Fuel,
            state: &mut X,
            words: &mut [u32],
            work: impl FnOnce(&mut Job<T>, &mut X, &mut [u32]) -> R,
        ) -> (R, Fuel) {
            let mut job = Job { map, query, observer, run, fuel };
            (work(&mut job, state, words), job.fuel)
        }
        #[inline(never)]
        fn call<J, X, R>(
            job: &mut J,
            state: &mut X,
            words: &mut [u32],
            work: impl FnOnce(&mut J, &mut X, &mut [u32]) -> R,
        ) -> R {
            work(job, state, words)
        }
        if HAS_MANY_REGISTERS {
            let Self { map, query, fuel, .. } = *self;
            let result;
            (result, self.fuel) =
                call_apart(map, query, self.observer, self.run, fuel, state, words, work);
            result
        } else {
            call(self, state, words, work)
        }
    }

    /// Begins searching, with `fixed` words set aside before the open list.
    #[inline]
    pub(crate) fn lay_out(&mut self, words: &[u32], fixed: usize) -> Result<(), Error> {
        self.run.begin_searching(fixed);
        self.observer.started();
        if fixed <= words.len() { Ok(()) } else { Err(Error::WorkspaceFull) }
    }

    /// Like [`Job::lay_out`], for a search that may have been laid out before. What it has used so
    /// far still counts towards its peak.
    #[inline]
    pub(crate) fn lay_out_again(&mut self, words: &[u32], fixed: usize) -> Result<(), Error> {
        self.run.peak = (self.run.fixed + self.run.peak).saturating_sub(fixed);
        self.lay_out(words, fixed)
    }

    /// The start that [`Job::next_start`] will take.
    #[inline]
    pub(crate) fn peek_start(&self) -> Option<Cell> {
        self.query.starts().get(self.run.starts_queued).copied()
    }

    /// Takes the next start off the list, for a unit of work. A blocked one gives `Some(None)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_start(&mut self) -> Option<Option<Cell>> {
        let start = self.peek_start()?;
        self.run.starts_queued += 1;
        self.fuel.spend(1);
        let is_only = self.query.starts().len() == 1;
        Some((is_only || self.may_start_at(start)).then_some(start))
    }

    #[inline]
    fn may_start_at(&self, cell: Cell) -> bool {
        self.query.get_free_start() || is_free(self.map, cell)
    }

    /// The estimate from `cell` to the nearest goal, in ticks.
    #[inline]
    pub(crate) fn h(&self, heuristic: &impl Heuristic, cell: Cell) -> u64 {
        self.h_under(self.query.diagonal, heuristic, cell)
    }

    /// The same, for a caller that knows the query's rule at compile time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn h_under(
        &self,
        diagonal: Diagonal,
        heuristic: &impl Heuristic,
        cell: Cell,
    ) -> u64 {
        if self.leaves_starts_unestimated(heuristic) && self.query.starts().contains(&cell) {
            return 0;
        }
        let min_weight = if self.is_uniform() { 1 } else { self.run.min_weight };
        let goal = &self.query.goal;
        let ground = Ground { diagonal, min_weight };
        match self.only_aim() {
            Some(only) => heuristic.estimate(cell, only, ground).0,
            None if T::Goal::IS_PREDICATE => 0,
            None => least_estimate(heuristic, cell, goal, ground, &self.run.map),
        }
    }

    /// The cell that estimates lead to, if there is just one.
    #[inline(always)]
    pub(crate) fn only_aim(&self) -> Option<Cell> {
        self.query.only_goal().map(|_| self.run.aim.cell)
    }

    /// Works on finding the free cell to aim at in place of a blocked goal, and says whether that is done.
    #[inline]
    pub(crate) fn take_aim<S, A: Method<S>>(&mut self, algorithm: &A) -> bool {
        let Self { map, query, .. } = *self;
        let (Some(look), Some(goal)) = (query.aimer.0, query.only_goal()) else { return true };
        let ground = Ground { diagonal: query.diagonal, min_weight: self.run.min_weight };
        let estimate = |from, to| algorithm.estimate(from, to, ground);
        let is_free = |cell| is_free(map, cell);
        let lookout = Lookout {
            map: &self.run.map,
            cells: map.as_grid().map_or(Cells::Any(&is_free), Cells::Packed),
            starts: query.starts(),
            goal,
            rule: query.diagonal,
            min_weight: self.run.min_weight,
            estimate: A::HAS_OWN_ESTIMATE.then_some(&estimate),
        };
        look(&mut self.run.aim, &lookout, &mut self.fuel)
    }

    /// Whether the best ending of a partial search cannot be beaten by any path of at least `lower_bound`.
    #[inline]
    pub(crate) fn has_nearest(&self, lower_bound: u64) -> bool {
        self.run.is_as_near_as_can_be()
            && self.run.aim.is_cheapest(self.run.ending.cost, lower_bound)
    }

    /// Whether the estimate at a start is taken to be zero. A heuristic vouches only for free cells,
    /// unless it is a formula that knows nothing of walls.
    #[inline]
    fn leaves_starts_unestimated(&self, heuristic: &impl Heuristic) -> bool {
        T::Goal::IS_RELAXED
            && self.run.starts_in_wall
            && heuristic.lattice(self.query.diagonal, Token).is_none()
    }

    /// Whether all keys grow from one estimate. With a consistent heuristic, those in the open list
    /// then lie within two steps of each other.
    #[inline]
    pub(crate) fn has_one_first_key(&self, heuristic: &impl Heuristic) -> bool {
        self.query.starts().len() == 1 && !self.leaves_starts_unestimated(heuristic)
    }

    #[inline]
    pub(crate) fn is_goal(&self, cell: Cell) -> bool {
        if T::Goal::IS_FRONTIER { self.map.is_frontier(cell) } else { self.query.is_goal(cell) }
    }

    /// Whether [`Job::visit`] must see every node, and not only goals.
    #[inline]
    pub(crate) fn visits_every_node(&self) -> bool {
        self.query.partial || self.query.cost_limit.is_some()
    }

    #[inline]
    pub(crate) fn limit(&self) -> u64 {
        self.query.cost_limit.unwrap_or(Cost::MAX).0
    }

    /// Applies the goal, the cost limit and partial paths to a node that costs `g` to reach. No
    /// path that is still to be found costs less than `lower_bound`, which for a partial path may be inflated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn visit(
        &mut self,
        cell: Cell,
        is_goal: bool,
        g: u64,
        lower_bound: u64,
    ) -> Result<Visit, Error> {
        if lower_bound > self.limit() && !self.query.partial {
            return Err(Error::Unreachable);
        }
        if self.has_nearest(lower_bound) {
            self.run.begin_tracing();
            return Ok(Visit::Needless);
        }
        if g > self.limit() {
            return Ok(Visit::TooDear);
        }
        if is_goal && self.run.aim.gap == 0 {
            self.observer.closed(cell);
            self.run.arrive(cell, g);
            return Ok(Visit::Goal);
        }
        let is_nearest = self.query.partial && self.run.consider(&self.query.goal, cell, g);
        Ok(if is_nearest { Visit::Nearest } else { Visit::Ordinary })
    }

    /// Ends the search if the best-first loop has run out of nodes.
    pub(crate) fn after(&mut self, stop: Stop) -> Result<(), Error> {
        match stop {
            Stop::Paused => Ok(()),
            Stop::Exhausted => self.run.give_up(),
        }
    }

    /// Counts and reports an expansion.
    #[inline]
    pub(crate) fn note_expansion(&mut self, cell: Cell) {
        self.run.expanded = self.run.expanded.wrapping_add(1);
        self.observer.closed(cell);
    }

    /// Adds up to `count` steps to the path, in `body`, which has `reserved` words at its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_steps(
        &mut self,
        body: &mut [u32],
        reserved: usize,
        (direction, count): (Direction, u32),
    ) -> Result<(), Error> {
        let room = body.len().saturating_sub(reserved);
        let added = self.run.path.add(body.get_mut(..room).unwrap_or(&mut []), direction, count);
        self.run.peak = self.run.peak.max(self.run.path.words() + reserved);
        self.fuel.spend(1);
        added
    }

    #[inline]
    pub(crate) fn finish_tracing(&mut self) {
        let run = &mut *self.run;
        run.phase = if run.must_verify { Phase::Verifying } else { Phase::Done };
        run.verified = Place::at(run.path.start, 0);
    }

    /// Walks the path on today's map and adds up its cost, which may be at `most` so much.
    #[inline(always)]
    pub(crate) fn verify(&mut self, words: &[u32], most: u64) -> Result<(), Error> {
        debug_assert!(self.run.phase == Phase::Verifying);
        let body = words.get(self.run.fixed..).unwrap_or(&[]);
        while self.fuel.is_left() {
            self.fuel.spend(1);
            let run = &mut *self.run;
            let Some((cell, direction)) = run.verified.advance(&run.path, body) else {
                if run.verified_cost > most || !self.may_start_at(self.run.path.start) {
                    return Err(Error::MapChanged);
                }
                self.run.ending.cost = self.run.verified_cost;
                self.run.phase = Phase::Done;
                break;
            };
            let cost = step_cost(self.map, cell, direction, self.query.diagonal);
            run.verified_cost = run.verified_cost.wrapping_add(cost.ok_or(Error::MapChanged)?.0);
        }
        Ok(())
    }

    /// Whether the map is uniform, and has been at every step of this search.
    #[inline]
    pub(crate) fn is_uniform(&self) -> bool {
        is_bitmap(self.map) || self.map.is_uniform() && !self.run.has_had_weights
    }

    /// Whether every legal step must be followed, and not only those of
    /// [`pruning`](super::pruning). That needs the cells to stay as they are, and no walls between.
    #[inline]
    pub(crate) fn is_unpruned(&self) -> bool {
        self.map.has_edge_walls() || self.map.as_grid().is_none() && self.run.expects_edits
    }
}

/// The estimate to the nearest of several goals, or to a disc round one. A search asks for estimates
/// in many places, and a copy of this in each would take long to compile.
#[inline(never)]
fn least_estimate(
    heuristic: &impl Heuristic,
    cell: Cell,
    goal: &impl Goal,
    ground: Ground,
    map: &Stamp,
) -> u64 {
    let to = |end: Cell| heuristic.estimate(cell, end, ground).0;
    let goals = goal.cells().iter().copied();
    let Some(distance) = goal.tolerance() else { return goals.map(to).min().unwrap_or(0) };
    let is_lattice = heuristic.lattice(ground.diagonal, Token).is_some();
    let to_disc = |goal| match distance.covers(goal, cell) {
        true => 0,
        false if is_lattice => distance.least_facing(goal, cell, to),
        false => distance.least_on_rim(goal, map.size(), to),
    };
    goals.map(to_disc).min().unwrap_or(0)
}
