//! Small values as C has them. Any bit pattern is valid, and is checked when it is converted.

use crate::status::{Failure, Result};
use waypost::grid::{Distance, Radius};
use waypost::{Cost, Diagonal, Direction};

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Cell {
    pub x: u16,
    pub y: u16,
}

impl From<Cell> for waypost::Cell {
    fn from(Cell { x, y }: Cell) -> Self {
        Self { x, y }
    }
}

impl From<waypost::Cell> for Cell {
    fn from(waypost::Cell { x, y }: waypost::Cell) -> Self {
        Self { x, y }
    }
}

/// C's `bool`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Flag(pub u8);

impl Flag {
    pub fn is_set(self) -> bool {
        self.0 != 0
    }
}

impl From<bool> for Flag {
    fn from(is_set: bool) -> Self {
        Self(is_set.into())
    }
}

/// 256ths of a cell.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Length(pub u32);

impl Length {
    pub fn distance(self) -> Distance {
        Distance::from_squared((u64::from(self.0).pow(2) >> 16).try_into().unwrap_or(u32::MAX))
    }

    pub fn radius(self) -> Result<Radius> {
        Radius::from_256ths(self.0).ok_or(Failure::RADIUS_TOO_LARGE)
    }
}

/// The limit in a struct whose zeros are the defaults.
pub fn cost_limit(ticks: u64) -> Option<Cost> {
    (ticks != 0).then_some(Cost::from_ticks(ticks))
}

/// In the order of the header's constants.
pub const DIAGONALS: [Diagonal; 4] =
    [Diagonal::Strict, Diagonal::Never, Diagonal::Loose, Diagonal::Always];

pub const NO_DIRECTION: u8 = 8;

/// The value that a constant of the header stands for.
pub fn constant<T: Copy>(values: &[T], number: u8) -> Result<T> {
    values.get(usize::from(number)).copied().ok_or(Failure::INVALID)
}

pub fn direction(number: u8) -> Result<Option<Direction>> {
    (number != NO_DIRECTION).then(|| constant(Direction::ALL, number)).transpose()
}
