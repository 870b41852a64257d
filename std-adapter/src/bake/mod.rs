//! Maps as constants for flash.

mod c;
mod rust;

use crate::LoadedMap;
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::output::write_file;
use std::fmt::{self, Write};
use std::path::Path;
use waypost::plan::Hierarchy;
use waypost::{Diagonal, Map};

/// Writes a map as Rust source, or as a C header, whose data stays in flash. The text is the same on every host.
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
    /// come `MAP_HIERARCHY_WORDS` and `MAP_HIERARCHY_WORK`: the workspace that suffices for every
    /// query, and the budget for any between two free cells.
    pub fn hierarchy(self, table: &'a Hierarchy<impl AsRef<[u32]>>) -> Self {
        Self { hierarchy: Some(table.view()), ..self }
    }

    /// The Rust source.
    pub fn to_source(&self) -> Result<String> {
        self.check()?;
        let landmarks = self
            .landmarks
            .map(|(count, diagonal)| crate::planner::landmarks(self.map, diagonal, count))
            .transpose()?;
        let landmarks = landmarks.as_ref().map(|it| it.to_baked()).transpose();
        let mut source = String::new();
        self.write_rust(&mut source, landmarks.map_err(Error::invalid)?).map_err(Error::invalid)?;
        Ok(source)
    }

    /// The same constants as a header for `waypost.h`. C takes no landmarks.
    pub fn to_c_header(&self) -> Result<String> {
        self.check()?;
        if self.landmarks.is_some() {
            return Err(Error::invalid(
                "the C library takes no landmarks; bake a hierarchy instead",
            ));
        }
        let mut header = String::new();
        self.write_c(&mut header).map_err(Error::invalid)?;
        Ok(header)
    }

    /// Writes the Rust source to a file, whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        save(path.as_ref(), &self.to_source()?)
    }

    /// Writes the C header to a file, whole or not at all.
    pub fn write_c_header(&self, path: impl AsRef<Path>) -> Result<()> {
        save(path.as_ref(), &self.to_c_header()?)
    }

    fn check(&self) -> Result<()> {
        let is_allowed = |symbol: char| matches!(symbol, 'A'..='Z' | '0'..='9' | '_');
        if !self.name.starts_with(|c: char| c.is_ascii_uppercase())
            || !self.name.chars().all(is_allowed)
        {
            return Err(Error::invalid(format!(
                "{} cannot name a constant: use capitals, digits and _, as in FLOOR_2",
                quoted(&self.name)
            )));
        }
        // A table for another map would be refused only when the firmware runs.
        let size = u32::from(self.map.width()) | u32::from(self.map.height()) << 16;
        if self.hierarchy.is_some_and(|it| it.to_baked().0[1..3] != [size, self.map.revision()]) {
            return Err(Error::invalid("the hierarchy was built for another map"));
        }
        Ok(())
    }
}

fn save(path: &Path, text: &str) -> Result<()> {
    write_file(path, |file| Ok(file.write_all(text.as_bytes())?))
}

/// The elements of an array, in lines that are indented by `indent`.
fn write_elements<T: fmt::LowerHex>(out: &mut String, indent: &str, data: &[T]) -> fmt::Result {
    let digits = 2 + 2 * size_of::<T>();
    for line in data.chunks(if size_of::<T>() == 4 { 7 } else { 11 }) {
        let mut before = indent;
        for value in line {
            write!(out, "{}{value:#0digits$x},", std::mem::replace(&mut before, " "))?;
        }
        out.push('\n');
    }
    Ok(())
}
