//! What is done for each agent before a tick's choices, and the order in which they choose.

use super::dice::{Dice, Shake};
use super::floor::Floor;
use super::guide::{Guide, Reach};
use super::queue::WAITS_AFTER;
use super::record::{
    AFTER, AgentRecord, BEFORE, DOWNHILL, FRESH_STARTS, GAINS, GOAL, IS_AVOIDING, IS_BUILT,
    IS_CUT_OFF, IS_HELD, IS_IN_WALL, IS_LEAVING, IS_LISTED, IS_REACH_KNOWN, IS_RESTING,
    IS_SHUT_OUT, IS_STALE, IS_TESTED, IS_TOO_FAR, IS_YIELDING, Id, NOBODY, Record, SERIAL, SETBACK,
    SPELL, STALLED, WAS_HOME, WAYS,
};
use crate::grid::{Moves, is_free};
use crate::target::HAS_CACHES;
use crate::{Cell, Direction, Map};

/// The agents that are under way, linked through their records. Each joins at the back and leaves on
/// arriving, so those that have been away for longest come first with no sorting.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub first: Id,
    last: Id,
    /// The ticks for which the first has been first and got no nearer.
    vain_ticks: u8,
}

fn update(agents: &mut [AgentRecord], id: Id, change: impl FnOnce(&mut AgentRecord)) -> bool {
    agents.get_mut((id as usize).wrapping_sub(1)).map(change).is_some()
}

impl Order {
    pub const EMPTY: Self = Self { first: NOBODY, last: NOBODY, vain_ticks: 0 };

    /// Puts the agent at the back or takes it out, unless it is so already.
    #[inline(never)]
    pub fn set(&mut self, agents: &mut [AgentRecord], id: Id, is_listed: bool) {
        let Some(agent) = agents.get_mut((id as usize).wrapping_sub(1)) else { return };
        if agent.has(IS_LISTED) == is_listed {
            return;
        }
        let (before, after) =
            if is_listed { (self.last, NOBODY) } else { (agent.read(BEFORE), agent.read(AFTER)) };
        agent.write(IS_LISTED, is_listed);
        agent.write(BEFORE, before);
        agent.write(AFTER, after);
        let (forwards, backwards) = if is_listed { (id, id) } else { (after, before) };
        if !update(agents, before, |agent| agent.write(AFTER, forwards)) {
            (self.first, self.vain_ticks) = (forwards, 0);
        }
        if !update(agents, after, |agent| agent.write(BEFORE, backwards)) {
            self.last = backwards;
        }
    }
}

const BATCH: u32 = 64;

/// An agent that is getting nowhere may be waiting its turn, so it keeps its place in the order. That ends
/// after so many ticks in which no agent was given anything new to do, or so many of being first.
const QUIET_TICKS: u8 = 48;
const LONGEST_TURN: u8 = 128;

/// What the survey of a tick goes by.
#[derive(Clone, Copy)]
pub(super) struct Survey {
    /// Whether the choices in the records are those of a finished tick, and not of an abandoned one.
    pub choices_stand: bool,
    /// Whether an agent or a table is new, so that some goal may have come into or gone out of reach.
    pub has_news: bool,
    /// Whether the map has been edited, so that dead ends and distances may be others.
    pub has_edits: bool,
    /// Whether an agent has newly been found too far from its goal.
    pub has_overflowed: bool,
    /// Whether it has dropped a table, and must be made again once that is filled.
    pub needs_tables: bool,
    /// The longest spell of the agents that it has found being kept waiting.
    pub longest_wait: u32,
    /// The units that tests for dead ends have taken in it.
    pub tested: u32,
    /// The ticks since the user last changed an agent.
    pub quiet_ticks: u8,
    pub order: Order,
}

impl Survey {
    /// Applies the agent's last move, and finds out how it stands. Says whether its way is to be tested for
    /// leading out of a dead end.
    #[inline(always)]
    pub fn visit<G: Guide>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        id: Id,
        dice: &mut Dice,
    ) -> bool {
        if HAS_CACHES && id % BATCH == 1 {
            fetch_tables(floor, id);
        }
        let mut agent = *floor.agent(id);
        if !agent.has(SERIAL) {
            return false;
        }
        let old = agent.cell();
        let cell = agent.position(self.choices_stand);
        let is_waiting = self.choices_stand && agent.has(IS_SHUT_OUT);
        if self.has_news {
            self.note_reach(floor, &mut agent, cell);
        }
        let table = floor.table(&agent);
        let is_home = cell == table.goal;
        let has_chosen = self.choices_stand && agent.is_decided();
        if has_chosen || is_waiting || is_home && agent.has(STALLED) {
            let rise = match agent.step().filter(|_| cell != old) {
                None => 0,
                Some(_) if G::IS_FIELD => G::rise(table, old, cell),
                Some(step) => 1 - 2 * (agent.read(DOWNHILL) >> step as u8 & 1) as i32,
            };
            note_progress(&mut agent, rise, is_home, floor.config.settings.patience);
        }
        let is_in_wall = !is_free(floor.map, cell);
        let ways = floor.ways(cell);
        agent.write(WAYS, ways);
        agent.write(
            DOWNHILL,
            if is_home || agent.has(IS_CUT_OFF) { 0 } else { G::downhill(table, cell, ways) },
        );
        agent.write(IS_IN_WALL, is_in_wall);
        // Most agents are getting on, and need none of that.
        let is_held_up = agent.has(STALLED) || agent.has(IS_TESTED) || agent.has(IS_YIELDING);
        let needs_test = is_held_up && self.note_trouble(floor, &mut agent, cell, dice);
        agent.set_cell(cell);
        agent.decide(None);

        if cell != old && floor.occupant(old) == id {
            floor.set_occupant(old, NOBODY);
        }
        floor.set_occupant(cell, id);
        if agent.has(IS_HELD) || is_in_wall {
            floor.claim(cell);
        }
        floor.update(id, |record| *record = agent);
        // One whose way is shut for a while keeps its place, or it would never get its turn.
        let is_under_way = !(is_home || agent.has(IS_HELD));
        if is_under_way != agent.has(IS_LISTED) {
            self.order.set(floor.parts.agents, id, is_under_way);
        } else if is_under_way && self.loses_place(&agent, id, dice) {
            floor.update(id, |agent| agent.write(SPELL, 0u32));
            self.order.set(floor.parts.agents, id, false);
            self.order.set(floor.parts.agents, id, true);
        }
        needs_test && is_under_way && !is_in_wall
    }

    /// Whether an agent that is under way goes to the back of the order.
    #[inline]
    fn loses_place(&mut self, agent: &AgentRecord, id: Id, dice: &mut Dice) -> bool {
        if id == self.order.first {
            let vain_ticks = &mut self.order.vain_ticks;
            let is_vain = agent.has(STALLED) || !agent.has(DOWNHILL) || agent.has(IS_IN_WALL);
            *vain_ticks = if is_vain { vain_ticks.saturating_add(1) } else { 0 };
            if *vain_ticks > LONGEST_TURN {
                return true;
            }
        }
        self.quiet_ticks >= QUIET_TICKS && dice.shakes(agent, Shake::GoToTheBack)
    }

    /// Sees to an agent that is or was held up, and is now at `cell`. Says whether its way is to be tested.
    #[inline(never)]
    fn note_trouble(
        &mut self,
        floor: &Floor<impl Map + ?Sized, impl Guide>,
        agent: &mut AgentRecord,
        cell: Cell,
        dice: &mut Dice,
    ) -> bool {
        let is_yielding = match agent.has(IS_YIELDING) {
            true => agent.has(STALLED) && !dice.shakes(agent, Shake::EndYielding),
            false => !agent.has(GAINS) && dice.shakes(agent, Shake::BeginYielding),
        };
        agent.write(IS_YIELDING, is_yielding);
        if agent.read(STALLED) >= WAITS_AFTER {
            self.longest_wait = self.longest_wait.max(agent.read(SPELL));
        }

        let has_chosen = self.choices_stand && agent.is_decided();
        // Most meetings are over before a test would pay, so new ones share a few units.
        let agents = u32::from(floor.config.settings.agents);
        let is_due = agent.read(STALLED) > 1 || 3 * (self.tested.min(agents) + 1) <= agents;
        // In a full dead end, one that has just been carried to the exit is soon carried on.
        let is_held_up =
            has_chosen && (!agent.has(GAINS) && is_due || agent.read(STALLED) > WAITS_AFTER);
        let is_in_doubt = agent.has(IS_LEAVING) || is_held_up;
        // What holds for a step into or along a corridor holds for the next. Otherwise two that meet in the door
        // between equal rooms would have the right of way by turns.
        let has_left = agent.has(IS_LEAVING) && agent.has(GAINS);
        let is_along_corridor = || {
            cell == agent.cell()
                || (has_left || floor.is_narrow(agent.cell())) && floor.is_narrow(cell)
        };
        let has_lost_way =
            || !agent.has(DOWNHILL) || self.has_edits && only_way_down(agent).is_none();
        if agent.has(IS_TESTED) && (has_lost_way() || !is_along_corridor()) {
            agent.write(IS_TESTED, false);
            agent.write(IS_LEAVING, false);
        }
        is_in_doubt
            && (!agent.has(IS_TESTED) || self.has_edits)
            && !agent.has(IS_RESTING)
            && only_way_down(agent).is_some()
    }

    #[inline(never)]
    fn note_reach<G: Guide>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        agent: &mut AgentRecord,
        cell: Cell,
    ) {
        let table = floor.table(agent);
        let reach = G::reach(table, floor.map, cell);
        let has_free_ends = is_free(floor.map, table.goal) && is_free(floor.map, cell);
        let Some(goal) = floor.parts.goals.get_mut(agent.read(GOAL) as usize) else { return };
        let is_avoiding = goal.has(IS_AVOIDING);
        // A table that leads round held agents cannot say whether they or walls are in the way.
        let is_unclear = is_avoiding && reach == Reach::CutOff && has_free_ends;
        let was_known = agent.has(IS_REACH_KNOWN) && !self.has_edits;
        if is_unclear && !was_known && !agent.has(IS_HELD) {
            goal.write(IS_AVOIDING, false);
            goal.write(IS_BUILT, false);
            self.needs_tables = true;
        }
        agent.write(IS_REACH_KNOWN, if is_unclear { was_known } else { !goal.has(IS_STALE) });
        let was_walled_out = agent.has(IS_CUT_OFF) && !agent.has(IS_SHUT_OUT);
        let is_shut_out = is_unclear && !was_walled_out;
        self.has_overflowed |= reach == Reach::TooFar && !agent.has(IS_TOO_FAR);
        agent.write(IS_CUT_OFF, reach != Reach::Reached);
        agent.write(IS_SHUT_OUT, is_shut_out);
        agent.write(IS_TOO_FAR, reach == Reach::TooFar);
        if self.has_edits || is_avoiding {
            agent.write(FRESH_STARTS, 0u32);
        }
    }
}

/// The agent's way nearer, if it has just one and that is straight. No other can be the only way out.
pub(super) fn only_way_down(agent: &AgentRecord) -> Option<Direction> {
    let down = agent.read(DOWNHILL);
    Moves(down as u8).next().filter(|way| down.is_power_of_two() && !way.is_diagonal())
}

/// Reads the words that the next agents will need, so that the waits for memory overlap.
#[inline(never)]
fn fetch_tables<G: Guide>(floor: &Floor<impl Map + ?Sized, G>, first: Id) {
    let shift = if G::IS_FIELD { 0 } else { 5 };
    let rows =
        floor.parts.agents.iter().skip(first as usize - 1).take(BATCH as usize).map(|agent| {
            let table = floor.table(agent);
            let Cell { x, y } = agent.cell();
            let word = |y| {
                table.words.get(Cell::new(x, y).index(table.width) >> shift).copied().unwrap_or(0)
            };
            word(y.saturating_sub(2)) ^ word(y + 2)
        });
    core::hint::black_box(rows.fold(0, |all, words| all ^ words));
}

/// Merely touching home does not clear the count, or two agents could push each other off for ever
/// and neither be stuck.
#[inline]
fn note_progress(agent: &mut AgentRecord, rise: i32, is_home: bool, patience: u16) {
    let setback = agent.read(SETBACK).checked_add_signed(rise);
    let spell = if is_home == agent.has(WAS_HOME) { agent.read(SPELL) + 1 } else { 1 };
    let gains = if rise < 0 { (agent.read(GAINS) + 1).min(3) } else { 0 };
    // One that was sent far back is not stuck while it makes that up. But if that happens again and
    // again, it is.
    let is_fresh_start = gains >= 2
        && setback.is_some()
        && agent.read(STALLED) + 1 >= patience.into()
        && agent.read(FRESH_STARTS) < 3;
    let setback = setback.filter(|_| !is_fresh_start);
    let is_content = setback.is_none() || is_home && spell >= patience.into();
    let stalled = (agent.read(STALLED) + u32::from(!is_home)).min(u16::MAX.into());
    agent.write(GAINS, gains);
    agent.write(FRESH_STARTS, agent.read(FRESH_STARTS) + u32::from(is_fresh_start));
    agent.write(SETBACK, setback.unwrap_or(0));
    agent.write(SPELL, spell.min(u16::MAX.into()));
    agent.write(WAS_HOME, is_home);
    agent.write(STALLED, if is_content { 0 } else { stalled });
}
