//! The map that sensors edit.

use crate::any_map::{AnyMap, Cells, MapIn, MapOut};
use crate::maps::on_map;
use crate::memory::{Buffer, In, Out};
use crate::status::{Failure, Result, Status, status};
use crate::values::{Cell, Flag, Length, constant};
use waypost::Map;
use waypost::grid::{Beam, Costmap, Layout, MapError, Occupancy};

/// In the order of the header's constants.
pub const OCCUPANCIES: [Occupancy; 3] = [Occupancy::Unknown, Occupancy::Free, Occupancy::Obstacle];

#[repr(C)]
pub struct CostmapConfig {
    pub width: u16,
    pub height: u16,
    pub radius: Length,
    pub reach: Length,
    pub extra: u8,
    pub unknown_is_blocked: Flag,
}

fn read(map: &MapIn) -> Result<&Costmap<Buffer>> {
    if let Cells::Costmap(map) = map.open()?.cells() { Ok(map) } else { Err(Failure::WRONG_MAP) }
}

fn edit(mut map: MapOut, change: impl FnOnce(&mut Costmap<Buffer>) -> Result) -> Status {
    let change =
        |cells: &mut Cells| if let Cells::Costmap(map) = cells { Some(change(map)) } else { None };
    status(|| map.open()?.edit(change))
}

fn copy_of(plan: &AnyMap, layout: Layout, words: Buffer) -> Result<Costmap<Buffer>> {
    // A costmap has nowhere to keep fences, and a path would cross them.
    if plan.has_edge_walls() {
        return Err(Failure::WRONG_MAP);
    }
    // With no words, core checks the layout and can write nothing.
    match Costmap::new(layout, words.first(0)) {
        Err(MapError::StorageTooSmall { needed }) if needed <= words.len() => {}
        checked => _ = checked?,
    }
    // A map of no cells has nothing to fill, so the words are filled only once.
    let mut costmap = Costmap::new(Layout::new(0, 0), words)?;
    costmap.reset_from(layout, plan)?;
    Ok(costmap)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_init(
    map: MapOut,
    config: In<CostmapConfig>,
    plan: MapIn,
    words: Out<u32>,
    count: usize,
) -> Status {
    let make = || {
        let config = config.get()?;
        let layout = Layout::new(config.width, config.height)
            .radius(config.radius.radius()?)
            .graded(config.reach.radius()?, config.extra)
            .unknown_is_blocked(config.unknown_is_blocked.is_set());
        let plan = (!plan.is_null()).then(|| plan.open()).transpose()?;
        let words = words.buffer(count)?;
        let editable = |costmap| AnyMap::editable(Cells::Costmap(costmap));
        Ok(match plan {
            Some(plan) => editable(copy_of(plan, layout, words)?),
            None => editable(Costmap::new(layout, words)?),
        })
    };
    status(|| map.init(make))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_set(map: MapOut, cell: Cell, occupancy: u8) -> Status {
    edit(map, |map| Ok(map.set(cell, constant(&OCCUPANCIES, occupancy)?)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_get(map: MapIn, cell: Cell, occupancy: Out<u8>) -> Status {
    status(|| {
        let map = read(&map)?;
        occupancy.set(map.occupancy(on_map(map, cell)?) as u8)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_add_reading(
    map: MapOut,
    sensor: Cell,
    end_x: i32,
    end_y: i32,
    is_hit: Flag,
) -> Status {
    let beam = if is_hit.is_set() { Beam::Hit } else { Beam::Miss };
    edit(map, |map| Ok(map.add_reading(sensor, (end_x, end_y), beam)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_scroll(map: MapOut, columns: i16, rows: i16) -> Status {
    edit(map, |map| {
        map.scroll((columns, rows));
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_changes(
    map: MapIn,
    cells: Out<Cell>,
    capacity: usize,
    count: Out<usize>,
) -> Status {
    status(|| cells.fill(capacity, count, read(&map)?.changes()))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_costmap_forget_changes(map: MapOut) -> Status {
    edit(map, |map| {
        map.forget_changes();
        Ok(())
    })
}
