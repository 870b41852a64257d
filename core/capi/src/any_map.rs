//! Every kind of map as one type, so that a search is compiled once for all of them.

use crate::callback::Callback;
use crate::memory::{Buffer, Content, In, Object, Out, stored_view};
use crate::status::{Failure, Result};
use waypost::grid::{__Block as Block, Costmap};
use waypost::{Cell, Direction, Grid, Map, Maze, Weights};

pub type MapIn = In<Object<AnyMap>>;
pub type MapOut = Out<Object<AnyMap>>;

#[repr(C)]
pub struct AnyMap {
    /// The map as a grid, if that says all about it. The smallest searches link no code for `cells`.
    packed: Option<Grid>,
    is_editable: bool,
    /// Only baked maps have them, so they never change. They stand beside `cells`, because variants
    /// that hold a `Fenced` would link the code of each kind of cells twice.
    fences: Option<Maze>,
    cells: Cells,
}

// A plain tag is the quickest to match.
#[repr(u8)]
pub enum Cells {
    BakedGrid(Grid),
    Grid(Grid<Buffer>),
    Costmap(Costmap<Buffer>),
    Weights8(Weights<u8, Buffer<u8>>),
    Weights16(Weights<u16, Buffer<u16>>),
    Callback(Callback),
}

impl Content for AnyMap {
    const SEAL: u32 = 0x5770_4D61;
    const ROOM: [usize; 2] = [128, 176];
}

macro_rules! on_cells {
    ($map:expr, $cells:ident => $body:expr) => {
        match $map {
            Cells::BakedGrid($cells) => $body,
            Cells::Grid($cells) => $body,
            Cells::Costmap($cells) => $body,
            Cells::Weights8($cells) => $body,
            Cells::Weights16($cells) => $body,
            Cells::Callback($cells) => $body,
        }
    };
}

impl AnyMap {
    #[inline(always)]
    pub fn editable(cells: Cells) -> Self {
        Self { is_editable: true, ..Self::constant(cells) }
    }

    #[inline(always)]
    pub fn constant(cells: Cells) -> Self {
        Self { packed: cells.packed(), is_editable: false, fences: None, cells }
    }

    pub fn fenced(self, fences: Maze) -> Self {
        Self { packed: None, fences: Some(fences), ..self }
    }

    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    /// `change` gives `None` for a kind of map that it does not suit.
    #[inline(always)]
    pub fn edit(&mut self, change: impl FnOnce(&mut Cells) -> Option<Result>) -> Result {
        if !self.is_editable {
            return Err(Failure::WRONG_MAP);
        }
        change(&mut self.cells).ok_or(Failure::WRONG_MAP)??;
        self.packed = self.cells.packed();
        Ok(())
    }

    #[inline(always)]
    pub fn packed(&self) -> Option<&Grid> {
        self.packed.as_ref()
    }
}

impl Cells {
    #[inline(always)]
    fn packed(&self) -> Option<Grid> {
        on_cells!(self, cells => cells.as_grid()).map(stored_view)
    }
}

impl Map for Cells {
    waypost::__forward_map! {
        |cells| cells, through on_cells;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: kept, revision: kept,
    }
}

// A default would forget what the cells say, so a new method of `Map` has to be added here.
#[deny(clippy::missing_trait_methods)]
impl Map for AnyMap {
    waypost::__forward_map! {
        |map| &map.cells;
        weights: own, bitmap: own, fences: own, body: kept, frontier: kept, revision: own,
    }

    // These stay out of line, or each search would have many copies of the match.
    #[inline(never)]
    fn weight(&self, cell: Cell) -> u16 {
        self.cells.weight(cell)
    }
    #[inline(never)]
    fn __block(&self, cell: Cell) -> Block {
        self.cells.__block(cell)
    }
    fn __has_strips(&self) -> bool {
        self.cells.__has_strips()
    }
    #[inline(never)]
    fn __strip(&self, first: Cell) -> [u16; 16] {
        self.cells.__strip(first)
    }
    fn is_uniform(&self) -> bool {
        self.cells.is_uniform()
    }
    fn min_weight(&self) -> u16 {
        self.cells.min_weight()
    }
    fn max_weight(&self) -> u16 {
        self.cells.max_weight()
    }
    fn __known_max_weight(&self) -> Option<u16> {
        self.cells.__known_max_weight()
    }
    fn revision(&self) -> u32 {
        self.cells.revision() ^ self.fences.map_or(0, |it| it.revision())
    }
    fn has_edge_walls(&self) -> bool {
        self.fences.is_some()
    }
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        self.fences.is_some_and(|fences| fences.is_walled(cell, side))
    }
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        self.packed
    }
    fn __is_version_1(&self) -> bool {
        self.cells.__is_version_1()
    }
    /// C is given no stored table but a hierarchy, which asks the packed grid.
    fn __is_other_revision(&self, revision: u32) -> bool {
        self.packed.is_some_and(|grid| grid.__is_other_revision(revision))
    }
}
