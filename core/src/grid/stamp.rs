use super::{Cell, Map, check_size};

/// Enough about a map to tell whether a later one is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Stamp {
    pub width: u16,
    pub height: u16,
    pub revision: u32,
}

impl Stamp {
    pub const NONE: Self = Self { width: 0, height: 0, revision: 0 };

    /// The stamp of `map`, unless the map is too large.
    #[inline]
    pub fn of(map: &(impl Map + ?Sized)) -> Option<Self> {
        let (width, height) = (map.width(), map.height());
        check_size(width, height).ok().map(|()| Self { width, height, revision: map.revision() })
    }

    pub const fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// Every cell, row by row.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| Cell::new(x, y)))
    }
}
