//! Tables of a cost for each cell.

use super::guide::{GoalTable, Guide, sealed};
use crate::grid::{CostUnit, Moves, Stamp, is_free, weight_at};
use crate::plan::{FieldSearch, UNREACHED};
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
        fuel: &mut Fuel,
    ) -> bool {
        // Only edits between slices could overfill the queue, and they make the table stale anyway.
        search.advance_in(map, table, scratch, fuel).is_err() || search.is_done()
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

    fn reaches(table: GoalTable, _: &(impl Map + ?Sized), cell: Cell) -> bool {
        cost(table, cell) != UNREACHED
    }
}
