//! Reading maps. Each format is a module with a `read` function; `detect` tells them apart.

mod array;
mod art;
mod cache;
mod detect;
mod esri;
mod format;
#[cfg(feature = "images")]
mod image;
#[cfg(feature = "tiled")]
mod ldtk;
mod map;
mod matrix;
mod maze;
mod movingai;
#[cfg(feature = "tiled")]
mod names;
mod options;
#[cfg(feature = "images")]
mod ros;
mod rows;
mod scale;
mod size;
mod source;
#[cfg(feature = "tiled")]
mod tiled;

pub use format::Format;
pub use map::{CellCounts, LoadedMap, MapData};
pub use options::{Loader, Unknown, Wall};
pub use size::MAX_CELLS;
#[cfg(feature = "pictures")]
pub(crate) use size::Size;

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

impl Loader {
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
            None => detect::detect(source, self)?,
        };
        let mut map = match format {
            Format::MovingAi => movingai::read(source.text()?),
            Format::Ascii => art::read(source.text()?, self),
            Format::Matrix => matrix::read(source.text()?, self),
            Format::Array => array::read(source.text()?, self),
            Format::EsriAscii => esri::read(source, self),
            Format::MazeText => maze::read_text(source.text()?, self),
            Format::MazeNum => maze::read_num(source.text()?),
            Format::MazeBinary => maze::read_binary(source.bytes),
            #[cfg(feature = "geo")]
            Format::Shapefile | Format::Wkt | Format::GeoJson => crate::geo::read(source, format),
            #[cfg(feature = "images")]
            Format::Ros => ros::read(source, self),
            #[cfg(feature = "images")]
            Format::Image => image::read(source.bytes),
            #[cfg(feature = "tiled")]
            Format::Tmx | Format::Tmj => tiled::read(source, format, self),
            #[cfg(feature = "tiled")]
            Format::Ldtk => ldtk::read(source, self),
            #[allow(unreachable_patterns, reason = "every format may be built in")]
            _ => Err(format.not_built()),
        }?;
        map.notes.extend(self.unused_note(format));
        Ok(map)
    }
}
