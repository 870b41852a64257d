//! Which steps from a cell of a uniform map are worth taking.
//!
//! Of the many equally short ways between two cells, one takes its diagonals first. A step is
//! needed only if that way could not have made it without this cell. Sets of directions have bit
//! `n` for direction `n`.

use super::marks::START;
use crate::grid::{clockwise, free_around, is_free, legal, moves};
use crate::target::{HAS_ROOM_FOR_TABLES, inline_on_desktop};
use crate::{Cell, Diagonal, Direction, Map};
use core::hint::select_unpredictable;

/// A set of steps. Those in the high byte come last, so a stack gives them out first, and a search
/// crosses open ground to its goal without filling it.
#[derive(Clone, Copy)]
pub(crate) struct Successors(u16);

impl Successors {
    #[inline]
    pub const fn ordered(steps: u32, diagonal: Diagonal) -> Self {
        let leading = if matches!(diagonal, Diagonal::Never) { 0x44 } else { 0xAA };
        Self((steps & !leading | (steps & leading) << 8) as u16)
    }

    #[inline]
    pub(crate) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub const fn set(self) -> u32 {
        (self.0 >> 8 | self.0 & 0xFF) as u32
    }
}

impl Iterator for Successors {
    type Item = Direction;

    #[inline]
    fn next(&mut self) -> Option<Direction> {
        let steps = Some(u32::from(self.0)).filter(|&steps| steps != 0)?;
        self.0 = (steps & (steps - 1)) as u16;
        Some(Direction::from_bits(steps.trailing_zeros()))
    }
}

/// Every legal step from `cell`.
#[inline]
pub(crate) fn all_successors(
    map: &(impl Map + ?Sized),
    cell: Cell,
    diagonal: Diagonal,
) -> Successors {
    Successors::ordered(moves(map, cell, diagonal).0.into(), diagonal)
}

/// The steps to take from `cell`, which was reached as `mark` says.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn successors(
    map: &(impl Map + ?Sized),
    cell: Cell,
    mark: u32,
    diagonal: Diagonal,
) -> Successors {
    let Some(grid) = map.as_grid() else {
        if diagonal == Diagonal::Strict && mark != START {
            return strict_successors(map, cell, Direction::from_bits(mark));
        }
        return match free_around(map, cell, true) {
            0xFF => in_the_open(mark, diagonal),
            free => prune(free, mark, diagonal),
        };
    };
    let block = grid.rows().block_around(cell) as usize % BLOCKS;
    let row = (diagonal as usize * MARKS + mark as usize).wrapping_sub(START as usize);
    if HAS_ROOM_FOR_TABLES {
        TABLE.get(row).and_then(|row| row.get(block)).copied().unwrap_or(Successors(0))
    } else if block == BLOCKS - 1 {
        in_the_open(mark, diagonal)
    } else {
        prune(clockwise(block as u32), mark, diagonal)
    }
}

/// [`prune`] for a map that is read cell by cell. Three cells nearly always decide.
#[inline(always)]
fn strict_successors(map: &(impl Map + ?Sized), cell: Cell, heading: Direction) -> Successors {
    inline_on_desktop! {
        fn is_free_towards(map: &(impl Map + ?Sized), cell: Cell, way: Direction) -> u32 {
            is_free(map, cell.moved(way, 1)).into()
        }
    }
    macro_rules! free {
        ($turn:expr) => {
            is_free_towards(map, cell, heading.turned($turn))
        };
    }
    let spread = if heading.is_diagonal() { 1 } else { 3 };
    let ahead = free!(0);
    let right = free!(spread);
    let left = free!(-spread);
    // Turned so that bit 0 is straight ahead.
    let slanted = ahead & right & left | right << 1 | left << 7;
    let mut steps = select_unpredictable(heading.is_diagonal(), slanted, ahead);
    if right & left | u32::from(heading.is_diagonal()) == 0 {
        if right == 0 && free!(2) == 1 {
            steps |= 0x04 | (ahead & free!(1)) << 1;
        }
        if left == 0 && free!(-2) == 1 {
            steps |= 0x40 | (ahead & free!(-1)) << 7;
        }
    }
    Successors::ordered((steps * 0x101) << heading as u32 >> 8 & 0xFF, Diagonal::Strict)
}

/// The steps to take from a cell whose neighbours are all free and weigh as much as it does.
#[inline]
pub(crate) fn in_the_open(mark: u32, diagonal: Diagonal) -> Successors {
    let row = (diagonal as usize * MARKS + mark as usize).wrapping_sub(START as usize);
    IN_THE_OPEN.get(row).copied().unwrap_or(Successors(0))
}

/// The start's mark and the eight after it.
const MARKS: usize = 9;
const BLOCKS: usize = 1 << 9;

/// [`prune`] for each rule, mark and block of 3×3 cells. At 36 KB it is for desktops only.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
static TABLE: [[Successors; BLOCKS]; 4 * MARKS] = {
    let mut table = [[Successors(0); BLOCKS]; 4 * MARKS];
    let mut entry = 0;
    while entry < 4 * MARKS * BLOCKS {
        let row = entry / BLOCKS;
        let block = entry % BLOCKS;
        table[row][block] = prune(
            clockwise(block as u32),
            START + (row % MARKS) as u32,
            Diagonal::ALL[row / MARKS],
        );
        entry += 1;
    }
    table
};

/// The column of [`TABLE`] for a cell with no wall near, which is the usual case.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
static IN_THE_OPEN: [Successors; 4 * MARKS] = {
    let mut column = [Successors(0); 4 * MARKS];
    let mut row = 0;
    while row < 4 * MARKS {
        column[row] = TABLE[row][BLOCKS - 1];
        row += 1;
    }
    column
};

#[inline(always)]
const fn prune(free: u32, mark: u32, diagonal: Diagonal) -> Successors {
    // Turned so that bit 0 is straight ahead, bit 2 to the right and bit 4 behind.
    let heading = mark & 7;
    let walls = !((free * 0x101) >> heading);
    let behind_right = walls >> 3 & 1;
    let behind_left = walls >> 5 & 1;
    let is_diagonal = heading & 1 == 1;
    let ahead = match diagonal {
        _ if mark == START => 0xFF,
        Diagonal::Strict if is_diagonal => 0x83,
        Diagonal::Strict => 1 | (behind_right * 0x06) | (behind_left * 0xC0),
        // Moves along a row take the place of diagonals.
        Diagonal::Never if heading & 2 == 2 => 0x45,
        Diagonal::Never => 1 | behind_right << 2 | behind_left << 6,
        _ if is_diagonal => 0x83 | behind_right << 2 | behind_left << 6,
        _ => 1 | walls >> 1 & 0x02 | walls << 1 & 0x80,
    };
    Successors::ordered(legal(free, diagonal) & (ahead * 0x101) << heading >> 8, diagonal)
}
