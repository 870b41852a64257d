//! Maps as Rust constants.

use crate::error::{Error, Result};
use crate::input::quoted;
use crate::output::write_file;
use crate::{LoadedMap, MapData};
use std::fmt::{self, Write};
use std::path::Path;
use waypost::grid::{BAKED_VERSION, BakedHeader};
use waypost::plan::Hierarchy;
use waypost::{Cell, Diagonal, Map};

/// Writes a map as Rust source whose data stays in flash. The text is the same on every host.
///
/// With the default name, the source has `MAP` and, where the map has them, `MAP_STARTS`,
/// `MAP_GOALS`, `MAP_FRAME` and `MAP_WEIGHT_SCALE`. In a build script:
///
/// ```no_run
/// let map = waypost_std::load("floor.map")?;
/// for file in map.files() {
///     println!("cargo::rerun-if-changed={}", file.display());
/// }
/// let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
/// waypost_std::Bake::new(&map).name("FLOOR").write(folder.join("floor.rs"))?;
/// // In the firmware: include!(concat!(env!("OUT_DIR"), "/floor.rs"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Bake<'a> {
    map: &'a LoadedMap,
    name: String,
    landmarks: Option<(u8, Diagonal)>,
    hierarchy: Option<Hierarchy<&'a [u32]>>,
}

impl<'a> Bake<'a> {
    /// Bakes `map` under the name `MAP`.
    pub fn new(map: &'a LoadedMap) -> Self {
        Self { map, name: "MAP".into(), landmarks: None, hierarchy: None }
    }

    /// Names the constant, in capitals, digits and underscores.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Adds `MAP_LANDMARKS`, a [`Landmarks`](waypost::plan::Landmarks) table for searches under
    /// `diagonal`. It takes 4 bytes of flash a cell for each landmark, or 8 on a weighted map.
    pub fn landmarks(self, count: u8, diagonal: Diagonal) -> Self {
        Self { landmarks: Some((count, diagonal)), ..self }
    }

    /// Adds `MAP_HIERARCHY`, which [`build_hierarchy`](crate::build_hierarchy) made for this map. With it
    /// come `MAP_HIERARCHY_WORDS` and `MAP_HIERARCHY_WORK`: the workspace and the budget that suffice
    /// for every query.
    pub fn hierarchy(self, table: &'a Hierarchy<impl AsRef<[u32]>>) -> Self {
        Self { hierarchy: Some(table.view()), ..self }
    }

    /// The source text.
    pub fn to_source(&self) -> Result<String> {
        let is_allowed = |symbol: char| matches!(symbol, 'A'..='Z' | '0'..='9' | '_');
        if !self.name.starts_with(|c: char| c.is_ascii_uppercase())
            || !self.name.chars().all(is_allowed)
        {
            return Err(Error::invalid(format!(
                "{} cannot name a constant: use capitals, digits and _, as in FLOOR_2",
                quoted(&self.name)
            )));
        }
        let mut source = String::new();
        self.write_map(&mut source)
            .and_then(|()| self.write_marks(&mut source))
            .map_err(Error::invalid)?;
        if let Some((count, diagonal)) = self.landmarks {
            let table = crate::planner::landmarks(self.map, diagonal, count)?;
            let (name, baked) = (format!("{}_LANDMARKS", self.name), table.to_baked());
            source += &format!("\n/// {count} landmarks for the diagonal rule `{diagonal}`.\n");
            write_baked(&mut source, &name, "plan::Landmarks", "", baked.map_err(Error::invalid)?)
                .map_err(Error::invalid)?;
        }
        if let Some(table) = self.hierarchy {
            // A table for another map would be refused only when the firmware runs.
            let (header, _) = table.to_baked();
            let size = u32::from(self.map.width()) | u32::from(self.map.height()) << 16;
            if header[1..3] != [size, self.map.revision()] {
                return Err(Error::invalid("the hierarchy was built for another map"));
            }
            write_hierarchy(&mut source, &format!("{}_HIERARCHY", self.name), table)
                .map_err(Error::invalid)?;
        }
        Ok(source)
    }

    /// Writes the source to a file, whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let source = self.to_source()?;
        write_file(path.as_ref(), |file| Ok(file.write_all(source.as_bytes())?))
    }

    fn write_map(&self, out: &mut String) -> fmt::Result {
        let (name, width, height) = (&self.name, self.map.width(), self.map.height());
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
            let (width, height, resolution) = (frame.width(), frame.height(), frame.resolution());
            let (x, y, yaw) = (frame.origin().x, frame.origin().y, frame.yaw());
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
            format!("A `Planner` of these {} words", table.workspace_words()),
        ),
        ("WORK", "u32", "most_work", format!("A `Budget` of these {} units", table.most_work())),
    ];
    // The compiler works them out, so they stay right if a later search needs more or less.
    bounds.iter().try_for_each(|(suffix, kind, method, what)| {
        writeln!(
            out,
            "\n/// {what} suffices for every query.\n#[allow(dead_code)]\n#[rustfmt::skip]"
        )?;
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
    let (bits, length) = (size_of::<T>() * 8, data.len());
    writeln!(out, "#[rustfmt::skip]\npub const {name}: ::waypost::{kind}{parameters} = {{")?;
    writeln!(out, "    static DATA: [u{bits}; {length}] = [")?;
    for line in data.chunks(if bits == 32 { 7 } else { 11 }) {
        out.push_str("       ");
        line.iter()
            .try_for_each(|value| write!(out, " {value:#0digits$x},", digits = 2 + bits / 4))?;
        out.push('\n');
    }
    writeln!(out, "    ];\n    ::waypost::built!(::waypost::{kind}::from_baked(")?;
    writeln!(out, "        [{format:#010x}, {size:#010x}, {revision:#010x}, {extra:#010x}],")?;
    writeln!(out, "        &DATA,\n    ))\n}};")?;
    Ok(format!("::waypost::{kind}{parameters}"))
}
