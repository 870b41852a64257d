//! Maps over the user's own data: arrays and closures.

use crate::grid::{Block, Cell, Map, contains};
use core::fmt;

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
