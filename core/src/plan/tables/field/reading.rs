//! Asking a field for costs, steps and headings.

use super::super::dijkstra::{STALE, TOO_DEAR, UNREACHED};
use super::costs::Costs;
use super::sources::Record;
use super::{Field, IDLE, Task};
use crate::grid::{Subcell, is_free, longest_run};
use crate::{Cell, Cost, Diagonal, Direction, Error, Map, Progress};

impl<S: AsRef<[u32]>> Field<S> {
    #[inline]
    pub(super) fn readiness(&self) -> Result<Progress, Error> {
        match self.task {
            Task::Failed(error) => Err(error),
            Task::Done => Ok(Progress::Found),
            _ => Ok(Progress::Pending),
        }
    }

    #[inline]
    fn check(&self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        if self.task == IDLE { Err(Error::NoSearch) } else { Ok(self.search.map.check(map)?) }
    }

    #[inline]
    pub(super) fn costs(&self) -> Costs<'_> {
        let table = self.words.as_ref();
        let sources =
            Record(table.get(table.len().wrapping_sub(self.record.unwrap_or(0))..).unwrap_or(&[]));
        Costs { search: &self.search, table, sources, reads_stale: false }
    }

    #[inline]
    fn units(&self, cell: Cell) -> Result<u32, Error> {
        if self.readiness()?.is_pending() {
            return Err(Error::NoSearch);
        }
        self.check_cell(cell)?;
        match self.costs().at(cell) {
            UNREACHED => Err(Error::Unreachable),
            TOO_DEAR => Err(Error::Overflow),
            units => Ok(units),
        }
    }

    #[inline]
    fn check_cell(&self, cell: Cell) -> Result<(), Error> {
        let off_map = if self.search.is_inward { Error::StartOffMap } else { Error::GoalOffMap };
        self.search.map.index_of(cell).map(drop).ok_or(off_map)
    }

    /// The cost at `cell` on the map as it was when the field was last filled or repaired. A wall is
    /// [`Error::Unreachable`]. If the map may have changed since, use [`Field::cost_on`].
    pub fn cost(&self, cell: impl Into<Cell>) -> Result<Cost, Error> {
        self.units(cell.into()).map(|units| self.search.unit.cost(units))
    }

    /// The cost at `cell`, or [`Error::MapChanged`] if the field is stale.
    pub fn cost_on(&self, map: &(impl Map + ?Sized), cell: impl Into<Cell>) -> Result<Cost, Error> {
        self.check(map)?;
        self.cost(cell)
    }

    /// The step from `cell` towards the nearest goal or start, or `None` at one.
    ///
    /// # Errors
    /// [`Error::Unreachable`] for a wall or a cell that was not reached, [`Error::MapChanged`] if the
    /// field is stale, and [`Error::NoSearch`] while work is pending. Use [`Field::last_known_step`] then.
    pub fn next_step(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
    ) -> Result<Option<Direction>, Error> {
        self.check(map)?;
        let cell = cell.into();
        let here = self.units(cell)?;
        match self.costs().offers(map, cell).find(|&(.., total)| total == here) {
            None if here != 0 && !self.is_priced => Err(Error::MapChanged),
            offer => Ok(offer.map(|(step, ..)| step)),
        }
    }

    /// Like [`Field::next_step`], but passes over occupied cells for the best one that is still
    /// nearer. If there is none, it gives `None`, and the agent should wait.
    pub fn next_free_step(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
        is_occupied: impl Fn(Cell) -> bool,
    ) -> Result<Option<Direction>, Error> {
        let cell = cell.into();
        let first_choice = self.next_step(map, cell)?;
        if first_choice.is_none_or(|step| !is_occupied(cell.moved(step, 1))) {
            return Ok(first_choice);
        }
        let here = self.units(cell)?;
        let nearer = self.costs().offers(map, cell).filter(|&(_, there, _)| there < here);
        let free = nearer.filter(|&(step, ..)| !is_occupied(cell.moved(step, 1)));
        Ok(free.min_by_key(|&(.., total)| total).map(|(step, ..)| step))
    }

    /// Like [`Field::next_step`], but it also answers while work is pending, from the costs that were last
    /// known. That step is legal on `map`, but may not be the best. Where the old costs lead into a new wall
    /// it is `None`, and the agent should wait.
    ///
    /// # Errors
    /// [`Error::NoSearch`] where nothing is known yet. A field with costs of over 450,000 steps keeps no old ones.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// let mut map = grid!(32, 2);
    /// let mut field = Field::new(&map, FieldQuery::to((0, 0)), [0; 1024])?;
    /// map.set_free((16, 0), false)?;
    /// field.cells_changed(&map, [(16, 0)])?;
    /// assert!(field.step(&map, Budget(1))?.is_pending());
    /// assert_eq!(field.last_known_step(&map, (1, 0))?, Some(Direction::West));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn last_known_step(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
    ) -> Result<Option<Direction>, Error> {
        let cell = cell.into();
        if !self.readiness()?.is_pending() {
            return self.next_step(map, cell);
        }
        self.check(map)?;
        self.check_cell(cell)?;
        let (fresh, known) = (self.costs(), self.known_costs());
        if !self.search.is_cleared() && self.search.forgotten != STALE {
            return Err(Error::NoSearch);
        } else if !is_free(map, cell) && !self.search.prices_walls && known.own_cost(cell).is_none()
        {
            return Err(Error::Unreachable);
        }
        let here = known.at(cell);
        let nearer = known.offers(map, cell).filter(|&(_, there, _)| there < here);
        let is_stale = |step| fresh.at(cell.moved(step, 1)) == UNREACHED;
        match nearer.min_by_key(|&(step, _, total)| (is_stale(step), total)) {
            None if here == UNREACHED => Err(Error::NoSearch),
            Some((.., total)) if known.own_cost(cell).is_some_and(|own| own < total) => Ok(None),
            best => Ok(best.map(|(step, ..)| step)),
        }
    }

    /// The way to head from `cell`, as an offset that is one cell long, for a unit that is not bound to
    /// eight directions. It points at the goal on open ground, and elsewhere about at the next corner.
    ///
    /// Ask again in each cell that the unit enters. It then keeps out of walls, except where [`Diagonal::Always`]
    /// leads between two. Otherwise it answers
    /// as [`Field::last_known_step`] does.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// let map = grid!(32, 32);
    /// let field = Field::new(&map, FieldQuery::to((20, 15)), [0; 2048])?;
    /// let mut unit = Subcell::from(Cell::new(0, 0));
    /// let heading = field.heading(&map, (0, 0))?.unwrap_or_default();
    /// unit += heading.scaled(5 * Subcell::CELL);
    /// assert_eq!(unit.cell(), Some(Cell::new(4, 3)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn heading(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
    ) -> Result<Option<Subcell>, Error> {
        let cell = cell.into();
        let Some(first) = self.last_known_step(map, cell)? else { return Ok(None) };
        let costs = self.known_costs();
        let here = costs.at(cell);
        // How far each best step stays one. On open ground, two such runs add up to the way to the goal.
        let mut runs = [0; 8];
        for (step, there, _) in costs.offers(map, cell).filter(|&(.., total)| total == here) {
            let is_best = |count: u16| {
                let rest = costs.at(cell.moved(step, count));
                u64::from(rest) + u64::from(count) * u64::from(here - there) == here.into()
            };
            if let Some(run) = runs.get_mut(step as usize) {
                *run = longest_run(is_best);
            }
        }
        let run = |step: Direction| runs.get(step as usize).copied().unwrap_or(0);
        // A unit is seldom at the centre of its cell, so on a slant it may enter the cell on either side.
        let is_open = |step: Direction| is_free(map, cell.moved(step, 1));
        let has_room = |step: Direction| {
            !step.is_diagonal() || is_open(step.turned(-1)) && is_open(step.turned(1))
        };
        if !has_room(first) {
            let side =
                [-1, 1].map(|turn| first.turned(turn)).into_iter().find(|&side| is_open(side));
            let (across, down) = side.unwrap_or(first).offset();
            return Ok(Some(Subcell::new(across.into(), down.into()).unit()));
        }
        let turn = if self.search.diagonal == Diagonal::Never { 2 } else { 1 };
        let goes_with_first = |&step: &Direction| {
            has_room(step)
                && (turn == 1
                    || costs.at(cell.moved(first, 1).moved(step, 1))
                        < costs.at(cell.moved(first, 1)))
        };
        let beside = [first.turned(-turn), first.turned(turn)].into_iter();
        let second = beside.filter(goes_with_first).max_by_key(|&step| run(step));
        let corner = cell.moved(first, run(first).max(1));
        let corner = second.map_or(corner, |second| corner.moved(second, run(second)));
        let (across, down) = (corner.x.wrapping_sub(cell.x), corner.y.wrapping_sub(cell.y));
        Ok(Some(Subcell::new((across as i16).into(), (down as i16).into()).unit()))
    }

    fn known_costs(&self) -> Costs<'_> {
        Costs { reads_stale: self.task != Task::Done, ..self.costs() }
    }

    /// Each cell that was reached on the map as it then was, with its cost, row by row.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Cost)> + Clone {
        self.search.map.cells().filter_map(|cell| Some((cell, self.cost(cell).ok()?)))
    }
}
