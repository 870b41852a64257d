//! The phases of a tick.

use super::agents::{Crowd, Phase};
use super::dead_end::Exit;
use super::floor::Floor;
use super::guide::Guide;
use super::record::{IS_IN_WALL, IS_LEAVING, IS_TESTED, Id, Record, SERIAL, STAY};
use super::survey::only_way_down;
use super::tables::Standing;
use crate::error::{Unsupported, require};
use crate::grid::{contains, is_free};
use crate::search::Fuel;
use crate::{Budget, Direction, Error, Map, Progress};

const CLEARED_PER_UNIT: usize = 64;

impl<S: AsRef<[u32]> + AsMut<[u32]>, G: Guide> Crowd<S, G> {
    /// Gives every agent its next cell. First it mends the tables if the map's revision has changed, and
    /// fills those of new goals.
    ///
    /// # Errors
    /// A map of another size is [`Error::MapChanged`], and weights need [`Config::fields`](super::Config::fields).
    /// [`Error::Overflow`] comes once when an agent turns out to be [too far](super::State::TooFar) from
    /// its goal, and the next call goes on with the tick.
    pub fn tick(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        while self.step(map, Budget::MAX)?.is_pending() {}
        Ok(())
    }

    /// Does about `budget` units of the work of a tick: one for each cell of a table, and a few for
    /// each agent. The agents move only when it gives [`Progress::Found`], and the next call begins
    /// another tick.
    ///
    /// The map may change between two calls. Tables learn of that in the next tick, and the last call
    /// checks every agent's step at once. An agent whose step has been blocked stays, and so do those that
    /// were to follow it.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.check_size_of(map)?;
        require(G::IS_FIELD || map.is_uniform(), Unsupported::CrowdWeights)?;
        let revision = map.revision();
        if revision != self.revision {
            self.revision = revision;
            self.note_edit();
        }
        let mut fuel = Fuel::new(budget);
        while fuel.is_left() {
            if self.advance(map, &mut fuel).ok_or(Error::StorageTooSmall)? {
                return Ok(Progress::Found);
            }
            if self.phase == Phase::Choosing && core::mem::take(&mut self.survey.has_overflowed) {
                return Err(Error::Overflow);
            }
        }
        Ok(Progress::Pending)
    }

    /// Drops the choices of the tick that is under way. No agent has moved, and the tables are kept.
    pub fn cancel(&mut self) {
        self.interrupt();
    }

    /// Says that a map with no [`Map::revision`], such as an array, has been edited. Every table is then
    /// filled again.
    pub fn map_changed(&mut self) {
        self.edits.is_snapshot_void = true;
        self.note_edit();
    }

    fn note_edit(&mut self) {
        self.edits.are_due = true;
        self.is_survey_stale = true;
    }

    /// Works on one phase, and says whether the tick is over.
    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) -> Option<bool> {
        let config = &self.config;
        let floor = &mut Floor { map, config, parts: config.split(self.words.as_mut())? };
        match self.phase {
            Phase::BetweenTicks if self.edits.are_due => {
                self.edits.begin(floor, self.round.goals);
                self.phase = Phase::Edits;
            }
            Phase::BetweenTicks => {
                self.round.begin_tick(config.settings.refreshes);
                self.phase = Phase::Tables;
            }
            Phase::Edits => {
                if self.edits.advance(floor, self.round.goals, &mut self.round.fill, fuel) {
                    // The last survey may have seen a wall that came and went between two comparisons.
                    self.survey.has_news = true;
                    self.survey.has_edits = true;
                    if self.edits.were_found {
                        self.cleared = 0;
                        self.round.is_due = true;
                    }
                    self.round.begin_tick(config.settings.refreshes);
                    self.phase = Phase::Tables;
                }
            }
            Phase::Tables => {
                let standing = Standing {
                    records: self.records,
                    choices_stand: self.survey.choices_stand,
                    is_edited: self.edits.are_due && floor.has_snapshot(),
                };
                let mut has_filled = false;
                let is_done = self.round.advance(floor, standing, &mut has_filled, fuel);
                if has_filled {
                    self.cleared = 0;
                    self.survey.has_news = true;
                }
                if is_done {
                    self.phase = Phase::Surveying;
                    self.surveyed = 0;
                    self.highest_rank = 0;
                    self.survey.longest_wait = 0;
                    self.survey.tested = 0;
                    self.exit = Exit::NONE;
                    self.is_survey_stale = false;
                }
            }
            Phase::Surveying if self.cleared < config.area().div_ceil(2) => {
                let words = floor.parts.scratch.iter_mut().skip(self.cleared);
                words.take(CLEARED_PER_UNIT).for_each(|word| *word = 0);
                self.cleared += CLEARED_PER_UNIT;
                fuel.spend(1);
            }
            Phase::Surveying => {
                while (self.surveyed < self.records || self.exit.is_pending()) && fuel.is_left() {
                    if !self.exit.is_pending() {
                        fuel.spend(1 + u32::from(self.survey.has_news));
                        self.surveyed += 1;
                        let id = self.surveyed as u32;
                        let needs_test = self.survey.visit(floor, id, &mut self.choices.dice);
                        self.highest_rank = self.highest_rank.max(floor.agent(id).rank());
                        if !needs_test {
                            continue;
                        }
                    }
                    let before = *fuel;
                    test_exit(floor, &mut self.exit, self.surveyed as u32, fuel);
                    self.survey.tested =
                        self.survey.tested.saturating_add(fuel.spent_since(before));
                }
                let has_ended = self.surveyed == self.records && !self.exit.is_pending();
                if has_ended && core::mem::take(&mut self.survey.needs_tables) {
                    self.round.look_again();
                    self.phase = Phase::Tables;
                } else if has_ended {
                    self.survey.choices_stand = false;
                    self.survey.has_news = false;
                    self.survey.has_edits = false;
                    self.choices.begin(
                        self.survey.order.first,
                        self.highest_rank,
                        self.survey.longest_wait,
                    );
                    self.phase = Phase::Choosing;
                }
            }
            Phase::Choosing
                if self.choices.advance(floor, self.survey.order.first, self.round.holds, fuel) =>
            {
                if self.is_survey_stale {
                    (1..=self.records as u32).for_each(|id| stop_if_blocked(floor, id));
                }
                self.round.is_due |= self.choices.wants_detour;
                self.phase = Phase::BetweenTicks;
                self.survey.choices_stand = true;
                self.survey.quiet_ticks = self.survey.quiet_ticks.saturating_add(1);
                return Some(true);
            }
            Phase::Choosing => {}
        }
        Some(false)
    }
}

/// Begins or goes on with the test of whether the agent's way leads out of a dead end.
#[inline(never)]
fn test_exit(
    floor: &mut Floor<impl Map + ?Sized, impl Guide>,
    exit: &mut Exit,
    id: Id,
    fuel: &mut Fuel,
) {
    let cell = floor.agent(id).cell();
    let Some(step) = only_way_down(floor.agent(id)) else { return *exit = Exit::NONE };
    if !exit.is_pending() {
        *exit = Exit::new(floor.map, cell, step);
    }
    let is_leaving = exit.advance(floor.map, (cell, step), fuel);
    floor.update(id, |agent| {
        agent.write(IS_LEAVING, is_leaving);
        agent.write(IS_TESTED, !exit.is_pending());
    });
}

/// Keeps an agent where it is if the map now forbids its step, and each that was to follow it.
#[inline(never)]
fn stop_if_blocked(floor: &mut Floor<impl Map + ?Sized, impl Guide>, id: Id) {
    let agent = *floor.agent(id);
    let is_in_wall = !is_free(floor.map, agent.cell());
    let is_open = |step: Direction| !is_in_wall && floor.ways(agent.cell()) >> step as u8 & 1 == 1;
    if !agent.has(SERIAL) || agent.step().is_none_or(is_open) {
        return;
    }
    floor.update(id, |agent| agent.write(IS_IN_WALL, is_in_wall));
    floor.drop_claim(agent.next_cell());
    let mut stopped = Some(id);
    while let Some(id) = stopped {
        let cell = floor.agent(id).cell();
        floor.update(id, |agent| agent.decide(Some(STAY)));
        let around = Direction::ALL.iter().map(|&way| cell.moved(way, 1));
        let mut neighbours =
            around.filter(|&it| contains(floor.map, it)).map(|it| floor.occupant(it));
        stopped = neighbours.find(|&other| {
            floor.agent(other).step().is_some() && floor.agent(other).next_cell() == cell
        });
    }
}
