//! The byte of each cell: two bits of state, and six of notes.
//!
//! The notes are a search's mark and two flags, except while [axes](super::axes) are being chosen.

use crate::{Cell, Direction};

const STATE_SHIFT: u32 = 6;
const NOTE: u32 = (1 << STATE_SHIFT) - 1;
const MARK: u32 = 0b111;
const IS_MARKED: u32 = 1;

/// In the first cell of a tile, that its lanes run north and south.
pub(super) const IS_UPRIGHT: u32 = 1 << 3;
/// That the way through it has been blocked again and again.
pub(super) const IS_AVOIDED: u32 = 1 << 4;

/// The numbers are saved, so they never change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Open = 0,
    /// The tool has been over it, but it is by a wall, and the lap has yet to pass through it.
    Brushed = 1,
    Swept = 2,
    /// Not in the zone.
    Outside = 3,
}

impl State {
    pub const fn from_bits(bits: u32) -> Self {
        match bits & 3 {
            0 => Self::Open,
            1 => Self::Brushed,
            2 => Self::Swept,
            _ => Self::Outside,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Table<W> {
    pub words: W,
    pub width: u16,
    pub height: u16,
}

impl<W: AsRef<[u32]>> Table<W> {
    #[inline]
    fn place(&self, cell: Cell) -> Option<(usize, u32)> {
        let index = cell.index(self.width);
        (cell.x < self.width && cell.y < self.height).then_some((index / 4, index as u32 % 4 * 8))
    }

    #[inline]
    fn byte(&self, cell: Cell) -> Option<u32> {
        let (word, shift) = self.place(cell)?;
        Some(self.words.as_ref().get(word)? >> shift & 0xFF)
    }

    #[inline]
    pub fn state(&self, cell: Cell) -> State {
        self.byte(cell).map_or(State::Outside, |byte| State::from_bits(byte >> STATE_SHIFT))
    }

    #[inline]
    pub fn note(&self, cell: Cell) -> u32 {
        self.byte(cell).unwrap_or(0) & NOTE
    }

    #[inline]
    pub fn has(&self, cell: Cell, flag: u32) -> bool {
        self.note(cell) & flag != 0
    }

    #[inline]
    pub fn mark(&self, cell: Cell) -> Option<Direction> {
        self.has(cell, IS_MARKED).then(|| Direction::from_bits(self.note(cell) & MARK & !IS_MARKED))
    }
}

impl Table<&mut [u32]> {
    #[inline]
    fn write(&mut self, cell: Cell, mask: u32, bits: u32) {
        if let Some((word, shift)) = self.place(cell)
            && let Some(word) = self.words.get_mut(word)
        {
            *word = *word & !(mask << shift) | (bits & mask) << shift;
        }
    }

    pub fn set_state(&mut self, cell: Cell, state: State) {
        self.write(cell, 3 << STATE_SHIFT, (state as u32) << STATE_SHIFT);
    }

    pub fn set_note(&mut self, cell: Cell, note: u32) {
        self.write(cell, NOTE, note);
    }

    pub fn set(&mut self, cell: Cell, flag: u32, is_set: bool) {
        self.write(cell, flag, if is_set { flag } else { 0 });
    }

    /// A mark is a straight direction, whose number is even.
    #[inline]
    pub fn set_mark(&mut self, cell: Cell, mark: Option<Direction>) {
        self.write(cell, MARK, mark.map_or(0, |way| way as u32 | IS_MARKED));
    }
}
