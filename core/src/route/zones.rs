use super::{RouteError, Station, Zone};
use core::mem::swap;

/// Up to `N` zones, each with a value such as a speed limit, in order along the route.
///
/// Zones may touch but not share a stretch, which makes every look-up a binary search.
/// Keep one `Zones` for each kind of rule.
///
/// ```
/// use waypost::route::{Zone, Zones};
///
/// let mut limits = Zones::<f32, 4>::new();
/// limits.insert(Zone::new(8.0..=9.0, -0.3..=0.3)?, 0.1)?;
/// limits.insert(Zone::new(2.0..=5.0, -0.3..=0.3)?, 0.4)?;
/// assert_eq!(limits.at(3.0).map(|(_, speed)| *speed), Some(0.4));
/// assert_eq!(limits.after(3.0).map(|(zone, _)| zone.along()), Some(8.0..=9.0));
/// # Ok::<(), waypost::route::RouteError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Zones<T, const N: usize> {
    /// Both the starts and the ends are in order.
    entries: heapless::Vec<(Zone, T), N>,
}

impl<T, const N: usize> Zones<T, N> {
    /// No zones.
    pub const fn new() -> Self {
        Self { entries: heapless::Vec::new() }
    }

    /// The zones and their values, in order along the route.
    pub fn as_slice(&self) -> &[(Zone, T)] {
        &self.entries
    }

    /// Adds a zone in its place.
    ///
    /// # Errors
    /// [`RouteError::Overlap`] or [`RouteError::Full`].
    pub fn insert(&mut self, zone: Zone, value: T) -> Result<(), RouteError> {
        let index = self.entries.partition_point(|(it, _)| it.high.along <= zone.low.along);
        if self.entries.get(index).is_some_and(|(next, _)| next.low.along < zone.high.along) {
            return Err(RouteError::Overlap);
        }
        self.entries.push((zone, value)).map_err(|_| RouteError::Full)?;
        // Swaps, because `insert`, `remove` and `rotate_right` would each link a panic.
        if let Some([later @ .., new]) = self.entries.get_mut(index..) {
            later.iter_mut().for_each(|entry| swap(entry, new));
        }
        Ok(())
    }

    /// Takes out the zone that [`Zones::at`] gives.
    pub fn remove(&mut self, along: f64) -> Option<(Zone, T)> {
        let index = self.index_at(along)?;
        if let Some([earlier @ .., last]) = self.entries.get_mut(index..) {
            earlier.iter_mut().rev().for_each(|entry| swap(entry, last));
        }
        self.entries.pop()
    }

    /// Takes out every zone.
    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// The zone that covers the distance `along`; where two touch, the later one.
    pub fn at(&self, along: f64) -> Option<&(Zone, T)> {
        self.entries.get(self.index_at(along)?)
    }

    /// The zone that contains `station`, offset included; where two touch, the later one.
    pub fn containing(&self, station: Station) -> Option<&(Zone, T)> {
        let started = self.entries.get(..self.started(station.along))?.iter().rev();
        let mut here = started.take_while(|(zone, _)| zone.high.along >= station.along);
        here.find(|(zone, _)| zone.contains(station))
    }

    /// The last zone that ends before the distance `along`.
    pub fn before(&self, along: f64) -> Option<&(Zone, T)> {
        let ended = self.entries.partition_point(|(zone, _)| zone.high.along < along);
        self.entries.get(ended.checked_sub(1)?)
    }

    /// The first zone that starts after the distance `along`.
    pub fn after(&self, along: f64) -> Option<&(Zone, T)> {
        self.entries.get(self.started(along)).filter(|(zone, _)| zone.low.along > along)
    }

    /// Moves every zone `along` the route and by `offset` to the left, as when a new route
    /// starts part of the way down the old one.
    ///
    /// # Errors
    /// [`RouteError::NotFinite`].
    pub fn translate(&mut self, along: f64, offset: f64) -> Result<(), RouteError> {
        self.entries.iter().try_for_each(|(zone, _)| zone.translated(along, offset).map(drop))?;
        for (zone, _) in &mut self.entries {
            *zone = zone.translated(along, offset)?;
        }
        Ok(())
    }

    /// How many zones start at or before `along`.
    fn started(&self, along: f64) -> usize {
        self.entries.partition_point(|(zone, _)| zone.low.along <= along)
    }

    fn index_at(&self, along: f64) -> Option<usize> {
        let index = self.started(along).checked_sub(1)?;
        (along <= self.entries.get(index)?.0.high.along).then_some(index)
    }
}

impl<T, const N: usize> Default for Zones<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format, const N: usize> defmt::Format for Zones<T, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Zones({})", self.as_slice());
    }
}
