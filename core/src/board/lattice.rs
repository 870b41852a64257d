//! Which cells are neighbours, and how far apart any two are on open ground.
//!
//! In each layout a hexagon's six neighbours are among the eight of the square cell with the same
//! coordinates. So one loop over directions serves every board.

use super::Spot;
use crate::grid::legal;
use crate::{Cell, Cost, Diagonal, Direction};

/// How a map's columns and rows name hexagons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Hex {
    /// Each row lies half a hexagon to the right of the one above: `x` is q and `y` is r.
    Axial,
    /// The odd rows are moved half a hexagon to the right.
    OddRows,
    /// The even rows are.
    EvenRows,
    /// The odd columns are moved half a hexagon down.
    OddColumns,
    /// The even columns are.
    EvenColumns,
}

/// The length of a diagonal step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DiagonalCost {
    /// √2, and √3 through a voxel's corner.
    #[default]
    True,
    /// 1, as a king moves.
    One,
    /// 1.5, and 2 through a voxel's corner.
    OneAndAHalf,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Lattice {
    pub hex: Option<Hex>,
    pub diagonal: Diagonal,
    pub diagonal_cost: DiagonalCost,
    pub wraps: [bool; 2],
    pub is_voxels: bool,
}

const STRAIGHT: u32 = Cost::STRAIGHT_TICKS;

impl Lattice {
    pub const SQUARES: Self = Self {
        hex: None,
        diagonal: Diagonal::Strict,
        diagonal_cost: DiagonalCost::True,
        wraps: [false; 2],
        is_voxels: false,
    };

    /// A number that differs for each lattice.
    pub fn code(&self) -> u32 {
        let hex = self.hex.map_or(0, |hex| 1 + hex as u8);
        let flags =
            u8::from(self.wraps[0]) | u8::from(self.wraps[1]) << 1 | u8::from(self.is_voxels) << 2;
        u32::from_le_bytes([hex, self.diagonal as u8, self.diagonal_cost as u8, flags])
    }

    /// Whether the sides that wrap fit each other. Offset hexagons do only in pairs of lines.
    pub fn fits(&self, [width, height]: [u16; 2]) -> bool {
        match self.hex {
            Some(Hex::OddRows | Hex::EvenRows) => !self.wraps[1] || height % 2 == 0,
            Some(Hex::OddColumns | Hex::EvenColumns) => !self.wraps[0] || width % 2 == 0,
            _ => true,
        }
    }

    /// Whether `at` has neighbours across a side that wraps.
    #[inline]
    pub fn is_at_seam(&self, [width, height]: [u16; 2], Spot { x, y, .. }: Spot) -> bool {
        self.wraps[0] && (x == 0 || x.wrapping_add(1) == width)
            || self.wraps[1] && (y == 0 || y.wrapping_add(1) == height)
    }

    /// Brings a cell that is one step over a side that wraps back onto the board.
    #[inline]
    pub fn wrapped(&self, [width, height]: [u16; 2], Cell { x, y }: Cell) -> Cell {
        let along = |at: u16, side: u16, wraps: bool| match at {
            u16::MAX if wraps => side.wrapping_sub(1),
            _ if wraps && at == side => 0,
            _ => at,
        };
        Cell::new(along(x, width, self.wraps[0]), along(y, height, self.wraps[1]))
    }

    /// Whether a step can cut across two axes of a square or a cube.
    #[inline]
    pub fn has_diagonals(&self) -> bool {
        self.hex.is_none() && self.diagonal != Diagonal::Never
    }

    /// Whether such a step is as short as a straight one.
    pub fn has_free_diagonals(&self) -> bool {
        self.has_diagonals() && self.diagonal_cost == DiagonalCost::One
    }

    /// The ticks of a step that changes one, two and three coordinates.
    #[inline]
    pub fn lengths(&self) -> [u32; 3] {
        match self.diagonal_cost {
            _ if !self.has_diagonals() => [STRAIGHT; 3],
            DiagonalCost::True => [STRAIGHT, Cost::DIAGONAL_TICKS, 4119],
            DiagonalCost::One => [STRAIGHT; 3],
            DiagonalCost::OneAndAHalf => [STRAIGHT, STRAIGHT * 3 / 2, STRAIGHT * 2],
        }
    }

    /// The steps on the same floor that are legal from `at`, given its `free` neighbours.
    #[inline]
    pub fn legal(&self, at: Spot, free: u32) -> u32 {
        use Direction::{NorthEast, NorthWest, SouthEast, SouthWest};
        let Some(hex) = self.hex else { return legal(free, self.diagonal) };
        let [first, second] = match (hex, is_moved(hex, at)) {
            (Hex::Axial, _) => [NorthEast, SouthWest],
            (Hex::OddRows | Hex::EvenRows, true) => [NorthEast, SouthEast],
            (Hex::OddRows | Hex::EvenRows, false) => [NorthWest, SouthWest],
            (_, true) => [SouthEast, SouthWest],
            (_, false) => [NorthEast, NorthWest],
        };
        legal(free, Diagonal::Never) | free & (1 << first as u8 | 1 << second as u8)
    }

    /// The length of the shortest walk on open ground, where steps have these `lengths`. `None` if
    /// only a link could join the spots.
    #[inline(never)]
    pub fn span(
        &self,
        size: [u16; 2],
        (a, b): (Spot, Spot),
        [one, two, three]: [u32; 3],
    ) -> Option<u32> {
        let up = u32::from(a.z.abs_diff(b.z));
        if up != 0 && !self.is_voxels {
            return None;
        }
        if let Some(hex) = self.hex {
            return Some((self.hex_steps(hex, size, a, b) + up) * one);
        }
        let along = |from: u16, to: u16, side: u16, wraps: bool| {
            let direct = from.abs_diff(to);
            u32::from(if wraps { direct.min(side.wrapping_sub(direct)) } else { direct })
        };
        let across = along(a.x, b.x, size[0], self.wraps[0]);
        let down = along(a.y, b.y, size[1], self.wraps[1]);
        if self.diagonal == Diagonal::Never {
            return Some((across + down + up) * one);
        }
        let most = across.max(down).max(up);
        let least = across.min(down).min(up);
        let middle = across + down + up - most - least;
        Some(most * one + middle * (two - one) + least * (three - two))
    }

    /// Each row that is crossed also moves half a hexagon sideways for nothing.
    fn hex_steps(&self, hex: Hex, [width, height]: [u16; 2], a: Spot, b: Spot) -> u32 {
        let axis = |from: u16, to: u16, side: u16, wraps: bool| {
            (i32::from(to) - i32::from(from), if wraps { i32::from(side) } else { 0 })
        };
        let (x, y) = (axis(a.x, b.x, width, self.wraps[0]), axis(a.y, b.y, height, self.wraps[1]));
        let is_by_columns = matches!(hex, Hex::OddColumns | Hex::EvenColumns);
        let ((across, round), (rows, row_round)) = if is_by_columns { (y, x) } else { (x, y) };
        let steps = |rows: i32| {
            let moved = i32::from(is_moved(hex, b)) - i32::from(is_moved(hex, a));
            let halves = (2 * across + if hex == Hex::Axial { rows } else { moved }).unsigned_abs();
            let halves = shorter_way(halves, 2 * round as u32);
            rows.unsigned_abs() + halves.saturating_sub(rows.unsigned_abs()) / 2
        };
        steps(rows).min(steps(rows - rows.signum() * row_round))
    }
}

/// Whether the line of `at` is one that an offset layout moves.
#[inline]
pub(super) fn is_moved(hex: Hex, at: Spot) -> bool {
    let line = if matches!(hex, Hex::OddColumns | Hex::EvenColumns) { at.x } else { at.y };
    (line % 2 == 1) == matches!(hex, Hex::OddRows | Hex::OddColumns)
}

/// The distance from `length` to the nearest multiple of `round`, found without dividing. A `round`
/// of zero is a world that does not wrap.
fn shorter_way(mut length: u32, round: u32) -> u32 {
    if round == 0 {
        return length;
    }
    while length >= round {
        let shift = round.leading_zeros().saturating_sub(length.leading_zeros() + 1);
        length -= round.wrapping_shl(shift);
    }
    length.min(round - length)
}
