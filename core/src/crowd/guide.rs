//! What tells an agent which way its goal lies.

use crate::search::Fuel;
use crate::{Cell, Diagonal, Map};

/// What a crowd keeps for each goal: [`Bits`](super::Bits) or [`Fields`](super::Fields).
pub trait Guide: sealed::Guide + Copy + 'static {}

/// One goal's table.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct GoalTable<'a> {
    pub words: &'a [u32],
    pub width: u16,
    pub goal: Cell,
}

/// Calls its argument with each cell that a table is to lead round, once.
pub type Obstacles<'a> = &'a dyn Fn(&mut dyn FnMut(Cell));

/// How the mending of a table stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mending {
    Pending,
    Done,
    /// The table has to be filled again.
    Failed,
}

/// What a table knows of a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    Reached,
    CutOff,
    /// Its cost is too large for the table.
    TooFar,
}

pub(super) mod sealed {
    use super::{Cell, Diagonal, Fuel, GoalTable, Map, Mending, Obstacles, Reach};

    pub trait Guide {
        const IS_FIELD: bool;
        /// Filling or mending a table in slices. `NONE` is all zero bytes.
        type Fill: Copy;
        const NONE: Self::Fill;

        fn begin(
            map: &(impl Map + ?Sized),
            goal: Cell,
            rule: Diagonal,
            scratch: &mut [u32],
        ) -> Self::Fill;

        /// Works while there is `fuel`, and says whether the table is full.
        fn fill(
            fill: &mut Self::Fill,
            map: &(impl Map + ?Sized),
            table: &mut [u32],
            scratch: &mut [u32],
            obstacles: Obstacles,
            fuel: &mut Fuel,
        ) -> bool;

        /// Begins to mend the table of a goal, for a cell that has a new weight.
        fn begin_mending(
            fill: &mut Self::Fill,
            map: &impl Map,
            goal: (Cell, Diagonal),
            edit: (Cell, u16),
            scratch: &mut [u32],
        ) -> Mending;

        /// Does a unit of that work.
        fn mend(
            fill: &mut Self::Fill,
            map: &impl Map,
            goal: Cell,
            table: &mut [u32],
            scratch: &mut [u32],
        ) -> Mending;

        /// Those of the `ways` from `cell` that lead nearer.
        fn downhill(table: GoalTable, cell: Cell, ways: u32) -> u32;

        /// How much farther from the goal `to` is than its neighbour `from`.
        fn rise(table: GoalTable, from: Cell, to: Cell) -> i32;

        /// Those of `ways` through which the goal costs least. They all lead nearer, or none does.
        fn cheapest(
            table: GoalTable,
            map: &(impl Map + ?Sized),
            cell: Cell,
            rule: Diagonal,
            ways: u32,
        ) -> u32;

        fn reach(table: GoalTable, map: &(impl Map + ?Sized), cell: Cell) -> Reach;
    }
}
