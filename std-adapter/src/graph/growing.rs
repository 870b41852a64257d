use hashbrown::HashTable;
use waypost::graph::store::{Index, Key, List, Store};

/// A [`Store`] on the heap. It is full only when the allocator refuses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Growing;

impl Store for Growing {
    type List<T> = GrowingList<T>;
    type Index = GrowingIndex;
}

#[derive(Debug)]
pub struct GrowingList<T>(Vec<T>);

impl<T> List<T> for GrowingList<T> {
    const EMPTY: Self = Self(Vec::new());

    #[inline(always)]
    fn items(&self) -> &[T] {
        &self.0
    }
    #[inline(always)]
    fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
    #[inline(always)]
    fn push(&mut self, item: T) -> Result<(), T> {
        if self.0.len() == self.0.capacity() && self.0.try_reserve(1).is_err() {
            return Err(item);
        }
        self.0.push(item);
        Ok(())
    }
    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

/// Positions from here up are hashed, so that one large number cannot claim a large array.
const DIRECT_LIMIT: usize = 1 << 22;

#[derive(Clone, Debug)]
pub struct GrowingIndex {
    /// The slot at each position. It is never wiped: what an entry names is checked instead.
    direct: Vec<u32>,
    hashed: HashTable<u32>,
}

/// hashbrown reads both the highest and the lowest bits, so both get the key's best.
#[inline(always)]
fn spread(key: Key) -> u64 {
    let hash = u64::from(key.hash());
    hash << 32 | (hash ^ hash >> 16)
}

impl Index for GrowingIndex {
    const EMPTY: Self = Self { direct: Vec::new(), hashed: HashTable::new() };

    #[inline(always)]
    fn find(&self, key: Key, is_match: impl Fn(u32) -> bool) -> Option<u32> {
        match key.position().and_then(|position| self.direct.get(position)) {
            Some(&slot) if is_match(slot) => Some(slot),
            Some(_) if self.hashed.is_empty() => None,
            _ => self.hashed.find(spread(key), |&slot| is_match(slot)).copied(),
        }
    }

    #[inline(always)]
    fn insert(&mut self, key: Key, slot: u32, key_of: impl Fn(u32) -> Option<Key>) -> bool {
        if let Some(position) = key.position().filter(|&position| position < DIRECT_LIMIT) {
            if position >= self.direct.len() && !self.reach(position) {
                return false;
            }
            if key_of(self.direct[position]) != Some(key) {
                self.direct[position] = slot;
                return true;
            }
        }
        let rehash = |&other: &u32| key_of(other).map_or(0, spread);
        if self.hashed.try_reserve(1, rehash).is_err() {
            return false;
        }
        self.hashed.insert_unique(spread(key), slot, rehash);
        true
    }

    #[inline]
    fn clear(&mut self) {
        self.hashed.clear();
    }
}

impl GrowingIndex {
    #[cold]
    fn reach(&mut self, position: usize) -> bool {
        let len = (position + 1).next_power_of_two();
        let has_room = self.direct.try_reserve(len - self.direct.len()).is_ok();
        if has_room {
            self.direct.resize(len, u32::MAX);
        }
        has_room
    }
}
