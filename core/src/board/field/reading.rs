//! Asking a board's field for costs and steps.

use super::super::extent::Extent;
use super::super::line::Offset;
use super::super::search::Search;
use super::super::steps::Flow;
use super::super::{Board, Rule, Spot};
use super::{Field, IDLE, Phase};
use crate::grid::longest_run;
use crate::{Cost, Error, Map, Progress, Stats};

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

    pub(super) fn check(&self, board: &Board<impl Map, impl Rule + ?Sized>) -> Result<(), Error> {
        if self.phase == IDLE { Err(Error::NoSearch) } else { self.search.extent.check(board) }
    }

    pub(super) fn progress(&self) -> Result<Progress, Error> {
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
        let Search { extent, flow, links, .. } = &self.search;
        let mut best = None;
        let visit = &mut |next, ticks| {
            let there = self.stored_cost(next).ok().filter(|&there| is_wanted(next, there));
            best = best.into_iter().chain(there.map(|there| (there + Cost(ticks), next))).min();
        };
        board.steps(opened, spot, flow.reversed(), visit);
        for link in
            links.at(extent, self.words.as_ref(), spot).filter_map(|nth| board.links.get(nth))
        {
            board.follow(link, opened, spot, flow.reversed(), visit);
        }
        best
    }

    /// Among the steps from `spot` that are as good as the one to `parent`, the one that keeps to a straight line.
    ///
    /// A field does not know where that line leads. But a best step that is repeated while it stays one, and
    /// then the step that follows, add up to the way to the next corner.
    fn straightest_step(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: Spot,
        parent: Spot,
    ) -> Option<Spot> {
        let (Search { extent, flow, .. }, words) = (&self.search, self.words.as_ref());
        let offset = |from, to| board.lattice.offset(extent.size, from, to);
        let shifted = |from, step, count| {
            board.lattice.shifted(extent.size, from, Offset::ZERO.plus(step, count))
        };
        let cost = |spot| extent.cost(words, spot).map(u64::from);
        let run_from = |from: Spot, step: Offset| {
            let here = cost(from)?;
            let price = here.checked_sub(cost(shifted(from, step, 1)?)?)?;
            Some(longest_run(|count| {
                shifted(from, step, count).and_then(cost)
                    == here.checked_sub(price * u64::from(count)).or(Some(u64::MAX))
            }))
        };
        let is_best = |next: Spot| {
            let (from, to) = if *flow == Flow::Inward { (spot, next) } else { (next, spot) };
            let through = || cost(next)?.checked_add(board.step_ticks(from, to)?);
            cost(next).is_some_and(|there| Some(there) < cost(spot)) && through() == cost(spot)
        };
        if !is_best(parent) {
            return None;
        }
        // If a diagonal is as short as a straight step, only a run of straight ones shows how many are needed.
        let mut sides = board.lattice.sides_of(offset(spot, parent)?);
        let first = sides
            .find(|&step| shifted(spot, step, 1).is_some_and(is_best))
            .or(offset(spot, parent))?;
        let count = run_from(spot, first)?;
        let turn = shifted(spot, first, count)?;
        let second = extent.parent(words, turn).and_then(|next| offset(turn, next));
        let rest = second.and_then(|step| Some(Offset::ZERO.plus(step, run_from(turn, step)?)));
        let rest = rest.unwrap_or(Offset::ZERO);
        // A side of the board may have cut the first run short, but then not the one that comes last.
        let last = shifted(spot, rest, 1)
            .filter(|_| board.lattice.hex.is_some())
            .and_then(|turn| run_from(turn, first));
        let line = board.lattice.line(rest.plus(first, count.max(last.unwrap_or(0))));
        // Where steps aside are free, a unit would drift towards a corner that it cannot see.
        let drifts = board.lattice.has_free_diagonals() && {
            let mut spots = line
                .steps()
                .scan(spot, |at, step| shifted(*at, step, 1).inspect(|&next| *at = next));
            spots.any(|spot| cost(spot).is_none())
        };
        let step = if drifts { first } else { line.first_step() };
        shifted(spot, step, 1).filter(|&next| is_best(next)).or(shifted(spot, first, 1))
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
    /// [`out_of`](super::FieldQuery::out_of) a start, it is the spot before. Among equal ways it keeps near the straight line.
    /// [`Board::link_between`] says whether a link leads there.
    pub fn next_step(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        spot: impl Into<Spot>,
    ) -> Result<Option<Spot>, Error> {
        let spot = spot.into();
        let (_, parent) = self.look_up(board, spot)?;
        Ok(parent.map(|parent| self.straightest_step(board, spot, parent).unwrap_or(parent)))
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
        let (here, first_choice) = (self.cost_on(board, spot)?, self.next_step(board, spot)?);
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
