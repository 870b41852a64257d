//! Guarding words that are saved at run time.

use crate::grid::MapError;

/// The first `length` words, if their checksum follows them, and those after it.
pub(crate) fn checked(words: &[u32], length: usize) -> Result<(&[u32], &[u32]), MapError> {
    let Some((part, [sum, rest @ ..])) = words.split_at_checked(length) else {
        return Err(MapError::CutOff);
    };
    let checksum = part.iter().copied().fold(Checksum::NEW, Checksum::with);
    if checksum.value() == *sum { Ok((part, rest)) } else { Err(MapError::Damaged) }
}

/// The CRC-32 of zlib, over each word's bytes from the lowest.
#[derive(Clone, Copy)]
struct Checksum(u32);

impl Checksum {
    const NEW: Self = Self(u32::MAX);

    fn with(self, word: u32) -> Self {
        let divide = |rest: u32, _| rest >> 1 ^ if rest & 1 == 1 { 0xEDB8_8320 } else { 0 };
        Self((0..32).fold(self.0 ^ word, divide))
    }

    const fn value(self) -> u32 {
        !self.0
    }
}

/// Some words, and then their checksum.
#[derive(Clone)]
pub(crate) struct WithChecksum<I> {
    words: I,
    checksum: Option<Checksum>,
}

impl<I> WithChecksum<I> {
    pub const fn new(words: I) -> Self {
        Self { words, checksum: Some(Checksum::NEW) }
    }
}

impl<I: Iterator<Item = u32>> Iterator for WithChecksum<I> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let checksum = self.checksum.take()?;
        let Some(word) = self.words.next() else { return Some(checksum.value()) };
        self.checksum = Some(checksum.with(word));
        Some(word)
    }
}
