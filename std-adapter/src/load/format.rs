//! The kinds of map file, and their names.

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
