//! Finding out whether two agents in a corridor have to change places.
//!
//! Pushing alone sends the weaker one back and forth for ever. So before it moves into a corridor, an
//! agent plays the pushing through. If that would end with both still in each other's way, and there
//! is a junction behind it, it backs up to there instead and draws the other after it.

use super::floor::Floor;
use super::guide::Guide;
use super::queue::is_senior;
use super::record::{GOAL, IS_HELD, Id, NOBODY, Record, WAYS};
use crate::grid::Moves;
use crate::{Cell, Direction, Map};

/// The look along a corridor, a cell for each unit of work.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    /// The step that the agent would like to take.
    pub wish: Direction,
    /// The directions of the neighbours that are still to be considered.
    neighbours: u32,
    stage: Stage,
    other: Id,
    pusher: Id,
    pushed: Id,
    behind: Cell,
    ahead: Cell,
    /// Ends a walk that edits between slices have led in a circle.
    steps_left: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    NextNeighbour,
    Pushing,
    BackingUp,
}

enum Exits {
    None,
    One(Cell),
    Several,
}

/// The ways on from `cell`, for an agent that comes from `behind`.
#[inline(always)]
fn exits(floor: &Floor<impl Map + ?Sized, impl Guide>, behind: Cell, cell: Cell) -> Exits {
    // The survey has found the ways from a cell that is occupied.
    let ways = match floor.occupant(cell) {
        NOBODY => floor.ways(cell),
        occupant => floor.agent(occupant).read(WAYS),
    };
    let around = Moves(ways as u8).map(|way| cell.moved(way, 1));
    let mut open = around.filter(|&next| next != behind && !floor.is_plugged(next));
    match open.next() {
        None => Exits::None,
        Some(next) if open.next().is_none() => Exits::One(next),
        Some(_) => Exits::Several,
    }
}

impl Probe {
    pub const NONE: Self = Self {
        wish: Direction::North,
        neighbours: 0,
        stage: Stage::NextNeighbour,
        other: NOBODY,
        pusher: NOBODY,
        pushed: NOBODY,
        behind: Cell::new(0, 0),
        ahead: Cell::new(0, 0),
        steps_left: 0,
    };

    /// A probe for the agent `me` with these `neighbours`, unless there is room to pass ahead.
    #[inline]
    pub fn new(
        floor: &Floor<impl Map + ?Sized, impl Guide>,
        me: Id,
        wish: Direction,
        neighbours: u32,
    ) -> Option<Self> {
        let cell = floor.agent(me).cell();
        // One that comes out of a dead end may be heading into another, but never backs up into a throng.
        if floor.agent(me).has_right_of_way() && neighbours != 1 << wish as u8 {
            return None;
        }
        let is_narrow =
            neighbours != 0 && !matches!(exits(floor, cell, cell.moved(wish, 1)), Exits::Several);
        is_narrow.then_some(Self { wish, neighbours, ..Self::NONE })
    }

    /// Does a unit of work for the agent `me`. At the end it gives the one to swap with, or [`NOBODY`].
    #[inline(never)]
    pub fn advance(&mut self, floor: &Floor<impl Map + ?Sized, impl Guide>, me: Id) -> Option<Id> {
        let cell = floor.agent(me).cell();
        let wanted = cell.moved(self.wish, 1);
        if self.stage == Stage::NextNeighbour {
            // The one in front comes first.
            let is_in_front = self.neighbours >> self.wish as u8 & 1 == 1;
            let next =
                if is_in_front { Some(self.wish) } else { Moves(self.neighbours as u8).next() };
            let Some(way) = next else { return Some(NOBODY) };
            self.neighbours &= !(1 << way as u8);
            self.other = floor.occupant(cell.moved(way, 1));
            let other = floor.agent(self.other);
            let is_concerned = match is_in_front {
                true => !other.is_decided(),
                false => {
                    floor.gains(self.other, other.cell(), cell) && !is_senior(floor, me, self.other)
                }
            };
            // Two that have one goal need not pass, and each would let the other go first.
            let has_same_goal = other.read(GOAL) == floor.agent(me).read(GOAL);
            if other.has(IS_HELD) || has_same_goal || !is_concerned {
                return None;
            }
            // One that is behind would follow this agent in, and then push it.
            (self.pusher, self.pushed) =
                if is_in_front { (me, self.other) } else { (self.other, me) };
            self.stage = Stage::Pushing;
            self.behind = cell;
            self.ahead = wanted;
            self.steps_left = 2 * floor.config.area() as u32;
        }
        let Self { pusher, pushed, behind, ahead, stage, .. } = *self;
        let goes_on = stage == Stage::BackingUp || floor.gains(pusher, behind, ahead);
        self.steps_left = self.steps_left.saturating_sub(1);
        self.stage = match if goes_on { exits(floor, behind, ahead) } else { Exits::None } {
            Exits::One(next)
                if self.steps_left > 0 && (stage == Stage::Pushing || next != wanted) =>
            {
                self.behind = ahead;
                self.ahead = next;
                stage
            }
            Exits::Several if stage == Stage::BackingUp => return Some(self.other),
            Exits::None
                if stage == Stage::Pushing
                    && floor.gains(pushed, ahead, behind)
                    && (goes_on || floor.table(floor.agent(pusher)).goal == behind) =>
            {
                self.behind = wanted;
                self.ahead = cell;
                Stage::BackingUp
            }
            _ => Stage::NextNeighbour,
        };
        None
    }
}
