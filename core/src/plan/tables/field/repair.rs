//! Mending a field after a few cells have changed, as Lifelong Planning A* does with no heuristic.
//!
//! A cell is right when its cost is the best that its neighbours or its being a source offer. One
//! that is too dear takes the offer. One that is too cheap forgets its cost and waits for a new one.
//! Either way, only the neighbours that this concerns are queued, and the cheapest goes first.

use super::super::dijkstra::{Dijkstra, Origin, TOO_DEAR, UNREACHED};
use super::sources::Record;
use crate::grid::{Moves, PackedCell, leads_into, moves, weight_at};
use crate::{Cell, Direction, Map};

/// Keys must stay this close for the heap to order them.
pub(super) const MOST_KEY: u32 = 1 << 30;

/// A field's costs, and what is needed to read them.
#[derive(Clone, Copy)]
pub(super) struct Costs<'a> {
    pub search: &'a Dijkstra,
    pub table: &'a [u32],
    pub sources: Record<'a>,
}

impl Costs<'_> {
    #[inline]
    pub fn at(&self, cell: Cell) -> u32 {
        let entry = self.search.map.index_of(cell).and_then(|index| self.table.get(index));
        entry.copied().unwrap_or(UNREACHED)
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

    fn best_offer(self, map: &(impl Map + ?Sized), cell: Cell) -> u32 {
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

impl Dijkstra {
    /// Queues `cell` and its neighbours to be looked at, or gives `None` if there is no room.
    pub fn queue_around(&mut self, queue: &mut [u32], cell: Cell) -> Option<()> {
        let map = self.map;
        let around = Direction::ALL.iter().map(|&step| cell.moved(step, 1));
        let mut cells = around.chain([cell]).filter(|&cell| map.index_of(cell).is_some());
        cells.try_for_each(|cell| self.push(queue, cell, 0).ok())
    }

    /// Does a unit of the repair of a table whose one source is `goal`. `None` means that it has to be
    /// filled afresh.
    pub fn repair_towards(
        &mut self,
        goal: Cell,
        map: &impl Map,
        table: &mut [u32],
        queue: &mut [u32],
    ) -> Option<()> {
        advance(self, map, table, queue, Record(&[Origin::Named.tag(goal).0, 0]))
    }
}

/// Does a unit of work. `None` means that the field has to be filled afresh.
#[inline(never)]
pub(super) fn advance(
    search: &mut Dijkstra,
    map: &(impl Map + ?Sized),
    table: &mut [u32],
    queue: &mut [u32],
    sources: Record,
) -> Option<()> {
    let [key, node] = search.open.pop(queue)?;
    let cell = PackedCell(node).cell();
    let costs = Costs { search, table, sources };
    let old = costs.at(cell);
    let offer = costs.best_offer(map, cell);
    let due = old.min(offer);
    if [old, offer].iter().any(|cost| (MOST_KEY..UNREACHED).contains(cost)) {
        return None;
    }
    if old == offer {
        return Some(());
    }
    if due > key {
        return search.push(queue, cell, due).ok();
    }
    *table.get_mut(search.map.index_of(cell)?)? = if offer < old { offer } else { UNREACHED };
    if offer > old && offer != UNREACHED {
        search.push(queue, cell, offer).ok()?;
    }
    for &step in Direction::ALL {
        let next = cell.moved(step, 1);
        let Some(&known) = search.map.index_of(next).and_then(|index| table.get(index)) else {
            continue;
        };
        let weight = map.weight(if search.is_inward { cell } else { next }).max(1);
        let through = due.saturating_add(search.unit.step(step, weight));
        let is_concerned = if offer < old { through < known } else { through == known };
        if is_concerned {
            search.push(queue, next, through).ok()?;
        }
    }
    Some(())
}
