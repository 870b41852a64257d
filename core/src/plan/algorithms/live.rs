//! Searching on while the map is edited.

use super::auto::AnyAlgorithm;
use crate::grid::{Grid, Stamp, grid_words, is_bitmap};
use crate::plan::engine::{Inputs, Job, Method, Phase};
use crate::plan::goal::sealed::Goal as _;
use crate::plan::{Error, Goal, Query};
use crate::search::Fuel;
use crate::{Budget, Cell, Map};

/// An algorithm that goes on when the map is edited between steps, where it would otherwise end in
/// [`Error::MapChanged`].
///
/// The step that finishes walks the whole path, a unit for each of its cells, beyond its budget if
/// need be. So the path is legal
/// on the map that this step was given, and its cost is the cost there. If an edit has blocked it,
/// the search begins again by itself. It then checks its heuristic as `begin` does, so
/// [`Landmarks`](crate::plan::Landmarks) or [`Crossings`](crate::plan::Crossings) that the edit has
/// made stale end it in [`Error::MapChanged`]. The default heuristic is never stale.
///
/// On a [`Grid`], or a costmap with a radius alone, the first step copies the map into the workspace,
/// and the path is optimal for that copy. A copy in slices would mix two maps, so that step too goes
/// beyond its budget: by a unit for each 32 of the [`Grid::words`], or about 500 cells. The workspace
/// needs those words besides the algorithm's; see [`Live::workspace_words`].
///
/// On any other map it is optimal for the cells as the search
/// found them, and [`Jps`](crate::Jps) refuses those maps.
///
/// ```
/// use waypost::prelude::*;
///
/// let (mut map, mut planner) = (grid!(64, 64), Planner::<1024>::new().sliced(Live(Jps)));
/// planner.begin(&map, Query::new((0, 0), (60, 9)))?;
/// while planner.step(&map, Budget(5))?.is_pending() {
///     map.set_free((9, 50), !map.is_free((9, 50)))?;
/// }
/// assert_eq!(planner.path()?.cells().len(), 61);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Live<A>(pub A);

impl Live<AnyAlgorithm> {
    /// The words in which the algorithm finishes on every map of this size, with room for the copy.
    ///
    /// ```
    /// use waypost::plan::{AnyAlgorithm, Live};
    /// const WORDS: usize = Live(AnyAlgorithm::Compact).workspace_words(16, 16);
    /// ```
    pub const fn workspace_words(self, width: u16, height: u16) -> usize {
        self.0.workspace_words(width, height).saturating_add(grid_words(width, height))
    }
}

const WORDS_PER_UNIT: usize = 32;
/// They reach about four cells into a wall.
const MOST_UNITS_TO_AIM: u32 = 32;

impl<S, A: Method<S>> Method<S> for Live<A> {
    const EXPECTS_EDITS: bool = true;

    fn check<B: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<B, G>,
    ) -> Result<(), Error> {
        self.0.check(map, query)
    }

    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let Stamp { width, height, .. } = job.run.map;
        if (job.map.width(), job.map.height()) != (width, height) {
            return Err(Error::MapChanged);
        }
        // Otherwise a weight that came and went would make the search change its kind each time.
        job.run.has_had_weights |= !job.map.is_uniform();
        if job.run.is_fresh() {
            self.0.check(job.map, job.query)?;
            job.query.check(job.map)?;
            begin(job, words)?;
            aim_at_once(job, &self.0);
        }
        let result = if job.run.phase == Phase::Verifying {
            verify_at_once(job, words)
        } else if job.run.has_copy {
            // Pruning and jumping would lose paths if a cell changed between two looks at it.
            let (words, copy) = split(job, words)?;
            let cells = Grid::held_in(&*copy, width, height, 0);
            if T::Goal::IS_FRONTIER {
                let map = Snapshot { cells, original: job.map };
                self.advance_on(&map, job, states, words)
            } else {
                self.advance_on(&cells, job, states, words)
            }
        } else {
            self.0.advance(job, states, words)
        };
        if result != Err(Error::MapChanged) {
            return result;
        }
        job.run.phase = Phase::Fresh;
        job.fuel.spend(1);
        Ok(())
    }
}

impl<A> Live<A> {
    /// Does the job's work on another `map`.
    fn advance_on<S, T: Inputs, M: Map>(
        &self,
        map: &M,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error>
    where
        A: Method<S>,
    {
        let Job { query, fuel, .. } = *job;
        let mut on_copy = Job::<(&M, T::Start, T::Goal, &T::Observer)> {
            map,
            query,
            fuel,
            observer: job.observer,
            run: job.run,
        };
        let result = self.0.advance(&mut on_copy, states, words);
        job.fuel = on_copy.fuel;
        result
    }
}

/// The copy of a map's cells, with the frontiers that the map has now.
struct Snapshot<'a, M: ?Sized> {
    cells: Grid<&'a [u32]>,
    original: &'a M,
}

impl<M: Map + ?Sized> Map for Snapshot<'_, M> {
    crate::__forward_map! {
        |view| &view.cells;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: own, revision: kept,
    }

    fn is_frontier(&self, cell: Cell) -> bool {
        self.original.is_frontier(cell)
    }
}

/// The words to search in, and those of the copy.
fn split<'a, T: Inputs>(
    job: &Job<T>,
    words: &'a mut [u32],
) -> Result<(&'a mut [u32], &'a mut [u32]), Error> {
    let rest = words.len().checked_sub(job.run.copy_words());
    rest.and_then(|rest| words.split_at_mut_checked(rest)).ok_or(Error::WorkspaceFull)
}

fn begin<T: Inputs>(job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
    let run = &mut *job.run;
    run.must_verify = true;
    run.expects_edits = true;
    run.has_copy = is_bitmap(job.map);
    run.min_weight = job.map.min_weight();
    run.starts_in_wall = job.query.starts_in_wall(job.map);
    if let Some(grid) = job.map.as_grid().filter(|_| run.has_copy) {
        let (_, copy) = split(job, words)?;
        copy.iter_mut().zip(grid.rows().words).for_each(|(to, from)| *to = *from);
        job.fuel.spend((copy.len() / WORDS_PER_UNIT) as u32);
    }
    Ok(())
}

/// A look in slices could mix two maps, so it is given up if it is long.
fn aim_at_once<S, T: Inputs>(job: &mut Job<T>, algorithm: &impl Method<S>) {
    let goal = job.query.only_goal().unwrap_or_default();
    job.run.aim.reset(goal);
    if job.query.partial {
        let allowed = Fuel::new(Budget(MOST_UNITS_TO_AIM));
        let mut fuel = core::mem::replace(&mut job.fuel, allowed);
        if !job.take_aim(algorithm) {
            job.run.aim.reset(goal);
        }
        fuel.spend(job.fuel.spent_since(allowed));
        job.fuel = fuel;
    }
}

/// A walk in slices could miss an edit behind it.
fn verify_at_once<T: Inputs>(job: &mut Job<T>, words: &[u32]) -> Result<(), Error> {
    let mut fuel = core::mem::replace(&mut job.fuel, Fuel::MAX);
    let result = job.verify(words, job.limit());
    fuel.spend(job.fuel.spent_since(Fuel::MAX));
    job.fuel = fuel;
    result
}
