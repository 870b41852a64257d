//! A robot with a body and a range sensor, on a floor where things move.
//!
//! Each tick it takes one reading, does a slice of planning and gives the motors at most one pulse.
//! It drives from the centre of one cell to that of another, so it can always stop on its path.

mod mapper;
mod ramp;
pub mod scanner;

pub use mapper::Mapper;

use crate::{Fault, Motor, Pose, Status, motor};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use ramp::Ramp;
use scanner::{BEAMS, Scanner};
use waypost::grid::{self, Angle, Costmap};
use waypost::{Cell, Direction, Error};

/// The pulses that cross a cell, straight and diagonally.
pub const PER_STEP: [u16; 2] = [32, 45];
/// The pulses, with the wheels opposed, that turn the robot by 45°.
pub const PER_EIGHTH: u16 = 20;

/// The heading of a robot that faces this way on the map.
pub(crate) fn angle_of(heading: Direction) -> Angle {
    Angle::from_degrees(90) - Angle::from_degrees(45).times(heading as i32)
}

/// The sizes of one kind of robot.
#[derive(Clone, Copy, Debug)]
pub struct Build {
    /// The side of a cell.
    pub cell_mm: u8,
    /// The radius of the body.
    pub body_mm: u8,
    /// The readings that it takes after a turn, before it decides anything.
    pub readings_after_turn: u8,
}

/// What the wheels are to do.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Order {
    Go(Direction),
    Wait,
    Arrived,
    NoWay,
}

/// The part of a robot that knows where it wants to go.
pub trait Pilot {
    /// The robot that it steers.
    const BUILD: Build;

    /// Does a slice of work, for a robot whose wheels will stop at `here` or already stand there.
    fn think(&mut self, mapper: &mut Mapper, here: Cell, is_standing: bool)
    -> Result<Order, Error>;
}

/// A roamer's hardware.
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
pub struct Roamer<'a, O, B, D, P> {
    parts: Parts<O, B, D>,
    mapper: Mapper<'a>,
    pub(crate) pilot: P,
    ramp: Ramp,
    motion: Motion,
    /// Where the wheels will stop.
    cell: Cell,
    heading: Direction,
    beam: u8,
    /// The readings to take before the robot sets off. It is blind while it turns or forgets.
    readings_due: u8,
    outcome: Result<Status, Fault>,
}

impl<'a, O: OutputPin, B: I2c, D: DelayNs, P: Pilot> Roamer<'a, O, B, D, P> {
    pub(crate) fn from_parts(
        parts: Parts<O, B, D>,
        mapper: Mapper<'a>,
        pilot: P,
        pose: Pose,
    ) -> Self {
        Self {
            parts,
            mapper,
            pilot,
            cell: pose.cell,
            ramp: Ramp::default(),
            motion: Motion::Standing,
            heading: pose.heading,
            beam: 0,
            readings_due: BEAMS,
            outcome: Ok(Status::Busy),
        }
    }

    /// Where the robot will be when its wheels stop.
    pub fn pose(&self) -> Pose {
        Pose { cell: self.cell, heading: self.heading }
    }

    /// What it has seen.
    pub fn map(&self) -> &Costmap<&'a mut [u32]> {
        &self.mapper.map
    }

    /// One control tick: [`Roamer::sense`], and then [`Roamer::act`]. Call it at a steady rate.
    pub fn tick(&mut self) -> Result<Status, Fault> {
        self.sense();
        self.act()
    }

    /// Takes one reading into the map, or goes on with the last one.
    pub fn sense(&mut self) {
        if self.mapper.is_forgetting() {
            self.readings_due = BEAMS;
        } else if self.motion == Motion::Turning {
            self.readings_due = P::BUILD.readings_after_turn;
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
        if !self.mapper.is_mapping() {
            let range = self.parts.scanner.range(self.beam)?;
            self.mapper.observe(P::BUILD.body_mm.into(), self.pose_now(), self.beam, range);
            self.beam = (self.beam + 1) % BEAMS;
            self.readings_due = self.readings_due.saturating_sub(1);
        }
        self.mapper.map_some().map_err(Fault::Planner)
    }

    /// Where the robot believes itself to be, by the pulses that it has given.
    fn pose_now(&self) -> grid::Pose {
        let stop = self.mapper.map.center(self.cell);
        let short = i32::from(self.ramp.left) * i32::from(P::BUILD.cell_mm)
            / i32::from(self.pulses_per_step());
        let (east, south) = self.heading.offset();
        let x = stop.x - i32::from(east) * short;
        let y = stop.y + i32::from(south) * short;
        grid::Pose::new(x, y, angle_of(self.heading))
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
        if self.mapper.is_forgetting() || self.readings_due > 0 {
            return self.mapper.forget_some().map(|()| Status::Busy).map_err(Fault::Planner);
        }
        match self.pilot.think(&mut self.mapper, self.cell, is_standing).map_err(Fault::Planner)? {
            Order::Go(way) if is_standing && way != self.heading => self.turn(way)?,
            Order::Go(_) if is_standing => self.set_off()?,
            Order::Go(way) if way == self.heading && self.motion == Motion::Driving => self.go_on(),
            Order::Arrived if is_standing => return Ok(Status::Arrived),
            Order::NoWay => return Ok(Status::NoWay),
            _ => {}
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
            self.cell = self.cell.neighbor(self.heading).unwrap_or(self.cell);
        }
    }
}
