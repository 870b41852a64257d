//! A* on a weighted map whose open list is only roughly in order, for one start, diagonal steps
//! and a consistent heuristic.
//!
//! Sorting is most of the work of [`weighted`](super::weighted). Here a bucket is taken in any order.
//! A cell that then improves is expanded again, and the search ends only with the goal's bucket, so the
//! path is still the best. If that happens often, the sorted search takes over.
//!
//! An entry is a cell tagged with its mark, and the low 32 bits of its `g`.
//!
//! It may take a cell too early and close it twice, which the plain best-first loop never does. That loop
//! takes about four times the instructions.

use super::best_g::{WeightedParts, is_better, stored};
use crate::grid::{Around, Block, PackedCell, legal, ways_where, weights_around};
use crate::plan::engine::marks::{self, Interior, Marks, START, successor};
use crate::plan::engine::pruning::{Successors, in_the_open};
use crate::plan::engine::{Inputs, Job};
use crate::plan::{Error, Heuristic};
use crate::storage::buckets::RING_BUCKETS;
use crate::storage::ring::{self, Refusal, RingParts};
use crate::storage::window::Window;
use crate::{Cell, Cost, Diagonal, Observer};

pub(super) type Ring = ring::Ring<RING_BUCKETS, 2>;

#[derive(Clone, Copy)]
pub(super) struct Unsorted {
    pub open: Ring,
    /// Each expansion adds one, and each repeated one takes several.
    pub credit: i32,
}

impl Unsorted {
    pub const fn new(open: Ring) -> Self {
        Self { open, credit: 256 }
    }
}

const PRICE_OF_A_REPEAT: i32 = 6;

/// Why the search cannot go on.
pub(super) enum Halt {
    Failed(Error),
    NeedsSorting,
    /// `f` rose by this much in one step.
    NeedsWiderRing(u32),
}

impl From<Refusal> for Halt {
    #[inline(always)]
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Full => Self::Failed(Error::WorkspaceFull),
            Refusal::BeyondTheRing(rise) => Self::NeedsWiderRing(rise),
        }
    }
}

#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Unsorted,
    window: &mut Window,
    WeightedParts { marks, best_g, open }: WeightedParts,
    heuristic: &impl Heuristic,
) -> Result<(), Halt> {
    let mut open = open.for_ring().ok_or(Halt::NeedsSorting)?;
    if let Some(start) = job.peek_start() {
        if !Interior::of(window).contains(start) {
            marks::surround(window, start);
            return Ok(());
        }
        job.next_start();
        job.run.f = job.h(heuristic, start);
        state.open.base = job.run.f as u32;
        if let Some(known) = best_g.get_mut(marks.index(start)) {
            *known = stored(0);
        }
        job.observer.opened(start);
        job.run.peak = job.run.peak.max(4);
        return Ok(state.open.push(
            &mut open,
            job.run.f as u32,
            [PackedCell::new(start, START).0, 0],
        )?);
    }
    // A copy can stay in registers.
    let mut copy = *state;
    let result = search(job, &mut copy, window, (marks, best_g, open), heuristic);
    *state = copy;
    job.run.peak = job.run.peak.max(copy.open.made as usize);
    result
}

#[inline(always)]
fn search<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Unsorted,
    window: &mut Window,
    (mut marks, best_g, mut open): (Marks, &mut [u32], RingParts<RING_BUCKETS>),
    heuristic: &impl Heuristic,
) -> Result<(), Halt> {
    let map = job.map;
    let rule = job.query.diagonal;
    let interior = Interior::of(window);
    let row = marks.index(Cell::new(0, 1));
    let mut visits_every_node = job.visits_every_node() || job.run.has_reached_goal();
    while job.fuel.is_left() {
        job.fuel.spend(1);
        let Some([node, g]) = state.open.pop(&mut open) else {
            match state.open.turn(&open) {
                Some(rise) => job.run.f = job.run.f.wrapping_add(rise.into()),
                None => return job.run.give_up().map_err(Halt::Failed),
            }
            continue;
        };
        let cell = PackedCell(node).cell();
        let node = PackedCell(node);
        let index = marks.index(cell);
        if best_g.get(index) != Some(&stored(g)) {
            continue;
        }
        let is_goal = job.is_goal(cell);
        if is_goal || visits_every_node {
            visits_every_node = true;
            if job.run.is_settled(job.query.cost_limit.filter(|_| !job.query.partial))
                || job.query.partial && job.has_nearest(job.run.f)
            {
                return job.run.give_up().map_err(Halt::Failed);
            }
            let h = job.h_under(rule, heuristic, cell);
            let f = job
                .run
                .f
                .wrapping_add(g.wrapping_add(h as u32).wrapping_sub(job.run.f as u32).into());
            if f.wrapping_sub(h) > job.limit()
                || job.run.has_reached_goal() && f >= job.run.ending.cost
            {
                continue;
            }
            if is_goal {
                marks.set(index, node.tag());
                job.observer.closed(cell);
                job.run.reach_goal(cell, f.wrapping_sub(h));
                continue;
            }
            if job.query.partial {
                job.run.consider(&job.query.goal, cell, f.wrapping_sub(h));
            }
        }
        if !marks.set_if_clear(index, node.tag()) {
            marks.set(index, node.tag());
            state.credit -= PRICE_OF_A_REPEAT;
            if state.credit < 0 {
                return Err(Halt::NeedsSorting);
            }
        }
        state.credit += 1;
        job.note_expansion(cell);

        let weights = weights_around(map, cell);
        let steps =
            steps_worth_taking(&weights, Around::new(best_g, index, row), (node.tag(), g), rule);
        for step in Successors::ordered(steps, rule) {
            let child = successor(node, step);
            let next = child.cell();
            let index = marks.index(child.cell());
            let next_g = g.wrapping_add(u32::from(weights.towards(step)) * Cost::step_ticks(step));
            let Some(known) = best_g.get_mut(index).filter(|known| is_better(next_g, **known))
            else {
                continue;
            };
            *known = stored(next_g);
            let key = next_g.wrapping_add(job.h_under(rule, heuristic, next) as u32);
            state.open.push(&mut open, key, [child.0, next_g])?;
            if job.observer.is_watching() && marks.get(index) != 0 {
                job.observer.reopened(next);
            }
            job.observer.opened(next);
        }
        // Repeats must not take the queue beyond what the promised workspace holds.
        if state.open.made as usize / 8 > job.run.map.area() {
            return Err(Halt::NeedsSorting);
        }
        if !interior.contains(cell) {
            marks::surround(window, cell);
            break;
        }
    }
    Ok(())
}

/// Among equal weights, a cell's steps are pruned as on a uniform map. Elsewhere they are those that
/// improve on what is `known`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn steps_worth_taking(
    weights: &Block,
    known: Option<Around<u32>>,
    (mark, g): (u32, u32),
    rule: Diagonal,
) -> u32 {
    if weights.is_level() {
        return in_the_open(mark, rule).set();
    }
    let steps = legal(weights.free(), rule);
    let Some(known) = known else { return steps };
    steps
        & ways_where(
            #[inline(always)]
            |way| {
                is_better(
                    g.wrapping_add(u32::from(weights.towards(way)) * Cost::step_ticks(way)),
                    known.towards(way),
                )
            },
        )
}
