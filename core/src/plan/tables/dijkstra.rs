//! Dijkstra's algorithm over a whole map, into one column of a table with a row for each cell.

use crate::Error;
use crate::grid::{CostUnit, PackedCell, Stamp, leads_into, moves};
use crate::search::{BestFirst, Closed, Fuel};
use crate::storage::heap::Heap;
use crate::{Cell, Diagonal, Direction, Map};
use core::ops::ControlFlow;

pub(crate) const UNREACHED: u32 = u32::MAX;
/// The entry of a cell that can be reached, but costs this much or more.
pub(crate) const TOO_DEAR: u32 = UNREACHED - 1;
/// The bit that sets an old cost aside, in a table whose true costs are all far below it.
pub(crate) const STALE: u32 = 1 << 31;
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
    /// What forgetting a cost adds to its entry: [`UNREACHED`], or [`STALE`] to keep it readable. Either
    /// way the entry is then at least this.
    pub forgotten: u32,
    /// About the cost of the last cell that was expanded.
    pub highest: u32,
    cleared: usize,
    pub open: Heap,
}

impl Dijkstra {
    /// All zero bytes.
    pub const NONE: Self = Self {
        limit: 0,
        columns: 0,
        forgotten: 0,
        ..Self::new(Stamp::NONE, Diagonal::Never, false)
    };

    pub const fn new(map: Stamp, diagonal: Diagonal, is_inward: bool) -> Self {
        let limit = TOO_DEAR;
        let open = Heap::EMPTY;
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
            forgotten: UNREACHED,
            highest: 0,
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
        self.cleared = 0;
        self.highest = 0;
        self.open.len = 0;
    }

    /// Takes the table as full, after another method has filled it.
    // Desktop only.
    pub const fn mark_done(&mut self) {
        self.cleared = self.map.area();
        self.open.len = 0;
    }

    pub const fn is_cleared(&self) -> bool {
        self.cleared >= self.map.area()
    }

    pub const fn is_done(&self) -> bool {
        self.is_cleared() && self.open.len == 0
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
            let price = self.unit.step(step, map.weight(cell).max(1));
            let total = cost.saturating_add(price).min(TOO_DEAR);
            if let Some(known) = self.map.index_of(wall).and_then(|index| table.get_mut(index))
                && total <= self.limit
                && map.weight(wall) == 0
                && leads_into(map, wall, step, self.diagonal)
            {
                *known = total.min(*known);
            }
        }
    }

    /// Clears a unit's worth of the table, or gives `false` if that is done.
    #[inline]
    pub fn clear_some(&mut self, table: &mut [u32]) -> bool {
        let (from, to) = (self.cleared, self.map.area().min(self.cleared + CLEARED_PER_UNIT));
        if from >= to {
            return false;
        }
        let rows = table.get_mut(from * self.columns..to * self.columns).unwrap_or(&mut []);
        match self.columns {
            0 | 1 if self.forgotten == STALE => rows.iter_mut().for_each(|cost| *cost |= STALE),
            0 | 1 => rows.fill(UNREACHED),
            columns => {
                for row in 0..to - from {
                    if let Some(cost) = rows.get_mut(row * columns + self.column) {
                        *cost = UNREACHED;
                    }
                }
            }
        }
        self.cleared = to;
        true
    }

    /// Works while there is `fuel`. After an error the table is of no use.
    #[inline]
    pub fn advance(
        &mut self,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<(), Error> {
        let (table, queue) =
            words.split_at_mut_checked(self.table_words()).ok_or(Error::WorkspaceFull)?;
        self.advance_in(map, table, queue, fuel)
    }

    /// The same, for a table and a queue that lie apart.
    pub fn advance_in(
        &mut self,
        map: &(impl Map + ?Sized),
        table: &mut [u32],
        queue: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<(), Error> {
        while fuel.is_left() && self.clear_some(table) {
            fuel.spend(1);
        }
        Spread { search: self, map, table, queue, fuel }.run().map(drop)
    }
}

/// What one slice of the search works with.
struct Spread<'a, M: ?Sized> {
    search: &'a mut Dijkstra,
    map: &'a M,
    table: &'a mut [u32],
    queue: &'a mut [u32],
    fuel: &'a mut Fuel,
}

impl<M: Map + ?Sized> Spread<'_, M> {
    #[inline]
    fn place_of(&self, cell: Cell) -> usize {
        cell.index(self.search.map.width) * self.search.columns + self.search.column
    }
}

impl<M: Map + ?Sized> BestFirst for Spread<'_, M> {
    type Entry = [u32; 2];
    /// A cell and its cost.
    type Node = (Cell, u32);
    type Error = Error;

    fn fuel(&mut self) -> &mut Fuel {
        self.fuel
    }

    #[inline]
    fn pop(&mut self) -> Option<Self::Entry> {
        self.search.open.pop(self.queue)
    }

    #[inline]
    fn close(&mut self, [cost, node]: Self::Entry) -> Result<Closed<Self::Node>, Error> {
        let node = PackedCell(node);
        let cell = node.cell();
        let is_wall = self.search.takes_walls() && self.map.weight(cell) == 0;
        let is_entered = is_wall && self.search.enters(node);
        match self.table.get_mut(self.place_of(cell)) {
            Some(known) if cost <= *known => *known = cost,
            // A wall's entry may hold the lower cost of stepping out of it.
            _ if is_entered => {}
            _ => return Ok(Closed::Dropped),
        }
        // A path may begin on any blocked goal, but leads only to one that may be entered.
        Ok(if is_wall && !is_entered { Closed::Dropped } else { Closed::Node((cell, cost)) })
    }

    #[inline]
    fn expand(&mut self, (cell, cost): Self::Node) -> Result<ControlFlow<()>, Error> {
        debug_assert!(self.search.is_cleared());
        self.search.highest = cost;
        let Dijkstra { diagonal, is_inward, unit, limit, prices_walls, .. } = *self.search;
        if prices_walls {
            self.search.price_walls_around(self.map, self.table, cell, cost);
        }
        let own = if is_inward { self.map.weight(cell).max(1) } else { 0 };
        for step in moves(self.map, cell, diagonal) {
            let next = cell.moved(step, 1);
            let weight = if is_inward { own } else { self.map.weight(next) };
            let total = cost.saturating_add(unit.step(step, weight)).min(TOO_DEAR);
            let Some(known) = self.table.get_mut(self.place_of(next)) else { continue };
            if total < *known && total <= limit {
                *known = total;
                self.search.push(self.queue, next, total)?;
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
