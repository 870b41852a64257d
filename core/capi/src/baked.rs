//! Maps in flash.

use crate::any_map::{AnyMap, Cells, MapOut};
use crate::callback::Callback;
use crate::memory::{Buffer, In};
use crate::status::{Failure, Result, Status, status};
use crate::values::Cell;
use core::ffi::c_void;
use waypost::grid::{BakedHeader, MapError, Weight};
use waypost::{Grid, Map, Maze, Weights};

#[repr(C)]
pub struct Baked {
    pub header: BakedHeader,
    pub data: In<c_void>,
    pub count: usize,
    pub element_size: usize,
    pub fences: In<Baked>,
}

/// One of core's `from_baked`.
type Opener<E, T> = fn(BakedHeader, &'static [E]) -> core::result::Result<T, MapError>;

impl Baked {
    /// Only the command fills the struct in, so one error serves for whatever is wrong with its header.
    #[inline(always)]
    pub fn open<E, T>(&self, from_baked: Opener<E, T>) -> Result<T> {
        if self.element_size != size_of::<E>() {
            return Err(Failure::BAKED_FORMAT);
        }
        let data = self.data.cast().kept(self.count)?;
        from_baked(self.header, data).map_err(|error| match error {
            MapError::Damaged => Failure::DAMAGED,
            _ => Failure::BAKED_FORMAT,
        })
    }

    /// They are read once, since a variant of their own would slow every search down.
    fn weights<W: Weight>(&self, kind: fn(Weights<W, Buffer<W>>) -> Cells) -> Result<AnyMap> {
        let map = self.open(Weights::<W>::from_baked)?;
        let cells = self.data.cast().buffer(self.count)?;
        let copy = Weights::new(map.width(), map.height(), cells)?.with_body(map.has_body());
        Ok(AnyMap::constant(kind(copy)))
    }

    fn map(&self) -> Result<AnyMap> {
        let map = match (self.element_size, self.open(Maze::from_baked)) {
            (1, _) => self.weights(Cells::Weights8)?,
            (2, _) => self.weights(Cells::Weights16)?,
            (_, Ok(maze)) => floor_of(maze),
            (_, Err(Failure::BAKED_FORMAT)) => {
                AnyMap::constant(Cells::BakedGrid(self.open(Grid::from_baked)?))
            }
            (_, Err(error)) => return Err(error),
        };
        match self.fences.is_null() {
            true => Ok(map),
            // A second set would take the place of a maze's own.
            false if map.has_edge_walls() => Err(Failure::BAKED_FORMAT),
            false => Ok(map.fenced(self.fences.get()?.open(Maze::from_baked)?)),
        }
    }
}

/// A maze is fences on a floor that is free everywhere.
fn floor_of(maze: Maze) -> AnyMap {
    extern "C" fn free(_: *mut c_void, _: Cell) -> u16 {
        1
    }
    let floor = Callback {
        weight: free,
        context: core::ptr::null_mut(),
        width: maze.width(),
        height: maze.height(),
        min_weight: 1,
        is_uniform: true,
        revision: 0,
    };
    AnyMap::constant(Cells::Callback(floor)).fenced(maze)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_baked_init(map: MapOut, baked: In<Baked>) -> Status {
    status(|| map.init(|| baked.get()?.map()))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_grid_init_baked(map: MapOut, baked: In<Baked>) -> Status {
    let grid = || match baked.get()? {
        baked if baked.fences.is_null() => baked.open(Grid::from_baked),
        _ => Err(Failure::BAKED_FORMAT),
    };
    status(|| map.init(|| Ok(AnyMap::constant(Cells::BakedGrid(grid()?)))))
}
