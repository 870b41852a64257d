//! Expanding a node. It sends out rays; a ray runs along a diagonal and scans the row and the column
//! from each of its cells. Whatever they find becomes a child of the node itself, so the turns
//! need no nodes.

use super::scan::{Lines, SIGHT, Stop, View};
use super::{Engine, Halt, Jumps};
use crate::grid::is_free;
use crate::plan::Octile;
use crate::plan::job::{Job, Types};
use crate::plan::marks::arrived;
use crate::{Cell, Cost, Direction};

/// How far a ray's key may rise above its node's before the ray is parked as a node.
const STRAY_TICKS: u32 = 24 * Cost::STRAIGHT_TICKS;

#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub heading: Direction,
    /// What is left to do at `cell`, as a set of directions: two scans and the step onwards.
    pub pending: u32,
    pub cell: Cell,
    pub cost: u32,
}

/// The free cells that a scan passed or landed on, and whether the last is to be queued.
#[derive(Clone, Copy)]
struct Scan {
    length: u32,
    has_found: bool,
}

/// A diagonal and the straight directions on both sides of it.
#[inline(always)]
const fn fan(heading: u32) -> u32 {
    (0x8383 << heading) >> 8 & 0xFF
}

impl Jumps {
    /// A ray for some of the steps from the current node that none has taken yet.
    #[inline(always)]
    pub(super) fn next_ray(&mut self, goal: Cell) -> Ray {
        // Diagonals first, since they take the scans beside them along.
        let mut choices = self.untaken & 0xAA | self.untaken << 8;
        if self.node == 1 {
            // From the start, the one towards the goal may make the others needless.
            let [.., towards] = self.origin.directions_to(goal);
            choices = Some(choices & 1 << towards as u32)
                .filter(|&choice| choice != 0)
                .unwrap_or(choices);
        }
        let heading = choices.trailing_zeros() & 7 | 1;
        let pending = self.untaken & fan(heading);
        self.untaken ^= pending;
        Ray {
            heading: Direction::from_bits(heading),
            pending,
            cell: self.origin,
            cost: self.origin_cost,
        }
    }
}

impl<T: Types> Engine<'_, '_, T> {
    /// Works along a ray until it ends, or the fuel does and it is put by.
    #[inline(always)]
    pub(super) fn follow<L: Lines>(&mut self, ray: Ray, rows: L, columns: L) -> Result<(), Halt> {
        // A copy of the loop for each heading is a fifth faster than one for all.
        match ray.heading {
            Direction::NorthEast => self.follow_towards::<L, true, false>(ray, rows, columns),
            Direction::SouthEast => self.follow_towards::<L, true, true>(ray, rows, columns),
            Direction::SouthWest => self.follow_towards::<L, false, true>(ray, rows, columns),
            _ => self.follow_towards::<L, false, false>(ray, rows, columns),
        }
    }

    #[inline(always)]
    fn follow_towards<L: Lines, const EAST: bool, const SOUTH: bool>(
        &mut self,
        ray: Ray,
        rows: L,
        columns: L,
    ) -> Result<(), Halt> {
        let Ray { mut pending, mut cell, mut cost, .. } = ray;
        let [across, down, heading] =
            Cell::new(1, 1).directions_to(Cell::new(2 * u16::from(EAST), 2 * u16::from(SOUTH)));
        let onward =
            |amount: u32, is_rising: bool| if is_rising { amount } else { amount.wrapping_neg() };
        let (mut in_row, mut in_column) =
            (rows.position(cell.y, cell.x), columns.position(cell.x, cell.y));
        loop {
            let mut is_open = pending & 1 << heading as u32 != 0;
            self.job.fuel -= 2 * L::WORK;
            if pending & 1 << across as u32 != 0 {
                let is_goal_line = self.job.query.goals().iter().any(|goal| goal.y == cell.y);
                is_open &=
                    self.scan::<L, EAST>(rows, in_row, (cell, cost), across, is_goal_line)?;
            }
            if pending & 1 << down as u32 != 0 {
                let is_goal_line = self.job.query.goals().iter().any(|goal| goal.x == cell.x);
                is_open &=
                    self.scan::<L, SOUTH>(columns, in_column, (cell, cost), down, is_goal_line)?;
            }
            if !is_open {
                return Ok(());
            }
            // Both sides are free. Whether the cell itself is, its scans will tell.
            (cell, cost, pending) = (
                cell.moved(heading, 1),
                cost.wrapping_add(Cost::DIAGONAL_TICKS),
                fan(heading as u32),
            );
            in_row = in_row.wrapping_add(onward(rows.pitch(), SOUTH)).wrapping_add(onward(1, EAST));
            in_column = in_column
                .wrapping_add(onward(columns.pitch(), EAST))
                .wrapping_add(onward(1, SOUTH));
            if self.is_to_be_parked(cell, cost) {
                return self.offer(cell, arrived(heading), cost);
            }
            if self.job.fuel <= 0 {
                self.job.run.jumps.ray = Ray { heading, pending, cell, cost };
                return Ok(());
            }
        }
    }

    #[inline(always)]
    fn is_to_be_parked(&self, cell: Cell, cost: u32) -> bool {
        // Most rays are short, and a long one need not be asked at every step.
        let jumps = &self.job.run.jumps;
        let has_strayed = || {
            let key = cost.wrapping_add(self.job.estimate(&Octile, cell) as u32);
            key.wrapping_sub(self.job.run.level as u32) > STRAY_TICKS
        };
        let is_due = cell.x.wrapping_sub(jumps.origin.x).is_multiple_of(16);
        (is_due | jumps.is_stepping)
            && (jumps.is_stepping || has_strayed())
            && is_free(self.job.map, cell)
    }

    /// Scans from `origin` and queues the first goal or jump point. Says whether the origin and the
    /// next cell are free.
    #[inline(always)]
    fn scan<L: Lines, const RISING: bool>(
        &mut self,
        lines: L,
        position: u32,
        origin: (Cell, u32),
        direction: Direction,
        is_goal_line: bool,
    ) -> Result<bool, Halt> {
        let (view, needs_care) = (lines.look::<RISING>(position), is_goal_line | self.needs_care);
        if view.is_dead_end() && !needs_care {
            return Ok(view.is_open());
        }
        let Some(scan) = self.finish_scan(lines, position, view, origin, direction, needs_care)
        else {
            return Ok(false);
        };
        if scan.has_found {
            let (cell, cost) = origin;
            let cost = cost.wrapping_add(scan.length.wrapping_mul(Cost::STRAIGHT_TICKS));
            self.offer(cell.moved(direction, scan.length as u16), arrived(direction), cost)?;
        }
        Ok(view.is_open())
    }

    /// How far a scan goes and what it finds, unless its origin is a wall.
    #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
    #[cfg_attr(any(not(target_pointer_width = "64"), debug_assertions), inline(never))]
    fn finish_scan<L: Lines, const RISING: bool>(
        &mut self,
        lines: L,
        position: u32,
        view: View<RISING>,
        origin: (Cell, u32),
        direction: Direction,
        needs_care: bool,
    ) -> Option<Scan> {
        let stop = view.stop();
        let length = stop.distance.checked_sub((!stop.is_free).into())?;
        let mut scan = Scan { length, has_found: stop.is_free };
        if (stop.distance > SIGHT) | needs_care {
            let reach = self.job.run.jumps.reach();
            if stop.distance > SIGHT {
                let Stop { distance, is_free } = lines.look_further::<RISING>(position, reach);
                scan =
                    Scan { length: distance.wrapping_sub((!is_free).into()), has_found: is_free };
                self.job.fuel -= (scan.length / 32) as i32 * L::WORK;
            }
            if needs_care || scan.length >= reach {
                // Eight copies would crowd a desktop's cache, and a call would deepen a small stack.
                scan = if cfg!(target_pointer_width = "64") {
                    self.job.isolated(
                        &mut [],
                        #[inline(always)]
                        move |job, _| inspect(job, origin, direction, scan),
                    )
                } else {
                    inspect(self.job, origin, direction, scan)
                };
            }
        }
        Some(scan)
    }
}

/// Cuts a scan short at its reach or at a goal, and notes partial endings.
#[inline(always)]
fn inspect<T: Types>(
    job: &mut Job<T>,
    (from, cost): (Cell, u32),
    direction: Direction,
    mut scan: Scan,
) -> Scan {
    let Jumps { horizon, node, origin, origin_cost, .. } = job.run.jumps;
    let reach = job.run.jumps.reach();
    if scan.length >= reach {
        // Short of the horizon, the scan is parked as a node.
        scan = Scan { length: reach, has_found: reach < horizon };
        job.run.jumps.met_horizon |= !scan.has_found;
    }
    let (dx, dy) = direction.offset();
    for goal in job.query.goals() {
        let towards = (i32::from(goal.x) - i32::from(from.x)) * i32::from(dx)
            + (i32::from(goal.y) - i32::from(from.y)) * i32::from(dy);
        let mut steps = scan.length.min(towards.max(0) as u32);
        if from.moved(direction, steps as u16) == *goal {
            scan = Scan { length: steps, has_found: true };
        }
        if job.query.partial {
            let origin_whole = job.run.level.wrapping_sub(job.estimate(&Octile, origin));
            let cost = origin_whole.wrapping_add(cost.wrapping_sub(origin_cost).into());
            let Some(allowance) = job.limit().checked_sub(cost) else { continue };
            // The most of these steps that the limit allows, found without dividing.
            let is_allowed =
                |&more: &u32| more <= steps && u64::from(more * Cost::STRAIGHT_TICKS) <= allowance;
            steps = (0..10)
                .rev()
                .fold(0, |sure, bit| Some(sure | 1 << bit).filter(is_allowed).unwrap_or(sure));
            let cost = cost.wrapping_add((steps * Cost::STRAIGHT_TICKS).into());
            job.run.consider(
                core::slice::from_ref(goal),
                from.moved(direction, steps as u16),
                cost,
                node,
            );
        }
    }
    scan
}
