//! The map and the way: everything in which waypost has a part.

use super::scanner::{BEAMS, MAX_MM};
use super::{BODY_MM, CELL_MM};
use waypost::prelude::*;

/// How near its goal the robot stops. The goal may be a dock in a wall.
pub const NEAR: Distance = Distance::cells(5);
const SENSOR: RangeSensor = RangeSensor::new(MAX_MM).body(BODY_MM);
/// The planning and the mapping that one tick may do. A beam that changes no obstacle takes under 40 units.
const PLANNING: Budget = Budget(10);
const MAPPING: Budget = Budget(40);
/// The ticks for which the robot looks about before it believes that there is no way, or nothing left to see.
const PATIENCE: u16 = 12 * BEAMS as u16;
/// How often it then forgets its obstacles and tries again. One that is out of sight may have moved.
const RETRIES: u8 = 2;

/// The body's radius is a cell and a half. The rest allows for noise and drift.
const fn layout(width: u16, height: u16) -> Layout {
    let plain = Layout::new(width, height).sensed(CELL_MM);
    plain.radius(Radius::cells(3)).graded(Radius::cells(5), 8)
}

/// The words that a scout takes on a floor of this size: its map, and a byte and a quarter a cell to plan in.
pub const fn words(width: u16, height: u16) -> usize {
    layout(width, height).words() + width as usize * height as usize * 5 / 16
}

/// What a scout is sent to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Come [`NEAR`] a cell.
    Reach(Cell),
    /// See all of the floor, and then come back.
    Explore,
}

/// What the wheels are to do.
pub(super) enum Order {
    Go(Direction),
    Wait,
    Arrived,
    NoWay,
}

pub(super) struct Pilot<'a> {
    pub map: Costmap<&'a mut [u32]>,
    navigator: NavigatorIn<&'a mut [u32]>,
    /// A reading that is not all in the map yet, and its range.
    reading: Option<(Scan, u16)>,
    home: Cell,
    /// The ticks since the navigator last had a way.
    waited: u16,
    retries: u8,
    /// While obstacles are being forgotten, the next cell to look at.
    forgetting: Option<Cell>,
}

impl<'a> Pilot<'a> {
    pub fn new(
        (width, height): (u16, u16),
        words: &'a mut [u32],
        home: Cell,
        job: Job,
    ) -> Result<Self, Error> {
        let layout = layout(width, height);
        let (map, rest) =
            words.split_at_mut_checked(layout.words()).ok_or(Error::StorageTooSmall)?;
        let mut navigator = NavigatorIn::with_storage(rest);
        match job {
            Job::Reach(goal) => navigator.go_near(goal, NEAR),
            Job::Explore => navigator.explore(),
        }
        let map = Costmap::new(layout, map)?;
        Ok(Self {
            map,
            navigator,
            reading: None,
            home,
            waited: 0,
            retries: RETRIES,
            forgetting: None,
        })
    }

    pub fn is_forgetting(&self) -> bool {
        self.forgetting.is_some()
    }

    pub fn is_mapping(&self) -> bool {
        self.reading.is_some()
    }

    /// Takes a reading, for [`Pilot::map_some`] to weigh.
    pub fn observe(&mut self, pose: Pose, beam: u8, range: u16) {
        const BETWEEN_BEAMS: Angle = Angle::from_turns(1, BEAMS as u32);
        let scan = Scan::begin(SENSOR, pose, BETWEEN_BEAMS.times(beam.into()), BETWEEN_BEAMS);
        self.reading = Some((scan, range));
    }

    /// A beam that clears several obstacles takes a tick for each.
    pub fn map_some(&mut self) -> Result<(), Error> {
        if let Some((scan, range)) = &mut self.reading
            && !scan.step(&mut self.map, &[*range], MAPPING)?.is_pending()
        {
            self.reading = None;
        }
        Ok(())
    }

    /// Does a slice of work, for a robot whose wheels will stop at `here`.
    pub fn think(&mut self, here: Cell) -> Result<Order, Error> {
        if let Some(next) = self.forgetting {
            self.forget(next)?;
            return Ok(Order::Wait);
        }
        let advice = self.navigator.step(&self.map, here, PLANNING)?;
        match advice {
            Advice::Go { direction, .. } => {
                self.waited = 0;
                return Ok(Order::Go(direction));
            }
            Advice::Arrived => return Ok(Order::Arrived),
            Advice::Planning => return Ok(Order::Wait),
            _ => self.waited += 1,
        }
        if self.waited < PATIENCE {
            return Ok(Order::Wait);
        }
        self.waited = 0;
        if advice == Advice::Explored {
            self.navigator.go_near(self.home, NEAR);
        } else if self.retries > 0 {
            self.retries -= 1;
            self.forgetting = Some(Cell::new(0, 0));
        } else {
            return Ok(Order::NoWay);
        }
        Ok(Order::Wait)
    }

    /// Forgets one obstacle of a row at most, since a reset would take many ticks' time.
    fn forget(&mut self, first: Cell) -> Result<(), Error> {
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
