//! One tick's choices, by priority inheritance with backtracking (PIBT).
//!
//! In order, each agent claims its best cell. An undecided occupant then has to choose at once. If it
//! finds nowhere to go, it stays, and the agent that pushed it tries its next best cell.

use super::dice::{Dice, Shake};
use super::floor::Floor;
use super::group::{self, Turn};
use super::guide::Guide;
use super::queue::{Ahead, is_junior, look_ahead, must_wait};
use super::record::{
    AFTER, DOWNHILL, GOAL, HOLDS, IS_AVOIDING, IS_BACKING_UP, IS_CUT_OFF, IS_GATHERING, IS_HELD,
    IS_IN_WALL, IS_STALE, Id, NOBODY, PUSHER, Record, STALLED, STAY, UNTRIED, WAYS,
};
use super::survey::only_way_down;
use super::swap::Probe;
use crate::grid::Moves;
use crate::search::Fuel;
use crate::{Cell, Diagonal, Direction, Map};

/// The ticks for which an agent waits behind one that is held, before it looks for a way round.
const DETOUR_AFTER: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct Choices {
    /// The list is gone through once for each rank in use. This is the present one, and the
    /// highest below it that has been seen, or 0.
    level: u32,
    lower_level: u32,
    next: Id,
    /// The agent that is choosing, and the one at the bottom of its stack.
    chooser: Id,
    leader: Id,
    /// The agent that the leader draws after it, if it gets its first choice.
    follower: Id,
    /// How far the `next` agent has looked along the queue in front of it, the way back, and over how many agents.
    looked_to: (Cell, Direction),
    passed: u16,
    /// The longest spell of the agents that are being kept waiting.
    longest_wait: u32,
    stage: Stage,
    probe: Probe,
    /// Whether some table is newly to lead round held agents.
    pub wants_detour: bool,
    pub dice: Dice,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Looking,
    Probing,
    Trying,
}

impl Choices {
    pub const NONE: Self = Self {
        level: 0,
        lower_level: 0,
        next: NOBODY,
        chooser: NOBODY,
        leader: NOBODY,
        follower: NOBODY,
        looked_to: (Cell::new(0, 0), Direction::North),
        passed: 0,
        longest_wait: 0,
        stage: Stage::Looking,
        probe: Probe::NONE,
        wants_detour: false,
        dice: Dice(0),
    };

    pub fn begin(&mut self, first: Id, highest_rank: u32, longest_wait: u32) {
        *self =
            Self { level: highest_rank, next: first, longest_wait, dice: self.dice, ..Self::NONE };
    }

    /// Works while there is `fuel`, and says whether all have chosen.
    #[inline(never)]
    pub fn advance(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, impl Guide>,
        first: Id,
        holds: u32,
        fuel: &mut Fuel,
    ) -> bool {
        while fuel.is_left() {
            if self.chooser == NOBODY && self.next == NOBODY {
                if self.lower_level == 0 {
                    return true;
                }
                self.level = self.lower_level;
                self.lower_level = 0;
                self.next = first;
                continue;
            }
            fuel.spend(1);
            if self.chooser == NOBODY {
                let Some(id) = self.next_leader(floor, holds) else { continue };
                self.chooser = id;
                self.leader = id;
                self.follower = NOBODY;
                floor.update(id, |agent| agent.write(PUSHER, NOBODY));
            }
            self.choose(floor, fuel);
        }
        false
    }

    /// Does a unit of work on the list, which may find the agent that chooses next.
    #[inline]
    fn next_leader(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, impl Guide>,
        holds: u32,
    ) -> Option<Id> {
        let id = self.next;
        let agent = floor.agent(id);
        let (cell, stalled) = (agent.cell(), agent.read(STALLED));
        let passed = core::mem::take(&mut self.passed);
        self.next = agent.read(AFTER);
        if agent.is_decided() || agent.has(IS_CUT_OFF) || agent.has(IS_IN_WALL) {
            return None;
        } else if agent.rank() < self.level {
            self.lower_level = self.lower_level.max(agent.rank());
            return None;
        }
        if passed == 0 && agent.has(IS_GATHERING) {
            match group::turn(floor, id) {
                Turn::Choose => {}
                Turn::Rest => return None,
                Turn::Slide(way) => return take(floor, id, cell, way as u32).and(None),
            }
        }
        if stalled == 0 {
            return Some(id);
        } else if passed == 0 && stalled >= DETOUR_AFTER {
            self.wants_detour |= ask_for_detour(floor, id, holds);
        }
        let (cell, behind) =
            if passed == 0 { (cell, None) } else { (self.looked_to.0, Some(self.looked_to.1)) };
        match look_ahead(floor, id, cell, behind) {
            // On a table that is out of date, a queue can lead in a circle.
            Ahead::Queue(cell, behind) if passed < floor.config.settings.agents => {
                (self.next, self.looked_to, self.passed) = (id, (cell, behind), passed + 1);
                None
            }
            Ahead::Leaver(leaver) => {
                self.next = id;
                Some(leaver)
            }
            _ => Some(id),
        }
    }

    /// Lets the chooser try one cell, or look one cell farther along a corridor.
    #[inline(always)]
    fn choose(&mut self, floor: &mut Floor<impl Map + ?Sized, impl Guide>, fuel: &mut Fuel) {
        let me = self.chooser;
        let agent = floor.agent(self.chooser);
        let (cell, ways) = (agent.cell(), agent.read(WAYS));
        let mut untried = agent.read(UNTRIED);
        let mut is_backing_up = agent.has(IS_BACKING_UP);
        let mut wish = None;
        if self.stage == Stage::Probing {
            let Some(other) = self.probe.advance(floor, me) else { return };
            is_backing_up = other != NOBODY;
            wish = Some(self.probe.wish as u32).filter(|_| !is_backing_up);
            self.follower = if me == self.leader { other } else { self.follower };
        }
        let neighbours = if wish.is_some() { 0 } else { floor.occupied(cell, ways) };
        if self.stage == Stage::Looking {
            untried = ways | 1 << STAY;
            is_backing_up = false;
            // In a dead end a unit may be pushed in every tick, and never have a turn of its own.
            if me != self.leader && floor.agent(me).has(IS_GATHERING) {
                group::settle(floor, me);
            }
            if is_junior(floor.agent(me), self.longest_wait)
                && let Some(step) = only_way_down(floor.agent(me))
                && must_wait(floor, me, step, fuel)
                && !self.dice.shakes(floor.agent(me), Shake::JumpTheQueue)
            {
                untried &= !(1 << step as u8);
            }
        }
        let way = wish
            .unwrap_or_else(|| self.best(floor, cell, [ways, neighbours, untried], is_backing_up));
        if self.stage == Stage::Looking
            && way != STAY
            && neighbours != 0
            && let Some(probe) = Probe::new(floor, me, Direction::from_bits(way), neighbours)
            && !self.dice.shakes(floor.agent(me), Shake::PushWithoutLooking)
        {
            self.probe = probe;
            self.stage = Stage::Probing;
            return floor.update(me, |agent| agent.write(UNTRIED, untried));
        }
        if self.stage == Stage::Trying && me == self.leader {
            self.follower = NOBODY;
        }
        floor.update(me, |agent| {
            agent.write(UNTRIED, untried & !(1 << way));
            agent.write(IS_BACKING_UP, is_backing_up);
        });
        self.stage = Stage::Trying;
        if untried == 0 {
            // Its pusher has claimed its cell, so nobody else can have.
            self.chooser = floor.agent(me).read(PUSHER);
            floor.update(me, |agent| agent.decide(Some(STAY)));
            floor.claim(cell);
            self.stage = if self.chooser == NOBODY { Stage::Looking } else { Stage::Trying };
        } else if let Some(occupant) = take(floor, me, cell, way) {
            self.chooser = occupant;
            self.stage = Stage::Looking;
            floor.update(occupant, |agent| agent.write(PUSHER, me));
            if occupant == NOBODY && self.follower != NOBODY {
                self.draw_follower(floor);
            }
        }
    }

    #[inline(never)]
    fn draw_follower(&mut self, floor: &mut Floor<impl Map + ?Sized, impl Guide>) {
        let follower = floor.agent(self.follower);
        let cell = follower.cell();
        if let Some(way) =
            cell.direction_to(floor.agent(self.leader).cell()).filter(|_| !follower.is_decided())
        {
            take(floor, self.follower, cell, way as u32);
        }
    }

    /// The best of the `untried` ways: nearer, then staying, then farther, or the other way round.
    #[inline(always)]
    fn best<G: Guide>(
        &mut self,
        floor: &Floor<impl Map + ?Sized, G>,
        cell: Cell,
        [ways, neighbours, untried]: [u32; 3],
        is_backing_up: bool,
    ) -> u32 {
        let down = floor.agent(self.chooser).read(DOWNHILL);
        let liked = untried & if is_backing_up { ways & !down } else { down };
        if liked == 0 && (untried >> STAY != 0 || untried == 0) {
            return STAY;
        }
        let table = floor.table(floor.agent(self.chooser));
        let options = if liked != 0 { liked } else { untried };
        // Weights leave no ties, and one that makes way would take the cheapest cell even if that is in the way.
        let is_making_way = G::IS_FIELD && options & down == 0 && !floor.map.is_uniform();
        let equals = match is_making_way {
            true => options,
            false => G::cheapest(table, floor.map, cell, floor.rule(), options),
        };
        if equals.is_power_of_two() {
            return equals.trailing_zeros();
        }
        let is_blind = self.dice.shakes(floor.agent(self.chooser), Shake::IgnoreNeighbours);
        let neighbours = if is_blind { 0 } else { neighbours };
        // Four bits for each way. Each neighbour that would find the agent in its path counts two,
        // and an occupant that would have to be pushed counts one.
        let mut hindrance = spread(neighbours);
        for side in Moves(neighbours as u8) {
            let theirs = floor.downhill(
                floor.occupant(cell.moved(side, 1)),
                cell,
                equals & !(1 << side as u8),
            );
            hindrance += 2 * spread(theirs);
        }
        let rank = |way: Direction| {
            (hindrance >> (4 * way as u32) & 15) << 19 | self.dice.roll(16) << 3 | way as u32
        };
        Moves(equals as u8).map(rank).min().map_or(STAY, |rank| rank & 7)
    }
}

/// If held agents are in all the agent's ways, has its table filled again to lead round them. Says whether
/// it did. Other tables stay as they are, so a hold that is in nobody's way costs nothing.
#[inline(never)]
fn ask_for_detour(floor: &mut Floor<impl Map + ?Sized, impl Guide>, id: Id, holds: u32) -> bool {
    let agent = *floor.agent(id);
    let mut ahead = Moves(agent.read(DOWNHILL) as u8).map(|way| agent.cell().moved(way, 1));
    let spot = floor.table(&agent).goal;
    let is_held_up = agent.has(DOWNHILL)
        && ahead.all(|cell| cell != spot && floor.agent(floor.occupant(cell)).has(IS_HELD));
    let Some(goal) = floor.parts.goals.get_mut(agent.read(GOAL) as usize) else { return false };
    let is_new = is_held_up && !(goal.has(IS_AVOIDING) && goal.read(HOLDS) == holds);
    if is_new {
        goal.write(IS_AVOIDING, true);
        goal.write(IS_STALE, true);
    }
    is_new
}

/// Moves bit `n` of a byte to bit `4 * n`.
#[inline]
const fn spread(bits: u32) -> u32 {
    let bits = (bits | bits << 12) & 0x000F_000F;
    let bits = (bits | bits << 6) & 0x0303_0303;
    (bits | bits << 3) & 0x1111_1111
}

/// Claims the cell that `way` leads to, if that is safe, and gives the agent that must now make way.
#[inline(always)]
fn take(
    floor: &mut Floor<impl Map + ?Sized, impl Guide>,
    me: Id,
    cell: Cell,
    way: u32,
) -> Option<Id> {
    let step = Direction::from_bits(way);
    let target = if way == STAY { cell } else { cell.moved(step, 1) };
    let goes = |id: Id, to: Cell| id != NOBODY && floor.agent(id).next_cell() == to;
    let crosses = |from: Cell, to: Cell| goes(floor.occupant(from), to);
    let occupant = floor.occupant(target);
    let (across, down) = (Cell::new(target.x, cell.y), Cell::new(cell.x, target.y));
    if floor.is_claimed(target)
        || way != STAY && goes(occupant, cell)
        || step.is_diagonal()
            && floor.rule() != Diagonal::Never
            && (crosses(across, down) || crosses(down, across))
    {
        return None;
    }
    floor.claim(target);
    floor.update(me, |agent| agent.decide(Some(way)));
    Some(if floor.agent(occupant).is_decided() { NOBODY } else { occupant })
}
