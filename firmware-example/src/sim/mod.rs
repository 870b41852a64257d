//! Simulated worlds behind embedded-hal traits. Only pulses move a robot in them.

mod cells;
mod dust;
mod noise;
mod office;

pub use cells::{GEARING, Sensor, Truth, World};
pub use dust::Dust;
pub use office::{Bus, Office, Record, Walker};

use crate::Motor;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};

/// What a world does with a robot's outputs.
pub trait Body {
    /// Sets the step or the direction pin of the left (0) or right (1) wheel.
    fn set_pin(&self, wheel: usize, is_step: bool, is_high: bool) -> Result<(), ErrorKind>;

    /// Moves the time on.
    fn pass(&self, nanoseconds: u32);
}

fn motors<B>(body: &B) -> [Motor<Output<'_, B>>; 2] {
    let pin = |wheel, is_step| Output { body, wheel, is_step };
    [0, 1].map(|wheel| Motor { step: pin(wheel, true), direction: pin(wheel, false) })
}

/// A step or direction pin.
pub struct Output<'a, B> {
    body: &'a B,
    wheel: usize,
    is_step: bool,
}

impl<B> ErrorType for Output<'_, B> {
    type Error = ErrorKind;
}

impl<B: Body> OutputPin for Output<'_, B> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.body.set_pin(self.wheel, self.is_step, false)
    }
    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.body.set_pin(self.wheel, self.is_step, true)
    }
}

/// A delay that only moves the simulated time on.
pub struct Clock<'a, B>(&'a B);

impl<B: Body> DelayNs for Clock<'_, B> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.pass(nanoseconds);
    }
}
