//! Where a sensed costmap lies in the world.

use super::{Costmap, Layout};
use crate::Cell;
use crate::grid::PointMm;

impl<S> Costmap<S> {
    /// The cell that holds `point`, however the map has scrolled. It is `None` off the map, and if the
    /// layout is not [`sensed`](Layout::sensed). A cell includes its western and southern edges.
    pub fn cell_at(&self, point: impl Into<PointMm>) -> Option<Cell> {
        let cell = Cell::try_from(self.column_and_row(point.into())?).ok()?;
        self.header.size().index_of(cell).map(|_| cell)
    }

    /// The middle of `cell`, which may be off the map, as the map now lies.
    pub fn center(&self, cell: impl Into<Cell>) -> PointMm {
        let Cell { x, y } = cell.into();
        let Layout { height, cell_mm, .. } = self.layout();
        let side = i32::from(cell_mm);
        let middle = |edge: i32, cells: i32| {
            edge.wrapping_add(cells.wrapping_mul(side)).wrapping_add(side / 2)
        };
        let corner = self.corner();
        PointMm::new(
            middle(corner.x, x.into()),
            middle(corner.y, i32::from(height) - 1 - i32::from(y)),
        )
    }

    /// The south-western corner of the map as it now lies. Places wrap round at ±2,147 km.
    pub fn corner(&self) -> PointMm {
        let Layout { cell_mm, corner, .. } = self.layout();
        let (columns, rows) = self.origin;
        let x = corner.x.wrapping_add(columns.wrapping_mul(cell_mm.into()));
        let y = corner.y.wrapping_sub(rows.wrapping_mul(cell_mm.into()));
        PointMm::new(x, y)
    }

    /// The column and row that `point` has or would have.
    pub(super) fn column_and_row(&self, point: PointMm) -> Option<(i32, i32)> {
        let Layout { height, cell_mm, .. } = self.layout();
        let cells = |at: i32, edge: i32| at.wrapping_sub(edge).checked_div_euclid(cell_mm.into());
        let corner = self.corner();
        let rows_below = cells(point.y, corner.y)?;
        Some((cells(point.x, corner.x)?, (i32::from(height) - 1).saturating_sub(rows_below)))
    }
}
