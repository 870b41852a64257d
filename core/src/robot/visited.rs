//! The frontiers that an explorer has gone to in vain. Without this, a cell that its sensor can never see
//! would hold it for ever, and so would a box whose faces open and close as beams graze them.

use crate::Cell;

/// A count stands for a square of so many cells a side.
const SIDE: u16 = 4;
/// The count at which a square is passed over. It fills the count's two bits.
const GIVEN_UP: u32 = 3;
const PER_WORD: usize = 16;

/// How the map has scrolled, for squares that keep their places in the world.
#[derive(Clone, Copy)]
pub(super) struct Drift {
    /// The columns and rows by which the first square sticks out of the map, plus any scroll that the
    /// counts have not yet followed.
    cells: (i16, i16),
}

impl Drift {
    pub const NONE: Self = Self { cells: (0, 0) };

    pub fn add(&mut self, (dx, dy): (i16, i16)) {
        self.cells = (self.cells.0.saturating_add(dx), self.cells.1.saturating_add(dy));
    }
}

pub(super) struct Visited<'a> {
    counts: &'a mut [u32],
    columns: u16,
    overhang: Cell,
}

const fn squares(cells: u16) -> u16 {
    cells.div_ceil(SIDE) + 1
}

impl<'a> Visited<'a> {
    pub const fn words(width: u16, height: u16) -> usize {
        (squares(width) as usize * squares(height) as usize).div_ceil(PER_WORD)
    }

    /// Moves the `counts` by the whole squares of the `drift`.
    pub fn new(counts: &'a mut [u32], (width, height): (u16, u16), drift: &mut Drift) -> Self {
        let ((dx, dy), side) = (drift.cells, SIDE as i16);
        drift.cells = (dx.rem_euclid(side), dy.rem_euclid(side));
        let overhang = Cell::new(drift.cells.0 as u16, drift.cells.1 as u16);
        let mut visited = Self { counts, columns: squares(width), overhang };
        if drift.cells != (dx, dy) {
            visited.shift((dx.div_euclid(side), dy.div_euclid(side)), squares(height));
        }
        visited
    }

    fn shift(&mut self, (dx, dy): (i16, i16), rows: u16) {
        // Each count is read before it is overwritten.
        let nth = |nth: u16, all: u16, by: i16| if by < 0 { all - 1 - nth } else { nth };
        let columns = self.columns;
        for y in (0..rows).map(|row| nth(row, rows, dy)) {
            for x in (0..columns).map(|column| nth(column, columns, dx)) {
                let from = Cell::new(x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
                let is_kept = from.x < columns && from.y < rows;
                self.set(Cell::new(x, y), if is_kept { self.count(from) } else { 0 });
            }
        }
    }

    fn square(&self, cell: Cell) -> Cell {
        let square = |at: u16, overhang: u16| at.saturating_add(overhang) / SIDE;
        Cell::new(square(cell.x, self.overhang.x), square(cell.y, self.overhang.y))
    }

    fn count(&self, square: Cell) -> u32 {
        let index = square.index(self.columns);
        self.counts
            .get(index / PER_WORD)
            .map_or(0, |word| word >> (index % PER_WORD * 2) & GIVEN_UP)
    }

    fn set(&mut self, square: Cell, count: u32) {
        let index = square.index(self.columns);
        let shift = index % PER_WORD * 2;
        if let Some(word) = self.counts.get_mut(index / PER_WORD) {
            *word = *word & !(GIVEN_UP << shift) | count << shift;
        }
    }

    pub fn is_given_up(&self, cell: Cell) -> bool {
        self.count(self.square(cell)) == GIVEN_UP
    }

    pub fn give_up(&mut self, cell: Cell) {
        self.set(self.square(cell), GIVEN_UP);
    }

    /// Counts a frontier that the explorer set out for, and left for another.
    pub fn note_abandoned(&mut self, cell: Cell) {
        let square = self.square(cell);
        self.set(square, (self.count(square) + 1).min(GIVEN_UP));
    }
}
