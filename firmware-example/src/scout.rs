//! A [roamer](crate::roamer) that crosses or explores a floor, with a navigator.

use crate::roamer::scanner::BEAMS;
use crate::roamer::{Build, Mapper, Order, Parts, Pilot, Roamer};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use waypost::prelude::*;

/// A small robot on a fine map.
pub const BUILD: Build = Build { cell_mm: 50, body_mm: 75, readings_after_turn: BEAMS };
/// How near its goal the robot stops. The goal may be a dock in a wall.
pub const NEAR: Distance = Distance::cells(5);
/// The planning that one tick may do.
const PLANNING: Budget = Budget(10);
/// The ticks for which the robot looks about before it believes that there is no way, or nothing left to see.
pub(crate) const PATIENCE: u16 = 12 * BEAMS as u16;
/// How often it then forgets its obstacles and tries again. One that is out of sight may have moved.
const RETRIES: u8 = 2;

/// The body's radius is a cell and a half. The rest allows for noise and drift.
const fn layout(width: u16, height: u16) -> Layout {
    let plain = Layout::new(width, height).sensed(BUILD.cell_mm as u16);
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

/// The whole robot.
pub type Scout<'a, O, B, D> = Roamer<'a, O, B, D, Scouting<'a>>;

impl<'a, O: OutputPin, B: I2c, D: DelayNs> Scout<'a, O, B, D> {
    /// A robot that stands at `pose` and knows nothing of its floor but its size. The map and the
    /// searches take the `words`, of which it needs [`words`].
    #[inline(never)]
    pub fn new(
        parts: Parts<O, B, D>,
        (width, height): (u16, u16),
        words: &'a mut [u32],
        pose: crate::Pose,
        job: Job,
    ) -> Result<Self, Error> {
        let layout = layout(width, height);
        let (map, rest) =
            words.split_at_mut_checked(layout.words()).ok_or(Error::StorageTooSmall)?;
        let mut pilot = Scouting::new(rest, pose.cell);
        match job {
            Job::Reach(goal) => pilot.navigator.go_near(goal, NEAR),
            Job::Explore => pilot.navigator.explore(),
        }
        Ok(Self::from_parts(parts, Mapper::new(Costmap::new(layout, map)?), pilot, pose))
    }
}

/// A navigator, with the patience that it takes among people.
pub struct Scouting<'a> {
    pub(crate) navigator: NavigatorIn<&'a mut [u32]>,
    /// Where it goes once it has explored.
    home: Cell,
    /// The ticks since the navigator last had a way.
    waited: u16,
    retries: u8,
}

impl<'a> Scouting<'a> {
    pub(crate) fn new(words: &'a mut [u32], home: Cell) -> Self {
        Self { navigator: NavigatorIn::with_storage(words), home, waited: 0, retries: RETRIES }
    }
}

impl Pilot for Scouting<'_> {
    const BUILD: Build = BUILD;

    fn think(&mut self, mapper: &mut Mapper, here: Cell, _: bool) -> Result<Order, Error> {
        let advice = self.navigator.step(&mapper.map, here, PLANNING)?;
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
            mapper.begin_forgetting();
        } else {
            return Ok(Order::NoWay);
        }
        Ok(Order::Wait)
    }
}
