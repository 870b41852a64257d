//! Where a search may end.

use super::Error;
use crate::grid::{Distance, Stamp, contains, is_free};
use crate::search::Where;
use crate::{Cell, Map};

/// Where a search may end: a [`Cell`], a list of cells, a [`Where`], a [`Frontier`], or one of those [`Relaxed`].
pub trait Goal: sealed::Goal {}
impl<T: sealed::Goal> Goal for T {}

/// What may stand for a start or a goal of type `T`: itself, or a pair for a [`Cell`].
///
/// A list is always of cells, as from `[(1, 2), (3, 4)].map(Cell::from)`. So is whatever a sliced
/// search, a replanner or a flood keeps, because its type is part of theirs.
pub trait End<T>: sealed::End<T> {}
impl<T, E: sealed::End<T>> End<T> for E {}

/// A goal that is every [frontier](Map::is_frontier) of the map that is searched. It borrows nothing,
/// so the sensor can write to the map while a [`Live`](super::Live) search is paused.
///
/// It suits the algorithms that take a [`Where`]. If unknown cells are blocked, the path ends as
/// near to one as the robot fits.
///
/// ```
/// use waypost::prelude::*;
///
/// const LAYOUT: Layout = Layout::new(32, 16).radius(Radius::cells(2)).unknown_is_blocked(true);
/// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
/// map.reset_with(LAYOUT, |cell| if cell.x < 20 { Occupancy::Free } else { Occupancy::Unknown })?;
///
/// let mut planner = Planner::<512>::new();
/// let path = planner.find(&map, Auto, Query::between((4, 8), Frontier))?;
/// assert_eq!(path.end(), Cell::new(17, 8));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Frontier;

/// A goal that need only be come near, or a start that need not be free.
///
/// [`Query::within`](crate::Query::within) and [`Query::free_start`](crate::Query::free_start) make
/// one. It is a type of its own so that other searches do not pay for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[must_use]
pub struct Relaxed<G = Cell> {
    goal: G,
    #[cfg_attr(feature = "serde", serde(default))]
    within: Distance,
    #[cfg_attr(feature = "serde", serde(default))]
    free_start: bool,
}

impl<G> Relaxed<G> {
    /// `goal` as it is. A [`Flood`](super::Flood) takes its goals so.
    pub const fn new(goal: G) -> Self {
        Self { goal, within: Distance::ZERO, free_start: false }
    }

    /// See [`Query::free_start`](crate::Query::free_start).
    pub const fn free_start(mut self, allow: bool) -> Self {
        self.free_start = allow;
        self
    }
}

impl<G: AsRef<[Cell]>> Relaxed<G> {
    /// See [`Query::within`](crate::Query::within).
    pub const fn within(mut self, distance: Distance) -> Self {
        self.within = distance;
        self
    }
}

/// Goes through the cells that a list of goals covers, one look at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct GoalCells {
    goals_done: usize,
    next: Option<Cell>,
}

impl GoalCells {
    pub const FIRST: Self = Self { goals_done: 0, next: None };

    /// `None` at the end, and `Some(None)` after a look at a cell that is no goal.
    pub fn next(&mut self, goal: &impl Goal, map: Stamp) -> Option<Option<Cell>> {
        let centre = *goal.cells().get(self.goals_done)?;
        let distance = goal.tolerance().unwrap_or_default();
        let (first, last) = distance.bounds(centre, map.size());
        let cell @ Cell { x, y } = self.next.unwrap_or(first);
        self.next = Some(if x < last.x {
            Cell::new(x + 1, y)
        } else {
            Cell::new(first.x, y.saturating_add(1))
        })
        .filter(|next| next.y <= last.y);
        self.goals_done += usize::from(self.next.is_none());
        Some(distance.covers(centre, cell).then_some(cell))
    }

    /// All of them at once. A cell near two goals comes twice.
    pub fn all(goal: &impl Goal, map: Stamp) -> impl Iterator<Item = Cell> + Clone {
        let mut cells = Self::FIRST;
        core::iter::from_fn(move || cells.next(goal, map)).flatten()
    }
}

/// Checks the goals that a table spreads from, as a query would.
pub(super) fn check_goals(map: &(impl Map + ?Sized), goal: &impl Goal) -> Result<(), Error> {
    let goals = goal.cells();
    if !goals.iter().all(|&goal| contains(map, goal)) {
        Err(Error::GoalOffMap)
    } else if goals.is_empty()
        || goal.tolerance().is_some()
        || goals.iter().any(|&goal| is_free(map, goal))
    {
        Ok(())
    } else {
        Err(Error::GoalBlocked)
    }
}

pub(crate) mod sealed {
    use super::{Cell, Distance, Frontier, Relaxed, Where};

    pub trait Goal {
        const IS_PREDICATE: bool;
        const IS_RELAXED: bool = false;
        /// Whether the map says which cells are goals, and `includes` knows of none.
        const IS_FRONTIER: bool = false;
        fn cells(&self) -> &[Cell];
        fn includes(&self, cell: Cell) -> bool;

        /// How near one of the cells is near enough, unless only the cell itself is.
        #[inline]
        fn tolerance(&self) -> Option<Distance> {
            None
        }

        /// Whether a path may begin in a wall.
        #[inline]
        fn frees_start(&self) -> bool {
            false
        }
    }

    pub trait End<T> {
        fn into_end(self) -> T;
    }

    impl<G: Goal> End<G> for G {
        #[inline]
        fn into_end(self) -> G {
            self
        }
    }

    impl End<Cell> for (u16, u16) {
        #[inline]
        fn into_end(self) -> Cell {
            self.into()
        }
    }

    impl<T: AsRef<[Cell]>> Goal for T {
        const IS_PREDICATE: bool = false;

        #[inline]
        fn cells(&self) -> &[Cell] {
            self.as_ref()
        }
        #[inline(always)]
        fn includes(&self, cell: Cell) -> bool {
            match self.as_ref() {
                [only] => *only == cell,
                goals => goals.contains(&cell),
            }
        }
    }

    impl<F: Fn(Cell) -> bool> Goal for Where<F> {
        const IS_PREDICATE: bool = true;

        #[inline]
        fn cells(&self) -> &[Cell] {
            &[]
        }
        #[inline(always)]
        fn includes(&self, cell: Cell) -> bool {
            (self.0)(cell)
        }
    }

    impl Goal for Frontier {
        const IS_PREDICATE: bool = true;
        const IS_FRONTIER: bool = true;

        fn cells(&self) -> &[Cell] {
            &[]
        }
        fn includes(&self, _: Cell) -> bool {
            false
        }
    }

    impl<G: Goal> Goal for Relaxed<G> {
        const IS_PREDICATE: bool = G::IS_PREDICATE;
        const IS_RELAXED: bool = true;
        const IS_FRONTIER: bool = G::IS_FRONTIER;

        #[inline]
        fn cells(&self) -> &[Cell] {
            self.goal.cells()
        }
        #[inline]
        fn includes(&self, cell: Cell) -> bool {
            match self.tolerance() {
                Some(distance) => self.cells().iter().any(|&goal| distance.covers(goal, cell)),
                None => self.goal.includes(cell),
            }
        }
        #[inline]
        fn tolerance(&self) -> Option<Distance> {
            Some(self.within).filter(|&within| !G::IS_PREDICATE && within != Distance::ZERO)
        }
        #[inline]
        fn frees_start(&self) -> bool {
            self.free_start
        }
    }
}
