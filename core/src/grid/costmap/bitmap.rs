//! A bit for each cell, in rows of whole words.

use crate::Cell;

pub(super) struct Bitmap<S> {
    words: S,
    stride: usize,
}

impl<S: AsRef<[u32]>> Bitmap<S> {
    #[inline]
    pub const fn new(words: S, width: u16) -> Self {
        Self { words, stride: (width as usize).div_ceil(32) }
    }

    /// The word that holds the cell in column `x` of row `y`.
    #[inline]
    fn word(&self, x: u32, y: u16) -> u32 {
        self.words
            .as_ref()
            .get(usize::from(y) * self.stride + x as usize / 32)
            .copied()
            .unwrap_or(0)
    }

    #[inline]
    pub fn get(&self, Cell { x, y }: Cell) -> bool {
        self.word(x.into(), y) >> (x % 32) & 1 == 1
    }

    /// The first set bit of row `y` in the columns `first..=last`.
    #[inline]
    pub fn first_in(&self, y: u16, first: u16, last: u16) -> Option<u16> {
        self.first_unlike(0, y, first, last)
    }

    /// The first bit there that is not set.
    pub fn first_clear_in(&self, y: u16, first: u16, last: u16) -> Option<u16> {
        self.first_unlike(u32::MAX, y, first, last)
    }

    #[inline]
    fn first_unlike(&self, background: u32, y: u16, first: u16, last: u16) -> Option<u16> {
        let mut x = u32::from(first);
        while x <= last.into() {
            match (self.word(x, y) ^ background) >> (x % 32) {
                0 => x = (x | 31) + 1,
                bits => return Some((x + bits.trailing_zeros()) as u16).filter(|&x| x <= last),
            }
        }
        None
    }

    /// The last such bit.
    #[inline]
    pub fn last_in(&self, y: u16, first: u16, last: u16) -> Option<u16> {
        let mut x = u32::from(last);
        while x >= first.into() {
            match self.word(x, y) << (31 - x % 32) {
                0 => x = (x & !31).checked_sub(1)?,
                bits => return Some((x - bits.leading_zeros()) as u16).filter(|&x| x >= first),
            }
        }
        None
    }
}

impl Bitmap<&mut [u32]> {
    /// Sets or clears a bit, and says whether that changed it.
    #[inline]
    pub fn set(&mut self, Cell { x, y }: Cell, is_set: bool) -> bool {
        let word = self.words.get_mut(usize::from(y) * self.stride + usize::from(x / 32));
        let to_flip = word.filter(|word| (**word >> (x % 32) & 1 == 1) != is_set);
        to_flip.map(|word| *word ^= 1 << (x % 32)).is_some()
    }

    /// Clears the words that hold the columns `first..=last` of row `y`.
    pub fn clear(&mut self, y: u16, first: u16, last: u16) {
        let [first, last] =
            [first, last].map(|x| usize::from(y) * self.stride + usize::from(x / 32));
        self.words.get_mut(first..last + 1).unwrap_or(&mut []).fill(0);
    }
}
