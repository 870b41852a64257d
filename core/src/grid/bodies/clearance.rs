//! How much room there is around each cell, for robots larger than a point.

use super::Padded;
use super::row::Row;
use crate::grid::baked::check_storage;
use crate::grid::{Cell, Fill, Map, MapError, Radius, Stamp, has_fence};
use crate::search::Fuel;
use crate::{Budget, Progress};

#[doc(hidden)]
pub const fn clearance_len(width: u16, height: u16) -> usize {
    (width as usize * height as usize).saturating_add(3 * (width as usize + 1))
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Pass {
    /// There is no work and no result.
    Idle,
    /// Counts the free cells above each cell.
    Down,
    /// Takes the nearer of the walls above and below.
    Up,
    /// Finds which column's wall is nearest to each part of a row.
    Rank,
    Write,
    Done,
    /// The storage gave fewer cells than it did at first.
    Failed,
}

/// The exact Euclidean distance from the centre of each cell to the nearest point of a blocked
/// cell or of the map's border, up to 127 cells. It takes time linear in the cells.
///
/// Walls between cells are not counted.
///
/// ```
/// use waypost::grid::{Clearance, Radius};
/// use waypost::{Auto, Error, Planner, Query, grid};
///
/// let map = grid!("
///     ...#...
///     .......
///     ...#...
/// ");
/// let clearance = Clearance::new(&map, [0; Clearance::words(7, 3)])?;
/// let two_cells_wide = clearance.padded(&map, Radius::cells(1))?;
/// let mut planner = Planner::<256>::new();
/// let through_the_door = planner.find(&two_cells_wide, Auto, Query::new((1, 1), (5, 1)));
/// assert_eq!(through_the_door, Err(Error::Unreachable));
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clearance<S> {
    /// Squared distances in half cells, then a stack of the current row's sites.
    cells: S,
    map: Stamp,
    pass: Pass,
    row: Row,
}

impl<S> Clearance<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With cells of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(cells: S) -> Self {
        let row = Row { y: 0, done: 0, width: 0, sites: 0 };
        Self { cells, map: Stamp::NONE, pass: Pass::Idle, row }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.pass = Pass::Idle;
    }

    /// Gives the cells back.
    pub fn into_storage(self) -> S {
        self.cells
    }
}

impl Clearance<()> {
    /// The `u16`s that a [`Clearance`] of this size needs.
    pub const fn words(width: u16, height: u16) -> usize {
        clearance_len(width, height)
    }
}

impl<S: AsRef<[u16]> + AsMut<[u16]>> Clearance<S> {
    /// Measures `map` into `cells` of at least [`Clearance::words`].
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(map: &(impl Map + ?Sized), cells: S) -> Result<Self, MapError> {
        Self::begin(map, cells)?.completed(map)
    }

    /// Like [`Clearance::new`], but leaves the work to [`Clearance::step`].
    pub fn begin(map: &(impl Map + ?Sized), cells: S) -> Result<Self, MapError> {
        let mut table = Self::with_storage(cells);
        table.reset(map)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized)) -> Result<(), MapError> {
        self.cancel();
        let map = Stamp::of(map).ok_or(MapError::TooLarge)?;
        let needed = clearance_len(map.width, map.height);
        check_storage(map.width, map.height, needed, self.cells.as_ref().len())?;
        self.map = map;
        self.pass = if map.area() == 0 { Pass::Done } else { Pass::Down };
        self.row = Row { y: 0, done: 0, width: map.width.into(), sites: 0 };
        Ok(())
    }

    /// Continues for `budget` units of work; a cell takes up to five in all.
    pub fn step(
        &mut self,
        map: &(impl Map + ?Sized),
        budget: Budget,
    ) -> Result<Progress, MapError> {
        self.work(map, budget)
    }

    fn next_row_if_done(&mut self) {
        let Row { y, done, width, .. } = self.row;
        // There is one more line than there are columns.
        if done < width + usize::from(self.pass == Pass::Rank) {
            return;
        }
        let is_last = y + 1 == self.map.height;
        (self.pass, self.row.y) = match self.pass {
            Pass::Down if is_last => (Pass::Up, y),
            Pass::Down => (Pass::Down, y + 1),
            Pass::Up if y > 0 => (Pass::Up, y - 1),
            Pass::Up => (Pass::Rank, 0),
            Pass::Rank => (Pass::Write, y),
            _ => (if is_last { Pass::Done } else { Pass::Rank }, y + 1),
        };
        self.row.done = 0;
    }
}

impl<S: AsRef<[u16]> + AsMut<[u16]>> Fill for Clearance<S> {
    type Error = MapError;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, MapError> {
        let needed = clearance_len(self.map.width, self.map.height);
        match self.pass {
            Pass::Idle => Err(MapError::Unfinished),
            Pass::Failed => Err(MapError::StorageTooSmall { needed }),
            pass => Ok(Progress::pending_if(pass != Pass::Done)),
        }
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        let (cells, sites) =
            self.cells.as_mut().split_at_mut_checked(self.map.area()).unwrap_or((&mut [], &mut []));
        let row = &mut self.row;
        let sites = sites.as_chunks_mut().0;
        let most = fuel.units() as usize;
        let spent = match self.pass {
            Pass::Down => row.count_down(map, cells, most),
            Pass::Up => row.count_up(cells, most),
            Pass::Rank => row.rank(cells, sites, most),
            _ => row.write(cells, sites, most),
        };
        match spent {
            Some(_) => self.next_row_if_done(),
            None => self.pass = Pass::Failed,
        }
        fuel.spend(spent.unwrap_or(1) as u32);
    }
}

impl<S: AsRef<[u16]>> Clearance<S> {
    /// The distance at `cell` on the map as it was measured, rounded down. `None` off the map and until the work is done.
    pub fn at(&self, cell: impl Into<Cell>) -> Option<Radius> {
        let index = self.map.index_of(cell.into()).filter(|_| self.pass == Pass::Done)?;
        self.cells.as_ref().get(index).copied().map(Radius::from_squared_halves)
    }

    /// `map` as a round robot of this `radius` finds it.
    ///
    /// # Errors
    /// [`MapError::MapChanged`] unless this is the map that was measured, and
    /// [`MapError::Unfinished`] until the work is done. Walls between cells are not measured, so if
    /// the map has any, a radius above half a cell is [`MapError::EdgeWalls`].
    pub fn padded<'a, M: Map + ?Sized>(
        &'a self,
        map: &'a M,
        radius: Radius,
    ) -> Result<Padded<'a, M>, MapError> {
        if self.pass != Pass::Idle {
            self.map.check(map)?;
        }
        if self.pass != Pass::Done {
            return Err(MapError::Unfinished);
        }
        if radius > Radius::HALF_A_CELL && has_fence(map) {
            return Err(MapError::EdgeWalls);
        }
        Ok(Padded::new(map, self.cells.as_ref(), radius))
    }
}
