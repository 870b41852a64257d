//! Keeping a path up to date while the map changes and the robot moves.
//!
//! ```text
//! | a word a cell | path →        ← open list |
//! ```
//!
//! Reports may come between any two slices, so none of them may undo work that it leaves true. While
//! an answer is pending, keys keep their focus, rises in cost wait until a path meets them, and the
//! path that is being written is kept.

mod d_star_lite;
mod draft;
mod table;

use super::goal::GoalCells;
use super::path::PackedPath;
use super::{Error, Goal, Ground, Path, Query, Unsupported};
use crate::error::require;
use crate::grid::{CostUnit, Stamp, is_bitmap};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Budget, Cell, Diagonal, Direction, Map, Progress, Stats};
use d_star_lite::{DStarLite, Keys};
use draft::{Draft, Look, STEPS_PER_UNIT};
use table::{CostsAndHeap, ENTRY_WORDS, TOO_DEAR, Usage};

const CLEARED_PER_UNIT: usize = 8;

#[doc(hidden)]
pub const fn replanner_words(width: u16, height: u16) -> usize {
    let area = width as usize * height as usize;
    area.saturating_mul(1 + ENTRY_WORDS).saturating_add(PackedPath::worst_words(area))
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a replanner in `.bss` needs.
#[repr(u8)]
enum Stage {
    Fresh,
    Clearing {
        next: Cell,
        /// Whether costs begin as those of an empty map.
        is_open_ground: bool,
    },
    Seeding(GoalCells),
    Searching,
    /// The draft is the robot's cheapest path.
    Done,
}

/// What has happened since the replanner last gave an answer.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Pending {
    /// Whether a step has run out of budget.
    has_begun: bool,
    has_cleared: bool,
    /// The steps that have waited for the robot to come back to a path, and how many may.
    waits: u32,
    patience: u32,
}

impl Pending {
    const NONE: Self = Self { has_begun: false, has_cleared: false, waits: 0, patience: 0 };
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
/// use waypost::plan::Replanner;
/// use waypost::{Cost, Diagonal, Query, grid};
///
/// let mut map = grid!(8, 8);
/// let query = Query::new((0, 0), (7, 0)).diagonal(Diagonal::Never);
/// let mut replanner = Replanner::begin(&map, query, [0; Replanner::words(8, 8)])?;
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
    /// Its start follows the robot.
    query: Maybe<Query<Cell, G>>,
    /// The query's cost limit in the table's units, or [`TOO_DEAR`] if it is no lower.
    limit: u32,
    map: Stamp,
    keys: Keys,
    stage: Stage,
    usage: Usage,
    draft: Maybe<Draft>,
    pending: Pending,
    /// Whether the robot has moved since the last step.
    has_moved: bool,
    /// Whether the map has been edited since the table was cleared.
    was_edited: bool,
    stats: Stats,
}

impl<S, G> Replanner<S, G> {
    /// A replanner with no search until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self {
            words,
            query: Maybe::None,
            limit: 0,
            map: Stamp::NONE,
            keys: Keys { focus: Cell::new(0, 0), diagonal: Diagonal::Never, min_weight: 0, k_m: 0 },
            stage: Stage::Fresh,
            usage: Usage { open: 0, peak: 0 },
            draft: Maybe::None,
            pending: Pending::NONE,
            has_moved: false,
            was_edited: false,
            stats: Stats::ZERO,
        }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.query = Maybe::None;
        self.stage = Stage::Fresh;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl Replanner<()> {
    /// The words in which a [`Replanner`] always fits. It takes a word a cell, four for each queued
    /// cell, and a little for the path; [`Replanner::stats`] tells the real need.
    pub const fn words(width: u16, height: u16) -> usize {
        replanner_words(width, height)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>, G: Goal> Replanner<S, G> {
    /// Readies a search from the robot to a goal or a list of them, in `words`; see
    /// [`Replanner::words`]. The ends may be blocked for now. Partial paths and
    /// predicates are refused.
    ///
    /// # Errors
    /// [`Error::StartOffMap`], [`Error::GoalOffMap`], [`Error::Unsupported`], and
    /// [`Error::WorkspaceFull`] for less than a word a cell.
    pub fn begin(
        map: &(impl Map + ?Sized),
        query: Query<Cell, G>,
        words: S,
    ) -> Result<Self, Error> {
        let mut replanner = Self::with_storage(words);
        replanner.reset(map, query)?;
        Ok(replanner)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized), query: Query<Cell, G>) -> Result<(), Error> {
        self.cancel();
        let stamp = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        require(!query.partial, Unsupported::Partial)?;
        require(!G::IS_PREDICATE, Unsupported::Predicate)?;
        if let Err(error @ (Error::StartOffMap | Error::GoalOffMap)) = query.check(map) {
            return Err(error);
        }
        if self.words.as_ref().len() < stamp.area() {
            return Err(Error::WorkspaceFull);
        }
        let Ground { diagonal, min_weight } = Ground::of(map, query.diagonal);
        let limit = query.cost_limit.and_then(|limit| CostUnit::of(diagonal).count(limit));
        self.limit = limit.unwrap_or(TOO_DEAR).min(TOO_DEAR);
        self.map = stamp;
        self.keys = Keys { focus: query.start, diagonal, min_weight, k_m: 0 };
        self.query = Maybe::Some(query);
        self.usage.peak = 0;
        self.pending = Pending::NONE;
        self.has_moved = false;
        self.stats = Stats::ZERO;
        self.forget();
        Ok(())
    }

    /// Says where the robot is now. It need not have followed the path, or have moved.
    pub fn move_to(&mut self, cell: impl Into<Cell>) -> Result<(), Error> {
        let cell = cell.into();
        let query = self.query.get_mut().ok_or(Error::NoSearch)?;
        self.map.index_of(cell).ok_or(Error::StartOffMap)?;
        if cell != query.start {
            query.start = cell;
            self.has_moved = true;
            self.drop_answer();
        }
        Ok(())
    }

    /// Says that the weight of `cell`, or a wall on one of its sides, is now as in `map`.
    /// Report every changed cell before the next [`step`](Self::step).
    ///
    /// It reads the path's legs, and its steps too if `cell` is near one. A cell that is not on the
    /// map is [`Error::CellOffMap`], and counts as no report.
    pub fn cell_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
    ) -> Result<(), Error> {
        let cell = cell.into();
        self.query.get().ok_or(Error::NoSearch)?;
        self.map.index_of(cell).ok_or(Error::CellOffMap)?;
        self.adopt(map, map.weight(cell))?;
        self.drop_answer();
        match self.stage {
            Stage::Fresh => {}
            Stage::Clearing { is_open_ground: false, .. } => {}
            Stage::Clearing { .. } => {
                self.stage = Stage::Clearing { next: Cell::new(0, 0), is_open_ground: false };
            }
            // A full open list loses nothing: the next step searches afresh, which may need less.
            _ => self.update_around(map, cell).unwrap_or_else(|| self.forget()),
        }
        Ok(())
    }

    /// [`cell_changed`](Self::cell_changed) for each of `cells`, such as a costmap's
    /// [`changes`](crate::grid::Costmap::changes). It stops at the first error.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        cells.into_iter().try_for_each(|cell| self.cell_changed(map, cell))
    }

    /// Forgets all that is known, for when the changed cells are many or unknown.
    pub fn restart(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        self.query.get().ok_or(Error::NoSearch)?;
        self.adopt(map, 0)?;
        self.keys.min_weight = Ground::of(map, self.keys.diagonal).min_weight;
        self.forget();
        Ok(())
    }

    /// Brings the path up to date: [`step`](Self::step) to the end, then [`path`](Self::path).
    pub fn find(&mut self, map: &(impl Map + ?Sized)) -> Result<Path<'_>, Error> {
        while self.step(map, Budget::MAX)?.is_pending() {}
        self.path()
    }

    /// Works on the path for `budget` units. Moves and changes may come between steps, and after
    /// any error. An edit since the last report is [`Error::MapChanged`], if [`Map::revision`]
    /// shows it; one that was left out among reported ones may cost optimality.
    ///
    /// The work ends even if a move or an edit comes before every step, unless the edits keep
    /// changing the best path, or the robot keeps to new cells off a path that takes more than one
    /// step to write. A unit writes eight cells of it.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        let query = self.query.get().ok_or(Error::NoSearch)?;
        if !self.map.is_of(map) {
            return Err(Error::MapChanged);
        }
        query.check(map)?;
        if !self.pending.has_begun && !self.keys.refocus(query.start) {
            self.forget();
        }
        let result = self.work(map, budget);
        self.has_moved = false;
        match result {
            Ok(Progress::Pending) => self.pending.has_begun = true,
            _ => self.pending = Pending::NONE,
        }
        if result == Err(Error::WorkspaceFull) {
            self.forget();
        }
        result
    }

    /// The path from the robot, if a step has finished it since the last move or change. Otherwise it
    /// is [`Error::NoSearch`], even after a step that failed: unlike a planner's, that error ends nothing.
    pub fn path(&self) -> Result<Path<'_>, Error> {
        let draft =
            self.draft.get().filter(|_| self.stage == Stage::Done).ok_or(Error::NoSearch)?;
        Ok(Path {
            words: self.words.as_ref().get(self.map.area()..).unwrap_or(&[]),
            packed: &draft.packed,
            first_run: draft.first_run,
            cost: CostUnit::of(self.keys.diagonal).cost(draft.cost),
            is_partial: false,
        })
    }

    /// The totals and the peak since [`begin`](Self::begin).
    pub const fn stats(&self) -> Stats {
        Stats { peak_bytes: (self.map.area() + self.usage.peak).saturating_mul(4), ..self.stats }
    }

    /// Takes on the revision of `map`, in which a cell now has `weight`.
    fn adopt(&mut self, map: &(impl Map + ?Sized), weight: u16) -> Result<(), Error> {
        let adopted = Stamp { revision: map.revision(), ..self.map };
        self.map = Some(adopted).filter(|stamp| stamp.is_of(map)).ok_or(Error::MapChanged)?;
        // Open cells' keys would no longer be lower bounds.
        if weight != 0 && weight < self.keys.min_weight {
            self.keys.min_weight = Ground::of(map, self.keys.diagonal).min_weight.min(weight);
            self.forget();
        }
        Ok(())
    }

    fn robot(&self) -> Cell {
        self.query.get().map_or(self.keys.focus, |query| query.start)
    }

    fn forget(&mut self) {
        self.stage = Stage::Fresh;
        self.usage.open = 0;
        self.draft = Maybe::None;
        self.keys.focus = self.robot();
        self.keys.k_m = 0;
        self.was_edited = false;
    }

    /// Each answer has its path written afresh, so it is legal even if an edit was not reported.
    fn drop_answer(&mut self) {
        if self.stage == Stage::Done {
            self.stage = Stage::Searching;
            self.draft = Maybe::None;
        }
    }

    fn update_around(&mut self, map: &(impl Map + ?Sized), cell: Cell) -> Option<()> {
        let words = self.words.as_mut().get_mut(self.map.area()..)?;
        let kept =
            self.draft.get().and_then(|it| it.after_edit(map, self.keys.diagonal, words, cell));
        self.draft = kept.map_or(Maybe::None, Maybe::Some);
        self.was_edited = true;
        let stamp = self.map;
        let may_rise = !self.pending.has_begun;
        let (mut search, _) = self.parts(map)?;
        let around = Direction::ALL.iter().map(|&side| cell.moved(side, 1)).chain([cell]);
        around
            .filter(|&cell| stamp.index_of(cell).is_some())
            .try_for_each(|cell| search.update(cell, may_rise))
    }

    #[inline]
    fn parts<'a, M: Map + ?Sized>(
        &'a mut self,
        map: &'a M,
    ) -> Option<(DStarLite<'a, M, G>, &'a mut Maybe<Draft>)> {
        let (cells, body) = self.words.as_mut().split_at_mut_checked(self.map.area())?;
        let path_words = self.draft.get().map_or(0, |draft| draft.packed.words());
        let table =
            CostsAndHeap { cells, body, path_words, usage: &mut self.usage, width: self.map.width };
        Some((
            DStarLite { map, goal: &self.query.get()?.goal, keys: &self.keys, table },
            &mut self.draft,
        ))
    }

    fn work(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        let mut fuel = Fuel::new(budget);
        while self.stage != Stage::Done && fuel.take_unit() {
            self.stats.work = self.stats.work.saturating_add(1);
            if self.stage != Stage::Searching {
                self.set_up(map).ok_or(Error::WorkspaceFull)?;
            } else if !self.search(map)? && self.waits_for_robot(fuel) {
                break;
            }
        }
        Ok(Progress::pending_if(self.stage != Stage::Done))
    }

    fn set_up(&mut self, map: &(impl Map + ?Sized)) -> Option<()> {
        let stage = self.stage;
        let stamp = self.map;
        let (mut search, _) = self.parts(map)?;
        self.stage = match stage {
            Stage::Fresh => {
                let free_cells = map.as_grid().map_or(0, |grid| grid.texture().free_cells);
                let is_open_ground = is_bitmap(map) && free_cells as usize == stamp.area();
                self.pending.has_cleared = true;
                Stage::Clearing { next: Cell::new(0, 0), is_open_ground }
            }
            Stage::Clearing { next, is_open_ground } => {
                let mut cells = core::iter::successors(Some(next), |&cell| stamp.after(cell));
                let some = cells.by_ref().take(CLEARED_PER_UNIT);
                some.for_each(|cell| search.initialise(cell, is_open_ground));
                cells.next().map_or(Stage::Seeding(GoalCells::FIRST), |next| Stage::Clearing {
                    next,
                    is_open_ground,
                })
            }
            Stage::Seeding(mut cells) => match cells.next(search.goal, stamp) {
                Some(Some(goal)) => search.update(goal, true).map(|()| Stage::Seeding(cells))?,
                Some(None) => Stage::Seeding(cells),
                None => Stage::Searching,
            },
            Stage::Searching | Stage::Done => stage,
        };
        Some(())
    }

    /// Does a unit of searching or writing. Gives `false` if the robot is off a whole path.
    fn search(&mut self, map: &(impl Map + ?Sized)) -> Result<bool, Error> {
        const FULL: Error = Error::WorkspaceFull;
        let robot = self.robot();
        let limit = self.limit;
        let (mut search, draft) = self.parts(map).ok_or(FULL)?;
        let start = draft.get().filter(|it| !it.is_whole()).map_or(robot, |it| it.packed.start);
        if let Some(top) = search.next_for(start, limit) {
            // With an estimate that is too high, the search could wait for a cell that it never takes.
            let weight = map.weight(top.cell);
            if weight != 0 && weight < search.keys.min_weight {
                self.keys.min_weight = weight;
                self.forget();
                return Ok(true);
            }
            let expanded = search.expand(top).ok_or(FULL)?;
            self.stats.expanded = self.stats.expanded.wrapping_add(expanded.into());
            return Ok(true);
        }
        let cost = search.cost_from(start);
        match draft {
            Maybe::Some(path) if !path.is_whole() => {
                if path.cost != cost {
                    *draft = Maybe::None;
                } else if !path.extend(&mut search)? {
                    search.update(path.packed.end, true).ok_or(FULL)?;
                    *draft = Maybe::None;
                }
            }
            _ if cost > limit => return Err(Error::Unreachable),
            _ if cost == TOO_DEAR => self.overflow()?,
            Maybe::None => *draft = Maybe::Some(Draft::new(robot, cost)),
            Maybe::Some(path) => match path.look_for(&mut search, robot, cost) {
                Look::Unfinished => {}
                Look::OnPath => self.stage = Stage::Done,
                Look::OffPath => return Ok(false),
            },
        }
        Ok(true)
    }

    /// Cells that are too dear go on vouching for each other after a wall has cut them all off, so
    /// only a fresh search can tell an overflow from no path.
    fn overflow(&mut self) -> Result<(), Error> {
        if !self.was_edited || self.pending.has_cleared {
            return Err(Error::Overflow);
        }
        self.forget();
        Ok(())
    }

    /// A robot that goes back and forth would leave each path just as it was written. So if another
    /// cannot be written with the `fuel` that is left, the old one waits, twice as long each time.
    fn waits_for_robot(&mut self, fuel: Fuel) -> bool {
        let is_long =
            self.draft.get().is_some_and(|it| it.packed.steps / STEPS_PER_UNIT + 2 >= fuel.units());
        let Pending { waits, patience, .. } = &mut self.pending;
        if self.has_moved && is_long && waits < patience {
            *waits += 1;
            return true;
        }
        *waits = 0;
        *patience = patience.saturating_mul(2).max(1);
        self.draft = Maybe::None;
        false
    }
}
