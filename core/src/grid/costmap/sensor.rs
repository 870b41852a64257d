//! From a sensor's numbers to a beam on the map.

use super::ray::Ray;
use super::{Beam, Costmap};
use crate::grid::{Angle, MapError, PointMm, Pose};
use crate::search::Fuel;
use crate::{Cell, Map};
use core::num::NonZeroU32;

/// A lidar, sonar or other range sensor, and the body that carries it. All lengths are millimetres.
///
/// | A range that is | Does |
/// |---|---|
/// | 0, or at least [`no_return_from`](Self::no_return_from) | Nothing, unless [`no_return_clears`](Self::no_return_clears) is set |
/// | Below [`min_range`](Self::min_range), or ends within a cell of the [`body`](Self::body), or in the cell of the robot or the sensor | Nothing |
/// | At most the greatest range | Clears along the beam, and hits the cell at its end |
/// | Beyond that | Clears as far as the greatest range |
///
/// ```
/// use waypost::prelude::*;
///
/// const LAYOUT: Layout = Layout::new(64, 64).sensed(50).radius(Radius::cells(3));
/// const LIDAR: RangeSensor = RangeSensor::new(4000).body(120);
///
/// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
/// let pose = Pose::new(525, 1025, Angle::from_degrees(90));
/// map.add_beam(&LIDAR, pose, Angle::from_degrees(-90), 1000)?; // a metre to its right
/// assert_eq!(map.cell_at((1525, 1025)).map(|cell| map.occupancy(cell)), Some(Occupancy::Obstacle));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct RangeSensor {
    min_range: u16,
    max_range: u16,
    no_return_from: u16,
    no_return_clears: u16,
    body: u16,
    /// The sensor's place and its bearing of zero, as the robot sees them.
    ahead: i16,
    left: i16,
    facing: Angle,
}

impl RangeSensor {
    /// A sensor at the robot's centre, whose hits are trusted up to `max_range`.
    pub const fn new(max_range: u16) -> Self {
        Self {
            min_range: 0,
            max_range,
            no_return_from: u16::MAX,
            no_return_clears: 0,
            body: 0,
            ahead: 0,
            left: 0,
            facing: Angle::ZERO,
        }
    }

    /// Drops ranges below this, which the sensor cannot measure.
    pub const fn min_range(mut self, range: u16) -> Self {
        self.min_range = range;
        self
    }

    /// Takes this range and any above it for "no return". The default is 65,535, and 0 always means it.
    pub const fn no_return_from(mut self, range: u16) -> Self {
        self.no_return_from = range;
        self
    }

    /// Lets a beam with no return clear so far. Set it if the sensor is often out of reach of any
    /// wall. By default such a beam does nothing, since glass and black things give no return either.
    pub const fn no_return_clears(mut self, range: u16) -> Self {
        self.no_return_clears = range;
        self
    }

    /// The true radius of the robot, with no margin. The cells under it become free, and an echo from
    /// within a cell of it is dropped.
    pub const fn body(mut self, radius: u16) -> Self {
        self.body = radius;
        self
    }

    /// Places the sensor so far `ahead` of the robot's centre and to its `left`, and turns it by `facing`.
    pub const fn mounted(mut self, ahead: i16, left: i16, facing: Angle) -> Self {
        self.ahead = ahead;
        self.left = left;
        self.facing = facing;
        self
    }

    /// How far a beam goes and how it ends, unless it says nothing.
    fn interpret(&self, range: u16) -> Option<(u16, Beam)> {
        if range == 0 || range >= self.no_return_from {
            (self.no_return_clears > 0).then_some((self.no_return_clears, Beam::Miss))
        } else if range < self.min_range {
            None
        } else if range <= self.max_range {
            Some((range, Beam::Hit))
        } else {
            Some((self.max_range, Beam::Miss))
        }
    }

    fn position(&self, Pose { position, heading }: Pose) -> PointMm {
        let along = |from: PointMm, degrees: i32, distance: i16| match distance {
            0 => from,
            1.. => from.moved(heading + Angle::from_degrees(degrees), distance.unsigned_abs()),
            _ => from.moved(heading + Angle::from_degrees(degrees + 180), distance.unsigned_abs()),
        };
        along(along(position, 0, self.ahead), 90, self.left)
    }
}

fn is_nearer(a: PointMm, b: PointMm, distance: u16) -> bool {
    let (across, up) = (a.x.abs_diff(b.x), a.y.abs_diff(b.y));
    let distance = u32::from(distance);
    across < distance && up < distance && across * across < distance * distance - up * up
}

/// What the beams of one pose have in common.
#[derive(Clone, Copy)]
pub(super) struct Standpoint {
    pose: Pose,
    robot: Cell,
    sensor: PointMm,
    sensor_cell: Cell,
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Costmap<S> {
    /// Weighs one beam of `sensor`, on a robot at `pose`. The `bearing` is anticlockwise from the
    /// sensor's zero, and the `range` is in millimetres. [`RangeSensor`] has the rules and an example.
    ///
    /// Whatever of the beam is off the map is left out. A [`Scan`](super::Scan) takes many beams in slices.
    ///
    /// # Errors
    /// [`MapError::NotSensed`] unless the layout is [`sensed`](super::Layout::sensed), and
    /// [`MapError::OffMap`] if the robot or its sensor is not on the map.
    pub fn add_beam(
        &mut self,
        sensor: &RangeSensor,
        pose: Pose,
        bearing: Angle,
        range: u16,
    ) -> Result<(), MapError> {
        let standpoint = self.standpoint(sensor, pose)?;
        let mut fuel = Fuel::MAX;
        while !self.free_body(sensor, &standpoint, &mut fuel) {
            fuel = Fuel::MAX;
        }
        if let Some(mut ray) = self.ray(sensor, &standpoint, bearing, range) {
            self.weigh_whole(&mut ray);
        }
        Ok(())
    }

    pub(super) fn weigh_whole(&mut self, ray: &mut Ray) {
        let mut fuel = Fuel::MAX;
        while !self.layers().weigh(ray, &mut fuel) {
            fuel = Fuel::MAX;
        }
    }

    pub(super) fn standpoint(
        &self,
        sensor: &RangeSensor,
        pose: Pose,
    ) -> Result<Standpoint, MapError> {
        let cell_at = |point: PointMm| {
            let (column, row) = self.column_and_row(point).ok_or(MapError::NotSensed)?;
            // A cell to the north or west of the map wraps round to beyond any map.
            let [x, y] = [column, row].map(|at| at.clamp(i16::MIN.into(), i16::MAX.into()) as u16);
            let cell = Cell::new(x, y);
            self.header.size().index_of(cell).map(|_| cell).ok_or(MapError::OffMap(cell))
        };
        let robot = cell_at(pose.position)?;
        let position = sensor.position(pose);
        let sensor_cell = if position == pose.position { robot } else { cell_at(position)? };
        Ok(Standpoint { pose, robot, sensor: position, sensor_cell })
    }

    pub(super) fn ray(
        &self,
        sensor: &RangeSensor,
        from: &Standpoint,
        bearing: Angle,
        range: u16,
    ) -> Option<Ray> {
        let (length, beam) = sensor.interpret(range)?;
        let point = from.sensor.moved(from.pose.heading + sensor.facing + bearing, length);
        let end = self.column_and_row(point)?;
        let is_own = |cell: Cell| end == (cell.x.into(), cell.y.into());
        // A hit marks its whole cell, so one from just beside the body would wall the robot in.
        let too_near =
            if sensor.body == 0 { 0 } else { sensor.body.saturating_add(self.layout().cell_mm) };
        let is_echo = beam == Beam::Hit
            && (is_nearer(from.pose.position, point, too_near)
                || is_own(from.robot)
                || is_own(from.sensor_cell));
        (!is_echo).then(|| Ray::new(from.sensor_cell, end, beam))
    }

    /// Frees the cells under the body while there is `fuel`, and says whether that is done. It is done
    /// once each time that the robot comes to a cell.
    ///
    /// A wall may reach into a cell whose centre the body covers, so only those count that it covers
    /// from side to side.
    pub(super) fn free_body(
        &mut self,
        sensor: &RangeSensor,
        at: &Standpoint,
        fuel: &mut Fuel,
    ) -> bool {
        let Standpoint { robot, pose, .. } = *at;
        let here = NonZeroU32::new(robot.index(self.width()) as u32 + 1);
        if self.stood_at == here {
            return true;
        }
        let side = self.layout().cell_mm;
        let core = sensor.body.saturating_sub(side / 2);
        let reach = sensor.body.checked_div(side).unwrap_or(0);
        let around = |at: u16, count: u16| {
            at.saturating_sub(reach)..at.saturating_add(reach).saturating_add(1).min(count)
        };
        for y in around(robot.y, self.height()) {
            for cell in around(robot.x, self.width()).map(|x| Cell::new(x, y)) {
                if self.header.is_obstacle(self.words.as_ref(), cell) == Some(false)
                    || self.is_permanent(cell)
                    || cell != robot && !is_nearer(pose.position, self.center(cell), core)
                {
                    continue;
                }
                if !fuel.take_unit() {
                    return false;
                }
                if self.layers().set(cell, Some(false)) {
                    fuel.spend(self.header.cells_in_margins());
                }
            }
        }
        self.stood_at = here;
        true
    }
}
