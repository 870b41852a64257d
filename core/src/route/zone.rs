use super::{RouteError, Station};
use core::ops::RangeInclusive;

/// A stretch of a route with a width: a rectangle of [`Station`]s, edges included.
///
/// ```
/// use waypost::route::{Station, Zone};
///
/// let slow = Zone::new(2.0..=5.0, -0.3..=0.3)?;
/// assert!(slow.contains(Station::new(3.0, 0.1)));
/// assert_eq!(slow.distance_to(Station::new(0.5, 0.0)), 1.5);
/// # Ok::<(), waypost::route::RouteError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Zone {
    pub(super) low: Station,
    pub(super) high: Station,
}

impl Zone {
    /// The zone over the distances `along` the route, and the `offset`s to its left.
    ///
    /// # Errors
    /// [`RouteError::NotFinite`] or [`RouteError::Reversed`].
    pub const fn new(
        along: RangeInclusive<f64>,
        offset: RangeInclusive<f64>,
    ) -> Result<Self, RouteError> {
        let low = Station::new(*along.start(), *offset.start());
        let high = Station::new(*along.end(), *offset.end());
        if !((high.along - low.along).is_finite() && (high.offset - low.offset).is_finite()) {
            Err(RouteError::NotFinite)
        } else if low.along > high.along || low.offset > high.offset {
            Err(RouteError::Reversed)
        } else {
            Ok(Self { low, high })
        }
    }

    /// The distances along the route that the zone covers.
    pub const fn along(&self) -> RangeInclusive<f64> {
        self.low.along..=self.high.along
    }

    /// The offsets that the zone covers, from right to left.
    pub const fn offset(&self) -> RangeInclusive<f64> {
        self.low.offset..=self.high.offset
    }

    /// Whether `station` is in the zone or on its edge.
    pub fn contains(&self, station: Station) -> bool {
        self.along().contains(&station.along) && self.offset().contains(&station.offset)
    }

    /// Whether some station is in both zones.
    pub fn intersects(&self, other: &Self) -> bool {
        other.contains(self.closest(other.low))
    }

    /// The station in the zone that is closest to `station`.
    pub fn closest(&self, station: Station) -> Station {
        Station::new(
            station.along.max(self.low.along).min(self.high.along),
            station.offset.max(self.low.offset).min(self.high.offset),
        )
    }

    /// The distance from the zone to `station`, as if the route were straight; 0 inside.
    pub fn distance_to(&self, station: Station) -> f64 {
        let closest = self.closest(station);
        libm::hypot(station.along - closest.along, station.offset - closest.offset)
    }

    /// The zone moved `along` the route and by `offset` to the left.
    ///
    /// # Errors
    /// [`RouteError::NotFinite`].
    pub const fn translated(&self, along: f64, offset: f64) -> Result<Self, RouteError> {
        Self::new(
            self.low.along + along..=self.high.along + along,
            self.low.offset + offset..=self.high.offset + offset,
        )
    }
}
