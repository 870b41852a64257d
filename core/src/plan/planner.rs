use super::algorithms::AnyState;
use super::engine::{Job, Phase, Run};
use super::{Algorithm, End, Error, Goal, Path, Query, Unsupported};
use crate::grid::{Stamp, is_bitmap};
use crate::search::Fuel;
use crate::search::Ticket;
use crate::{Budget, Cell, Cost, Map, Observer, Progress, Stats, Storage, Workspace};
use core::fmt;

/// A grid planner with `WORDS` 32-bit words of workspace inside it.
///
/// A new one is all zero bytes, so a `static` takes no flash. `waypost size` on your map, or
/// [`Stats::peak_words`], tells how many words you need; too few is [`Error::WorkspaceFull`].
/// Its methods are those of [`PlannerIn`], and [`Sliced`](super::Sliced) searches a little at a time.
///
/// ```
/// use waypost::{Auto, Cost, Planner, Query, grid};
///
/// let map = grid!("
///     .#.
///     ...
/// ");
/// let mut planner = Planner::<64>::new();
/// let path = planner.find(&map, Auto, Query::new((0, 0), (2, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(4));
/// # Ok::<(), waypost::Error>(())
/// ```
pub type Planner<const WORDS: usize> = PlannerIn<[u32; WORDS]>;

/// A grid planner in any storage. It runs one search at a time, and is reused for the next.
///
/// ```
/// use waypost::prelude::*;
///
/// let map = grid!(40, 30);
/// let mut planner: PlannerIn<Storage<Vec<u32>>> =
///     PlannerIn::with_storage(vec![0; Planner::words(40, 30)]);
/// assert_eq!(planner.find(&map, Auto, Query::new((0, 0), (39, 0)))?.cost(), Cost::steps(39));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
// The state comes first, where a Cortex-M0 reaches it with short offsets.
#[repr(C)]
pub struct PlannerIn<W> {
    pub(super) run: Run,
    pub(super) state: AnyState,
    /// That of the one [`Search`] which may be continued.
    ticket: Ticket,
    work: u32,
    workspace: W,
}

/// A search in slices, from [`PlannerIn::begin`]. It holds the algorithm and the query, and borrows
/// neither the planner nor the map, so it can be stored beside them.
///
/// Pass it only to the planner that began it. Any other, but for a clone of that one, refuses it
/// with [`Error::NoSearch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the search does nothing until it is passed to `step`"]
pub struct Search<A, S = Cell, G = Cell> {
    algorithm: A,
    query: Query<S, G>,
    ticket: Ticket,
}

impl<A, S, G> Search<A, S, G> {
    /// What is being searched for.
    pub const fn query(&self) -> &Query<S, G> {
        &self.query
    }
}

impl<const WORDS: usize> Planner<WORDS> {
    /// A planner with no search.
    pub const fn new() -> Self {
        Self::with_workspace([0; WORDS])
    }

    /// Gives the words back.
    pub const fn into_storage(self) -> [u32; WORDS] {
        self.workspace
    }
}

impl Planner<0> {
    /// The words in which every [`AnyAlgorithm`](super::AnyAlgorithm) finishes on every map of this
    /// size. Real maps need far fewer, and each algorithm's own `workspace_words` may be less. That of a
    /// [`JumpTable`](super::JumpTable) is more.
    ///
    /// Like those, it holds for one start and a consistent heuristic. Add 8 words for each further
    /// start.
    ///
    /// ```
    /// use waypost::Planner;
    /// static PLANNER: Planner<{ Planner::words(16, 16) }> = Planner::new();
    /// ```
    pub const fn words(width: u16, height: u16) -> usize {
        super::workspace_words(width, height)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> PlannerIn<Storage<S>> {
    /// A planner that works in `words`: an array, a slice, a `Vec` or a `Box`.
    pub const fn with_storage(words: S) -> Self {
        Self::with_workspace(Storage(words))
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.workspace.0
    }
}

impl<const WORDS: usize> Default for Planner<WORDS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<W: Workspace> PlannerIn<W> {
    /// A planner that works in a `workspace` of your own type, such as one that grows.
    pub const fn with_workspace(workspace: W) -> Self {
        Self { run: Run::NONE, state: AnyState::None, ticket: Ticket::NONE, work: 0, workspace }
    }

    /// Gives the workspace back.
    pub fn into_workspace(self) -> W {
        self.workspace
    }

    /// Takes another workspace and gives the old one back. The search or path is dropped.
    pub fn replace_workspace(&mut self, workspace: W) -> W {
        self.cancel();
        core::mem::replace(&mut self.workspace, workspace)
    }

    /// Searches to the end.
    ///
    /// # Errors
    /// | Error | When |
    /// |---|---|
    /// | [`Error::StartOffMap`], [`Error::GoalOffMap`] | An end is not on the map |
    /// | [`Error::StartBlocked`], [`Error::GoalBlocked`] | Every start, or every goal, is a wall |
    /// | [`Error::Unreachable`] | No path leads to a goal, or none within the cost limit |
    /// | [`Error::WorkspaceFull`] | The planner needs more words |
    /// | [`Error::Unsupported`] | The algorithm cannot promise the best path on this map or query |
    /// | [`Error::MapChanged`] | The algorithm's table was built for another map |
    #[inline(always)]
    pub fn find<S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: impl Algorithm,
        query: Query<impl End<S>, impl End<G>>,
    ) -> Result<Path<'_>, Error> {
        self.find_observed(map, algorithm, query, &mut ())
    }

    /// Like [`find`](Self::find), and tells `observer` what the search does.
    #[inline(always)]
    pub fn find_observed<S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: impl Algorithm,
        query: Query<impl End<S>, impl End<G>>,
        observer: &mut (impl Observer + ?Sized),
    ) -> Result<Path<'_>, Error> {
        let query = query.with_cells();
        self.start(map, &algorithm, &query)?;
        while self.is_pending() {
            self.resume(map, &algorithm, &query, Budget::MAX, observer);
        }
        self.path()
    }

    /// Checks a query and readies it for [`step`](Self::step), dropping any earlier search.
    ///
    /// This is for a planner that several algorithms or kinds of query share: you keep the [`Search`].
    /// With one of each, [`Sliced`](super::Sliced) keeps it for you.
    ///
    /// ```
    /// use waypost::{Budget, Jps, Planner, Query, grid};
    /// # fn feed_watchdog() {}
    /// # let (map, mut planner) = (grid!(64, 64), Planner::<256>::new());
    /// let search = planner.begin(&map, Jps, Query::new((0, 0), (60, 9)))?;
    /// while planner.step(&map, &search, Budget(200))?.is_pending() {
    ///     feed_watchdog();
    /// }
    /// assert_eq!(planner.path()?.cells().len(), 61);
    /// # Ok::<(), waypost::Error>(())
    /// ```
    pub fn begin<A: Algorithm, S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: A,
        query: Query<S, G>,
    ) -> Result<Search<A, S, G>, Error> {
        self.__begin(map, &algorithm, &query)?;
        self.ticket = Ticket::new();
        Ok(Search { algorithm, query, ticket: self.ticket })
    }

    /// For the C library, which keeps the algorithm and the query itself: moving a [`Search`] would
    /// link `memcpy`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __begin<S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: &impl Algorithm,
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        self.start(map, algorithm, query)?;
        // A bitmap's revision follows every edit; other maps' may not.
        self.run.must_verify = !is_bitmap(map);
        Ok(())
    }

    /// Continues `search` for about `budget` units of work. The result does not depend on how the
    /// work is sliced. Once the search has ended, every further step gives the same ending.
    ///
    /// `map` must be unchanged since [`begin`](Self::begin), or the search ends in
    /// [`Error::MapChanged`]; see [`Map::revision`]. To search on while it is edited, wrap the
    /// algorithm in [`Live`](super::Live).
    #[inline(always)]
    pub fn step<A: Algorithm, S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        search: &Search<A, S, G>,
        budget: Budget,
    ) -> Result<Progress, Error> {
        self.step_observed(map, search, budget, &mut ())
    }

    /// Like [`step`](Self::step), and tells `observer` what the search does.
    pub fn step_observed<A: Algorithm, S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        search: &Search<A, S, G>,
        budget: Budget,
        observer: &mut (impl Observer + ?Sized),
    ) -> Result<Progress, Error> {
        if search.ticket != self.ticket {
            return Err(Error::NoSearch);
        }
        self.__step(map, &search.algorithm, &search.query, budget, observer)
    }

    /// Continues what [`__begin`](Self::__begin) began, with the same algorithm and query.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __step<S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: &impl Algorithm,
        query: &Query<S, G>,
        budget: Budget,
        observer: &mut (impl Observer + ?Sized),
    ) -> Result<Progress, Error> {
        if self.is_pending() {
            self.resume(map, algorithm, query, budget, observer);
        }
        if self.is_pending() {
            return Ok(Progress::Pending);
        }
        let path = self.path()?;
        Ok(if path.is_partial() { Progress::Partial } else { Progress::Found })
    }

    /// Drops the current search or path.
    pub fn cancel(&mut self) {
        self.run.phase = Phase::Stopped;
        self.run.error = Error::NoSearch;
        self.ticket = Ticket::NONE;
    }

    /// Whether a search has begun and not ended.
    pub const fn is_pending(&self) -> bool {
        !matches!(self.run.phase, Phase::Stopped | Phase::Done)
    }

    /// The path of the last search, on the map as it was searched, or the error that ended it.
    #[inline]
    pub fn path(&self) -> Result<Path<'_>, Error> {
        let run = &self.run;
        if run.phase != Phase::Done {
            return Err(run.error);
        }
        let words = self.workspace.words().get(run.fixed..).unwrap_or(&[]);
        Ok(Path {
            words,
            packed: &run.path,
            first_run: 0,
            cost: Cost(run.ending.cost),
            is_partial: run.ending.is_partial(),
        })
    }

    /// What the last search has used. Once it has ended, [`Stats::peak_bytes`] is the smallest
    /// workspace in which it ends the same way.
    #[inline]
    pub fn stats(&self) -> Stats {
        let run = &self.run;
        let peak_bytes = (self.state.words_needed(run) + run.copy_words()).saturating_mul(4);
        Stats { expanded: run.expanded, work: self.work, peak_bytes }
    }

    #[inline(always)]
    fn start<A: Algorithm, S: AsRef<[Cell]>, G: Goal>(
        &mut self,
        map: &(impl Map + ?Sized),
        algorithm: &A,
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        self.cancel();
        self.reset_counts();
        self.run.must_verify = false;
        self.run.expects_edits = false;
        self.run.has_copy = false;
        self.run.has_had_weights = false;
        self.run.direct_tries = 2;
        self.run.map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        algorithm.check(map, query)?;
        query.check(map)?;
        self.run.aim.reset(query.only_goal().unwrap_or_default());
        self.run.phase =
            if !A::EXPECTS_EDITS && query.partial { Phase::Aiming } else { Phase::Fresh };
        self.run.min_weight = map.min_weight();
        self.run.starts_in_wall = query.starts_in_wall(map);
        self.run.is_deflated = false;
        Ok(())
    }

    /// Works on a pending search. How it ends is left in the run.
    #[inline(always)]
    fn resume<M: Map + ?Sized, A: Algorithm, S: AsRef<[Cell]>, G: Goal, O: Observer + ?Sized>(
        &mut self,
        map: &M,
        algorithm: &A,
        query: &Query<S, G>,
        budget: Budget,
        observer: &mut O,
    ) {
        let mut fuel = Fuel::new(budget);
        let mut result = if A::EXPECTS_EDITS || self.run.map.is_of(map) {
            Ok(())
        } else {
            Err(Error::MapChanged)
        };
        while result.is_ok() && fuel.is_left() && self.is_pending() {
            let mut job = Job::<(&M, S, G, &O)> { map, query, observer, run: &mut self.run, fuel };
            let words = self.workspace.words_mut();
            // A bitmap needs verifying only after weighted A*, so most firmware does not link it.
            result = if job.run.phase == Phase::Verifying
                && !A::EXPECTS_EDITS
                && (!is_bitmap(map) || A::MAY_OVERSTATE)
            {
                job.isolated(
                    &mut (),
                    words,
                    #[inline(always)]
                    |job, (), words| job.verify(words, job.run.ending.cost),
                )
            } else if query.partial && job.run.phase == Phase::Aiming {
                job.isolated(&mut (), words, |job, (), _| {
                    if job.take_aim::<AnyState, A>(algorithm) {
                        job.run.phase = Phase::Fresh;
                    }
                });
                Ok(())
            } else {
                algorithm.advance(&mut job, &mut self.state, words)
            };
            self.work = self.work.saturating_add(job.fuel.spent_since(fuel));
            fuel = job.fuel;
            if result == Err(Error::WorkspaceFull) && self.grow() {
                result = Ok(());
            }
        }
        if let Err(error) = result {
            self.run.phase = Phase::Stopped;
            self.run.error = error;
        }
        if self.is_pending() {
            return;
        }
        if result.is_ok() {
            observer.path_found(self.run.path.end);
        }
        if observer.is_watching() {
            observer.finished(self.stats());
        }
    }

    fn reset_counts(&mut self) {
        self.run.expanded = 0;
        self.run.fixed = 0;
        self.run.peak = 0;
        self.work = 0;
    }

    /// Asks the workspace for more room, and starts the search over if it gives some.
    #[inline]
    fn grow(&mut self) -> bool {
        let body = self.workspace.words().len().saturating_sub(self.run.fixed);
        let wanted = (self.run.fixed + self.run.copy_words())
            .saturating_add(body.max(1024).saturating_mul(4));
        let has_grown = self.workspace.grow(wanted) && self.workspace.words().len() >= wanted;
        if has_grown {
            self.reset_counts();
            self.run.direct_tries = 2;
            self.run.phase = Phase::Fresh;
        }
        has_grown
    }
}

impl Planner<0> {
    /// Lends this planner, which has no words of its own, some for the time of `work`. They must be the
    /// same throughout a search.
    pub(crate) fn with_words<R>(
        &mut self,
        words: &mut [u32],
        work: impl FnOnce(&mut PlannerIn<&mut [u32]>) -> R,
    ) -> R {
        let mut lent = self.over(words);
        let result = work(&mut lent);
        *self = lent.over([]);
        result
    }
}

impl<W> PlannerIn<W> {
    fn over<V>(&self, workspace: V) -> PlannerIn<V> {
        let Self { run, state, ticket, work, .. } = *self;
        PlannerIn { run, state, ticket, work, workspace }
    }
}

impl<W: Workspace> fmt::Debug for PlannerIn<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Planner")
            .field("words", &self.workspace.words().len())
            .field("phase", &self.run.phase)
            .field("stats", &self.stats())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<W: Workspace> defmt::Format for PlannerIn<W> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let words = self.workspace.words().len();
        defmt::write!(f, "Planner({} words, {}, {})", words, self.run.phase, self.stats());
    }
}
