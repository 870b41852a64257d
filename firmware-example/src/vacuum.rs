//! A [roamer](crate::roamer) that explores a flat of up to 10×10 m and cleans it, over as many charges as that takes.
//!
//! It never navigates and covers at once, so the two take turns in the same words. Its progress goes to flash before it leaves for the dock.

use crate::roamer::scanner::BEAMS;
use crate::roamer::{Build, Mapper, Order, Parts, Pilot, Roamer};
use crate::scout::{PATIENCE, Scouting};
use coverage::{Leg, Next};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use waypost::prelude::*;

/// A robot 24 cm across, on a coarse map.
pub const BUILD: Build = Build { cell_mm: 100, body_mm: 120, readings_after_turn: BEAMS / 4 };
/// How far its side brushes reach from its centre.
pub const BRUSH_MM: u16 = 250;
/// The cells along each side of its map.
pub const SIDE: u16 = 100;
/// The words that it needs.
pub const WORDS: usize = LAYOUT.words() + CLEANING.words();
/// The words of flash that each [`Page`] needs.
pub const PAGE_WORDS: [usize; 2] = [LAYOUT.saved_words(), CLEANING.saved_words()];

/// A cell and a half, which leaves 3 cm for drift.
const MARGIN: Radius = Radius::from_256ths(384).unwrap();
const LAYOUT: Layout = Layout::new(SIDE, SIDE).sensed(BUILD.cell_mm as u16).radius(MARGIN);
const CLEANING: coverage::Config =
    coverage::Config::new(SIDE, SIDE).tool(2 * BRUSH_MM / BUILD.cell_mm as u16);
/// The planning of its lanes that one tick may do.
const PLANNING: Budget = Budget(100);

/// What is kept over a restart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Page {
    Map,
    Progress,
}

/// Memory that lasts without power, and is read in place.
pub trait Flash {
    /// The page's words, which may be anything before it is first written.
    fn read(&self, page: Page) -> &[u32];

    /// Erases the page, and writes these words at its beginning.
    fn write(&mut self, page: Page, words: impl Iterator<Item = u32>);
}

enum Duty<'a> {
    Exploring(Scouting<'a>),
    Cleaning(Coverage<&'a mut [u32]>),
    Docking(Scouting<'a>),
    Docked,
}

/// What a vacuum does, and why.
pub struct Housework<'a, F> {
    duty: Duty<'a>,
    flash: &'a mut F,
    dock: Cell,
    is_battery_low: bool,
    is_clean: bool,
    /// The last leg, and the cell and the map for which it was given.
    leg: Option<(Leg, Cell, u32)>,
    is_brushing: bool,
    /// The ticks since there was last anything to clean.
    waited: u16,
}

/// The whole robot. Its status is `Arrived` once it is in its dock with everything saved, and may then lose its power.
pub type Vacuum<'a, O, B, D, F> = Roamer<'a, O, B, D, Housework<'a, F>>;

impl<'a, O: OutputPin, B: I2c, D: DelayNs, F: Flash> Vacuum<'a, O, B, D, F> {
    /// A robot that starts up in its dock at `pose`, and goes on from whatever its flash holds.
    #[inline(never)]
    pub fn start_up(
        parts: Parts<O, B, D>,
        words: &'a mut [u32; WORDS],
        flash: &'a mut F,
        pose: crate::Pose,
    ) -> Result<Self, Error> {
        let (map, words) = words.split_at_mut(LAYOUT.words());
        let mut map = Costmap::new(LAYOUT, map)?;
        let mut coverage = Coverage::with_storage(words);
        let goes_on = map.restore(flash.read(Page::Map)).is_ok()
            && coverage.restore(flash.read(Page::Progress)).is_ok();
        let duty = if goes_on {
            Duty::Cleaning(coverage)
        } else {
            let mut scouting = Scouting::new(coverage.into_storage(), pose.cell);
            scouting.navigator.explore();
            Duty::Exploring(scouting)
        };
        let housework = Housework {
            duty,
            flash,
            dock: pose.cell,
            is_battery_low: false,
            is_clean: false,
            leg: None,
            is_brushing: false,
            waited: 0,
        };
        Ok(Self::from_parts(parts, Mapper::new(map), housework, pose))
    }

    /// Sends it to its dock.
    pub fn note_low_battery(&mut self) {
        self.pilot.is_battery_low = true;
    }

    /// What it is doing.
    pub fn duty(&self) -> &'static str {
        match self.pilot.duty {
            Duty::Exploring(_) => "exploring",
            Duty::Cleaning(_) => "cleaning",
            Duty::Docking(_) => "docking",
            Duty::Docked => "docked",
        }
    }

    /// Whether its brushes are to turn.
    pub fn is_brushing(&self) -> bool {
        self.pilot.is_brushing
    }

    /// Whether it has found nothing more to clean.
    pub fn is_clean(&self) -> bool {
        self.pilot.is_clean
    }
}

impl<'a, F: Flash> Housework<'a, F> {
    /// Takes up the next duty. That writes flash or visits every cell, so the wheels must be standing.
    // Inlined, its copies of a navigator would stay on the stack under every search.
    #[inline(never)]
    fn change_duty(&mut self, map: &Costmap<&mut [u32]>) -> Result<(), Error> {
        (self.leg, self.is_brushing) = (None, false);
        let words = match core::mem::replace(&mut self.duty, Duty::Docked) {
            Duty::Exploring(scouting) => {
                let words = scouting.navigator.into_storage();
                if !self.is_battery_low {
                    self.duty = Duty::Cleaning(Coverage::new(CLEANING, words)?);
                    return Ok(());
                }
                words
            }
            Duty::Cleaning(coverage) => {
                // With no progress in flash, the next start begins a new job.
                self.flash.write(Page::Progress, coverage.saved().filter(|_| !self.is_clean));
                coverage.into_storage()
            }
            Duty::Docking(_) => {
                self.flash.write(Page::Map, map.saved());
                return Ok(());
            }
            Duty::Docked => return Ok(()),
        };
        let mut scouting = Scouting::new(words, self.dock);
        scouting.navigator.go_to(self.dock);
        self.duty = Duty::Docking(scouting);
        Ok(())
    }

    fn clean(&mut self, map: &Costmap<&mut [u32]>, here: Cell) -> Result<Order, Error> {
        let Duty::Cleaning(coverage) = &mut self.duty else { return Ok(Order::Wait) };
        let next = match self.leg {
            Some((leg, cell, revision)) if (cell, revision) == (here, map.revision()) => {
                Next::Go(leg)
            }
            _ => match coverage.step(map, here, PLANNING) {
                // Whoever has stepped up so close will go again.
                Err(Error::BoxedIn | Error::StartBlocked) => Next::Finished,
                next => next?,
            },
        };
        self.leg = None;
        match next {
            Next::Go(leg) => {
                self.leg = (leg.to != here).then_some((leg, here, map.revision()));
                (self.is_brushing, self.waited) = (leg.is_work, 0);
                return Ok(here.direction_to(leg.to).map_or(Order::Wait, Order::Go));
            }
            Next::Finished => self.waited += 1,
            _ => {}
        }
        self.is_clean = self.waited >= PATIENCE;
        Ok(if self.is_clean { Order::Arrived } else { Order::Wait })
    }
}

impl<F: Flash> Pilot for Housework<'_, F> {
    const BUILD: Build = BUILD;

    fn think(
        &mut self,
        mapper: &mut Mapper,
        here: Cell,
        is_standing: bool,
    ) -> Result<Order, Error> {
        let order = match &mut self.duty {
            Duty::Docked => return Ok(Order::Arrived),
            Duty::Docking(scouting) => scouting.think(mapper, here, is_standing)?,
            _ if self.is_battery_low || self.is_clean => Order::Arrived,
            Duty::Exploring(scouting) => scouting.think(mapper, here, is_standing)?,
            Duty::Cleaning(_) => self.clean(&mapper.map, here)?,
        };
        if order != Order::Arrived {
            return Ok(order);
        } else if is_standing {
            self.change_duty(&mapper.map)?;
        }
        Ok(Order::Wait)
    }
}
