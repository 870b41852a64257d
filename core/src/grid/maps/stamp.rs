use crate::grid::{Cell, Map, MapError, all_cells, check_size};

/// Enough about a map to tell whether a later one is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Stamp {
    pub width: u16,
    pub height: u16,
    pub revision: u32,
    pub is_version_1: bool,
}

impl Stamp {
    pub const NONE: Self = Self { width: 0, height: 0, revision: 0, is_version_1: false };

    /// The stamp of `map`, unless the map is too large.
    #[inline]
    pub fn of(map: &(impl Map + ?Sized)) -> Option<Self> {
        let (width, height) = (map.width(), map.height());
        let revision = map.revision();
        let is_version_1 = map.__is_version_1();
        check_size(width, height).ok().map(|()| Self { width, height, revision, is_version_1 })
    }

    pub const fn size(self) -> (u16, u16) {
        (self.width, self.height)
    }

    pub const fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// Whether `map` has this size and revision.
    #[inline]
    pub fn is_of(self, map: &(impl Map + ?Sized)) -> bool {
        (map.width(), map.height(), map.revision()) == (self.width, self.height, self.revision)
    }

    /// Checks that a table with this stamp suits `map`, even if the two differ in format version.
    #[inline(always)]
    pub fn check(self, map: &(impl Map + ?Sized)) -> Result<(), MapError> {
        let is_same = self.is_of(map)
            || self.is_version_1 != map.__is_version_1()
                && (map.width(), map.height()) == (self.width, self.height)
                && map.__is_other_revision(self.revision);
        if is_same { Ok(()) } else { Err(MapError::MapChanged) }
    }

    /// The stamp of `map`, which must be of the same size.
    pub fn revised_to(self, map: &(impl Map + ?Sized)) -> Result<Self, MapError> {
        Self::of(map)
            .filter(|new| (new.width, new.height) == (self.width, self.height))
            .ok_or(MapError::MapChanged)
    }

    /// The row-major position of a cell, if it is on the map.
    #[inline]
    pub fn index_of(self, cell: Cell) -> Option<usize> {
        (cell.x < self.width && cell.y < self.height).then(|| cell.index(self.width))
    }

    /// The next cell in row-major order.
    pub fn after(self, Cell { x, y }: Cell) -> Option<Cell> {
        let next = if x + 1 < self.width { Cell::new(x + 1, y) } else { Cell::new(0, y + 1) };
        self.index_of(next).map(|_| next)
    }

    /// The previous cell in row-major order.
    pub fn before(self, Cell { x, y }: Cell) -> Option<Cell> {
        match x {
            0 => Some(Cell::new(self.width.checked_sub(1)?, y.checked_sub(1)?)),
            _ => Some(Cell::new(x - 1, y)),
        }
    }

    /// Every cell, row by row.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        all_cells(self.width, self.height)
    }
}
