//! Units that gather round one spot.
//!
//! They push their way in as any agent does, which makes the heap round. One that meets resting units comes
//! to rest itself if it is near enough for the size of its group, or has long been getting no nearer. From
//! then on it only slides into free cells that are nearer, so the group cannot shuffle for ever.

use super::floor::Floor;
use super::guide::Guide;
use super::record::{DOWNHILL, GOAL, IS_HELD, IS_RESTING, Id, NOBODY, Record, STALLED, USERS};
use crate::grid::Moves;
use crate::{Direction, Map};

/// The ticks with no progress after which a unit that is hemmed in by its group rests where it is.
const RESTS_AFTER: u32 = 8;

/// What a gathering unit does when its turn comes.
pub(super) enum Turn {
    /// It chooses as other agents do.
    Choose,
    Slide(Direction),
    /// It stays, unless it is pushed.
    Rest,
}

#[inline(never)]
pub(super) fn turn(floor: &mut Floor<impl Map + ?Sized, impl Guide>, id: Id) -> Turn {
    settle(floor, id);
    let agent = floor.agent(id);
    if !agent.has(IS_RESTING) {
        return Turn::Choose;
    }
    let is_vacant = |cell| floor.occupant(cell) == NOBODY && !floor.is_claimed(cell);
    let mut ahead = Moves(agent.read(DOWNHILL) as u8);
    ahead.find(|&way| is_vacant(agent.cell().moved(way, 1))).map_or(Turn::Rest, Turn::Slide)
}

/// Decides whether the unit comes to rest, stays at rest or sets out again.
#[inline(never)]
pub(super) fn settle(floor: &mut Floor<impl Map + ?Sized, impl Guide>, id: Id) {
    let agent = *floor.agent(id);
    let cell = agent.cell();
    let ahead = Moves(agent.read(DOWNHILL) as u8);
    let occupant = |way| floor.occupant(cell.moved(way, 1));
    let is_hemmed_in = ahead.clone().all(|way| occupant(way) != NOBODY);
    let members =
        floor.parts.goals.get(agent.read(GOAL) as usize).map_or(0, |goal| goal.read(USERS));
    // A disc that holds the whole group on open ground, with room to spare.
    let is_near = cell.distance_squared(floor.table(&agent).goal) <= members / 2 + 1;

    let is_stopped_by = |other: Id| {
        let record = floor.agent(other);
        let is_settled = record.has(IS_RESTING) || floor.is_home(other);
        let is_member = record.read(GOAL) == agent.read(GOAL);
        let is_long = agent.has(IS_RESTING) || agent.read(STALLED) >= RESTS_AFTER;
        is_member && is_settled && is_long || is_near && (is_settled || record.has(IS_HELD))
    };
    let is_resting = match agent.has(IS_RESTING) {
        // It sets out again only if strangers are in its way, far from the spot.
        true => {
            !is_hemmed_in
                || is_near
                || ahead
                    .clone()
                    .any(|way| floor.agent(occupant(way)).read(GOAL) == agent.read(GOAL))
        }
        false => is_hemmed_in && ahead.clone().any(|way| is_stopped_by(occupant(way))),
    };
    floor.update(id, |agent| agent.write(IS_RESTING, is_resting));
}
