//! Mending a field after a few cells have changed, as Lifelong Planning A* does with no heuristic.
//!
//! A cell is right when its cost is the best that its neighbours or its being a source offer. One
//! that is too dear takes the offer. One that is too cheap forgets its cost and waits for a new one.
//! Either way, only the neighbours that this concerns are queued, and the cheapest goes first.

use super::super::dijkstra::{Dijkstra, Origin, STALE, UNREACHED};
use super::FULL_PACE;
use super::costs::{Costs, block_around};
use super::sources::Record;
use crate::grid::PackedCell;
use crate::search::Fuel;
use crate::{Cell, Direction, Map};

/// Keys must stay this close for the heap to order them.
pub(super) const MOST_KEY: u32 = 1 << 30;

/// The units of a fill that take as long as one step of a repair.
pub(super) const UNITS_PER_STEP: u32 = 6;
const COUNTED_PER_UNIT: usize = 128;

/// What a repair may spend before a new fill is the better choice.
///
/// That is a share of what the fill would take, which is not known: an edit may have cut off most of the map.
/// But the fill would reach every cell that is cheaper than the repair's next, so those are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Allowance {
    spent: u32,
    allowed: u32,
    /// Whether an edit may have cut anything off. If not, all cells that have a cost are counted.
    pub may_cut: bool,
    /// How many entries the count has looked at, and how many it has found.
    looked_at: usize,
    found: u32,
}

impl Allowance {
    /// At first a repair may take about half as long as clearing the table would.
    pub const fn new(area: usize) -> Self {
        let allowed = (area / 64) as u32 + 16 * UNITS_PER_STEP;
        Self { spent: 0, allowed, may_cut: false, looked_at: 0, found: 0 }
    }

    /// Pays for a step, or else counts on, given the `pace` of the last fill. It says whether the step may be taken, and `None` if no more may.
    pub fn pay(
        &mut self,
        table: &[u32],
        next_cost: u32,
        pace: u8,
        fuel: &mut Fuel,
    ) -> Option<bool> {
        let is_allowed = self.spent < self.allowed;
        let units = if is_allowed { UNITS_PER_STEP } else { 1 };
        self.spent = self.spent.saturating_add(units);
        fuel.spend(units);
        if is_allowed {
            return Some(true);
        }
        let bound = if self.may_cut { next_cost } else { STALE };
        let entries = table.iter().skip(self.looked_at).take(COUNTED_PER_UNIT);
        self.found += entries.map(|&cost| u32::from(cost < bound)).sum::<u32>();
        self.looked_at += COUNTED_PER_UNIT;
        if self.looked_at >= table.len() {
            *self = Self {
                allowed: self.found / u32::from(FULL_PACE) * u32::from(pace) / 4 * 3,
                looked_at: 0,
                found: 0,
                ..*self
            };
            return (self.spent < self.allowed).then_some(false);
        }
        Some(false)
    }
}

impl Dijkstra {
    /// Queues `cell` and its neighbours to be looked at under `key`, or gives `None` if there is no room.
    pub fn queue_around(&mut self, queue: &mut [u32], cell: Cell, key: u32) -> Option<()> {
        let map = self.map;
        let mut cells = block_around(cell).filter(|&cell| map.index_of(cell).is_some());
        cells.try_for_each(|cell| self.push(queue, cell, key).ok())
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
    let costs = Costs { search, table, sources, reads_stale: false };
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
    *table.get_mut(search.map.index_of(cell)?)? =
        if offer < old { offer } else { old | search.forgotten };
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
