use super::rules::Flow;
use super::table::{Aim, Extent, Search};
use super::{Board, Spot};
use crate::{Budget, Cost, Error, Map, Progress, Stats};

/// What a board's [`Field`] measures. `I` gives its sources, each with the cost that it starts at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct FieldQuery<I = [(Spot, Cost); 1]> {
    sources: I,
    flow: Flow,
    cost_limit: Cost,
    free_sources: bool,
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
        Self { sources: goals, flow: Flow::Inward, cost_limit: Cost::MAX, free_sources: false }
    }

    /// Leaves spots that cost more than `limit` unreached.
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = limit;
        self
    }

    /// Lets a source be a blocked spot, such as one that a unit occupies. It then weighs 1.
    pub const fn free_sources(mut self, allow: bool) -> Self {
        self.free_sources = allow;
        self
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
    progress: Result<Progress, Error>,
    work: u32,
}

struct Everywhere;

impl Aim for Everywhere {
    const FLOW: Option<Flow> = None;

    #[inline(always)]
    fn estimate(&self, _: Spot) -> u64 {
        0
    }

    #[inline(always)]
    fn is_end(&self, _: Spot) -> bool {
        false
    }

    #[inline(always)]
    fn min_weight(&self) -> u16 {
        1
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Field<S> {
    /// Fills a field in `words`; see [`table_words`](super::table_words).
    pub fn new(
        board: &Board<impl Map>,
        query: FieldQuery<impl IntoIterator<Item = (Spot, Cost), IntoIter: Clone>>,
        words: S,
    ) -> Result<Self, Error> {
        let mut field = Self::begin(board, query, words)?;
        while field.step(board, Budget::MAX)?.is_pending() {}
        Ok(field)
    }

    /// Like [`Field::new`], but only reads the sources, and leaves the rest to [`Field::step`].
    pub fn begin(
        board: &Board<impl Map>,
        query: FieldQuery<impl IntoIterator<Item = (Spot, Cost), IntoIter: Clone>>,
        mut words: S,
    ) -> Result<Self, Error> {
        let FieldQuery { sources, flow, cost_limit, free_sources } = query;
        let (extent, sources) = (Extent::of(board)?, sources.into_iter());
        let (off_board, blocked) = match flow {
            Flow::Inward => (Error::GoalOffMap, Error::GoalBlocked),
            Flow::Outward => (Error::StartOffMap, Error::StartBlocked),
        };
        sources.clone().all(|(spot, _)| extent.contains(spot)).then_some(()).ok_or(off_board)?;
        let usable = sources.clone().filter(|&(spot, _)| free_sources || board.weight(spot) != 0);
        if usable.clone().next().is_none() && sources.count() > 0 {
            return Err(blocked);
        }
        let mut search = Search::new(extent, flow, cost_limit.0);
        search.add_sources(words.as_mut(), usable.map(|(spot, cost)| (spot, cost.0)))?;
        Ok(Self { words, search, progress: Ok(Progress::Pending), work: 0 })
    }

    /// Continues for about `budget` units of work, one or two a spot.
    pub fn step(&mut self, board: &Board<impl Map>, budget: Budget) -> Result<Progress, Error> {
        self.search.extent.check(board)?;
        let mut fuel = i64::from(budget.0);
        if self.progress == Ok(Progress::Pending) {
            self.progress = self.advance(board, &mut fuel);
            self.work = self.work.saturating_add((i64::from(budget.0) - fuel) as u32);
        }
        self.progress
    }

    fn advance(&mut self, board: &Board<impl Map>, fuel: &mut i64) -> Result<Progress, Error> {
        let (search, words) = (&mut self.search, self.words.as_mut());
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
    /// The cost at `spot`, on the board that the field was filled for.
    pub fn cost(&self, board: &Board<impl Map>, spot: impl Into<Spot>) -> Result<Cost, Error> {
        self.search.extent.check(board)?;
        self.stored_cost(spot.into())
    }

    fn stored_cost(&self, spot: Spot) -> Result<Cost, Error> {
        let Search { extent, flow, .. } = &self.search;
        if self.progress?.is_pending() {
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
        board: &Board<impl Map>,
        spot: impl Into<Spot>,
    ) -> Result<Option<Spot>, Error> {
        let spot = spot.into();
        self.cost(board, spot).map(|_| self.search.extent.parent(self.words.as_ref(), spot))
    }

    /// Like [`Field::next_step`], but passes over occupied spots for the best one that is still
    /// nearer. If there is none, it gives `None`, and the unit should wait.
    pub fn next_free_step(
        &self,
        board: &Board<impl Map>,
        spot: impl Into<Spot>,
        is_occupied: impl Fn(Spot) -> bool,
    ) -> Result<Option<Spot>, Error> {
        let spot = spot.into();
        let first_choice = self.next_step(board, spot)?;
        if !first_choice.is_some_and(&is_occupied) {
            return Ok(first_choice);
        }
        let (here, mut best) = (self.stored_cost(spot)?, None);
        let back = if self.search.flow == Flow::Inward { Flow::Outward } else { Flow::Inward };
        board.ways(
            spot,
            back,
            self.search.extent.has_link(self.words.as_ref(), spot),
            &mut |next, ticks| {
                let total =
                    self.stored_cost(next).ok().filter(|&there| there < here && !is_occupied(next));
                best = best.into_iter().chain(total.map(|there| (there + Cost(ticks), next))).min();
            },
        );
        Ok(best.map(|(_, next)| next))
    }

    /// Each spot that was reached, with its cost, floor by floor and row by row.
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

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}
