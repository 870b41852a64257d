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
pub(super) const BEFORE: Part = Part(3, 0, 16);
pub(super) const AFTER: Part = Part(3, 16, 16);
/// The agent that wants its cell. These links are the stack of a tick's choices.
pub(super) const PUSHER: Part = Part(4, 0, 16);
/// A bit for each direction that it may still try, and one for [`STAY`].
pub(super) const UNTRIED: Part = Part(4, 16, 9);
pub(super) const IS_BACKING_UP: Part = Part(4, 25, 1);
/// The way that it has chosen, plus one; 0 while it is undecided.
const CHOICE: Part = Part(5, 0, 8);
/// The legal steps from its cell, and those that lead nearer. The survey finds them for all agents
/// in a row, where a desktop can wait for several tables at once.
pub(super) const WAYS: Part = Part(5, 8, 8);
pub(super) const DOWNHILL: Part = Part(5, 16, 8);
/// How much farther from its goal it is than it has ever been near.
pub(super) const SETBACK: Part = Part(6, 0, 32);
/// Ticks under way since it was nearer than ever.
pub(super) const STALLED: Part = Part(7, 0, 16);
/// Ticks at home since it was last pushed off.
pub(super) const RESTED: Part = Part(7, 16, 16);

/// How many agents have the goal.
pub(super) const USERS: Part = Part(1, 0, 16);
pub(super) const IS_BUILT: Part = Part(1, 16, 1);
/// The count of the map's changes when its table was begun.
pub(super) const EPOCH: Part = Part(2, 0, 32);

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

    /// Where it will be if its choice stands.
    #[inline]
    fn next_cell(&self) -> Cell {
        self.step().map_or(self.cell(), |step| self.cell().moved(step, 1))
    }
}

impl<const WORDS: usize> Record for [u32; WORDS] {}
