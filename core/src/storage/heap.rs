//! A binary min-heap in borrowed words, which heapless's cannot be.
//!
//! An entry is `N` words, and an [`Order`] says which of them are its key.

use super::sift::Sift;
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

    #[inline]
    pub const fn pack(key: u64, item: u32, spare: u32) -> [u32; 3] {
        debug_assert!(spare < 16);
        [key as u32, (key >> 32) as u32 | spare << 28, item]
    }

    #[inline]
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
    #[inline]
    pub fn try_push<const N: usize>(
        &mut self,
        words: &mut [u32],
        peak: &mut usize,
        entry: [u32; N],
    ) -> Option<()> {
        super::claim(words, peak, N * self.len + N).map(|()| self.push(words, entry))
    }

    /// Adds an entry, for which the caller has made sure of room.
    #[inline]
    pub fn push<const N: usize>(&mut self, words: &mut [u32], entry: [u32; N]) {
        debug_assert!(N * (self.len + 1) <= words.len());
        Entries::<O, N>::new(words).rise(self.len, entry);
        self.len += 1;
    }

    /// An entry with the smallest key, left in the heap.
    #[inline]
    pub fn top<const N: usize>(&self, words: &[u32]) -> Option<[u32; N]> {
        read(words, 0).filter(|_| self.len > 0)
    }

    /// Puts `entry` in the place of the top one. A small key stays near the top, which saves most
    /// of a `pop` and a `push`.
    #[inline]
    pub fn replace_top<const N: usize>(
        &mut self,
        words: &mut [u32],
        entry: [u32; N],
    ) -> Option<()> {
        debug_assert!(self.len > 0);
        Entries::<O, N>::new(words.get_mut(..self.len.wrapping_mul(N))?).sink(0, entry)
    }

    /// Takes an entry with the smallest key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const N: usize>(&mut self, words: &mut [u32]) -> Option<[u32; N]> {
        self.len = self.len.checked_sub(1)?;
        let last = read(words, self.len)?;
        let mut entries = Entries::<O, N>::new(words.get_mut(..self.len.wrapping_mul(N))?);
        let Some(top) = entries.get(0) else { return Some(last) };
        // The last entry nearly always belongs at the bottom, so the hole sinks without comparing
        // against it. That leaves no branch for the CPU to mispredict.
        let mut hole = 0;
        while let Some((place, child)) = entries.lesser_child(hole) {
            entries.put(hole, child)?;
            hole = place;
        }
        entries.rise(hole, last);
        Some(top)
    }
}

struct Entries<'a, O, const N: usize> {
    words: &'a mut [u32],
    order: PhantomData<O>,
}

impl<'a, O, const N: usize> Entries<'a, O, N> {
    #[inline]
    fn new(words: &'a mut [u32]) -> Self {
        Self { words, order: PhantomData }
    }
}

impl<O: Order, const N: usize> Sift for Entries<'_, O, N> {
    type Entry = [u32; N];

    #[inline]
    fn get(&self, place: usize) -> Option<[u32; N]> {
        read(self.words, place)
    }

    #[inline]
    fn put(&mut self, place: usize, entry: [u32; N]) -> Option<()> {
        write(self.words, place, entry)
    }

    #[inline(always)]
    fn precedes(&self, a: &[u32; N], b: &[u32; N]) -> bool {
        O::precedes(a, b)
    }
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
