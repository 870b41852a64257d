//! The closed nodes of a search, in a chained hash table that never needs clearing.
//!
//! A head is believed only if it names an existing node that hashes to it. Whatever an earlier
//! search left behind fails that test or has been overwritten. Each search counts its heads from a
//! base beyond the last one's, so old ones mostly fail at first sight, which the CPU can foresee.
//!
//! There is no cache of recently closed cells: it helps a desktop, but slows a Cortex-M0.

use crate::grid::PackedCell;
use crate::plan::Error;
use crate::plan::engine::{Inputs, Job};
use crate::storage::{read, write};
use crate::target::HAS_64_BIT_WORDS;

pub(crate) const NODE_WORDS: usize = 3;
/// One word in sixteen is a head.
const HEAD_SHIFT: u32 = 4;

/// More heads than this would only spread a search over more cache lines.
pub(crate) const fn most_heads(area: usize) -> usize {
    let wanted = area / 16 + 64;
    if wanted < 0xFFFF || HAS_64_BIT_WORDS { wanted } else { 0xFFFF }
}

#[inline]
pub(crate) fn heads_in(words: usize, area: usize) -> usize {
    (words >> HEAD_SHIFT).min(most_heads(area)).max(1)
}

/// The smallest workspace that has `others` words beside its heads.
pub(crate) fn words_with_heads(others: usize, area: usize) -> usize {
    let mut words = others + 1;
    while words < others + heads_in(words, area) {
        words = others + heads_in(words, area);
    }
    words
}

/// A node is its cell, its parent, the next node of its chain, and any more words of the search's own. Nodes are numbered from 1 at
/// the end of the body, and 0 is none.
pub(crate) struct Nodes<'a, const WORDS: usize = NODE_WORDS> {
    pub heads: &'a mut [u32],
    pub body: &'a mut [u32],
    pub base: u32,
}

impl<const WORDS: usize> Nodes<'_, WORDS> {
    #[inline]
    pub fn get(&self, id: u32) -> Option<[u32; 3]> {
        read(self.body, self.position(id))
    }

    #[inline]
    pub fn words_of(&mut self, id: u32) -> Option<&mut [u32; WORDS]> {
        let position = self.position(id);
        self.body.get_mut(position..)?.first_chunk_mut()
    }

    #[inline]
    fn position(&self, id: u32) -> usize {
        self.body.len().wrapping_sub((id as usize).wrapping_mul(WORDS))
    }

    #[inline(always)]
    fn head_of(&self, place: u32) -> usize {
        let hash = place.wrapping_mul(0x9E37_79B1);
        if HAS_64_BIT_WORDS {
            ((u64::from(hash) * self.heads.len() as u64) >> 32) as usize
        } else {
            (hash as usize >> 16).wrapping_mul(self.heads.len()) >> 16
        }
    }

    /// The chain that `node` belongs in, or else the node that has its cell. `newest` is the last node made.
    #[inline(always)]
    pub fn chain_without(&self, node: PackedCell, newest: u32) -> Result<Chain, u32> {
        let place = node.untagged();
        let head = self.head_of(place);
        let first = self.heads.get(head).map_or(0, |first| first.wrapping_sub(self.base));
        if first > newest {
            return Ok(Chain { head, first: 0 });
        }
        let is_chain = |&[other, ..]: &[u32; 3]| self.head_of(other) == head;
        let mut link = self.get(first).filter(is_chain);
        let chain = Chain { head, first: if link.is_some() { first } else { 0 } };
        let mut id = first;
        while let Some([other, _, next]) = link {
            if other == place {
                return Err(id);
            }
            id = next;
            link = self.get(next);
        }
        Ok(chain)
    }

    /// Writes node `id` at the front of `chain`.
    #[inline]
    pub fn insert(&mut self, chain: Chain, id: u32, node: PackedCell, parent: u32) -> Option<()> {
        write(self.body, self.position(id), [node.untagged(), parent, chain.first])?;
        *self.heads.get_mut(chain.head)? = id.wrapping_add(self.base);
        Some(())
    }

    /// Follows the parents back from `way_back`. From each, the path runs diagonally first and then straight.
    #[inline(always)]
    pub fn trace<T: Inputs>(
        &mut self,
        job: &mut Job<T>,
        way_back: &mut u32,
        newest: u32,
    ) -> Result<(), Error> {
        let reserved = newest as usize * WORDS;
        while job.fuel.is_left() {
            let Some([place, parent, _]) = self.get(*way_back) else {
                job.finish_tracing();
                break;
            };
            let (from, to) = (PackedCell(place).cell(), job.run.path.start);
            if from == to {
                *way_back = parent;
                continue;
            }
            let (across, down) = from.span(to);
            let [horizontal, vertical, slanted] = from.directions_to(to);
            let straight = if across > down { horizontal } else { vertical };
            let leg =
                if across == down { (slanted, across) } else { (straight, across.abs_diff(down)) };
            job.add_steps(self.body, reserved, leg)?;
        }
        Ok(())
    }
}

pub(crate) struct Chain {
    head: usize,
    first: u32,
}
