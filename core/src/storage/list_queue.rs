//! A first-in, first-out queue in any store.

use super::store::{List, Store, clone_list};
use core::cell::Cell;

pub(crate) struct ListQueue<T, S: Store> {
    items: S::List<T>,
    /// How many items at the front have been taken.
    taken: usize,
}

impl<T: Clone, S: Store> Clone for ListQueue<T, S> {
    fn clone(&self) -> Self {
        Self { items: clone_list(&self.items), taken: self.taken }
    }
}

impl<T: Copy, S: Store> ListQueue<T, S> {
    pub(crate) const EMPTY: Self = Self { items: List::EMPTY, taken: 0 };

    /// Appends `item`, or returns `None` if there is no room.
    pub(crate) fn push(&mut self, item: T) -> Option<()> {
        // Waiting until half is spent keeps the copying to one move an item.
        if self.taken > self.items.items().len() / 2 {
            self.close_gap();
        }
        if self.items.push(item).is_ok() {
            return Some(());
        }
        self.close_gap();
        self.items.push(item).ok()
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        let item = *self.items.items().get(self.taken)?;
        self.taken += 1;
        Some(item)
    }

    pub(crate) fn clear(&mut self) {
        self.items.truncate(0);
        self.taken = 0;
    }

    fn close_gap(&mut self) {
        // `copy_within` would link a panic.
        let items = Cell::from_mut(self.items.items_mut()).as_slice_of_cells();
        let waiting = items.get(self.taken..).unwrap_or_default();
        items.iter().zip(waiting).for_each(|(to, from)| to.set(from.get()));
        let len = waiting.len();
        self.items.truncate(len);
        self.taken = 0;
    }
}
