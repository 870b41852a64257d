//! The 18 bits of each pose. With a queue, the words would depend on the maze.
//!
//! ```text
//! | for each cell, 6 words of its poses' low 16 bits | their high 2 bits | a bit for each cell that has a pose waiting | 2 for its walls |
//! ```

use super::moves::{Move, Pose};
use crate::{Cell, Direction};

pub(super) const UNREACHED: u32 = (1 << 18) - 1;
/// Entries from here on hold the move that the run makes from a pose.
pub(super) const FIRST_MOVE: u32 = (1 << 18) - 512;

#[derive(Clone, Copy)]
pub(super) struct Table<W> {
    pub words: W,
    pub width: u16,
    pub area: usize,
}

const fn high_start(area: usize) -> usize {
    area * Pose::PER_CELL / 2
}

pub(super) const fn waiting_start(area: usize) -> usize {
    high_start(area) + (area * Pose::PER_CELL).div_ceil(16)
}

const fn walls_start(area: usize) -> usize {
    waiting_start(area) + area.div_ceil(32)
}

pub(super) const fn words(area: usize) -> usize {
    walls_start(area) + area.div_ceil(16)
}

/// The sides of a cell whose walls are noted with it.
pub(super) const SIDES: [Direction; 2] = [Direction::East, Direction::South];

impl<W: AsRef<[u32]>> Table<W> {
    fn index(&self, pose: Pose) -> usize {
        pose.cell.index(self.width).wrapping_mul(Pose::PER_CELL).wrapping_add(pose.nth())
    }

    fn word(&self, index: usize) -> u32 {
        self.words.as_ref().get(index).copied().unwrap_or(u32::MAX)
    }

    #[inline]
    pub fn get(&self, pose: Pose) -> u32 {
        let index = self.index(pose);
        let low = self.word(index / 2) >> (index % 2 * 16) & 0xFFFF;
        let high = self.word(high_start(self.area) + index / 16) >> (index % 16 * 2) & 3;
        high << 16 | low
    }

    /// The word and the bit that say whether one of a cell's [`SIDES`] was a wall when the search began.
    fn wall_bit(&self, cell: Cell, side: Direction) -> (usize, usize) {
        let index = cell.index(self.width);
        (
            walls_start(self.area) + index / 16,
            index % 16 * 2 + usize::from(side == Direction::South),
        )
    }

    pub fn had_wall(&self, cell: Cell, side: Direction) -> bool {
        let (index, bit) = self.wall_bit(cell, side);
        self.word(index) >> bit & 1 == 1
    }

    pub fn move_from(&self, pose: Pose) -> Option<Move> {
        Move::from_code(self.get(pose.reversed()).checked_sub(FIRST_MOVE)?)
    }

    /// The bits of the cells from this one to the end of its word.
    pub fn waiting_from(&self, index: usize) -> u32 {
        self.word(waiting_start(self.area) + index / 32) >> (index % 32)
    }
}

impl Table<&mut [u32]> {
    fn write(&mut self, index: usize, mask: u32, shift: usize, bits: u32) {
        if let Some(word) = self.words.get_mut(index) {
            *word = *word & !(mask << shift) | (bits & mask) << shift;
        }
    }

    #[inline]
    pub fn set(&mut self, pose: Pose, entry: u32) {
        let index = self.index(pose);
        self.write(index / 2, 0xFFFF, index % 2 * 16, entry);
        self.write(high_start(self.area) + index / 16, 3, index % 16 * 2, entry >> 16);
    }

    pub fn note_wall(&mut self, cell: Cell, side: Direction, is_wall: bool) {
        let (index, bit) = self.wall_bit(cell, side);
        self.write(index, 1, bit, is_wall.into());
    }

    pub fn set_waiting(&mut self, cell: Cell, is_waiting: bool) {
        let index = cell.index(self.width);
        self.write(waiting_start(self.area) + index / 32, 1, index % 32, is_waiting.into());
    }
}
