//! How large a map must be.

use crate::error::Result;
use crate::load::Size;
use waypost::grid::{Layout, PointMm};

/// The box around some points.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    low: PointMm,
    high: PointMm,
}

impl Extent {
    pub fn of(point: PointMm) -> Self {
        Self { low: point, high: point }
    }

    /// Takes in a disc.
    pub fn include(&mut self, centre: PointMm, radius: u16) {
        let radius = i32::from(radius);
        self.low.x = self.low.x.min(centre.x - radius);
        self.low.y = self.low.y.min(centre.y - radius);
        self.high.x = self.high.x.max(centre.x + radius);
        self.high.y = self.high.y.max(centre.y + radius);
    }

    /// A map that holds the box. Its cells line up with the point 0,0, so that the maps of two
    /// logs can be laid over each other.
    pub fn layout(&self, cell: u16) -> Result<Layout> {
        let side = i32::from(cell);
        // A spare cell on each side holds a hit that another program rounds the other way.
        let span = |low: i32, high: i32| {
            let first = low.div_euclid(side) - 1;
            let last = high.div_euclid(side) + 1;
            (first * side, last.abs_diff(first) as usize + 1)
        };
        let (west, columns) = span(self.low.x, self.high.x);
        let (south, rows) = span(self.low.y, self.high.y);
        let Size { width, height } = Size::new(columns, rows)?;
        Ok(Layout::new(width, height).sensed(cell).corner(west, south))
    }
}
