use crate::grid::revision;
use crate::grid::{Fill, Grid, MapError, Stamp, Strip, contains, strip_by_cells, weight_at};
use crate::search::Fuel;
use crate::{Budget, Cell, Direction, Map, Progress};

/// The places where a square unit fits, named by its top left cell, packed as a [`Grid`] is. It follows each
/// edit in time that depends only on the unit's size. No fence runs through such a place.
///
/// ```
/// use waypost::prelude::*;
///
/// let (mut map, mut planner) = (grid!(8, 3), Planner::<256>::new());
/// let mut tanks = LargeUnit::new(&map, 2, [0; LargeUnit::words(8, 3)])?;
/// assert!(planner.find(&tanks.on(&map)?, Auto, Query::new((0, 0), (6, 0))).is_ok());
///
/// map.set_free((4, 1), false)?;
/// tanks.cells_changed(&map, [(4, 1)])?;
/// assert!(planner.find(&tanks.on(&map)?, Auto, Query::new((0, 0), (6, 0))).is_err());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LargeUnit<S> {
    places: Grid<S>,
    map: Stamp,
    /// Zero until it is set up.
    side: u8,
    /// The next place to look at.
    next: Option<Cell>,
}

impl<S> LargeUnit<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { places: Grid::with_storage(words), map: Stamp::NONE, side: 0, next: None }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.side = 0;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.places.into_storage()
    }

    /// The places at which the unit would cover one of `cells`. After an edit of those cells, these are what a
    /// [`Field`](crate::plan::Field) on the unit's map must be told of. A place comes once for each cell.
    pub fn places_over<I: IntoIterator<Item: Into<Cell>, IntoIter: Clone>>(
        &self,
        cells: I,
    ) -> impl Iterator<Item = Cell> + Clone + use<I, S> {
        let side = self.side;
        cells.into_iter().flat_map(move |cell| places_over(cell.into(), side))
    }
}

impl LargeUnit<()> {
    /// The words that it needs for a map of this size, which are those of a [`Grid`].
    pub const fn words(width: u16, height: u16) -> usize {
        Grid::words(width, height)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> LargeUnit<S> {
    /// Finds the places on `map` for a unit of `side` × `side` cells. A side of 0 counts as 1.
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(map: &(impl Map + ?Sized), side: u8, words: S) -> Result<Self, MapError> {
        Self::begin(map, side, words)?.completed(map)
    }

    /// Like [`LargeUnit::new`], but only clears the words, and leaves the rest to [`LargeUnit::step`].
    pub fn begin(map: &(impl Map + ?Sized), side: u8, words: S) -> Result<Self, MapError> {
        let mut table = Self::with_storage(words);
        table.reset(map, side)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized), side: u8) -> Result<(), MapError> {
        self.cancel();
        self.map = Stamp::of(map).ok_or(MapError::TooLarge)?;
        self.places.reset(map.width(), map.height())?;
        self.places.has_body = true;
        self.next = self.map.cells().next();
        self.side = side.max(1);
        Ok(())
    }

    /// Continues for about `budget` units of work. A place takes one for each row of the unit.
    pub fn step(
        &mut self,
        map: &(impl Map + ?Sized),
        budget: Budget,
    ) -> Result<Progress, MapError> {
        self.work(map, budget)
    }

    /// Says that `cells` are now as in `map`, and that no others have changed. For a fence, name a cell beside it.
    ///
    /// # Errors
    /// A cell off the map is [`MapError::OffMap`], and the others still count.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), MapError> {
        _ = self.progress()?;
        self.map = self.map.revised_to(map)?;
        let mut result = Ok(());
        for cell in cells.into_iter().map(Into::into) {
            if contains(map, cell) {
                places_over(cell, self.side).for_each(|place| self.measure(map, place));
            } else {
                result = Err(MapError::OffMap(cell));
            }
        }
        result
    }

    fn measure(&mut self, map: &(impl Map + ?Sized), place: Cell) {
        let last = place.moved(Direction::SouthEast, u16::from(self.side).wrapping_sub(1));
        let is_whole = |cell: Cell| {
            !map.has_edge_walls()
                || !(cell.x < last.x && map.is_walled(cell, Direction::East)
                    || cell.y < last.y && map.is_walled(cell, Direction::South))
        };
        let fits = contains(map, last)
            && square(place, self.side).all(|cell| map.weight(cell) != 0 && is_whole(cell));
        if fits != self.places.is_free(place) {
            _ = self.places.set_free(place, fits);
        }
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Fill for LargeUnit<S> {
    type Error = MapError;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, MapError> {
        (self.side > 0)
            .then(|| Progress::pending_if(self.next.is_some()))
            .ok_or(MapError::Unfinished)
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        fuel.spend(self.side.into());
        let Some(place) = self.next else { return };
        self.measure(map, place);
        self.next = self.map.after(place);
    }
}

impl<S: AsRef<[u32]>> LargeUnit<S> {
    /// `map` as the unit finds it, to search on.
    ///
    /// # Errors
    /// [`MapError::MapChanged`] if an edit has not been reported, and [`MapError::Unfinished`].
    pub fn on<'a, M: Map + ?Sized>(&'a self, map: &'a M) -> Result<UnitMap<'a, M>, MapError> {
        if self.side > 0 {
            self.map.check(map)?;
        }
        if self.side == 0 || self.next.is_some() {
            return Err(MapError::Unfinished);
        }
        Ok(UnitMap { map, places: self.places.view(), side: self.side })
    }
}

/// The cells of a square, row by row.
fn square(top_left: Cell, side: u8) -> impl Iterator<Item = Cell> + Clone {
    let along = move |first: u16| (0..side).map(move |by| first.wrapping_add(by.into()));
    along(top_left.y).flat_map(move |y| along(top_left.x).map(move |x| Cell::new(x, y)))
}

fn places_over(cell: Cell, side: u8) -> impl Iterator<Item = Cell> + Clone {
    let first = cell.moved(Direction::NorthWest, u16::from(side).wrapping_sub(1));
    square(first, side).filter(move |place| place.x <= cell.x && place.y <= cell.y)
}

/// A map of the places for a [`LargeUnit`]. Each weighs what the dearest cell under the unit does. Over a
/// [`Grid`] it is searched as fast as that is.
#[derive(Debug)]
pub struct UnitMap<'a, M: ?Sized> {
    map: &'a M,
    places: Grid<&'a [u32]>,
    side: u8,
}

impl<M: ?Sized> UnitMap<'_, M> {
    /// Searches trust a bitmap's revision, even if the map beneath has none.
    fn settings(&self) -> u32 {
        revision::of_settings(self.places.revision.rotate_left(7), self.side.into())
    }
}

impl<M: Map + ?Sized> Map for UnitMap<'_, M> {
    crate::__forward_map! {
        |view| view.map;
        weights: own, bitmap: own, fences: kept, body: own, frontier: kept, revision: mixed,
    }

    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let fits = self.places.is_free(cell);
        if !fits || self.map.is_uniform() {
            return fits.into();
        }
        square(cell, self.side).map(|cell| weight_at(self.map, cell)).fold(1, u16::max)
    }
    #[inline]
    fn is_uniform(&self) -> bool {
        self.map.is_uniform()
    }
    #[inline]
    fn __has_strips(&self) -> bool {
        self.map.is_uniform()
    }
    #[inline]
    fn __strip(&self, first: Cell) -> Strip {
        if self.map.is_uniform() { self.places.__strip(first) } else { strip_by_cells(self, first) }
    }
    fn min_weight(&self) -> u16 {
        self.map.min_weight()
    }
    fn max_weight(&self) -> u16 {
        self.map.max_weight()
    }
    fn __known_max_weight(&self) -> Option<u16> {
        self.map.__known_max_weight()
    }
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        (self.map.is_uniform() && !self.map.has_edge_walls()).then_some(self.places)
    }
    fn has_body(&self) -> bool {
        true
    }
}

impl<M: ?Sized> Clone for UnitMap<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for UnitMap<'_, M> {}

#[cfg(feature = "defmt")]
impl<M: ?Sized> defmt::Format for UnitMap<'_, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "UnitMap({})", self.side);
    }
}
