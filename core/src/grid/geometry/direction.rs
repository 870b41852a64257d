use crate::names::named;

/// One of the eight ways out of a cell, clockwise. North is towards row 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[allow(missing_docs)]
pub enum Direction {
    North,
    NorthEast,
    East,
    SouthEast,
    South,
    SouthWest,
    West,
    NorthWest,
}

named!(Direction {
    North => "north",
    NorthEast => "north-east",
    East => "east",
    SouthEast => "south-east",
    South => "south",
    SouthWest => "south-west",
    West => "west",
    NorthWest => "north-west",
});

impl Direction {
    /// The four directions along rows and columns, clockwise from north.
    pub const STRAIGHT: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// The change in `x` and `y` of one step.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "the table has a row for every variant")]
    pub const fn offset(self) -> (i16, i16) {
        const OFFSETS: &[(i16, i16); 8] =
            &[(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
        // Without the mask, a compiler that loses track of the range keeps a bounds check.
        OFFSETS[self as usize & 7]
    }

    /// Whether a step changes both coordinates.
    #[inline]
    pub const fn is_diagonal(self) -> bool {
        self as u8 & 1 == 1
    }

    /// The way back.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Self {
        self.turned(4)
    }

    /// This direction turned clockwise by `eighths` of a circle; negative is anticlockwise.
    #[inline]
    #[must_use]
    pub const fn turned(self, eighths: i8) -> Self {
        Self::from_bits((self as u32).wrapping_add(eighths as u32))
    }

    /// The shortest turn to `other`, in clockwise eighths of a circle from -3 to 4.
    #[inline]
    pub const fn turn_to(self, other: Self) -> i8 {
        ((other as i8 - self as i8 + 3) & 7) - 3
    }

    /// The direction numbered by the lowest three bits.
    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        match bits & 7 {
            0 => Self::North,
            1 => Self::NorthEast,
            2 => Self::East,
            3 => Self::SouthEast,
            4 => Self::South,
            5 => Self::SouthWest,
            6 => Self::West,
            _ => Self::NorthWest,
        }
    }
}

/// The set of directions that [`moves`](crate::grid::moves) gives, which iterates clockwise from north.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Moves(pub(crate) u8);

impl Moves {
    /// Whether `direction` is in the set.
    #[inline]
    pub const fn contains(&self, direction: Direction) -> bool {
        self.0 >> direction as u8 & 1 == 1
    }
}

impl Iterator for Moves {
    type Item = Direction;

    #[inline(always)]
    fn next(&mut self) -> Option<Direction> {
        let bits = u32::from(self.0);
        if bits == 0 {
            return None;
        }
        self.0 = (bits & (bits - 1)) as u8;
        Some(Direction::from_bits(bits.trailing_zeros()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.count_ones() as usize;
        (count, Some(count))
    }
}

impl ExactSizeIterator for Moves {}
impl core::iter::FusedIterator for Moves {}
