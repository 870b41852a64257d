//! When a navigator searches, and what it makes of the answer.
//!
//! A search starts where the traveller is, which meanwhile drives on. If the new path then lies too far
//! away to join, a second search starts from a cell ahead, where the traveller waits for it.

use super::course::{Course, LOOKAHEAD};
use super::searches::{Searches, Target};
use super::way_out::WayOut;
use super::{Advice, Hindrance};
use crate::grid::{Distance, Stamp, contains, is_free, moves};
use crate::plan::{Algorithm, GoalCells, Relaxed};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Budget, Cell, Error, Map};

/// On a map that has changed, the steps after which a traveller looks for a better path than its open one.
const STEPS_BETWEEN_LOOKS: usize = 16;
/// An explorer whose aim moves no farther has abandoned nothing.
const SAME_FRONTIER: Distance = Distance::cells(3);
/// A region of so many cells takes no time to search.
const FEW_CELLS: u32 = 64;
/// No traveller is here, so a search that was tried from here is tried again.
const NOWHERE: Cell = Cell::new(u16::MAX, u16::MAX);

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a navigator in `.bss` needs.
#[repr(u8)]
enum Work {
    None,
    Search {
        start: Cell,
        target: Target,
        kind: Kind,
    },
    /// There is no path, and the smaller region is to blame. The traveller's is counted to `most` cells.
    CountOwn {
        start: Cell,
        goal: Cell,
        most: u32,
    },
    /// And the goal's. If the traveller's has ended, `most` is just below its size.
    CountGoal {
        start: Cell,
        goal: Cell,
        most: u32,
        own_has_ended: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Kind {
    /// From where the traveller was.
    Needed,
    /// From the end of its course.
    Ahead,
    /// Its course is open, so it keeps that unless it can join the new one.
    Optional,
}

/// All of a navigator but its words and its planner. A new one is all zero bytes.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Pilot {
    pub course: Course,
    /// What the course was planned for, and where the whole path ended.
    planned: Maybe<(Target, Cell)>,
    work: Work,
    /// How the last search ended, if it found no path.
    setback: Maybe<Advice>,
    /// The nodes that the last search with no path expanded.
    expanded_in_vain: u32,
    /// Whether the search is being made again, before its failure is believed.
    is_second_try: bool,
    /// Where it was in its first tick, and whether the search under way has come near there.
    home: Maybe<Cell>,
    has_met_home: bool,
    /// Whether it had driven some way towards its present frontier.
    had_set_out: bool,
    /// The map's revision when the last search began, and where the traveller was.
    tried: (u32, Cell),
    /// The revision in the last tick.
    revision: u32,
}

impl Pilot {
    pub const NEW: Self = Self {
        course: Course::NONE,
        planned: Maybe::None,
        work: Work::None,
        setback: Maybe::None,
        expanded_in_vain: 0,
        is_second_try: false,
        home: Maybe::None,
        has_met_home: false,
        had_set_out: false,
        tried: (0, Cell::new(0, 0)),
        revision: 0,
    };

    /// Follows a scroll of the map. Searches hold the old cells, so they are dropped.
    pub fn scroll(&mut self, by: (i16, i16)) {
        self.course.path.scroll(by);
        self.course.doubt();
        self.work = Work::None;
        if let Maybe::Some(home) = &mut self.home {
            *home = scrolled(*home, by);
        }
        if let Maybe::Some((target, end)) = &mut self.planned {
            *end = scrolled(*end, by);
            if let Target::Goal(goal, _) = target {
                *goal = scrolled(*goal, by);
            }
        }
        self.tried.1 = NOWHERE;
    }

    /// Drops what was done for an earlier task, unless a goal has only moved a little. Otherwise a chaser
    /// would never get to the end of a search.
    pub fn change_task(&mut self, before: Option<Target>, task: Target, here: Cell) {
        let serves = |old: Target| match (old, task) {
            (Target::Goal(old, _), Target::Goal(new, _)) => {
                old.distance_squared(new) <= (here.distance_squared(new) / 16).max(8)
            }
            (Target::WayOut(_), _) => true,
            _ => old == task,
        };
        if self.planned.get().is_some_and(|&(target, _)| !serves(target)) {
            self.course.is_set = false;
        }
        let is_similar = before.is_some_and(serves);
        let is_stale = match self.work {
            Work::Search { target, .. } => !serves(target),
            _ => !is_similar,
        };
        if is_stale {
            self.work = Work::None;
        }
        if !is_similar {
            self.setback = Maybe::None;
        }
        self.tried.1 = NOWHERE;
    }

    pub fn step<M: Map>(
        &mut self,
        searches: &mut Searches<M, impl Algorithm>,
        task: Target,
        here: Cell,
        budget: Budget,
    ) -> Result<Advice, Error> {
        let Searches { map, rule, .. } = *searches;
        let mut fuel = Fuel::new(budget);
        // A map with no revision may have changed at any time.
        let revision = map.revision();
        if revision != self.revision || revision == 0 {
            self.course.doubt();
        }
        self.revision = revision;
        if self.home.get().is_none() {
            self.home = Maybe::Some(here);
        }

        let mut advice = match self.way_out(map) {
            Some(_) if is_free(map, here) => {
                self.course.is_set = false;
                None
            }
            Some(view) => {
                self.course.follow(&view, rule, here);
                self.course.advise(&view, rule, here)
            }
            None => {
                self.course.follow(map, rule, here);
                // A search keeps half of the budget, or a noisy map would starve it.
                let is_idle = self.work == Work::None;
                let share = Fuel::new(Budget(if is_idle { budget.0 } else { budget.0 / 2 }));
                let mut left = share;
                self.course.watch(map, rule, &mut left);
                fuel.spend(left.spent_since(share));
                self.course.advise(map, rule, here)
            }
        };

        self.choose_work(searches, task, here, advice.is_some());
        while fuel.is_left() && self.work != Work::None {
            if let Err(error) = self.advance(searches, here, &mut fuel) {
                self.work = Work::None;
                self.setback = Maybe::None;
                return Err(error);
            }
            if !searches.planner.is_pending() {
                advice = match self.way_out(map) {
                    Some(view) => self.course.advise(&view, rule, here),
                    None => self.course.advise(map, rule, here),
                };
            }
        }
        Ok(advice.or(self.setback.get().copied()).unwrap_or(Advice::Planning))
    }

    /// The map on which the course lies, if it is a way out of a margin.
    fn way_out<'a, M: Map>(&self, map: &'a M) -> Option<WayOut<'a, M>> {
        match self.planned.get() {
            Some(&(Target::WayOut(room), _)) if self.course.is_set => Some(WayOut::new(map, room)),
            _ => None,
        }
    }

    fn choose_work<M: Map>(
        &mut self,
        searches: &mut Searches<M, impl Algorithm>,
        task: Target,
        here: Cell,
        can_go: bool,
    ) {
        let Searches { map, rule, .. } = *searches;
        let is_leaving = self.way_out(map).is_some();
        let is_deep = !can_go && !is_free(map, here) && moves(map, here, rule).next().is_none();
        let is_at_work = match self.work {
            Work::None => false,
            Work::Search { target: Target::WayOut(_), .. } => is_deep,
            _ => !is_deep,
        };
        if is_at_work {
            return;
        }
        self.work = Work::None;
        let has_map_changed = self.revision != self.tried.0 || self.revision == 0;
        if is_leaving && can_go
            || self.setback.get().is_some() && !has_map_changed && here == self.tried.1
        {
            return;
        }
        if is_leaving || is_deep {
            self.course.is_set = false;
        }
        let leads_on = self.course.leads_on(here);
        if task == Target::Frontier && !leads_on && map.is_frontier(here) {
            searches.visited.give_up(here);
        }
        let is_apt = self.planned.get().is_some_and(|&(target, end)| {
            let is_running_out =
                self.course.path.end() != end && self.course.path.steps() <= LOOKAHEAD;
            target == task && !is_running_out && (task != Target::Frontier || map.is_frontier(end))
        });
        let may_improve = task != Target::Frontier
            && has_map_changed
            && self.course.driven >= STEPS_BETWEEN_LOOKS;
        let (target, kind) = if is_deep {
            (Target::WayOut(WayOut::room_at(map, here)), Kind::Needed)
        } else if !leads_on || self.course.is_blocked || !is_apt {
            (task, Kind::Needed)
        } else if may_improve {
            (task, Kind::Optional)
        } else {
            return;
        };
        self.tried = (self.revision, here);
        self.had_set_out |= self.course.driven > 0;
        self.course.driven = 0;
        self.begin(searches, Work::Search { start: here, target, kind });
    }

    fn begin<M>(&mut self, searches: &mut Searches<M, impl Algorithm>, work: Work) {
        searches.planner.cancel();
        self.has_met_home = false;
        self.work = work;
    }

    fn advance<M: Map>(
        &mut self,
        searches: &mut Searches<M, impl Algorithm>,
        here: Cell,
        fuel: &mut Fuel,
    ) -> Result<(), Error> {
        match self.work {
            Work::None => {}
            Work::Search { start, target, kind } => {
                let home = self.home.get().copied().filter(|&home| contains(searches.map, home));
                searches.unmet_home.set(home.filter(|_| !self.has_met_home));
                let result = searches.advance(start, target, u32::MAX, fuel);
                self.has_met_home = searches.unmet_home.get().is_none();
                match result {
                    Ok(progress) if progress.is_pending() => self.doubt_setback(searches),
                    Ok(_) => self.take_path(searches, here, target, kind)?,
                    Err(_) if kind == Kind::Optional => self.work = Work::None,
                    Err(Error::Unreachable | Error::GoalBlocked) => {
                        self.find_cause(searches, start, target)
                    }
                    Err(error) => return Err(error),
                }
            }
            Work::CountOwn { start, goal, most } => {
                if let Some(count) = count(searches, start, most, fuel)? {
                    let own_has_ended = count <= most;
                    let most = count.saturating_sub(1).min(most);
                    self.begin(searches, Work::CountGoal { start, goal, most, own_has_ended });
                }
            }
            Work::CountGoal { start, goal, most, own_has_ended } => {
                match count(searches, goal, most, fuel)? {
                    None => {}
                    Some(count) if count <= most => {
                        self.give_up(Advice::NoWay(Hindrance::GoalWalledIn))
                    }
                    Some(_) if own_has_ended => self.give_up(Advice::NoWay(Hindrance::BoxedIn)),
                    Some(_) => {
                        let most = most.saturating_mul(4);
                        self.begin(searches, Work::CountOwn { start, goal, most });
                    }
                }
            }
        }
        Ok(())
    }

    /// A search that has gone much farther than the one that failed has found something open.
    fn doubt_setback<M>(&mut self, searches: &Searches<M, impl Algorithm>) {
        if searches.planner.stats().expanded.saturating_sub(FEW_CELLS) / 2 > self.expanded_in_vain {
            self.setback = Maybe::None;
        }
    }

    fn take_path<M: Map>(
        &mut self,
        searches: &mut Searches<M, impl Algorithm>,
        here: Cell,
        target: Target,
        kind: Kind,
    ) -> Result<(), Error> {
        let Searches { map, rule, .. } = *searches;
        let path = searches.planner.path()?;
        let old = &self.course;
        let joined = match target {
            Target::WayOut(room) => Course::joining(&WayOut::new(map, room), rule, &path, here),
            _ => Course::joining(map, rule, &path, here),
        };
        let continued = || {
            let steps = old.path.directions().chain(path.directions());
            let is_continued = old.is_set && !old.is_blocked && old.path.end() == path.start();
            is_continued.then(|| Course::along(old.path.start(), steps))
        };
        self.work = Work::None;
        self.setback = Maybe::None;
        self.is_second_try = false;
        if let Some(course) = joined.or_else(continued) {
            if let Some(&(Target::Frontier, end)) = self.planned.get()
                && !SAME_FRONTIER.covers(end, path.end())
                && core::mem::take(&mut self.had_set_out)
                && contains(map, end)
            {
                searches.visited.note_abandoned(end);
            }
            self.course = course;
            self.planned = Maybe::Some((target, path.end()));
        } else if kind == Kind::Needed && self.course.is_set {
            // The next search will take about as long as this one did.
            let start = self.course.stop_after(map, rule, self.course.driven.saturating_add(2));
            self.begin(searches, Work::Search { start, target, kind: Kind::Ahead });
        }
        Ok(())
    }

    fn find_cause<M: Map>(
        &mut self,
        searches: &mut Searches<M, impl Algorithm>,
        start: Cell,
        target: Target,
    ) {
        self.course.is_set = false;
        self.expanded_in_vain = searches.planner.stats().expanded;
        // A false echo beside the start can end a search at once, and be gone by now.
        let is_doubtful = self.expanded_in_vain <= FEW_CELLS && self.revision != self.tried.0;
        self.is_second_try = is_doubtful && !self.is_second_try;
        if self.is_second_try {
            self.work = Work::None;
            return;
        }
        match target {
            Target::Goal(goal, within) => match free_cell_near(searches.map, goal, within) {
                Some(goal) => self.begin(searches, Work::CountOwn { start, goal, most: FEW_CELLS }),
                None => self.give_up(Advice::NoWay(Hindrance::GoalBlocked)),
            },
            Target::Frontier if self.has_met_home => self.give_up(Advice::Explored),
            _ => self.give_up(Advice::NoWay(Hindrance::BoxedIn)),
        }
    }

    fn give_up(&mut self, advice: Advice) {
        self.work = Work::None;
        self.setback = Maybe::Some(advice);
    }
}

/// Counts the cells that can be reached from `start`. It gives their number, or one above `most` if
/// there are more, or `None` while it needs more fuel.
fn count<M: Map>(
    searches: &mut Searches<M, impl Algorithm>,
    start: Cell,
    most: u32,
    fuel: &mut Fuel,
) -> Result<Option<u32>, Error> {
    let result = searches.advance(start, Target::Nothing, most.max(1), fuel);
    let count = searches.planner.stats().expanded;
    match result {
        Ok(_) if count <= most => Ok(None),
        Ok(_) | Err(Error::Unreachable) => Ok(Some(count)),
        Err(error) => Err(error),
    }
}

fn free_cell_near(map: &impl Map, goal: Cell, within: Distance) -> Option<Cell> {
    let disc = Relaxed::new(goal).within(within);
    GoalCells::all(&disc, Stamp::of(map)?).find(|&cell| is_free(map, cell))
}

pub(super) const fn scrolled(cell: Cell, (dx, dy): (i16, i16)) -> Cell {
    Cell::new(cell.x.wrapping_sub(dx as u16), cell.y.wrapping_sub(dy as u16))
}
