//! Expanding a node. It sends out rays; a ray runs along a diagonal and scans the row and the column
//! from each of its cells. Whatever they find becomes a child of the node itself, so the turns
//! need no nodes.

use super::scan::{LONGEST_SCAN, Lines, Scan};
use super::{Engine, Halt, Jumps};
use crate::grid::is_free;
use crate::plan::Octile;
use crate::plan::job::{Job, Types};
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

/// A diagonal and the straight directions on both sides of it.
#[inline(always)]
const fn fan(heading: Direction) -> u32 {
    (0x8383 << heading as u32) >> 8 & 0xFF
}

impl Jumps {
    /// A ray for some of the steps from the current node that none has taken yet.
    #[inline(always)]
    pub(super) fn next_ray(&mut self, goal: Cell) -> Ray {
        // Diagonals first, since they take the scans beside them along, and first of all the one
        // towards the goal, which may make the others needless.
        let [.., towards] = self.origin.directions_to(goal);
        let diagonals = if self.untaken & 1 << towards as u32 != 0 {
            1 << towards as u32
        } else {
            self.untaken & 0xAA
        };
        let heading = Direction::from_bits(
            if diagonals != 0 { diagonals } else { self.untaken }.trailing_zeros() | 1,
        );
        let pending = self.untaken & fan(heading);
        self.untaken ^= pending;
        Ray { heading, pending, cell: self.origin, cost: self.origin_cost }
    }
}

impl<T: Types> Engine<'_, '_, T> {
    /// Works along a ray until it ends, or the fuel does and it is put by.
    #[inline(always)]
    pub(super) fn follow<L: Lines>(&mut self, ray: Ray, rows: L, columns: L) -> Result<(), Halt> {
        let Ray { heading, pending, mut cell, mut cost } = ray;
        let (dx, dy) = heading.offset();
        let across = if dx > 0 { Direction::East } else { Direction::West };
        let down = if dy > 0 { Direction::South } else { Direction::North };
        let enough = self.job.run.jumps.horizon.min(LONGEST_SCAN);
        let (mut scans_row, mut scans_column) =
            (pending & 1 << across as u32 != 0, pending & 1 << down as u32 != 0);
        loop {
            let (x, y) = (u32::from(cell.x), u32::from(cell.y));
            let mut is_open = true;
            if scans_row {
                let Some(found) = rows.scan(y, x, dx > 0, enough) else { return Ok(()) };
                let is_goal_line = self.job.query.goals().iter().any(|goal| goal.y == cell.y);
                self.use_scan::<L>(
                    (cell, cost),
                    across,
                    found,
                    is_goal_line | (found.length() >= enough),
                )?;
                is_open = found.length() > 0;
            }
            if scans_column {
                let Some(found) = columns.scan(x, y, dy > 0, enough) else { return Ok(()) };
                let is_goal_line = self.job.query.goals().iter().any(|goal| goal.x == cell.x);
                self.use_scan::<L>(
                    (cell, cost),
                    down,
                    found,
                    is_goal_line | (found.length() >= enough),
                )?;
                is_open &= found.length() > 0;
            }
            if !is_open | (pending & 1 << heading as u32 == 0) {
                return Ok(());
            }
            // Both sides are free. Whether the cell itself is, its first scan will tell.
            (cell, cost) = (cell.moved(heading, 1), cost.wrapping_add(Cost::DIAGONAL_TICKS));
            (scans_row, scans_column) = (true, true);
            if cell.x % 8 == 0 && self.has_strayed(cell, cost) && is_free(self.job.map, cell) {
                return self.offer(cell, heading, cost);
            }
            if self.job.fuel <= 0 {
                self.job.run.jumps.ray = Ray { heading, pending: fan(heading), cell, cost };
                return Ok(());
            }
        }
    }

    #[inline(always)]
    fn has_strayed(&self, cell: Cell, cost: u32) -> bool {
        let key = cost.wrapping_add(self.job.estimate(&Octile, cell) as u32);
        key.wrapping_sub(self.job.run.level as u32) > STRAY_TICKS
    }

    /// Queues the first goal or jump point that a scan from `origin` came to.
    #[inline(always)]
    fn use_scan<L: Lines>(
        &mut self,
        origin: (Cell, u32),
        direction: Direction,
        mut found: Scan,
        is_rare: bool,
    ) -> Result<(), Halt> {
        self.job.fuel -= L::work(found.length());
        if is_rare | self.job.query.partial {
            found =
                self.job.isolated(&mut [], move |job, _| inspect(job, origin, direction, found));
        }
        if !found.is_jump_point() {
            return Ok(());
        }
        let (cell, cost) = origin;
        let cost = cost.wrapping_add(found.length().wrapping_mul(Cost::STRAIGHT_TICKS));
        self.offer(cell.moved(direction, found.length() as u16), direction, cost)
    }
}

/// Cuts a scan short at the horizon, its longest length or a goal, and notes partial endings.
#[inline(always)]
fn inspect<T: Types>(
    job: &mut Job<T>,
    (from, cost): (Cell, u32),
    direction: Direction,
    mut found: Scan,
) -> Scan {
    let Jumps { horizon, node, origin, origin_cost, .. } = job.run.jumps;
    // Exactly there, however far the scan read, so that every CPU finds the same nodes. Short of the
    // horizon, the scan is parked as a node.
    if found.length() >= horizon.min(LONGEST_SCAN) {
        found = Scan::new(horizon.min(LONGEST_SCAN), horizon > LONGEST_SCAN);
        job.run.jumps.met_horizon |= !found.is_jump_point();
    }
    let (dx, dy) = direction.offset();
    for goal in job.query.goals() {
        let towards = (i32::from(goal.x) - i32::from(from.x)) * i32::from(dx)
            + (i32::from(goal.y) - i32::from(from.y)) * i32::from(dy);
        let mut steps = found.length().min(towards.max(0) as u32);
        if from.moved(direction, steps as u16) == *goal {
            found = Scan::new(steps, true);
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
    found
}
