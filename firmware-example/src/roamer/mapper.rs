//! The map, and the readings that go into it.

use super::scanner::{BEAMS, MAX_MM};
use waypost::prelude::*;

/// The mapping that one tick may do. A beam that changes no obstacle takes under 40 units.
const MAPPING: Budget = Budget(40);

/// A costmap, with the edit of it that is under way.
pub struct Mapper<'a> {
    pub(crate) map: Costmap<&'a mut [u32]>,
    /// A reading that is not all in the map yet, and its range.
    reading: Option<(Scan, u16)>,
    /// While obstacles are being forgotten, the next cell to look at.
    forgetting: Option<Cell>,
}

impl<'a> Mapper<'a> {
    pub(crate) fn new(map: Costmap<&'a mut [u32]>) -> Self {
        Self { map, reading: None, forgetting: None }
    }

    pub(super) fn is_forgetting(&self) -> bool {
        self.forgetting.is_some()
    }

    pub(super) fn is_mapping(&self) -> bool {
        self.reading.is_some()
    }

    /// Takes a reading, for [`Mapper::map_some`] to weigh.
    pub(super) fn observe(&mut self, body_mm: u16, pose: Pose, beam: u8, range: u16) {
        const BETWEEN_BEAMS: Angle = Angle::from_turns(1, BEAMS as u32);
        let sensor = RangeSensor::new(MAX_MM).body(body_mm);
        let scan = Scan::begin(sensor, pose, BETWEEN_BEAMS.times(beam.into()), BETWEEN_BEAMS);
        self.reading = Some((scan, range));
    }

    /// A beam that clears several obstacles takes a tick for each.
    pub(super) fn map_some(&mut self) -> Result<(), Error> {
        if let Some((scan, range)) = &mut self.reading
            && !scan.step(&mut self.map, &[*range], MAPPING)?.is_pending()
        {
            self.reading = None;
        }
        Ok(())
    }

    pub(crate) fn begin_forgetting(&mut self) {
        self.forgetting = Some(Cell::new(0, 0));
    }

    /// Forgets one obstacle of a row at most, since a reset would take many ticks' time.
    pub(super) fn forget_some(&mut self) -> Result<(), Error> {
        let Some(first) = self.forgetting else { return Ok(()) };
        let mut row = (first.x..self.map.width()).map(|x| Cell::new(x, first.y));
        let next = match row.find(|&cell| self.map.occupancy(cell) == Occupancy::Obstacle) {
            Some(obstacle) => {
                self.map.set(obstacle, Occupancy::Unknown)?;
                obstacle
            }
            None => Cell::new(0, first.y + 1),
        };
        self.forgetting = Some(next).filter(|next| next.y < self.map.height());
        Ok(())
    }
}
