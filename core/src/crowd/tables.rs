//! Keeping each goal's table up to date.

use super::floor::Floor;
use super::guide::Guide;
use super::record::{EPOCH, IS_BUILT, Record, USERS};
use crate::Map;
use crate::search::Fuel;

/// One round of the goals for each tick. However the map changes meanwhile, a table is filled at most
/// once in a round, so a tick always ends.
#[derive(Clone, Copy)]
pub(super) struct Round<F> {
    /// Counts the changes of the map. Its revision would not do, as an edit can be undone in mid-fill.
    pub epoch: u32,
    /// Whether a table may be missing or stale.
    pub is_due: bool,
    /// How many records have ever held a goal.
    pub goals: usize,
    goals_left: usize,
    next: usize,
    /// Where the next round begins: after the last stale table that was filled.
    resume: usize,
    refreshes_left: u16,
    /// The fill of the table at `next`, if it `is_filling`.
    fill: F,
    is_filling: bool,
}

impl<F: Copy> Round<F> {
    pub const fn new(fill: F) -> Self {
        Self {
            epoch: 0,
            is_due: false,
            goals: 0,
            goals_left: 0,
            next: 0,
            resume: 0,
            refreshes_left: 0,
            fill,
            is_filling: false,
        }
    }

    pub fn begin_tick(&mut self, refreshes: u16) {
        self.refreshes_left = refreshes;
        self.next = self.resume;
        self.goals_left = if core::mem::take(&mut self.is_due) { self.goals } else { 0 };
    }

    /// Hears that the record `goal` has a new user, and perhaps a new cell.
    pub fn include(&mut self, goal: usize, is_new: bool) {
        self.is_filling &= !(is_new && goal == self.next);
        self.goals = self.goals.max(goal + 1);
        self.goals_left = self.goals;
        self.is_due = true;
    }

    /// Works while there is `fuel`, and says whether the round is over. Sets `has_filled` if it used
    /// the scratch.
    pub fn advance<G: Guide<Fill = F>>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        has_filled: &mut bool,
        fuel: &mut Fuel,
    ) -> bool {
        let map = floor.map;
        let rule = floor.rule();
        let length = floor.config.table_words();
        let parts = &mut floor.parts;
        while self.goals_left > 0 && fuel.is_left() {
            let table = parts
                .tables
                .get_mut(self.next.wrapping_mul(length)..)
                .and_then(|rest| rest.get_mut(..length));
            let Some((goal, table)) = parts.goals.get_mut(self.next).zip(table) else {
                return true;
            };
            let following = if self.next + 1 < self.goals { self.next + 1 } else { 0 };
            if !self.is_filling {
                fuel.spend(1);
                let is_stale = goal.has(IS_BUILT) && goal.read(EPOCH) != self.epoch;
                self.is_filling =
                    goal.has(USERS) && (!goal.has(IS_BUILT) || is_stale && self.refreshes_left > 0);
                self.is_due |= is_stale && goal.has(USERS) && !self.is_filling;
                if self.is_filling {
                    if is_stale {
                        self.refreshes_left -= 1;
                        self.resume = following;
                    }
                    goal.write(EPOCH, self.epoch);
                    self.fill = G::begin(map, goal.cell(), rule, parts.scratch);
                }
            }
            if self.is_filling {
                *has_filled = true;
                if !G::fill(&mut self.fill, map, table, parts.scratch, fuel) {
                    break;
                }
                goal.write(IS_BUILT, true);
            }
            self.is_filling = false;
            self.next = following;
            self.goals_left -= 1;
        }
        self.goals_left == 0
    }
}
