//! Going through a whole map.

use waypost::{Cell, Map};

/// Every cell of `map`, row by row.
pub(crate) fn all_cells(map: &(impl Map + ?Sized)) -> AllCells {
    let (width, height) = (map.width(), map.height());
    AllCells { next: Cell::new(0, 0), width, height: if width == 0 { 0 } else { height } }
}

/// One type for every map, and far less code than a `flat_map` of ranges.
#[derive(Clone)]
pub(crate) struct AllCells {
    next: Cell,
    width: u16,
    height: u16,
}

impl Iterator for AllCells {
    type Item = Cell;

    #[inline]
    fn next(&mut self) -> Option<Cell> {
        let cell @ Cell { x, y } = self.next;
        if y == self.height {
            return None;
        }
        self.next = if x + 1 < self.width { Cell::new(x + 1, y) } else { Cell::new(0, y + 1) };
        Some(cell)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let rows = usize::from(self.height - self.next.y);
        let left = rows * usize::from(self.width) - usize::from(self.next.x);
        (left, Some(left))
    }
}
