//! Places in the world, in whole millimetres.

use super::Angle;

/// A place in the world, in millimetres. As in ROS, `x` grows eastwards and `y` northwards, although
/// a map's rows count southwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub struct PointMm {
    pub x: i32,
    pub y: i32,
}

impl PointMm {
    /// The place at `x` and `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The place that lies `distance` away, along `heading`.
    #[must_use]
    pub const fn moved(self, heading: Angle, distance: u16) -> Self {
        let (dx, dy) = heading.offset(distance);
        Self::new(self.x.saturating_add(dx), self.y.saturating_add(dy))
    }
}

impl From<(i32, i32)> for PointMm {
    fn from((x, y): (i32, i32)) -> Self {
        Self::new(x, y)
    }
}

/// Where the centre of a robot is, and which way it faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pose {
    /// The centre of the body.
    pub position: PointMm,
    /// Anticlockwise from east.
    pub heading: Angle,
}

impl Pose {
    /// A robot at `x` and `y` millimetres.
    pub const fn new(x: i32, y: i32, heading: Angle) -> Self {
        Self { position: PointMm::new(x, y), heading }
    }
}
