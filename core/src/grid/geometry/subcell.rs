//! Places between the centres of cells, in integers.

use super::Cell;
use super::cost::square_root;
use core::ops::{Add, AddAssign, Sub};

/// A place on a map, or an offset, in 65,536ths of a cell from the map's top left corner. It takes no
/// floating point, so every machine of a lockstep game gets the same result. Sums stop at the ends of `i32`.
///
/// ```
/// use waypost::prelude::*;
///
/// let centre = Subcell::from(Cell::new(2, 0));
/// assert_eq!(centre.to_f32(), [2.5, 0.5]);
/// assert_eq!((centre + Subcell::new(Subcell::CELL, 0)).cell(), Some(Cell::new(3, 0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Subcell {
    /// Eastwards.
    pub x: i32,
    /// Southwards.
    pub y: i32,
}

impl Subcell {
    /// The side of a cell.
    pub const CELL: i32 = 1 << 16;

    /// The place at `x` and `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The cell that it lies in, unless it is above or to the left of every map.
    pub const fn cell(self) -> Option<Cell> {
        if self.x < 0 || self.y < 0 {
            return None;
        }
        Some(Cell::new((self.x / Self::CELL) as u16, (self.y / Self::CELL) as u16))
    }

    /// Both coordinates in cells, for drawing.
    pub const fn to_f32(self) -> [f32; 2] {
        [self.x as f32 / Self::CELL as f32, self.y as f32 / Self::CELL as f32]
    }

    /// The length of this offset, rounded down.
    pub fn length(self) -> u32 {
        let square = |side: i32| u64::from(side.unsigned_abs()).pow(2);
        square_root(square(self.x) + square(self.y))
    }

    /// This offset times `factor` over [`CELL`](Self::CELL). For a heading, that is an offset of this length.
    #[must_use]
    pub fn scaled(self, factor: i32) -> Self {
        self.times(factor.into(), Self::CELL as u32)
    }

    /// The offset in the same direction that is one cell long, or zero if this one is.
    #[must_use]
    pub fn unit(self) -> Self {
        // A short offset's length would be rounded too much.
        let spare_bits =
            (self.x.unsigned_abs() | self.y.unsigned_abs()).leading_zeros().saturating_sub(2);
        let long = Self::new(self.x << spare_bits, self.y << spare_bits);
        long.times(Self::CELL.into(), long.length())
    }

    /// This offset times a fraction, rounded towards zero.
    pub(crate) fn times(self, above: i64, below: u32) -> Self {
        let part = |side: i32| {
            let whole = i64::from(side).wrapping_mul(above).checked_div(below.into()).unwrap_or(0);
            whole.max(i32::MIN.into()).min(i32::MAX.into()) as i32
        };
        Self::new(part(self.x), part(self.y))
    }
}

/// The centre of the cell.
impl From<Cell> for Subcell {
    fn from(Cell { x, y }: Cell) -> Self {
        let centre = |at: u16| i32::from(at.min(i16::MAX as u16)) * Self::CELL + Self::CELL / 2;
        Self::new(centre(x), centre(y))
    }
}

impl Add for Subcell {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x.saturating_add(other.x), self.y.saturating_add(other.y))
    }
}

impl AddAssign for Subcell {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Subcell {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x.saturating_sub(other.x), self.y.saturating_sub(other.y))
    }
}
