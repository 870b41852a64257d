//! An arena whose handles stop working when their value is removed.

use super::store::{List, Store, clone_list, push_slot};

/// A slot, and which of the values that have lived in it is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Handle {
    pub(crate) slot: u32,
    pub(crate) generation: u32,
}

/// No handle has this generation. A slot that reaches it is never used again.
pub(crate) const RETIRED: u32 = u32::MAX;

#[derive(Clone)]
enum Content<T> {
    Value(T),
    Free { next: Option<u32> },
}

#[derive(Clone)]
struct Slot<T> {
    generation: u32,
    content: Content<T>,
}

pub(crate) struct Slots<T, S: Store> {
    slots: S::List<Slot<T>>,
    free: Option<u32>,
    len: usize,
}

impl<T: Clone, S: Store> Clone for Slots<T, S> {
    fn clone(&self) -> Self {
        Self { slots: clone_list(&self.slots), ..*self }
    }
}

impl<T, S: Store> Slots<T, S> {
    pub(crate) const EMPTY: Self = Self { slots: List::EMPTY, free: None, len: 0 };

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Stores `value`, or returns `None` if there is no room.
    pub(crate) fn insert(&mut self, value: T) -> Option<Handle> {
        let content = Content::Value(value);
        let handle = if let Some(slot) = self.free {
            let reused = self.slots.items_mut().get_mut(slot as usize)?;
            if let Content::Free { next } = core::mem::replace(&mut reused.content, content) {
                self.free = next;
            }
            Handle { slot, generation: reused.generation }
        } else {
            let slot = push_slot(&mut self.slots, Slot { generation: 0, content }).ok()?;
            Handle { slot, generation: 0 }
        };
        self.len += 1;
        Some(handle)
    }

    pub(crate) fn remove(&mut self, handle: Handle) -> Option<T> {
        self.get(handle)?;
        let slot = self.slots.items_mut().get_mut(handle.slot as usize)?;
        let old = core::mem::replace(&mut slot.content, Content::Free { next: self.free });
        slot.generation += 1;
        if slot.generation != RETIRED {
            self.free = Some(handle.slot);
        }
        self.len -= 1;
        match old {
            Content::Value(value) => Some(value),
            Content::Free { .. } => None,
        }
    }

    #[inline]
    pub(crate) fn get(&self, handle: Handle) -> Option<&T> {
        self.at(handle.slot).and_then(|(current, value)| (current == handle).then_some(value))
    }

    pub(crate) fn get_mut(&mut self, handle: Handle) -> Option<&mut T> {
        self.get(handle)?;
        self.at_mut(handle.slot)
    }

    /// Whatever lives in `slot` now.
    #[inline(always)]
    pub(crate) fn at(&self, slot: u32) -> Option<(Handle, &T)> {
        match self.slots.items().get(slot as usize)? {
            &Slot { generation, content: Content::Value(ref value) } => {
                Some((Handle { slot, generation }, value))
            }
            _ => None,
        }
    }

    pub(crate) fn at_mut(&mut self, slot: u32) -> Option<&mut T> {
        match &mut self.slots.items_mut().get_mut(slot as usize)?.content {
            Content::Value(value) => Some(value),
            Content::Free { .. } => None,
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Handle, &T)> {
        (0..self.slots.items().len() as u32).filter_map(|slot| self.at(slot))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::storage::fixed_store::Fixed;

    #[test]
    fn a_slot_is_retired_before_its_generation_wraps() {
        let mut slots = Slots::<char, Fixed<2>>::EMPTY;
        slots.insert('a').unwrap();
        slots.slots.items_mut()[0].generation = RETIRED - 1;
        assert_eq!(slots.remove(Handle { slot: 0, generation: RETIRED - 1 }), Some('a'));
        assert_eq!(slots.insert('b'), Some(Handle { slot: 1, generation: 0 }));
        assert_eq!(slots.insert('c'), None);
    }
}
