//! Keeping each goal's table up to date.

use super::floor::Floor;
use super::guide::Guide;
use super::record::{
    AgentRecord, GoalRecord, HOLDS, IS_AVOIDING, IS_BUILT, IS_HELD, IS_STALE, Record, SERIAL, USERS,
};
use super::snapshot::Snapshot;
use crate::search::Fuel;
use crate::{Cell, Map};

/// One round of the goals for each tick. However the map changes meanwhile, a table is filled at most
/// once in a round, so a tick always ends.
#[derive(Clone, Copy)]
pub(super) struct Round<F> {
    /// Counts the times that an agent has been held or let go.
    pub holds: u32,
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
    pub fill: F,
    is_filling: bool,
}

/// What a round needs to know of the crowd.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub records: usize,
    pub choices_stand: bool,
    /// Whether the map has been edited since the snapshot, which must then be filled from instead.
    pub is_edited: bool,
}

impl<F: Copy> Round<F> {
    pub const fn new(fill: F) -> Self {
        Self {
            holds: 0,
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
        self.look_again();
    }

    /// Has the present round go through all goals.
    pub fn look_again(&mut self) {
        self.goals_left = self.goals;
        self.is_due = true;
    }

    /// Hears that an agent has been held or let go. A table that is being filled round them starts over.
    pub fn note_hold(&mut self, goals: &[GoalRecord]) {
        self.holds = self.holds.wrapping_add(1);
        self.is_due = true;
        self.is_filling &= goals.get(self.next).is_none_or(|goal| !goal.has(IS_AVOIDING));
    }

    /// Works while there is `fuel`, and says whether the round is over. Sets `has_filled` if it used
    /// the scratch.
    pub fn advance<G: Guide<Fill = F>>(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized, G>,
        standing: Standing,
        has_filled: &mut bool,
        fuel: &mut Fuel,
    ) -> bool {
        let Floor { map, config, .. } = *floor;
        let rule = floor.rule();
        let agents = core::mem::take(&mut floor.parts.agents);
        let is_held = |agent: &&AgentRecord| agent.has(SERIAL) && agent.has(IS_HELD);
        let held = || agents.iter().take(standing.records).filter(is_held);
        while self.goals_left > 0 && fuel.is_left() {
            let Some((goal, table, scratch, snapshot)) = floor.parts.for_goal(config, self.next)
            else {
                self.goals_left = 0;
                break;
            };
            let snapshot = &Snapshot::<_, G>::new(snapshot, config.size());
            let following = if self.next + 1 < self.goals { self.next + 1 } else { 0 };
            if !self.is_filling {
                fuel.spend(1);
                let is_outdated = goal.has(IS_AVOIDING) && goal.read(HOLDS) != self.holds;
                let is_stale = goal.has(IS_BUILT) && (goal.has(IS_STALE) || is_outdated);
                self.is_filling =
                    goal.has(USERS) && (!goal.has(IS_BUILT) || is_stale && self.refreshes_left > 0);
                self.is_due |= is_stale && goal.has(USERS) && !self.is_filling;
                if self.is_filling {
                    if is_stale {
                        self.refreshes_left -= 1;
                        self.resume = following;
                    }
                    goal.write(IS_BUILT, false);
                    goal.write(IS_STALE, false);
                    goal.write(IS_AVOIDING, goal.has(IS_AVOIDING) && held().next().is_some());
                    goal.write(HOLDS, self.holds);
                    self.fill = match standing.is_edited {
                        true => G::begin(snapshot, goal.cell(), rule, scratch),
                        false => G::begin(map, goal.cell(), rule, scratch),
                    };
                }
            }
            if self.is_filling {
                *has_filled = true;
                let obstacles = &|visit: &mut dyn FnMut(Cell)| {
                    if goal.has(IS_AVOIDING) {
                        let cells = held().map(|agent| agent.position(standing.choices_stand));
                        cells.filter(|&cell| cell != goal.cell()).for_each(visit);
                    }
                };
                let is_full = match standing.is_edited {
                    true => G::fill(&mut self.fill, snapshot, table, scratch, obstacles, fuel),
                    false => G::fill(&mut self.fill, map, table, scratch, obstacles, fuel),
                };
                if !is_full {
                    break;
                }
                goal.write(IS_BUILT, true);
            }
            self.is_filling = false;
            self.next = following;
            self.goals_left -= 1;
        }
        floor.parts.agents = agents;
        self.goals_left == 0
    }
}
