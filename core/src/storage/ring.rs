//! A ring of unsorted buckets, for keys that lie close ahead. Within a bucket the newest comes first.
//!
//! An entry is an item of `N` words, and then the position of the next entry. Position 0 stands for none.

pub(crate) struct RingParts<'a, const BUCKETS: usize> {
    /// The first entry of each bucket.
    pub firsts: &'a mut [u32; BUCKETS],
    pub entries: &'a mut [u32],
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Ring<const BUCKETS: usize, const N: usize> {
    /// A bucket covers `1 << shift` keys.
    shift: u32,
    /// The lowest key of the current bucket.
    pub base: u32,
    /// How many buckets the ring has turned by.
    pub turned: u32,
    /// The words of the entries made so far, and the first free one.
    pub made: u32,
    free: u32,
}

pub(crate) enum Refusal {
    Full,
    /// The key lies so far ahead.
    BeyondTheRing(u32),
}

impl<const BUCKETS: usize, const N: usize> Ring<BUCKETS, N> {
    /// A ring whose buckets each cover `1 << shift` keys. They must be zero.
    pub const fn with_shift(shift: u32) -> Self {
        Self { shift, base: 0, turned: 0, made: 1, free: 0 }
    }

    /// A ring for keys up to `spread` above the last one taken. Its buckets must be zero.
    pub const fn new(spread: u32) -> Self {
        let mut shift = 0;
        while spread >> shift >= BUCKETS as u32 - 1 {
            shift += 1;
        }
        Self::with_shift(shift)
    }

    /// How many buckets' widths `key` is.
    #[inline]
    pub const fn widths(&self, key: u32) -> u32 {
        key.wrapping_shr(self.shift)
    }

    #[inline(always)]
    pub fn push(
        &mut self,
        parts: &mut RingParts<BUCKETS>,
        key: u32,
        item: [u32; N],
    ) -> Result<(), Refusal> {
        let rise = key.wrapping_sub(self.base);
        let ahead = self.widths(rise);
        if ahead >= BUCKETS as u32 {
            return Err(Refusal::BeyondTheRing(rise));
        }
        self.push_ahead(parts, ahead, item).ok_or(Refusal::Full)
    }

    /// Adds `item` to the bucket that lies so far `ahead`, or gives `None` if the entries are full.
    #[inline(always)]
    pub fn push_ahead(
        &mut self,
        parts: &mut RingParts<BUCKETS>,
        ahead: u32,
        item: [u32; N],
    ) -> Option<()> {
        debug_assert!(ahead < BUCKETS as u32);
        if self.free == 0 {
            self.free = self.made;
            self.made += N as u32 + 1;
            let (_, link) = entry::<N>(parts.entries, self.free)?;
            *link = 0;
        }
        let new = self.free;
        let (place, link) = entry(parts.entries, new)?;
        let first = parts.firsts.get_mut(self.turned.wrapping_add(ahead) as usize % BUCKETS)?;
        self.free = *link;
        *place = item;
        *link = *first;
        *first = new;
        Some(())
    }

    /// Takes an item of the current bucket, if it has any.
    #[inline(always)]
    pub fn pop(&mut self, parts: &mut RingParts<BUCKETS>) -> Option<[u32; N]> {
        let first = parts.firsts.get_mut(self.turned as usize % BUCKETS)?;
        let taken = Some(*first).filter(|&position| position != 0)?;
        let (item, link) = entry(parts.entries, taken)?;
        *first = *link;
        // The entry joins the free list.
        *link = self.free;
        self.free = taken;
        Some(*item)
    }

    /// Moves on to the next bucket that has an entry, and gives how far its base lies above the last.
    #[inline(always)]
    pub fn turn(&mut self, parts: &RingParts<BUCKETS>) -> Option<u32> {
        let is_used = |&ahead: &u32| {
            parts.firsts.get(self.turned.wrapping_add(ahead) as usize % BUCKETS) != Some(&0)
        };
        let ahead = (1..BUCKETS as u32).find(is_used)?;
        Some(self.turn_by(ahead))
    }

    /// Moves on past so many buckets, which are empty, and gives how far the base has risen.
    #[inline(always)]
    pub fn turn_by(&mut self, buckets: u32) -> u32 {
        debug_assert!(buckets < BUCKETS as u32);
        let rise = buckets.wrapping_shl(self.shift);
        self.turned = self.turned.wrapping_add(buckets);
        self.base = self.base.wrapping_add(rise);
        rise
    }
}

/// The item at `position`, and its link.
#[inline]
fn entry<const N: usize>(entries: &mut [u32], position: u32) -> Option<(&mut [u32; N], &mut u32)> {
    let position = position as usize;
    let (link, item) = entries.get_mut(position..position.wrapping_add(N + 1))?.split_last_mut()?;
    Some((item.first_chunk_mut()?, link))
}
