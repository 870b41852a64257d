//! Reading maps. Each format is a module with a `read` function; `format` tells them apart.

mod art;
mod cache;
mod cells;
mod format;
#[cfg(feature = "images")]
mod image;
mod map;
mod matrix;
mod maze;
mod movingai;
#[cfg(feature = "images")]
mod ros;
mod source;
#[cfg(feature = "tiled")]
mod tiled;

pub use cells::MAX_CELLS;
#[cfg(feature = "pictures")]
pub(crate) use cells::Size;
pub use format::Format;
#[cfg(feature = "cli")]
pub(crate) use map::with_map;
pub use map::{CellCounts, LoadedMap, MapData};

use crate::error::Result;
pub(crate) use source::Source;
use std::{io, path::Path, sync::Arc};

/// Reads a map in any format, told by its content. [`Loader`] has the options.
///
/// While one copy is alive, loading the same unchanged file gives that copy, on any thread.
///
/// ```no_run
/// let map = waypost_std::load("maps/warehouse.map")?;
/// let grid = map.grid().expect("a map without weights");
/// # Ok::<(), waypost_std::Error>(())
/// ```
pub fn load(path: impl AsRef<Path>) -> Result<Arc<LoadedMap>> {
    Loader::new().load(path)
}

/// Which value is a wall in a matrix of only 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wall {
    /// 0 is a wall and 1 is free.
    Zero,
    /// 1 is a wall and 0 is free.
    One,
}

/// What to make of the cells that a ROS map marks as unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unknown {
    /// Never enter them.
    #[default]
    Blocked,
    /// Cross them like free cells.
    Free,
}

/// Reads maps from files or bytes, with the choices that a file leaves open.
///
/// ```
/// use waypost::{Cell, Map};
/// use waypost_std::{Loader, Wall};
///
/// let map = Loader::new().wall(Wall::One).parse(b"0,1,0\n0,0,0")?;
/// assert_eq!(map.weight(Cell::new(1, 0)), 0);
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Loader {
    format: Option<Format>,
    wall: Option<Wall>,
    header_rows: Option<usize>,
    unknown: Unknown,
    layers: Vec<String>,
    property: Option<String>,
}

impl Loader {
    /// A loader that finds the format from the content and guesses nothing else.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the data as `format`, whatever it looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Says which value is a wall in a matrix of only 0 and 1, which is otherwise refused.
    pub fn wall(self, wall: Wall) -> Self {
        Self { wall: Some(wall), ..self }
    }

    /// Says how many rows above a matrix are not data. Blank rows do not count.
    pub fn header_rows(self, rows: usize) -> Self {
        Self { header_rows: Some(rows), ..self }
    }

    /// Says what to make of unknown cells.
    pub fn unknown(self, unknown: Unknown) -> Self {
        Self { unknown, ..self }
    }

    /// Takes a Tiled map's walls from this layer or group. Call it again to add more.
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Takes a Tiled map's walls from the tiles and objects on which this property is true.
    pub fn property(self, name: impl Into<String>) -> Self {
        Self { property: Some(name.into()), ..self }
    }

    /// Reads a file, or shares the copy that is already loaded, as [`load`] does.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Arc<LoadedMap>> {
        cache::load(self, path.as_ref())
    }

    /// Reads a map from memory. This opens no file, so a map that refers to one is an error.
    pub fn parse(&self, bytes: &[u8]) -> Result<LoadedMap> {
        self.parse_with(bytes, |_| Err(io::ErrorKind::NotFound.into()))
    }

    /// Reads a map from memory, and asks `open` for the images and tilesets that it names.
    pub fn parse_with(
        &self,
        bytes: &[u8],
        mut open: impl FnMut(&Path) -> io::Result<Vec<u8>>,
    ) -> Result<LoadedMap> {
        self.read(&mut Source::new(bytes, Path::new(""), &mut |path| Ok(open(path)?)))
    }

    fn read(&self, source: &mut Source<'_>) -> Result<LoadedMap> {
        let format = match self.format {
            Some(format) => format,
            None => format::detect(source, self)?,
        };
        let mut map = match format {
            Format::MovingAi => movingai::read(source.text()?),
            Format::Ascii => art::read(source.text()?, self),
            Format::Matrix => matrix::read(source.text()?, self),
            Format::MazeText => maze::read_text(source.text()?),
            Format::MazeNum => maze::read_num(source.text()?),
            Format::MazeBinary => maze::read_binary(source.bytes),
            #[cfg(feature = "geo")]
            Format::Shapefile | Format::Wkt => crate::geo::read(source, format),
            #[cfg(feature = "images")]
            Format::Ros => ros::read(source, self),
            #[cfg(feature = "images")]
            Format::Image => image::read(source.bytes),
            #[cfg(feature = "tiled")]
            Format::Tmx | Format::Tmj => tiled::read(source, format, self),
            #[allow(unreachable_patterns, reason = "every format may be built in")]
            _ => Err(format.not_built()),
        }?;
        let is_tiled = matches!(format, Format::Tmx | Format::Tmj);
        if !is_tiled && (!self.layers.is_empty() || self.property.is_some()) {
            map.notes.push("--layer and --property apply only to Tiled maps".into());
        }
        if self.wall.is_some() && !matches!(format, Format::Matrix | Format::Ascii) {
            map.notes.push("--wall applies only to a matrix".into());
        }
        Ok(map)
    }
}
