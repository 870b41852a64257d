//! D* Lite's two costs for each cell, and its open list, in one word a cell.
//!
//! `g` is the cost to the goal that a cell's neighbours rely on, and `rhs` the best that they now
//! offer it. The two differ only while the cell is open. So its word holds their one value, or else
//! the place of the heap entry that holds both.

use crate::Cell;
use crate::grid::PackedCell;
use crate::storage::{claim, sift::Sift};

pub(super) const INFINITE: u32 = (1 << 31) - 1;
/// The cost of a cell that leads to a goal, but for this much or more.
pub(super) const TOO_DEAR: u32 = INFINITE - 1;
pub(super) const ENTRY_WORDS: usize = 4;
const OPEN: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Below 2³⁶: the highest four bits are kept beside the cell.
    pub key: u64,
    pub g: u32,
    pub rhs: u32,
    pub cell: Cell,
}

impl Entry {
    /// Whether the cell has become dearer than its neighbours believe.
    pub const fn is_underconsistent(&self) -> bool {
        self.g < self.rhs
    }

    /// Among equal keys, underconsistent cells come first, as correctness needs. The others go
    /// nearest the robot first, so that a plateau of equal keys is crossed and not filled.
    #[inline]
    const fn precedes(&self, other: &Self) -> bool {
        const fn tie_break(entry: &Entry) -> u32 {
            if entry.is_underconsistent() { entry.g } else { !entry.rhs }
        }
        if self.key == other.key {
            tie_break(self) < tie_break(other)
        } else {
            self.key < other.key
        }
    }
}

/// How much of the heap is in use.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Usage {
    pub open: usize,
    /// The most words that the heap and the path have taken together.
    pub peak: usize,
}

pub(super) struct CostsAndHeap<'a> {
    pub cells: &'a mut [u32],
    /// The path from its front, and the heap from its end.
    pub body: &'a mut [u32],
    pub path_words: usize,
    pub usage: &'a mut Usage,
    pub width: u16,
}

impl CostsAndHeap<'_> {
    /// The words that the path may grow in.
    pub fn room_for_path(&mut self) -> &mut [u32] {
        let room = self.body.len().saturating_sub(self.usage.open * ENTRY_WORDS);
        self.body.get_mut(..room).unwrap_or(&mut [])
    }

    /// Notes the words in use. `None` if there are not that many.
    #[inline]
    pub fn claim(&mut self) -> Option<()> {
        claim(self.body, &mut self.usage.peak, self.usage.open * ENTRY_WORDS + self.path_words)
    }

    #[inline]
    pub fn top(&self) -> Option<Entry> {
        self.get(0)
    }

    /// `g` and `rhs` of a cell on the map.
    #[inline]
    pub fn costs(&self, cell: Cell) -> (u32, u32) {
        let word = self.cells.get(cell.index(self.width)).copied().unwrap_or(INFINITE);
        if word & OPEN == 0 {
            return (word, word);
        }
        self.get((word ^ OPEN) as usize).map_or((INFINITE, INFINITE), |entry| (entry.g, entry.rhs))
    }

    /// Stores a cell's costs and opens it if they differ. `None` if the heap has no room.
    pub fn store(&mut self, entry: Entry) -> Option<()> {
        debug_assert!(
            entry.g <= INFINITE && entry.rhs <= INFINITE,
            "a cost leaves the open bit clear"
        );
        let word = self.cells.get_mut(entry.cell.index(self.width))?;
        let place = (*word & OPEN != 0).then_some((*word ^ OPEN) as usize);
        if entry.g != entry.rhs {
            let place = place.unwrap_or(self.usage.open);
            if place == self.usage.open {
                self.usage.open += 1;
                self.claim()?;
            }
            return self.settle(place, entry);
        }
        *word = entry.g;
        let Some(place) = place else { return Some(()) };
        let last = self.get(self.usage.open.wrapping_sub(1))?;
        self.usage.open -= 1;
        if place < self.usage.open { self.settle(place, last) } else { Some(()) }
    }
}

impl Sift for CostsAndHeap<'_> {
    type Entry = Entry;

    /// [`Entry::precedes`] has its own rule for ties.
    const PASSES_EQUALS: bool = false;

    #[inline]
    fn get(&self, place: usize) -> Option<Entry> {
        let entries = self.body.as_rchunks().1;
        let words = entries.get(entries.len().wrapping_add(!place));
        let &[low, g, rhs, cell] = words.filter(|_| place < self.usage.open)?;
        let key = u64::from(PackedCell(cell).tag()) << 32 | u64::from(low);
        Some(Entry { key, g, rhs, cell: PackedCell(cell).cell() })
    }

    #[inline]
    fn put(&mut self, place: usize, Entry { key, g, rhs, cell }: Entry) -> Option<()> {
        let entries = self.body.as_rchunks_mut().1;
        let node = PackedCell::new(cell, (key >> 32) as u32);
        *entries.get_mut(entries.len().wrapping_add(!place))? = [key as u32, g, rhs, node.0];
        *self.cells.get_mut(cell.index(self.width))? = OPEN | place as u32;
        Some(())
    }

    #[inline]
    fn precedes(&self, a: &Entry, b: &Entry) -> bool {
        a.precedes(b)
    }
}
