//! What a breadth-first search keeps beside its marks: a queue, and the box in which the marks must be wiped.

use crate::Cell;
use crate::grid::PackedCell;

/// A first-in, first-out ring in words that each call is given.
#[derive(Clone, Copy, Debug)]
pub(super) struct Queue {
    head: usize,
    pub len: usize,
}

impl Queue {
    pub const EMPTY: Self = Self { head: 0, len: 0 };

    /// Says whether there was room.
    #[inline]
    pub fn push(&mut self, words: &mut [u32], entry: PackedCell) -> bool {
        let (end, room) = (self.head + self.len, words.len());
        let place = words.get_mut(if end < room { end } else { end - room });
        let Some(place) = place.filter(|_| self.len < room) else { return false };
        *place = entry.0;
        self.len += 1;
        true
    }

    #[inline]
    pub fn pop(&mut self, words: &[u32]) -> Option<PackedCell> {
        self.len = self.len.checked_sub(1)?;
        let entry = *words.get(self.head)?;
        self.head = if self.head + 1 < words.len() { self.head + 1 } else { 0 };
        Some(PackedCell(entry))
    }
}

/// A box of cells, with both corners.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub first: Cell,
    pub last: Cell,
}

impl Patch {
    pub const fn at(cell: Cell) -> Self {
        Self { first: cell, last: cell }
    }

    #[inline]
    pub fn include(&mut self, Cell { x, y }: Cell) {
        self.first = Cell::new(self.first.x.min(x), self.first.y.min(y));
        self.last = Cell::new(self.last.x.max(x), self.last.y.max(y));
    }

    /// The next cell, row by row.
    #[inline]
    pub fn after(&self, Cell { x, y }: Cell) -> Option<Cell> {
        let next =
            if x < self.last.x { Cell::new(x + 1, y) } else { Cell::new(self.first.x, y + 1) };
        (next.y <= self.last.y).then_some(next)
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        core::iter::successors(Some(self.first), move |&cell| self.after(cell))
    }

    /// Calls `visit` for a unit of work's worth of cells from `next` on, and gives the cell to go on from.
    #[inline]
    pub fn visit_some(&self, next: Cell, mut visit: impl FnMut(Cell)) -> Option<Cell> {
        (0..8).try_fold(next, |cell, _| {
            visit(cell);
            self.after(cell)
        })
    }
}
