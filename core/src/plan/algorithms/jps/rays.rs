//! Expanding a node. It sends out rays; a ray runs along a diagonal and scans the row and the column
//! from each of its cells. Whatever they find becomes a child of the node itself, so the turns
//! need no nodes.

use super::scan::{Lines, SIGHT, Stop, View};
use super::search::{Halt, Search};
use super::state::{Jumps, Ray};
use crate::grid::is_free;
use crate::plan::Octile;
use crate::plan::engine::marks::arrived;
use crate::plan::engine::{Inputs, Job};
use crate::plan::goal::sealed::Goal as _;
use crate::target::{HAS_MANY_REGISTERS, inline_on_desktop};
use crate::{Cell, Cost, Direction};

/// How far a ray's key may rise above its node's before the ray is parked as a node.
/// Parking sooner was measured, and is no faster.
const STRAY_TICKS: u32 = 24 * Cost::STRAIGHT_TICKS;

/// The free cells that a scan passed or landed on, and whether the last is to be queued.
#[derive(Clone, Copy)]
struct Scan {
    length: u32,
    has_found: bool,
}

/// A diagonal and the straight directions on both sides of it.
#[inline(always)]
pub(crate) const fn fan(heading: u32) -> u32 {
    (0x8383 << heading) >> 8 & 0xFF
}

impl Jumps {
    /// A ray for some of the steps from the current node that none has taken yet.
    #[inline]
    fn next_ray(&mut self, goal: Cell) -> Ray {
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
        Ray { heading: Direction::from_bits(heading), pending, cell: self.origin, g: self.origin_g }
    }
}

impl<T: Inputs> Search<'_, '_, T> {
    /// [`Search::push`]. Its thirteen copies would take seconds to compile, so a desktop has them
    /// only where they gain most: on packed lines, with goals that are not relaxed.
    #[inline]
    fn queue<L: Lines>(&mut self, cell: Cell, mark: u32, g: u32) -> Result<(), Halt> {
        #[inline(never)]
        fn apart<T: Inputs>(
            search: &mut Search<T>,
            cell: Cell,
            mark: u32,
            g: u32,
        ) -> Result<(), Halt> {
            search.push(cell, mark, g)
        }
        if const { HAS_MANY_REGISTERS && (!L::IS_PACKED || T::Goal::IS_RELAXED) } {
            apart(self, cell, mark, g)
        } else {
            self.push(cell, mark, g)
        }
    }

    #[inline(always)]
    pub(super) fn run<L: Lines>(&mut self, rows: L, columns: L) -> Result<(), Halt> {
        while self.job.fuel.is_left() {
            let state = &mut *self.state;
            let ray = if state.ray.pending != 0 {
                Ray { pending: core::mem::take(&mut state.ray.pending), ..state.ray }
            } else if state.untaken != 0 {
                // A scan from a wall sees nothing, so a blocked start's neighbours become nodes.
                if self.job.query.get_free_start() && !is_free(self.job.map, state.origin) {
                    let step = Direction::from_bits(state.untaken.trailing_zeros());
                    let next = state.origin.moved(step, 1);
                    let g = state.origin_g.wrapping_add(Cost::step_ticks(step));
                    state.untaken &= state.untaken - 1;
                    self.queue::<L>(next, arrived(step), g)?;
                    continue;
                }
                state.next_ray(self.job.query.goals().first().copied().unwrap_or_default())
            } else {
                self.job.fuel.spend(1);
                self.pop()?;
                continue;
            };
            self.follow(ray, rows, columns)?;
        }
        Ok(())
    }

    /// Works along a ray until it ends, or the fuel does and it is put by.
    #[inline(always)]
    fn follow<L: Lines>(&mut self, ray: Ray, rows: L, columns: L) -> Result<(), Halt> {
        // A copy of the loop for each heading is a fifth faster than one for all. Each step reads
        // its lines afresh, since sliding a window along the ray gains nothing.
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
        let Ray { mut pending, mut cell, mut g, .. } = ray;
        let [across, down, heading] =
            Cell::new(1, 1).directions_to(Cell::new(2 * u16::from(EAST), 2 * u16::from(SOUTH)));
        let onward =
            |amount: u32, is_rising: bool| if is_rising { amount } else { amount.wrapping_neg() };
        let mut in_row = rows.position(cell.y, cell.x);
        let mut in_column = columns.position(cell.x, cell.y);
        loop {
            let mut is_open = pending & 1 << heading as u32 != 0;
            self.job.fuel.spend(2 * L::WORK);
            if pending & 1 << across as u32 != 0 {
                let is_goal_line =
                    self.job.query.goals().iter().any(|goal| self.is_near(goal.y, cell.y));
                is_open &= self.scan::<L, EAST>(rows, in_row, (cell, g), across, is_goal_line)?;
            }
            if pending & 1 << down as u32 != 0 {
                let is_goal_line =
                    self.job.query.goals().iter().any(|goal| self.is_near(goal.x, cell.x));
                is_open &=
                    self.scan::<L, SOUTH>(columns, in_column, (cell, g), down, is_goal_line)?;
            }
            if !is_open {
                return Ok(());
            }
            // Both sides are free. Whether the cell itself is, its scans will tell.
            cell = cell.moved(heading, 1);
            g = g.wrapping_add(Cost::DIAGONAL_TICKS);
            pending = fan(heading as u32);
            in_row = in_row.wrapping_add(onward(rows.pitch(), SOUTH)).wrapping_add(onward(1, EAST));
            in_column = in_column
                .wrapping_add(onward(columns.pitch(), EAST))
                .wrapping_add(onward(1, SOUTH));
            if self.is_to_be_parked(cell, g) {
                return self.queue::<L>(cell, arrived(heading), g);
            }
            if !self.job.fuel.is_left() {
                self.state.ray = Ray { heading, pending, cell, g };
                return Ok(());
            }
        }
    }

    /// Whether a row or column may hold a cell that is near enough to a goal in another.
    #[inline]
    fn is_near(&self, goal_line: u16, line: u16) -> bool {
        match self.job.query.goal.tolerance() {
            Some(distance) => distance.covers(Cell::new(goal_line, 0), Cell::new(line, 0)),
            None => goal_line.abs_diff(line) <= self.state.aim_reach,
        }
    }

    #[inline]
    fn is_to_be_parked(&self, cell: Cell, g: u32) -> bool {
        // Most rays are short, and a long one need not be asked at every step.
        let state = &*self.state;
        let has_strayed = || {
            let key = g.wrapping_add(self.job.h(&Octile, cell) as u32);
            key.wrapping_sub(self.job.run.f as u32) > STRAY_TICKS
        };
        let is_due = cell.x.wrapping_sub(state.origin.x).is_multiple_of(16);
        (is_due | state.is_stepping)
            && (state.is_stepping || has_strayed())
            && is_free(self.job.map, cell)
    }

    /// Scans from `origin` and queues the first goal or jump point. Says whether the origin and the
    /// next cell are free.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<L: Lines, const RISING: bool>(
        &mut self,
        lines: L,
        position: u32,
        origin: (Cell, u32),
        direction: Direction,
        is_goal_line: bool,
    ) -> Result<bool, Halt> {
        let view = lines.look::<RISING>(position);
        let must_inspect = is_goal_line | self.inspects_every_scan;
        if view.is_dead_end() && !must_inspect {
            return Ok(view.is_open());
        }
        let Some(scan) = self.finish_scan(lines, position, view, origin, direction, must_inspect)
        else {
            return Ok(false);
        };
        if scan.has_found {
            let (cell, g) = origin;
            let g = g.wrapping_add(scan.length.wrapping_mul(Cost::STRAIGHT_TICKS));
            self.queue::<L>(cell.moved(direction, scan.length as u16), arrived(direction), g)?;
        }
        Ok(view.is_open())
    }

    inline_on_desktop! {
        /// How far a scan goes and what it finds, unless its origin is a wall.
        fn finish_scan<L: Lines, const RISING: bool>(
            &mut self,
            lines: L,
            position: u32,
            view: View<RISING>,
            origin: (Cell, u32),
            direction: Direction,
            must_inspect: bool,
        ) -> Option<Scan> {
            let stop = view.stop();
            let length = stop.distance.checked_sub((!stop.is_free).into())?;
            let mut scan = Scan { length, has_found: stop.is_free };
            if (stop.distance > SIGHT) | must_inspect {
                let reach = self.state.reach();
                if stop.distance > SIGHT {
                    let Stop { distance, is_free } = lines.look_further::<RISING>(position, reach);
                    let length = distance.wrapping_sub((!is_free).into());
                    scan = Scan { length, has_found: is_free };
                    self.job.fuel.spend((length / 32) * L::WORK);
                }
                if must_inspect || scan.length >= reach {
                    scan = self.inspect(origin, direction, scan);
                }
            }
            Some(scan)
        }
    }

    /// Eight copies would crowd a desktop's cache, and a call would deepen a small stack.
    #[inline(always)]
    fn inspect(&mut self, origin: (Cell, u32), direction: Direction, scan: Scan) -> Scan {
        if HAS_MANY_REGISTERS {
            inspect_apart(self.job, self.state, origin, direction, scan)
        } else {
            inspect(self.job, self.state, origin, direction, scan)
        }
    }
}

/// One copy of [`inspect`] for all the kinds of scan.
#[inline(always)]
fn inspect_apart<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Jumps,
    origin: (Cell, u32),
    direction: Direction,
    scan: Scan,
) -> Scan {
    job.isolated(state, &mut [], move |job, state, _| inspect(job, state, origin, direction, scan))
}

/// Cuts a scan short at its reach or at a goal, and notes partial endings.
#[inline(always)]
fn inspect<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Jumps,
    (from, g): (Cell, u32),
    direction: Direction,
    mut scan: Scan,
) -> Scan {
    let reach = state.reach();
    if scan.length >= reach {
        // Short of the horizon, the scan is parked as a node.
        scan = Scan { length: reach, has_found: reach < state.horizon };
        state.met_horizon |= !scan.has_found;
    }
    let (dx, dy) = direction.offset();
    let nearest_to = |goal: &Cell, most: u32| {
        let towards = (i32::from(goal.x) - i32::from(from.x)) * i32::from(dx)
            + (i32::from(goal.y) - i32::from(from.y)) * i32::from(dy);
        most.min(towards.max(0) as u32)
    };
    for goal in job.query.goals() {
        let steps = nearest_to(goal, scan.length);
        let nearest = from.moved(direction, steps as u16);
        match job.query.goal.tolerance() {
            None if nearest == *goal => scan = Scan { length: steps, has_found: true },
            Some(distance) if distance.covers(nearest, *goal) => {
                let (across, down) = from.span(*goal);
                let inside = distance.half_chord(if dx == 0 { across } else { down }).unwrap_or(0);
                let length = nearest_to(goal, u32::MAX).saturating_sub(inside.into());
                scan = Scan { length, has_found: true };
            }
            _ => {}
        }
    }
    if !job.query.partial {
        return scan;
    }
    let origin_g = job.run.f.wrapping_sub(job.h(&Octile, state.origin));
    let g = origin_g.wrapping_add(g.wrapping_sub(state.origin_g).into());
    let Some(allowance) = job.limit().checked_sub(g) else { return scan };
    // The most steps that the limit allows, found without dividing.
    let is_allowed =
        |&more: &u32| more <= scan.length && u64::from(more * Cost::STRAIGHT_TICKS) <= allowance;
    let most =
        (0..10).rev().fold(0, |sure, bit| Some(sure | 1 << bit).filter(is_allowed).unwrap_or(sure));
    for goal in job.query.goals() {
        let steps = nearest_to(goal, most);
        let cell = from.moved(direction, steps as u16);
        let g = g.wrapping_add((steps * Cost::STRAIGHT_TICKS).into());
        if job.run.consider(goal, cell, g) {
            state.way_back = state.node;
        }
    }
    scan
}
