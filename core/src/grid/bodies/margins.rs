//! A round robot's margins, and the weight that they give a cell.

use crate::grid::Radius;

/// What the room around a cell means for a robot. Room is the squared distance, in half cells, from
/// the cell's centre to the nearest point of a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(in crate::grid) struct Margins {
    /// The robot fits in cells with this much room.
    pub needed: u16,
    /// Cells with less room than this cost extra.
    pub comfortable: u16,
    /// The extra weight for each unit of room lacking, in 65,536ths.
    pub slope: u32,
}

impl Margins {
    pub const fn new(radius: Radius) -> Self {
        Self { needed: radius.squared_halves(), comfortable: 0, slope: 0 }
    }

    pub const fn graded(self, reach: Radius, extra: u16) -> Self {
        let comfortable = reach.squared_halves();
        let range = comfortable.saturating_sub(self.needed) as u32;
        let slope = match ((extra as u32) << 16).checked_div(range) {
            Some(slope) => slope,
            None => 0,
        };
        Self { comfortable, slope, ..self }
    }

    /// The weight to add to a cell with this `room`, or `None` if the robot does not fit.
    #[inline]
    pub fn extra(&self, room: u16) -> Option<u16> {
        let lacking = u32::from(self.comfortable.saturating_sub(room));
        (room >= self.needed.max(1))
            .then_some((lacking.wrapping_mul(self.slope).wrapping_add(0xFFFF) >> 16) as u16)
    }

    pub fn most_extra(&self) -> u16 {
        (u32::from(self.comfortable.saturating_sub(self.needed)) * self.slope).div_ceil(1 << 16)
            as u16
    }
}
