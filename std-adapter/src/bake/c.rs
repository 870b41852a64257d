//! Baked maps as C headers.

use super::{Bake, write_elements};
use crate::MapData;
use std::fmt::{self, Write};
use waypost::Map;
use waypost::grid::{BAKED_VERSION, BakedHeader};

impl Bake<'_> {
    pub(super) fn write_c(&self, out: &mut String) -> fmt::Result {
        let name = &self.name;
        let map = self.map;
        writeln!(
            out,
            "/* Written by `waypost bake` in format version {BAKED_VERSION}. Do not edit."
        )?;
        writeln!(out, " * Include it in one source file, since each gets a copy of the data. */")?;
        writeln!(out, "#ifndef WAYPOST_BAKED_{name}_H\n#define WAYPOST_BAKED_{name}_H")?;
        writeln!(out, "\n#include \"waypost.h\"")?;
        writeln!(
            out,
            "\n#define {name}_WIDTH {}\n#define {name}_HEIGHT {}",
            map.width(),
            map.height()
        )?;
        writeln!(out, "\n/* Open {name} with waypost_baked_init. (0, 0) is the top left. */")?;
        write_data(out, name, map.data(), "NULL")?;
        for (suffix, cells) in [("STARTS", map.starts()), ("GOALS", map.goals())] {
            if !cells.is_empty() {
                writeln!(out, "\nstatic const waypost_cell {name}_{suffix}[{}] = {{", cells.len())?;
                cells.iter().try_for_each(|it| writeln!(out, "    {{{}, {}}},", it.x, it.y))?;
                writeln!(out, "}};")?;
            }
        }
        if map.weight_scale() != 1.0 {
            writeln!(out, "\n/* Divide a cost by this to get the units of the map's file. */")?;
            writeln!(out, "#define {name}_WEIGHT_SCALE {:?}", map.weight_scale())?;
        }
        if let Some(frame) = map.frame() {
            writeln!(
                out,
                "\n/* A cell's side, and the bottom left corner, in metres and radians. */"
            )?;
            let origin = frame.origin();
            let names = ["RESOLUTION", "ORIGIN_X", "ORIGIN_Y", "YAW"];
            for (suffix, value) in
                names.iter().zip([frame.resolution(), origin.x, origin.y, frame.yaw()])
            {
                writeln!(out, "#define {name}_{suffix} ({value:?}f)")?;
            }
        }
        #[cfg(feature = "geo")]
        if let Some((latitude, longitude)) = map.local_frame.map(|it| it.origin().to_e7()) {
            writeln!(
                out,
                "\n/* Where 0, 0 of those metres lies on the Earth, in 10^-7 degrees. */"
            )?;
            writeln!(out, "#define {name}_LATITUDE_E7 ({latitude})")?;
            writeln!(out, "#define {name}_LONGITUDE_E7 ({longitude})")?;
        }
        if let Some(table) = self.hierarchy {
            let name = format!("{name}_HIERARCHY");
            writeln!(out, "\n/* Open {name} with waypost_hierarchy_init. */")?;
            write_baked(out, &name, table.to_baked(), "NULL")?;
            writeln!(
                out,
                "\n/* The workspace for every query, and the budget for any between two free cells. */"
            )?;
            writeln!(out, "#define {name}_WORDS {}", table.workspace_words())?;
            writeln!(out, "#define {name}_WORK {}u", table.most_work())?;
        }
        writeln!(out, "\n#endif")
    }
}

fn write_data(out: &mut String, name: &str, data: &MapData, fences: &str) -> fmt::Result {
    match data {
        MapData::Grid(map) => write_baked(out, name, map.to_baked(), fences),
        MapData::Weights8(map) => write_baked(out, name, map.to_baked(), fences),
        MapData::Weights16(map) => write_baked(out, name, map.to_baked(), fences),
        MapData::Maze(map) => write_baked(out, name, map.to_baked(), fences),
        MapData::Fenced(map) => {
            write_baked(out, &format!("{name}_FENCES"), map.fences.to_baked(), "NULL")?;
            write_data(out, name, &map.cells, &format!("&{name}_FENCES"))
        }
    }
}

/// The members have no names, since C++17 cannot take them.
fn write_baked<T: fmt::LowerHex>(
    out: &mut String,
    name: &str,
    (header, data): (BakedHeader, &[T]),
    fences: &str,
) -> fmt::Result {
    let size = size_of::<T>();
    let count = data.len();
    writeln!(out, "static const uint{}_t {name}_DATA[{count}] = {{", 8 * size)?;
    write_elements(out, "    ", data)?;
    let header = header.map(|word| format!("{word:#010x}")).join(", ");
    writeln!(out, "}};\nstatic const waypost_baked {name} = {{")?;
    writeln!(out, "    {{{header}}}, {name}_DATA, {count}, {size}, {fences},\n}};")
}
