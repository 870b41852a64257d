use super::Advice;
use super::pilot::{Pilot, scrolled};
use super::searches::{Searches, Target};
use super::visited::{Drift, Visited};
use crate::grid::{Distance, Stamp, contains};
use crate::plan::{Algorithm, AnyAlgorithm, Compact, Live};
use crate::storage::Maybe;
use crate::{Budget, Cell, Diagonal, Error, Map, Planner, Stats, Unsupported};
use core::fmt;

/// Takes a robot or a game's unit to a goal, or has it explore, while the map changes. It works in
/// `WORDS` words of its own; [`NavigatorIn`] takes other storage, and has the methods.
///
/// In each tick it takes the map and the traveller's cell, and gives [`Advice`]. It plans in slices, and
/// meanwhile drives on along whatever is open of the old path. It notices a blocked path and a traveller
/// that has strayed, leads out of margins, and tries again when the map changes.
///
/// ```
/// use waypost::prelude::*;
///
/// let (mut map, mut here) = (grid!(16, 16), Cell::new(1, 8));
/// let mut navigator = Navigator::<256>::new();
/// navigator.go_to((14, 8));
/// loop {
///     match navigator.step(&map, here, Budget(50))? {
///         Advice::Go { direction, .. } => here = here.neighbor(direction).unwrap_or(here),
///         Advice::Arrived => break,
///         _ => {} // Stand still.
///     }
///     map.set_free((10, 8), here.x < 5)?; // Something steps into the way.
/// }
/// assert_eq!(here, Cell::new(14, 8));
/// # Ok::<(), Error>(())
/// ```
pub type Navigator<const WORDS: usize, A = Compact> = NavigatorIn<[u32; WORDS], A>;

/// A [`Navigator`] in storage `S`, which finds its goals with the algorithm `A`.
///
/// It borrows nothing between ticks. A new one is all zero bytes if its words are, so a `static` takes no flash.
#[derive(Clone)]
pub struct NavigatorIn<S, A = Compact> {
    planner: Planner<0>,
    pilot: Pilot,
    /// What it has been told to do, and what it was doing in the last tick.
    task: Maybe<Target>,
    last_task: Maybe<Target>,
    /// The size of the map in the last tick.
    size: (u16, u16),
    /// Whether the first words hold the frontiers that have been visited.
    has_visited: bool,
    drift: Drift,
    diagonal: Maybe<Diagonal>,
    algorithm: Live<A>,
    words: S,
}

impl<const WORDS: usize> Navigator<WORDS> {
    /// A navigator with nothing to do.
    pub const fn new() -> Self {
        Self::with_storage([0; WORDS])
    }
}

impl<const WORDS: usize> Default for Navigator<WORDS> {
    fn default() -> Self {
        Self::new()
    }
}

impl Navigator<0> {
    /// The words that are never too few on a map of this size, with the default algorithm. At nearly
    /// 13 B a cell that is far more than a floor takes: see `docs/robots.md`.
    pub const fn words(width: u16, height: u16) -> usize {
        let searching = Live(AnyAlgorithm::Compact).workspace_words(width, height);
        searching.saturating_add(Visited::words(width, height))
    }
}

impl<S> NavigatorIn<S> {
    /// A navigator that works in `words`, which may be an array, a slice, a `Vec` or a `Box`.
    pub const fn with_storage(words: S) -> Self {
        Self::with_algorithm(words, Compact::new())
    }
}

impl<S, A> NavigatorIn<S, A> {
    /// One that finds its goals with another `algorithm`, such as [`Auto`](crate::Auto) where memory
    /// is plenty. The `words` must suit that algorithm under [`Live`], and also [`Compact`], which makes
    /// the other searches. The algorithm's limits hold here too: [`Jps`](crate::Jps) takes only a packed
    /// uniform map, with [`Diagonal::Strict`].
    pub const fn with_algorithm(words: S, algorithm: A) -> Self {
        Self {
            planner: Planner::new(),
            pilot: Pilot::NEW,
            task: Maybe::None,
            last_task: Maybe::None,
            size: (0, 0),
            has_visited: false,
            drift: Drift::NONE,
            diagonal: Maybe::None,
            algorithm: Live(algorithm),
            words,
        }
    }

    /// Sets when diagonal steps are allowed; the default is [`Diagonal::Strict`].
    #[must_use]
    pub const fn diagonal(mut self, rule: Diagonal) -> Self {
        self.diagonal = Maybe::Some(rule);
        self.pilot = Pilot::NEW;
        self
    }

    /// Makes `goal` the place to go to. It may be called in every tick. If the goal has moved by at most
    /// two cells or a quarter of its distance, the traveller keeps to its old path until it has a new one.
    pub fn go_to(&mut self, goal: impl Into<Cell>) {
        self.go_near(goal, Distance::ZERO);
    }

    /// The same, but any cell `within` that distance of the goal will do, as in
    /// [`Query::within`](crate::Query::within). The goal may then be a dock in a wall.
    pub fn go_near(&mut self, goal: impl Into<Cell>, within: Distance) {
        self.task = Maybe::Some(Target::Goal(goal.into(), within));
    }

    /// Sends the traveller to the nearest [frontier](Map::is_frontier), again and again, until it is
    /// [`Advice::Explored`]. It may be called in every tick. An explorer that has no frontier left, and is
    /// cut off from where it set out, is [boxed in](super::Hindrance::BoxedIn) instead.
    ///
    /// If a cell is still a frontier when the traveller stands on it, the square of 4×4 cells that holds
    /// it is passed over from then on. So is one that the traveller has three times set out for and turned
    /// away from. Another task or [`cancel`](Self::cancel) forgets those.
    pub fn explore(&mut self) {
        self.task = Maybe::Some(Target::Frontier);
    }

    /// Drops the task, the path and any search.
    pub fn cancel(&mut self) {
        self.task = Maybe::None;
        self.start_afresh();
    }

    /// Follows a [`Costmap::scroll`](crate::grid::Costmap::scroll) by the same columns and rows, so that
    /// the goal and the path keep their places in the world.
    ///
    /// A search that is under way begins again, so do not scroll in every tick.
    /// [`Costmap::keep_centered`](crate::grid::Costmap::keep_centered) sees to that.
    pub fn scroll(&mut self, by: (i16, i16)) {
        if by == (0, 0) {
            return;
        }
        for task in [&mut self.task, &mut self.last_task] {
            if let Maybe::Some(Target::Goal(goal, _)) = task {
                *goal = scrolled(*goal, by);
            }
        }
        self.pilot.scroll(by);
        self.drift.add(by);
    }

    /// The corners of the path as the last step left it, or of its first 64 straight stretches. There are
    /// none if it has no path.
    pub fn waypoints(&self) -> impl Iterator<Item = Cell> + Clone {
        let course = &self.pilot.course;
        course.path.waypoints().filter(|_| course.is_set)
    }

    /// What the latest search has used. While it explores, the navigator takes a further bit for each
    /// 8 cells.
    pub fn stats(&self) -> Stats {
        self.planner.stats()
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }

    fn start_afresh(&mut self) {
        self.pilot = Pilot::NEW;
        self.last_task = Maybe::None;
        self.has_visited = false;
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>, A: Algorithm> NavigatorIn<S, A> {
    /// One control tick, for a traveller on the cell `here`. It does about `budget` units of planning and
    /// of checking the path, and with any budget but 0 it gets on between scrolls. The first and last slices of a search
    /// may take more, as [`Live`] says.
    ///
    /// The traveller need not move in every tick, nor exactly as it was told, and its own cell may be
    /// blocked. Each path is optimal when it is found. On a map that changes, the navigator looks for a
    /// better one every 16 steps. A map with no [`Map::revision`] counts as changing all the time.
    ///
    /// # Errors
    /// After any of these it keeps its task, and the next call tries again.
    ///
    /// | Error | When |
    /// |---|---|
    /// | [`Error::NoSearch`] | It has no task |
    /// | [`Error::StartOffMap`], [`Error::GoalOffMap`] | `here` or the goal is not on the map |
    /// | [`Error::WorkspaceFull`] | It needs more words |
    /// | [`Error::Unsupported`] | The algorithm cannot search this map |
    pub fn step(
        &mut self,
        map: &(impl Map + ?Sized),
        here: impl Into<Cell>,
        budget: Budget,
    ) -> Result<Advice, Error> {
        let here = here.into();
        let task = *self.task.get().ok_or(Error::NoSearch)?;
        let size @ (width, height) = Stamp::of(map).ok_or(Unsupported::MapSize)?.size();
        if !contains(map, here) {
            return Err(Error::StartOffMap);
        }
        if size != self.size {
            self.size = size;
            self.start_afresh();
        }
        if let Target::Goal(goal, within) = task {
            if !contains(map, goal) {
                return Err(Error::GoalOffMap);
            }
            if within.covers(goal, here) {
                self.start_afresh();
                return Ok(Advice::Arrived);
            }
        }
        let is_exploring = task == Target::Frontier;
        if self.last_task.get() != Some(&task) {
            // The searches' share of the words changes when exploring begins or ends.
            if is_exploring || self.last_task.get() == Some(&Target::Frontier) {
                self.start_afresh();
            }
            self.pilot.change_task(self.last_task.get().copied(), task, here);
            self.last_task = Maybe::Some(task);
        }

        let words = self.words.as_mut();
        let visited_words = if is_exploring { Visited::words(width, height) } else { 0 };
        let (counts, words) =
            words.split_at_mut_checked(visited_words).ok_or(Error::WorkspaceFull)?;
        if !self.has_visited {
            counts.fill(0);
            self.drift = Drift::NONE;
            self.has_visited = true;
        }
        let visited =
            Visited::new(counts, if is_exploring { size } else { (0, 0) }, &mut self.drift);
        let rule = self.diagonal.get().copied().unwrap_or_default();
        self.planner.with_words(words, |planner| {
            let unmet_home = &Default::default();
            let mut searches = Searches {
                map: &map,
                rule,
                algorithm: &self.algorithm,
                planner,
                visited,
                unmet_home,
            };
            self.pilot.step(&mut searches, task, here, budget)
        })
    }
}

impl<S, A> fmt::Debug for NavigatorIn<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Navigator")
            .field("task", &self.task.get())
            .field("pilot", &self.pilot)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<S, A> defmt::Format for NavigatorIn<S, A> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Navigator({}, {})", self.task.get(), self.pilot);
    }
}
