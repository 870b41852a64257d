//! The two containers that everything else is built from, fixed or growing.

use core::hash::{Hash, Hasher};

/// Where a planner, walker or network keeps its data: [`Fixed`](crate::graph::store::Fixed)
/// here, and `Growing` in `waypost-std`.
///
/// A store only holds and finds values. It never decides an order, so all give the same results.
pub trait Store {
    /// A sequence of values.
    type List<T>: List<T>;
    /// A way to find a value in a list.
    type Index: Index;
}

/// A sequence that grows and shrinks at its end.
pub trait List<T> {
    /// A list of nothing.
    const EMPTY: Self;

    /// The values in order.
    fn items(&self) -> &[T];

    /// The values in order, to change.
    fn items_mut(&mut self) -> &mut [T];

    /// Appends `item`, or hands it back if there is no room.
    fn push(&mut self, item: T) -> Result<(), T>;

    /// Drops all but the first `len` values.
    fn truncate(&mut self, len: usize);
}

/// Finds the position, or slot, of a value in a [`List`] from its [`Key`].
pub trait Index {
    /// An index of nothing.
    const EMPTY: Self;

    /// The slot added under `key` that `is_match` accepts.
    ///
    /// `is_match` has the last word, and may be asked about any number at all.
    fn find(&self, key: Key, is_match: impl Fn(u32) -> bool) -> Option<u32>;

    /// Adds `slot`, which counts up from 0, and says whether there was room.
    ///
    /// `key_of` gives the key of each slot added before, and `None` for any other number.
    fn insert(&mut self, key: Key, slot: u32, key_of: impl Fn(u32) -> Option<Key>) -> bool;

    /// Forgets every slot.
    fn clear(&mut self);
}

/// A number that stands for a value. Different values may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Key {
    bits: u32,
    dense: bool,
}

impl Key {
    #[inline]
    pub(crate) const fn dense(index: u32) -> Self {
        Self { bits: index, dense: true }
    }

    #[inline]
    pub(crate) fn hashed(value: impl Hash) -> Self {
        let mut hasher = WordHasher(0);
        value.hash(&mut hasher);
        Self { bits: hasher.0, dense: false }
    }

    /// A position in a plain array, if the values are numbered from 0 with few gaps.
    #[inline]
    pub const fn position(self) -> Option<usize> {
        if self.dense { Some(self.bits as usize) } else { None }
    }

    /// A hash whose highest bits are the best mixed.
    #[inline]
    pub const fn hash(self) -> u32 {
        self.bits.wrapping_mul(GOLDEN_RATIO)
    }
}

const GOLDEN_RATIO: u32 = 0x9E37_79B9;

/// One 32-bit multiplication a word, which a Cortex-M0 does in one instruction.
struct WordHasher(u32);

impl Hasher for WordHasher {
    #[inline]
    fn finish(&self) -> u64 {
        self.0.into()
    }
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u8(byte));
    }
    #[inline]
    fn write_u8(&mut self, value: u8) {
        self.write_u32(value.into());
    }
    #[inline]
    fn write_u16(&mut self, value: u16) {
        self.write_u32(value.into());
    }
    #[inline]
    fn write_u32(&mut self, value: u32) {
        self.0 = self.0.wrapping_mul(GOLDEN_RATIO).rotate_left(15) ^ value;
    }
    #[inline]
    fn write_u64(&mut self, value: u64) {
        self.write_u32((value >> 32) as u32);
        self.write_u32(value as u32);
    }
    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }
}

/// Slots are `u32`s. Those from here up are never given out, so they can serve as marks.
pub(crate) const SLOT_LIMIT: u32 = u32::MAX - 3;

/// Appends `item` and returns its slot, or hands it back.
#[inline(always)]
pub(crate) fn push_slot<T>(list: &mut impl List<T>, item: T) -> Result<u32, T> {
    match u32::try_from(list.items().len()) {
        Ok(slot) if slot < SLOT_LIMIT => list.push(item).map(|()| slot),
        _ => Err(item),
    }
}

/// Removes the last item.
#[inline]
pub(crate) fn pop<T: Copy>(list: &mut impl List<T>) -> Option<T> {
    let (&last, rest) = list.items().split_last()?;
    list.truncate(rest.len());
    Some(last)
}

/// A copy of a list, whose own type need not be `Clone`.
pub(crate) fn clone_list<T: Clone, L: List<T>>(list: &L) -> L {
    let mut copy = L::EMPTY;
    for item in list.items() {
        // A list of this type held them all.
        _ = copy.push(item.clone());
    }
    copy
}
