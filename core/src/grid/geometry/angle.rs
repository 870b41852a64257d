//! Angles in integers, for CPUs with no floating point.

use core::ops::{Add, Neg, Sub};

/// An angle, anticlockwise. Sums wrap round the circle, so they never overflow.
///
/// ```
/// use waypost::grid::Angle;
///
/// const BETWEEN_BEAMS: Angle = Angle::from_turns(1, 360);
/// assert_eq!((BETWEEN_BEAMS.times(30) + Angle::from_degrees(60)).offset(1000), (0, 1000));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Angle(u32);

const QUARTER: u32 = 1 << 30;

impl Angle {
    /// Along `x`.
    pub const ZERO: Self = Self(0);

    /// So many 2³²ths of a turn.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The 2³²ths of a turn.
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// `count` of the `parts` of a whole turn. With no parts it is zero.
    pub const fn from_turns(count: i32, parts: u32) -> Self {
        let bits = (count.unsigned_abs() as u64) << 32;
        let Some(size) = (bits + parts as u64 / 2).checked_div(parts as u64) else {
            return Self::ZERO;
        };
        Self(size as u32).times(count.signum())
    }

    /// So many degrees.
    pub const fn from_degrees(degrees: i32) -> Self {
        Self::scaled(degrees, u64::MAX / 360)
    }

    /// So many hundredths of a degree, as many lidars count.
    pub const fn from_centidegrees(hundredths: i32) -> Self {
        Self::scaled(hundredths, u64::MAX / 36_000)
    }

    /// So many thousandths of a radian.
    pub const fn from_milliradians(thousandths: i32) -> Self {
        /// 2⁶⁴ over 2,000 π.
        const MILLIRADIAN: u64 = 2_935_890_503_282_001;
        Self::scaled(thousandths, MILLIRADIAN)
    }

    /// So many radians, or zero if that is not finite.
    pub const fn from_radians(radians: f64) -> Self {
        let turns = radians / core::f64::consts::TAU % 1.0;
        Self((turns * 4_294_967_296.0) as i64 as u32)
    }

    /// `count` times a `unit` in 2⁶⁴ths of a turn, which takes no division.
    const fn scaled(count: i32, unit: u64) -> Self {
        Self(((count as u64).wrapping_mul(unit).wrapping_add(1 << 31) >> 32) as u32)
    }

    /// This angle `count` times over.
    #[must_use]
    pub const fn times(self, count: i32) -> Self {
        Self(self.0.wrapping_mul(count as u32))
    }

    /// How far along `x` and `y` it leads to go `distance` this way. It errs by at most one, and a
    /// 5,000th of the distance.
    pub const fn offset(self, distance: u16) -> (i32, i32) {
        (times_sine(self.0.wrapping_add(QUARTER), distance), times_sine(self.0, distance))
    }
}

const fn times_sine(bits: u32, distance: u16) -> i32 {
    // The part of a quarter turn from the nearest zero of the sine. All numbers are in 32,768ths.
    let into_half = bits % (2 * QUARTER);
    let x = (QUARTER - into_half.abs_diff(QUARTER) + (1 << 14)) >> 15;
    let square = (x * x) >> 15;
    // A polynomial fitted to that quarter, and exact at its ends.
    let mut factor = 2603 - ((142 * square) >> 15);
    factor = 21_165 - ((factor * square) >> 15);
    factor = 51_472 - ((factor * square) >> 15);
    let sine = (factor * x) >> 15;
    let size = ((sine * distance as u32 + (1 << 14)) >> 15) as i32;
    if bits < 2 * QUARTER { size } else { -size }
}

impl Add for Angle {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Angle {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(-1)
    }
}
