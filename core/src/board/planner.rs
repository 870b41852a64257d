use super::estimate::{Estimate, Shortcuts, Target};
use super::extent::{Extent, table_words, worst_words};
use super::rules::Flow;
use super::search::Search;
use super::{Board, Path, Rule, Spot};
use crate::search::Fuel;
use crate::{Budget, Cost, Error, Map, Progress, Stats};
use core::fmt;

/// What to search a board for. For the nearest of several goals, use a [`Field`](super::Field).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Query {
    start: Spot,
    goal: Spot,
    within: u16,
    free_start: bool,
    cost_limit: Cost,
}

impl Query {
    /// The cheapest path from one spot to another. A board has no partial paths, and for several goals
    /// there is its [`Field`](super::Field).
    pub fn new(start: impl Into<Spot>, goal: impl Into<Spot>) -> Self {
        let (start, goal) = (start.into(), goal.into());
        Self { start, goal, within: 0, free_start: false, cost_limit: Cost::MAX }
    }

    /// Ends at the cheapest free spot whose [`Board::distance`] from the goal is at most `steps`. The
    /// goal itself may be a wall, and 1 stops beside it.
    ///
    /// It counts steps, since a board may have no straight lines; a grid's
    /// [`within`](crate::Query::within) measures as the crow flies.
    pub const fn within(mut self, steps: u16) -> Self {
        self.within = steps;
        self
    }

    /// Lets the path begin on a blocked spot, such as the one that the unit itself occupies.
    pub const fn free_start(mut self, allow: bool) -> Self {
        self.free_start = allow;
        self
    }

    /// Treats whatever costs more than `limit` to reach as unreachable.
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = limit;
        self
    }

    fn check(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
    ) -> Result<(), Error> {
        let is_free = |spot| board.weight(spot) != 0 || self.free_start && spot == self.start;
        if !extent.contains(self.start) {
            Err(Error::StartOffMap)
        } else if !extent.contains(self.goal) {
            Err(Error::GoalOffMap)
        } else if !is_free(self.start) {
            Err(Error::StartBlocked)
        } else if self.within == 0 && !is_free(self.goal) {
            Err(Error::GoalBlocked)
        } else {
            Ok(())
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a planner in `.bss` needs.
#[repr(u8)]
enum Phase {
    Stopped(Error),
    Searching,
    /// The parents are being turned round, from the end. That of `at` is to become `next`.
    Tracing {
        at: Spot,
        next: Spot,
    },
    Done,
}

/// A board planner with `WORDS` words inside it; see [`Planner::words`]. A new one is all zero bytes.
/// Its methods are those of [`PlannerIn`].
///
/// ```
/// use waypost::prelude::*;
///
/// let world = [[1u8; 8]; 4];
/// let globe = Board::new(&world).wrap(true, false);
/// let mut planner = board::Planner::<128>::new();
/// assert_eq!(planner.find(&globe, board::Query::new((0, 1), (7, 1)))?.cost(), Cost::steps(1));
/// # Ok::<(), waypost::Error>(())
/// ```
pub type Planner<const WORDS: usize> = PlannerIn<[u32; WORDS]>;

/// A* on a [`Board`], in any words. It runs one search at a time.
///
/// It holds costs up to 1.8 million steps, and gives [`Error::Overflow`] beyond.
///
/// ```
/// use waypost::prelude::*;
///
/// let level = grid!(9, 9);
/// let hexagons = Board::new(&level).hex(Hex::OddRows);
/// let mut planner = board::PlannerIn::with_storage(vec![0; board::Planner::words(9, 9, 1, 0)]);
/// planner.begin(&hexagons, board::Query::new((0, 0), (4, 8)))?;
/// while planner.step(&hexagons, Budget(20))?.is_pending() {}
/// assert_eq!(planner.path()?.cost(), Cost::steps(8));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct PlannerIn<S> {
    phase: Phase,
    query: Query,
    search: Search,
    shortcuts: Shortcuts,
    min_weight: u16,
    /// Whether the board may have been edited unseen, between two slices.
    must_verify: bool,
    end: Spot,
    work: u32,
    words: S,
}

impl Planner<0> {
    /// The words in which every search finishes on every board of this size, with so many links.
    pub const fn words(width: u16, height: u16, floors: u16, links: usize) -> usize {
        worst_words(width, height, floors, links)
    }

    /// The words of its table alone: just over two for each spot. Add room for the queue, which is
    /// seldom more than the table again.
    pub const fn table_words(width: u16, height: u16, floors: u16) -> usize {
        table_words(width, height, floors)
    }
}

impl<const WORDS: usize> Planner<WORDS> {
    /// A planner with no search.
    pub const fn new() -> Self {
        Self::with_storage([0; WORDS])
    }
}

impl<const WORDS: usize> Default for Planner<WORDS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> PlannerIn<S> {
    /// A planner that works in `words`, which may be an array, a slice, a `Vec` or a `Box`.
    pub const fn with_storage(words: S) -> Self {
        let end = Spot::new(0, 0, 0);
        Self {
            phase: Phase::Stopped(Error::NoSearch),
            query: Query {
                start: end,
                goal: end,
                within: 0,
                free_start: false,
                cost_limit: Cost::ZERO,
            },
            search: Search::NONE,
            shortcuts: Shortcuts::NONE,
            min_weight: 0,
            must_verify: false,
            end,
            work: 0,
            words,
        }
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }

    /// Searches to the end.
    ///
    /// # Errors
    /// | Error | When |
    /// |---|---|
    /// | [`Error::StartOffMap`], [`Error::GoalOffMap`], [`Error::CellOffMap`] | An end, or an end of a link, is not on the board |
    /// | [`Error::StartBlocked`], [`Error::GoalBlocked`] | An end is a wall |
    /// | [`Error::Unreachable`] | No path leads to the goal, or none within the cost limit |
    /// | [`Error::WorkspaceFull`] | The planner needs more words |
    /// | [`Error::Overflow`] | No path is cheap enough for its table, and some ways were too dear to follow |
    /// | [`Error::Unsupported`] | The board fails [`Board::check`] |
    pub fn find(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        query: Query,
    ) -> Result<Path<'_>, Error> {
        self.begin(board, query)?;
        self.must_verify = false;
        while self.step(board, Budget::MAX)?.is_pending() {}
        self.path()
    }

    /// Checks a query and readies it for [`step`](Self::step), dropping any earlier search.
    pub fn begin(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        query: Query,
    ) -> Result<(), Error> {
        self.phase = Phase::Stopped(Error::NoSearch);
        self.search = Search::NONE;
        self.work = 0;
        let extent = Extent::of(board)?;
        query.check(board, &extent)?;
        self.search = Search::new(extent, Flow::Outward, query.cost_limit.0);
        self.search.add_sources(self.words.as_mut(), [(query.start, 0)].into_iter())?;
        self.shortcuts.restart();
        self.min_weight = board.floors.iter().map(Map::min_weight).min().unwrap_or(1);
        self.phase = Phase::Searching;
        self.query = query;
        self.must_verify = true;
        Ok(())
    }

    /// Continues for about `budget` units of work, one or two a spot. If the board has changed since
    /// [`begin`](Self::begin), the search ends in [`Error::MapChanged`].
    pub fn step(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut fuel = Fuel::new(budget);
        if self.is_pending() {
            let result =
                self.search.extent.check(board).and_then(|()| self.advance(board, &mut fuel));
            self.phase = result.map_or_else(Phase::Stopped, |()| self.phase);
            self.work = self.work.saturating_add(fuel.spent_since(Fuel::new(budget)));
        }
        if self.is_pending() { Ok(Progress::Pending) } else { self.path().map(|_| Progress::Found) }
    }

    /// Drops the current search or path.
    pub fn cancel(&mut self) {
        self.phase = Phase::Stopped(Error::NoSearch);
    }

    /// Whether a search has begun and not ended.
    pub const fn is_pending(&self) -> bool {
        matches!(self.phase, Phase::Searching | Phase::Tracing { .. })
    }

    /// The path of the last search, on the board as it was searched, or the error that ended it.
    pub fn path(&self) -> Result<Path<'_>, Error> {
        let extent = &self.search.extent;
        let words = self.words.as_ref();
        match (self.phase, extent.cost(words, self.end)) {
            (Phase::Done, Some(ticks)) => Ok(Path {
                extent,
                words,
                ends: (self.query.start, self.end),
                cost: Cost(ticks.into()),
            }),
            (Phase::Stopped(error), _) => Err(error),
            _ => Err(Error::NoSearch),
        }
    }

    /// What the last search has used.
    pub fn stats(&self) -> Stats {
        self.search.stats(self.work)
    }

    fn advance(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        fuel: &mut Fuel,
    ) -> Result<(), Error> {
        let Query { goal, within, .. } = self.query;
        let extent = self.search.extent;
        let target = Target::new(board.lattice, extent.size, goal, within, self.min_weight);
        let words = self.words.as_mut();
        if self.phase == Phase::Searching
            && self.search.prepare(board.links, words, fuel)?
            && self.shortcuts.prepare(&target, board.links, fuel)
        {
            match self.search.run(
                board,
                &Estimate { target, shortcuts: &self.shortcuts },
                words,
                fuel,
            )? {
                Some(end) => {
                    self.end = end;
                    self.phase = Phase::Tracing { at: end, next: end };
                }
                None if !self.search.is_exhausted() => {}
                None if self.search.has_overflowed() => return Err(Error::Overflow),
                None => return Err(Error::Unreachable),
            }
        }
        while fuel.is_left()
            && let Phase::Tracing { at, next } = self.phase
        {
            fuel.spend(1);
            let parent = extent.parent(words, at);
            if self.must_verify
                && parent.is_some_and(|parent| !is_as_searched(board, &extent, words, (parent, at)))
            {
                return Err(Error::MapChanged);
            }
            extent.set_parent(words, at, next);
            self.phase =
                parent.map_or(Phase::Done, |parent| Phase::Tracing { at: parent, next: at });
        }
        Ok(())
    }
}

/// Whether the board still has a step of the path, at the cost that the search gave it.
fn is_as_searched(
    board: &Board<impl Map, impl Rule + ?Sized>,
    extent: &Extent,
    words: &[u32],
    (from, to): (Spot, Spot),
) -> bool {
    let [before, after] = [from, to].map(|spot| extent.cost(words, spot).unwrap_or(0));
    let mut is_found = false;
    board.ways(from, Flow::Outward, extent.has_link(words, from), &mut |next, ticks| {
        is_found |= (next, ticks) == (to, after.wrapping_sub(before).into());
    });
    is_found
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> fmt::Debug for PlannerIn<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Planner").field(&self.phase).field(&self.stats()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<S: AsRef<[u32]> + AsMut<[u32]>> defmt::Format for PlannerIn<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Planner({}, {})", self.phase, self.stats());
    }
}
