use crate::chassis::Offset;
use crate::{Chassis, Order, PinFault, Pose, Strategy, motor};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use waypost::{Budget, Direction, Error};

/// The planning that one control tick may do.
const SLICE: Budget = Budget(20);
const TICK_US: u32 = 2000;
const SPRINT_TICK_US: u32 = 1000;

/// How a robot is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Status {
    /// It is planning or driving.
    Busy,
    /// It stands at its goal.
    Arrived,
    /// It has stopped, because the walls it has seen leave no way.
    NoWay,
}

/// Why a robot stopped its motors for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Fault {
    /// A pin failed.
    Pin(PinFault),
    /// The planner failed, for want of memory say.
    Planner(Error),
}

impl From<PinFault> for Fault {
    fn from(fault: PinFault) -> Self {
        Self::Pin(fault)
    }
}

#[derive(Clone, Copy)]
enum Task {
    Sense,
    Plan,
    Move { pulses: u16, is_sprint: bool, ends_at: Pose },
    Halted(Result<Status, Fault>),
}

/// The control loop: sense, plan in slices, turn or drive one cell, and sense again.
pub struct Robot<O, I, D, N> {
    chassis: Chassis<O, I, D>,
    strategy: N,
    pose: Pose,
    offset: Offset,
    task: Task,
}

impl<O: OutputPin, I: InputPin, D: DelayNs, N: Strategy> Robot<O, I, D, N> {
    /// A robot that stands at `pose`.
    pub const fn new(chassis: Chassis<O, I, D>, strategy: N, pose: Pose) -> Self {
        Self { chassis, strategy, pose, offset: Offset::NONE, task: Task::Sense }
    }

    /// Where the robot believes it is.
    pub const fn pose(&self) -> Pose {
        self.pose
    }

    /// What it has learned.
    pub const fn strategy(&self) -> &N {
        &self.strategy
    }

    /// Ticks until the robot stops.
    pub fn run(&mut self) -> Result<Status, Fault> {
        while self.tick()? == Status::Busy {}
        self.tick()
    }

    /// One control tick: a reading, a slice of planning or a pulse, and then a pause.
    /// Once the robot has stopped, it touches no pin and repeats the reason.
    pub fn tick(&mut self) -> Result<Status, Fault> {
        let (next, pause_us) = match self.task {
            Task::Halted(outcome) => return outcome,
            Task::Sense => (self.sense(), TICK_US),
            Task::Plan => (self.plan(), TICK_US),
            Task::Move { pulses, is_sprint, ends_at } => {
                let pause_us = if is_sprint { SPRINT_TICK_US } else { TICK_US };
                (self.roll(pulses, is_sprint, ends_at), pause_us)
            }
        };
        self.task = next.unwrap_or_else(|fault| {
            // The first fault is the one to report, whether or not this works.
            motor::rest(&mut self.chassis.motors).ok();
            Task::Halted(Err(fault))
        });
        if let Task::Halted(outcome) = self.task {
            return outcome;
        }
        self.chassis.delay.delay_us(pause_us);
        Ok(Status::Busy)
    }

    fn sense(&mut self) -> Result<Task, Fault> {
        for (is_wall, eighths) in self.chassis.sense()?.into_iter().zip([-2, 0, 2]) {
            self.strategy.observe(self.pose.cell, self.pose.heading.turned(eighths), is_wall);
        }
        Ok(Task::Plan)
    }

    fn plan(&mut self) -> Result<Task, Fault> {
        match self.strategy.advise(self.pose, SLICE) {
            Ok(Order::Wait) => Ok(Task::Plan),
            Ok(Order::Go(way)) => self.set_off(way),
            Ok(Order::Sprint(way)) => self.sprint(way),
            Ok(Order::Arrived) => Ok(Task::Halted(Ok(Status::Arrived))),
            Err(Error::Unreachable | Error::GoalBlocked) => Ok(Task::Halted(Ok(Status::NoWay))),
            Err(error) => Err(Fault::Planner(error)),
        }
    }

    /// The robot senses again after a turn, so it only ever drives where it has just looked.
    fn set_off(&mut self, way: Direction) -> Result<Task, Fault> {
        let Pose { cell, heading } = self.pose;
        let gearing = self.chassis.gearing;
        let turn = self.aim(way)?;
        let (pulses, ends_at) = if turn == 0 {
            (gearing.per_cell, Pose { cell: cell.neighbor(way).unwrap_or(cell), heading })
        } else {
            (gearing.per_quarter_turn, Pose { cell, heading: heading.turned(2 * turn) })
        };
        Ok(Task::Move { pulses, is_sprint: false, ends_at })
    }

    /// Turns by 45°, or drives half a cell. The robot's cell changes when it next stands in a centre.
    fn sprint(&mut self, way: Direction) -> Result<Task, Fault> {
        let Pose { cell, heading } = self.pose;
        let (gearing, turn) = (self.chassis.gearing, self.aim(way)?);
        if turn != 0 {
            let ends_at = Pose { cell, heading: heading.turned(turn) };
            return Ok(Task::Move {
                pulses: gearing.per_quarter_turn / 2,
                is_sprint: true,
                ends_at,
            });
        }
        let ends_at = Pose { cell: self.offset.step(cell, way), heading };
        Ok(Task::Move { pulses: gearing.per_half_step(way), is_sprint: true, ends_at })
    }

    /// Sets the wheels to turn towards `way`, and gives the sign of that turn.
    fn aim(&mut self, way: Direction) -> Result<i8, Fault> {
        let turn = self.pose.heading.turn_to(way).signum();
        motor::aim(&mut self.chassis.motors, &mut self.chassis.delay, [turn >= 0, turn <= 0])?;
        Ok(turn)
    }

    fn roll(&mut self, pulses: u16, is_sprint: bool, ends_at: Pose) -> Result<Task, Fault> {
        motor::pulse(&mut self.chassis.motors, &mut self.chassis.delay)?;
        if pulses > 1 {
            return Ok(Task::Move { pulses: pulses - 1, is_sprint, ends_at });
        }
        self.pose = ends_at;
        Ok(if is_sprint { Task::Plan } else { Task::Sense })
    }
}
