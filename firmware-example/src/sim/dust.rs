//! What a vacuum has truly cleaned, whatever it believes.

use crate::vacuum::{BRUSH_MM, BUILD, SIDE};
use waypost::Grid;

const CELL_MM: i32 = BUILD.cell_mm as i32;
const REACH_MM: i32 = BRUSH_MM as i32;

/// A bit for each cell of a flat, set once a brush has been over its centre.
pub struct Dust {
    cleaned: [u128; SIDE as usize],
    last: (i32, i32),
}

impl Dust {
    /// A flat that has not been cleaned.
    pub const EVERYWHERE: Self = Self { cleaned: [0; SIDE as usize], last: (0, 0) };

    /// Cleans round a robot's [centre](super::Office::centre). To save time it does so only every 2 cm.
    pub fn brush(&mut self, centre @ (x, y): (i32, i32)) {
        if (x - self.last.0).abs().max((y - self.last.1).abs()) < 20 {
            return;
        }
        self.last = centre;
        let near = |at: i32| {
            (at - REACH_MM).max(0) / CELL_MM..((at + REACH_MM) / CELL_MM + 1).min(SIDE.into())
        };
        let off = |cell: i32, at: i32| (cell * CELL_MM + CELL_MM / 2 - at).pow(2);
        for (column, row) in near(y).flat_map(|row| near(x).map(move |column| (column, row))) {
            if off(column, x) + off(row, y) <= REACH_MM.pow(2) {
                self.cleaned[row as usize] |= 1 << column;
            }
        }
    }

    /// How many of the floor's free cells are clean, in thousandths.
    pub fn per_mille(&self, floor: Grid<&[u32]>) -> usize {
        let cells = (0..SIDE).flat_map(|y| (0..SIDE).map(move |x| (x, y)));
        let free = cells.filter(|&cell| floor.is_free(cell));
        let clean = free.clone().filter(|&(x, y)| self.cleaned[usize::from(y)] >> x & 1 == 1);
        1000 * clean.count() / free.count()
    }
}
