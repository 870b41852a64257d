use crate::grid::{Cell, Diagonal, Direction};
use core::fmt;

/// The cost of travel on a grid: each step's length times the weight of the cell it enters.
///
/// Costs are whole numbers of ticks, so every CPU finds the same path. A straight step is 2378
/// ticks and a diagonal one 3363, which is √2 to within 5 parts in 10⁸.
///
/// ```
/// use waypost::Cost;
/// let cost = Cost::steps(2) + Cost::DIAGONAL;
/// assert_eq!(format!("{cost:.3}"), "3.414");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cost(pub(crate) u64);

impl Cost {
    /// No cost.
    pub const ZERO: Self = Self(0);
    /// One straight step onto weight 1.
    pub const STRAIGHT: Self = Self(Self::STRAIGHT_TICKS as u64);
    /// One diagonal step onto weight 1.
    pub const DIAGONAL: Self = Self(Self::DIAGONAL_TICKS as u64);
    /// More than any path costs. Sums stop here.
    pub const MAX: Self = Self(u64::MAX);

    pub(crate) const STRAIGHT_TICKS: u32 = 2378;
    pub(crate) const DIAGONAL_TICKS: u32 = 3363;

    /// The cost of `count` straight steps onto weight 1.
    #[inline]
    pub const fn steps(count: u32) -> Self {
        Self(count as u64 * Self::STRAIGHT.0)
    }

    /// The cost nearest to `steps` straight steps, or `None` if that is negative or NaN.
    pub fn from_f64(steps: f64) -> Option<Self> {
        (steps >= 0.0).then_some(Self((steps * Self::STRAIGHT.0 as f64 + 0.5) as u64))
    }

    /// The cost as a number in which one straight step onto weight 1 is 1.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::STRAIGHT.0 as f64
    }

    /// The cost of so many ticks.
    #[inline]
    pub const fn from_ticks(ticks: u64) -> Self {
        Self(ticks)
    }

    /// The exact cost in ticks.
    #[inline]
    pub const fn ticks(self) -> u64 {
        self.0
    }

    /// The ticks of one step onto weight 1.
    #[inline]
    pub(crate) const fn step_ticks(direction: Direction) -> u32 {
        Self::STRAIGHT_TICKS
            + (direction as u32 & 1) * (Self::DIAGONAL_TICKS - Self::STRAIGHT_TICKS)
    }

    /// The ticks of the shortest walk on an empty map.
    #[inline(always)]
    pub(crate) fn open_ticks(from: Cell, to: Cell, diagonal: Diagonal) -> u32 {
        let (across, down) = from.span(to);
        // What a diagonal step saves over two straight ones.
        let saving = if diagonal == Diagonal::Never {
            0
        } else {
            2 * Self::STRAIGHT_TICKS - Self::DIAGONAL_TICKS
        };
        (across + down) * Self::STRAIGHT_TICKS - across.min(down) * saving
    }

    /// The ticks of the straight line between two cells, rounded down.
    pub(crate) fn line_ticks(from: Cell, to: Cell) -> u32 {
        let (across, down) = from.span(to);
        let square = |cells: u32| u64::from(cells * Self::STRAIGHT_TICKS).pow(2);
        square_root(square(across) + square(down))
    }
}

/// Bit by bit, since the library's divides.
pub(super) fn square_root(mut rest: u64) -> u32 {
    let mut root = 0u64;
    let mut bit = 1u64 << 62;
    while bit != 0 {
        let fits = rest >= root + bit;
        rest -= if fits { root + bit } else { 0 };
        root = (root >> 1) + if fits { bit } else { 0 };
        bit >>= 2;
    }
    root as u32
}

impl core::ops::Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl core::ops::AddAssign for Cost {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// It stops at zero.
impl core::ops::Sub for Cost {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl core::ops::SubAssign for Cost {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl core::ops::Mul<u32> for Cost {
    type Output = Self;

    #[inline]
    fn mul(self, times: u32) -> Self {
        Self(self.0.saturating_mul(times.into()))
    }
}

impl core::iter::Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, |sum, cost| sum + cost)
    }
}

/// Writes [`Cost::to_f64`].
impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::write_float(f, self.to_f64())
    }
}

/// Writes the number of steps. Four decimals tell any two ticks apart.
impl fmt::Debug for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.0 / Self::STRAIGHT.0;
        let ticks = self.0 % Self::STRAIGHT.0;
        match (ticks * 10_000 + Self::STRAIGHT.0 / 2) / Self::STRAIGHT.0 {
            0 => write!(f, "Cost({steps})"),
            part => write!(f, "Cost({steps}.{part:04})"),
        }
    }
}

/// What a table with 32 bits a cost counts in: ticks, or whole steps where none is diagonal.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct CostUnit(Diagonal);

impl CostUnit {
    pub const TICKS: Self = Self(Diagonal::Strict);

    #[inline]
    pub const fn of(diagonal: Diagonal) -> Self {
        Self(diagonal)
    }

    /// The units of a step onto `weight`.
    #[inline]
    pub fn step(self, direction: Direction, weight: u16) -> u32 {
        u32::from(weight) * if self.0 == Diagonal::Never { 1 } else { Cost::step_ticks(direction) }
    }

    /// The units of the shortest walk on an empty map.
    #[inline]
    pub fn open(self, from: Cell, to: Cell) -> u32 {
        let (across, down) = from.span(to);
        if self.0 == Diagonal::Never { across + down } else { Cost::open_ticks(from, to, self.0) }
    }

    #[inline]
    pub fn cost(self, units: u32) -> Cost {
        if self.0 == Diagonal::Never { Cost::steps(units) } else { Cost(units.into()) }
    }

    /// The whole units in `cost`, if they fit.
    pub fn count(self, cost: Cost) -> Option<u32> {
        u32::try_from(if self.0 == Diagonal::Never { cost.0 / Cost::STRAIGHT.0 } else { cost.0 })
            .ok()
    }
}
