//! A priority queue that is fastest when keys rise by bounded amounts, and right for any keys.
//!
//! A ring of unsorted buckets covers the keys just ahead. The next bucket moves to a heap when its
//! turn comes, and keys behind or beyond the ring go straight there.
//!
//! ```text
//! | a bit for each bucket in use | first link of each bucket | heap →        ← links |
//! ```

use super::heap::{Heap, precedes};

/// A key, its item and the number of the next link. Links count from 1 at the end of the words.
const LINK_WORDS: usize = 3;
/// Bounds the work of one `pop`.
const MOVES_PER_POP: usize = 4;

pub(crate) enum Popped {
    Entry([u32; 2]),
    /// Part of a long bucket was sorted; ask again.
    Busy,
    Empty,
}

#[derive(Clone, Copy)]
pub(crate) struct Buckets {
    heap: Heap,
    /// A power of two, at least 32.
    count: u32,
    /// A bucket covers `1 << shift` keys.
    shift: u32,
    /// The first key of the ring.
    base: u32,
    in_ring: u32,
    links_made: u32,
    links_allowed: u32,
    free_link: u32,
}

/// The three parts of the words.
pub(crate) struct Parts<'a> {
    in_use: &'a mut [u32],
    firsts: &'a mut [u32],
    pub body: &'a mut [u32],
}

impl Buckets {
    pub const EMPTY: Self = Self {
        heap: Heap::EMPTY,
        count: 0,
        shift: 0,
        base: 0,
        in_ring: 0,
        links_made: 0,
        links_allowed: 0,
        free_link: 0,
    };

    /// A ring sized for a search of `nodes` nodes.
    const fn count_for(nodes: usize) -> usize {
        let mut count = 32;
        while count < 1024 && count * 8 <= nodes {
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
        entries.saturating_mul(2).saturating_add((nodes / 2).saturating_mul(LINK_WORDS))
    }

    /// An empty queue for keys that mostly lie less than `spread` above the last one taken.
    pub fn new(words: &mut [u32], nodes: usize, spread: u32) -> Self {
        let count = Self::count_for(nodes) as u32;
        let mut shift = 0;
        while spread >> shift >= count {
            shift += 1;
        }
        words.iter_mut().take(count as usize / 32).for_each(|word| *word = 0);
        Self { count, shift, links_allowed: (nodes / 2) as u32, ..Self::EMPTY }
    }

    #[inline(always)]
    pub fn split<'a>(&self, words: &'a mut [u32]) -> Option<Parts<'a>> {
        let (in_use, rest) = words.split_at_mut_checked(self.count as usize / 32)?;
        let (firsts, body) = rest.split_at_mut_checked(self.count as usize)?;
        Some(Parts { in_use, firsts, body })
    }

    /// Queues `item`, or gives `None` if the body is full. `peak` follows the body's use.
    #[inline(always)]
    pub fn push(&mut self, parts: &mut Parts, peak: &mut usize, entry: [u32; 2]) -> Option<()> {
        let [key, item] = entry;
        if key.wrapping_sub(self.base) >> self.shift >= self.count {
            return self.push_heap(parts.body, peak, entry);
        }
        let link = if self.free_link != 0 {
            let link = self.free_link;
            [_, _, self.free_link] = *link_at(parts.body, link)?;
            link
        } else if self.links_made < self.links_allowed {
            self.links_made += 1;
            self.claim(parts.body, peak, 0)?;
            self.links_made
        } else {
            return self.push_heap(parts.body, peak, entry);
        };
        let bucket = self.bucket_of(key);
        let (in_use, first) = (parts.in_use.get_mut(bucket / 32)?, parts.firsts.get_mut(bucket)?);
        let next = *first & (*in_use >> (bucket % 32) & 1).wrapping_neg();
        *link_at(parts.body, link)? = [key, item, next];
        *first = link;
        *in_use |= 1 << (bucket % 32);
        self.in_ring += 1;
        Some(())
    }

    /// Takes an entry with the smallest key, or gives `None` if the body is full.
    #[inline(always)]
    pub fn pop(&mut self, parts: &mut Parts, peak: &mut usize) -> Option<Popped> {
        let top = self.heap.peek(parts.body);
        if self.in_ring == 0 {
            let Some(key) = top else { return Some(Popped::Empty) };
            self.base = (key >> self.shift).wrapping_add(1) << self.shift;
        } else if !top.is_some_and(|key| precedes(key, self.base)) {
            self.skip_empty_buckets(parts.in_use)?;
            if !top.is_some_and(|key| precedes(key, self.base)) {
                return self.pop_bucket(parts, peak);
            }
        }
        self.heap.pop(parts.body).map(Popped::Entry)
    }

    #[inline(always)]
    fn skip_empty_buckets(&mut self, in_use: &[u32]) -> Option<()> {
        for _ in 0..=in_use.len() {
            let bucket = self.bucket_of(self.base);
            let ahead = in_use.get(bucket / 32)? >> (bucket % 32);
            if ahead != 0 {
                self.base = self.base.wrapping_add(ahead.trailing_zeros() << self.shift);
                break;
            }
            self.base = self.base.wrapping_add((32 - bucket as u32 % 32) << self.shift);
        }
        Some(())
    }

    #[inline(always)]
    fn pop_bucket(&mut self, parts: &mut Parts, peak: &mut usize) -> Option<Popped> {
        let bucket = self.bucket_of(self.base);
        for _ in 0..MOVES_PER_POP {
            let first = parts.firsts.get_mut(bucket)?;
            let link = link_at(parts.body, *first)?;
            let [key, item, next] = *link;
            *link = [key, item, self.free_link];
            self.free_link = core::mem::replace(first, next);
            self.in_ring = self.in_ring.saturating_sub(1);
            if next == 0 {
                *parts.in_use.get_mut(bucket / 32)? &= !(1 << (bucket % 32));
                self.base = self.base.wrapping_add(1 << self.shift);
                if !self.heap.peek(parts.body).is_some_and(|top| precedes(top, key)) {
                    return Some(Popped::Entry([key, item]));
                }
            }
            self.push_heap(parts.body, peak, [key, item])?;
            if next == 0 {
                return self.heap.pop(parts.body).map(Popped::Entry);
            }
        }
        Some(Popped::Busy)
    }

    #[inline(always)]
    fn bucket_of(&self, key: u32) -> usize {
        (key >> self.shift & self.count.wrapping_sub(1)) as usize
    }

    #[inline]
    fn push_heap(&mut self, body: &mut [u32], peak: &mut usize, entry: [u32; 2]) -> Option<()> {
        self.claim(body, peak, 2)?;
        self.heap.push(body, entry);
        Some(())
    }

    #[inline(always)]
    fn claim(&self, body: &[u32], peak: &mut usize, more: usize) -> Option<()> {
        super::claim(body, peak, self.heap.len * 2 + self.links_made as usize * LINK_WORDS + more)
    }
}

#[inline(always)]
fn link_at(body: &mut [u32], link: u32) -> Option<&mut [u32; LINK_WORDS]> {
    let start = body.len().wrapping_sub((link as usize).wrapping_mul(LINK_WORDS));
    body.get_mut(start..)?.first_chunk_mut()
}
