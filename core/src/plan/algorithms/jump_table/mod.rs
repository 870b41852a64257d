//! Jump Point Search by a table of bits, which makes each ray a count of zeros and a loop over set bits.

mod planes;
mod search;

pub(super) use search::Leaps;

use super::jps::{self, Jps, Jumps};
use crate::error::{Error, Unsupported, require};
use crate::grid::{Fill, Stamp, is_bitmap};
use crate::plan::engine::{Holds, Inputs, Job, Method};
use crate::plan::{Goal, Query};
use crate::search::Fuel;
use crate::{Budget, Cell, Direction, Grid, Map, Progress};
use planes::Planes;

const CLEARED_PER_UNIT: usize = 64;
const UNITS_PER_CELL: u32 = 3;

/// A table of two bytes a cell that makes [`Jps`] about twice as fast on a packed map. It follows each edit in a few
/// microseconds, so unlike a [`Hierarchy`](super::Hierarchy) it suits a game where buildings go up.
///
/// A reference to it is the algorithm. It takes what `Jps` does, and leaves the work to that unless the query is from one cell to
/// another with no other option. A search is [`Error::NoSearch`] until the table is built, and [`Error::MapChanged`] while
/// there is an edit that it has not been told of. A search borrows the table, so tell it between searches.
///
/// ```
/// use waypost::plan::JumpTable;
/// use waypost::prelude::*;
///
/// let (mut map, mut planner) = (grid!(32, 32), Planner::<1024>::new());
/// let mut table = JumpTable::new(&map, [0; JumpTable::words(32, 32)])?;
/// map.set_free((9, 0), false)?;
/// table.cells_changed(&map, [(9, 0)])?;
/// let path = planner.find(&map, &table, Query::new((0, 0), (31, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(29) + Cost::DIAGONAL * 2);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct JumpTable<S> {
    words: S,
    map: Stamp,
    /// The revision of the bitmap that its bits describe.
    revision: u32,
    planes: Planes,
    cleared: usize,
    /// The next cell for the ways north and west. Its mirror image is that for the other two.
    next: Option<Cell>,
    is_set_up: bool,
}

impl<S> JumpTable<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self {
            words,
            map: Stamp::NONE,
            revision: 0,
            planes: Planes::NONE,
            cleared: 0,
            next: None,
            is_set_up: false,
        }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.is_set_up = false;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }

    fn readiness(&self) -> Result<Progress, Error> {
        self.is_set_up.then(|| Progress::pending_if(self.next.is_some())).ok_or(Error::NoSearch)
    }
}

impl JumpTable<()> {
    /// The words of a table for a map of this size.
    pub const fn words(width: u16, height: u16) -> usize {
        Planes::words(width as usize * height as usize)
    }

    /// The workspace in which every search with it finishes on every map of this size. Most take about 1,000 words,
    /// and 8 for each jump point that they reach.
    pub const fn workspace_words(width: u16, height: u16) -> usize {
        jps::worst_words(width, height).saturating_add(search::SPARE_WORDS)
    }
}

fn bitmap(map: &(impl Map + ?Sized)) -> Result<Grid<&[u32]>, Error> {
    require(map.is_uniform(), Unsupported::Weights)?;
    require(!map.has_edge_walls(), Unsupported::EdgeWalls)?;
    Ok(map.as_grid().ok_or(Unsupported::Unpacked)?)
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> JumpTable<S> {
    /// Builds the table for `map` in at least [`JumpTable::words`] words.
    ///
    /// # Errors
    /// [`Error::StorageTooSmall`], or [`Error::Unsupported`] unless the map is packed and has no weights or fences.
    pub fn new(map: &(impl Map + ?Sized), words: S) -> Result<Self, Error> {
        Self::begin(map, words)?.completed(map)
    }

    /// Like [`JumpTable::new`], but leaves the work to [`JumpTable::step`].
    pub fn begin(map: &(impl Map + ?Sized), words: S) -> Result<Self, Error> {
        let mut table = Self::with_storage(words);
        table.reset(map)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        self.cancel();
        self.revision = bitmap(map)?.revision();
        self.map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        if self.words.as_ref().len() < Planes::words(self.map.area()) {
            return Err(Error::StorageTooSmall);
        }
        self.planes = Planes::new(self.map);
        self.cleared = 0;
        self.next = self.map.cells().next();
        self.is_set_up = true;
        Ok(())
    }

    /// Continues for about `budget` units of work, three for each cell.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    /// Says that `cells` are now as in `map`. It may be done while the table is built, but only afterwards does the table notice
    /// that a changed cell has been left out.
    ///
    /// # Errors
    /// A cell off the map is [`Error::CellOffMap`], and the others still count.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        let is_unchecked = self.readiness()?.is_pending() || self.map.is_version_1;
        let grid = bitmap(map)?;
        self.map = self.map.revised_to(map)?;
        let mut result = Ok(());
        for cell in cells.into_iter().map(Into::into) {
            if self.map.index_of(cell).is_none() {
                result = Err(Error::CellOffMap);
            } else if self.is_cleared() {
                let is_wall = !grid.is_free(cell);
                if self.planes.note(self.words.as_mut(), cell, is_wall) {
                    self.revision = grid.revision_after(self.revision, cell, !is_wall);
                }
                self.planes.mend(self.words.as_mut(), &grid, self.map, cell);
            }
        }
        self.revision = if is_unchecked { grid.revision() } else { self.revision };
        result
    }

    const fn is_cleared(&self) -> bool {
        self.cleared >= Planes::words(self.map.area())
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Fill for JumpTable<S> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, Error> {
        self.readiness()
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        if !self.is_cleared() {
            let words = self.words.as_mut().iter_mut().take(Planes::words(self.map.area()));
            words.skip(self.cleared).take(CLEARED_PER_UNIT).for_each(|word| *word = 0);
            self.cleared += CLEARED_PER_UNIT;
            return fuel.spend(1);
        }
        let Some((cell, grid)) = self.next.zip(map.as_grid()) else { return self.cancel() };
        let mirrored = Cell::new(self.map.width - 1 - cell.x, self.map.height - 1 - cell.y);
        self.planes.note(self.words.as_mut(), cell, !grid.is_free(cell));
        for way in Direction::STRAIGHT {
            let cell =
                if matches!(way, Direction::North | Direction::West) { cell } else { mirrored };
            self.planes.mark(self.words.as_mut(), &grid, cell, way);
            self.planes.scan(self.words.as_mut(), &grid, cell, way);
        }
        self.next = self.map.after(cell);
        fuel.spend(UNITS_PER_CELL);
    }
}

impl<W: AsRef<[u32]>, S: Holds<Leaps> + Holds<Jumps>> Method<S> for &JumpTable<W> {
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        Method::<S>::check(&Jps, map, query)?;
        let grid = bitmap(map)?;
        if self.readiness()?.is_pending() {
            return Err(Error::NoSearch);
        } else if grid.revision() != self.revision && grid.__is_version_1() == self.map.is_version_1
        {
            return Err(Error::MapChanged);
        }
        Ok(self.map.check(map)?)
    }

    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let is_plain = job.query.starts().len() == 1
            && job.query.only_goal().is_some()
            && !job.visits_every_node();
        if !is_plain
            || job.run.starts_in_wall
            || job.run.expects_edits
            || job.run.direct_tries == 0
            || !is_bitmap(job.map)
        {
            return Jps.advance(job, states, words);
        }
        let state: &mut Leaps = states.of(job.run)?;
        job.isolated(state, words, |job, state, words| {
            search::advance(job, state, words, &self.planes, self.words.as_ref())
        })
    }
}
