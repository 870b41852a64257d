//! A crowd, and how agents come, go and get their orders.

use super::bits::Bits;
use super::choice::Choices;
use super::config::Config;
use super::dead_end::Exit;
use super::dice::Dice;
use super::edits::Edits;
use super::guide::Guide;
use super::record::{
    AgentRecord, FRESH_STARTS, GOAL, GoalRecord, IS_AVOIDING, IS_CUT_OFF, IS_GATHERING, IS_HELD,
    IS_LEAVING, IS_REACH_KNOWN, IS_RESTING, IS_SHUT_OUT, IS_STALE, IS_TESTED, IS_TOO_FAR,
    MOST_AGENTS, PRIORITY, Record, SERIAL, SETBACK, SPELL, STALLED, USERS,
};
use super::survey::{Order, Survey};
use super::tables::Round;
use crate::grid::{check_size, is_free};
use crate::{Cell, Error, Map};

/// Names an agent of one crowd. Once it has left, or after a [`reset`](Crowd::reset), the handle gives
/// [`Error::NoSuchAgent`]. In another crowd, even a new one in the same words, it may name anyone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Agent {
    pub(super) index: u16,
    pub(super) serial: u32,
}

impl Agent {
    /// A number below the crowd's size that no other agent has at the same time, for your own arrays.
    pub const fn index(self) -> usize {
        self.index as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    BetweenTicks,
    Edits,
    Tables,
    Surveying,
    Choosing,
}

/// Agents that move on one map, a cell a tick, and never collide.
///
/// Changing an agent takes time in proportion to their number. It may be done between two slices of
/// a tick, whose choices then begin again. A call that gives an error changes nothing.
///
/// ```
/// use waypost::prelude::*;
///
/// const ONE: crowd::Config = crowd::Config::new(4, 1, 1);
/// let (map, mut crowd) = (grid!(4, 1), Crowd::new(ONE, [0; ONE.words()])?);
/// let robot = crowd.join(&map, (0, 0), (3, 0))?;
/// crowd.tick(&map)?;
/// assert_eq!(crowd.cell(robot)?, Cell::new(1, 0));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone)]
pub struct Crowd<S, G: Guide = Bits> {
    pub(super) phase: Phase,
    pub(super) survey: Survey,
    pub(super) config: Config<G>,
    pub(super) choices: Choices,
    pub(super) round: Round<G::Fill>,
    /// How many records have ever held an agent, and how many the survey has seen.
    pub(super) records: usize,
    pub(super) surveyed: usize,
    pub(super) highest_rank: u32,
    pub(super) exit: Exit,
    pub(super) edits: Edits,
    /// The words of the scratch that are fit to say who is on each cell.
    pub(super) cleared: usize,
    pub(super) revision: u32,
    /// Whether the map has changed since the survey began.
    pub(super) is_survey_stale: bool,
    serial: u32,
    pub(super) words: S,
}

impl<S, G: Guide> Crowd<S, G> {
    /// A crowd with no room until it is [`reset`](Self::reset). With words of zero it is all zero
    /// bytes, so a `static` one lands in `.bss`.
    pub const fn with_storage(words: S) -> Self {
        Self {
            phase: Phase::BetweenTicks,
            survey: Survey {
                choices_stand: false,
                has_news: false,
                has_edits: false,
                has_overflowed: false,
                needs_tables: false,
                longest_wait: 0,
                tested: 0,
                quiet_ticks: 0,
                order: Order::EMPTY,
            },
            config: Config::NONE,
            choices: Choices::NONE,
            round: Round::new(G::NONE),
            records: 0,
            surveyed: 0,
            highest_rank: 0,
            exit: Exit::NONE,
            edits: Edits::NONE,
            cleared: 0,
            revision: 0,
            is_survey_stale: false,
            serial: 0,
            words,
        }
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>, G: Guide> Crowd<S, G> {
    /// A crowd with no agents, in at least [`Config::words`] words.
    pub fn new(config: Config<G>, words: S) -> Result<Self, Error> {
        let mut crowd = Self::with_storage(words);
        crowd.reset(config).map(|()| crowd)
    }

    /// Drops all agents and takes new settings. After an error the crowd is as it was.
    pub fn reset(&mut self, config: Config<G>) -> Result<(), Error> {
        check_size(config.settings.width, config.settings.height)?;
        if config.settings.agents > MOST_AGENTS {
            return Err(Error::TooManyAgents);
        }
        if !config.fits(self.words.as_ref().len()) {
            return Err(Error::StorageTooSmall);
        }
        self.phase = Phase::BetweenTicks;
        self.records = 0;
        self.cleared = 0;
        self.round = Round::new(G::NONE);
        self.survey.order = Order::EMPTY;
        self.choices.dice = Dice::new(config.settings.seed);
        self.config = config;
        self.survey.has_overflowed = false;
        self.survey.needs_tables = false;
        self.map_changed();
        Ok(())
    }

    /// Adds an agent on the free cell `start`. Agents with the same goal share its table.
    pub fn join(
        &mut self,
        map: &(impl Map + ?Sized),
        start: impl Into<Cell>,
        goal: impl Into<Cell>,
    ) -> Result<Agent, Error> {
        let start = start.into();
        self.check_size_of(map)?;
        if !is_free(map, start) {
            return Err(if self.contains(start) {
                Error::StartBlocked
            } else {
                Error::StartOffMap
            });
        }
        self.add(start, goal.into())
    }

    fn add(&mut self, start: Cell, goal: Cell) -> Result<Agent, Error> {
        if self.agent_at(start).is_some() {
            return Err(Error::Occupied);
        }
        let index = self.used().iter().position(|agent| !agent.has(SERIAL)).unwrap_or(self.records);
        if index >= self.config.settings.agents.into() {
            return Err(Error::TooManyAgents);
        }
        let goal = self.use_goal(goal, None)?;
        let mut agent = AgentRecord::default();
        self.serial = self.serial.wrapping_add(1).max(1);
        self.records = self.records.max(index + 1);
        agent.set_cell(start);
        agent.write(SERIAL, self.serial);
        agent.write(GOAL, goal);
        if let Some(record) = self.parts().0.get_mut(index) {
            *record = agent;
        }
        Ok(Agent { index: index as u16, serial: self.serial })
    }

    /// Takes an agent off the map.
    pub fn leave(&mut self, agent: Agent) -> Result<(), Error> {
        let goal = self.record(agent)?.read(GOAL);
        self.hold(agent, false)?;
        self.change(agent, |record| record.write(SERIAL, 0u32))?;
        self.count_user(goal, -1);
        self.unlist(agent);
        self.cleared = 0;
        Ok(())
    }

    /// Gives an agent a new goal. After an error it keeps the old one.
    pub fn set_goal(&mut self, agent: Agent, goal: impl Into<Cell>) -> Result<(), Error> {
        self.send(agent, goal.into(), false)
    }

    /// Sends an agent to gather round `spot`, with all others that are sent there. They share one table,
    /// come to rest as near as they can, and are then [`Home`](super::State::Home). They still make way for others.
    /// [`set_goal`](Self::set_goal) takes the agent out of the group.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// const SQUAD: crowd::Config = crowd::Config::new(16, 16, 9).goals(1);
    /// let (map, mut crowd) = (grid!(16, 16), Crowd::new(SQUAD, [0; SQUAD.words()])?);
    /// for y in 0..9 {
    ///     let unit = crowd.join(&map, (0, y), (10, 10))?;
    ///     crowd.gather(unit, (10, 10))?;
    /// }
    /// while !crowd.is_home() {
    ///     crowd.tick(&map)?;
    /// }
    /// # Ok::<(), Error>(())
    /// ```
    pub fn gather(&mut self, agent: Agent, spot: impl Into<Cell>) -> Result<(), Error> {
        self.send(agent, spot.into(), true)
    }

    fn send(&mut self, agent: Agent, goal: Cell, is_gathering: bool) -> Result<(), Error> {
        let record = *self.record(agent)?;
        let old = record.read(GOAL);
        let has_arrived = self.goal(agent) == self.cell(agent);
        let is_same_goal = self.goal(agent) == Ok(goal);
        if is_same_goal && record.has(IS_GATHERING) == is_gathering {
            return Ok(());
        }
        let new = if is_same_goal { old } else { self.use_goal(goal, Some(old))? };
        self.change(agent, |record| {
            record.write(GOAL, new);
            record.write(IS_GATHERING, is_gathering);
            let progress = [SETBACK, STALLED, FRESH_STARTS, IS_RESTING, IS_LEAVING, IS_TESTED];
            let reach = [IS_CUT_OFF, IS_SHUT_OUT, IS_TOO_FAR, IS_REACH_KNOWN];
            for part in progress.into_iter().chain(reach) {
                record.write(part, 0u32);
            }
            if has_arrived {
                record.write(SPELL, 0u32);
            }
        })?;
        if has_arrived {
            self.unlist(agent);
        }
        Ok(())
    }

    /// Takes an agent out of the order of choosing. If it is under way, it joins again at the back.
    fn unlist(&mut self, agent: Agent) {
        let mut order = self.survey.order;
        order.set(self.parts().0, u32::from(agent.index) + 1, false);
        self.survey.order = order;
    }

    /// Holds an agent still, or lets it go. Nobody can push it. One that has to wait behind it goes round,
    /// or is [`Stuck`](super::State::Stuck) if there is no other way.
    pub fn hold(&mut self, agent: Agent, is_held: bool) -> Result<(), Error> {
        if self.record(agent)?.has(IS_HELD) != is_held {
            self.change(agent, |record| record.write(IS_HELD, is_held))?;
            self.round.note_hold(self.config.records(self.words.as_ref()).1);
        }
        Ok(())
    }

    /// Lets an agent choose before all with a lower `priority`, while it is not at home. The default
    /// is 0. Among equals, the one that has been away for longest goes first. One that has to come out
    /// of a dead end goes before those that it holds up.
    pub fn set_priority(&mut self, agent: Agent, priority: u8) -> Result<(), Error> {
        self.change(agent, |record| record.write(PRIORITY, priority))
    }

    fn change(&mut self, agent: Agent, change: impl FnOnce(&mut AgentRecord)) -> Result<(), Error> {
        let mut record = *self.record(agent)?;
        change(&mut record);
        if self.record(agent) != Ok(&record) {
            if let Some(old) = self.parts().0.get_mut(agent.index()) {
                *old = record;
            }
            self.interrupt();
        }
        Ok(())
    }

    /// Drops the choices of a pending tick.
    pub(super) fn interrupt(&mut self) {
        self.survey.has_news = true;
        self.survey.quiet_ticks = 0;
        if matches!(self.phase, Phase::Surveying | Phase::Choosing) {
            self.phase = Phase::Tables;
            self.cleared = 0;
        }
    }

    /// The record for `cell`, with one more user. One that is unused keeps its table until it is needed.
    fn use_goal(&mut self, cell: Cell, old: Option<u32>) -> Result<u32, Error> {
        if !self.contains(cell) {
            return Err(Error::GoalOffMap);
        }
        let count = self.round.goals;
        let most = usize::from(self.config.settings.goals);
        let goals = self.parts().1;
        let known = goals.iter().take(count).position(|goal| goal.cell() == cell);
        let mut spare = goals
            .iter()
            .zip(0..)
            .take(count)
            .filter(|(goal, nth)| goal.read(USERS) == u32::from(old == Some(*nth)));
        let index =
            known.or((count < most).then_some(count)).or_else(|| Some(spare.next()?.1 as usize));
        let index = index.ok_or(Error::TooManyGoals)?;
        if let Some(old) = old {
            self.count_user(old, -1);
        }
        if let Some(goal) = self.parts().1.get_mut(index).filter(|_| known.is_none()) {
            *goal = GoalRecord::default();
            goal.set_cell(cell);
        }
        self.count_user(index as u32, 1);
        self.round.include(index, known.is_none());
        self.interrupt();
        Ok(index as u32)
    }

    fn count_user(&mut self, goal: u32, change: i32) {
        if let Some(goal) = self.parts().1.get_mut(goal as usize) {
            goal.write(USERS, goal.read(USERS).wrapping_add_signed(change));
            // The next user may come nowhere near a held agent, and gets the shortest way.
            if !goal.has(USERS) && goal.has(IS_AVOIDING) {
                goal.write(IS_AVOIDING, false);
                goal.write(IS_STALE, true);
            }
        }
    }

    fn parts(&mut self) -> (&mut [AgentRecord], &mut [GoalRecord]) {
        self.config
            .split(self.words.as_mut())
            .map_or((&mut [], &mut []), |parts| (parts.agents, parts.goals))
    }
}
