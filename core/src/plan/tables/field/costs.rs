//! Reading the entries of a field's table.

use super::super::dijkstra::{Dijkstra, Origin, STALE, TOO_DEAR, UNREACHED};
use super::sources::Record;
use crate::grid::{Moves, leads_into, moves, weight_at};
use crate::{Cell, Direction, Map};

/// A cell and its eight neighbours, which may be off the map.
pub(super) fn block_around(cell: Cell) -> impl Iterator<Item = Cell> {
    Direction::ALL.iter().map(move |&step| cell.moved(step, 1)).chain([cell])
}

/// A field's costs, and what is needed to read them.
#[derive(Clone, Copy)]
pub(super) struct Costs<'a> {
    pub search: &'a Dijkstra,
    pub table: &'a [u32],
    pub sources: Record<'a>,
    /// Whether costs that have been set aside are read too.
    pub reads_stale: bool,
}

impl Costs<'_> {
    #[inline]
    pub fn at(&self, cell: Cell) -> u32 {
        let entry = self.search.map.index_of(cell).and_then(|index| self.table.get(index));
        match entry {
            Some(&cost) if cost < self.search.forgotten => cost,
            Some(&cost) if cost < TOO_DEAR && self.reads_stale => cost & !STALE,
            _ => UNREACHED,
        }
    }

    /// The least that `cell` costs as a source, if it is one.
    pub fn own_cost(&self, cell: Cell) -> Option<u32> {
        let origins = [Origin::Named, Origin::Nearby].into_iter();
        origins.filter_map(|origin| self.sources.cost_at(cell, origin)).min()
    }

    /// The lowest cost that an edit of `cell` may bear on, unless no work so far has come near it.
    pub fn lowest_around(&self, cell: Cell) -> Option<u32> {
        let known = block_around(cell).filter(|_| self.search.is_cleared()).map(|it| self.at(it));
        known.chain(self.own_cost(cell)).min().filter(|&cost| cost != UNREACHED)
    }

    /// Each step from `cell` towards the sources, with the cost where it leads and the cost that it
    /// would give `cell`.
    pub fn offers(
        self,
        map: &(impl Map + ?Sized),
        cell: Cell,
    ) -> impl Iterator<Item = (Direction, u32, u32)> {
        let &Dijkstra { diagonal, is_inward, unit, enters_walls, .. } = self.search;
        let own = map.weight(cell);
        // A path from the sources may leave a wall, but none enters one.
        let steps = if is_inward || own != 0 { moves(map, cell, diagonal) } else { Moves(0) };
        let to_free = steps.map(move |step| (step, self.at(cell.moved(step, 1))));
        let may_enter = if enters_walls && (is_inward || own != 0) { Direction::ALL } else { &[] };
        let to_walls = may_enter.iter().filter_map(move |&step| {
            let wall = Some(cell.moved(step, 1))
                .filter(|&next| self.at(next) != UNREACHED && map.weight(next) == 0)?;
            let cost = self
                .sources
                .cost_at(wall, Origin::Named)
                .filter(|&cost| cost <= self.search.limit)?;
            leads_into(map, cell, step, diagonal).then_some((step, cost))
        });
        to_free.chain(to_walls).filter(|&(_, there)| there != UNREACHED).map(
            move |(step, there)| {
                let weight =
                    if is_inward { weight_at(map, cell.moved(step, 1)).max(1) } else { own };
                (step, there, there.saturating_add(unit.step(step, weight)).min(TOO_DEAR))
            },
        )
    }

    pub fn best_offer(self, map: &(impl Map + ?Sized), cell: Cell) -> u32 {
        let is_reached = self.search.prices_walls || map.weight(cell) != 0;
        if !is_reached && !self.search.enters_walls {
            return UNREACHED;
        }
        let mut best = self.sources.cost_at(cell, Origin::Named).unwrap_or(UNREACHED);
        if is_reached {
            if self.search.enters_walls {
                best = best.min(self.sources.cost_at(cell, Origin::Nearby).unwrap_or(UNREACHED));
            }
            best = self.offers(map, cell).fold(best, |best, (.., total)| best.min(total));
        }
        if best <= self.search.limit { best } else { UNREACHED }
    }
}
