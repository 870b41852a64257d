use crate::grid::revision::version_1;
use crate::grid::{Block, Cell, Direction, Grid};

const GUESSED_MAX_WEIGHT: u16 = 255;

/// The weights of so many cells of a row as a CPU works on at once.
pub(crate) type Strip = [u16; STRIP];
pub(crate) const STRIP: usize = 16;

/// Anything that a grid search can run on. Only the first three methods are required.
///
/// ```
/// use waypost::{Cell, Map};
///
/// struct Level { swamp: [[bool; 8]; 8] }
///
/// impl Map for Level {
///     fn width(&self) -> u16 { 8 }
///     fn height(&self) -> u16 { 8 }
///     fn weight(&self, cell: Cell) -> u16 {
///         if self.swamp[usize::from(cell.y)][usize::from(cell.x)] { 5 } else { 1 }
///     }
/// }
/// ```
#[allow(unused_variables)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a map",
    note = "a `Board` has a planner and a field of its own: `waypost::board::Planner` and `waypost::board::Field`",
    note = "a graph has a planner of its own: `waypost::graph::Planner`",
    note = "wrap your data in `FnMap::new(width, height, |cell| ..)`, or implement `Map` for it",
    note = "for a loaded map, or one in a `Box`, `Rc` or `Arc`, pass `&*map`, or import `waypost_std::Find`",
    note = "`[[T; W]; H]` is a map if `T` implements `waypost::grid::Tile`"
)]
pub trait Map {
    /// The number of columns, at most [`MAX_SIDE`](crate::grid::MAX_SIDE).
    fn width(&self) -> u16;

    /// The number of rows, at most [`MAX_SIDE`](crate::grid::MAX_SIDE).
    fn height(&self) -> u16;

    /// What entering `cell` costs per unit of length; 0 is a wall.
    ///
    /// The library asks only about cells that are on the map.
    fn weight(&self, cell: Cell) -> u16;

    /// Whether every free cell weighs 1. Such maps are searched faster and in less memory.
    #[inline]
    fn is_uniform(&self) -> bool {
        false
    }

    /// A weight that no free cell is below. Heuristics scale with it, so too high a value
    /// loses optimality, and too low a value only speed.
    #[inline]
    fn min_weight(&self) -> u16 {
        1
    }

    /// About the highest weight. It only tunes the queue; costs do not depend on it.
    ///
    /// The default is 255. From a map of your own, a search takes that number for a guess, and begins
    /// again if it meets weights above 8.
    #[inline]
    fn max_weight(&self) -> u16 {
        if self.is_uniform() { 1 } else { GUESSED_MAX_WEIGHT }
    }

    /// A number that changes whenever the map does, so that a paused search can tell.
    ///
    /// [`Grid`], [`Weights`](crate::grid::Weights) and [`Maze`](crate::grid::Maze) always notice one changed
    /// cell or edge, a wall that has moved, and two values that have changed places. Any other set
    /// of edits goes unseen once in 2³² times. Undoing an edit brings the number back.
    ///
    /// The default is that of [`Map::as_grid`], or else 0. If it never changes, tables cannot tell
    /// that they are stale, and a stale [`Landmarks`](crate::plan::Landmarks) leads to dearer
    /// paths. A paused search then only walks its path once at the end, and may miss a better one.
    #[inline]
    fn revision(&self) -> u32 {
        self.as_grid().map_or(0, |grid| grid.revision())
    }

    /// Whether walls may stand between cells. If so, [`Map::is_walled`] says where.
    #[inline]
    fn has_edge_walls(&self) -> bool {
        false
    }

    /// Whether a wall stands between `cell` and its neighbour on a straight `side`.
    /// The answer must be the same from both cells.
    #[inline]
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        false
    }

    /// The free and blocked cells as a packed bitmap, if they are kept as one. Searches then read
    /// whole words, and trust [`Map::revision`] to follow every edit of it.
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        None
    }

    /// Whether a free cell is a place where a body fits, as in a [`Padded`](crate::grid::Padded) map. A
    /// body between cells touches the places on both sides, so [`line_of_sight`] and smoothing then
    /// need those free too. The default is that of [`Map::as_grid`].
    ///
    /// [`line_of_sight`]: crate::grid::line_of_sight
    #[inline]
    fn has_body(&self) -> bool {
        self.as_grid().is_some_and(|grid| grid.has_body())
    }

    /// Whether `cell` is a free one from which an explorer would see something new. It is what a
    /// [`Frontier`](crate::plan::Frontier) goal and an exploring navigator look for. By default no cell is.
    #[inline]
    fn is_frontier(&self, cell: Cell) -> bool {
        false
    }

    /// For a cell that only a wall's margin blocks, the squared distance to that wall in half cells.
    /// It is 0 for walls and for free cells.
    #[doc(hidden)]
    #[inline]
    fn __room_in_margin(&self, cell: Cell) -> u16 {
        0
    }

    /// [`Map::max_weight`], unless that is only the default's guess.
    #[doc(hidden)]
    #[inline]
    fn __known_max_weight(&self) -> Option<u16> {
        Some(self.max_weight()).filter(|&weight| weight != GUESSED_MAX_WEIGHT)
    }

    /// The weights around a cell whose neighbours are all on the map.
    #[doc(hidden)]
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        Block::of(
            cell,
            #[inline(always)]
            |cell| self.weight(cell),
        )
    }

    /// Whether [`Map::__strip`] is much quicker than asking for each cell.
    #[doc(hidden)]
    #[inline]
    fn __has_strips(&self) -> bool {
        false
    }

    /// The weights from a cell of the map eastwards. Those beyond the end of its row may be anything.
    #[doc(hidden)]
    #[inline]
    fn __strip(&self, first: Cell) -> Strip {
        strip_by_cells(self, first)
    }

    /// Whether [`Map::revision`] comes from data baked in format version 1.
    #[doc(hidden)]
    #[inline]
    fn __is_version_1(&self) -> bool {
        false
    }

    /// Whether this map has `revision` in the other format version. It reads the whole map.
    #[doc(hidden)]
    fn __is_other_revision(&self, revision: u32) -> bool {
        match self.as_grid().filter(|grid| grid.revision() == self.revision()) {
            Some(grid) => grid.__is_other_revision(revision),
            None => {
                let is_walled: version_1::Fences = &|cell, side| self.is_walled(cell, side);
                let fences = self.has_edge_walls().then_some(is_walled);
                let size = (self.width(), self.height());
                version_1::describes(revision, size, &|cell| weight_at(self, cell), fences)
            }
        }
    }
}

// The lint finds a method of `Map` that belongs to no part of the macro.
#[deny(clippy::missing_trait_methods)]
impl<M: Map + ?Sized> Map for &M {
    crate::__forward_map! {
        |map| &**map;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: kept, revision: kept,
    }
}

impl<M: Map + ?Sized> Map for &mut M {
    crate::__forward_map! {
        |map| &**map;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: kept, revision: kept,
    }
}

#[inline]
pub(crate) fn contains(map: &(impl Map + ?Sized), cell: Cell) -> bool {
    cell.x < map.width() && cell.y < map.height()
}

/// The weight of any cell: everything off the map is a wall.
#[inline]
pub(crate) fn weight_at(map: &(impl Map + ?Sized), cell: Cell) -> u16 {
    if contains(map, cell) { map.weight(cell) } else { 0 }
}

#[inline]
pub(crate) fn is_free(map: &(impl Map + ?Sized), cell: Cell) -> bool {
    weight_at(map, cell) != 0
}

/// An array's own `map` would not be inlined.
#[inline(always)]
pub(crate) fn widened<W: Copy + Into<u16>>(weights: &[W; STRIP]) -> Strip {
    let mut strip = [0; STRIP];
    strip.iter_mut().zip(weights).for_each(|(wide, &weight)| *wide = weight.into());
    strip
}

#[inline(never)]
pub(crate) fn strip_by_cells(map: &(impl Map + ?Sized), first: Cell) -> Strip {
    core::array::from_fn(|by| weight_at(map, first.moved(Direction::East, by as u16)))
}

/// Whether the bitmap of [`Map::as_grid`] says all that there is to say about `map`.
#[inline]
pub(crate) fn is_bitmap(map: &(impl Map + ?Sized)) -> bool {
    map.as_grid().is_some() && map.is_uniform() && !map.has_edge_walls()
}

/// Whether a wall really stands between some two cells. It may read the whole map.
pub(crate) fn has_fence(map: &(impl Map + ?Sized)) -> bool {
    let is_fenced = |cell: Cell| {
        let mut sides = [Direction::East, Direction::South].into_iter();
        sides.any(|side| contains(map, cell.moved(side, 1)) && map.is_walled(cell, side))
    };
    map.has_edge_walls()
        && (0..map.height()).any(|y| (0..map.width()).any(|x| is_fenced(Cell::new(x, y))))
}
