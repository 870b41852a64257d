use super::extent::{Extent, table_words, worst_words};
use super::rules::Flow;
use super::search::{Aim, Search};
use super::{Board, Rule, Spot};
use crate::search::Fuel;
use crate::{Budget, Cost, Error, Map, Progress, Stats};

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
        self.search = Search::new(extent, flow, cost_limit.0);
        self.search.add_sources(self.words.as_mut(), usable.map(|(spot, cost)| (spot, cost.0)))?;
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
        if !search.prepare(board.links, words, fuel)? {
            return Ok(Progress::Pending);
        }
        search.run(board, &Everywhere, words, fuel)?;
        if search.is_exhausted() && search.has_overflowed() {
            return Err(Error::Overflow);
        }
        Ok(Progress::pending_if(!search.is_exhausted()))
    }
}

impl<S: AsRef<[u32]>> Field<S> {
    /// The cost at `spot`.
    ///
    /// # Errors
    /// [`Error::Unreachable`] for a wall or a spot that was not reached, [`Error::MapChanged`] if the
    /// field is stale, and [`Error::NoSearch`] while work is pending.
    pub fn cost_on(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: impl Into<Spot>,
    ) -> Result<Cost, Error> {
        self.look_up(board, spot.into()).map(|(cost, _)| cost)
    }

    #[doc(hidden)]
    pub fn cost(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: impl Into<Spot>,
    ) -> Result<Cost, Error> {
        self.cost_on(board, spot)
    }

    fn check(&self, board: &Board<impl Map, impl Rule + ?Sized>) -> Result<(), Error> {
        if self.phase == IDLE { Err(Error::NoSearch) } else { self.search.extent.check(board) }
    }

    fn progress(&self) -> Result<Progress, Error> {
        match self.phase {
            Phase::Stopped(error) => Err(error),
            phase => Ok(Progress::pending_if(phase == Phase::Filling)),
        }
    }

    /// The cost at `spot`, and the next spot towards the sources.
    fn look_up(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: Spot,
    ) -> Result<(Cost, Option<Spot>), Error> {
        self.check(board)?;
        let extent = &self.search.extent;
        let words = self.words.as_ref();
        match self.stored_cost(spot) {
            Err(Error::Unreachable) if self.prices_walls && board.weight(spot) == 0 => {
                let to_free = self.best_step(board, spot, None, |_, _| true);
                // A wall has a cost only as a free goal.
                let goals = board
                    .around(spot)
                    .filter(|&it| board.weight(it) == 0 && self.stored_cost(it).is_ok());
                let to_goals = goals.filter_map(|goal| {
                    self.best_step(board, spot, Some(goal), |next, _| next == goal)
                });
                let way_out = to_goals.chain(to_free).min();
                let way_out = way_out.filter(|(cost, _)| cost.0 <= self.search.limit);
                way_out.map(|(cost, next)| (cost, Some(next))).ok_or(Error::Unreachable)
            }
            cost => Ok((cost?, extent.parent(words, spot))),
        }
    }

    /// The cheapest way from `spot` through a neighbour that `is_wanted` with the cost that it has.
    /// The wall `opened` counts as free.
    fn best_step(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: Spot,
        opened: Option<Spot>,
        is_wanted: impl Fn(Spot, Cost) -> bool,
    ) -> Option<(Cost, Spot)> {
        let back = if self.search.flow == Flow::Inward { Flow::Outward } else { Flow::Inward };
        let has_link = self.search.extent.has_link(self.words.as_ref(), spot);
        let mut best = None;
        board.ways_with(opened, spot, back, has_link, &mut |next, ticks| {
            let there = self.stored_cost(next).ok().filter(|&there| is_wanted(next, there));
            best = best.into_iter().chain(there.map(|there| (there + Cost(ticks), next))).min();
        });
        best
    }

    fn stored_cost(&self, spot: Spot) -> Result<Cost, Error> {
        let Search { extent, flow, .. } = &self.search;
        if self.progress()?.is_pending() {
            return Err(Error::NoSearch);
        }
        if !extent.contains(spot) {
            return Err(if *flow == Flow::Inward { Error::StartOffMap } else { Error::GoalOffMap });
        }
        extent
            .cost(self.words.as_ref(), spot)
            .map(|ticks| Cost(ticks.into()))
            .ok_or(Error::Unreachable)
    }

    /// The spot after `spot` on the cheapest way to a goal, or `None` at that goal. In a field
    /// [`out_of`](FieldQuery::out_of) a start, it is the spot before.
    pub fn next_step(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: impl Into<Spot>,
    ) -> Result<Option<Spot>, Error> {
        self.look_up(board, spot.into()).map(|(_, next)| next)
    }

    /// Like [`Field::next_step`], but passes over occupied spots for the best one that is still
    /// nearer. If there is none, it gives `None`, and the unit should wait.
    pub fn next_free_step(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: impl Into<Spot>,
        is_occupied: impl Fn(Spot) -> bool,
    ) -> Result<Option<Spot>, Error> {
        let spot = spot.into();
        let (here, first_choice) = self.look_up(board, spot)?;
        if !first_choice.is_some_and(&is_occupied) {
            return Ok(first_choice);
        }
        let best =
            self.best_step(board, spot, None, |next, there| there < here && !is_occupied(next));
        Ok(best.map(|(_, next)| next))
    }

    /// Each spot that was reached on the board as it then was, with its cost, floor by floor and row by row.
    pub fn spots(&self) -> impl Iterator<Item = (Spot, Cost)> + Clone {
        let Extent { size: [width, height], floors, .. } = self.search.extent;
        let rows = (0..floors).flat_map(move |z| (0..height).map(move |y| (y, z)));
        let spots = rows.flat_map(move |(y, z)| (0..width).map(move |x| Spot::new(x, y, z)));
        spots.filter_map(|spot| Some((spot, self.stored_cost(spot).ok()?)))
    }

    /// What filling it has used.
    pub fn stats(&self) -> Stats {
        self.search.stats(self.work)
    }
}
