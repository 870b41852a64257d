use super::{Edge, EdgeId, Graph};
use crate::grid::{self, Cell, Cost, Diagonal, Map};

/// Any [`Map`] as a [`Graph`] of cells, for walks, goal predicates and the like.
///
/// For plain shortest paths the grid planner is much faster and smaller.
///
/// ```
/// use waypost::graph::{GridGraph, Walker};
/// use waypost::{Cell, Diagonal, grid};
///
/// let map = grid!("..#.\n.#..");
/// let cells = GridGraph::new(&map, Diagonal::Strict);
/// let mut walker = Walker::<_, _, 8>::new();
/// assert_eq!(walker.breadth_first(&cells, Cell::new(0, 0)).count(), 3);
/// ```
pub struct GridGraph<'a, M: ?Sized> {
    map: &'a M,
    diagonal: Diagonal,
}

format_as_name!(GridGraph [M: ?Sized] ['_, M]);

impl<M: ?Sized> Clone for GridGraph<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for GridGraph<'_, M> {}

impl<'a, M: Map + ?Sized> GridGraph<'a, M> {
    /// The graph whose edges are the steps that `diagonal` allows on `map`.
    pub const fn new(map: &'a M, diagonal: Diagonal) -> Self {
        Self { map, diagonal }
    }
}

impl<M: Map + ?Sized> Graph<Cell> for GridGraph<'_, M> {
    type Cost = Cost;

    #[inline]
    fn edges(&self, cell: Cell) -> impl Iterator<Item = Edge<Cell, Cost>> {
        let mut steps = grid::moves(self.map, cell, self.diagonal);
        if !grid::is_free(self.map, cell) {
            steps = grid::Moves::default();
        }
        steps.filter_map(move |step| {
            let cost = grid::step_cost(self.map, cell, step, self.diagonal)?;
            Some(Edge::new(EdgeId::nth(step as u32), cell, cell.neighbor(step)?, cost))
        })
    }
    #[inline]
    fn dense_index(&self, cell: Cell) -> Option<u32> {
        Some(cell.index(self.map.width()) as u32)
    }
    fn contains(&self, cell: Cell) -> bool {
        grid::contains(self.map, cell)
    }
    fn is_blocked(&self, cell: Cell) -> bool {
        !grid::is_free(self.map, cell)
    }
    fn revision(&self) -> u32 {
        self.map.revision()
    }
}
