use super::aim::Aimer;
use super::{End, Error, Frontier, Goal, Relaxed, Where};
use crate::grid::{Distance, Padded, contains, is_free};
use crate::{Cell, Cost, Diagonal, Map};

/// What to search for.
///
/// ```
/// use waypost::plan::Where;
/// use waypost::{Cell, Cost, Diagonal, Query};
///
/// let plain = Query::new((0, 0), (9, 4));
/// let nearest_dock = Query::between((0, 0), [(9, 4), (2, 7)].map(Cell::from));
/// let any_exit = Query::between((5, 5), Where(|cell: Cell| cell.y == 0))
///     .diagonal(Diagonal::Never)
///     .cost_limit(Cost::steps(20));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[must_use]
pub struct Query<S = Cell, G = Cell> {
    pub(crate) start: S,
    pub(crate) goal: G,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) diagonal: Diagonal,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) partial: bool,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) cost_limit: Option<Cost>,
    #[cfg_attr(feature = "serde", serde(skip, default = "Aimer::new"))]
    pub(super) aimer: Aimer,
}

impl Query {
    /// The cheapest path from one cell to another, with [`Diagonal::Strict`].
    #[inline]
    pub fn new(start: impl Into<Cell>, goal: impl Into<Cell>) -> Self {
        Self::between::<Cell, Cell>(start.into(), goal.into())
    }

    /// The shortest way out of a wall's safety margin, to the first cell where the robot fits.
    /// Search it on [`Padded::relaxed_for`], so that it never leads nearer to a wall.
    /// [`find_way_out`](crate::PlannerIn::find_way_out) does both, and on a costmap too.
    ///
    /// ```
    /// use waypost::grid::{Clearance, Radius};
    /// use waypost::{Auto, Cell, Planner, Query, grid};
    ///
    /// let (map, start) = (grid!(9, 9), Cell::new(0, 4));
    /// let clearance = Clearance::new(&map, [0; Clearance::words(9, 9)])?;
    /// let padded = clearance.padded(&map, Radius::cells(2))?;
    /// let mut planner = Planner::<256>::new();
    /// let out = planner.find(&padded.relaxed_for(start), Auto, Query::way_out(start, &padded))?;
    /// assert_eq!(out.end(), Cell::new(2, 4)); // plan on `padded` from here
    /// # Ok::<(), waypost::Error>(())
    /// ```
    pub fn way_out<'a, M: Map + ?Sized>(
        start: Cell,
        padded: &Padded<'a, M>,
    ) -> Query<Cell, Where<impl Fn(Cell) -> bool + Copy + use<'a, M>>> {
        let padded = *padded;
        Query::between(start, Where(move |cell| padded.fits(cell)))
    }
}

impl<S, G> Query<S, G> {
    /// The cheapest path from any start to any goal.
    ///
    /// Each side is a [`Cell`], a pair or a list of cells, and `goal` may be a [`Where`]. Blocked cells in
    /// a list are passed over. Every goal in a list adds a little to each unit of work.
    #[inline]
    pub const fn between<A: AsRef<[Cell]>, B: Goal>(start: S, goal: G) -> Self
    where
        S: End<A>,
        G: End<B>,
    {
        Self {
            start,
            goal,
            diagonal: Diagonal::Strict,
            partial: false,
            cost_limit: None,
            aimer: Aimer(None),
        }
    }

    /// Sets when diagonal steps are allowed.
    #[inline]
    pub const fn diagonal(mut self, rule: Diagonal) -> Self {
        self.diagonal = rule;
        self
    }

    /// If no goal can be reached, accepts a path to the reachable cell nearest one as the crow
    /// flies, and among equals to the cheapest. A [`Where`] goal has no nearest cell.
    ///
    /// If the one goal is a wall, and the free cell nearest it can be reached, this takes about as long as a
    /// search for that cell; under [`Live`](super::Live), only if that is within four cells of the goal.
    /// Otherwise a partial path is known only after all that can be reached has been visited.
    #[inline]
    pub const fn partial(mut self, accept: bool) -> Self {
        self.aimer = Aimer::new();
        self.__partial_by_flood(accept)
    }

    /// For the C library's smallest searches, which would otherwise all link the look for a free cell.
    #[doc(hidden)]
    #[inline]
    pub const fn __partial_by_flood(mut self, accept: bool) -> Self {
        self.partial = accept;
        self
    }

    /// Treats whatever costs more than `limit` to reach as unreachable.
    #[inline]
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = Some(limit);
        self
    }

    /// The same query with a [`Cell`] for each pair, as [`begin`](crate::PlannerIn::begin) takes it.
    #[inline]
    pub fn with_cells<A: AsRef<[Cell]>, B: Goal>(self) -> Query<A, B>
    where
        S: End<A>,
        G: End<B>,
    {
        let Self { start, goal, diagonal, partial, cost_limit, aimer } = self;
        Query {
            start: start.into_end(),
            goal: goal.into_end(),
            diagonal,
            partial,
            cost_limit,
            aimer,
        }
    }
}

impl<S: AsRef<[Cell]>, G: Goal> Query<S, G> {
    /// The starts.
    #[inline]
    pub fn starts(&self) -> &[Cell] {
        self.start.as_ref()
    }

    /// The goals; none for a [`Where`].
    #[inline]
    pub fn goals(&self) -> &[Cell] {
        self.goal.cells()
    }

    /// Whether `cell` is a goal. For a [`Frontier`], ask [`Map::is_frontier`] instead.
    #[inline]
    pub fn is_goal(&self, cell: Cell) -> bool {
        self.goal.includes(cell)
    }

    /// What [`Query::diagonal`] set.
    pub const fn get_diagonal(&self) -> Diagonal {
        self.diagonal
    }

    /// What [`Query::partial`] set.
    pub const fn get_partial(&self) -> bool {
        self.partial
    }

    /// What [`Query::cost_limit`] set.
    pub const fn get_cost_limit(&self) -> Option<Cost> {
        self.cost_limit
    }

    /// What `within` set.
    #[inline]
    pub fn get_within(&self) -> Distance {
        self.goal.tolerance().unwrap_or(Distance::ZERO)
    }

    /// What `free_start` set.
    #[inline]
    pub fn get_free_start(&self) -> bool {
        self.goal.frees_start()
    }

    /// The goal, if it is one cell and no other will do.
    #[inline(always)]
    pub(crate) fn only_goal(&self) -> Option<Cell> {
        match self.goals() {
            &[only] if self.goal.tolerance().is_none() => Some(only),
            _ => None,
        }
    }

    /// Whether a path may begin in a wall of `map`.
    #[inline]
    pub(crate) fn starts_in_wall(&self, map: &(impl Map + ?Sized)) -> bool {
        self.get_free_start() && !self.starts().iter().all(|&start| is_free(map, start))
    }

    /// Finds the endings that need no search.
    #[inline(always)]
    pub(crate) fn check(&self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        // Built for size, a loop over one cell would stay a loop.
        let on_map = |cells: &[Cell]| match *cells {
            [only] => contains(map, only),
            _ => cells.iter().all(|&cell| contains(map, cell)),
        };
        let any_free = |cells: &[Cell]| cells.iter().any(|&cell| is_free(map, cell));
        let starts = self.starts();
        let goals = self.goals();
        if !on_map(starts) {
            Err(Error::StartOffMap)
        } else if !on_map(goals) {
            Err(Error::GoalOffMap)
        } else if starts.is_empty() || (goals.is_empty() && !G::IS_PREDICATE) {
            Err(Error::Unreachable)
        } else if !self.get_free_start() && !any_free(starts) {
            Err(Error::StartBlocked)
        } else if !G::IS_PREDICATE
            && !self.partial
            && self.goal.tolerance().is_none()
            && !any_free(goals)
        {
            let is_there = self.get_free_start() && starts.iter().any(|&start| self.is_goal(start));
            if is_there { Ok(()) } else { Err(Error::GoalBlocked) }
        } else {
            Ok(())
        }
    }
}

impl<S, G> Query<S, G> {
    #[inline]
    fn with_goal<H>(self, change: impl FnOnce(G) -> H) -> Query<S, H> {
        let Self { start, goal, diagonal, partial, cost_limit, aimer } = self;
        Query { start, goal: change(goal), diagonal, partial, cost_limit, aimer }
    }
}

impl<S, G: AsRef<[Cell]>> Query<S, G> {
    /// Ends at the cheapest free cell whose centre is within `distance` of a goal's. The goal itself
    /// may be a wall. Each unit of work then takes time in proportion to the distance.
    ///
    /// It measures as the crow flies; a board's [`within`](crate::board::Query::within) counts steps.
    ///
    /// ```
    /// use waypost::{Auto, Cell, Planner, Query, grid, grid::Distance};
    ///
    /// let beside_the_wall = Query::new((0, 0), (4, 0)).within(Distance::BESIDE);
    /// let mut planner = Planner::<64>::new();
    /// assert_eq!(planner.find(&grid!("....#"), Auto, beside_the_wall)?.end(), Cell::new(3, 0));
    /// # Ok::<(), waypost::Error>(())
    /// ```
    pub fn within(self, distance: Distance) -> Query<S, Relaxed<G>> {
        self.with_goal(Relaxed::new).within(distance)
    }

    /// Lets the path begin on a blocked cell, such as the one that the traveller itself occupies. It
    /// is found as if that cell were free.
    pub fn free_start(self, allow: bool) -> Query<S, Relaxed<G>> {
        self.with_goal(Relaxed::new).free_start(allow)
    }
}

impl<S, F> Query<S, Where<F>> {
    /// Lets the path begin on a blocked cell.
    pub fn free_start(self, allow: bool) -> Query<S, Relaxed<Where<F>>> {
        self.with_goal(Relaxed::new).free_start(allow)
    }
}

impl<S> Query<S, Frontier> {
    /// Lets the path begin on a blocked cell.
    pub fn free_start(self, allow: bool) -> Query<S, Relaxed<Frontier>> {
        self.with_goal(Relaxed::new).free_start(allow)
    }
}

impl<S, G> Query<S, Relaxed<G>> {
    /// Ends at the cheapest free cell whose centre is within `distance` of a goal's.
    pub fn within(self, distance: Distance) -> Self
    where
        G: AsRef<[Cell]>,
    {
        self.with_goal(|goal| goal.within(distance))
    }

    /// Lets the path begin on a blocked cell.
    pub fn free_start(self, allow: bool) -> Self {
        self.with_goal(|goal| goal.free_start(allow))
    }
}
