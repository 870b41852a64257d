//! Reading the planner's path.

use crate::any_map::MapIn;
use crate::memory::{In, Object, Out};
use crate::planner::Planner;
use crate::status::{Result, Status, status};
use crate::values::{Cell, DIAGONALS, Flag, constant};
use waypost::Direction;

#[repr(C)]
pub struct Path {
    pub cost: u64,
    pub start: Cell,
    pub end: Cell,
    pub steps: u32,
    pub is_partial: Flag,
}

#[repr(C)]
pub struct Leg {
    pub steps: u16,
    pub direction: u8,
}

impl From<(Direction, u16)> for Leg {
    fn from((direction, steps): (Direction, u16)) -> Self {
        Self { steps, direction: direction as u8 }
    }
}

#[inline(always)]
fn path_of(planner: &In<Object<Planner>>) -> Result<waypost::Path<'_>> {
    Ok(planner.open()?.core.path()?)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_path_info(planner: In<Object<Planner>>, info: Out<Path>) -> Status {
    status(|| {
        let path = path_of(&planner)?;
        info.set(Path {
            cost: path.cost().ticks(),
            start: path.start().into(),
            end: path.end().into(),
            steps: path.directions().len() as u32,
            is_partial: path.is_partial().into(),
        })
    })
}

macro_rules! lists {
    ($($name:ident: $method:ident -> $item:ty),+) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(
            planner: In<Object<Planner>>,
            items: Out<$item>,
            capacity: usize,
            count: Out<usize>,
        ) -> Status {
            status(|| items.fill(capacity, count, path_of(&planner)?.$method()))
        }
    )+};
}

lists! {
    waypost_path_cells: cells -> Cell,
    waypost_path_waypoints: waypoints -> Cell,
    waypost_path_legs: legs -> Leg
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_path_smoothed(
    planner: In<Object<Planner>>,
    map: MapIn,
    diagonal: u8,
    cells: Out<Cell>,
    capacity: usize,
    count: Out<usize>,
) -> Status {
    status(|| {
        let map = map.open()?;
        let diagonal = constant(&DIAGONALS, diagonal)?;
        cells.fill(capacity, count, path_of(&planner)?.smoothed(map, diagonal))
    })
}
