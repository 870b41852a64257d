//! A binary min-heap in borrowed words, which heapless's cannot be.
//!
//! An entry is `N` words, the first its key. Keys are the low 32 bits of longer numbers and compare
//! by their wrapping difference, which is right while the keys in one heap span less than 2³¹.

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
        sift_up(words.as_chunks_mut().0, self.len, entry);
        self.len += 1;
    }

    /// Takes an entry with the smallest key.
    #[inline(always)]
    pub fn pop<const N: usize>(&mut self, words: &mut [u32]) -> Option<[u32; N]> {
        let (&mut last, entries) = words.as_chunks_mut().0.get_mut(..self.len)?.split_last_mut()?;
        self.len -= 1;
        let Some(&top) = entries.first() else { return Some(last) };
        // The last entry nearly always belongs at the bottom, so the hole sinks without comparing
        // against it. That leaves no branch for the CPU to mispredict.
        let mut hole = 0;
        while let (Some(left), Some(right)) = (entries.get(2 * hole + 1), entries.get(2 * hole + 2))
        {
            let child = 2 * hole + 1 + usize::from(precedes(key(right), key(left)));
            *entries.get_mut(hole)? = *entries.get(child)?;
            hole = child;
        }
        if let Some(&only_child) = entries.get(2 * hole + 1) {
            *entries.get_mut(hole)? = only_child;
            hole = 2 * hole + 1;
        }
        sift_up(entries, hole, last);
        Some(top)
    }
}

/// An entry rises past its equals, so a search follows its newest lead across a plateau.
#[inline(always)]
fn sift_up<const N: usize>(entries: &mut [[u32; N]], mut hole: usize, entry: [u32; N]) {
    while hole > 0 {
        let above = (hole - 1) / 2;
        let Some(&parent) = entries.get(above) else { return };
        if precedes(key(&parent), key(&entry)) {
            break;
        }
        let Some(slot) = entries.get_mut(hole) else { return };
        (*slot, hole) = (parent, above);
    }
    if let Some(slot) = entries.get_mut(hole) {
        *slot = entry;
    }
}
