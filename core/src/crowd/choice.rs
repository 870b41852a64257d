//! One tick's choices, by priority inheritance with backtracking (PIBT).
//!
//! In order, each agent claims its best cell. An undecided occupant then has to choose at once. If it
//! finds nowhere to go, it stays, and the agent that pushed it tries its next best cell.

use super::dice::{Dice, Shake};
use super::floor::Floor;
use super::guide::Guide;
use super::record::{
    AFTER, DOWNHILL, IS_BACKING_UP, Id, NOBODY, PRIORITY, PUSHER, Record, STAY, UNTRIED, WAYS,
};
use super::swap::Probe;
use crate::grid::Moves;
use crate::search::Fuel;
use crate::{Cell, Direction, Map};

#[derive(Clone, Copy)]
pub(super) struct Choices {
    /// The list is gone through once for each priority in use. This is the present one, and the
    /// highest below it that has been seen.
    level: u32,
    lower_level: u32,
    next: Id,
    /// The agent that is choosing, and the one at the bottom of its stack.
    chooser: Id,
    leader: Id,
    /// The agent that the leader draws after it, if it gets its first choice.
    follower: Id,
    stage: Stage,
    probe: Probe,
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
        stage: Stage::Looking,
        probe: Probe::NONE,
        dice: Dice(0),
    };

    pub fn begin(&mut self, first: Id, highest_priority: u32) {
        *self = Self { level: highest_priority, next: first, dice: self.dice, ..Self::NONE };
    }

    /// Works while there is `fuel`, and says whether all have chosen.
    #[inline(never)]
    pub fn advance(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, impl Guide>,
        first: Id,
        fuel: &mut Fuel,
    ) -> bool {
        while fuel.is_left() {
            if self.chooser == NOBODY && self.next == NOBODY {
                if self.level == 0 {
                    return true;
                }
                self.level = self.lower_level;
                self.lower_level = 0;
                self.next = first;
                continue;
            }
            fuel.spend(1);
            if self.chooser == NOBODY {
                let id = self.next;
                let agent = floor.agent(self.next);
                self.next = agent.read(AFTER);
                if agent.is_decided() {
                    continue;
                } else if agent.read(PRIORITY) < self.level {
                    self.lower_level = self.lower_level.max(agent.read(PRIORITY));
                    continue;
                }
                self.chooser = id;
                self.leader = id;
                self.follower = NOBODY;
                floor.update(id, |agent| agent.write(PUSHER, NOBODY));
            }
            self.choose(floor);
        }
        false
    }

    /// Lets the chooser try one cell, or look one cell farther along a corridor.
    #[inline(always)]
    fn choose(&mut self, floor: &mut Floor<impl Map + ?Sized, impl Guide>) {
        let me = self.chooser;
        let agent = floor.agent(self.chooser);
        let cell = agent.cell();
        let mut untried = agent.read(UNTRIED);
        let mut is_backing_up = agent.has(IS_BACKING_UP);
        let mut wish = None;
        if self.stage == Stage::Probing {
            let Some(other) = self.probe.advance(floor, me) else { return };
            is_backing_up = other != NOBODY;
            wish = Some(self.probe.wish as u32).filter(|_| !is_backing_up);
            self.follower = if me == self.leader { other } else { self.follower };
        }
        let ways = floor.agent(me).read(WAYS);
        let neighbours = floor.occupied(cell, ways);
        if self.stage == Stage::Looking {
            untried = ways | 1 << STAY;
            is_backing_up = false;
        }
        let way = wish
            .unwrap_or_else(|| self.best(floor, cell, [ways, neighbours, untried], is_backing_up));
        if self.stage == Stage::Looking
            && way != STAY
            && let Some(probe) = Probe::new(floor, cell, Direction::from_bits(way), neighbours)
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
        let equals = G::cheapest(
            table,
            floor.map,
            cell,
            floor.rule(),
            if liked != 0 { liked } else { untried },
        );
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
    let goes = |from: Cell, to: Cell| {
        floor.occupant(from) != NOBODY && floor.agent(floor.occupant(from)).next_cell() == to
    };
    let (across, down) = (Cell::new(target.x, cell.y), Cell::new(cell.x, target.y));
    if floor.is_claimed(target)
        || way != STAY && goes(target, cell)
        || step.is_diagonal() && (goes(across, down) || goes(down, across))
    {
        return None;
    }
    floor.claim(target);
    floor.update(me, |agent| agent.decide(Some(way)));
    let occupant = floor.occupant(target);
    Some(if floor.agent(occupant).is_decided() { NOBODY } else { occupant })
}
