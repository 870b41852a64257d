use super::Evidence;
use crate::grid::{MapError, Margins, PointMm, Radius, check_storage, grid_words};

/// The size of a [`Costmap`](super::Costmap), and the robot that it is for.
///
/// ```
/// use waypost::grid::{Layout, Radius};
///
/// const LAYOUT: Layout = Layout::new(64, 64).radius(Radius::cells(3)).graded(Radius::cells(6), 8);
/// assert_eq!(LAYOUT.words(), 1408);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Layout {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) radius: Radius,
    pub(super) reach: Radius,
    pub(super) extra: u8,
    pub(super) unknown_is_blocked: bool,
    pub(super) cell_mm: u16,
    pub(super) corner: PointMm,
    pub(super) evidence: Evidence,
}

impl Layout {
    /// The widest that a robot's radius or a graded band may be.
    pub const MAX_REACH: Radius = Radius::cells(64);

    /// A map for a robot that is a point, on which unknown cells are free.
    pub const fn new(width: u16, height: u16) -> Self {
        let none = Radius::cells(0);
        Self {
            width,
            height,
            radius: none,
            reach: none,
            extra: 0,
            unknown_is_blocked: false,
            cell_mm: 0,
            corner: PointMm::new(0, 0),
            evidence: Evidence::NONE,
        }
    }

    /// Makes it a map for a range sensor, whose cells are `cell_mm` millimetres a side. It weighs the
    /// [`Evidence`] of its readings, for four more bits a cell.
    pub const fn sensed(mut self, cell_mm: u16) -> Self {
        self.cell_mm = cell_mm;
        if self.evidence.hit == 0 {
            self.evidence = Evidence::DEFAULT;
        }
        self
    }

    /// Sets the counts of a [`sensed`](Self::sensed) map.
    pub const fn evidence(mut self, evidence: Evidence) -> Self {
        self.evidence = evidence;
        self
    }

    /// Puts the south-western corner of a [`sensed`](Self::sensed) map at `x` and `y` millimetres,
    /// until it scrolls. The default is 0 and 0.
    pub const fn corner(mut self, x: i32, y: i32) -> Self {
        self.corner = PointMm::new(x, y);
        self
    }

    /// The side of a cell in millimetres, or 0 if the layout is not [`sensed`](Self::sensed).
    pub const fn get_cell_mm(&self) -> u16 {
        self.cell_mm
    }

    /// Blocks each cell whose centre is nearer than `radius` to an obstacle or the map's border.
    pub const fn radius(mut self, radius: Radius) -> Self {
        self.radius = radius;
        self
    }

    /// Adds weight near obstacles, as [`Padded::graded`](crate::grid::Padded::graded) does: `extra`
    /// where the robot just fits, falling to nothing at `reach`. Weights stop at 255.
    pub const fn graded(mut self, reach: Radius, extra: u8) -> Self {
        self.reach = reach;
        self.extra = extra;
        self
    }

    /// Whether a cell that has not been seen counts as an obstacle.
    pub const fn unknown_is_blocked(mut self, is_blocked: bool) -> Self {
        self.unknown_is_blocked = is_blocked;
        self
    }

    /// The words that a costmap with this layout needs. Those of a graded layout also suffice for a
    /// plain one of the same size.
    pub const fn words(&self) -> usize {
        // A grid's border makes it larger than a byte a cell on a small or thin map.
        let plain = self.graded(Radius::cells(0), 0).used_words();
        if plain > self.used_words() { plain } else { self.used_words() }
    }

    pub(super) const fn used_words(&self) -> usize {
        self.weight_words() + self.bitmap_words() + self.known_words()
    }

    /// The words of what is known of the cells: two bitmaps, and any levels.
    pub(super) const fn known_words(&self) -> usize {
        let levels = (self.width as usize * self.height as usize).div_ceil(8);
        2 * self.bitmap_words() + if self.is_sensed() { levels } else { 0 }
    }

    pub(super) const fn is_sensed(&self) -> bool {
        self.cell_mm != 0
    }

    pub(super) const fn margins(&self) -> Margins {
        let margins = Margins::new(self.radius).graded(self.reach, self.extra as u16);
        if margins.slope == 0 { Margins::new(self.radius) } else { margins }
    }

    /// The words of a [`Grid`](crate::Grid) or, if graded, of a byte a cell.
    pub(super) const fn weight_words(&self) -> usize {
        match self.margins().slope {
            0 => grid_words(self.width, self.height),
            _ => (self.width as usize * self.height as usize).div_ceil(4),
        }
    }

    pub(super) const fn bitmap_words(&self) -> usize {
        (self.width as usize).div_ceil(32) * self.height as usize
    }

    pub(super) fn check(&self, words: usize) -> Result<(), MapError> {
        if self.radius.max(self.reach) > Self::MAX_REACH {
            return Err(MapError::RadiusTooLarge);
        }
        let is_plain = !self.is_sensed() && self.evidence == Evidence::NONE;
        if !(is_plain || self.is_sensed() && self.evidence.is_valid()) {
            return Err(MapError::BadEvidence);
        }
        check_storage(self.width, self.height, self.used_words(), words)
    }

    /// Whether the robot is more than a point.
    pub(super) const fn has_body(&self) -> bool {
        self.radius.squared_halves() > 0
    }
}
