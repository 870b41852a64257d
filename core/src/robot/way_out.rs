//! Leaving a wall's margin.

use crate::grid::is_free;
use crate::plan::{Compact, Relaxed, Where};
use crate::{Cell, Diagonal, Error, Map, Path, PlannerIn, Query, Workspace};

/// A map as a robot inside a margin finds it: it may go wherever it is no nearer to a wall.
pub(super) struct WayOut<'a, M: ?Sized> {
    map: &'a M,
    least_room: u16,
}

impl<'a, M: Map + ?Sized> WayOut<'a, M> {
    /// The room that a way out from `start` has to keep. One from inside a wall keeps out of the others.
    pub fn room_at(map: &M, start: Cell) -> u16 {
        map.__room_in_margin(start).max(1)
    }

    pub const fn new(map: &'a M, least_room: u16) -> Self {
        Self { map, least_room }
    }

    /// To the first cell where the robot fits.
    pub fn query(
        &self,
        start: Cell,
        diagonal: Diagonal,
    ) -> Query<Cell, Relaxed<Where<impl Fn(Cell) -> bool + use<'a, M>>>> {
        let map = self.map;
        let fits = Where(move |cell| is_free(map, cell));
        Query::between::<Cell, _>(start, fits).diagonal(diagonal).free_start(true)
    }
}

impl<M: Map + ?Sized> Map for WayOut<'_, M> {
    crate::__forward_map! {
        |view| view.map;
        weights: own, bitmap: none, fences: kept, body: kept, frontier: kept, revision: kept,
    }

    fn weight(&self, cell: Cell) -> u16 {
        (self.map.weight(cell) != 0 || self.map.__room_in_margin(cell) >= self.least_room).into()
    }
    fn is_uniform(&self) -> bool {
        true
    }
}

impl<W: Workspace> PlannerIn<W> {
    /// The shortest way from `start` to a free cell that never leads nearer to a wall. It is for a
    /// robot inside a margin of a [`Costmap`](crate::grid::Costmap) or a [`Padded`](crate::grid::Padded) map.
    /// From a free cell it has no steps. It searches as [`Compact`] does.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// const LAYOUT: Layout = Layout::new(32, 32).radius(Radius::cells(3));
    /// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
    /// map.set((17, 16), Occupancy::Obstacle)?;
    ///
    /// let mut planner = Planner::<256>::new();
    /// let out = planner.find_way_out(&map, (16, 16), Diagonal::Strict)?;
    /// assert_eq!(out.end(), Cell::new(13, 16)); // plan from here
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BoxedIn`] if there is no such way, [`Error::StartOffMap`], and [`Error::WorkspaceFull`].
    pub fn find_way_out(
        &mut self,
        map: &(impl Map + ?Sized),
        start: impl Into<Cell>,
        diagonal: Diagonal,
    ) -> Result<Path<'_>, Error> {
        let start = start.into();
        let view = WayOut::new(map, WayOut::room_at(map, start));
        match self.find(&view, Compact::new(), view.query(start, diagonal)) {
            Err(Error::Unreachable) => Err(Error::BoxedIn),
            result => result,
        }
    }
}
