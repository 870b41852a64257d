use crate::grid::{Cell, Direction, Map, Maze};

/// A map with fences: walls that stand between its cells and block no cell.
///
/// The fences are the walls of a [`Maze`] of the same size. Beyond a smaller one, every edge is fenced.
/// For a unit larger than a cell, fence the level first and then measure it with
/// [`Squares`](crate::grid::Squares). Fences laid over a map that has a body stop only the body's own cell.
///
/// ```
/// use waypost::grid::{Edge, Fenced};
/// use waypost::{Auto, Cost, Direction, Maze, Planner, Query, grid};
///
/// let mut fences = Maze::new(3, 2, [0; Maze::words(3, 2)])?;
/// fences.set_edge((0, 0), Direction::East, Edge::Wall)?;
/// let yard = Fenced::new(grid!("..#\n..."), fences);
/// let mut planner = Planner::<64>::new();
/// assert_eq!(planner.find(&yard, Auto, Query::new((0, 0), (1, 0)))?.cost(), Cost::steps(3));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Fenced<M, S = &'static [u32]> {
    /// The free and blocked cells, and their weights.
    pub cells: M,
    /// The walls between them.
    pub fences: Maze<S>,
}

impl<M, S> Fenced<M, S> {
    /// `cells` with `fences` between them.
    pub const fn new(cells: M, fences: Maze<S>) -> Self {
        Self { cells, fences }
    }
}

impl<M: Map, S: AsRef<[u32]>> Map for Fenced<M, S> {
    crate::__forward_map! {
        |view| &view.cells;
        weights: kept, bitmap: none, fences: own, body: kept, frontier: kept, revision: own,
    }

    /// Turning one part keeps an edit of each from cancelling out. Stored tables depend on it.
    fn revision(&self) -> u32 {
        self.cells.revision() ^ self.fences.revision().rotate_left(13)
    }
    fn has_edge_walls(&self) -> bool {
        true
    }
    #[inline]
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        self.fences.is_walled(cell, side) || self.cells.is_walled(cell, side)
    }
}
