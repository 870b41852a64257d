//! The closed nodes of a search, in a chained hash table that never needs clearing.
//!
//! A head is believed only if it names an existing node that hashes to it. Whatever an earlier
//! search left behind fails that test or has been overwritten. Each search counts its heads from a
//! base beyond the last one's, so old ones mostly fail at first sight, which the CPU can foresee.
//!
//! There is no cache of recently closed cells: it helps a desktop, but slows a Cortex-M0.

use crate::grid::PackedCell;
use crate::storage::{read, write};
use crate::target::HAS_64_BIT_WORDS;

pub(super) const NODE_WORDS: usize = 3;
/// One word in sixteen is a head.
const HEAD_SHIFT: u32 = 4;

/// More heads than this would only spread a search over more cache lines.
pub(super) const fn most_heads(area: usize) -> usize {
    let wanted = area / 16 + 64;
    if wanted < 0xFFFF || HAS_64_BIT_WORDS { wanted } else { 0xFFFF }
}

#[inline]
pub(super) fn heads_in(words: usize, area: usize) -> usize {
    (words >> HEAD_SHIFT).min(most_heads(area)).max(1)
}

/// A node is its cell, its parent and the next node of its chain. Nodes are numbered from 1 at
/// the end of the body, and 0 is none.
pub(super) struct Nodes<'a> {
    pub heads: &'a mut [u32],
    pub body: &'a mut [u32],
    pub base: u32,
}

impl Nodes<'_> {
    #[inline]
    pub fn get(&self, id: u32) -> Option<[u32; NODE_WORDS]> {
        read(self.body, self.position(id))
    }

    #[inline]
    fn position(&self, id: u32) -> usize {
        self.body.len().wrapping_sub((id as usize).wrapping_mul(NODE_WORDS))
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

    /// The chain that `node` belongs in, unless its cell is closed. `newest` is the last node made.
    #[inline(always)]
    pub fn chain_without(&self, node: PackedCell, newest: u32) -> Option<Chain> {
        let place = node.untagged();
        let head = self.head_of(place);
        let first = self.heads.get(head).map_or(0, |first| first.wrapping_sub(self.base));
        if first > newest {
            return Some(Chain { head, first: 0 });
        }
        let is_chain = |&[other, ..]: &[u32; NODE_WORDS]| self.head_of(other) == head;
        let mut link = self.get(first).filter(is_chain);
        let chain = Chain { head, first: if link.is_some() { first } else { 0 } };
        while let Some([other, _, next]) = link {
            if other == place {
                return None;
            }
            link = self.get(next);
        }
        Some(chain)
    }

    /// Writes node `id` at the front of `chain`.
    #[inline]
    pub fn insert(&mut self, chain: Chain, id: u32, node: PackedCell, parent: u32) -> Option<()> {
        write(self.body, self.position(id), [node.untagged(), parent, chain.first])?;
        *self.heads.get_mut(chain.head)? = id.wrapping_add(self.base);
        Some(())
    }
}

pub(super) struct Chain {
    head: usize,
    first: u32,
}
