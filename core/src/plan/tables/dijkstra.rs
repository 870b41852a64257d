//! Dijkstra's algorithm over a whole map, into one column of a table with a row for each cell.

use crate::Error;
use crate::grid::{CostUnit, PackedCell, Stamp, moves};
use crate::storage::heap::Heap;
use crate::{Cell, Diagonal, Direction, Map};

pub(crate) const UNREACHED: u32 = u32::MAX;
/// The entry of a cell that can be reached, but costs this much or more.
pub(crate) const TOO_DEAR: u32 = UNREACHED - 1;
const CLEARED_PER_UNIT: usize = 32;

/// The queue words that always suffice: an entry for each pair of neighbours and for each source.
pub(crate) const fn worst_queue_words(area: usize) -> usize {
    area.saturating_mul(10)
}

/// Why a cell is a source. It is the cell's tag in the queue.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// If walls may be entered, this one may.
    Named,
    /// It lies within the query's distance of a named cell, and is never entered as a wall.
    Nearby,
}

impl Origin {
    pub const fn of(node: PackedCell) -> Self {
        if node.tag() == Self::Named as u32 { Self::Named } else { Self::Nearby }
    }

    pub const fn tag(self, cell: Cell) -> PackedCell {
        PackedCell::new(cell, self as u32)
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Dijkstra {
    pub map: Stamp,
    pub diagonal: Diagonal,
    /// Whether costs are of travel to the sources rather than from them.
    pub is_inward: bool,
    /// The highest cost to record, in [`CostUnit`]s.
    pub limit: u32,
    /// Whether a wall gets the cost of its best step out, in an inward search.
    pub prices_walls: bool,
    /// Whether a named source that is a wall spreads as if it weighed 1.
    pub enters_walls: bool,
    pub unit: CostUnit,
    pub columns: usize,
    pub column: usize,
    cleared: usize,
    pub open: Heap,
}

impl Dijkstra {
    /// All zero bytes.
    pub const NONE: Self =
        Self { limit: 0, columns: 0, ..Self::new(Stamp::NONE, Diagonal::Never, false) };

    pub const fn new(map: Stamp, diagonal: Diagonal, is_inward: bool) -> Self {
        let (limit, open) = (TOO_DEAR, Heap::EMPTY);
        Self {
            map,
            diagonal,
            is_inward,
            limit,
            prices_walls: false,
            enters_walls: false,
            unit: CostUnit::of(diagonal),
            columns: 1,
            column: 0,
            cleared: 0,
            open,
        }
    }

    /// Whether a wall may be a source.
    pub const fn takes_walls(&self) -> bool {
        self.prices_walls || self.enters_walls
    }

    const fn enters(&self, wall: PackedCell) -> bool {
        self.enters_walls && matches!(Origin::of(wall), Origin::Named)
    }

    /// Whether `source` is one even while it is a wall.
    pub const fn takes_wall(&self, source: PackedCell) -> bool {
        self.prices_walls || self.enters(source)
    }

    pub const fn table_words(&self) -> usize {
        self.map.area().saturating_mul(self.columns)
    }

    /// Drops the work so far. The sources must then be queued again.
    pub const fn restart(&mut self) {
        (self.cleared, self.open.len) = (0, 0);
    }

    pub const fn is_done(&self) -> bool {
        self.cleared >= self.map.area() && self.open.len == 0
    }

    #[inline]
    pub fn push(&mut self, queue: &mut [u32], cell: Cell, cost: u32) -> Result<(), Error> {
        self.push_node(queue, PackedCell::new(cell, 0), cost)
    }

    #[inline]
    pub fn push_node(
        &mut self,
        queue: &mut [u32],
        node: PackedCell,
        cost: u32,
    ) -> Result<(), Error> {
        self.open.try_push(queue, &mut 0, [cost, node.0]).ok_or(Error::WorkspaceFull)
    }

    #[inline(never)]
    fn price_walls_around(
        &self,
        map: &(impl Map + ?Sized),
        table: &mut [u32],
        cell: Cell,
        cost: u32,
    ) {
        for &step in Direction::ALL {
            let wall = cell.moved(step.opposite(), 1);
            let price = self.unit.step(step, map.weight(cell));
            let total = cost.saturating_add(price).min(TOO_DEAR);
            if let Some(known) = self.map.index_of(wall).and_then(|index| table.get_mut(index))
                && total <= self.limit
                && map.weight(wall) == 0
                && moves(map, wall, self.diagonal).contains(step)
            {
                *known = total.min(*known);
            }
        }
    }

    /// Clears a unit's worth of the table, or gives `false` if that is done.
    #[inline(always)]
    pub fn clear_some(&mut self, table: &mut [u32]) -> bool {
        let (from, to) = (self.cleared, self.map.area().min(self.cleared + CLEARED_PER_UNIT));
        if from >= to {
            return false;
        }
        let rows = table.get_mut(from * self.columns..to * self.columns).unwrap_or(&mut []);
        match self.columns {
            0 | 1 => rows.fill(UNREACHED),
            columns => (0..to - from).for_each(|row| {
                rows.get_mut(row * columns + self.column)
                    .into_iter()
                    .for_each(|cost| *cost = UNREACHED)
            }),
        }
        self.cleared = to;
        true
    }

    /// Does a unit of work. After an error the table is of no use.
    #[inline]
    pub fn advance(&mut self, map: &(impl Map + ?Sized), words: &mut [u32]) -> Result<(), Error> {
        let (table, queue) =
            words.split_at_mut_checked(self.table_words()).ok_or(Error::WorkspaceFull)?;
        self.advance_in(map, table, queue)
    }

    /// The same, for a table and a queue that lie apart.
    #[inline]
    pub fn advance_in(
        &mut self,
        map: &(impl Map + ?Sized),
        table: &mut [u32],
        queue: &mut [u32],
    ) -> Result<(), Error> {
        let Self { columns, column, map: Stamp { width, .. }, .. } = *self;
        if self.clear_some(table) {
            return Ok(());
        }
        let Some([cost, node]) = self.open.pop(queue) else { return Ok(()) };
        let (cell, unit) = (PackedCell(node).cell(), self.unit);
        match table.get_mut(cell.index(width) * columns + column) {
            Some(known) if cost <= *known => *known = cost,
            _ if self.enters(PackedCell(node)) && map.weight(cell) == 0 => {}
            _ => return Ok(()),
        }
        if self.prices_walls {
            // A path may begin on a blocked goal, but none leads to it.
            if !self.enters(PackedCell(node)) && map.weight(cell) == 0 {
                return Ok(());
            }
            self.price_walls_around(map, table, cell, cost);
        }
        let own = if self.is_inward { map.weight(cell).max(1) } else { 0 };
        for step in moves(map, cell, self.diagonal) {
            let next = cell.moved(step, 1);
            let total = cost
                .saturating_add(
                    unit.step(step, if self.is_inward { own } else { map.weight(next) }),
                )
                .min(TOO_DEAR);
            let Some(known) = table.get_mut(next.index(width) * columns + column) else { continue };
            if total < *known && total <= self.limit {
                *known = total;
                self.push(queue, next, total)?;
            }
        }
        Ok(())
    }
}
