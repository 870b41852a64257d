//! How much each step raises `f`, for heuristics made of whole steps.
//!
//! That depends only on where the goal lies: its side in each axis, and whether it is on, next to
//! or well off a diagonal. So a table stands in for working out estimates.

use crate::plan::heuristics::Lattice;
use crate::storage::lanes::USED_LANES;
use crate::{Cell, Cost, Direction};

const STRAIGHT: u32 = Cost::STRAIGHT_TICKS;
const DIAGONAL: u32 = Cost::DIAGONAL_TICKS;
const SECTORS: usize = 3 * 3 * 5;
/// The sector of the goal itself.
pub(super) const AT_GOAL: usize = SECTORS / 2;

/// The rise of each lane, and for each sector a nibble for each direction that names its lane.
pub(super) struct DeltaF {
    pub ticks: [u32; 8],
    pub lanes: [u32; SECTORS],
}

#[inline]
pub(super) fn sector(cell: Cell, goal: Cell) -> usize {
    let (x, y) = (i32::from(cell.x) - i32::from(goal.x), i32::from(cell.y) - i32::from(goal.y));
    sector_of(x, y)
}

/// Shorter than `signum`, which goes through the flags.
#[inline]
const fn sign(value: i32) -> i32 {
    (value >> 31) - (value.wrapping_neg() >> 31)
}

#[inline]
const fn sector_of(x: i32, y: i32) -> usize {
    let lean = x.abs() - y.abs();
    let lean = if lean < -2 { -2 } else { lean };
    let lean = if lean > 2 { 2 } else { lean };
    (AT_GOAL as i32 + sign(x) + 3 * sign(y) + 9 * lean) as usize
}

impl DeltaF {
    #[inline]
    pub fn of(lattice: Lattice) -> &'static Self {
        match lattice {
            Lattice::Zero => const { &Self::new(0, 0) },
            Lattice::Manhattan => const { &Self::new(STRAIGHT, STRAIGHT) },
            Lattice::Octile => const { &Self::new(STRAIGHT, DIAGONAL - STRAIGHT) },
        }
    }

    /// For an estimate of `major` ticks a cell along the longer axis and `minor` along the other.
    #[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
    const fn new(major: u32, minor: u32) -> Self {
        const fn estimate(x: i32, y: i32, major: u32, minor: u32) -> u32 {
            let (x, y) = (x.unsigned_abs(), y.unsigned_abs());
            if x > y { x * major + y * minor } else { y * major + x * minor }
        }
        let mut table = Self { ticks: [0; 8], lanes: [0; SECTORS] };
        let mut used = 1;
        let mut case = 0;
        while case < 7 * 7 * 8 {
            let step = Direction::from_bits(case as u32);
            let x = case / 8 % 7 - 3;
            let y = case / 56 - 3;
            case += 1;
            // The Manhattan distance is never used with diagonals.
            if step.is_diagonal() && minor == STRAIGHT {
                continue;
            }
            let (dx, dy) = step.offset();
            let onward =
                Cost::step_ticks(step) + estimate(x + dx as i32, y + dy as i32, major, minor);
            let rise = onward - estimate(x, y, major, minor);
            let mut lane = 0;
            while lane < used && table.ticks[lane] != rise {
                lane += 1;
            }
            used += (lane == used) as usize;
            assert!(used <= USED_LANES);
            table.ticks[lane] = rise;
            table.lanes[sector_of(x, y)] |= (lane as u32) << (4 * step as u32);
        }
        table
    }
}
