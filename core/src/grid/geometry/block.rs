//! The 3×3 cells around one, read at once so that they share their range checks.

use crate::grid::{Cell, Direction, clockwise};
use core::hint::select_unpredictable;

/// The weights of the nine cells. Each row is one number, so that all stay in registers.
#[derive(Clone, Copy, Debug)]
pub struct Block([u64; 3]);

/// The nine entries of a table around one, row by row.
#[derive(Clone, Copy)]
pub(crate) struct Around<'a, T>([&'a [T; 3]; 3]);

/// The row and the column of the neighbour in a direction.
#[inline]
const fn place(way: Direction) -> (usize, usize) {
    (0x0122_2100 >> (4 * way as u32) & 3, 0x0001_2221 >> (4 * way as u32) & 3)
}

impl<'a, T: Copy> Around<'a, T> {
    /// Those around `index` in a table with rows of this `length`. At the side of a row it takes in
    /// entries of other rows.
    #[inline(always)]
    pub fn new(table: &'a [T], index: usize, length: usize) -> Option<Self> {
        // The mask loses nothing, and shows that the sums cannot wrap, so one range check serves.
        let length = length & 0xFFFF;
        let rows = table.get(index.wrapping_sub(length + 1)..)?.get(..2 * length + 3)?;
        let row = |start: usize| rows.get(start..)?.first_chunk();
        Some(Self([row(0)?, row(length)?, row(2 * length)?]))
    }

    #[inline(always)]
    pub fn towards(self, way: Direction) -> T {
        let (row, column) = place(way);
        self.at(row, column)
    }

    #[inline]
    fn at(self, row: usize, column: usize) -> T {
        self.0.get(row).and_then(|row| row.get(column)).copied().unwrap_or(self.0[1][1])
    }

    #[inline(always)]
    pub fn weights(self, weight: impl Fn(T) -> u16) -> Block {
        Block::from_fn(
            #[inline(always)]
            |column, row| weight(self.at(row, column)),
        )
    }
}

/// The set of directions for which `test` holds, found with no branch.
#[inline(always)]
pub(crate) fn ways_where(test: impl Fn(Direction) -> bool) -> u32 {
    macro_rules! set {
        ($($way:literal)+) => { $(u32::from(test(Direction::from_bits($way))) << $way)|+ };
    }
    set!(0 1 2 3 4 5 6 7)
}

const EACH: u64 = 0x0001_0001_0001;

impl Block {
    pub(crate) const WALLS: Self = Self([0; 3]);
    pub(crate) const OPEN: Self = Self([EACH; 3]);

    #[inline(always)]
    pub(crate) fn from_fn(weight: impl Fn(usize, usize) -> u16) -> Self {
        // A loop or a closure here would not always be inlined.
        macro_rules! row {
            ($row:literal) => {
                u64::from(weight(0, $row))
                    | u64::from(weight(1, $row)) << 16
                    | u64::from(weight(2, $row)) << 32
            };
        }
        Self([row!(0), row!(1), row!(2)])
    }

    #[inline]
    pub(crate) const fn middle(&self) -> u16 {
        (self.0[1] >> 16) as u16
    }

    #[inline(always)]
    pub(crate) fn towards(&self, way: Direction) -> u16 {
        let (row, column) = place(way);
        let [above, level, below] = self.0;
        let row =
            select_unpredictable(row == 1, level, select_unpredictable(row == 0, above, below));
        (row >> (16 * column)) as u16
    }

    /// The block of a `cell` whose neighbours are all on the map, from the `weight` of each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(cell: Cell, weight: impl Fn(Cell) -> u16) -> Self {
        let (left, top) = (cell.x.wrapping_sub(1), cell.y.wrapping_sub(1));
        Self::from_fn(
            #[inline(always)]
            |column, row| {
                weight(Cell::new(left.wrapping_add(column as u16), top.wrapping_add(row as u16)))
            },
        )
    }

    /// The directions of the free neighbours.
    #[inline(always)]
    pub(crate) fn free(&self) -> u32 {
        // Any low bit of a weight carries into its top bit.
        let free = |row: u64| ((row | ((row & (EACH * 0x7FFF)) + EACH * 0x7FFF)) >> 15) & EACH;
        let [above, level, below] = self.0;
        let cells = free(above) | free(level) << 3 | free(below) << 6;
        clockwise((cells | cells >> 15 | cells >> 30) as u32 & 0x1FF)
    }

    /// Whether all nine are free and weigh the same.
    #[inline]
    pub(crate) fn is_level(&self) -> bool {
        let [above, level, below] = self.0;
        let all = u64::from(self.middle()) * EACH;
        (above ^ all) | (level ^ all) | (below ^ all) == 0 && all != 0
    }
}
