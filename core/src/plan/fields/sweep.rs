//! Dijkstra's algorithm over a whole map, into one column of a table with a row for each cell.

use crate::grid::{CostUnit, Stamp, moves};
use crate::plan::Error;
use crate::plan::job::Tagged;
use crate::storage::heap::Heap;
use crate::{Cell, Diagonal, Map};

pub(super) const UNREACHED: u32 = u32::MAX;
const CLEARED_PER_UNIT: usize = 16;

/// The queue words that always suffice: an entry for each pair of neighbours and for each source.
pub(super) const fn worst_queue_words(area: usize) -> usize {
    area.saturating_mul(10)
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Sweep {
    pub map: Stamp,
    pub diagonal: Diagonal,
    /// Whether costs are of travel to the sources rather than from them.
    pub is_inward: bool,
    /// The highest cost to record, in [`CostUnit`]s.
    pub limit: u32,
    pub met_limit: bool,
    pub columns: usize,
    pub column: usize,
    cleared: usize,
    heap: Heap,
}

impl Sweep {
    pub const fn new(map: Stamp, diagonal: Diagonal, is_inward: bool) -> Self {
        let (limit, heap) = (UNREACHED - 1, Heap::EMPTY);
        Self {
            map,
            diagonal,
            is_inward,
            limit,
            met_limit: false,
            columns: 1,
            column: 0,
            cleared: 0,
            heap,
        }
    }

    pub const fn table_words(&self) -> usize {
        self.map.area().saturating_mul(self.columns)
    }

    pub const fn is_done(&self) -> bool {
        self.cleared >= self.map.area() && self.heap.len == 0
    }

    pub fn add_source(&mut self, words: &mut [u32], cell: Cell) -> Result<(), Error> {
        self.push(words.get_mut(self.table_words()..).ok_or(Error::WorkspaceFull)?, cell, 0)
    }

    fn push(&mut self, queue: &mut [u32], cell: Cell, cost: u32) -> Result<(), Error> {
        if 2 * self.heap.len + 2 > queue.len() {
            return Err(Error::WorkspaceFull);
        }
        self.heap.push(queue, [cost, Tagged::new(cell, 0).0]);
        Ok(())
    }

    /// Does a unit of work. After an error the table is of no use.
    #[inline]
    pub fn advance(&mut self, map: &(impl Map + ?Sized), words: &mut [u32]) -> Result<(), Error> {
        let (table, queue) =
            words.split_at_mut_checked(self.table_words()).ok_or(Error::WorkspaceFull)?;
        let Self { columns, column, map: Stamp { width, .. }, .. } = *self;
        if self.cleared < self.map.area() {
            for row in self.cleared..self.cleared + CLEARED_PER_UNIT {
                table
                    .get_mut(row * columns + column)
                    .into_iter()
                    .for_each(|cost| *cost = UNREACHED);
            }
            self.cleared += CLEARED_PER_UNIT;
            return Ok(());
        }
        let Some([cost, node]) = self.heap.pop(queue) else { return Ok(()) };
        let (cell, unit) = (Tagged(node).cell(), CostUnit::of(self.diagonal));
        match table.get_mut(cell.index(width) * columns + column) {
            Some(known) if cost <= *known => *known = cost,
            _ => return Ok(()),
        }
        for step in moves(map, cell, self.diagonal) {
            let next = cell.moved(step, 1);
            let total = cost.saturating_add(
                unit.step(step, map.weight(if self.is_inward { cell } else { next })),
            );
            let Some(known) = table.get_mut(next.index(width) * columns + column) else { continue };
            if total > self.limit {
                self.met_limit |= *known == UNREACHED;
            } else if total < *known {
                *known = total;
                self.push(queue, next, total)?;
            }
        }
        Ok(())
    }
}
