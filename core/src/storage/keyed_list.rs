//! A map that keeps its entries in the order of their arrival.

use super::store::{Index, Key, List, Store, clone_list, push_slot};

/// Entries are found by key or by slot. Every call must be given the same `key_of`.
pub(crate) struct KeyedList<K, V, S: Store> {
    entries: S::List<(K, V)>,
    index: S::Index,
}

impl<K: Clone, V: Clone, S: Store<Index: Clone>> Clone for KeyedList<K, V, S> {
    fn clone(&self) -> Self {
        Self { entries: clone_list(&self.entries), index: self.index.clone() }
    }
}

impl<K: Copy + Eq, V, S: Store> KeyedList<K, V, S> {
    pub(crate) const EMPTY: Self = Self { entries: List::EMPTY, index: Index::EMPTY };

    #[inline]
    pub(crate) fn entries(&self) -> &[(K, V)] {
        self.entries.items()
    }

    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.entries().len() as u32
    }

    #[inline]
    pub(crate) fn get(&self, slot: u32) -> Option<&(K, V)> {
        self.entries().get(slot as usize)
    }

    #[inline]
    pub(crate) fn value_mut(&mut self, slot: u32) -> Option<&mut V> {
        self.entries.items_mut().get_mut(slot as usize).map(|(_, value)| value)
    }

    #[inline]
    pub(crate) fn find(&self, name: K, key_of: impl Fn(K) -> Key) -> Option<u32> {
        let entries = self.entries();
        let is_match = |slot| entries.get(slot as usize).is_some_and(|(other, _)| *other == name);
        self.index.find(key_of(name), is_match)
    }

    /// The slot of `name`, which is appended with `value` if it is new. `None` means no room.
    pub(crate) fn find_or_push(
        &mut self,
        name: K,
        value: V,
        key_of: impl Fn(K) -> Key,
    ) -> Option<u32> {
        self.find(name, &key_of).or_else(|| self.push(name, value, key_of))
    }

    /// Appends an entry and returns its slot, or `None` if there is no room.
    #[inline(always)]
    pub(crate) fn push(&mut self, name: K, value: V, key_of: impl Fn(K) -> Key) -> Option<u32> {
        let slot = push_slot(&mut self.entries, (name, value)).ok()?;
        if self.index_slot(slot, name, key_of) {
            return Some(slot);
        }
        self.entries.truncate(slot as usize);
        None
    }

    #[inline(always)]
    fn index_slot(&mut self, slot: u32, name: K, key_of: impl Fn(K) -> Key) -> bool {
        let before = self.entries.items().get(..slot as usize).unwrap_or_default();
        self.index.insert(key_of(name), slot, |other| Some(key_of(before.get(other as usize)?.0)))
    }

    /// Drops the entries that `keep` refuses. The others move to new slots.
    pub(crate) fn retain(&mut self, keep: impl Fn(&V) -> bool, key_of: impl Fn(K) -> Key) {
        self.index.clear();
        let mut slot = 0;
        while let Some([entry, rest @ ..]) = self.entries.items_mut().get_mut(slot as usize..) {
            if keep(&entry.1) {
                let name = entry.0;
                // The index held at least this many a moment ago.
                self.index_slot(slot, name, &key_of);
                slot += 1;
            } else {
                let len = slot as usize + rest.len();
                if let Some(last) = rest.last_mut() {
                    core::mem::swap(entry, last);
                }
                self.entries.truncate(len);
            }
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.entries.truncate(0);
        self.index.clear();
    }
}
