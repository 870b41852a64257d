//! Asking a crowd where its agents are and how they stand.

use super::agents::{Agent, Crowd, Phase};
use super::guide::Guide;
use super::record::{
    AgentRecord, GOAL, IS_CUT_OFF, IS_HELD, IS_IN_WALL, IS_RESTING, IS_SHUT_OUT, IS_TOO_FAR,
    Record, SERIAL, STALLED,
};
use crate::{Cell, Direction, Error, Map};
use core::fmt;

/// How an agent stands after the last tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum State {
    /// It is on its way, though it may have to wait or give way.
    Moving,
    /// It is on its goal, or has [gathered](Crowd::gather) round it. It still makes way for others, and then returns.
    Home,
    /// For the crowd's [patience](super::Config::patience), it has come no nearer than it had been. It goes
    /// on trying.
    Stuck,
    /// No path leads to its goal, or that is a wall. It makes way for others.
    Unreachable,
    /// Its cell has become a wall. It stays there until the cell is free again.
    InWall,
    /// It is [held](Crowd::hold).
    Held,
    /// The way to its goal costs more than a table holds: 1.8 million steps with diagonals, and 4 billion
    /// without. It makes way for others.
    TooFar,
}

impl<S: AsRef<[u32]>, G: Guide> Crowd<S, G> {
    /// Every agent, in the order of [`Agent::index`].
    pub fn agents(&self) -> impl Iterator<Item = Agent> + Clone {
        let all = self
            .used()
            .iter()
            .zip(0..=u16::MAX)
            .map(|(agent, index)| Agent { index, serial: agent.read(SERIAL) });
        all.filter(|agent| agent.serial != 0)
    }

    /// The agent on `cell`, if there is one. It looks at each of them.
    pub fn agent_at(&self, cell: impl Into<Cell>) -> Option<Agent> {
        let cell = cell.into();
        let index = self
            .used()
            .iter()
            .position(|agent| agent.has(SERIAL) && self.position(agent) == cell)?;
        Some(Agent { index: index as u16, serial: self.used().get(index)?.read(SERIAL) })
    }

    /// The cell that the last tick gave the agent, or the one where it joined.
    pub fn cell(&self, agent: Agent) -> Result<Cell, Error> {
        self.record(agent).map(|agent| self.position(agent))
    }

    /// The step that took it there, or `None` if it stayed. It is forgotten once the next tick begins.
    pub fn last_step(&self, agent: Agent) -> Result<Option<Direction>, Error> {
        Ok(self.record(agent)?.step().filter(|_| self.phase == Phase::BetweenTicks))
    }

    /// The agent's goal.
    pub fn goal(&self, agent: Agent) -> Result<Cell, Error> {
        let goals = self.config.records(self.words.as_ref()).1;
        goals
            .get(self.record(agent)?.read(GOAL) as usize)
            .map(Record::cell)
            .ok_or(Error::NoSuchAgent)
    }

    /// How the agent stands.
    pub fn state(&self, agent: Agent) -> Result<State, Error> {
        let record = self.record(agent)?;
        Ok(match () {
            () if record.has(IS_HELD) => State::Held,
            () if record.has(IS_IN_WALL) => State::InWall,
            () if self.goal(agent)? == self.position(record) => State::Home,
            () if record.has(IS_TOO_FAR) => State::TooFar,
            () if record.has(IS_CUT_OFF) && !record.has(IS_SHUT_OUT) => State::Unreachable,
            () if self.is_resting(record) => State::Home,
            () if record.read(STALLED) >= self.config.settings.patience.max(1).into() => {
                State::Stuck
            }
            () => State::Moving,
        })
    }

    /// Whether every agent is on its goal, or has gathered round it.
    pub fn is_home(&self) -> bool {
        self.agents().all(|agent| {
            self.cell(agent) == self.goal(agent)
                || self.record(agent).is_ok_and(|record| self.is_resting(record))
        })
    }

    fn is_resting(&self, agent: &AgentRecord) -> bool {
        let has_moved = self.survey.choices_stand && agent.step().is_some();
        agent.has(IS_RESTING) && !agent.has(IS_CUT_OFF) && !has_moved
    }

    fn position(&self, agent: &AgentRecord) -> Cell {
        agent.position(self.survey.choices_stand)
    }

    pub(super) fn used(&self) -> &[AgentRecord] {
        self.config.records(self.words.as_ref()).0.get(..self.records).unwrap_or(&[])
    }

    pub(super) fn record(&self, agent: Agent) -> Result<&AgentRecord, Error> {
        self.used()
            .get(agent.index())
            .filter(|record| record.read(SERIAL) == agent.serial)
            .ok_or(Error::NoSuchAgent)
    }

    pub(super) fn contains(&self, cell: Cell) -> bool {
        cell.x < self.config.settings.width && cell.y < self.config.settings.height
    }

    pub(super) fn check_size_of(&self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        let settings = &self.config.settings;
        if (map.width(), map.height()) == (settings.width, settings.height) {
            Ok(())
        } else {
            Err(Error::MapChanged)
        }
    }
}

impl<S: AsRef<[u32]>, G: Guide> fmt::Debug for Crowd<S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |agent| Some((self.cell(agent).ok()?, self.state(agent).ok()?));
        f.debug_map().entries(self.agents().filter_map(entry)).finish()
    }
}

#[cfg(feature = "defmt")]
impl<S: AsRef<[u32]>, G: Guide> defmt::Format for Crowd<S, G> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Crowd({} agents)", self.agents().count());
    }
}
