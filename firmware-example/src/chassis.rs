use crate::{Motor, PinFault};
use embedded_hal::digital::InputPin;
use waypost::{Cell, Direction};

/// How pulses relate to motion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gearing {
    /// Pulses on both wheels to cross a cell.
    pub per_cell: u16,
    /// Pulses with the wheels opposed to turn by 90°.
    pub per_quarter_turn: u16,
}

impl Gearing {
    /// The pulses from a cell's centre to its side, or along a diagonal from one side to the next.
    pub(crate) const fn per_half_step(self, way: Direction) -> u16 {
        if way.is_diagonal() {
            (self.per_cell as u32 * 181 / 256) as u16
        } else {
            self.per_cell / 2
        }
    }
}

/// The half cells to the east and south from the last centre in which a robot stood.
#[derive(Clone, Copy)]
pub(crate) struct Offset(pub i16, pub i16);

impl Offset {
    pub const NONE: Self = Self(0, 0);

    /// Takes a half step, and gives the cell in whose centre the robot has last stood.
    pub fn step(&mut self, cell: Cell, way: Direction) -> Cell {
        let (x, y) = (self.0 + way.offset().0, self.1 + way.offset().1);
        let is_in_centre = x % 2 == 0 && y % 2 == 0;
        *self = if is_in_centre { Self::NONE } else { Self(x, y) };
        let moved = Cell::new(cell.x.wrapping_add_signed(x / 2), cell.y.wrapping_add_signed(y / 2));
        if is_in_centre { moved } else { cell }
    }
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

impl<O, I: InputPin, D> Chassis<O, I, D> {
    /// Whether there is a wall to the left, ahead and to the right.
    pub(crate) fn sense(&mut self) -> Result<[bool; 3], PinFault> {
        let mut walls = [false; 3];
        for (wall, sensor) in walls.iter_mut().zip(&mut self.sensors) {
            *wall = sensor.is_high().map_err(|_| PinFault::Sensor)?;
        }
        Ok(walls)
    }
}
