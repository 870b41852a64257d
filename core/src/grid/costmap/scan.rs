//! A whole sweep of a sensor, in slices.

use super::ray::Ray;
use super::{Costmap, RangeSensor};
use crate::grid::{Angle, MapError, Pose};
use crate::search::{Budget, Fuel, Progress};

/// The units that it takes to turn a range into a ray.
const UNITS_PER_BEAM: u32 = 8;

/// Evenly spaced beams from one pose, which are weighed in slices. It borrows neither the map nor the ranges.
///
/// ```
/// use waypost::prelude::*;
/// # fn feed_watchdog() {}
///
/// const LAYOUT: Layout = Layout::new(64, 64).sensed(50);
/// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
///
/// let (pose, ranges) = (Pose::new(1625, 1625, Angle::ZERO), [1000; 360]);
/// let mut scan = Scan::begin(RangeSensor::new(4000), pose, Angle::ZERO, Angle::from_degrees(1));
/// while scan.step(&mut map, &ranges, Budget(200))?.is_pending() {
///     feed_watchdog();
/// }
/// assert!(!map.fits((52, 31)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scan {
    sensor: RangeSensor,
    pose: Pose,
    first_bearing: Angle,
    increment: Angle,
    /// The beams that have been begun.
    begun: usize,
    /// What is left of the last of them, and the map's origin when its cells were found.
    paused: Option<(Ray, (i32, i32))>,
}

impl Scan {
    /// A scan whose first range lies along `first_bearing`, and each other one `increment` further.
    /// For a sensor that turns clockwise, the increment is negative.
    pub const fn begin(
        sensor: RangeSensor,
        pose: Pose,
        first_bearing: Angle,
        increment: Angle,
    ) -> Self {
        Self { sensor, pose, first_bearing, increment, begun: 0, paused: None }
    }

    /// Goes on through `ranges`, which are in millimetres, for about `budget` units. The map ends as
    /// it would with [`Costmap::add_beam`] for each.
    ///
    /// A beam takes eight units, and one for each of its cells. An obstacle that comes or goes takes one
    /// for each cell of the square that its margins reach, and a step finishes that. If the map scrolls
    /// between two steps, the rest of one beam may be lost.
    ///
    /// # Errors
    /// Those of [`Costmap::add_beam`].
    pub fn step<S: AsRef<[u32]> + AsMut<[u32]>>(
        &mut self,
        map: &mut Costmap<S>,
        ranges: &[u16],
        budget: Budget,
    ) -> Result<Progress, MapError> {
        let standpoint = map.standpoint(&self.sensor, self.pose)?;
        let mut fuel = Fuel::new(budget);
        if self.begun == 0
            && !ranges.is_empty()
            && !map.free_body(&self.sensor, &standpoint, &mut fuel)
        {
            return Ok(Progress::Pending);
        }
        loop {
            if let Some((ray, origin)) = &mut self.paused
                && *origin == map.origin
                && !map.layers().weigh(ray, &mut fuel)
            {
                return Ok(Progress::Pending);
            }
            self.paused = None;
            let Some(&range) = ranges.get(self.begun) else { return Ok(Progress::Found) };
            if !fuel.is_left() {
                return Ok(Progress::Pending);
            }
            fuel.spend(UNITS_PER_BEAM);
            let bearing = self.first_bearing + self.increment.times(self.begun as i32);
            let ray = map.ray(&self.sensor, &standpoint, bearing, range);
            self.paused = ray.map(|ray| (ray, map.origin));
            self.begun += 1;
        }
    }

    /// Drops the beams that are left. The map keeps those that it has had.
    pub fn cancel(&mut self) {
        self.begun = usize::MAX;
        self.paused = None;
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Costmap<S> {
    /// Weighs a whole [`Scan`] at once.
    ///
    /// # Errors
    /// Those of [`Costmap::add_beam`].
    pub fn add_scan(
        &mut self,
        sensor: &RangeSensor,
        pose: Pose,
        first_bearing: Angle,
        increment: Angle,
        ranges: &[u16],
    ) -> Result<(), MapError> {
        let mut scan = Scan::begin(*sensor, pose, first_bearing, increment);
        while scan.step(self, ranges, Budget::MAX)?.is_pending() {}
        Ok(())
    }
}
