use super::estimate::{Estimate, Shortcuts, Target};
use super::extent::{Extent, UNREACHED, table_words};
use super::links::FEW;
use super::search::{Search, worst_words};
use super::steps::Flow;
use super::straighten::Straightener;
use super::{Board, Link, Path, Query, Rule, Spot};
use crate::search::Fuel;
use crate::{Budget, Cost, Error, Map, Progress, Stats};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a planner in `.bss` needs.
#[repr(u8)]
enum Phase {
    Stopped(Error),
    Searching,
    Straightening(Straightener),
    /// The parents are being turned round, from the end. That of `at` is to become `next`, and its cost is to
    /// give way to the link that leads to it.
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

/// A* on a [`Board`], in any words. It runs one search at a time. Among equal paths it takes one that keeps near
/// the straight line.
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
    cost: u32,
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
            cost: 0,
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
        self.search.restart(Extent::NONE, Flow::Outward, 0);
        self.work = 0;
        let extent = Extent::of(board)?;
        query.check(board, &extent)?;
        self.search.restart(extent, Flow::Outward, query.cost_limit.0);
        self.search.add_sources(board, self.words.as_mut(), [(query.start, 0)].into_iter())?;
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
        !matches!(self.phase, Phase::Stopped(_) | Phase::Done)
    }

    /// The path of the last search, on the board as it was searched, or the error that ended it.
    pub fn path(&self) -> Result<Path<'_>, Error> {
        let extent = &self.search.extent;
        let words = self.words.as_ref();
        match self.phase {
            Phase::Done => Ok(Path {
                extent,
                words,
                ends: (self.query.start, self.end),
                cost: Cost(self.cost.into()),
            }),
            Phase::Stopped(error) => Err(error),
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
        if self.phase == Phase::Searching {
            self.search(board, fuel)?;
        }
        let Search { extent, links, .. } = &self.search;
        let words = self.words.as_mut();
        while let Phase::Straightening(straightener) = &mut self.phase
            && fuel.take_unit()
        {
            if straightener.advance(board, extent, words) {
                self.phase = Phase::Tracing { at: self.end, next: self.end };
            }
        }
        while let Phase::Tracing { at, next } = self.phase
            && fuel.take_unit()
        {
            let parent = extent.parent(words, at);
            let mut link = None;
            if let Some(from) =
                parent.filter(|&from| self.must_verify || extent.has_link(words, from))
            {
                let [before, after] = [from, at].map(|spot| extent.cost(words, spot).unwrap_or(0));
                let ticks = after.wrapping_sub(before).into();
                if board.step_ticks(from, at) != Some(ticks) {
                    let is_taken = |link: &Link| {
                        link.cost.0 == ticks && link.ways().any(|way| way == (from, at))
                    };
                    let taken = links
                        .at(extent, words, from)
                        .find(|&nth| board.links.get(nth).is_some_and(is_taken));
                    link = Some(taken.filter(|_| board.weight(at) != 0).ok_or(Error::MapChanged)?);
                }
            }
            extent.set_cost(words, at, link.map_or(UNREACHED, |nth| nth as u32));
            extent.set_parent(words, at, next);
            self.phase =
                parent.map_or(Phase::Done, |parent| Phase::Tracing { at: parent, next: at });
        }
        Ok(())
    }

    fn search(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        fuel: &mut Fuel,
    ) -> Result<(), Error> {
        let Self { search, shortcuts, query, .. } = self;
        let words = self.words.as_mut();
        if !search.prepare(board, words, fuel)? {
            return Ok(());
        }
        let link_weight = (board.links.len() > FEW).then_some(search.links.least_weight);
        let target = Target::new(
            board.lattice,
            search.extent.size,
            (query.goal, query.within),
            self.min_weight,
            link_weight,
        );
        if !shortcuts.prepare(&target, board.links, fuel) {
            return Ok(());
        }
        match search.run(board, &Estimate { target, shortcuts }, words, fuel)? {
            Some(end) => {
                self.end = end;
                self.cost = search.extent.cost(words, end).unwrap_or(0);
                self.phase = Phase::Straightening(Straightener::new(end));
                Ok(())
            }
            None if !search.is_exhausted() => Ok(()),
            None if search.has_overflowed() => Err(Error::Overflow),
            None => Err(Error::Unreachable),
        }
    }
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
