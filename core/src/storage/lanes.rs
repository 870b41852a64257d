//! A priority queue for searches whose keys rise by only a few different amounts.
//!
//! Entries that rose by the same amount come in sorted, so each amount has a first-in first-out
//! lane and the least key is at the head of one of them. Lane 0, for no rise, is a stack.
//!
//! An entry is a key, an item and the number of the next entry. The first few entries only hold
//! the heads of the lanes, and number 0 also stands for none.

const ENTRY_WORDS: usize = 3;
/// A power of two, so that a mask can stand in for a range check.
const LANES: usize = 8;
/// The lanes that may be used.
pub(crate) const USED_LANES: usize = 6;

type Entry = [u32; ENTRY_WORDS];

#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    /// The entries made so far, free ones included.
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
        self.made as usize * ENTRY_WORDS
    }

    /// Empties the queue and makes `key` the current one.
    pub fn reset(&mut self, words: &mut [u32], key: u32) -> Option<()> {
        let heads: &mut [Entry; LANES] = words.as_chunks_mut().0.first_chunk_mut()?;
        for (lane, (head, end)) in heads.iter_mut().zip(&mut self.ends).enumerate() {
            (*head, *end) = ([key.wrapping_sub(1), 0, 0], lane as u32);
        }
        (self.made, self.free, self.current) = (LANES as u32, 0, 0);
        Some(())
    }

    /// Queues an item, or gives `None` if the entries are full. All keys of a `lane` must lie
    /// equally far above the key that was current when they came.
    #[inline(always)]
    pub fn push(&mut self, entries: &mut [Entry], lane: u32, [key, item]: [u32; 2]) -> Option<()> {
        if self.free == 0 {
            self.make_entry(entries)?;
        }
        let (new, end) = (self.free, self.ends.get_mut(lane as usize % LANES)?);
        let [.., link] = entries.get_mut(*end as usize)?;
        let next = core::mem::replace(link, new);
        *end = if lane == 0 { 0 } else { new };
        [_, _, self.free] = core::mem::replace(entries.get_mut(new as usize)?, [key, item, next]);
        Some(())
    }

    #[inline(always)]
    fn make_entry(&mut self, entries: &mut [Entry]) -> Option<()> {
        *entries.get_mut(self.made as usize)?.last_mut()? = 0;
        (self.free, self.made) = (self.made, self.made + 1);
        Some(())
    }

    /// Takes an item with the least key. `level` is the whole value of the current key.
    #[inline(always)]
    pub fn pop(&mut self, entries: &mut [Entry], level: &mut u64) -> Option<u32> {
        let heads: &[Entry; LANES] = entries.first_chunk()?;
        let head = |lane: u32| heads.get(lane as usize % LANES).map_or(0, |&[.., first]| first);
        let key_of = |entry: u32| entries.get(entry as usize).map(|&[key, ..]| key);
        let mut lane = if head(0) != 0 { 0 } else { self.current };
        let mut taken = head(lane);
        if key_of(taken)? != *level as u32 {
            // Entry 0 has the key just below the current one, which counts as the farthest.
            let mut nearest = u32::MAX;
            for lane in 1..USED_LANES as u32 {
                nearest = nearest.min(key_of(head(lane))?.wrapping_sub(*level as u32) << 3 | lane);
            }
            lane = nearest % LANES as u32;
            taken = Some(head(lane)).filter(|&entry| entry != 0)?;
            (self.current, *level) = (lane, level.wrapping_add((nearest >> 3).into()));
            *entries.first_mut()?.first_mut()? = (*level as u32).wrapping_sub(1);
        }
        let [_, item, link] = entries.get_mut(taken as usize)?;
        let (item, next) = (*item, core::mem::replace(link, self.free));
        self.free = taken;
        *entries.get_mut(lane as usize % LANES)?.last_mut()? = next;
        let end = self.ends.get_mut(lane as usize % LANES)?;
        *end = core::hint::select_unpredictable(next == 0, lane, *end);
        Some(item)
    }
}
