//! The jump points of a search, in a chained hash table that never needs clearing.
//!
//! ```text
//! | chain heads | heap →        ← nodes |
//! ```
//!
//! A head is believed only if it names an existing node that hashes to it. Whatever an earlier
//! search left behind fails that test or has been overwritten.

use super::super::job::Tagged;
use crate::Cell;

/// The first 65,535 nodes can refer to each other in half a word.
pub(super) const NARROW_NODES: u32 = 0xFFFF;
/// One word in sixteen is a head.
const HEAD_SHIFT: u32 = 4;
const CELL_BITS: u32 = (1 << 28) - 1;

/// More heads than this would only spread a search over more cache lines.
pub(super) const fn most_heads(area: usize) -> usize {
    let wanted = area / 8 + 32;
    if wanted < 0xFFFF || cfg!(target_pointer_width = "64") { wanted } else { 0xFFFF }
}

pub(super) fn heads_in(words: usize, area: usize) -> usize {
    (words >> HEAD_SHIFT).clamp(1, most_heads(area).max(1))
}

/// Nodes are numbered from 1; 0 is none.
pub(super) struct Nodes<'a> {
    pub heads: &'a mut [u32],
    pub body: &'a mut [u32],
    pub is_wide: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The cell, tagged with its arrival direction and [`super::CLOSED`].
    pub place: Tagged,
    pub cost: u32,
    pub parent: u32,
    next: u32,
}

impl Nodes<'_> {
    #[inline(always)]
    pub fn reborrow(&mut self) -> Nodes<'_> {
        Nodes { heads: self.heads, body: self.body, is_wide: self.is_wide }
    }

    #[inline(always)]
    pub fn words(&self, count: u32) -> usize {
        (count as usize).wrapping_mul(3 + usize::from(self.is_wide))
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> Option<Node> {
        let words = self.body.get(self.body.len().wrapping_sub(self.words(id))..)?;
        let &[place, cost, links] = words.first_chunk()?;
        let (parent, next) =
            if self.is_wide { (*words.get(3)?, links) } else { (links >> 16, links & 0xFFFF) };
        Some(Node { place: Tagged(place), cost, parent, next })
    }

    #[inline(always)]
    pub fn set(&mut self, id: u32, node: Node) -> Option<()> {
        let start = self.body.len().wrapping_sub(self.words(id));
        let words = self.body.get_mut(start..)?;
        let links = if self.is_wide {
            *words.get_mut(3)? = node.parent;
            node.next
        } else {
            node.parent << 16 | node.next
        };
        *words.first_chunk_mut()? = [node.place.0, node.cost, links];
        Some(())
    }

    #[inline(always)]
    fn head_of(&self, place: Tagged) -> usize {
        let hash = (place.0 & CELL_BITS).wrapping_mul(0x9E37_79B1);
        if cfg!(target_pointer_width = "64") {
            ((u64::from(hash) * self.heads.len() as u64) >> 32) as usize
        } else {
            (hash as usize >> 16).wrapping_mul(self.heads.len()) >> 16
        }
    }

    /// The node at `cell` among the first `count`, or else a blank one to [`Nodes::insert`].
    #[inline(always)]
    pub fn find(&self, cell: Cell, count: u32) -> Result<(u32, Node), Node> {
        let place = Tagged::new(cell, 0);
        let head = self.head_of(place);
        let mut blank = Node { place, cost: 0, parent: 0, next: 0 };
        let mut id = self.heads.get(head).copied().filter(|&id| id <= count).unwrap_or(0);
        while let Some(node) = self.get(id) {
            if node.place.0 & CELL_BITS == place.0 {
                return Ok((id, node));
            }
            if blank.next == 0 {
                if self.head_of(node.place) != head {
                    break;
                }
                blank.next = id;
            }
            id = node.next;
        }
        Err(blank)
    }

    /// Makes node `id` the first of its chain.
    #[inline(always)]
    pub fn insert(&mut self, id: u32, node: Node) -> Option<()> {
        *self.heads.get_mut(self.head_of(node.place))? = id;
        Some(())
    }
}
