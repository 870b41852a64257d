//! A priority queue for searches whose keys rise by only a few different amounts.
//!
//! Entries that rose by the same amount come in sorted, so each amount has a first-in first-out
//! lane and the least key is at the head of one of them. Lane 0, for no rise, is a stack.
//!
//! An entry is a key, an item and the position of the next entry. The first few entries only hold
//! the heads of the lanes, and position 0 also stands for none.

use super::record;

const ENTRY_WORDS: usize = 3;
/// A power of two, so that a mask can stand in for a range check.
const LANES: usize = 8;
/// The lanes that may be used.
pub(crate) const USED_LANES: usize = 6;

type Entry = [u32; ENTRY_WORDS];

#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    /// The words of the entries made so far, free ones included.
    made: u32,
    free: u32,
    /// The lane that the current key was last found in.
    current: u32,
    /// The entry after which each lane's next one goes.
    ends: [u32; LANES],
}

impl Lanes {
    pub const NONE: Self = Self { made: 0, free: 0, current: 0, ends: [0; LANES] };

    pub const fn worst_words(entries: usize) -> usize {
        entries.saturating_add(LANES).saturating_mul(ENTRY_WORDS)
    }

    pub const fn used_words(&self) -> usize {
        self.made as usize
    }

    /// Empties the queue and makes `key` the current one.
    pub fn reset(&mut self, words: &mut [u32], key: u32) -> Option<()> {
        let words: &mut [u32; LANES * ENTRY_WORDS] = words.first_chunk_mut()?;
        for lane in 0..LANES as u32 {
            *entry(words, head_of(lane))? = [key.wrapping_sub(1), 0, 0];
            *self.ends.get_mut(lane as usize)? = head_of(lane);
        }
        self.made = head_of(LANES as u32);
        self.free = 0;
        self.current = 0;
        Some(())
    }

    /// Queues an item, or gives `None` if the entries are full. All keys of a `lane` must lie
    /// equally far above the key that was current when they came.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, words: &mut [u32], lane: u32, [key, item]: [u32; 2]) -> Option<()> {
        debug_assert!((lane as usize) < USED_LANES);
        self.reserve(words)?;
        let new = self.free;
        let end = self.ends.get_mut(lane as usize % LANES)?;
        let [.., link] = entry(words, *end)?;
        let next = core::mem::replace(link, new);
        *end = if lane == 0 { 0 } else { new };
        let place = entry(words, new)?;
        let [.., next_free] = *place;
        *place = [key, item, next];
        self.free = next_free;
        Some(())
    }

    /// Makes sure of a free entry.
    #[inline(always)]
    pub fn reserve(&mut self, words: &mut [u32]) -> Option<()> {
        if self.free == 0 {
            *entry(words, self.made)?.last_mut()? = 0;
            self.free = self.made;
            self.made += ENTRY_WORDS as u32;
        }
        Some(())
    }

    /// Takes an item with the least key. `whole_key` is the whole value of the current key.
    #[inline(always)]
    pub fn pop(&mut self, words: &mut [u32], whole_key: &mut u64) -> Option<u32> {
        let heads: &[u32; LANES * ENTRY_WORDS] = words.first_chunk()?;
        let head =
            |lane: u32| heads.get(head_of(lane % LANES as u32) as usize + 2).copied().unwrap_or(0);
        let key_of = |position: u32| words.get(position as usize).copied();
        let mut lane = if head(0) != 0 { 0 } else { self.current };
        let mut taken = head(lane);
        if key_of(taken)? != *whole_key as u32 {
            // Entry 0 has the key just below the current one, which counts as the farthest.
            let mut nearest = u32::MAX;
            for lane in 1..USED_LANES as u32 {
                nearest =
                    nearest.min(key_of(head(lane))?.wrapping_sub(*whole_key as u32) << 3 | lane);
            }
            lane = nearest % LANES as u32;
            taken = Some(head(lane)).filter(|&entry| entry != 0)?;
            self.current = lane;
            *whole_key = whole_key.wrapping_add((nearest >> 3).into());
            *words.first_mut()? = (*whole_key as u32).wrapping_sub(1);
        }
        let [_, item, link] = entry(words, taken)?;
        let item = *item;
        let next = *link;
        // The entry joins the free list.
        *link = self.free;
        self.free = taken;
        let lane = lane % LANES as u32;
        *entry(words, head_of(lane))?.last_mut()? = next;
        let end = self.ends.get_mut(lane as usize)?;
        *end = core::hint::select_unpredictable(next == 0, head_of(lane), *end);
        Some(item)
    }
}

#[inline]
const fn head_of(lane: u32) -> u32 {
    lane * ENTRY_WORDS as u32
}

#[inline]
fn entry(words: &mut [u32], position: u32) -> Option<&mut Entry> {
    record(words, position as usize)
}
