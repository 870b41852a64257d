//! Covering a whole floor, as a vacuum or a mower does. `docs/coverage.md` is the guide.

// Each of these uses only those above it.
mod config;
mod frontier;
mod lattice;
mod leg;
mod table;

mod floor;

mod lanes;
mod lap;

mod axes;
mod search;

mod course;

mod tracker;

mod saved;

pub use config::Config;
pub use leg::{Leg, Next};

use crate::grid::{all_cells, contains, is_free};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Budget, Cell, Error, Map};
use core::fmt;
use floor::Floor;
use lattice::Lattice;
use table::{State, Table};
use tracker::Tracker;

/// Leads a robot over all the floor that it can reach, in straight lanes, while the map changes.
///
/// In each tick it takes the map and the robot's cell, and gives the [`Leg`] to drive. The free cells of the map are the places where
/// the robot's centre may be, and their weights play no part. It borrows nothing between ticks.
///
/// ```
/// use waypost::prelude::*;
///
/// const ROOM: coverage::Config = coverage::Config::new(6, 4);
/// let (map, mut here) = (grid!(6, 4), Cell::new(0, 0));
/// let mut coverage = Coverage::new(ROOM, [0; ROOM.words()])?;
/// loop {
///     match coverage.step(&map, here, Budget(100))? {
///         coverage::Next::Go(leg) => here = leg.to,
///         coverage::Next::Finished => break,
///         _ => {} // Stand still.
///     }
/// }
/// assert_eq!(coverage.covered(), 24);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Coverage<S> {
    config: Maybe<Config>,
    lattice: Lattice,
    tracker: Tracker,
    words: S,
}

impl<S> Coverage<S> {
    /// One with nothing to do until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { config: Maybe::None, lattice: Lattice::NONE, tracker: Tracker::NEW, words }
    }

    /// The settings. Before a reset, they are those of a map with no cells.
    pub fn config(&self) -> Config {
        self.config.get().copied().unwrap_or(Config::new(0, 0))
    }

    /// How many cells the tool has covered that were free at the time.
    pub const fn covered(&self) -> u32 {
        self.tracker.course.tally.covered
    }

    /// How many more the robot could reach when that was last counted, which is done before its first leg and after its last. Floor that
    /// opens up or is blocked meanwhile does not show.
    pub const fn remaining(&self) -> u32 {
        self.tracker.course.tally.remaining
    }

    /// Drops the leg and keeps the progress. Call it when the robot leaves for its dock, or is lifted. The next step goes on from
    /// wherever it is then.
    pub fn cancel(&mut self) {
        self.tracker.cancel();
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl<S: AsRef<[u32]>> Coverage<S> {
    /// Whether `cell` is in the zone and has been covered.
    pub fn is_covered(&self, cell: impl Into<Cell>) -> bool {
        matches!(self.table().state(cell.into()), State::Brushed | State::Swept)
    }

    /// The free cells of the zone that are not covered, row by row. After [`Next::Finished`], they are those that it could not reach.
    pub fn missed<'a, M: Map + ?Sized>(&'a self, map: &'a M) -> impl Iterator<Item = Cell> + 'a {
        let table = self.table();
        all_cells(table.width, table.height)
            .filter(move |&cell| table.state(cell) == State::Open && is_free(map, cell))
    }

    fn table(&self) -> Table<&[u32]> {
        let Config { width, height, .. } = self.config();
        Table { words: self.words.as_ref(), width, height }
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Coverage<S> {
    /// One that has the whole map before it, in `words` of at least [`Config::words`].
    ///
    /// # Errors
    /// [`Error::NoWidth`] if the tool is no wider than its overlap, [`Error::OutOfRange`] if it is wider than any map, or
    /// [`Error::StorageTooSmall`].
    pub fn new(config: Config, words: S) -> Result<Self, Error> {
        let mut coverage = Self::with_storage(words);
        coverage.reset(config).map(|()| coverage)
    }

    /// Starts over, in the storage that it has. It visits every cell. After an error it is as it was.
    pub fn reset(&mut self, config: Config) -> Result<(), Error> {
        self.reset_with(config, |_| State::Open)
    }

    /// Like [`reset`](Self::reset), but covers only the cells of a zone. The robot may still travel outside it, and a wide tool
    /// hangs over its edge.
    pub fn reset_to_zone(
        &mut self,
        config: Config,
        is_in_zone: impl Fn(Cell) -> bool,
    ) -> Result<(), Error> {
        self.reset_with(config, |cell| if is_in_zone(cell) { State::Open } else { State::Outside })
    }

    fn reset_with(&mut self, config: Config, state: impl Fn(Cell) -> State) -> Result<(), Error> {
        config.check(self.words.as_ref().len())?;
        let Config { width, height, .. } = config;
        let mut table = Table { words: self.words.as_mut(), width, height };
        for cell in all_cells(width, height) {
            table.set_state(cell, state(cell));
            table.set_note(cell, 0);
        }
        (self.config, self.lattice) = (Maybe::Some(config), Lattice::new(&config));
        self.tracker = Tracker::NEW;
        Ok(())
    }

    /// One control tick, for a robot on the cell `here`. It plans for about `budget` units, and beyond that it may lay one leg and
    /// check another, at a unit for each of their cells. The robot faces north at first.
    ///
    /// While the last leg is work, the tool covers `here`, and the straight line from the cell of the last step unless the robot has strayed. A robot that is inside a
    /// margin is led out. A map with no [`Map::revision`] counts as changing all the time.
    ///
    /// # Errors
    /// It keeps its progress after any of these, and the next call tries again.
    ///
    /// | Error | When |
    /// |---|---|
    /// | [`Error::NoSearch`] | It has not been reset |
    /// | [`Error::MapChanged`] | The map is not of the config's size |
    /// | [`Error::StartOffMap`], [`Error::StartBlocked`] | `here` is not on the map, or is a wall |
    /// | [`Error::BoxedIn`] | `here` is in a margin, and no way leads out without coming nearer to a wall |
    pub fn step(
        &mut self,
        map: &(impl Map + ?Sized),
        here: impl Into<Cell>,
        budget: Budget,
    ) -> Result<Next, Error> {
        let here = here.into();
        let config @ &Config { width, height, .. } = self.config.get().ok_or(Error::NoSearch)?;
        if (map.width(), map.height()) != (width, height) {
            return Err(Error::MapChanged);
        } else if !contains(map, here) {
            return Err(Error::StartOffMap);
        } else if !is_free(map, here) && map.__room_in_margin(here) == 0 {
            return Err(Error::StartBlocked);
        }
        let words = self.words.as_mut().get_mut(..config.words());
        let (words, queue) = words
            .and_then(|words| words.split_at_mut_checked(config.table_words()))
            .ok_or(Error::StorageTooSmall)?;
        let (table, reach) = (Table { words, width, height }, config.reach());
        let floor = &mut Floor { map, config, lattice: &self.lattice, reach, table, queue };
        self.tracker.step(floor, here, &mut Fuel::new(budget))
    }
}

impl<S> fmt::Debug for Coverage<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coverage")
            .field("config", &self.config.get())
            .field("tracker", &self.tracker)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<S> defmt::Format for Coverage<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let (covered, remaining) = (self.covered(), self.remaining());
        defmt::write!(
            f,
            "Coverage({}, {} covered, {} left)",
            self.config.get(),
            covered,
            remaining
        );
    }
}
