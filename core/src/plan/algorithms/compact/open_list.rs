//! A binary heap that holds each open cell once, and finds it with no table.
//!
//! An open cell's mark has room for two bits of its place in the heap, so a look for it reads every
//! fourth entry. An entry is the low half of a key and a cell tagged with the mark that it will be
//! closed with. If the list is wide, the high half follows.

use crate::Cell;
use crate::grid::PackedCell;
use crate::plan::engine::marks::{Marks, START};
use crate::storage::{claim, heap::precedes, read, sift::Sift, write};

/// The marks from 1 to this are those of open cells.
const HINTS: usize = 4;

/// The entries that one look may read, so that an expansion keeps close to its budget.
const MOST_LOOKS: usize = 256;

pub(super) enum Look {
    /// With the cell's place, if it is open.
    Ended(Option<usize>),
    Unfinished,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    low: u32,
    high: u32,
    node: PackedCell,
}

pub(super) struct OpenList<'a> {
    pub marks: Marks<'a>,
    pub body: &'a mut [u32],
    pub len: &'a mut usize,
    pub is_wide: bool,
}

impl Sift for OpenList<'_> {
    type Entry = Entry;

    #[inline]
    fn get(&self, place: usize) -> Option<Entry> {
        let [low, node] = read(self.body, self.position(place)).filter(|_| place < *self.len)?;
        let high = if self.is_wide { *self.body.get(self.position(place) + 2)? } else { 0 };
        Some(Entry { low, high, node: PackedCell(node) })
    }

    #[inline]
    fn put(&mut self, place: usize, Entry { low, high, node }: Entry) -> Option<()> {
        write(self.body, self.position(place), [low, node.0])?;
        if self.is_wide {
            write(self.body, self.position(place) + 2, [high])?;
        }
        self.marks.set(self.marks.index(node.cell()), 1 + (place % HINTS) as u32);
        Some(())
    }

    #[inline]
    fn precedes(&self, a: &Entry, b: &Entry) -> bool {
        if self.is_wide { (a.high, a.low) < (b.high, b.low) } else { precedes(a.low, b.low) }
    }
}

impl OpenList<'_> {
    #[inline]
    fn position(&self, place: usize) -> usize {
        2 * place + if self.is_wide { place } else { 0 }
    }

    #[inline]
    pub fn is_closed(&self, cell: Cell) -> bool {
        self.marks.get(self.marks.index(cell)) >= START
    }

    #[inline]
    pub fn is_reached(&self, cell: Cell) -> bool {
        self.marks.get(self.marks.index(cell)) != 0
    }

    /// Looks for `cell`, which is not closed, in at most [`MOST_LOOKS`] entries. `looks` counts
    /// those that have been read, by earlier calls too.
    #[inline]
    pub fn find(&self, cell: Cell, looks: &mut usize) -> Look {
        let Some(hint) = (self.marks.get(self.marks.index(cell)) as usize).checked_sub(1) else {
            return Look::Ended(None);
        };
        let wanted = PackedCell::new(cell, 0).0;
        let mut place = hint + *looks * HINTS;
        let end = (*self.len).min(place + MOST_LOOKS * HINTS);
        while let Some(&node) = self.body.get(self.position(place) + 1).filter(|_| place < end)
            && PackedCell(node).untagged() != wanted
        {
            place += HINTS;
        }
        *looks = place / HINTS;
        if place < end {
            Look::Ended(Some(place))
        } else if place < *self.len {
            Look::Unfinished
        } else {
            Look::Ended(None)
        }
    }

    /// Opens `node`, or lowers its key if it is at `place`. Says whether it did, or gives `None` if
    /// there is no room.
    #[inline]
    pub fn offer(
        &mut self,
        place: Option<usize>,
        key: u64,
        node: PackedCell,
        peak: &mut usize,
    ) -> Option<bool> {
        let entry = Entry { low: key as u32, high: (key >> 32) as u32, node };
        let hole = place.unwrap_or(*self.len);
        match self.get(hole) {
            Some(known) if !self.precedes(&entry, &known) => return Some(false),
            Some(_) => {}
            None => {
                claim(self.body, peak, self.position(hole + 1))?;
                *self.len += 1;
            }
        }
        self.rise(hole, entry).map(|()| true)
    }

    /// Closes a cell with the least key, and gives that key whole. `last_key` is one near it.
    #[inline]
    pub fn close_best(&mut self, last_key: u64) -> Option<(u64, Cell)> {
        let best = self.get(0)?;
        let last = self.get(self.len.wrapping_sub(1))?;
        *self.len -= 1;
        self.sink(0, last)?;
        self.marks.set(self.marks.index(best.node.cell()), best.node.tag());
        let key = match self.is_wide {
            true => u64::from(best.high) << 32 | u64::from(best.low),
            false => last_key
                .saturating_add_signed((best.low.wrapping_sub(last_key as u32) as i32).into()),
        };
        Some((key, best.node.cell()))
    }
}
