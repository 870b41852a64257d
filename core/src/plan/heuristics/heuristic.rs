use crate::Error;
use crate::{Cell, Cost, Diagonal, Map};

/// What a heuristic may assume about the map and the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Ground {
    /// The query's diagonal rule.
    pub diagonal: Diagonal,
    /// The map's [`Map::min_weight`].
    pub min_weight: u16,
}

impl Ground {
    /// The ground of a search on `map`.
    #[inline]
    pub fn of(map: &(impl Map + ?Sized), diagonal: Diagonal) -> Self {
        Self { diagonal, min_weight: if map.is_uniform() { 1 } else { map.min_weight() } }
    }

    #[inline]
    pub(super) fn scale(self, ticks: u32) -> Cost {
        Cost(u64::from(ticks) * u64::from(self.min_weight))
    }
}

/// A guess at the cost between two cells. Paths are optimal as long as it never guesses too high.
///
/// A closure `Fn(Cell, Cell) -> Cost` is a heuristic.
///
/// ```
/// use waypost::{AStar, Cell, Cost, Planner, Query, grid};
///
/// let columns = |from: Cell, goal: Cell| Cost::steps(from.x.abs_diff(goal.x).into());
/// let mut planner = Planner::<256>::new();
/// let path = planner.find(&grid!(8, 8), AStar::with(columns), Query::new((0, 0), (7, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(7));
/// # Ok::<(), waypost::Error>(())
/// ```
pub trait Heuristic {
    /// At most the cost of the cheapest path from `from` to `goal`.
    ///
    /// `from` is never a wall, unless the map is edited during a [`Live`](crate::plan::Live) search.
    /// `goal` may be one, if the query accepts a path that ends short of it.
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost;

    /// Whether no step lowers the estimate by more than it costs.
    ///
    /// If not, the search keeps a cost for each cell and reopens cells, which stays optimal but
    /// needs the workspace of a weighted map.
    #[inline]
    fn is_consistent(&self) -> bool {
        false
    }

    /// Refuses a map or a rule on which the estimate could be too high.
    #[inline]
    fn check(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        let _ = (map, diagonal);
        Ok(())
    }

    /// Whether the estimate is made of whole straight and diagonal steps. No one else can say so.
    #[doc(hidden)]
    #[inline]
    fn lattice(&self, _: Diagonal, _: Token) -> Option<Lattice> {
        None
    }
}

/// An estimate that is made of whole straight and diagonal steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lattice {
    Zero,
    Manhattan,
    Octile,
}

/// Cannot be named outside the crate, which keeps a method of a public trait private.
#[derive(Debug)]
pub struct Token;

impl<F: Fn(Cell, Cell) -> Cost> Heuristic for F {
    #[inline]
    fn estimate(&self, from: Cell, goal: Cell, _: Ground) -> Cost {
        self(from, goal)
    }
}
