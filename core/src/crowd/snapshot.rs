//! The map as the tables know it.

use super::guide::Guide;
use crate::{Cell, Map};
use core::marker::PhantomData;

/// A bit for each cell, or with fields half a word. Comparing it with the map shows what has been edited.
pub(super) struct Snapshot<S, G> {
    words: S,
    size: (u16, u16),
    guide: PhantomData<G>,
}

impl<S, G: Guide> Snapshot<S, G> {
    const BITS: usize = if G::IS_FIELD { 16 } else { 1 };
    const MASK: u32 = (1 << Self::BITS) - 1;

    pub const fn new(words: S, size: (u16, u16)) -> Self {
        Self { words, size, guide: PhantomData }
    }

    pub const fn words(area: usize) -> usize {
        area.div_ceil(32 / Self::BITS)
    }

    /// What it would hold for a cell of this weight.
    pub fn kept(weight: u16) -> u16 {
        weight.min(Self::MASK as u16)
    }

    /// A cell's word, and its lowest bit there.
    #[inline]
    fn place(&self, cell: Cell) -> (usize, usize) {
        let per_word = 32 / Self::BITS;
        let index = cell.index(self.size.0);
        (index / per_word, index % per_word * Self::BITS)
    }
}

impl<G: Guide> Snapshot<&mut [u32], G> {
    /// Whether `length` cells from `first` on, of at most 32, weigh what the low `bits` say.
    pub fn is_alike(&self, first: Cell, length: u16, bits: u32) -> bool {
        let word = |nth: usize| self.words.get(nth).copied().unwrap_or(0);
        let (nth, shift) = self.place(first);
        if !G::IS_FIELD {
            let own = word(nth) >> shift | word(nth + 1) << 1 << (31 - shift);
            return (own ^ bits).trailing_zeros() >= length.into();
        }
        (0..length)
            .all(|by| u32::from(self.weight(Cell::new(first.x + by, first.y))) == bits >> by & 1)
    }

    pub fn set(&mut self, cell: Cell, weight: u16) {
        let (word, shift) = self.place(cell);
        if let Some(word) = self.words.get_mut(word) {
            *word = *word & !(Self::MASK << shift) | u32::from(Self::kept(weight)) << shift;
        }
    }
}

impl<S: AsRef<[u32]>, G: Guide> Map for Snapshot<S, G> {
    fn width(&self) -> u16 {
        self.size.0
    }
    fn height(&self) -> u16 {
        self.size.1
    }
    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let (word, shift) = self.place(cell);
        self.words.as_ref().get(word).map_or(0, |word| (word >> shift & Self::MASK) as u16)
    }
}
