use crate::grid::Cell;

/// A cell and a tag of four bits, in one word of a queue.
#[derive(Clone, Copy)]
pub(crate) struct PackedCell(pub u32);

impl PackedCell {
    #[inline]
    pub const fn new(cell: Cell, tag: u32) -> Self {
        debug_assert!(tag < 16);
        Self(cell.x as u32 | (cell.y as u32) << 14 | tag << 28)
    }

    /// What to add to [`PackedCell::untagged`] to move the cell by an offset and tag it.
    pub(crate) const fn change((dx, dy): (i16, i16), tag: u32) -> u32 {
        (tag << 28).wrapping_add_signed(dx as i32 + ((dy as i32) << 14))
    }

    #[inline]
    pub const fn cell(self) -> Cell {
        Cell::new(self.0 as u16 & 0x3FFF, (self.0 >> 14) as u16 & 0x3FFF)
    }

    #[inline]
    pub const fn untagged(self) -> u32 {
        self.0 << 4 >> 4
    }

    #[inline]
    pub const fn tag(self) -> u32 {
        self.0 >> 28
    }
}
