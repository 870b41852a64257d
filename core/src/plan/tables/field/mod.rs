mod costs;
mod dial;
mod edits;
mod query;
mod reading;
mod repair;
mod sources;
mod sweeping;

pub use query::{FieldQuery, Priced, Sources};

use super::dijkstra::{Dijkstra, Origin, TOO_DEAR, worst_queue_words};
use crate::grid::{CostUnit, Distance, Fill, Stamp, contains, is_free};
use crate::plan::goal::{GoalCells, Relaxed};
use crate::plan::sweep::Outcome;
use crate::plan::{End, Error, Unsupported};
use crate::search::Fuel;
use crate::target::HAS_VECTORS;
use crate::{Budget, Cell, Map, Progress};
use dial::Dial;
use repair::{Allowance, MOST_KEY};
use sources::Record;
use sweeping::Sweeping;

#[doc(hidden)]
pub const fn field_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    worst_queue_words(area).saturating_add(area)
}

/// The pace of a fill that takes a unit for each cell.
const FULL_PACE: u8 = 16;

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
    /// How many words before the record name cells that were edited during the fill.
    noted: usize,
    /// Whether some such cell could not be noted.
    has_missed_edits: bool,
    /// Whether sweeps are still to be tried, and the sixteenths of a unit that the last fill took for a cell.
    may_sweep: bool,
    pace: u8,
    is_priced: bool,
}

impl<S> Field<S> {
    /// A field of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self {
            words,
            search: Dijkstra::NONE,
            task: IDLE,
            record: None,
            noted: 0,
            has_missed_edits: false,
            may_sweep: false,
            pace: 0,
            is_priced: false,
        }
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
    Sweeping(Sweeping),
    Repairing(Allowance),
    Done,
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
        self.search = search;
        self.record = record;
        self.noted = 0;
        self.has_missed_edits = false;
        self.may_sweep = record.is_some();
        self.is_priced = A::IS_PRICED;
        self.begin_filling(map);
        Ok(())
    }

    /// Continues for `budget` units of work: a few at most for each cell that is filled, and a few dozen for
    /// each that is repaired. A unit takes about as long in both.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    /// Begins with the sources that are queued.
    fn begin_filling(&mut self, map: &(impl Map + ?Sized)) {
        let taken = self.search.map.area() + self.record.unwrap_or(0);
        let queue = self.words.as_ref().len().saturating_sub(taken);
        let sweeping = Sweeping::new(&self.search, map, queue.saturating_sub(self.noted))
            .filter(|_| self.may_sweep);
        let dial = Dial::new(&self.search, map, queue).filter(|_| !self.is_priced);
        self.task =
            sweeping.map(Task::Sweeping).or(dial.map(Task::Dialling)).unwrap_or(Task::Filling);
        self.pace = FULL_PACE;
    }

    /// The units of filling that the queue surely has room for, if it may come to need the record's
    /// words. A field that fits only without its record is better than none.
    fn units_beside_record(&self) -> Option<usize> {
        let Dijkstra { map, open, enters_walls, .. } = self.search;
        let room = self.words.as_ref().len().saturating_sub(self.record?);
        let may_need_record = !enters_walls && room < field_words(map.width, map.height);
        may_need_record
            .then(|| room.saturating_sub(map.area() + self.noted + 2 * open.len) / MOST_PER_UNIT)
    }

    /// Fills with the heap, and says whether that is done.
    #[inline]
    fn fill(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) -> Result<bool, Error> {
        let mut units = fuel.units();
        match self.units_beside_record() {
            None => {}
            Some(0) if self.noted > 0 || self.has_missed_edits => return Err(Error::WorkspaceFull),
            Some(0) => self.record = None,
            Some(safe) => units = safe.min(units as usize) as u32,
        }
        let given = Fuel::new(Budget(units));
        let mut left = given;
        let (words, ..) = split(self.words.as_mut(), self.noted, self.record);
        let result = self.search.advance(map, words, &mut left);
        fuel.spend(left.spent_since(given));
        result.map(|()| self.search.is_done())
    }
}

/// The words to work in, and after them the `noted` cells and the `record`.
#[inline]
fn split(
    words: &mut [u32],
    noted: usize,
    record: Option<usize>,
) -> (&mut [u32], &mut [u32], Record<'_>) {
    fn last(words: &mut [u32], count: usize) -> (&mut [u32], &mut [u32]) {
        words.split_at_mut_checked(words.len().wrapping_sub(count)).unwrap_or((&mut [], &mut []))
    }
    let (words, record) = last(words, record.unwrap_or(0));
    let (words, noted) = last(words, noted);
    (words, noted, Record(record))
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
        let is_full = match &mut self.task {
            Task::Dialling(dial) => {
                let (words, ..) = split(self.words.as_mut(), self.noted, self.record);
                dial.fill(&mut self.search, map, words, fuel)
            }
            Task::Sweeping(sweeping) if HAS_VECTORS => {
                let (words, _, sources) = split(self.words.as_mut(), self.noted, self.record);
                let outcome = sweeping.fill(&mut self.search, map, words, sources, fuel);
                if outcome == Outcome::GivenUp {
                    self.may_sweep = false;
                    return self.restart(self.search.forgotten);
                } else if outcome == Outcome::Done {
                    let pace = sweeping
                        .spent
                        .saturating_mul(FULL_PACE.into())
                        .checked_div(sweeping.reached);
                    self.pace = pace.unwrap_or(0).min(FULL_PACE.into()) as u8;
                }
                Ok(outcome == Outcome::Done)
            }
            Task::Filling => self.fill(map, fuel),
            _ => return self.mend(map, fuel),
        };
        if is_full != Ok(false) {
            self.end_fill(is_full.map(drop));
        }
    }
}
