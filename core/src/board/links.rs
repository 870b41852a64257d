//! Finding the links at a spot.
//!
//! A bit for each spot says whether it has any. If they are many, a hash table at the end of the words leads to
//! them too. The queue may overwrite that, and the whole list is then read instead, in the same order.
//!
//! ```text
//! | table | open list →      | first end in each bucket | next end, for both ends of each link |
//! ```

use super::extent::Extent;
use super::rules::mixed;
use super::{Board, Link, Rule, Spot};
use crate::search::Fuel;
use crate::{Error, Map};

/// With no more links than this, a search reads them all, and its estimate knows each.
pub(super) const FEW: usize = 32;
const CLEARED_PER_UNIT: usize = 64;
const READ_PER_UNIT: usize = 16;
/// A weight of 1, in the parts that [`Links::least_weight`] counts.
pub(super) const WHOLE: u32 = 1 << 8;

/// The words of the hash table for so many links.
pub(super) const fn index_words(links: usize) -> usize {
    if links > FEW { links.saturating_mul(4) } else { 0 }
}

/// What the words hold about a list of links. It is all zero bytes before its first use.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Links {
    /// Tells the list, and what else this depends on, from others.
    key: u32,
    count: usize,
    cleared: usize,
    /// How many are still to be marked. They are taken from the last, so that each chain is in order.
    unmarked: usize,
    /// Where the hash table begins among the queue's words, for as long as it is whole.
    index: Option<core::num::NonZeroUsize>,
    /// Each link costs at least as much as crossing its distance at this weight.
    pub least_weight: u32,
}

/// A place among the links that may touch one spot.
pub(super) enum Cursor {
    /// The number of an end, plus one.
    Chain(u32),
    List,
}

impl Links {
    pub const NONE: Self =
        Self { key: 0, count: 0, cleared: 0, unmarked: 0, index: None, least_weight: 0 };

    /// Readies it for a search on `board` with so many words of `queue`. What still holds is kept.
    pub fn renew(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
        queue: usize,
    ) {
        let ([width, height], count) = (extent.size, board.links.len());
        let parts =
            [width.into(), height.into(), extent.floors.into(), board.lattice.code(), queue as u32];
        let key = parts.into_iter().fold(board.links_revision, mixed);
        if (key, count) != (self.key, self.count) || self.index.is_none() {
            let index = queue
                .checked_sub(index_words(count))
                .filter(|_| count > FEW)
                .and_then(|it| it.try_into().ok());
            *self = Self { key, count, cleared: 0, unmarked: count, index, least_weight: u32::MAX };
        }
    }

    /// Drops the hash table if the queue, at its `peak`, has reached it.
    #[inline]
    pub fn check(&mut self, peak: usize) {
        self.index = self.index.filter(|start| peak <= start.get());
    }

    const fn buckets(&self) -> usize {
        // A power of two, and at most twice the count.
        2 << (self.count | 1).ilog2()
    }

    /// Marks the links while there is `fuel`, and says whether that is done.
    pub fn prepare(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<bool, Error> {
        let (table, queue) =
            words.split_at_mut_checked(extent.table_words()).ok_or(Error::WorkspaceFull)?;
        let bits = table.get_mut(2 * extent.spots()..).unwrap_or(&mut []);
        let index = self
            .index
            .and_then(|start| queue.get_mut(start.get()..)?.split_at_mut_checked(self.buckets()));
        let (firsts, nexts) = index.unwrap_or((&mut [], &mut []));
        while self.cleared < bits.len().max(firsts.len()) && fuel.take_unit() {
            for words in [&mut *bits, &mut *firsts] {
                words
                    .iter_mut()
                    .skip(self.cleared)
                    .take(CLEARED_PER_UNIT)
                    .for_each(|word| *word = 0);
            }
            self.cleared += CLEARED_PER_UNIT;
        }
        if self.cleared < bits.len().max(firsts.len()) {
            return Ok(false);
        }
        while let Some(link) =
            board.links.get(self.unmarked.wrapping_sub(1)).filter(|_| fuel.is_left())
        {
            for (end, spot) in
                [(2 * self.unmarked - 1, link.to), (2 * self.unmarked - 2, link.from)]
            {
                let place =
                    extent.contains(spot).then(|| extent.index(spot)).ok_or(Error::CellOffMap)?;
                if let Some(bits) = bits.get_mut(place / 32) {
                    *bits |= 1 << (place % 32);
                }
                if let Some((first, next)) =
                    firsts.get_mut(place & (self.buckets() - 1)).zip(nexts.get_mut(end))
                {
                    *next = core::mem::replace(first, end as u32 + 1);
                }
            }
            if self.count > FEW {
                self.note_weight(board, link);
            }
            self.unmarked -= 1;
            fuel.spend(1);
        }
        Ok(self.unmarked == 0)
    }

    fn note_weight(&mut self, board: &Board<impl Map, impl Rule + ?Sized>, link: &Link) {
        let lattice = &board.lattice;
        let from = if lattice.is_voxels { link.from } else { Spot { z: link.to.z, ..link.from } };
        let length = lattice.span(board.size(), (from, link.to), lattice.lengths()).unwrap_or(0);
        let weight =
            link.cost.0.saturating_mul(WHOLE.into()).checked_div(length.into()).unwrap_or(u64::MAX);
        self.least_weight = weight.min(self.least_weight.into()) as u32;
    }

    /// The start of the links at the spot with this `place` in the table.
    #[inline]
    pub fn first(&self, queue: &[u32], place: usize) -> Cursor {
        let first =
            self.index.and_then(|start| queue.get(start.get() + (place & (self.buckets() - 1))));
        first.map_or(Cursor::List, |&end| Cursor::Chain(end))
    }

    /// The link of a chain's `end`, and the next end.
    #[inline]
    pub fn next(&self, queue: &[u32], end: u32) -> Option<(usize, u32)> {
        let end = (end as usize).checked_sub(1)?;
        Some((end / 2, *queue.get(self.index?.get() + self.buckets() + end)?))
    }

    /// The place in the list of each link that may touch `spot`, in order.
    pub fn at<'a>(
        &'a self,
        extent: &Extent,
        words: &'a [u32],
        spot: Spot,
    ) -> impl Iterator<Item = usize> + use<'a> {
        let queue = words.get(extent.table_words()..).unwrap_or(&[]);
        let (mut end, listed) =
            match extent.has_link(words, spot).then(|| self.first(queue, extent.index(spot))) {
                None => (0, 0),
                Some(Cursor::Chain(end)) => (end, 0),
                Some(Cursor::List) => (0, self.count),
            };
        let chain = core::iter::from_fn(move || {
            let nth;
            (nth, end) = self.next(queue, end)?;
            Some(nth)
        });
        chain.chain(0..listed)
    }

    /// The units that reading the whole list takes.
    pub const fn units_to_read(&self) -> u32 {
        (self.count / READ_PER_UNIT) as u32
    }

    pub const fn is_indexed(&self) -> bool {
        self.index.is_some()
    }
}
