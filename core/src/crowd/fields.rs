//! Tables of a cost for each cell.

use super::guide::{GoalTable, Guide, Mending, Obstacles, Reach, sealed};
use crate::grid::{CostUnit, Moves, Stamp, is_free, weight_at};
use crate::plan::{FieldSearch, TOO_DEAR, UNREACHED};
use crate::search::Fuel;
use crate::{Cell, Diagonal, Direction, Map};

/// The costs of a [`Field`](crate::plan::Field) for each goal, a word a cell. It serves any map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Fields {}

impl Guide for Fields {}

#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct CostFill(FieldSearch);

#[inline]
fn cost(GoalTable { words, width, .. }: GoalTable, cell: Cell) -> u32 {
    words.get(cell.index(width)).copied().unwrap_or(UNREACHED)
}

impl sealed::Guide for Fields {
    const IS_FIELD: bool = true;
    type Fill = CostFill;
    const NONE: CostFill = CostFill(FieldSearch::NONE);

    fn begin(
        map: &(impl Map + ?Sized),
        goal: Cell,
        rule: Diagonal,
        scratch: &mut [u32],
    ) -> CostFill {
        let mut search = FieldSearch::new(Stamp::of(map).unwrap_or(Stamp::NONE), rule, true);
        if is_free(map, goal) {
            // The scratch has room for the worst queue.
            _ = search.push(scratch, goal, 0);
        }
        CostFill(search)
    }

    #[inline(never)]
    fn fill(
        CostFill(search): &mut CostFill,
        map: &(impl Map + ?Sized),
        table: &mut [u32],
        scratch: &mut [u32],
        obstacles: Obstacles,
        fuel: &mut Fuel,
    ) -> bool {
        let width = map.width();
        let mark_obstacles = |table: &mut [u32], cost| {
            obstacles(&mut |cell| {
                if let Some(entry) = table.get_mut(cell.index(width)) {
                    *entry = cost;
                }
            });
        };
        while fuel.is_left() && search.clear_some(table) {
            fuel.spend(1);
            // Nothing improves on a cost of 0, so the search never enters such a cell.
            if search.is_cleared() {
                mark_obstacles(table, 0);
            }
        }
        // Only edits between slices could overfill the queue, and they make the table stale anyway.
        let is_full = search.advance_in(map, table, scratch, fuel).is_err() || search.is_done();
        if is_full {
            mark_obstacles(table, UNREACHED);
        }
        is_full
    }

    fn begin_mending(
        CostFill(search): &mut CostFill,
        map: &impl Map,
        (_, rule): (Cell, Diagonal),
        (cell, _): (Cell, u16),
        scratch: &mut [u32],
    ) -> Mending {
        *search = FieldSearch::new(Stamp::of(map).unwrap_or(Stamp::NONE), rule, true);
        search.queue_around(scratch, cell, 0).map_or(Mending::Failed, |()| Mending::Pending)
    }

    fn mend(
        CostFill(search): &mut CostFill,
        map: &impl Map,
        goal: Cell,
        table: &mut [u32],
        scratch: &mut [u32],
    ) -> Mending {
        match search.repair_towards(goal, map, table, scratch) {
            None => Mending::Failed,
            Some(()) if search.open.len == 0 => Mending::Done,
            Some(()) => Mending::Pending,
        }
    }

    #[inline]
    fn downhill(table: GoalTable, cell: Cell, ways: u32) -> u32 {
        let here = cost(table, cell);
        Moves(ways as u8).fold(0, |down, way| {
            down | u32::from(cost(table, cell.moved(way, 1)) < here) << way as u8
        })
    }

    #[inline]
    fn rise(table: GoalTable, from: Cell, to: Cell) -> i32 {
        cost(table, to).wrapping_sub(cost(table, from)) as i32
    }

    fn cheapest(
        table: GoalTable,
        map: &(impl Map + ?Sized),
        cell: Cell,
        rule: Diagonal,
        ways: u32,
    ) -> u32 {
        let total = |way: Direction| {
            let next = cell.moved(way, 1);
            cost(table, next).saturating_add(CostUnit::of(rule).step(way, weight_at(map, next)))
        };
        let least = Moves(ways as u8).map(total).min();
        Moves(ways as u8)
            .fold(0, |best, way| best | u32::from(Some(total(way)) == least) << way as u8)
    }

    fn reach(table: GoalTable, _: &(impl Map + ?Sized), cell: Cell) -> Reach {
        match cost(table, cell) {
            UNREACHED => Reach::CutOff,
            TOO_DEAR => Reach::TooFar,
            _ => Reach::Reached,
        }
    }
}
