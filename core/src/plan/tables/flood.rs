use super::breadth_first::{BreadthFirst, Slot};
use crate::error::{Error, Unsupported, require};
use crate::grid::{Fill, Stamp, is_free, moves};
use crate::plan::goal::{Goal, GoalCells, check_goals};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Budget, Cell, Diagonal, Direction, Map, Progress};
use core::marker::PhantomData;

/// The number of straight steps from every cell to the nearest goal: a micromouse's flood fill.
///
/// It needs one [`Slot`] a cell and nothing else, so it cannot run out of room. A `u16` serves
/// while the height times the width, rounded up to a power of two, is below 65,536: 256×255, but not
/// 257×128. A larger map is [`Error::Overflow`] at once, and needs `u32`. For weights or
/// diagonals use a [`Field`](super::Field).
///
/// ```
/// use waypost::grid::Edge;
/// use waypost::plan::Flood;
/// use waypost::{Cell, Direction, Maze};
///
/// let mut maze = Maze::new(16, 16, [0; Maze::words(16, 16)])?;
/// maze.set_edge((0, 15), Direction::East, Edge::Wall)?;
/// let flood = Flood::new(&maze, Cell::new(7, 8), [0u16; 256])?;
/// assert_eq!(flood.steps((0, 15)), Ok(14));
/// assert_eq!(flood.next_step(&maze, (0, 15), Direction::East), Ok(Some(Direction::North)));
/// assert!(size_of_val(&maze) + size_of_val(&flood) < 1024);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Flood<T, S, G = Cell> {
    slots: S,
    goals: Maybe<G>,
    search: BreadthFirst,
    seeded: GoalCells,
    /// The depth being expanded, and the queued cells that are at it.
    depth: u32,
    at_depth: u32,
    is_done: bool,
    slot: PhantomData<T>,
}

impl<T, S, G> Flood<T, S, G> {
    /// A flood of nothing until it is [`reset`](Self::reset). With slots of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(slots: S) -> Self {
        Self {
            slots,
            goals: Maybe::None,
            search: BreadthFirst::NONE,
            seeded: GoalCells::FIRST,
            depth: 0,
            at_depth: 0,
            is_done: false,
            slot: PhantomData,
        }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.goals = Maybe::None;
        self.is_done = false;
    }

    /// Gives the slots back.
    pub fn into_storage(self) -> S {
        self.slots
    }
}

impl Flood<u32, ()> {
    /// The [`Slot`]s that it needs for a map of this size: one a cell.
    pub const fn words(width: u16, height: u16) -> usize {
        width as usize * height as usize
    }
}

impl<T: Slot, S: AsRef<[T]> + AsMut<[T]>, G: Goal> Flood<T, S, G> {
    /// Floods a uniform `map` from a goal or a list of them, into one of `slots` a cell.
    /// The goals may be [`Relaxed`](crate::plan::Relaxed).
    ///
    /// # Errors
    /// [`Error::GoalOffMap`], [`Error::GoalBlocked`], [`Error::WorkspaceFull`] for too few slots,
    /// [`Error::Overflow`] for slots that are too narrow, and [`Error::Unsupported`] for weights.
    pub fn new(map: &(impl Map + ?Sized), goals: G, slots: S) -> Result<Self, Error> {
        Self::begin(map, goals, slots)?.completed(map)
    }

    /// Like [`Flood::new`], but leaves the work to [`Flood::step`].
    pub fn begin(map: &(impl Map + ?Sized), goals: G, slots: S) -> Result<Self, Error> {
        let mut table = Self::with_storage(slots);
        table.reset(map, goals)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized), goals: G) -> Result<(), Error> {
        self.cancel();
        require(map.is_uniform(), Unsupported::Weights)?;
        self.search = BreadthFirst::new(map, self.slots.as_ref())?;
        require(!G::IS_PREDICATE, Unsupported::Predicate)?;
        check_goals(map, &goals)?;
        self.goals = Maybe::Some(goals);
        self.seeded = GoalCells::FIRST;
        self.depth = 0;
        self.at_depth = 0;
        Ok(())
    }

    /// Continues for `budget` units of work, about one a cell.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    /// The steps from `cell` to the nearest goal, on the map as it was flooded. A wall is [`Error::Unreachable`].
    pub fn steps(&self, cell: impl Into<Cell>) -> Result<u32, Error> {
        let cell = cell.into();
        if !self.is_done {
            return Err(Error::NoSearch);
        }
        self.search.map.index_of(cell).ok_or(Error::StartOffMap)?;
        self.search.value(self.slots.as_ref(), cell).ok_or(Error::Unreachable)
    }

    /// A step from `cell` on a shortest way to a goal, or `None` at one. Of equally good steps
    /// it takes the one that turns least from `heading`.
    pub fn next_step(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
        heading: Direction,
    ) -> Result<Option<Direction>, Error> {
        let goals = self.goals.get().ok_or(Error::NoSearch)?;
        self.search.map.check(map)?;
        let cell = cell.into();
        let steps = match self.steps(cell) {
            Err(Error::Unreachable) if goals.frees_start() && goals.includes(cell) => 0,
            Err(Error::Unreachable) if goals.frees_start() => {
                let around = moves(map, cell, Diagonal::Never).map(|step| cell.moved(step, 1));
                around
                    .filter_map(|next| self.steps(next).ok())
                    .min()
                    .ok_or(Error::Unreachable)?
                    .saturating_add(1)
            }
            steps => steps?,
        };
        let Some(nearer) = steps.checked_sub(1) else { return Ok(None) };
        let downhill = moves(map, cell, Diagonal::Never)
            .filter(|&step| self.steps(cell.moved(step, 1)) == Ok(nearer));
        downhill
            .min_by_key(|&step| heading.turn_to(step).unsigned_abs())
            .map(Some)
            .ok_or(Error::MapChanged)
    }
}

impl<T: Slot, S: AsRef<[T]> + AsMut<[T]>, G: Goal> Fill for Flood<T, S, G> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.search.map
    }

    #[inline]
    fn progress(&self) -> Result<Progress, Error> {
        self.goals.get().map(|_| Progress::pending_if(!self.is_done)).ok_or(Error::NoSearch)
    }

    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        fuel.spend(1);
        let search = &mut self.search;
        let slots = self.slots.as_mut();
        if search.clear_some(slots) {
            return;
        }
        if let Some(goal) = self.goals.get().and_then(|goals| self.seeded.next(goals, search.map)) {
            if let Some(goal) = goal.filter(|&goal| is_free(map, goal)) {
                search.enqueue(slots, goal);
            }
            self.at_depth = search.queued;
        } else if search.queued == 0 {
            self.is_done = true;
        } else {
            if self.at_depth == 0 {
                self.depth += 1;
                self.at_depth = search.queued;
            }
            self.at_depth -= 1;
            search.expand(slots, map, Diagonal::Never, self.depth);
        }
    }
}
