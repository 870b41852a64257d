//! The store that needs no allocator.

use super::store::{Index, Key, List, Store};

/// A [`Store`] with room for `CAPACITY` values, held in place.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Fixed<const CAPACITY: usize>;

impl<const CAPACITY: usize> Store for Fixed<CAPACITY> {
    type List<T> = FixedList<T, CAPACITY>;
    type Index = FixedIndex<CAPACITY>;
}

#[derive(Clone, Debug)]
pub struct FixedList<T, const CAPACITY: usize>(heapless::Vec<T, CAPACITY>);

impl<T, const CAPACITY: usize> List<T> for FixedList<T, CAPACITY> {
    const EMPTY: Self = Self(heapless::Vec::new());

    #[inline]
    fn items(&self) -> &[T] {
        &self.0
    }
    #[inline]
    fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
    #[inline]
    fn push(&mut self, item: T) -> Result<(), T> {
        self.0.push(item)
    }
    #[inline]
    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

/// A chained hash index that is emptied in constant time.
///
/// `heads` is never wiped. A head counts only if its slot is in use and belongs to that bucket.
/// heapless's `IndexMap` would need wiping and a capacity that is a power of two.
#[derive(Clone, Debug)]
pub struct FixedIndex<const CAPACITY: usize> {
    heads: [u32; CAPACITY],
    /// For each slot, the one added to its bucket before it.
    earlier: heapless::Vec<u32, CAPACITY>,
}

const CHAIN_END: u32 = u32::MAX;

impl<const CAPACITY: usize> FixedIndex<CAPACITY> {
    /// Hashes use a power of two of the buckets, because a remainder needs a divider.
    const HASH_BITS: u32 = if CAPACITY == 0 { 0 } else { CAPACITY.ilog2() };

    #[inline]
    fn bucket(key: Key) -> usize {
        match key.position() {
            Some(position) if position < CAPACITY => position,
            _ => key.hash().unbounded_shr(u32::BITS.saturating_sub(Self::HASH_BITS)) as usize,
        }
    }
}

impl<const CAPACITY: usize> Index for FixedIndex<CAPACITY> {
    const EMPTY: Self = Self { heads: [0; CAPACITY], earlier: heapless::Vec::new() };

    #[inline]
    fn find(&self, key: Key, is_match: impl Fn(u32) -> bool) -> Option<u32> {
        // A stale head leads into some other bucket's chain, where nothing matches.
        let mut slot = *self.heads.get(Self::bucket(key))?;
        while !is_match(slot) {
            slot = *self.earlier.get(slot as usize)?;
        }
        Some(slot)
    }

    #[inline(always)]
    fn insert(&mut self, key: Key, slot: u32, key_of: impl Fn(u32) -> Option<Key>) -> bool {
        let bucket = Self::bucket(key);
        let Some(head) = self.heads.get_mut(bucket) else { return false };
        let is_live = key_of(*head).is_some_and(|other| Self::bucket(other) == bucket);
        if self.earlier.push(if is_live { *head } else { CHAIN_END }).is_err() {
            return false;
        }
        *head = slot;
        true
    }

    #[inline]
    fn clear(&mut self) {
        self.earlier.clear();
    }
}
