//! D* Lite's two costs for each cell, and its queue, in one word a cell.
//!
//! ```text
//! | a word a cell | heap → | path → |
//! ```
//!
//! The two costs differ only while a cell is queued. So its word holds their one value, or else
//! the place of the heap entry that holds both.

use crate::Cell;
use crate::plan::job::Tagged;

pub(super) const INFINITE: u32 = (1 << 31) - 1;
pub(super) const ENTRY_WORDS: usize = 4;
const QUEUED: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub key: u32,
    /// The cost to the goal that neighbours rely on; `g` in the literature.
    pub settled: u32,
    /// The best that the neighbours now offer; `rhs` in the literature.
    pub offered: u32,
    pub cell: Cell,
}

impl Entry {
    /// Whether the cell has become dearer than its neighbours believe.
    pub const fn has_risen(&self) -> bool {
        self.settled < self.offered
    }

    /// Among equal keys, cells that have risen come first, as correctness needs. The others go
    /// nearest the robot first, so that a plateau of equal keys is crossed and not filled.
    const fn rank(&self) -> (u32, u32) {
        (self.key, if self.has_risen() { self.settled } else { !self.offered })
    }
}

pub(super) struct Table<'a> {
    pub cells: &'a mut [u32],
    pub body: &'a mut [u32],
    pub len: &'a mut usize,
    pub width: u16,
}

impl Table<'_> {
    #[inline]
    fn entry(&self, place: usize) -> Option<Entry> {
        let &[key, settled, offered, cell] =
            self.body.as_chunks().0.get(place).filter(|_| place < *self.len)?;
        Some(Entry { key, settled, offered, cell: Tagged(cell).cell() })
    }

    #[inline]
    pub fn top(&self) -> Option<Entry> {
        self.entry(0)
    }

    /// The settled and the offered cost of a cell on the map.
    #[inline]
    pub fn costs(&self, cell: Cell) -> (u32, u32) {
        let word = self.cells.get(cell.index(self.width)).copied().unwrap_or(INFINITE);
        self.entry((word ^ QUEUED) as usize)
            .map_or((word, word), |entry| (entry.settled, entry.offered))
    }

    /// Stores a cell's costs and queues it if they differ. `None` if the heap has no room.
    pub fn store(&mut self, entry: Entry) -> Option<()> {
        let word = self.cells.get_mut(entry.cell.index(self.width))?;
        let place = (*word & QUEUED != 0).then_some((*word ^ QUEUED) as usize);
        if entry.settled != entry.offered {
            let place = place.unwrap_or(*self.len);
            *self.len = (*self.len).max(place + 1);
            return self.sift(place, entry);
        }
        *word = entry.settled;
        let Some(place) = place else { return Some(()) };
        let last = self.entry(self.len.wrapping_sub(1))?;
        *self.len -= 1;
        if place < *self.len { self.sift(place, last) } else { Some(()) }
    }

    fn sift(&mut self, mut hole: usize, entry: Entry) -> Option<()> {
        while hole > 0
            && let Some(parent) =
                self.entry((hole - 1) / 2).filter(|parent| entry.rank() < parent.rank())
        {
            self.put(hole, parent)?;
            hole = (hole - 1) / 2;
        }
        while let Some(left) = self.entry(2 * hole + 1) {
            let right = self.entry(2 * hole + 2).filter(|right| right.rank() < left.rank());
            let child = right.unwrap_or(left);
            if entry.rank() <= child.rank() {
                break;
            }
            self.put(hole, child)?;
            hole = 2 * hole + 1 + usize::from(right.is_some());
        }
        self.put(hole, entry)
    }

    #[inline]
    fn put(&mut self, place: usize, entry: Entry) -> Option<()> {
        let words = [entry.key, entry.settled, entry.offered, Tagged::new(entry.cell, 0).0];
        *self.body.as_chunks_mut().0.get_mut(place)? = words;
        *self.cells.get_mut(entry.cell.index(self.width))? = QUEUED | place as u32;
        Some(())
    }
}
