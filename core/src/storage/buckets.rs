//! A priority queue that is fastest when keys rise by bounded amounts, and right for any keys.
//!
//! A ring of buckets, each a short sorted list, covers the keys just ahead. A heap takes the keys
//! behind or beyond the ring, and those that would lie deep in a list.
//!
//! It serves where the order must be exact, which a [`Ring`](super::ring::Ring) does not keep. The plain
//! search on a heap takes over twice the instructions.
//!
//! ```text
//! | a bit for each bucket in use | first link of each bucket | heap →        ← links |
//! ```

use super::heap::{Heap, precedes};
use super::ring::RingParts;

/// The buckets of a [`Ring`](super::ring::Ring) that borrows these words.
pub(crate) const RING_BUCKETS: usize = 64;

/// A key and two words that go with it.
pub(crate) type Entry = [u32; ENTRY_WORDS];
const ENTRY_WORDS: usize = 3;
/// An entry, and the position of the next link in the body or 0.
const LINK_WORDS: usize = ENTRY_WORDS + 1;
/// Bounds the work of one `push`.
const DEEPEST_PLACE: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Buckets {
    /// The least entry, if it has been taken out ahead of time.
    next: Entry,
    has_next: bool,
    heap: Heap,
    /// A power of two, at least 32.
    count: usize,
    /// A bucket covers `1 << shift` keys.
    shift: u32,
    /// The lowest key of the ring, and how many it covers.
    base: u32,
    span: u32,
    in_ring: u32,
    link_words: usize,
    most_link_words: usize,
    free_link: u32,
}

/// The three parts of the words.
pub(crate) struct Parts<'a> {
    in_use: &'a mut [u32],
    firsts: &'a mut [u32],
    pub body: &'a mut [u32],
}

impl<'a> Parts<'a> {
    /// The same words for a [`Ring`](super::ring::Ring), unless they are those of a tiny search.
    #[inline]
    pub fn for_ring(self) -> Option<RingParts<'a, RING_BUCKETS>> {
        Some(RingParts { firsts: self.firsts.first_chunk_mut()?, entries: self.body })
    }
}

impl Buckets {
    pub const EMPTY: Self = Self {
        next: [0; ENTRY_WORDS],
        has_next: false,
        heap: Heap::EMPTY,
        count: 0,
        shift: 0,
        base: 0,
        span: 0,
        in_ring: 0,
        link_words: 0,
        most_link_words: 0,
        free_link: 0,
    };

    /// A ring sized for a search of `nodes` nodes.
    const fn count_for(nodes: usize) -> usize {
        let mut count = 32;
        while count < 4096 && count * 3 <= nodes {
            count *= 2;
        }
        count
    }

    /// The words before the body.
    pub const fn fixed_words(nodes: usize) -> usize {
        Self::count_for(nodes) + Self::count_for(nodes) / 32
    }

    /// The body words that `entries` can take at worst.
    pub const fn worst_body_words(nodes: usize, entries: usize) -> usize {
        entries.saturating_mul(ENTRY_WORDS).saturating_add(nodes + LINK_WORDS + 1)
    }

    /// Empties the queue, for keys that mostly lie less than `spread` above the last one taken. That
    /// also empties [`Parts::for_ring`].
    pub fn reset(&mut self, words: &mut [u32], nodes: usize, spread: u32) {
        let count = Self::count_for(nodes);
        let mut shift = 0;
        while spread >> shift >= count as u32 {
            shift += 1;
        }
        words.iter_mut().take(count / 32 + RING_BUCKETS.min(count)).for_each(|word| *word = 0);
        *self = Self {
            count,
            shift,
            span: (count as u32) << shift,
            most_link_words: nodes,
            ..Self::EMPTY
        };
    }

    #[inline]
    pub fn split<'a>(&self, words: &'a mut [u32]) -> Option<Parts<'a>> {
        let (in_use, rest) = words.split_at_mut_checked(self.count / 32)?;
        let (firsts, body) = rest.split_at_mut_checked(self.count)?;
        Some(Parts { in_use, firsts, body })
    }

    /// Queues an entry, or gives `None` if the body is full. `peak` follows the body's use.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, parts: &mut Parts, peak: &mut usize, mut entry: Entry) -> Option<()> {
        let [next_key, ..] = self.next;
        let [key, ..] = entry;
        if self.has_next && !precedes(next_key, key) {
            entry = core::mem::replace(&mut self.next, entry);
        }
        let [key, item, extra] = entry;
        if key.wrapping_sub(self.base) >= self.span
            || (self.free_link == 0 && !self.make_link(parts.body, peak)?)
        {
            return self.push_heap(parts.body, peak, entry);
        }
        let bucket = self.bucket_of(key);
        let new = self.free_link;
        let in_use = parts.in_use.get_mut(bucket / 32)?;
        let first = parts.firsts.get_mut(bucket)?;
        let next = if *in_use >> (bucket % 32) & 1 == 0 {
            *in_use |= 1 << (bucket % 32);
            *first = new;
            0
        } else {
            match splice(parts.body, first, key, new) {
                Some(next) => next,
                None => return self.push_heap(parts.body, peak, entry),
            }
        };
        let link = link_at(parts.body, new)?;
        let [.., next_free] = *link;
        *link = [key, item, extra, next];
        self.free_link = next_free;
        self.in_ring += 1;
        Some(())
    }

    /// Takes an entry with the smallest key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, parts: &mut Parts) -> Option<Entry> {
        let entry @ [key, ..] = if self.has_next { self.next } else { self.take_first(parts)? };
        if self.in_ring == 0 || !precedes(key, self.base) {
            self.base = key >> self.shift << self.shift;
        }
        // Looking now lets the CPU find the next entry while it still works on this one.
        let next = self.take(parts);
        self.next = next.unwrap_or_default();
        self.has_next = next.is_some();
        Some(entry)
    }

    #[inline(never)]
    fn take_first(&mut self, parts: &mut Parts) -> Option<Entry> {
        self.take(parts)
    }

    #[inline(always)]
    fn take(&mut self, parts: &mut Parts) -> Option<Entry> {
        if self.in_ring == 0 {
            return self.pop_heap(parts.body);
        }
        let mut bucket = self.bucket_of(self.base);
        let last = self.count.wrapping_sub(1);
        let in_use = &*parts.in_use;
        // Two words at once, so that the look seldom has to go on.
        let pair = |bucket: usize| {
            Some(
                u64::from(*in_use.get(((bucket + 32) & last) / 32)?) << 32
                    | u64::from(*in_use.get(bucket / 32)?),
            )
        };
        let mut ahead = pair(bucket)? >> (bucket % 32);
        while ahead == 0 {
            bucket = ((bucket | 31) + 33) & last;
            ahead = pair(bucket)?;
        }
        bucket = (bucket + ahead.trailing_zeros() as usize) & last;
        let top = self.heap.top(parts.body);
        let first = parts.firsts.get_mut(bucket)?;
        let [key, item, extra, link] = link_at(parts.body, *first)?;
        let entry @ [key, ..] = [*key, *item, *extra];
        let next = *link;
        if top.is_some_and(|[top]| precedes(top, key)) {
            return self.pop_heap(parts.body);
        }
        // The link joins the free list.
        *link = self.free_link;
        self.free_link = *first;
        *first = next;
        *parts.in_use.get_mut(bucket / 32)? ^= u32::from(next == 0) << (bucket % 32);
        self.in_ring -= 1;
        Some(entry)
    }

    #[inline]
    fn bucket_of(&self, key: u32) -> usize {
        debug_assert!(self.count.is_power_of_two(), "the queue has been reset");
        (key >> self.shift) as usize & self.count.wrapping_sub(1)
    }

    /// Adds a free link unless there are enough, and says which. `None` if the body is full.
    #[inline(never)]
    fn make_link(&mut self, body: &mut [u32], peak: &mut usize) -> Option<bool> {
        if self.link_words >= self.most_link_words {
            return Some(false);
        }
        self.link_words += LINK_WORDS;
        self.claim(body, peak, 0)?;
        self.free_link = (body.len() - self.link_words) as u32;
        *link_at(body, self.free_link)? = [0; LINK_WORDS];
        Some(true)
    }

    #[inline(never)]
    fn push_heap(&mut self, body: &mut [u32], peak: &mut usize, entry: Entry) -> Option<()> {
        self.claim(body, peak, ENTRY_WORDS).map(|()| self.heap.push(body, entry))
    }

    #[inline(never)]
    fn pop_heap(&mut self, body: &mut [u32]) -> Option<Entry> {
        self.heap.pop(body)
    }

    /// One word is spare, so that no link lies at position 0.
    #[inline]
    fn claim(&self, body: &[u32], peak: &mut usize, more: usize) -> Option<()> {
        super::claim(body, peak, self.heap.len * ENTRY_WORDS + self.link_words + more + 1)
    }
}

/// Points the list at link `new` where `key` belongs, before its equals, and gives the link that
/// must follow it. `None` if that place is too deep.
#[inline(always)]
fn splice(body: &mut [u32], first: &mut u32, key: u32, new: u32) -> Option<u32> {
    let mut before = 0;
    let mut next = *first;
    for _ in 0..DEEPEST_PLACE {
        match *link_at(body, next)? {
            [earlier, _, _, after] if next != 0 && precedes(earlier, key) => {
                before = next;
                next = after;
            }
            _ => {
                let pointer =
                    if before == 0 { first } else { link_at(body, before)?.last_mut()? };
                *pointer = new;
                return Some(next);
            }
        }
    }
    None
}

#[inline]
fn link_at(body: &mut [u32], position: u32) -> Option<&mut [u32; LINK_WORDS]> {
    super::record(body, position as usize)
}
