use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

/// How long a direction pin settles before a pulse, and how long the pulse lasts.
pub(crate) const PULSE_US: u32 = 2;

/// A pin that reported an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PinFault {
    /// A step or direction pin.
    Motor,
    /// A wall sensor.
    Sensor,
}

/// The inputs of a stepper driver.
pub struct Motor<O> {
    /// Each rising edge is one step.
    pub step: O,
    /// High drives the wheel forwards.
    pub direction: O,
}

/// How pulses relate to motion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gearing {
    /// Pulses on both wheels to cross a cell.
    pub per_cell: u16,
    /// Pulses with the wheels opposed to turn by 90°.
    pub per_quarter_turn: u16,
}

/// The robot's hardware.
pub struct Chassis<O, I, D> {
    /// The left and the right motor.
    pub motors: [Motor<O>; 2],
    /// The left, front and right sensor. High means a wall next to the robot.
    pub sensors: [I; 3],
    /// Times the pulses and the control ticks.
    pub delay: D,
    /// How far a pulse moves the robot.
    pub gearing: Gearing,
}

impl<O: OutputPin, I: InputPin, D: DelayNs> Chassis<O, I, D> {
    /// Whether there is a wall to the left, ahead and to the right.
    pub(crate) fn sense(&mut self) -> Result<[bool; 3], PinFault> {
        let mut walls = [false; 3];
        for (wall, sensor) in walls.iter_mut().zip(&mut self.sensors) {
            *wall = sensor.is_high().map_err(|_| PinFault::Sensor)?;
        }
        Ok(walls)
    }

    /// Sets whether the left and the right wheel will roll forwards.
    pub(crate) fn aim(&mut self, forwards: [bool; 2]) -> Result<(), PinFault> {
        for (motor, forward) in self.motors.iter_mut().zip(forwards) {
            motor.direction.set_state(forward.into()).map_err(|_| PinFault::Motor)?;
        }
        self.delay.delay_us(PULSE_US);
        Ok(())
    }

    /// Steps both wheels once.
    pub(crate) fn pulse(&mut self) -> Result<(), PinFault> {
        for motor in &mut self.motors {
            motor.step.set_high().map_err(|_| PinFault::Motor)?;
        }
        self.delay.delay_us(PULSE_US);
        self.rest()
    }

    /// Lowers both step pins, the second even if the first fails.
    pub(crate) fn rest(&mut self) -> Result<(), PinFault> {
        let [left, right] = self.motors.each_mut().map(|motor| motor.step.set_low());
        left.and(right).map_err(|_| PinFault::Motor)
    }
}
