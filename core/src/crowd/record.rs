//! What the words hold about each agent and each goal.

use crate::grid::PackedCell;
use crate::{Cell, Direction};

/// An agent's place among the records, plus one.
pub(super) type Id = u32;
pub(super) const NOBODY: Id = 0;
pub(super) const MOST_AGENTS: u16 = 0x7FFF;

/// The number, after those of the directions, of not moving.
pub(super) const STAY: u32 = 8;

// Powers of two, so that finding one needs no division.
pub(super) type AgentRecord = [u32; 8];
pub(super) type GoalRecord = [u32; 4];

/// Some bits of a record: their word, the lowest of them, and how many.
#[derive(Clone, Copy)]
pub(super) struct Part(usize, u32, u32);

/// Where the agent or the goal is. An agent's move is applied in the next tick's survey.
const CELL: Part = Part(0, 0, 32);

/// Tells it from the others that have had the record; 0 if that is vacant.
pub(super) const SERIAL: Part = Part(1, 0, 32);
pub(super) const GOAL: Part = Part(2, 0, 16);
pub(super) const PRIORITY: Part = Part(2, 16, 8);
pub(super) const IS_HELD: Part = Part(2, 24, 1);
pub(super) const IS_IN_WALL: Part = Part(2, 25, 1);
pub(super) const IS_CUT_OFF: Part = Part(2, 26, 1);
/// Whether it is in the list of those that are under way.
pub(super) const IS_LISTED: Part = Part(2, 27, 1);
/// Whether it is to gather round its goal, and whether it has come to rest there.
pub(super) const IS_GATHERING: Part = Part(2, 28, 1);
pub(super) const IS_RESTING: Part = Part(2, 29, 1);
/// Why it is cut off, if not by walls: by held agents, or by a cost that is too large.
pub(super) const IS_SHUT_OUT: Part = Part(2, 30, 1);
pub(super) const IS_TOO_FAR: Part = Part(2, 31, 1);
pub(super) const BEFORE: Part = Part(3, 0, 16);
pub(super) const AFTER: Part = Part(3, 16, 16);
/// The agent that wants its cell. These links are the stack of a tick's choices.
pub(super) const PUSHER: Part = Part(4, 0, 16);
/// A bit for each direction that it may still try, and one for [`STAY`].
pub(super) const UNTRIED: Part = Part(4, 16, 9);
pub(super) const IS_BACKING_UP: Part = Part(4, 25, 1);
/// Whether it is on its way out of a dead end, and whether that has been tested in this corridor.
pub(super) const IS_LEAVING: Part = Part(4, 26, 1);
pub(super) const IS_TESTED: Part = Part(4, 27, 1);
/// Its latest steps nearer in a row, and how often it has counted its progress afresh.
pub(super) const GAINS: Part = Part(4, 28, 2);
pub(super) const FRESH_STARTS: Part = Part(4, 30, 2);
/// The way that it has chosen, plus one; 0 while it is undecided.
const CHOICE: Part = Part(5, 0, 8);
/// The legal steps from its cell, and those that lead nearer. The survey finds them for all agents
/// in a row, where a desktop can wait for several tables at once.
pub(super) const WAYS: Part = Part(5, 8, 8);
pub(super) const DOWNHILL: Part = Part(5, 16, 8);
/// Which of the two its spell counts.
pub(super) const WAS_HOME: Part = Part(5, 24, 1);
/// Whether it lets its equals choose first for a while, to shake a jam loose.
pub(super) const IS_YIELDING: Part = Part(5, 25, 1);
/// Whether a table has shown, since the last edit, if walls cut it off.
pub(super) const IS_REACH_KNOWN: Part = Part(5, 26, 1);
/// How much farther from its goal it is than it has ever been near.
pub(super) const SETBACK: Part = Part(6, 0, 32);
/// Ticks under way since it was nearer than ever.
pub(super) const STALLED: Part = Part(7, 0, 16);
/// Ticks for which it has been at home, or under way, without a break.
pub(super) const SPELL: Part = Part(7, 16, 16);

/// How many agents have the goal.
pub(super) const USERS: Part = Part(1, 0, 16);
pub(super) const IS_BUILT: Part = Part(1, 16, 1);
/// Whether its table no longer describes the snapshot.
pub(super) const IS_STALE: Part = Part(1, 17, 1);
/// Whether its table is to lead round held agents, and the count of holds when that was begun.
pub(super) const IS_AVOIDING: Part = Part(1, 18, 1);
pub(super) const HOLDS: Part = Part(2, 0, 32);

pub(super) trait Record: AsRef<[u32]> + AsMut<[u32]> {
    #[inline]
    fn read(&self, Part(word, shift, bits): Part) -> u32 {
        self.as_ref().get(word).map_or(0, |word| word >> shift & u32::MAX >> (32 - bits))
    }

    #[inline]
    fn has(&self, part: Part) -> bool {
        self.read(part) != 0
    }

    #[inline]
    fn write(&mut self, Part(word, shift, bits): Part, value: impl Into<u32>) {
        let mask = u32::MAX >> (32 - bits) << shift;
        if let Some(word) = self.as_mut().get_mut(word) {
            *word = *word & !mask | value.into() << shift & mask;
        }
    }

    #[inline]
    fn cell(&self) -> Cell {
        PackedCell(self.read(CELL)).cell()
    }

    #[inline]
    fn set_cell(&mut self, cell: Cell) {
        self.write(CELL, PackedCell::new(cell, 0).0);
    }

    #[inline]
    fn is_decided(&self) -> bool {
        self.has(CHOICE)
    }

    /// The step that it has chosen, unless it stays or is undecided.
    #[inline]
    fn step(&self) -> Option<Direction> {
        let way = self.read(CHOICE).wrapping_sub(1);
        (way < STAY).then(|| Direction::from_bits(way))
    }

    #[inline]
    fn decide(&mut self, way: Option<u32>) {
        self.write(CHOICE, way.map_or(0, |way| way + 1));
    }

    /// Those of a higher rank choose first. It is never 0.
    #[inline]
    fn rank(&self) -> u32 {
        2 * self.read(PRIORITY) + if self.has(IS_YIELDING) { 1 } else { 2 }
    }

    /// Whether it is coming out of a dead end, and insists on that.
    #[inline]
    fn has_right_of_way(&self) -> bool {
        self.has(IS_LEAVING) && !self.has(IS_YIELDING)
    }

    /// Where it is, given whether the choices are those of a finished tick.
    #[inline]
    fn position(&self, choices_stand: bool) -> Cell {
        if choices_stand { self.next_cell() } else { self.cell() }
    }

    /// Where it will be if its choice stands.
    #[inline]
    fn next_cell(&self) -> Cell {
        self.step().map_or(self.cell(), |step| self.cell().moved(step, 1))
    }
}

impl<const WORDS: usize> Record for [u32; WORDS] {}
