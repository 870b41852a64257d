//! A priority queue whose keys can be lowered, so that it holds each item at most once.
//!
//! It has four children an entry, and so does not use [`Sift`](super::sift::Sift). With two, a graph's
//! search takes 4 to 5% more instructions.

use super::store::{List, Store, clone_list, pop, push_slot};
use core::hint::select_unpredictable;

/// Four children an entry make half as many levels, and they can be compared in parallel.
const ARITY: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranked<K> {
    pub(crate) key: K,
    pub(crate) item: u32,
}

/// A min-heap in which a new or lowered entry passes its equals on the way up.
///
/// `moved(item, place)` tells the owner where each item now is.
pub(crate) struct IndexedHeap<K, S: Store> {
    pub(crate) entries: S::List<Ranked<K>>,
}

impl<K: Clone, S: Store> Clone for IndexedHeap<K, S> {
    fn clone(&self) -> Self {
        Self { entries: clone_list(&self.entries) }
    }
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
        rise(self.entries.items_mut(), place as usize, entry, K::le, moved);
    }

    #[inline]
    pub(crate) fn first(&self) -> Option<u32> {
        self.entries.items().first().map(|entry| entry.item)
    }

    #[inline(always)]
    pub(crate) fn remove_first(&mut self, mut moved: impl FnMut(u32, u32)) {
        let Some(last) = pop(&mut self.entries) else { return };
        let entries = self.entries.items_mut();
        // The last entry nearly always belongs near the bottom. Sinking the hole all the way
        // and rising from there saves a mispredicted branch.
        let mut hole = 0;
        loop {
            let left = ARITY * hole + 1;
            let child = match entries.get(left..left + ARITY) {
                Some([a, b, c, d]) => left + least([a.key, b.key, c.key, d.key]),
                _ => break,
            };
            let Some(&entry) = entries.get(child) else { break };
            put(entries, hole, entry, &mut moved);
            hole = child;
        }
        // At most one entry has some children but not four.
        if let Some(children @ [eldest, ..]) = entries.get(ARITY * hole + 1..) {
            let nth = least(core::array::from_fn(|nth| children.get(nth).unwrap_or(eldest).key));
            let entry = *children.get(nth).unwrap_or(eldest);
            put(entries, hole, entry, &mut moved);
            hole = ARITY * hole + 1 + nth;
        }
        rise(entries, hole, last, K::lt, moved);
    }
}

/// The position of the first of the least keys.
#[inline(always)]
fn least<K: Copy + PartialOrd>([a, b, c, d]: [K; ARITY]) -> usize {
    let (left, right) = (select_unpredictable(b < a, b, a), select_unpredictable(d < c, d, c));
    select_unpredictable(right < left, 2 + usize::from(d < c), usize::from(b < a))
}

#[inline(always)]
fn rise<K: Copy>(
    entries: &mut [Ranked<K>],
    mut hole: usize,
    entry: Ranked<K>,
    passes: impl Fn(&K, &K) -> bool,
    mut moved: impl FnMut(u32, u32),
) {
    while hole > 0 {
        let above = (hole - 1) / ARITY;
        match entries.get(above) {
            Some(&next) if passes(&entry.key, &next.key) => put(entries, hole, next, &mut moved),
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
