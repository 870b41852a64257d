//! A world in which the robot fills one cell, and sees the walls next to it.

use super::{Body, Clock, Output, motors};
use crate::chassis::Offset;
use crate::motor::PULSE_US;
use crate::{Chassis, Gearing, Pose};
use core::cell::RefCell;
use embedded_hal::digital::{ErrorKind, ErrorType, InputPin};
use waypost::{Cell, Diagonal, Direction, Map, grid};

/// The simulated robot's gearing.
pub const GEARING: Gearing = Gearing { per_cell: 8, per_quarter_turn: 4 };

/// What has really happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Truth {
    /// Where the robot is.
    pub pose: Pose,
    /// The cells it has crossed.
    pub cells: u32,
    /// The half steps that it has taken along diagonals.
    pub diagonals: u32,
    /// Drives into a wall, and pulses too short for a stepper driver.
    pub mishaps: u32,
    /// Pulses on either wheel.
    pub pulses: u32,
    /// The simulated time.
    pub nanoseconds: u64,
}

#[derive(Clone, Copy, Default)]
struct Wheel {
    is_forward: bool,
    /// When the step pin rose, while it is high.
    high_since: Option<u64>,
    /// Steps since the last whole move.
    rolled: i32,
}

struct State {
    truth: Truth,
    offset: Offset,
    wheels: [Wheel; 2],
    uses_until_fault: Option<u32>,
}

/// A map and a robot's body on it.
pub struct World<M> {
    map: M,
    state: RefCell<State>,
}

impl<M: Map> World<M> {
    /// A world with the robot at `pose`.
    pub fn new(map: M, pose: Pose) -> Self {
        let truth = Truth { pose, cells: 0, diagonals: 0, mishaps: 0, pulses: 0, nanoseconds: 0 };
        Self {
            map,
            state: RefCell::new(State {
                truth,
                offset: Offset::NONE,
                wheels: Default::default(),
                uses_until_fault: None,
            }),
        }
    }

    /// The pins and the clock of the robot's body.
    pub fn chassis(&self) -> Chassis<Output<'_, Self>, Sensor<'_, M>, Clock<'_, Self>> {
        Chassis {
            motors: motors(self),
            sensors: [-2, 0, 2].map(|eighths| Sensor { world: self, eighths }),
            delay: Clock(self),
            gearing: GEARING,
        }
    }

    /// What has happened so far.
    pub fn truth(&self) -> Truth {
        self.state.borrow().truth
    }

    /// Makes one use of a pin fail, after `uses` more have worked.
    pub fn fail_after(&self, uses: u32) {
        self.state.borrow_mut().uses_until_fault = Some(uses);
    }

    /// Whether both step pins are low.
    pub fn is_at_rest(&self) -> bool {
        self.state.borrow().wheels.iter().all(|wheel| wheel.high_since.is_none())
    }

    fn use_pin(&self) -> Result<(), ErrorKind> {
        let left = &mut self.state.borrow_mut().uses_until_fault;
        let fails = *left == Some(0);
        *left = left.and_then(|uses| uses.checked_sub(1));
        if fails { Err(ErrorKind::Other) } else { Ok(()) }
    }

    fn is_open(&self, pose: Pose, way: Direction) -> bool {
        grid::moves(&self.map, pose.cell, Diagonal::Never).contains(way)
    }

    /// Whether the robot is in a centre or an open gap, and not on a post.
    fn has_room(&self, pose: Pose, Offset(x, y): Offset) -> bool {
        let near = |at: u16, by: i16| at.wrapping_add_signed(by.div_euclid(2));
        let cell = Cell::new(near(pose.cell.x, x), near(pose.cell.y, y));
        let is_open = |side: Direction| {
            let beyond = cell.neighbor(side).unwrap_or(cell);
            self.is_open(Pose { cell, ..pose }, side)
                && self.is_open(Pose { cell: beyond, ..pose }, side.opposite())
        };
        match (x % 2 != 0, y % 2 != 0) {
            (false, false) => true,
            (true, false) => is_open(Direction::East),
            (false, true) => is_open(Direction::South),
            (true, true) => false,
        }
    }

    fn set_step_pin(&self, wheel: usize, is_high: bool) {
        let State { truth, offset, wheels, .. } = &mut *self.state.borrow_mut();
        let wheel = &mut wheels[wheel];
        match wheel.high_since {
            None if is_high => {
                wheel.high_since = Some(truth.nanoseconds);
                wheel.rolled += if wheel.is_forward { 1 } else { -1 };
                truth.pulses += 1;
            }
            Some(since) if !is_high => {
                wheel.high_since = None;
                truth.mishaps += u32::from(truth.nanoseconds - since < u64::from(PULSE_US) * 1000);
            }
            _ => {}
        }
        let Pose { cell, heading } = truth.pose;
        let [left, right] = wheels.map(|wheel| wheel.rolled);
        if left == right && left == i32::from(GEARING.per_half_step(heading)) {
            truth.pose.cell = offset.step(cell, heading);
            truth.cells += u32::from(offset.0 != 0 || offset.1 != 0);
            truth.diagonals += u32::from(heading.is_diagonal());
            truth.mishaps += u32::from(!self.has_room(truth.pose, *offset));
        } else if left == -right && left.abs() == i32::from(GEARING.per_quarter_turn / 2) {
            truth.pose.heading = heading.turned(left.signum() as i8);
        } else {
            return;
        }
        wheels.iter_mut().for_each(|wheel| wheel.rolled = 0);
    }
}

impl<M: Map> Body for World<M> {
    fn set_pin(&self, wheel: usize, is_step: bool, is_high: bool) -> Result<(), ErrorKind> {
        self.use_pin()?;
        if is_step {
            self.set_step_pin(wheel, is_high);
        } else {
            self.state.borrow_mut().wheels[wheel].is_forward = is_high;
        }
        Ok(())
    }

    fn pass(&self, nanoseconds: u32) {
        self.state.borrow_mut().truth.nanoseconds += u64::from(nanoseconds);
    }
}

/// A wall sensor.
pub struct Sensor<'a, M> {
    world: &'a World<M>,
    /// Where it looks, in clockwise eighths of a circle from ahead.
    eighths: i8,
}

impl<M> ErrorType for Sensor<'_, M> {
    type Error = ErrorKind;
}

impl<M: Map> InputPin for Sensor<'_, M> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.is_low().map(|is_low| !is_low)
    }
    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        let pose = self.world.truth().pose;
        self.world.use_pin().map(|()| self.world.is_open(pose, pose.heading.turned(self.eighths)))
    }
}
