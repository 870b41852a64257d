//! A robot with a body and a range sensor, on a floor where things move.
//!
//! Each tick it takes one reading, does a slice of planning and gives the motors at most one pulse.
//! It drives from the centre of one cell to that of another, so it can always stop on its path.

mod pilot;
mod ramp;
pub mod scanner;

pub use pilot::{Memory, NEAR};

use crate::{Fault, Motor, Pose, Status, motor};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use pilot::Pilot;
use ramp::Ramp;
use scanner::{BEAMS, MAX_MM, Scanner};
use waypost::grid::Beam;
use waypost::{Cell, Direction, Error};

/// The side of a cell.
pub const CELL_MM: i32 = 50;
/// The pulses that cross a cell, straight and diagonally.
pub const PER_STEP: [u16; 2] = [32, 45];
/// The pulses, with the wheels opposed, that turn the robot by 45°.
pub const PER_EIGHTH: u16 = 20;

/// A scout's hardware.
pub struct Parts<O, B, D> {
    /// The left and the right motor.
    pub motors: [Motor<O>; 2],
    /// The range sensor, at the centre of the body.
    pub scanner: Scanner<B>,
    /// Times the pulses.
    pub delay: D,
}

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    Standing,
    Turning,
    Driving,
}

/// The control loop.
pub struct Scout<'a, O, B, D> {
    parts: Parts<O, B, D>,
    pilot: Pilot<'a>,
    ramp: Ramp,
    motion: Motion,
    heading: Direction,
    beam: u8,
    /// The readings to take before the robot sets off. It is blind while it turns or forgets.
    readings_due: u8,
    outcome: Result<Status, Fault>,
}

impl<'a, O: OutputPin, B: I2c, D: DelayNs> Scout<'a, O, B, D> {
    /// A robot that stands at `pose` and knows nothing of its floor.
    pub fn new(
        parts: Parts<O, B, D>,
        memory: &'a mut Memory,
        pose: Pose,
        goal: Cell,
    ) -> Result<Self, Error> {
        Ok(Self {
            parts,
            pilot: Pilot::new(memory, pose.cell, goal)?,
            ramp: Ramp::default(),
            motion: Motion::Standing,
            heading: pose.heading,
            beam: 0,
            readings_due: BEAMS,
            outcome: Ok(Status::Busy),
        })
    }

    /// Where the robot will be when its wheels stop.
    pub fn pose(&self) -> Pose {
        Pose { cell: self.pilot.cell(), heading: self.heading }
    }

    /// How many searches it has begun.
    pub fn plans(&self) -> u32 {
        self.pilot.plans
    }

    /// One control tick: [`Scout::sense`], and then [`Scout::act`]. Call it at a steady rate.
    pub fn tick(&mut self) -> Result<Status, Fault> {
        self.sense();
        self.act()
    }

    /// Takes one reading into the map.
    pub fn sense(&mut self) {
        if self.motion == Motion::Turning || self.pilot.is_forgetting() {
            self.readings_due = BEAMS;
        } else if self.outcome == Ok(Status::Busy) {
            self.outcome = self.read().map(|()| Status::Busy);
        }
    }

    /// Plans, and drives the motors. Once the robot has stopped, it only repeats the reason.
    pub fn act(&mut self) -> Result<Status, Fault> {
        if self.outcome == Ok(Status::Busy) {
            self.outcome = self.drive();
            if self.outcome.is_err() {
                // The first fault is the one to report, whether or not this works.
                motor::rest(&mut self.parts.motors).ok();
            }
        }
        self.outcome
    }

    fn read(&mut self) -> Result<(), Fault> {
        let range = self.parts.scanner.range(self.beam)?;
        let bearing = self.beam + self.heading as u8 * (BEAMS / 8);
        // A little more puts the end inside what was hit.
        let (dx, dy) = scanner::offset(bearing, i32::from(range.unwrap_or(MAX_MM)) + CELL_MM / 10);
        let (x, y) = self.position_mm();
        let in_cells = |x: i32, y: i32| (x.div_euclid(CELL_MM), y.div_euclid(CELL_MM));
        let sensor =
            Cell::try_from(in_cells(x, y)).map_err(|_| Fault::Planner(Error::StartOffMap))?;
        let beam = if range.is_some() { Beam::Hit } else { Beam::Miss };
        self.beam = (self.beam + 1) % BEAMS;
        self.readings_due = self.readings_due.saturating_sub(1);
        self.pilot.observe(sensor, in_cells(x + dx, y + dy), beam).map_err(Fault::Planner)
    }

    /// The centre of the body, from the map's top left corner.
    fn position_mm(&self) -> (i32, i32) {
        let Cell { x, y } = self.pilot.cell();
        let (dx, dy) = self.heading.offset();
        let short = i32::from(self.ramp.left) * CELL_MM / i32::from(self.pulses_per_step());
        let along = |at: u16, way: i32| i32::from(at) * CELL_MM + CELL_MM / 2 - way * short;
        (along(x, dx.into()), along(y, dy.into()))
    }

    fn pulses_per_step(&self) -> u16 {
        PER_STEP[usize::from(self.heading.is_diagonal())]
    }

    fn drive(&mut self) -> Result<Status, Fault> {
        if self.ramp.tick() {
            motor::pulse(&mut self.parts.motors, &mut self.parts.delay)?;
        } else if self.ramp.left == 0 {
            self.motion = Motion::Standing;
        }
        let is_standing = self.motion == Motion::Standing;
        if self.pilot.has_arrived() {
            return Ok(if is_standing { Status::Arrived } else { Status::Busy });
        }
        let may_set_off = is_standing && self.readings_due == 0;
        match self.pilot.think() {
            Ok(Some(way)) if way != self.heading && may_set_off => self.turn(way)?,
            Ok(Some(way)) if way == self.heading && may_set_off => self.set_off()?,
            Ok(Some(way)) if way == self.heading && self.motion == Motion::Driving => self.go_on(),
            Err(Error::Unreachable) if is_standing => return Ok(Status::NoWay),
            Ok(_) | Err(Error::Unreachable) => {}
            Err(error) => return Err(Fault::Planner(error)),
        }
        Ok(Status::Busy)
    }

    fn turn(&mut self, way: Direction) -> Result<(), Fault> {
        let eighths = self.heading.turn_to(way);
        motor::aim(&mut self.parts.motors, &mut self.parts.delay, [eighths > 0, eighths < 0])?;
        self.ramp.left = PER_EIGHTH * u16::from(eighths.unsigned_abs());
        self.motion = Motion::Turning;
        self.heading = way;
        Ok(())
    }

    fn set_off(&mut self) -> Result<(), Fault> {
        motor::aim(&mut self.parts.motors, &mut self.parts.delay, [true, true])?;
        self.motion = Motion::Driving;
        self.go_on();
        Ok(())
    }

    /// Commits to one more cell, as late as the wheels allow.
    fn go_on(&mut self) {
        if self.ramp.is_ending() {
            self.ramp.left += self.pulses_per_step();
            self.pilot.advance();
        }
    }
}
