//! Keeping a path up to date while the map changes and the robot moves.

mod repair;
mod table;

use super::error::require;
use super::job::check_unchanged;
use super::trail::Trail;
use super::{Error, Ground, Path, Query, Unsupported};
use crate::grid::{CostUnit, Stamp};
use crate::{Budget, Cell, Cost, Direction, Map, Progress, Stats};
use repair::{KEY_PART_CAP, Outlook, Repair};
use table::{ENTRY_WORDS, INFINITE, Table};

const CLEARED_PER_UNIT: usize = 8;

/// The words in which a [`Replanner`] always fits. It takes a word a cell, four for each queued
/// cell, and a little for the path; [`Replanner::stats`] tells the real need.
pub const fn replanner_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    area.saturating_mul(1 + ENTRY_WORDS).saturating_add(Trail::worst_words(area))
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Stage {
    /// The next cell to set up.
    Clearing(Option<Cell>),
    /// So many goals are queued.
    Seeding(usize),
    Repairing,
    /// The path is being written, and its last step went this way.
    Tracing(Direction),
    Done,
}

impl Stage {
    const FIRST: Self = Self::Clearing(Some(Cell::new(0, 0)));
}

/// D* Lite: a search that is repaired, not repeated, when cells change or the robot moves.
///
/// It does best when the first [`step`](Self::step) comes while the map is still all free, as an
/// explorer's is: every cost is then known without searching.
///
/// Its path always costs what a fresh search's would. It holds costs up to 900,000 steps with
/// diagonals and 2 billion without; beyond that is [`Error::Overflow`].
///
/// ```
/// use waypost::plan::{Replanner, replanner_words};
/// use waypost::{Cost, Diagonal, Query, grid};
///
/// let mut map = grid!(8, 8);
/// let query = Query::new((0, 0), (7, 0)).diagonal(Diagonal::Never);
/// let mut replanner = Replanner::begin(&map, query, [0; replanner_words(8, 8)])?;
/// assert_eq!(replanner.find(&map)?.cost(), Cost::steps(7));
///
/// replanner.move_to((2, 0))?;
/// map.set_free((3, 0), false)?;
/// replanner.cell_changed(&map, (3, 0))?;
/// assert_eq!(replanner.find(&map)?.cost(), Cost::steps(7));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Replanner<S, G = Cell> {
    words: S,
    query: Query<Cell, G>,
    map: Stamp,
    outlook: Outlook,
    stage: Stage,
    queued: usize,
    trail: Trail,
    cost: Cost,
    stats: Stats,
}

impl<S: AsRef<[u32]> + AsMut<[u32]>, G: AsRef<[Cell]>> Replanner<S, G> {
    /// Readies a search from the robot to a goal or a list of them, in `words`; see
    /// [`replanner_words`]. The ends may be blocked for now. Partial paths are refused.
    pub fn begin(
        map: &(impl Map + ?Sized),
        query: Query<Cell, G>,
        words: S,
    ) -> Result<Self, Error> {
        let stamp = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        require(!query.partial, Unsupported::Partial)?;
        if let Err(error @ (Error::StartOffMap | Error::GoalOffMap)) = query.check(map) {
            return Err(error);
        }
        if words.as_ref().len() < stamp.area() {
            return Err(Error::WorkspaceFull);
        }
        let Ground { diagonal, min_weight } = Ground::of(map, query.diagonal);
        let outlook =
            Outlook { robot: query.start, diagonal, min_weight, drift: 0, has_overflowed: false };
        let (stage, trail) = (Stage::FIRST, Trail::at(query.start));
        Ok(Self {
            words,
            query,
            map: stamp,
            outlook,
            stage,
            queued: 0,
            trail,
            cost: Cost::ZERO,
            stats: Stats::ZERO,
        })
    }

    /// Says where the robot is now. It need not have followed the path.
    pub fn move_to(&mut self, cell: impl Into<Cell>) -> Result<(), Error> {
        let cell = cell.into();
        self.map.index_of(cell).ok_or(Error::StartOffMap)?;
        self.outlook.drift += self.outlook.estimate(cell);
        (self.outlook.robot, self.query.start) = (cell, cell);
        self.drop_path();
        if self.outlook.drift >= KEY_PART_CAP {
            self.forget();
        }
        Ok(())
    }

    /// Says that the weight of `cell`, or a wall on one of its sides, is now as in `map`.
    /// Report every changed cell before the next [`step`](Self::step).
    pub fn cell_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
    ) -> Result<(), Error> {
        let cell = cell.into();
        self.adopt(map)?;
        self.drop_path();
        if self.stage != Stage::Repairing {
            self.forget();
            return Ok(());
        }
        let stamp = self.map;
        let around = Direction::ALL.iter().map(|&side| cell.moved(side, 1)).chain([cell]);
        let mut affected = around.filter(|&cell| stamp.index_of(cell).is_some());
        let reviewed = self
            .repair(map)
            .and_then(|mut repair| affected.try_for_each(|cell| repair.review(cell)));
        self.note_memory(0);
        // A full queue loses nothing: the next step searches afresh, which may need less.
        if reviewed.is_none() {
            self.forget();
        }
        Ok(())
    }

    /// Forgets all that is known, for when the changed cells are many or unknown.
    pub fn restart(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        self.adopt(map).map(|()| self.forget())
    }

    /// Brings the path up to date: [`step`](Self::step) to the end, then [`path`](Self::path).
    pub fn find(&mut self, map: &(impl Map + ?Sized)) -> Result<Path<'_>, Error> {
        while self.step(map, Budget::MAX)?.is_pending() {}
        self.path()
    }

    /// Works on the path for `budget` units. Moves and changes may come between steps, and after
    /// any error. An edit since the last report is [`Error::MapChanged`], if [`Map::revision`]
    /// shows it; one that was left out among reported ones may cost optimality.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        check_unchanged(self.map, map)?;
        self.query.check(map)?;
        for _ in 0..budget.0 {
            if self.stage == Stage::Done {
                break;
            }
            self.stats.work = self.stats.work.saturating_add(1);
            let result = self.advance(map);
            if matches!(result, Err(Error::WorkspaceFull | Error::MapChanged)) {
                self.forget();
            }
            result?;
        }
        Ok(Progress::pending_if(self.stage != Stage::Done))
    }

    /// The path from the robot, if a step has finished it since the last move or change.
    pub fn path(&self) -> Result<Path<'_>, Error> {
        let words = self.words.as_ref().get(self.map.area() + self.queued * ENTRY_WORDS..);
        let words = words.filter(|_| self.stage == Stage::Done).ok_or(Error::NoSearch)?;
        Ok(Path { words, trail: &self.trail, cost: self.cost, is_partial: false })
    }

    /// The totals and the peak since [`begin`](Self::begin).
    pub const fn stats(&self) -> Stats {
        self.stats
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }

    fn adopt(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        check_unchanged(Stamp { revision: map.revision(), ..self.map }, map)?;
        self.map.revision = map.revision();
        // Queued keys would no longer be lower bounds.
        let min_weight = Ground::of(map, self.outlook.diagonal).min_weight;
        if min_weight < self.outlook.min_weight {
            self.outlook.min_weight = min_weight;
            self.forget();
        }
        Ok(())
    }

    fn forget(&mut self) {
        (self.stage, self.queued) = (Stage::FIRST, 0);
        (self.outlook.drift, self.outlook.has_overflowed) = (0, false);
    }

    fn drop_path(&mut self) {
        if matches!(self.stage, Stage::Tracing(_) | Stage::Done) {
            self.stage = Stage::Repairing;
        }
    }

    fn note_memory(&mut self, path_words: usize) {
        let words = self.map.area() + self.queued * ENTRY_WORDS + path_words;
        self.stats.peak_bytes = self.stats.peak_bytes.max(words.saturating_mul(4));
    }

    fn repair<'a, M: Map + ?Sized>(&'a mut self, map: &'a M) -> Option<Repair<'a, M>> {
        let (cells, body) = self.words.as_mut().split_at_mut_checked(self.map.area())?;
        let table = Table { cells, body, len: &mut self.queued, width: self.map.width };
        Some(Repair { map, goals: self.query.goal.as_ref(), outlook: &mut self.outlook, table })
    }

    fn advance(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        const FULL: Error = Error::WorkspaceFull;
        let (stage, stamp, mut trail) = (self.stage, self.map, self.trail);
        let mut repair = self.repair(map).ok_or(FULL)?;
        self.stage = match stage {
            Stage::Clearing(None) => Stage::Seeding(0),
            Stage::Clearing(Some(first)) => {
                let mut cells = core::iter::successors(Some(first), |&cell| stamp.after(cell));
                cells.by_ref().take(CLEARED_PER_UNIT).for_each(|cell| repair.initialise(cell));
                Stage::Clearing(cells.next())
            }
            Stage::Seeding(done) => match repair.goals.get(done) {
                Some(&goal) => {
                    repair.review(goal).map(|()| Stage::Seeding(done + 1)).ok_or(FULL)?
                }
                None => Stage::Repairing,
            },
            Stage::Repairing => {
                let Some(top) = repair.next_in_doubt() else {
                    let (_, units) = repair.table.costs(repair.outlook.robot);
                    return self.conclude(units);
                };
                let expanded = repair.resolve(top).ok_or(FULL)?;
                self.stats.expanded = self.stats.expanded.wrapping_add(expanded.into());
                stage
            }
            Stage::Tracing(_) if repair.goals.contains(&trail.end) => Stage::Done,
            Stage::Tracing(heading) => {
                let step = repair.downhill(trail.end, heading).ok_or(Error::MapChanged)?;
                trail.add(
                    repair.table.body.get_mut(*repair.table.len * ENTRY_WORDS..).ok_or(FULL)?,
                    step,
                    1,
                )?;
                self.trail = trail;
                self.note_memory(trail.words());
                Stage::Tracing(step)
            }
            Stage::Done => stage,
        };
        self.note_memory(0);
        Ok(())
    }

    fn conclude(&mut self, units: u32) -> Result<(), Error> {
        if units == INFINITE {
            return Err(if self.outlook.has_overflowed {
                Error::Overflow
            } else {
                Error::Unreachable
            });
        }
        self.cost = CostUnit::of(self.outlook.diagonal).cost(units);
        if self.query.cost_limit.is_some_and(|limit| self.cost > limit) {
            return Err(Error::Unreachable);
        }
        (self.stage, self.trail) =
            (Stage::Tracing(Direction::North), Trail::at(self.outlook.robot));
        self.trail.turn_round();
        Ok(())
    }
}
