//! A binary min-heap in borrowed words, which heapless's cannot be.
//!
//! An entry is `N` words, the first its key. Keys are the low 32 bits of longer numbers and compare
//! by their wrapping difference, which is right while the keys in one heap span less than 2³¹.

use super::{read, write};

/// Whether key `a` stands for a smaller number than key `b`.
#[inline(always)]
pub(crate) const fn precedes(a: u32, b: u32) -> bool {
    (a.wrapping_sub(b) as i32) < 0
}

#[inline(always)]
fn key<const N: usize>(entry: &[u32; N]) -> u32 {
    entry.first().copied().unwrap_or(0)
}

/// The length of a heap whose entries lie at the front of a slice that each call is given.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Heap {
    pub len: usize,
}

impl Heap {
    pub const EMPTY: Self = Self { len: 0 };

    /// The smallest key.
    #[inline(always)]
    pub fn peek(&self, words: &[u32]) -> Option<u32> {
        words.first().copied().filter(|_| self.len > 0)
    }

    /// Adds an entry, for which the caller has made sure of room.
    #[inline(always)]
    pub fn push<const N: usize>(&mut self, words: &mut [u32], entry: [u32; N]) {
        sift_up(words, self.len, entry);
        self.len += 1;
    }

    /// Takes an entry with the smallest key.
    #[inline(always)]
    pub fn pop<const N: usize>(&mut self, words: &mut [u32]) -> Option<[u32; N]> {
        self.len = self.len.checked_sub(1)?;
        let (words, rest) = words.split_at_mut_checked(self.len.wrapping_mul(N))?;
        let last = read(rest, 0)?;
        let Some(top) = read(words, 0) else { return Some(last) };
        // The last entry nearly always belongs at the bottom, so the hole sinks without comparing
        // against it. That leaves no branch for the CPU to mispredict.
        let mut hole = 0;
        while let Some(&left) = words.get((2 * hole + 1) * N) {
            let is_right =
                words.get((2 * hole + 2) * N).is_some_and(|&right| precedes(right, left));
            let child = 2 * hole + 1 + usize::from(is_right);
            write(words, hole * N, read::<N>(words, child * N)?)?;
            hole = child;
        }
        sift_up(words, hole, last);
        Some(top)
    }
}

/// An entry rises past its equals, so a search follows its newest lead across a plateau.
#[inline(always)]
fn sift_up<const N: usize>(words: &mut [u32], mut hole: usize, entry: [u32; N]) {
    while hole > 0
        && let Some(parent) = read::<N>(words, (hole - 1) / 2 * N)
        && !precedes(key(&parent), key(&entry))
    {
        write(words, hole * N, parent);
        hole = (hole - 1) / 2;
    }
    write(words, hole * N, entry);
}
