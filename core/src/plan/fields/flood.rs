use super::ripple::{Ripple, Slot};
use crate::grid::{is_free, moves};
use crate::plan::error::require;
use crate::plan::job::check_unchanged;
use crate::plan::{Error, Unsupported};
use crate::{Budget, Cell, Diagonal, Direction, Map, Progress};
use core::marker::PhantomData;

/// The number of straight steps from every cell to the nearest goal: a micromouse's flood fill.
///
/// It needs one [`Slot`] a cell and nothing else, so it cannot run out of room. For weights or
/// diagonals use a [`Field`](super::Field).
///
/// ```
/// use waypost::grid::{Edge, maze_words};
/// use waypost::plan::Flood;
/// use waypost::{Cell, Direction, Maze};
///
/// let mut maze = Maze::new(16, 16, [0; maze_words(16, 16)])?;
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
    goals: G,
    ripple: Ripple,
    seeded: usize,
    /// The depth being settled, and the waiting cells that are at it.
    depth: u32,
    at_depth: u32,
    is_done: bool,
    slot: PhantomData<T>,
}

impl<T: Slot, S: AsRef<[T]> + AsMut<[T]>, G: AsRef<[Cell]>> Flood<T, S, G> {
    /// Floods a uniform `map` from a goal or a list of them, into one of `slots` a cell.
    pub fn new(map: &(impl Map + ?Sized), goals: G, slots: S) -> Result<Self, Error> {
        let mut flood = Self::begin(map, goals, slots)?;
        while flood.step(map, Budget::MAX)?.is_pending() {}
        Ok(flood)
    }

    /// Like [`Flood::new`], but leaves the work to [`Flood::step`].
    pub fn begin(map: &(impl Map + ?Sized), goals: G, slots: S) -> Result<Self, Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        let ripple = Ripple::new(map, slots.as_ref())?;
        super::check_goals(map, goals.as_ref())?;
        Ok(Self {
            slots,
            goals,
            ripple,
            seeded: 0,
            depth: 0,
            at_depth: 0,
            is_done: false,
            slot: PhantomData,
        })
    }

    /// Continues for `budget` units of work, about one a cell.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        check_unchanged(self.ripple.map, map)?;
        let (ripple, slots) = (&mut self.ripple, self.slots.as_mut());
        for _ in 0..budget.0 {
            if ripple.clear_some(slots) {
                continue;
            }
            if let Some(&goal) = self.goals.as_ref().get(self.seeded) {
                if is_free(map, goal) {
                    ripple.offer(slots, goal);
                }
                (self.seeded, self.at_depth) = (self.seeded + 1, ripple.waiting);
            } else if ripple.waiting == 0 {
                self.is_done = true;
                break;
            } else {
                if self.at_depth == 0 {
                    (self.depth, self.at_depth) = (self.depth + 1, ripple.waiting);
                }
                self.at_depth -= 1;
                ripple.settle(slots, map, Diagonal::Never, self.depth);
            }
        }
        Ok(Progress::pending_if(!self.is_done))
    }

    /// The steps from `cell` to the nearest goal. A wall is [`Error::Unreachable`].
    pub fn steps(&self, cell: impl Into<Cell>) -> Result<u32, Error> {
        let cell = cell.into();
        if !self.is_done {
            return Err(Error::NoSearch);
        }
        self.ripple.map.index_of(cell).ok_or(Error::StartOffMap)?;
        self.ripple.value(self.slots.as_ref(), cell).ok_or(Error::Unreachable)
    }

    /// A step from `cell` on a shortest way to a goal, or `None` at one. Of equally good steps
    /// it takes the one that turns least from `heading`.
    pub fn next_step(
        &self,
        map: &(impl Map + ?Sized),
        cell: impl Into<Cell>,
        heading: Direction,
    ) -> Result<Option<Direction>, Error> {
        check_unchanged(self.ripple.map, map)?;
        let cell = cell.into();
        let Some(nearer) = self.steps(cell)?.checked_sub(1) else { return Ok(None) };
        let downhill = moves(map, cell, Diagonal::Never)
            .filter(|&step| self.steps(cell.moved(step, 1)) == Ok(nearer));
        downhill
            .min_by_key(|&step| heading.turn_to(step).unsigned_abs())
            .map(Some)
            .ok_or(Error::MapChanged)
    }

    /// Gives the slots back.
    pub fn into_storage(self) -> S {
        self.slots
    }
}
