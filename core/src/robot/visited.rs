//! The frontiers that an explorer has stood at in vain. Without this, a cell that its sensor can never
//! see would hold it for ever.

use crate::Cell;

/// A bit stands for a square of so many cells a side.
const SIDE: u16 = 4;

pub(super) struct Visited<'a> {
    pub bits: &'a mut [u32],
    pub width: u16,
}

impl Visited<'_> {
    pub const fn words(width: u16, height: u16) -> usize {
        (width.div_ceil(SIDE) as usize * height.div_ceil(SIDE) as usize).div_ceil(32)
    }

    fn index(&self, cell: Cell) -> usize {
        Cell::new(cell.x / SIDE, cell.y / SIDE).index(self.width.div_ceil(SIDE))
    }

    pub fn contains(&self, cell: Cell) -> bool {
        let index = self.index(cell);
        self.bits.get(index / 32).is_some_and(|bits| bits >> (index % 32) & 1 == 1)
    }

    pub fn insert(&mut self, cell: Cell) {
        let index = self.index(cell);
        if let Some(bits) = self.bits.get_mut(index / 32) {
            *bits |= 1 << (index % 32);
        }
    }
}
