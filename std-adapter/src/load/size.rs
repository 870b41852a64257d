//! The limits on the size of a map.

use crate::error::{Error, Result};
use waypost::grid::{MAX_SIDE, grid_words};
use waypost::{Cell, FnMap, Grid};

/// The most cells that a loaded map may have: 8192 × 8192. No side may be above [`MAX_SIDE`].
pub const MAX_CELLS: usize = 1 << 26;

/// A width and height that are within the limits and not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: u16,
    pub height: u16,
}

impl Size {
    /// Call this before reserving memory for what a file claims.
    pub fn new(width: usize, height: usize) -> Result<Self> {
        if width.max(height) > MAX_SIDE.into() || width * height > MAX_CELLS {
            return Err(Error::too_large(format!(
                "a map of {width} x {height} is above the limit of {MAX_SIDE} cells a side \
                 and {MAX_CELLS} in all"
            )));
        }
        if width == 0 || height == 0 {
            return Err(Error::invalid("the map has no cells"));
        }
        Ok(Self { width: width as u16, height: height as u16 })
    }

    pub fn cells(self) -> usize {
        usize::from(self.width) * usize::from(self.height)
    }

    /// `is_free` takes a position in row-major order.
    pub fn grid(self, is_free: impl Fn(usize) -> bool) -> Result<Grid<Vec<u32>>> {
        let Self { width, height } = self;
        let index = |cell: Cell| usize::from(cell.y) * usize::from(width) + usize::from(cell.x);
        let map = FnMap::new(width, height, |cell| is_free(index(cell)));
        Ok(Grid::from_map(&map, vec![0; grid_words(width, height)])?)
    }
}
