//! A binary min-heap in borrowed words, which heapless's cannot be.
//!
//! An entry is `N` words, and an [`Order`] says which of them are its key.

use crate::target::DIVIDES_CHEAPLY;
use core::marker::PhantomData;

/// Whether key `a` stands for a smaller number than key `b`, under [`Wrapping`].
#[inline(always)]
pub(crate) const fn precedes(a: u32, b: u32) -> bool {
    (a.wrapping_sub(b) as i32) < 0
}

pub(crate) trait Order {
    fn precedes<const N: usize>(a: &[u32; N], b: &[u32; N]) -> bool;
}

/// The first word holds the low 32 bits of the key. Keys compare by their wrapping difference,
/// which is right while those in one heap span less than 2³¹.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Wrapping;

impl Order for Wrapping {
    #[inline(always)]
    fn precedes<const N: usize>(a: &[u32; N], b: &[u32; N]) -> bool {
        matches!((a.first(), b.first()), (Some(&a), Some(&b)) if precedes(a, b))
    }
}

/// The first word holds the whole key.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Whole;

impl Order for Whole {
    #[inline(always)]
    fn precedes<const N: usize>(a: &[u32; N], b: &[u32; N]) -> bool {
        a.first() < b.first()
    }
}

/// Entries of a whole key below 2⁵⁹, a word, and four spare bits.
#[derive(Clone, Copy)]
pub(crate) struct Wide;

impl Wide {
    pub const ENTRY_WORDS: usize = 3;

    #[inline(always)]
    pub const fn pack(key: u64, item: u32, spare: u32) -> [u32; 3] {
        [key as u32, (key >> 32) as u32 | spare << 28, item]
    }

    #[inline(always)]
    pub const fn unpack([low, high, item]: [u32; 3]) -> (u64, u32, u32) {
        (((high << 4 >> 4) as u64) << 32 | low as u64, item, high >> 28)
    }
}

impl Order for Wide {
    #[inline(always)]
    fn precedes<const N: usize>(a: &[u32; N], b: &[u32; N]) -> bool {
        let pair = |entry: &[u32; N]| match entry.as_slice() {
            &[low, high, ..] => u64::from(high) << 32 | u64::from(low),
            _ => 0,
        };
        // The shift drops the spare bits.
        ((pair(a).wrapping_sub(pair(b)) << 4) as i64) < 0
    }
}

/// The length of a heap whose entries lie at the front of a slice that each call is given.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Heap<O = Wrapping> {
    pub len: usize,
    order: PhantomData<O>,
}

impl<O: Order> Heap<O> {
    pub const EMPTY: Self = Self { len: 0, order: PhantomData };

    /// Adds an entry, or gives `None` if `words` are full. `peak` follows their use.
    #[inline(always)]
    pub fn try_push<const N: usize>(
        &mut self,
        words: &mut [u32],
        peak: &mut usize,
        entry: [u32; N],
    ) -> Option<()> {
        super::claim(words, peak, N * self.len + N).map(|()| self.push(words, entry))
    }

    /// Adds an entry, for which the caller has made sure of room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const N: usize>(&mut self, words: &mut [u32], entry: [u32; N]) {
        sift_up::<O, N>(words, self.len, entry);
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
        while let Some(child) = lesser_child::<O, N>(words, hole)
            && let Some(least) = read::<N>(words, child).filter(|least| O::precedes(least, &entry))
        {
            write(words, hole, least)?;
            hole = child;
        }
        write(words, hole, entry)
    }

    /// Takes an entry with the smallest key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const N: usize>(&mut self, words: &mut [u32]) -> Option<[u32; N]> {
        self.len = self.len.checked_sub(1)?;
        let last = read(words, self.len)?;
        let words = words.get_mut(..self.len.wrapping_mul(N))?;
        let Some(top) = read(words, 0) else { return Some(last) };
        // The last entry nearly always belongs at the bottom, so the hole sinks without comparing
        // against it. That leaves no branch for the CPU to mispredict.
        let mut hole = 0;
        while let Some(child) = lesser_child::<O, N>(words, hole) {
            write(words, hole, read::<N>(words, child)?)?;
            hole = child;
        }
        sift_up::<O, N>(words, hole, last);
        Some(top)
    }
}

#[inline(always)]
fn lesser_child<O: Order, const N: usize>(words: &[u32], parent: usize) -> Option<usize> {
    let (left, right) = (read::<N>(words, 2 * parent + 1)?, read::<N>(words, 2 * parent + 2));
    Some(2 * parent + 1 + usize::from(right.is_some_and(|right| O::precedes(&right, &left))))
}

/// An entry rises past its equals, so a search follows its newest lead across a plateau.
#[inline(always)]
fn sift_up<O: Order, const N: usize>(words: &mut [u32], mut hole: usize, entry: [u32; N]) {
    while hole > 0
        && let Some(parent) = read::<N>(words, (hole - 1) / 2)
        && !O::precedes(&parent, &entry)
    {
        write(words, hole, parent);
        hole = (hole - 1) / 2;
    }
    write(words, hole, entry);
}

/// Cutting the words into entries needs the fewest range checks, but also a division.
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
