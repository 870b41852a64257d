//! Taking turns at the mouth of a corridor.
//!
//! One that comes out of a dead end chooses just before the first agent that it holds up, so it can push the
//! whole queue back. Whoever then happens to stand nearest would go in next, so an agent lets those go first
//! that have been under way for longer.

use super::floor::Floor;
use super::guide::Guide;
use super::record::{
    AgentRecord, DOWNHILL, GOAL, IS_HELD, IS_LISTED, IS_RESTING, Id, NOBODY, PUSHER, Record, SPELL,
    STALLED, WAYS,
};
use crate::grid::{Moves, contains};
use crate::search::Fuel;
use crate::{Cell, Direction, Map};

/// How far from the mouth an agent counts as waiting, in straight steps.
const REACH: i16 = 3;
const UNITS_TO_LOOK_ROUND: u32 = 3;
/// The ticks with no progress after which it does.
pub(super) const WAITS_AFTER: u32 = 3;
/// A smaller difference in the time under way is not worth a wait.
const MARGIN: u32 = 16;

/// What an agent finds, a cell farther along the queue in front of it.
pub(super) enum Ahead {
    /// A cell, and the way back from it.
    Queue(Cell, Direction),
    Leaver(Id),
    Nothing,
}

/// Looks at the cell after `cell` on the agent's way, or in a corridor at the one that is not `behind`. The queue there goes on
/// beyond the agent's goal, and cannot make way either.
#[inline(never)]
pub(super) fn look_ahead(
    floor: &Floor<impl Map + ?Sized, impl Guide>,
    id: Id,
    cell: Cell,
    behind: Option<Direction>,
) -> Ahead {
    let ways = floor.agent(floor.occupant(cell)).read(WAYS);
    let way = match behind.map(|behind| ways & !(1 << behind as u8)) {
        Some(onwards) if onwards.is_power_of_two() => onwards,
        _ if cell == floor.table(floor.agent(id)).goal => 0,
        _ => floor.downhill(id, cell, ways),
    };
    let Some(way) = Moves(way as u8).next() else { return Ahead::Nothing };
    let leaves = |id: Id, way: Direction| {
        floor.agent(id).has_right_of_way() && floor.agent(id).read(DOWNHILL) == 1 << way as u8
    };
    let next = cell.moved(way, 1);
    let occupant = floor.occupant(next);
    if occupant == NOBODY
        || floor.agent(occupant).is_decided()
        || floor.agent(occupant).has(IS_HELD)
    {
        Ahead::Nothing
    } else if !leaves(occupant, way.opposite()) {
        Ahead::Queue(next, way.opposite())
    } else if leaves(floor.occupant(cell), way) {
        // Each comes from a part of the map that has no other way out, so the usual order holds.
        Ahead::Nothing
    } else {
        Ahead::Leaver(occupant)
    }
}

/// Whether `step` leads into a corridor for which another agent has been waiting longer.
#[inline(never)]
pub(super) fn must_wait(
    floor: &Floor<impl Map + ?Sized, impl Guide>,
    id: Id,
    step: Direction,
    fuel: &mut Fuel,
) -> bool {
    let agent = floor.agent(id);
    let mouth = agent.cell();
    let inside = mouth.moved(step, 1);
    if Moves(agent.read(WAYS) as u8).nth(2).is_none() || !floor.is_narrow(inside) {
        return false;
    }
    fuel.spend(UNITS_TO_LOOK_ROUND);
    // One that is pushed would have to push others aside in order to wait, which chokes a busy door.
    let is_rival = |other| !agent.has(PUSHER) || floor.agent(other).read(GOAL) == agent.read(GOAL);
    let is_waiting = |cell: Cell| {
        let other = floor.occupant(cell);
        other != NOBODY
            && is_rival(other)
            && is_senior(floor, other, id)
            && floor.gains(other, mouth, inside)
    };
    (-REACH..REACH + 1).any(|down| {
        let (y, across) = (mouth.y.wrapping_add_signed(down), REACH - down.abs());
        let mut row = (-across..across + 1).map(|by| Cell::new(mouth.x.wrapping_add_signed(by), y));
        row.any(|cell| contains(floor.map, cell) && is_waiting(cell))
    })
}

/// Whether one agent is being kept waiting, and has been under way for much longer than another.
pub(super) fn is_senior(
    floor: &Floor<impl Map + ?Sized, impl Guide>,
    senior: Id,
    junior: Id,
) -> bool {
    let (senior, junior) = (floor.agent(senior), floor.agent(junior));
    senior.read(STALLED) >= WAITS_AFTER
        && senior.has(IS_LISTED)
        && !senior.has(IS_RESTING)
        && senior.rank() >= junior.rank()
        && is_junior(junior, senior.read(SPELL))
}

/// Whether the agent has been under way for much less than `spell`.
#[inline]
pub(super) fn is_junior(agent: &AgentRecord, spell: u32) -> bool {
    spell > agent.read(SPELL) + MARGIN
}
