//! Who stands where, and which way each wants to go.

use super::config::{Config, Parts};
use super::guide::{GoalTable, Guide};
use super::parity::straight_around;
use super::record::{AgentRecord, GOAL, IS_CUT_OFF, IS_HELD, Id, NOBODY, Record, WAYS};
use super::snapshot::Snapshot;
use crate::grid::{Moves, moves};
use crate::{Cell, Diagonal, Map};

/// In a cell's half of a word, beside its occupant: that some agent will be there after this tick.
const CLAIMED: u32 = 1 << 15;

/// What one slice of a tick works with.
pub(super) struct Floor<'a, M: ?Sized, G> {
    pub map: &'a M,
    pub config: &'a Config<G>,
    pub parts: Parts<'a>,
}

impl<M: Map + ?Sized, G: Guide> Floor<'_, M, G> {
    #[inline]
    pub fn agent(&self, id: Id) -> &AgentRecord {
        self.parts.agents.get((id as usize).wrapping_sub(1)).unwrap_or(&[0; 8])
    }

    #[inline]
    pub fn update(&mut self, id: Id, change: impl FnOnce(&mut AgentRecord)) {
        self.parts.agents.get_mut((id as usize).wrapping_sub(1)).map(change);
    }

    #[inline]
    pub fn rule(&self) -> Diagonal {
        if G::IS_FIELD { self.config.settings.diagonal } else { Diagonal::Never }
    }

    /// Whether the snapshot can stand in for the map. It holds no walls between cells.
    pub fn has_snapshot(&self) -> bool {
        !self.parts.snapshot.is_empty() && !self.map.has_edge_walls()
    }

    pub fn snapshot(&mut self) -> Snapshot<&mut [u32], G> {
        Snapshot::new(self.parts.snapshot, self.config.size())
    }

    /// The legal steps from `cell`.
    #[inline]
    pub fn ways(&self, cell: Cell) -> u32 {
        moves(self.map, cell, self.rule()).0.into()
    }

    /// Whether `cell` is in a corridor, with no room to step aside.
    #[inline(never)]
    pub fn is_narrow(&self, cell: Cell) -> bool {
        Moves(self.ways(cell) as u8).nth(2).is_none()
    }

    #[inline]
    pub fn table(&self, agent: &AgentRecord) -> GoalTable<'_> {
        let goal = agent.read(GOAL) as usize;
        let length = self.config.table_words();
        GoalTable {
            words: self.parts.tables.get(goal.wrapping_mul(length)..).unwrap_or(&[]),
            width: self.config.settings.width,
            goal: self.parts.goals.get(goal).map_or(Cell::new(0, 0), Record::cell),
        }
    }

    /// Those of the `ways` from `cell` that would bring the agent nearer its goal.
    #[inline]
    pub fn downhill(&self, id: Id, cell: Cell, ways: u32) -> u32 {
        let agent = self.agent(id);
        if agent.has(IS_CUT_OFF) { 0 } else { G::downhill(self.table(agent), cell, ways) }
    }

    /// Whether the agent would come nearer by a step between these neighbours.
    #[inline]
    pub fn gains(&self, id: Id, from: Cell, to: Cell) -> bool {
        let agent = self.agent(id);
        !agent.has(IS_CUT_OFF) && G::rise(self.table(agent), from, to) < 0
    }

    #[inline]
    pub fn is_home(&self, id: Id) -> bool {
        let agent = self.agent(id);
        self.table(agent).goal == agent.cell()
    }

    #[inline]
    fn half(&self, cell: Cell) -> u32 {
        self.half_at(cell.index(self.config.settings.width))
    }

    #[inline(always)]
    fn half_at(&self, index: usize) -> u32 {
        self.parts.scratch.get(index / 2).map_or(0, |word| word >> (index % 2 * 16) & 0xFFFF)
    }

    #[inline]
    fn change_half(&mut self, cell: Cell, keep: u32, add: u32) {
        let index = cell.index(self.config.settings.width);
        if let Some(word) = self.parts.scratch.get_mut(index / 2) {
            *word = *word & !((!keep & 0xFFFF) << (index % 2 * 16)) | add << (index % 2 * 16);
        }
    }

    #[inline]
    pub fn occupant(&self, cell: Cell) -> Id {
        self.half(cell) & !CLAIMED
    }

    #[inline]
    pub fn is_claimed(&self, cell: Cell) -> bool {
        self.half(cell) & CLAIMED != 0
    }

    /// Also drops any claim.
    #[inline]
    pub fn set_occupant(&mut self, cell: Cell, id: Id) {
        self.change_half(cell, 0, id);
    }

    #[inline]
    pub fn claim(&mut self, cell: Cell) {
        self.change_half(cell, u32::MAX, CLAIMED);
    }

    pub fn drop_claim(&mut self, cell: Cell) {
        self.change_half(cell, !CLAIMED, 0);
    }

    /// Those of the `ways` from `cell` that lead to an agent.
    #[inline]
    pub fn occupied(&self, cell: Cell, ways: u32) -> u32 {
        let width = self.config.settings.width;
        let is_taken = |index| u32::from(self.half_at(index) & !CLAIMED != NOBODY);
        if !G::IS_FIELD {
            return ways & straight_around(cell.index(width), width, is_taken);
        }
        Moves(ways as u8)
            .fold(0, |set, way| set | is_taken(cell.moved(way, 1).index(width)) << way as u8)
    }

    /// Whether the occupant of `cell` will never make way: it is held, or at home in a dead end.
    #[inline]
    pub fn is_plugged(&self, cell: Cell) -> bool {
        let id = self.occupant(cell);
        id != NOBODY
            && (self.agent(id).has(IS_HELD)
                || self.is_home(id) && self.agent(id).read(WAYS).is_power_of_two())
    }
}
