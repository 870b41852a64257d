use super::revision::version_1;
use super::{Block, Cell, Direction, Grid, MAX_SIDE, MapError};
use core::fmt;

const GUESSED_MAX_WEIGHT: u16 = 255;

/// Anything that a grid search can run on. Only the first three methods are required.
///
/// ```
/// use waypost::{Cell, Map};
///
/// struct Level { swamp: [[bool; 8]; 8] }
///
/// impl Map for Level {
///     fn width(&self) -> u16 { 8 }
///     fn height(&self) -> u16 { 8 }
///     fn weight(&self, cell: Cell) -> u16 {
///         if self.swamp[usize::from(cell.y)][usize::from(cell.x)] { 5 } else { 1 }
///     }
/// }
/// ```
#[allow(unused_variables)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a map",
    note = "a `Board` has a planner and a field of its own: `waypost::board::Planner` and `waypost::board::Field`",
    note = "a graph has a planner of its own: `waypost::graph::Planner`",
    note = "wrap your data in `FnMap::new(width, height, |cell| ..)`, or implement `Map` for it",
    note = "for a loaded map, or one in a `Box`, `Rc` or `Arc`, pass `&*map`, or import `waypost_std::Find`",
    note = "`[[T; W]; H]` is a map if `T` implements `waypost::grid::Tile`"
)]
pub trait Map {
    /// The number of columns, at most [`MAX_SIDE`].
    fn width(&self) -> u16;

    /// The number of rows, at most [`MAX_SIDE`].
    fn height(&self) -> u16;

    /// What entering `cell` costs per unit of length; 0 is a wall.
    ///
    /// The library asks only about cells that are on the map.
    fn weight(&self, cell: Cell) -> u16;

    /// Whether every free cell weighs 1. Such maps are searched faster and in less memory.
    #[inline]
    fn is_uniform(&self) -> bool {
        false
    }

    /// A weight that no free cell is below. Heuristics scale with it, so too high a value
    /// loses optimality, and too low a value only speed.
    #[inline]
    fn min_weight(&self) -> u16 {
        1
    }

    /// About the highest weight. It only tunes the queue; costs do not depend on it.
    ///
    /// The default is 255. From a map of your own, a search takes that number for a guess, and begins
    /// again if it meets weights above 8.
    #[inline]
    fn max_weight(&self) -> u16 {
        if self.is_uniform() { 1 } else { GUESSED_MAX_WEIGHT }
    }

    /// A number that changes whenever the map does, so that a paused search can tell.
    ///
    /// [`Grid`], [`Weights`](super::Weights) and [`Maze`](super::Maze) always notice one changed
    /// cell or edge, a wall that has moved, and two values that have changed places. Any other set
    /// of edits goes unseen once in 2³² times. Undoing an edit brings the number back.
    ///
    /// The default is that of [`Map::as_grid`], or else 0. If it never changes, tables cannot tell
    /// that they are stale, and a stale [`Landmarks`](crate::plan::Landmarks) leads to dearer
    /// paths. A paused search then only walks its path once at the end, and may miss a better one.
    #[inline]
    fn revision(&self) -> u32 {
        self.as_grid().map_or(0, |grid| grid.revision())
    }

    /// Whether walls may stand between cells. If so, [`Map::is_walled`] says where.
    #[inline]
    fn has_edge_walls(&self) -> bool {
        false
    }

    /// Whether a wall stands between `cell` and its neighbour on a straight `side`.
    /// The answer must be the same from both cells.
    #[inline]
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        false
    }

    /// The free and blocked cells as a packed bitmap, if they are kept as one. Searches then read
    /// whole words, and trust [`Map::revision`] to follow every edit of it.
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        None
    }

    /// Whether a free cell is a place where a body fits, as in a [`Padded`](super::Padded) map. A
    /// body between cells touches the places on both sides, so [`line_of_sight`] and smoothing then
    /// need those free too. The default is that of [`Map::as_grid`].
    ///
    /// [`line_of_sight`]: super::line_of_sight
    #[inline]
    fn has_body(&self) -> bool {
        self.as_grid().is_some_and(|grid| grid.has_body())
    }

    /// [`Map::max_weight`], unless that is only the default's guess.
    #[doc(hidden)]
    #[inline]
    fn __known_max_weight(&self) -> Option<u16> {
        Some(self.max_weight()).filter(|&weight| weight != GUESSED_MAX_WEIGHT)
    }

    /// The weights around a cell whose neighbours are all on the map.
    #[doc(hidden)]
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        Block::of(
            cell,
            #[inline(always)]
            |cell| self.weight(cell),
        )
    }

    /// Whether [`Map::revision`] comes from data baked in format version 1.
    #[doc(hidden)]
    #[inline]
    fn __is_version_1(&self) -> bool {
        false
    }

    /// Whether this map has `revision` in the other format version. It reads the whole map.
    #[doc(hidden)]
    fn __is_other_revision(&self, revision: u32) -> bool {
        match self.as_grid().filter(|grid| grid.revision() == self.revision()) {
            Some(grid) => grid.__is_other_revision(revision),
            None => version_1::describes(revision, &self as &dyn Map),
        }
    }
}

// The lint finds a method of `Map` that belongs to no part of the macro.
#[deny(clippy::missing_trait_methods)]
impl<M: Map + ?Sized> Map for &M {
    crate::__forward_map! {
        |map| &**map;
        weights: kept, bitmap: kept, fences: kept, body: kept, revision: kept,
    }
}

impl<M: Map + ?Sized> Map for &mut M {
    crate::__forward_map! {
        |map| &**map;
        weights: kept, bitmap: kept, fences: kept, body: kept, revision: kept,
    }
}

#[inline(always)]
pub(crate) fn contains(map: &(impl Map + ?Sized), cell: Cell) -> bool {
    cell.x < map.width() && cell.y < map.height()
}

/// The weight of any cell: everything off the map is a wall.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn weight_at(map: &(impl Map + ?Sized), cell: Cell) -> u16 {
    if contains(map, cell) { map.weight(cell) } else { 0 }
}

#[inline(always)]
pub(crate) fn is_free(map: &(impl Map + ?Sized), cell: Cell) -> bool {
    weight_at(map, cell) != 0
}

/// Whether the bitmap of [`Map::as_grid`] says all that there is to say about `map`.
#[inline(always)]
pub(crate) fn is_bitmap(map: &(impl Map + ?Sized)) -> bool {
    map.as_grid().is_some() && map.is_uniform() && !map.has_edge_walls()
}

/// Whether a wall really stands between some two cells. It may read the whole map.
pub(crate) fn has_fence(map: &(impl Map + ?Sized)) -> bool {
    let is_fenced = |cell: Cell| {
        let mut sides = [Direction::East, Direction::South].into_iter();
        sides.any(|side| contains(map, cell.moved(side, 1)) && map.is_walled(cell, side))
    };
    map.has_edge_walls()
        && (0..map.height()).any(|y| (0..map.width()).any(|x| is_fenced(Cell::new(x, y))))
}

pub(crate) const fn check_size(width: u16, height: u16) -> Result<(), MapError> {
    if width > MAX_SIDE || height > MAX_SIDE { Err(MapError::TooLarge) } else { Ok(()) }
}

/// The content of one cell: `bool` (`true` is free), a `u8` or `u16` weight, or your own type.
///
/// An array of rows of tiles is a [`Map`], and so is an [`FnMap`] that returns them.
///
/// An array has no [`Map::revision`], so nothing notices an edit to it. Build each table again
/// after one, or count your edits and pass the count to [`FnMap::with_revision`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tile",
    note = "use `bool` (`true` is free), a `u8` or `u16` weight, or implement `waypost::grid::Tile`"
)]
pub trait Tile {
    /// Whether every free tile weighs 1.
    const UNIFORM: bool = false;

    /// What entering the tile costs per unit of length; 0 is a wall.
    fn weight(&self) -> u16;
}

impl<T: Tile + ?Sized> Tile for &T {
    const UNIFORM: bool = T::UNIFORM;

    #[inline]
    fn weight(&self) -> u16 {
        T::weight(self)
    }
}

impl Tile for bool {
    const UNIFORM: bool = true;

    #[inline]
    fn weight(&self) -> u16 {
        (*self).into()
    }
}

impl Tile for u8 {
    #[inline]
    fn weight(&self) -> u16 {
        (*self).into()
    }
}

impl Tile for u16 {
    #[inline]
    fn weight(&self) -> u16 {
        *self
    }
}

impl<T: Tile, const W: usize, const H: usize> Map for [[T; W]; H] {
    fn width(&self) -> u16 {
        u16::try_from(W).unwrap_or(u16::MAX)
    }
    fn height(&self) -> u16 {
        u16::try_from(H).unwrap_or(u16::MAX)
    }
    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let row = self.get(usize::from(cell.y));
        row.and_then(|row| row.get(usize::from(cell.x))).map_or(0, T::weight)
    }
    fn is_uniform(&self) -> bool {
        T::UNIFORM
    }
    /// It reads the array, up to the first row that has a tile of weight 1.
    fn min_weight(&self) -> u16 {
        // Taking 1 makes a wall the heaviest.
        let lightest = |row: &[T; W]| {
            row.iter().fold(u16::MAX, |least, tile| least.min(tile.weight().wrapping_sub(1)))
        };
        let mut rows = self.iter().filter(|_| !T::UNIFORM).map(lightest);
        let least = rows.try_fold(u16::MAX, |least, row| Some(least.min(row)).filter(|&it| it > 0));
        least.and_then(|least| least.checked_add(1)).unwrap_or(1)
    }
}

/// A map that asks a closure for each cell's [`Tile`], so nothing is copied.
///
/// If the data can change, set [`FnMap::with_revision`], or stale tables go unnoticed.
///
/// ```
/// use waypost::{Cell, FnMap, Map};
///
/// let level = b"..#...#.";
/// let map = FnMap::new(4, 2, |cell: Cell| level[usize::from(cell.y * 4 + cell.x)] != b'#');
/// assert_eq!(map.weight(Cell::new(2, 1)), 0);
/// ```
#[derive(Clone, Copy)]
pub struct FnMap<F> {
    tile: F,
    width: u16,
    height: u16,
    min_weight: u16,
    revision: u32,
}

impl<T: Tile, F: Fn(Cell) -> T> FnMap<F> {
    /// A map whose `tile` closure is called only for cells inside `width` × `height`.
    pub const fn new(width: u16, height: u16, tile: F) -> Self {
        Self { tile, width, height, min_weight: 1, revision: 0 }
    }

    /// Promises that no free cell weighs less; see [`Map::min_weight`].
    #[must_use]
    pub const fn with_min_weight(mut self, weight: u16) -> Self {
        self.min_weight = weight;
        self
    }

    /// Sets the [`Map::revision`], such as a counter of edits to the data behind the closure.
    #[must_use]
    pub const fn with_revision(mut self, revision: u32) -> Self {
        self.revision = revision;
        self
    }
}

impl<T: Tile, F: Fn(Cell) -> T> Map for FnMap<F> {
    fn width(&self) -> u16 {
        self.width
    }
    fn height(&self) -> u16 {
        self.height
    }
    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        if contains(self, cell) { (self.tile)(cell).weight() } else { 0 }
    }
    fn is_uniform(&self) -> bool {
        T::UNIFORM
    }
    fn min_weight(&self) -> u16 {
        if T::UNIFORM { 1 } else { self.min_weight }
    }
    fn revision(&self) -> u32 {
        self.revision
    }
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        Block::of(
            cell,
            #[inline(always)]
            |cell| (self.tile)(cell).weight(),
        )
    }
}

impl<F> fmt::Debug for FnMap<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FnMap({}x{})", self.width, self.height)
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for FnMap<F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "FnMap({}x{})", self.width, self.height);
    }
}
