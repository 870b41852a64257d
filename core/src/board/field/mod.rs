mod reading;

use super::extent::{Extent, table_words};
use super::search::{Aim, Search, worst_words};
use super::steps::Flow;
use super::{Board, Rule, Spot};
use crate::search::Fuel;
use crate::{Budget, Cost, Error, Map, Progress};

/// What a board's [`Field`] measures. `I` gives its sources, each with the cost that it starts at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct FieldQuery<I = [(Spot, Cost); 1]> {
    sources: I,
    flow: Flow,
    cost_limit: Cost,
    free_start: bool,
    free_goal: bool,
}

impl FieldQuery {
    /// The cost from each spot to `goal`: a flow field.
    pub fn to(goal: impl Into<Spot>) -> Self {
        Self::to_cheapest([(goal.into(), Cost::ZERO)])
    }

    /// The cost from `start` to each spot: with a [`cost_limit`](Self::cost_limit), a movement range.
    pub fn out_of(start: impl Into<Spot>) -> Self {
        Self { flow: Flow::Outward, ..Self::to(start) }
    }
}

impl<I: IntoIterator<Item = (Spot, Cost), IntoIter: Clone>> FieldQuery<I> {
    /// The least cost from each spot to one of `goals`, with that goal's own cost added.
    pub const fn to_cheapest(goals: I) -> Self {
        Self {
            sources: goals,
            flow: Flow::Inward,
            cost_limit: Cost::MAX,
            free_start: false,
            free_goal: false,
        }
    }

    /// Leaves spots that cost more than `limit` unreached.
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = limit;
        self
    }

    /// Lets a path begin on a blocked spot, such as the one that the unit itself occupies. In a field
    /// [`to`](FieldQuery::to) goals, each wall beside a spot that is reached then has a cost and a next
    /// step too. Unlike the grid's field, it does not list those among its [`spots`](Field::spots).
    pub const fn free_start(mut self, allow: bool) -> Self {
        self.free_start = allow;
        self
    }

    /// In a field [`to`](FieldQuery::to) goals, lets one be a blocked spot, such as the one that a
    /// target occupies. It then weighs 1.
    pub const fn free_goal(mut self, allow: bool) -> Self {
        self.free_goal = allow;
        self
    }

    #[doc(hidden)]
    pub const fn free_sources(self, allow: bool) -> Self {
        match self.flow {
            Flow::Inward => self.free_goal(allow),
            Flow::Outward => self.free_start(allow),
        }
    }
}

/// The cost between every spot of a [`Board`] and some sources, and the next step towards them.
///
/// It holds costs up to 1.8 million steps, and gives [`Error::Overflow`] if some spot costs more.
///
/// ```
/// use waypost::board::{Board, DiagonalCost, Field, FieldQuery};
/// use waypost::{Cost, grid};
///
/// let level = grid!(9, 9);
/// let board = Board::new(&level).diagonal_cost(DiagonalCost::One);
/// let range = Field::new(&board, FieldQuery::out_of((4, 4)).cost_limit(Cost::steps(3)), [0; 256])?;
/// assert_eq!(range.spots().count(), 49);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Field<S> {
    words: S,
    search: Search,
    phase: Phase,
    /// Whether a wall is given the cost of its best step out.
    prices_walls: bool,
    work: u32,
}

impl Field<()> {
    /// The words in which every field finishes on every board of this size, with so many links.
    pub const fn words(width: u16, height: u16, floors: u16, links: usize) -> usize {
        worst_words(width, height, floors, links)
    }

    /// The words of its table alone: just over two for each spot. Add room for the queue, which is
    /// seldom more than the table again.
    pub const fn table_words(width: u16, height: u16, floors: u16) -> usize {
        table_words(width, height, floors)
    }
}

impl<S> Field<S> {
    /// A field of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { words, search: Search::NONE, phase: IDLE, prices_walls: false, work: 0 }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.phase = IDLE;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a field in `.bss` needs.
#[repr(u8)]
enum Phase {
    Stopped(Error),
    Filling,
    Done,
}

const IDLE: Phase = Phase::Stopped(Error::NoSearch);

struct Everywhere;

impl Aim for Everywhere {
    const FLOW: Option<Flow> = None;

    #[inline]
    fn estimate(&self, _: Spot) -> u64 {
        0
    }

    #[inline]
    fn is_end(&self, _: Spot) -> bool {
        false
    }

    #[inline]
    fn min_weight(&self) -> u16 {
        1
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Field<S> {
    /// Fills a field in `words`; see [`Field::words`].
    ///
    /// # Errors
    /// Those of the board's [`find`](super::PlannerIn::find), but for [`Error::Unreachable`], which the
    /// field gives for each spot.
    pub fn new(
        board: &Board<impl Map, impl Rule + ?Sized>,
        query: FieldQuery<impl IntoIterator<Item = (Spot, Cost), IntoIter: Clone>>,
        words: S,
    ) -> Result<Self, Error> {
        let mut field = Self::begin(board, query, words)?;
        while field.step(board, Budget::MAX)?.is_pending() {}
        Ok(field)
    }

    /// Like [`Field::new`], but only reads the sources, and leaves the rest to [`Field::step`].
    pub fn begin(
        board: &Board<impl Map, impl Rule + ?Sized>,
        query: FieldQuery<impl IntoIterator<Item = (Spot, Cost), IntoIter: Clone>>,
        words: S,
    ) -> Result<Self, Error> {
        let mut field = Self::with_storage(words);
        field.reset(board, query)?;
        Ok(field)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        query: FieldQuery<impl IntoIterator<Item = (Spot, Cost), IntoIter: Clone>>,
    ) -> Result<(), Error> {
        self.cancel();
        let FieldQuery { sources, flow, cost_limit, free_start, free_goal } = query;
        let free_sources = if flow == Flow::Inward { free_goal } else { free_start };
        let extent = Extent::of(board)?;
        let sources = sources.into_iter();
        let (off_board, blocked) = match flow {
            Flow::Inward => (Error::GoalOffMap, Error::GoalBlocked),
            Flow::Outward => (Error::StartOffMap, Error::StartBlocked),
        };
        sources.clone().all(|(spot, _)| extent.contains(spot)).then_some(()).ok_or(off_board)?;
        let usable = sources.clone().filter(|&(spot, _)| free_sources || board.weight(spot) != 0);
        if usable.clone().next().is_none() && sources.count() > 0 {
            return Err(blocked);
        }
        self.search.restart(extent, flow, cost_limit.0);
        self.search.add_sources(
            board,
            self.words.as_mut(),
            usable.map(|(spot, cost)| (spot, cost.0)),
        )?;
        self.phase = Phase::Filling;
        self.prices_walls = flow == Flow::Inward && free_start;
        self.work = 0;
        Ok(())
    }

    /// Continues for about `budget` units of work, one or two a spot.
    pub fn step(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        budget: Budget,
    ) -> Result<Progress, Error> {
        self.check(board)?;
        let mut fuel = Fuel::new(budget);
        if self.phase == Phase::Filling {
            self.phase = match self.advance(board, &mut fuel) {
                Ok(Progress::Pending) => Phase::Filling,
                Ok(_) => Phase::Done,
                Err(error) => Phase::Stopped(error),
            };
            self.work = self.work.saturating_add(fuel.spent_since(Fuel::new(budget)));
        }
        self.progress()
    }

    fn advance(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        fuel: &mut Fuel,
    ) -> Result<Progress, Error> {
        let search = &mut self.search;
        let words = self.words.as_mut();
        if !search.prepare(board, words, fuel)? {
            return Ok(Progress::Pending);
        }
        search.run(board, &Everywhere, words, fuel)?;
        if search.is_exhausted() && search.has_overflowed() {
            return Err(Error::Overflow);
        }
        Ok(Progress::pending_if(!search.is_exhausted()))
    }
}
