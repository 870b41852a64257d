//! A priority queue whose keys can be lowered, so that it holds each item at most once.

use super::store::{List, Store, pop, push_slot};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranked<K> {
    pub(crate) key: K,
    pub(crate) item: u32,
}

impl<K: PartialOrd> Ranked<K> {
    /// Among equal keys the higher item goes first, so the order is total.
    #[inline(always)]
    fn precedes(&self, other: &Self) -> bool {
        (self.key < other.key) | ((self.key == other.key) & (self.item > other.item))
    }
}

/// A binary min-heap. `moved(item, place)` tells the owner where each item now is.
pub(crate) struct IndexedHeap<K, S: Store> {
    pub(crate) entries: S::List<Ranked<K>>,
}

impl<K: Copy + PartialOrd, S: Store> IndexedHeap<K, S> {
    pub(crate) const EMPTY: Self = Self { entries: List::EMPTY };

    /// Adds an item that is not in the heap, or returns `None` if there is no room.
    #[inline(always)]
    pub(crate) fn push(&mut self, entry: Ranked<K>, moved: impl FnMut(u32, u32)) -> Option<()> {
        let place = push_slot(&mut self.entries, entry).ok()?;
        self.lower(place, entry, moved);
        Some(())
    }

    /// Gives the item at `place` a key that is no higher than it had.
    #[inline(always)]
    pub(crate) fn lower(&mut self, place: u32, entry: Ranked<K>, moved: impl FnMut(u32, u32)) {
        rise(self.entries.items_mut(), place as usize, entry, moved);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, mut moved: impl FnMut(u32, u32)) -> Option<u32> {
        let last = pop(&mut self.entries)?;
        let entries = self.entries.items_mut();
        let Some(&first) = entries.first() else { return Some(last.item) };
        // The last entry nearly always belongs near the bottom. Sinking the hole all the way
        // and rising from there saves a comparison, and a mispredicted branch, on every level.
        let mut hole = 0;
        while let Some([left, right]) = entries.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(right.precedes(left));
            let Some(&entry) = entries.get(child) else { break };
            put(entries, hole, entry, &mut moved);
            hole = child;
        }
        if let Some(&only_child) = entries.get(2 * hole + 1) {
            put(entries, hole, only_child, &mut moved);
            hole = 2 * hole + 1;
        }
        rise(entries, hole, last, moved);
        Some(first.item)
    }
}

#[inline(always)]
fn rise<K: Copy + PartialOrd>(
    entries: &mut [Ranked<K>],
    mut hole: usize,
    entry: Ranked<K>,
    mut moved: impl FnMut(u32, u32),
) {
    while hole > 0 {
        let above = (hole - 1) / 2;
        match entries.get(above) {
            Some(&parent) if entry.precedes(&parent) => put(entries, hole, parent, &mut moved),
            _ => break,
        }
        hole = above;
    }
    put(entries, hole, entry, &mut moved);
}

#[inline(always)]
fn put<K>(
    entries: &mut [Ranked<K>],
    place: usize,
    entry: Ranked<K>,
    moved: &mut impl FnMut(u32, u32),
) {
    if let Some(target) = entries.get_mut(place) {
        moved(entry.item, place as u32);
        *target = entry;
    }
}
