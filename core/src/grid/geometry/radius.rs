/// A distance from the centre of a cell, in 256ths of a cell, of at most 127 cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Radius(u16);

impl Radius {
    /// The farthest that a [`Clearance`](crate::grid::Clearance) measures.
    pub const MAX: Self = Self(127 << 8);

    /// The most with which a robot fits inside one cell.
    pub(in crate::grid) const HALF_A_CELL: Self = Self(128);

    /// So many whole cells, or [`Radius::MAX`] if that is less.
    pub const fn cells(cells: u8) -> Self {
        if cells < 127 { Self((cells as u16) << 8) } else { Self::MAX }
    }

    /// So many 256ths of a cell, for firmware with no floating point. `None` above [`Radius::MAX`].
    pub const fn from_256ths(parts: u32) -> Option<Self> {
        if parts <= Self::MAX.0 as u32 { Some(Self(parts as u16)) } else { None }
    }

    /// So many cells, rounded up. `None` if negative, NaN or above [`Radius::MAX`].
    pub const fn from_f64(cells: f64) -> Option<Self> {
        if !(cells >= 0.0 && cells <= 127.0) {
            return None;
        }
        // The allowance keeps 0.15 m over 0.05 m cells from rounding up past 3.
        Some(Self((cells * 256.0 + (1.0 - 1e-6)) as u16))
    }

    /// The number of cells.
    pub const fn to_f64(self) -> f64 {
        self.0 as f64 / 256.0
    }

    pub(in crate::grid) const fn to_256ths(self) -> u16 {
        self.0
    }

    pub(in crate::grid) fn from_squared_halves(squared: u16) -> Self {
        Self((u32::from(squared) << 14).isqrt() as u16).min(Self::MAX)
    }

    /// The square, in whole cells and rounded down.
    pub(in crate::grid) const fn squared_cells(self) -> u32 {
        (self.0 as u32).pow(2) >> 16
    }

    /// This radius with room for the centre to lie anywhere in its cell.
    pub(in crate::grid) const fn anywhere_in_cell(self) -> Self {
        // Half a cell's diagonal, and what a square root may have rounded away.
        Self(self.0 + 183)
    }

    /// The least room, as [`Margins`] counts it, that is this far from every wall.
    pub(in crate::grid) const fn squared_halves(self) -> u16 {
        (self.0 as u32).pow(2).div_ceil(1 << 14) as u16
    }
}
