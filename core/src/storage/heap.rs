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
        sift_up(words, self.len, entry);
        self.len += 1;
    }

    /// An entry with the smallest key, left in the heap.
    #[inline(always)]
    pub fn top<const N: usize>(&self, words: &[u32]) -> Option<[u32; N]> {
        read(words, 0).filter(|_| self.len > 0)
    }

    /// Puts `entry` in the place of the top one. A small key stays near the top, which saves most
    /// of a `pop` and a `push`.
    #[inline(always)]
    pub fn replace_top<const N: usize>(
        &mut self,
        words: &mut [u32],
        entry: [u32; N],
    ) -> Option<()> {
        let (words, mut hole) = (words.get_mut(..self.len.wrapping_mul(N))?, 0);
        while let Some(child) = lesser_child::<N>(words, hole)
            && let Some(least) =
                read::<N>(words, child).filter(|least| precedes(key(least), key(&entry)))
        {
            write(words, hole, least)?;
            hole = child;
        }
        write(words, hole, entry)
    }

    /// Takes an entry with the smallest key.
    #[inline(always)]
    pub fn pop<const N: usize>(&mut self, words: &mut [u32]) -> Option<[u32; N]> {
        self.len = self.len.checked_sub(1)?;
        let last = read(words, self.len)?;
        let words = words.get_mut(..self.len.wrapping_mul(N))?;
        let Some(top) = read(words, 0) else { return Some(last) };
        // The last entry nearly always belongs at the bottom, so the hole sinks without comparing
        // against it. That leaves no branch for the CPU to mispredict.
        let mut hole = 0;
        while let Some(child) = lesser_child::<N>(words, hole) {
            write(words, hole, read::<N>(words, child)?)?;
            hole = child;
        }
        sift_up(words, hole, last);
        Some(top)
    }
}

#[inline(always)]
fn lesser_child<const N: usize>(words: &[u32], parent: usize) -> Option<usize> {
    let (left, right) = (read::<N>(words, 2 * parent + 1)?, read::<N>(words, 2 * parent + 2));
    Some(2 * parent + 1 + usize::from(right.is_some_and(|right| precedes(key(&right), key(&left)))))
}

/// An entry rises past its equals, so a search follows its newest lead across a plateau.
#[inline(always)]
fn sift_up<const N: usize>(words: &mut [u32], mut hole: usize, entry: [u32; N]) {
    while hole > 0
        && let Some(parent) = read::<N>(words, (hole - 1) / 2)
        && !precedes(key(&parent), key(&entry))
    {
        write(words, hole, parent);
        hole = (hole - 1) / 2;
    }
    write(words, hole, entry);
}

/// Cutting the words into entries needs the fewest range checks, but also a division.
const DIVIDES_CHEAPLY: bool = cfg!(target_pointer_width = "64");

#[inline(always)]
fn read<const N: usize>(words: &[u32], index: usize) -> Option<[u32; N]> {
    if DIVIDES_CHEAPLY {
        words.as_chunks().0.get(index).copied()
    } else {
        super::read(words, index.wrapping_mul(N))
    }
}

#[inline(always)]
fn write<const N: usize>(words: &mut [u32], index: usize, entry: [u32; N]) -> Option<()> {
    if DIVIDES_CHEAPLY {
        words.as_chunks_mut().0.get_mut(index).map(|place| *place = entry)
    } else {
        super::write(words, index.wrapping_mul(N), entry)
    }
}
