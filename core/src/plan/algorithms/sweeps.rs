//! A search by [sweeps](crate::plan::sweep).

use super::astar::{self, AStar, HoldsAStar};
use crate::grid::{STRIP, moves, weight_at};
use crate::plan::engine::{Holds, Inputs, Job, Method, Phase, State};
use crate::plan::sweep::{self, Outcome, Sheet, Sweeper};
use crate::plan::{Error, Goal, Query};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// A shorter search is over before sweeps would have paid for their chunks.
const SHORTEST: u32 = 12;

/// Row sweeps, for weighted maps with open ground, such as costmaps. They work on sixteen cells at a time, so on
/// a desktop they are several times as fast as A* there. [`Auto`](super::Auto) uses them where they win.
///
/// It accepts every map and query, and needs no more workspace than is promised for [`AStar`]. That does the work
/// unless the map has weights, no fences and 16 to 1,024 columns, and the query is from one cell to another with
/// [`Diagonal::Strict`] and no other option. It also takes over if the way winds too much, costs over 110,000 steps or meets a weight over 32,767.
///
/// ```
/// use waypost::prelude::*;
///
/// let mut map = Weights::new(40, 20, [1u8; 800])?;
/// map.set_weight((20, 0), 9)?;
/// let mut planner = Planner::<2048>::new();
/// let path = planner.find(&map, plan::Sweep, Query::new((0, 0), (39, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(37) + Cost::DIAGONAL * 2);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sweep;

#[derive(Clone, Copy)]
pub struct Sweeps(Sweeper);

impl State for Sweeps {
    const NEW: Self = Self(Sweeper::EVERYWHERE);
}

/// The ends of a query that sweeps can take.
#[inline]
fn ends<S: AsRef<[Cell]>, G: Goal>(
    map: &(impl Map + ?Sized),
    query: &Query<S, G>,
) -> Option<(Cell, Cell)> {
    let (&[start], Some(goal)) = (query.starts(), query.only_goal()) else { return None };
    let is_plain = !query.partial && query.cost_limit.is_none() && !query.starts_in_wall(map);
    (is_plain && !map.is_uniform() && sweep::are_possible(map, query.diagonal))
        .then_some((start, goal))
}

/// Whether `Auto` is to sweep. It does so only in words that A* would have taken too.
#[inline]
pub(super) fn suit<S: AsRef<[Cell]>, G: Goal>(
    map: &(impl Map + ?Sized),
    query: &Query<S, G>,
) -> bool {
    let (width, height) = (map.width(), map.height());
    map.__has_strips()
        && ends(map, query).is_some_and(|(start, goal)| {
            let (across, down) = start.span(goal);
            across.max(down) >= SHORTEST
                && sweep::words(width, height) + usize::from(width) + usize::from(height)
                    <= astar::least_weighted_words(width, height)
                && sweep::are_quick(map, start, goal)
        })
}

impl<S: HoldsAStar + Holds<Sweeps>> Method<S> for Sweep {
    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        advance(job, states, words, |_| true)
    }
}

/// Sweeps if that can be done and `is_wanted`, and runs A* if not.
#[inline]
pub(super) fn advance<T: Inputs, S: HoldsAStar + Holds<Sweeps>>(
    job: &mut Job<T>,
    states: &mut S,
    words: &mut [u32],
    is_wanted: impl FnOnce(&Job<T>) -> bool,
) -> Result<(), Error> {
    if job.run.is_fresh() {
        let may_try = job.run.direct_tries > 0 && !job.run.expects_edits;
        let ends = ends(job.map, job.query).filter(|_| may_try && is_wanted(job));
        if let Some(sweeper) =
            ends.and_then(|(start, goal)| Sweeper::towards(start, goal, job.run.min_weight))
        {
            *states.of(job.run)? = Sweeps(sweeper);
            return job.lay_out(words, sweep::words(job.run.map.width, job.run.map.height));
        }
    } else if job.run.phase != Phase::Walking
        && let Some(Sweeps(sweeper)) = states.get().filter(|_| !job.map.is_uniform())
    {
        return job.isolated(sweeper, words, search);
    }
    AStar.advance(job, states, words)
}

fn search<T: Inputs>(
    job: &mut Job<T>,
    sweeper: &mut Sweeper,
    words: &mut [u32],
) -> Result<(), Error> {
    let (mut sheet, body) = Sheet::new(words, job.run.map.size()).ok_or(Error::WorkspaceFull)?;
    if job.run.phase == Phase::Tracing {
        return trace(job, &sheet, body);
    } else if !sweeper.clear(&mut sheet, &mut job.fuel) {
        return Ok(());
    }
    let start = job.next_start().flatten();
    let is_seeded = start.is_none_or(|start| sweeper.seed(job.map, &mut sheet, start, 0).is_some());
    let outcome = if is_seeded {
        sweeper.advance::<false>(job.map, &mut sheet, &mut job.fuel)
    } else {
        Outcome::GivenUp
    };
    job.run.expanded = sweeper.prepared.wrapping_mul(STRIP as u32);
    let goal = job.run.aim.cell;
    match outcome {
        Outcome::Pending => {}
        Outcome::GivenUp => (job.run.phase, job.run.direct_tries) = (Phase::Fresh, 0),
        Outcome::Done => {
            // Sweeps close no cell until they end.
            if job.observer.is_watching() {
                for cell in job.run.map.cells().filter(|&cell| sheet.cost(cell).is_some()) {
                    job.observer.opened(cell);
                    job.observer.closed(cell);
                }
            }
            job.run.arrive(goal, sheet.cost(goal).ok_or(Error::Unreachable)?.into());
        }
    }
    Ok(())
}

/// Walks back from the goal by the costs, and keeps its heading for as long as it can.
fn trace<T: Inputs>(job: &mut Job<T>, sheet: &Sheet, body: &mut [u32]) -> Result<(), Error> {
    while job.fuel.is_left() {
        let cell = job.run.path.start;
        let cost = sheet.cost(cell).ok_or(Error::MapChanged)?;
        if cost == 0 {
            job.finish_tracing();
            break;
        }
        let weight = u32::from(weight_at(job.map, cell).max(1));
        let is_last_step = |&step: &Direction| {
            let before = sheet.cost(cell.moved(step.opposite(), 1));
            before.is_some_and(|before| before + weight * Cost::step_ticks(step) == cost)
                && (!step.is_diagonal()
                    || moves(job.map, cell, Diagonal::Strict).contains(step.opposite()))
        };
        let mut steps = job.run.path.heading().into_iter().chain(Direction::ALL.iter().copied());
        let step = steps.find(is_last_step).ok_or(Error::MapChanged)?;
        job.add_steps(body, 0, (step, 1))?;
    }
    Ok(())
}
