//! What is done for each agent before a tick's choices, and the order in which they choose.

use super::dice::{Dice, Shake};
use super::floor::Floor;
use super::guide::Guide;
use super::record::{
    AFTER, AgentRecord, BEFORE, DOWNHILL, IS_CUT_OFF, IS_HELD, IS_IN_WALL, IS_LISTED, Id, NOBODY,
    RESTED, Record, SERIAL, SETBACK, STALLED, WAYS,
};
use crate::grid::is_free;
use crate::target::HAS_CACHES;
use crate::{Cell, Map};

/// The agents that are under way, linked through their records. Each joins at the back and leaves on
/// arriving, so those that have been away for longest come first with no sorting.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub first: Id,
    last: Id,
}

fn update(agents: &mut [AgentRecord], id: Id, change: impl FnOnce(&mut AgentRecord)) -> bool {
    agents.get_mut((id as usize).wrapping_sub(1)).map(change).is_some()
}

impl Order {
    pub const EMPTY: Self = Self { first: NOBODY, last: NOBODY };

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
            self.first = forwards;
        }
        if !update(agents, after, |agent| agent.write(BEFORE, backwards)) {
            self.last = backwards;
        }
    }
}

const BATCH: u32 = 64;

/// What the survey of a tick goes by.
#[derive(Clone, Copy)]
pub(super) struct Survey {
    /// Whether the choices in the records are those of a finished tick, and not of an abandoned one.
    pub choices_stand: bool,
    /// Whether an agent or a table is new, so that some goal may have come into or gone out of reach.
    pub has_news: bool,
    pub order: Order,
}

impl Survey {
    /// Applies the agent's last move, and finds out how it stands.
    #[inline(always)]
    pub fn visit<G: Guide>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        id: Id,
        dice: &mut Dice,
    ) {
        if HAS_CACHES && id % BATCH == 1 {
            fetch_tables(floor, id);
        }
        let mut agent = *floor.agent(id);
        if !agent.has(SERIAL) {
            return;
        }
        let old = agent.cell();
        let table = floor.table(&agent);
        let cell = if self.choices_stand { agent.next_cell() } else { old };
        let is_home = cell == table.goal;
        if self.choices_stand && agent.is_decided() || is_home && agent.has(STALLED) {
            let rise = match agent.step().filter(|_| cell != old) {
                None => 0,
                Some(_) if G::IS_FIELD => G::rise(table, old, cell),
                Some(step) => 1 - 2 * (agent.read(DOWNHILL) >> step as u8 & 1) as i32,
            };
            note_progress(&mut agent, rise, is_home, floor.config.settings.patience);
        }
        let is_in_wall = !is_free(floor.map, cell);
        if self.has_news {
            agent.write(IS_CUT_OFF, !G::reaches(table, floor.map, cell));
        }
        let ways = floor.ways(cell);
        agent.write(WAYS, ways);
        agent.write(
            DOWNHILL,
            if is_home || agent.has(IS_CUT_OFF) { 0 } else { G::downhill(table, cell, ways) },
        );
        agent.write(IS_IN_WALL, is_in_wall);
        agent.set_cell(cell);
        agent.decide(None);

        if floor.occupant(old) == id {
            floor.set_occupant(old, NOBODY);
        }
        floor.set_occupant(cell, id);
        if agent.has(IS_HELD) || is_in_wall {
            floor.claim(cell);
        }
        floor.update(id, |record| *record = agent);
        let is_under_way = !(is_home || is_in_wall || agent.has(IS_CUT_OFF) || agent.has(IS_HELD));
        if is_under_way != agent.has(IS_LISTED) {
            self.order.set(floor.parts.agents, id, is_under_way);
        } else if is_under_way && dice.shakes(&agent, Shake::GoToTheBack) {
            self.order.set(floor.parts.agents, id, false);
            self.order.set(floor.parts.agents, id, true);
        }
    }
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
    let rested = if is_home { agent.read(RESTED) + 1 } else { 0 };
    let is_content = setback.is_none() || rested >= patience.into();
    let stalled = (agent.read(STALLED) + u32::from(!is_home)).min(u16::MAX.into());
    agent.write(SETBACK, setback.unwrap_or(0));
    agent.write(RESTED, rested);
    agent.write(STALLED, if is_content { 0 } else { stalled });
}
