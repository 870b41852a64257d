/// A side of the equator or of the prime meridian. Zero counts as north and east.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum Hemisphere {
    North,
    South,
    East,
    West,
}

impl Hemisphere {
    /// `N`, `S`, `E` or `W`.
    pub const fn letter(self) -> char {
        match self {
            Self::North => 'N',
            Self::South => 'S',
            Self::East => 'E',
            Self::West => 'W',
        }
    }

    pub(super) const fn is_latitude(self) -> bool {
        matches!(self, Self::North | Self::South)
    }

    pub(super) const fn sign(self) -> f64 {
        if matches!(self, Self::North | Self::East) { 1.0 } else { -1.0 }
    }

    /// This hemisphere, or the opposite one if `negative`.
    pub(super) const fn flipped_if(self, negative: bool) -> Self {
        match (self, negative) {
            (_, false) => self,
            (Self::North, _) => Self::South,
            (Self::South, _) => Self::North,
            (Self::East, _) => Self::West,
            (Self::West, _) => Self::East,
        }
    }
}
