//! The phases of a tick.

use super::agents::{Crowd, Phase};
use super::floor::Floor;
use super::guide::Guide;
use super::record::{PRIORITY, Record, SERIAL};
use crate::error::{Unsupported, require};
use crate::search::Fuel;
use crate::{Budget, Error, Map, Progress};

const CLEARED_PER_UNIT: usize = 64;

impl<S: AsRef<[u32]> + AsMut<[u32]>, G: Guide> Crowd<S, G> {
    /// Gives every agent its next cell. First it fills the tables of new goals, and all of them if
    /// the map's revision has changed.
    ///
    /// A map of another size is [`Error::MapChanged`], and weights need [`Config::fields`](super::Config::fields).
    pub fn tick(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        while self.step(map, Budget::MAX)?.is_pending() {}
        Ok(())
    }

    /// Does about `budget` units of the work of a tick: one for each cell of a table, and a few for
    /// each agent. The agents move only when it gives [`Progress::Found`], and the next call begins
    /// another tick.
    ///
    /// The map may change between two calls. Tables learn of that in the next tick, and the last call
    /// checks every agent's step at once.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.check_size_of(map)?;
        require(G::IS_FIELD || map.is_uniform(), Unsupported::CrowdWeights)?;
        let revision = map.revision();
        if revision != self.revision {
            self.revision = revision;
            self.map_changed();
        }
        let mut fuel = Fuel::new(budget);
        while fuel.is_left() {
            if self.advance(map, &mut fuel).ok_or(Error::StorageTooSmall)? {
                return Ok(Progress::Found);
            }
        }
        Ok(Progress::Pending)
    }

    /// Drops the choices of the tick that is under way. No agent has moved, and the tables are kept.
    pub fn cancel(&mut self) {
        self.interrupt();
    }

    /// Says that a map with no [`Map::revision`], such as an array, has been edited.
    pub fn map_changed(&mut self) {
        self.round.epoch = self.round.epoch.wrapping_add(1);
        self.round.is_due = true;
    }

    /// Works on one phase, and says whether the tick is over.
    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) -> Option<bool> {
        let config = &self.config;
        let floor = &mut Floor { map, config, parts: config.split(self.words.as_mut())? };
        match self.phase {
            Phase::BetweenTicks => {
                self.round.begin_tick(config.settings.refreshes);
                self.phase = Phase::Tables;
            }
            Phase::Tables => {
                let mut has_filled = false;
                let is_done = self.round.advance(floor, &mut has_filled, fuel);
                if has_filled {
                    self.cleared = 0;
                    self.survey.has_news = true;
                }
                if is_done {
                    self.phase = Phase::Surveying;
                    self.surveyed = 0;
                    self.highest_priority = 0;
                    self.survey_epoch = self.round.epoch;
                }
            }
            Phase::Surveying if self.cleared < config.area().div_ceil(2) => {
                let words = floor.parts.scratch.iter_mut().skip(self.cleared);
                words.take(CLEARED_PER_UNIT).for_each(|word| *word = 0);
                self.cleared += CLEARED_PER_UNIT;
                fuel.spend(1);
            }
            Phase::Surveying => {
                while self.surveyed < self.records && fuel.is_left() {
                    self.surveyed += 1;
                    fuel.spend(1);
                    self.survey.visit(floor, self.surveyed as u32, &mut self.choices.dice);
                    self.highest_priority =
                        self.highest_priority.max(floor.agent(self.surveyed as u32).read(PRIORITY));
                }
                if self.surveyed == self.records {
                    self.survey.choices_stand = false;
                    self.survey.has_news = false;
                    self.choices.begin(self.survey.order.first, self.highest_priority);
                    self.phase = Phase::Choosing;
                }
            }
            Phase::Choosing if self.choices.advance(floor, self.survey.order.first, fuel) => {
                let agents =
                    floor.parts.agents.iter().take(self.records).filter(|agent| agent.has(SERIAL));
                let mut steps = agents.filter_map(|agent| Some((agent.cell(), agent.step()?)));
                if self.survey_epoch == self.round.epoch
                    || steps.all(|(cell, step)| floor.ways(cell) >> step as u8 & 1 == 1)
                {
                    self.phase = Phase::BetweenTicks;
                    self.survey.choices_stand = true;
                    return Some(true);
                }
                self.interrupt();
            }
            Phase::Choosing => {}
        }
        Some(false)
    }
}
