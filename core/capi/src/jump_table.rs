//! Jump tables, and the algorithm that reads one.

use crate::algorithm::{Algorithm, Paused, Settings};
use crate::any_map::{AnyMap, MapIn};
use crate::memory::{Buffer, Content, In, Object, Out};
use crate::planner::Planner;
use crate::query::Query;
use crate::status::{Failure, Result, Status, status};
use crate::values::Cell;
use waypost::{Budget, Grid, Map, plan};

pub type JumpTable = plan::JumpTable<Buffer>;

impl Content for JumpTable {
    const SEAL: u32 = 0x5770_4A74;
    const ROOM: [usize; 2] = [160, 176];
}

fn packed(map: &AnyMap) -> Result<&Grid> {
    map.packed().ok_or(Failure::UNSUPPORTED)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_jump_table_init(
    table: Out<Object<JumpTable>>,
    map: MapIn,
    words: Out<u32>,
    count: usize,
) -> Status {
    status(|| table.init(|| Ok(JumpTable::begin(packed(map.open()?)?, words.buffer(count)?)?)))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_jump_table_step(
    mut table: Out<Object<JumpTable>>,
    map: MapIn,
    budget: u32,
) -> Status {
    status(|| Ok(table.open()?.step(packed(map.open()?)?, Budget(budget))?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_jump_table_cells_changed(
    mut table: Out<Object<JumpTable>>,
    map: MapIn,
    cells: In<Cell>,
    count: usize,
) -> Status {
    status(|| {
        let (table, map, cells) = (table.open()?, packed(map.open()?)?, cells.list(count)?);
        if cells.iter().any(|cell| cell.x >= map.width() || cell.y >= map.height()) {
            return Err(waypost::Error::CellOffMap.into());
        }
        Ok(table.cells_changed(map, cells.iter().copied())?)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_jump_table_algorithm(
    algorithm: Out<Object<Algorithm>>,
    table: In<Object<JumpTable>>,
) -> Status {
    status(|| {
        table.open()?;
        algorithm.init(|| Ok(Algorithm { begin, settings: Settings::JumpTable(table.keep()) }))
    })
}

fn begin(planner: &mut Planner, map: &AnyMap, settings: &Settings, query: &Query) -> Result {
    let Settings::JumpTable(table) = settings else { return Err(Failure::NOT_SET_UP) };
    let query = query.plain()?;
    planner.core.__begin(packed(map)?, &table.pointer().open()?, &query)?;
    planner.paused = Paused::JumpTable(query, table.clone());
    planner.step = Some(|Planner { core, paused, .. }, map, budget| {
        status(|| {
            let (Paused::JumpTable(query, table), Some(map)) = (paused, map.packed()) else {
                return Err(Failure::MAP_CHANGED);
            };
            Ok(core.__step(map, &table.pointer().open()?, query, budget, &mut ())?)
        })
    });
    Ok(())
}
