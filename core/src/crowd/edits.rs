//! Finding the cells that have been edited, and mending each table for one cell at a time.
//!
//! The tables always describe the snapshot, so edits between two slices do them no harm. A table for which
//! an edit changes much is marked stale instead, and so are all if the mending takes too long.

use super::floor::Floor;
use super::guide::{Guide, Mending};
use super::record::{GoalRecord, IS_AVOIDING, IS_BUILT, IS_STALE, Record, USERS};
use super::snapshot::Snapshot;
use crate::search::Fuel;
use crate::{Cell, Map};

const COMPARED_PER_UNIT: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Comparing,
    /// The cell has changed, and the table of `goal` is next.
    NextTable,
    Mending,
}

#[derive(Clone, Copy)]
pub(super) struct Edits {
    /// Whether the map has changed since the last comparison began.
    pub are_due: bool,
    /// Whether the snapshot says nothing of what the tables were filled from.
    pub is_snapshot_void: bool,
    /// Whether the last comparison found anything.
    pub were_found: bool,
    stage: Stage,
    cell: Cell,
    weight: u16,
    goal: u16,
    /// The units that mending may still take: in all, and for this table.
    allowance: u32,
    for_this_table: u32,
}

impl Edits {
    pub const NONE: Self = Self {
        are_due: false,
        is_snapshot_void: false,
        were_found: false,
        stage: Stage::Comparing,
        cell: Cell::new(0, 0),
        weight: 0,
        goal: 0,
        allowance: 0,
        for_this_table: 0,
    };

    /// Begins a comparison, for the first `goals` records.
    pub fn begin(&mut self, floor: &mut Floor<impl Map + ?Sized, impl Guide>, goals: usize) {
        // Mending may take half of what filling the tables again would in this tick.
        let refills = goals.min(floor.config.settings.refreshes.into());
        let allowance = (floor.config.area() / 2 + 64).saturating_mul(refills);
        let is_hopeless = self.is_snapshot_void || !floor.has_snapshot();
        *self = Self {
            is_snapshot_void: !floor.has_snapshot(),
            allowance: allowance.min(u32::MAX as usize) as u32,
            ..Self::NONE
        };
        if is_hopeless || allowance == 0 {
            self.give_up(floor.parts.goals, goals);
        }
    }

    fn give_up(&mut self, records: &mut [GoalRecord], goals: usize) {
        records.iter_mut().take(goals).for_each(|goal| goal.write(IS_STALE, true));
        self.allowance = 0;
        self.were_found = true;
    }

    /// Works while there is `fuel`, and says whether the snapshot has been gone through.
    #[inline(never)]
    pub fn advance<G: Guide>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        goals: usize,
        state: &mut G::Fill,
        fuel: &mut Fuel,
    ) -> bool {
        let settings = &floor.config.settings;
        while self.cell.y < settings.height && settings.width > 0 {
            if !fuel.take_unit() {
                return false;
            }
            if self.stage == Stage::Comparing {
                self.compare(floor);
            } else if usize::from(self.goal) < goals && self.allowance > 0 {
                self.mend(floor, state);
                self.allowance -= 1;
                if self.allowance == 0 {
                    self.give_up(floor.parts.goals, goals);
                }
            } else {
                floor.snapshot().set(self.cell, self.weight);
                self.stage = Stage::Comparing;
                self.next_cell(settings.width);
            }
        }
        true
    }

    fn next_cell(&mut self, width: u16) {
        let Cell { x, y } = self.cell;
        self.cell = if x + 1 < width { Cell::new(x + 1, y) } else { Cell::new(0, y + 1) };
    }

    fn compare<G: Guide>(&mut self, floor: &mut Floor<impl Map + ?Sized, G>) {
        let map = floor.map;
        let mut snapshot = floor.snapshot();
        if let Some(grid) = map.as_grid().filter(|_| self.allowance > 0 && map.is_uniform()) {
            let length = (map.width() - self.cell.x).min(32);
            let [_, row, _] =
                grid.rows().windows(grid.rows().bit_before(self.cell.y, self.cell.x + 1));
            if snapshot.is_alike(self.cell, length, row) {
                self.cell.x += length - 1;
                return self.next_cell(map.width());
            }
        }
        for _ in 0..COMPARED_PER_UNIT {
            if self.cell.y >= map.height() {
                return;
            }
            self.weight = Snapshot::<(), G>::kept(map.weight(self.cell));
            if self.allowance == 0 {
                // No table is mended any more, and the words may never have been written.
                snapshot.set(self.cell, self.weight);
            } else if self.weight != snapshot.weight(self.cell) {
                // Bits are mended with the cell as a wall, whichever way it has changed.
                snapshot.set(self.cell, if G::IS_FIELD { self.weight } else { 0 });
                self.were_found = true;
                self.stage = Stage::NextTable;
                self.goal = 0;
                return;
            }
            self.next_cell(map.width());
        }
    }

    fn mend<G: Guide>(&mut self, floor: &mut Floor<impl Map + ?Sized, G>, state: &mut G::Fill) {
        let config = floor.config;
        let rule = floor.rule();
        let Some((goal, table, scratch, snapshot)) = floor.parts.for_goal(config, self.goal.into())
        else {
            self.goal += 1;
            return;
        };
        let snapshot = Snapshot::<_, G>::new(snapshot, config.size());
        // A record may have been given to another goal since the last slice.
        let is_sound = goal.has(IS_BUILT) && !goal.has(IS_STALE) && !goal.has(IS_AVOIDING);
        let outcome = if !is_sound || self.stage == Stage::NextTable && !goal.has(USERS) {
            Mending::Failed
        } else if self.stage == Stage::NextTable {
            self.for_this_table = config.area() as u32 / 4 + 32;
            G::begin_mending(
                state,
                &snapshot,
                (goal.cell(), rule),
                (self.cell, self.weight),
                scratch,
            )
        } else if self.for_this_table > 0 {
            self.for_this_table -= 1;
            G::mend(state, &snapshot, goal.cell(), table, scratch)
        } else {
            Mending::Failed
        };
        if outcome == Mending::Pending {
            self.stage = Stage::Mending;
            return;
        }
        if outcome == Mending::Failed {
            goal.write(IS_STALE, true);
        }
        self.stage = Stage::NextTable;
        self.goal += 1;
    }
}
