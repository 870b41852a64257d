//! Writing a map as ROS's `map_saver` does.

use super::replay::Snapshot;
use crate::LoadedMap;
use crate::error::{Error, Result};
use crate::output::write_file;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use waypost::route::{Frame, Point};
use waypost::{Cell, Map};

const OBSTACLE: u8 = 0;
const FREE: u8 = 254;
const UNKNOWN: u8 = 205;

/// The image that goes with a YAML file.
pub(super) fn image_beside(yaml: &Path) -> PathBuf {
    yaml.with_extension("pgm")
}

/// The image's name, as a YAML value.
pub(super) fn image_name(yaml: &Path) -> Result<String> {
    let image = image_beside(yaml);
    let name = image.file_name().and_then(|name| name.to_str());
    // Readers take a backslash for the end of a folder's name.
    let name = name.filter(|name| !name.contains(|it: char| it.is_control() || it == '\\'));
    let name = name.ok_or_else(|| Error::invalid("YAML cannot hold this name").in_file(yaml))?;
    let is_plain = name.chars().all(|symbol| symbol.is_alphanumeric() || "._-".contains(symbol));
    Ok(if is_plain { name.into() } else { format!("'{}'", name.replace('\'', "''")) })
}

pub(super) fn write(yaml: &Path, built: &Snapshot) -> Result<()> {
    let name = image_name(yaml)?;
    // The image goes first, so that no YAML file names one that is missing.
    write_file(&image_beside(yaml), |out| Ok(write_image(out, &built.map)?))?;
    write_file(yaml, |out| Ok(write_keys(out, &name, built.frame)?))
}

fn write_image(out: &mut dyn Write, map: &LoadedMap) -> io::Result<()> {
    let grey = |cell: Cell| match map.weight(cell) {
        _ if map.is_unknown(cell) => UNKNOWN,
        0 => OBSTACLE,
        _ => FREE,
    };
    writeln!(out, "P5\n{} {}\n255", map.width(), map.height())?;
    let pixels: Vec<_> = crate::all_cells(map).map(grey).collect();
    out.write_all(&pixels)
}

fn write_keys(out: &mut dyn Write, image: &str, frame: Frame) -> io::Result<()> {
    let Point { x, y } = frame.origin();
    writeln!(out, "image: {image}")?;
    writeln!(out, "mode: trinary")?;
    writeln!(out, "resolution: {:?}", frame.resolution())?;
    writeln!(out, "origin: [{x:?}, {y:?}, 0.0]")?;
    writeln!(out, "negate: 0")?;
    writeln!(out, "occupied_thresh: 0.65")?;
    // Nav2's usual 0.25 would make the unknown grey free.
    writeln!(out, "free_thresh: 0.196")
}
