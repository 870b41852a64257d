mod dial;
mod query;
mod repair;
mod sources;

pub use query::{FieldQuery, Priced, Sources};

use super::dijkstra::{Dijkstra, Origin, TOO_DEAR, UNREACHED, worst_queue_words};
use crate::grid::{CostUnit, Distance, Fill, Stamp, contains, is_free};
use crate::plan::goal::{GoalCells, Relaxed};
use crate::plan::{End, Error, Unsupported};
use crate::search::Fuel;
use crate::{Budget, Cell, Cost, Direction, Map, Progress};
use dial::Dial;
use repair::{Costs, MOST_KEY};
use sources::Record;

#[doc(hidden)]
pub const fn field_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    worst_queue_words(area).saturating_add(area)
}

/// The queue's words that one expansion may take.
const MOST_PER_UNIT: usize = 16;

/// A distance and flow field: one search, after which any number of agents get their next step in
/// constant time.
///
/// It holds costs up to 1.8 million steps with diagonals and 4 billion without. A cell beyond that
/// gives [`Error::Overflow`].
///
/// ```
/// use waypost::plan::{Field, FieldQuery};
/// use waypost::{Cost, Direction, grid};
///
/// let map = grid!("
///     .#.
///     ...
/// ");
/// let mut words = [0; 32];
/// let home = Field::new(&map, FieldQuery::to((2, 0)), &mut words)?;
/// assert_eq!(home.next_step(&map, (0, 0)), Ok(Some(Direction::South)));
///
/// let two_moves = FieldQuery::out_of((0, 0)).cost_limit(Cost::steps(2));
/// assert_eq!(Field::new(&map, two_moves, &mut words)?.cells().count(), 3);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Field<S> {
    words: S,
    search: Dijkstra,
    task: Task,
    /// The words at the end that record the sources, unless the queue needed them.
    record: Option<usize>,
    is_priced: bool,
}

impl<S> Field<S> {
    /// A field of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { words, search: Dijkstra::NONE, task: IDLE, record: None, is_priced: false }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.task = IDLE;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl Field<()> {
    /// The words in which a [`Field`] always fits. It takes a word a cell and a queue, which is
    /// usually a few times the map's perimeter.
    pub const fn words(width: u16, height: u16) -> usize {
        field_words(width, height)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a field in `.bss` needs.
#[repr(u8)]
enum Task {
    Failed(Error),
    /// Queuing the recorded sources again, from this one on.
    Seeding(usize),
    /// Filling with the heap, or without.
    Filling,
    Dialling(Dial),
    Repairing,
}

const IDLE: Task = Task::Failed(Error::NoSearch);

impl<S: AsRef<[u32]> + AsMut<[u32]>> Field<S> {
    /// Fills a field in `words`; see [`Field::words`].
    ///
    /// # Errors
    /// A source that is off the map is [`Error::GoalOffMap`] or [`Error::StartOffMap`], and sources that
    /// are all walls are [`Error::GoalBlocked`] or [`Error::StartBlocked`]. Too few words are
    /// [`Error::WorkspaceFull`].
    pub fn new<A: Sources>(
        map: &(impl Map + ?Sized),
        query: FieldQuery<impl End<A>>,
        words: S,
    ) -> Result<Self, Error> {
        Self::begin(map, query, words)?.completed(map)
    }

    /// Like [`Field::new`], but only reads the sources, and leaves the rest to [`Field::step`].
    pub fn begin<A: Sources>(
        map: &(impl Map + ?Sized),
        query: FieldQuery<impl End<A>>,
        words: S,
    ) -> Result<Self, Error> {
        let mut table = Self::with_storage(words);
        table.reset(map, query)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset<A: Sources>(
        &mut self,
        map: &(impl Map + ?Sized),
        query: FieldQuery<impl End<A>>,
    ) -> Result<(), Error> {
        self.cancel();
        let FieldQuery { sources, is_inward, diagonal, cost_limit, within, free_start, free_goal } =
            query;
        let stamp = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        let sources = sources.into_end();
        let mut search = Dijkstra::new(stamp, diagonal, is_inward);
        let unit = if A::IS_PRICED { CostUnit::TICKS } else { search.unit };
        search.unit = unit;
        search.limit = unit.count(cost_limit).unwrap_or(TOO_DEAR);
        search.prices_walls = is_inward && free_start;
        search.enters_walls = if is_inward { free_goal } else { free_start };

        let mut any = false;
        let mut any_free = search.enters_walls || within != Default::default();
        for (cell, cost) in sources.entries() {
            if !contains(map, cell) {
                return Err(if is_inward { Error::GoalOffMap } else { Error::StartOffMap });
            } else if cost.0 >= MOST_KEY.into() {
                return Err(Error::Overflow);
            }
            any = true;
            any_free = any_free || is_free(map, cell);
        }
        if any && !any_free {
            return Err(if is_inward { Error::GoalBlocked } else { Error::StartBlocked });
        }
        let Dijkstra { limit, enters_walls, .. } = search;
        // The two origins need telling apart only if a wall may be entered.
        let reach = |origin| match (origin, enters_walls) {
            (Origin::Named, false) => Some(within),
            (Origin::Named, true) => Some(Distance::ZERO),
            (Origin::Nearby, true) if within != Distance::ZERO => Some(within),
            (Origin::Nearby, _) => None,
        };
        let each = |origin, visit: &mut dyn FnMut(Cell, u32)| {
            let Some(reach) = reach(origin) else { return };
            for (centre, cost) in sources.entries().filter(|(_, cost)| cost.0 <= limit.into()) {
                let disc = Relaxed::new(centre).within(reach);
                GoalCells::all(&disc, stamp).for_each(|cell| visit(cell, cost.0 as u32));
            }
        };
        let words = self.words.as_mut();
        let record = sources::add(&mut search, words, &each, &|cell| is_free(map, cell))?;
        if record.is_none() && search.enters_walls {
            return Err(Error::WorkspaceFull);
        }
        let queue = words.len().saturating_sub(stamp.area() + record.unwrap_or(0));
        let dial = Dial::new(&search, map, queue).filter(|_| !A::IS_PRICED);
        self.task = dial.map_or(Task::Filling, Task::Dialling);
        self.search = search;
        self.record = record;
        self.is_priced = A::IS_PRICED;
        Ok(())
    }

    /// Continues for `budget` units of work: one or two for each cell that is filled, and a few for
    /// each that is repaired.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    /// Says that `cells` are now as in `map`, and that no others have changed. [`Field::step`] then
    /// repairs the costs that this bears on, and leaves the rest alone.
    ///
    /// That needs two words for each source, and for each cell `within` reach of one, beyond [`Field::words`] or what the queue took at its
    /// longest. Without them this is [`Error::WorkspaceFull`], and the field must be made again. A cell off the map is
    /// [`Error::CellOffMap`], and the others still count.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        if self.task == IDLE {
            return Err(Error::NoSearch);
        }
        let stamp = self.search.map.revised_to(map)?;
        let (words, _) = split(self.words.as_mut(), self.record.ok_or(Error::WorkspaceFull)?);
        let queue = words.get_mut(self.search.table_words()..).unwrap_or(&mut []);
        let mut is_repairable =
            self.task == Task::Repairing || self.task == Task::Filling && self.search.is_done();
        let mut result = Ok(());
        for cell in cells.into_iter().map(Into::into) {
            result = result.and(stamp.index_of(cell).map(drop).ok_or(Error::CellOffMap));
            is_repairable = is_repairable && self.search.queue_around(queue, cell).is_some();
        }
        self.search.map = stamp;
        self.task = Task::Repairing;
        if !is_repairable {
            self.restart();
        }
        result
    }

    /// [`Field::cells_changed`], and then all the work.
    pub fn repair(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        self.cells_changed(map, cells)?;
        while self.step(map, Budget::MAX)?.is_pending() {}
        Ok(())
    }

    fn restart(&mut self) {
        self.search.restart();
        self.task = Task::Seeding(0);
    }

    /// The units of filling that the queue surely has room for, if it may come to need the record's
    /// words. A field that fits only without its record is better than none.
    fn units_beside_record(&self) -> Option<usize> {
        let Dijkstra { map, open, enters_walls, .. } = self.search;
        let room = self.words.as_ref().len().saturating_sub(self.record?);
        let may_need_record = !enters_walls && room < field_words(map.width, map.height);
        may_need_record.then(|| room.saturating_sub(map.area() + 2 * open.len) / MOST_PER_UNIT)
    }

    #[inline]
    fn fill(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        let mut units = fuel.units();
        match self.units_beside_record() {
            None => {}
            Some(0) => self.record = None,
            Some(safe) => units = safe.min(units as usize) as u32,
        }
        let given = Fuel::new(Budget(units));
        let mut left = given;
        let (words, _) = split(self.words.as_mut(), self.record.unwrap_or(0));
        if let Err(error) = self.search.advance(map, words, &mut left) {
            self.task = Task::Failed(error);
        }
        fuel.spend(left.spent_since(given));
    }

    #[inline(never)]
    fn mend(&mut self, map: &(impl Map + ?Sized)) {
        let (words, sources) = split(self.words.as_mut(), self.record.unwrap_or(0));
        let search = &mut self.search;
        let (table, queue) =
            words.split_at_mut_checked(search.map.area()).unwrap_or((&mut [], &mut []));
        let Task::Seeding(nth) = self.task else {
            return repair::advance(search, map, table, queue, sources)
                .unwrap_or_else(|| self.restart());
        };
        self.task = match sources.get(nth) {
            None => Task::Filling,
            Some((source, _)) if !search.takes_wall(source) && !is_free(map, source.cell()) => {
                Task::Seeding(nth + 1)
            }
            Some((source, cost)) => search
                .push_node(queue, source, cost)
                .map_or_else(Task::Failed, |()| Task::Seeding(nth + 1)),
        };
    }
}

/// The words to work in, and the record at their end.
#[inline]
fn split(words: &mut [u32], record: usize) -> (&mut [u32], Record<'_>) {
    let (words, record) =
        words.split_at_mut_checked(words.len().wrapping_sub(record)).unwrap_or((&mut [], &mut []));
    (words, Record(record))
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Fill for Field<S> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.search.map
    }

    #[inline]
    fn progress(&self) -> Result<Progress, Error> {
        self.readiness()
    }

    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        match &mut self.task {
            Task::Dialling(dial) => {
                let (words, _) = split(self.words.as_mut(), self.record.unwrap_or(0));
                match dial.fill(&mut self.search, map, words, fuel) {
                    Ok(false) => {}
                    Ok(true) => self.task = Task::Filling,
                    Err(error) => self.task = Task::Failed(error),
                }
            }
            Task::Filling => self.fill(map, fuel),
            _ => {
                fuel.spend(1);
                self.mend(map);
            }
        }
    }
}

impl<S: AsRef<[u32]>> Field<S> {
    #[inline]
    fn readiness(&self) -> Result<Progress, Error> {
        match self.task {
            Task::Failed(error) => Err(error),
            Task::Dialling(_) => Ok(Progress::Pending),
            _ => Ok(Progress::pending_if(!self.search.is_done())),
        }
    }

    #[inline]
    fn check(&self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        if self.task == IDLE { Err(Error::NoSearch) } else { Ok(self.search.map.check(map)?) }
    }

    #[inline]
    fn costs(&self) -> Costs<'_> {
        let table = self.words.as_ref();
        let sources =
            Record(table.get(table.len().wrapping_sub(self.record.unwrap_or(0))..).unwrap_or(&[]));
        Costs { search: &self.search, table, sources }
    }

    #[inline]
    fn units(&self, cell: Cell) -> Result<u32, Error> {
        if self.readiness()?.is_pending() {
            return Err(Error::NoSearch);
        }
        let off_map = if self.search.is_inward { Error::StartOffMap } else { Error::GoalOffMap };
        match self.words.as_ref().get(self.search.map.index_of(cell).ok_or(off_map)?) {
            Some(&UNREACHED) | None => Err(Error::Unreachable),
            Some(&TOO_DEAR) => Err(Error::Overflow),
            Some(&units) => Ok(units),
        }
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
    /// field is stale, and [`Error::NoSearch`] while work is pending.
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

    /// Each cell that was reached on the map as it then was, with its cost, row by row.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Cost)> + Clone {
        self.search.map.cells().filter_map(|cell| Some((cell, self.cost(cell).ok()?)))
    }
}
