//! Finding the corners that a cell sees.
//!
//! A ray runs along each diagonal, and scans the row and the column from each of its cells, never
//! farther than the scans before it went. So it covers every parallelogram of shortest ways that holds
//! no wall. It stops for a corner only if the wall lies to its side, since no path bends round a wall
//! that it heads for.

use super::climb::Entries;
use super::table::{CornerGraph, Counts};
use crate::grid::{Plane, highest_bit};
use crate::plan::engine::{Inputs, Job};
use crate::target::{HAS_MANY_REGISTERS, inline_on_desktop};
use crate::{Cell, Cost, Map, Observer};

/// The cells that one look judges. The two others of its word are their neighbours.
const SIGHT: u32 = 30;

pub(super) const fn most_work(counts: Counts) -> u64 {
    let [on_diagonals, on_lines] = counts.sight();
    let [seen, ..] = counts.above();
    // Up to four corners are found by two rays each. 17/512 is just over 1/30, and spares a division.
    2 * on_diagonals + ((on_lines * 17) >> 9) + seen + 4
}

#[derive(Clone, Copy)]
pub(super) struct Ray {
    /// From the low bit: whether it heads east, whether south, and whether it is from the goal.
    number: u32,
    origin: Cell,
    steps: u32,
    /// How far a corner may lie along the row, and along the column.
    reach: [u32; 2],
    /// The cells that a scan has passed, if it ran out of fuel.
    passed: u32,
    is_row_done: bool,
    /// Whether a wall beside the cell bars the next step.
    is_barred: bool,
}

impl Ray {
    pub const fn first(origin: Cell) -> Self {
        Self {
            number: 0,
            origin,
            steps: 0,
            reach: [u32::MAX; 2],
            passed: 0,
            is_row_done: false,
            is_barred: false,
        }
    }
}

/// Why a ray is not followed further.
enum Halt {
    Ended,
    OutOfFuel,
    Damaged,
}

/// Links both `ends`. Gives the ray to go on with if the fuel runs out, and `None` if the table is
/// damaged.
#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    mut ray: Ray,
    [start, goal]: [Cell; 2],
    entries: Entries,
    table: &CornerGraph,
) -> Option<Option<Ray>> {
    let grid = job.map.as_grid()?;
    let mut scanner = Scanner { job, rows: grid.rows(), columns: grid.columns(), entries, table };
    loop {
        // A desktop gains from a copy of the loop for each heading.
        let halt = match ray.number % 4 {
            _ if !HAS_MANY_REGISTERS => {
                scanner.follow(ray.number & 1 != 0, ray.number & 2 != 0, &mut ray)
            }
            0 => scanner.follow(false, false, &mut ray),
            1 => scanner.follow(true, false, &mut ray),
            2 => scanner.follow(false, true, &mut ray),
            _ => scanner.follow(true, true, &mut ray),
        };
        match halt {
            Halt::Ended if ray.number == 7 => return Some(None),
            Halt::Ended => {}
            Halt::OutOfFuel => return Some(Some(ray)),
            Halt::Damaged => return None,
        }
        let number = ray.number + 1;
        ray = Ray { number, ..Ray::first(if number < 4 { start } else { goal }) };
    }
}

struct Scanner<'a, 'j, T: Inputs> {
    job: &'a mut Job<'j, T>,
    rows: Plane<'a>,
    columns: Plane<'a>,
    entries: Entries<'a>,
    table: &'a CornerGraph<'a>,
}

impl<T: Inputs> Scanner<'_, '_, T> {
    #[inline(always)]
    fn follow(&mut self, east: bool, south: bool, ray: &mut Ray) -> Halt {
        let x = ray.origin.x.wrapping_add(signed(ray.steps, east) as u16);
        let y = ray.origin.y.wrapping_add(signed(ray.steps, south) as u16);
        let mut bits = [self.rows.bit_before(y, x), self.columns.bit_before(x, y)];
        let pitch = |plane: Plane| 32 * plane.stride as u32;
        let moves = [
            signed(pitch(self.rows), south).wrapping_add(signed(1, east)),
            signed(pitch(self.columns), east).wrapping_add(signed(1, south)),
        ];
        while self.job.fuel.is_left() {
            if !ray.is_row_done
                && let Err(halt) = self.scan::<true>(ray, bits[0], [east, south])
            {
                return halt;
            }
            ray.is_row_done = true;
            if let Err(halt) = self.scan::<false>(ray, bits[1], [south, east]) {
                return halt;
            }
            if ray.is_barred {
                return Halt::Ended;
            }
            bits = [bits[0].wrapping_add(moves[0]), bits[1].wrapping_add(moves[1])];
            ray.steps += 1;
            ray.is_row_done = false;
        }
        Halt::OutOfFuel
    }

    /// Scans the row or the column from the ray's cell, and links the corner that it stops at.
    #[inline(always)]
    fn scan<const IS_ROW: bool>(
        &mut self,
        ray: &mut Ray,
        bit: u32,
        rises: [bool; 2],
    ) -> Result<(), Halt> {
        let [row_reach, column_reach] = &mut ray.reach;
        let (plane, reach) =
            if IS_ROW { (self.rows, row_reach) } else { (self.columns, column_reach) };
        let (distance, is_corner) = loop {
            self.job.fuel.spend(1);
            let bit = bit.wrapping_add(signed(ray.passed, rises[0]));
            let (ahead, is_corner) = look(plane.words, plane.stride, bit, rises);
            ray.passed += ahead;
            if ahead < SIGHT || ray.passed > *reach {
                break (core::mem::take(&mut ray.passed), is_corner);
            } else if !self.job.fuel.is_left() {
                return Err(Halt::OutOfFuel);
            }
        };
        if is_corner && distance <= *reach {
            let [along, across] =
                [signed(ray.steps + distance, rises[0]), signed(ray.steps, rises[1])];
            let (dx, dy) = if IS_ROW { (along, across) } else { (across, along) };
            let cell = Cell::new(
                ray.origin.x.wrapping_add(dx as u16),
                ray.origin.y.wrapping_add(dy as u16),
            );
            let g = ray.steps * Cost::DIAGONAL_TICKS + distance * Cost::STRAIGHT_TICKS;
            self.job.fuel.spend(1);
            self.job.observer.opened(cell);
            self.entries.link(self.table, cell, ray.number / 4, g).ok_or(Halt::Damaged)?;
        }
        if distance <= 1 {
            ray.is_barred |= !is_corner;
            *reach = 0;
            return if distance == 0 { Err(Halt::Ended) } else { Ok(()) };
        }
        *reach = (*reach).min(distance - 1);
        Ok(())
    }
}

#[inline(always)]
const fn signed(amount: u32, is_rising: bool) -> u32 {
    if is_rising { amount } else { amount.wrapping_neg() }
}

inline_on_desktop! {
    /// The distance from a cell to the first wall or corner of its line, and whether that is a corner.
    /// It is [`SIGHT`] if there is none so near. `bit` is as [`Plane::bit_before`] gives it.
    fn look(words: &[u32], stride: usize, bit: u32, [is_rising, is_rising_across]: [bool; 2]) -> (u32, bool) {
        let first = if is_rising { bit } else { bit.wrapping_sub(SIGHT - 1) };
        let [before, own, after] = Plane { words, stride }.windows(first);
        // The lines in which a wall to the side lies one bit lower, and one bit higher.
        let (low, high) = if is_rising == is_rising_across { (after, before) } else { (before, after) };
        let stops = (low & (own & !low) << 1 | high & (own & !high) >> 1 | !own) & 0x7FFF_FFFE;
        let stop = match is_rising {
            true => (stops | 1 << 31).trailing_zeros(),
            false => highest_bit(stops | 1),
        };
        (if is_rising { stop.wrapping_sub(1) } else { SIGHT.wrapping_sub(stop) }, (stops & own) >> stop & 1 == 1)
    }
}
