use crate::grid::baked::check_storage;
use crate::grid::{Fill, MapError, Stamp, contains, revision};
use crate::search::Fuel;
use crate::{Budget, Cell, Direction, Map, Progress};

/// For each cell, the side of the largest free square whose top left cell it is, up to 255.
/// One table, built in one pass, serves units of every size. No fence runs through such a square.
/// If the map is often edited, or a unit is to pay for all the ground under it, use a [`LargeUnit`](super::LargeUnit).
///
/// ```
/// use waypost::grid::Squares;
/// use waypost::{Map, grid};
///
/// let map = grid!("
///     ..#
///     ...
/// ");
/// let squares = Squares::new(&map, [0; 3 * 2])?;
/// let for_tanks = squares.footprint(&map, 2)?;
/// assert_eq!([(0, 0), (1, 0)].map(|cell| for_tanks.weight(cell.into())), [1, 0]);
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Squares<S> {
    sides: S,
    map: Stamp,
    /// The next cell to measure, working back from the last.
    next: Option<Cell>,
    is_set_up: bool,
}

impl<S> Squares<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With sides of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(sides: S) -> Self {
        Self { sides, map: Stamp::NONE, next: None, is_set_up: false }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.is_set_up = false;
    }

    /// Gives the sides back.
    pub fn into_storage(self) -> S {
        self.sides
    }
}

impl Squares<()> {
    /// The bytes that it needs for a map of this size: one a cell.
    pub const fn words(width: u16, height: u16) -> usize {
        width as usize * height as usize
    }
}

impl<S: AsRef<[u8]> + AsMut<[u8]>> Squares<S> {
    /// Measures `map` into `sides`, which needs a byte a cell.
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(map: &(impl Map + ?Sized), sides: S) -> Result<Self, MapError> {
        Self::begin(map, sides)?.completed(map)
    }

    /// Like [`Squares::new`], but leaves the work to [`Squares::step`].
    pub fn begin(map: &(impl Map + ?Sized), sides: S) -> Result<Self, MapError> {
        let mut table = Self::with_storage(sides);
        table.reset(map)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized)) -> Result<(), MapError> {
        self.cancel();
        let map = Stamp::of(map).ok_or(MapError::TooLarge)?;
        check_storage(map.width, map.height, map.area(), self.sides.as_ref().len())?;
        self.map = map;
        self.next = map.before(Cell::new(0, map.height));
        self.is_set_up = true;
        Ok(())
    }

    /// Measures `budget` more cells.
    pub fn step(
        &mut self,
        map: &(impl Map + ?Sized),
        budget: Budget,
    ) -> Result<Progress, MapError> {
        self.work(map, budget)
    }
}

impl<S: AsRef<[u8]> + AsMut<[u8]>> Fill for Squares<S> {
    type Error = MapError;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, MapError> {
        self.is_set_up
            .then(|| Progress::pending_if(self.next.is_some()))
            .ok_or(MapError::Unfinished)
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        fuel.spend(1);
        let Some(cell @ Cell { x, y }) = self.next else { return };
        let beyond = [(x + 1, y), (x, y + 1), (x + 1, y + 1)].into_iter();
        let mut smallest = beyond.map(|cell| self.side(cell.into())).min().unwrap_or(0);
        // Any other fence in a larger square lies inside one of the three beyond.
        if smallest > 0 && has_fence_in_two_by_two(map, cell) {
            smallest = 0;
        }
        if let Some(side) = self.sides.as_mut().get_mut(cell.index(self.map.width)) {
            *side = if map.weight(cell) == 0 { 0 } else { smallest.saturating_add(1) };
        }
        self.next = self.map.before(cell);
    }
}

fn has_fence_in_two_by_two(map: &(impl Map + ?Sized), top_left: Cell) -> bool {
    let bottom_right = top_left.moved(Direction::SouthEast, 1);
    map.has_edge_walls()
        && (map.is_walled(top_left, Direction::East)
            || map.is_walled(top_left, Direction::South)
            || map.is_walled(bottom_right, Direction::West)
            || map.is_walled(bottom_right, Direction::North))
}

impl<S: AsRef<[u8]>> Squares<S> {
    fn side(&self, cell: Cell) -> u8 {
        self.map
            .index_of(cell)
            .and_then(|index| self.sides.as_ref().get(index))
            .copied()
            .unwrap_or(0)
    }

    /// `map` as a unit of `side` × `side` cells finds it. It must be the map that was measured.
    pub fn footprint<'a, M: Map + ?Sized>(
        &'a self,
        map: &'a M,
        side: u8,
    ) -> Result<Footprint<'a, M>, MapError> {
        if self.is_set_up {
            self.map.check(map)?;
        }
        if !self.is_set_up || self.next.is_some() {
            return Err(MapError::Unfinished);
        }
        Ok(Footprint { map, sides: self.sides.as_ref(), side })
    }
}

/// A map of the places for a square unit's top left cell, each with that cell's weight.
/// From [`Squares::footprint`].
#[derive(Debug)]
pub struct Footprint<'a, M: ?Sized> {
    map: &'a M,
    sides: &'a [u8],
    side: u8,
}

impl<M: ?Sized> Footprint<'_, M> {
    fn settings(&self) -> u32 {
        revision::of_settings(1, self.side.into())
    }
}

impl<M: Map + ?Sized> Map for Footprint<'_, M> {
    crate::__forward_map! {
        |view| view.map;
        weights: own, bitmap: none, fences: kept, body: own, frontier: kept, revision: mixed,
    }

    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let fits =
            self.sides.get(cell.index(self.map.width())).is_some_and(|&side| side >= self.side);
        if fits && contains(self.map, cell) { self.map.weight(cell) } else { 0 }
    }
    fn is_uniform(&self) -> bool {
        self.map.is_uniform()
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
    fn has_body(&self) -> bool {
        true
    }
}

impl<M: ?Sized> Clone for Footprint<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for Footprint<'_, M> {}

#[cfg(feature = "defmt")]
impl<M: ?Sized> defmt::Format for Footprint<'_, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Footprint({})", self.side);
    }
}
