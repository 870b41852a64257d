//! Baked maps as Rust source.

use super::{Bake, write_elements};
use crate::MapData;
use std::fmt::{self, Write};
use waypost::grid::{BAKED_VERSION, BakedHeader};
use waypost::plan::Hierarchy;
use waypost::{Cell, Map};

impl Bake<'_> {
    pub(super) fn write_rust(
        &self,
        out: &mut String,
        landmarks: Option<(BakedHeader, &[u32])>,
    ) -> fmt::Result {
        self.write_map(out)?;
        self.write_marks(out)?;
        if let Some(((count, diagonal), table)) = self.landmarks.zip(landmarks) {
            writeln!(out, "\n/// {count} landmarks for the diagonal rule `{diagonal}`.")?;
            write_baked(out, &format!("{}_LANDMARKS", self.name), "plan::Landmarks", "", table)?;
        }
        let name = format!("{}_HIERARCHY", self.name);
        self.hierarchy.map_or(Ok(()), |table| write_hierarchy(out, &name, table))
    }

    fn write_map(&self, out: &mut String) -> fmt::Result {
        let name = &self.name;
        let width = self.map.width();
        let height = self.map.height();
        writeln!(
            out,
            "// Written by `waypost bake` in format version {BAKED_VERSION}. Do not edit."
        )?;
        writeln!(out, "\n/// A map of {width} x {height} cells. (0, 0) is the top left.")?;
        write_data(out, name, self.map.data()).map(drop)
    }

    fn write_marks(&self, out: &mut String) -> fmt::Result {
        let mut constant = |about: &str, suffix: &str, kind: &str, value: String| {
            writeln!(
                out,
                "\n/// {about}\n#[allow(dead_code, clippy::approx_constant)]\n#[rustfmt::skip]"
            )?;
            writeln!(out, "pub const {}_{suffix}: {kind} = {value};", self.name)
        };
        let list = |cells: &[Cell]| {
            let cells: String =
                cells.iter().map(|it| format!("    ::waypost::Cell::new{it},\n")).collect();
            format!("&[\n{cells}]")
        };
        if !self.map.starts().is_empty() {
            constant("The start cells.", "STARTS", "&[::waypost::Cell]", list(self.map.starts()))?;
        }
        if !self.map.goals().is_empty() {
            constant("The goal cells.", "GOALS", "&[::waypost::Cell]", list(self.map.goals()))?;
        }
        if self.map.weight_scale() != 1.0 {
            let about = "Divide a cost by this to get the units of the map's file.";
            constant(about, "WEIGHT_SCALE", "f64", format!("{:?}", self.map.weight_scale()))?;
        }
        if let Some(frame) = self.map.frame() {
            let width = frame.width();
            let height = frame.height();
            let resolution = frame.resolution();
            let x = frame.origin().x;
            let y = frame.origin().y;
            let yaw = frame.yaw();
            let value = format!(
                "match ::waypost::route::Frame::new(\n    \
                 {width}, {height}, {resolution:?}, ::waypost::route::Point::new({x:?}, {y:?}), {yaw:?},\n\
                 ) {{\n    Ok(frame) => frame,\n    Err(_) => panic!(\"the frame was edited\"),\n}}"
            );
            constant("Where the map lies, in metres.", "FRAME", "::waypost::route::Frame", value)?;
        }
        #[cfg(feature = "geo")]
        if let Some((kind, value)) = self.map.local_frame.map(crate::geo::baked) {
            constant("Where those metres lie on the Earth.", "LOCAL_FRAME", kind, value)?;
        }
        Ok(())
    }
}

/// Writes a map's constant, and gives its type.
fn write_data(out: &mut String, name: &str, data: &MapData) -> Result<String, fmt::Error> {
    match data {
        MapData::Grid(map) => write_baked(out, name, "Grid", "", map.to_baked()),
        MapData::Weights8(map) => write_baked(out, name, "Weights", "<u8>", map.to_baked()),
        MapData::Weights16(map) => write_baked(out, name, "Weights", "<u16>", map.to_baked()),
        MapData::Maze(map) => write_baked(out, name, "Maze", "", map.to_baked()),
        MapData::Fenced(map) => {
            let mut parts = String::from("\n/// Its cells alone.\n");
            let kind = format!(
                "::waypost::grid::Fenced<{}>",
                write_data(&mut parts, &format!("{name}_CELLS"), &map.cells)?
            );
            parts.push_str("\n/// Its walls between cells.\n");
            write_baked(&mut parts, &format!("{name}_FENCES"), "Maze", "", map.fences.to_baked())?;
            writeln!(out, "#[rustfmt::skip]\npub const {name}: {kind} =")?;
            write!(out, "    ::waypost::grid::Fenced::new({name}_CELLS, {name}_FENCES);\n{parts}")?;
            Ok(kind)
        }
    }
}

fn write_hierarchy(out: &mut String, name: &str, table: Hierarchy<&[u32]>) -> fmt::Result {
    writeln!(
        out,
        "\n/// The algorithm for this map with strict diagonals. The compiler checks its words."
    )?;
    writeln!(out, "#[allow(long_running_const_eval)]")?;
    write_baked(out, name, "plan::Hierarchy", "", table.to_baked())?;
    let bounds = [
        (
            "WORDS",
            "usize",
            "workspace_words",
            format!(
                "A `Planner` of these {} words suffices for every query",
                table.workspace_words()
            ),
        ),
        (
            "WORK",
            "u32",
            "most_work",
            format!("A `Budget` of these {} units joins any two free cells", table.most_work()),
        ),
    ];
    // The compiler works them out, so they stay right if a later search needs more or less.
    bounds.iter().try_for_each(|(suffix, kind, method, what)| {
        writeln!(out, "\n/// {what}.\n#[allow(dead_code)]\n#[rustfmt::skip]")?;
        writeln!(out, "pub const {name}_{suffix}: {kind} = {name}.{method}();")
    })
}

/// Writes a constant, and gives its type. The data is a `static`, so flash holds it once however often the constant is used.
fn write_baked<T: fmt::LowerHex>(
    out: &mut String,
    name: &str,
    kind: &str,
    parameters: &str,
    (header, data): (BakedHeader, &[T]),
) -> Result<String, fmt::Error> {
    let [format, size, revision, extra] = header;
    let bits = size_of::<T>() * 8;
    let length = data.len();
    writeln!(out, "#[rustfmt::skip]\npub const {name}: ::waypost::{kind}{parameters} = {{")?;
    writeln!(out, "    static DATA: [u{bits}; {length}] = [")?;
    write_elements(out, "        ", data)?;
    writeln!(out, "    ];\n    ::waypost::built!(::waypost::{kind}::from_baked(")?;
    writeln!(out, "        [{format:#010x}, {size:#010x}, {revision:#010x}, {extra:#010x}],")?;
    writeln!(out, "        &DATA,\n    ))\n}};")?;
    Ok(format!("::waypost::{kind}{parameters}"))
}
