//! Telling formats apart.

use super::{Loader, Source, array, art, esri, maze, movingai};
use crate::error::{Error, Result};
use std::fmt;

/// A kind of map file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A Moving AI benchmark `.map`.
    MovingAi,
    /// ASCII art.
    Ascii,
    /// Rows of numbers.
    Matrix,
    /// A micromouse maze drawn with posts and walls.
    MazeText,
    /// A micromouse maze as lines of `x y N E S W`.
    MazeNum,
    /// A micromouse maze as one byte a cell.
    MazeBinary,
    /// ROS `map_server` YAML and its image. Needs the `images` feature.
    Ros,
    /// An image in which dark is a wall. Needs the `images` feature.
    Image,
    /// A Tiled map in XML. Needs the `tiled` feature.
    Tmx,
    /// A Tiled map in JSON. Needs the `tiled` feature.
    Tmj,
    /// The polygons of a shapefile. Needs the `geo` feature.
    Shapefile,
    /// Polygons in well-known text. Needs the `geo` feature.
    Wkt,
    /// The polygons of GeoJSON. Needs the `geo` feature.
    GeoJson,
    /// An array in C, Rust, Python or JavaScript.
    Array,
    /// An Esri ASCII raster.
    EsriAscii,
    /// An LDtk project or level. Needs the `tiled` feature.
    Ldtk,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::MovingAi,
        Self::Ascii,
        Self::Matrix,
        Self::MazeText,
        Self::MazeNum,
        Self::MazeBinary,
        Self::Ros,
        Self::Image,
        Self::Tmx,
        Self::Tmj,
        Self::Shapefile,
        Self::Wkt,
        Self::GeoJson,
        Self::Array,
        Self::EsriAscii,
        Self::Ldtk,
    ];

    /// The name that `Display` writes and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::MovingAi => "movingai",
            Self::Ascii => "ascii",
            Self::Matrix => "matrix",
            Self::MazeText => "maze-text",
            Self::MazeNum => "maze-num",
            Self::MazeBinary => "maze-binary",
            Self::Ros => "ros",
            Self::Image => "image",
            Self::Tmx => "tmx",
            Self::Tmj => "tmj",
            Self::Shapefile => "shapefile",
            Self::Wkt => "wkt",
            Self::GeoJson => "geojson",
            Self::Array => "array",
            Self::EsriAscii => "esri-ascii",
            Self::Ldtk => "ldtk",
        }
    }

    /// Whether the format's users call the bottom row 0.
    pub const fn counts_from_bottom(self) -> bool {
        matches!(self, Self::MazeText | Self::MazeNum | Self::MazeBinary | Self::Ros)
    }

    pub(super) fn not_built(self) -> Error {
        Error::invalid(format!("waypost-std was built without the feature for {self} files"))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|it| it.name().eq_ignore_ascii_case(text.trim()));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::invalid(format!("unknown format; expected one of: {}", names.join(" ")))
        })
    }
}

/// The content decides. The extension only picks whose message a broken file gets.
pub(super) fn detect(source: &Source<'_>, options: &Loader) -> Result<Format> {
    crate::input::refuse_foreign(source.bytes)?;
    #[cfg(feature = "geo")]
    if let Some(format) = crate::geo::detect(source.bytes, source.path) {
        return Ok(format);
    }
    if is_image(source.bytes) {
        return Ok(Format::Image);
    }
    if maze::is_binary(source.bytes, source.has_extension("maz")) {
        return Ok(Format::MazeBinary);
    }
    let text = source.text()?;
    // An editor may have saved a plain Netpbm file with a byte-order mark.
    if text.starts_with('P') && is_image(text.as_bytes()) {
        return Ok(Format::Image);
    }
    let head = || text.filled_lines().take(64).map(|(_, line)| line.trim_start());
    let begins = |line: &str, word: &str| {
        line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let has_key = |key: &str| {
        head()
            .filter_map(|line| line.split_once(':'))
            .any(|(own, _)| own.trim_matches([' ', '"', '\'', '{']).eq_ignore_ascii_case(key))
    };
    let first = head().next().ok_or_else(|| Error::invalid("the file is empty"))?;
    let is_yaml = source.has_extension("yaml") || source.has_extension("yml");
    Ok(if first.starts_with('<') {
        Format::Tmx
    } else if !is_yaml && array::is_array(text) {
        Format::Array
    } else if first.starts_with('{') && !is_yaml {
        if text.contains("\"layerInstances\"") || source.has_extension("ldtk") {
            Format::Ldtk
        } else {
            Format::Tmj
        }
    } else if esri::is_raster(text) {
        Format::EsriAscii
    } else if crate::graph::is_dialect(text) {
        return Err(Error::invalid(
            "this is an edge list, not a map; search it with `waypost graph`",
        )
        .at_line(1));
    } else if is_yaml || has_key("image") && (has_key("resolution") || has_key("origin")) {
        Format::Ros
    } else if head().filter(|line| movingai::is_header(line)).count() >= 2 {
        Format::MovingAi
    } else if head().any(maze::is_post_line) {
        Format::MazeText
    } else if begins(first, "version 1") && head().nth(1).is_none_or(|it| it.contains(".map")) {
        return Err(Error::invalid("this is a scenario file, not a map").at_line(1));
    } else if source.has_extension("num")
        || (options.walls().next().is_none() && maze::is_num(text))
    {
        Format::MazeNum
    } else if art::is_art(text) {
        Format::Ascii
    } else {
        Format::Matrix
    })
}

fn is_image(bytes: &[u8]) -> bool {
    match bytes {
        [b'P', b'1'..=b'7', space, rest @ ..] => {
            // A title such as "P1 floor" is not a Netpbm header.
            let next = rest.trim_ascii_start().first();
            space.is_ascii_whitespace()
                && next.is_none_or(|next| next.is_ascii_digit() || b"#W".contains(next))
        }
        // The header's own length is a small 32-bit number, so text cannot match.
        [b'B', b'M', rest @ ..] => rest.get(14..16) == Some(&[0, 0]),
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => true,
        _ => bytes.starts_with(b"GIF87a") || bytes.starts_with(b"GIF89a"),
    }
}
