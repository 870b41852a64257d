//! Pictures of a map and a search.

#[cfg(feature = "cli")]
pub(crate) mod crowd;
#[cfg(feature = "cli")]
pub(crate) mod film;
mod palette;
mod raster;
mod sheet;
mod svg;
#[cfg(feature = "cli")]
pub(crate) mod terminal;
mod tiles;

use crate::LoadedMap;
use crate::error::{Error, Result};
use crate::output::write_file;
use std::{fmt, path::Path};
use waypost::{Cell, Map, Observer};

/// An [`Observer`] that keeps the cells that a search expands, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explored(Vec<Cell>);

impl Explored {
    /// Nothing explored yet.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// The cells of the last search.
    pub fn cells(&self) -> &[Cell] {
        &self.0
    }
}

impl Observer for Explored {
    fn started(&mut self) {
        self.0.clear();
    }

    fn closed(&mut self, cell: Cell) {
        self.0.push(cell);
    }
}

/// A picture of a map, with what a search did on it and a legend. Cells off the map are left out.
///
/// ```
/// use waypost::{AStar, Query};
/// use waypost_std::{Explored, Picture, Planner, generate};
///
/// let (map, query) = (generate::rooms(35, 26, 8, 1), Query::new((0, 0), (34, 25)));
/// let (mut planner, mut explored) = (Planner::new(), Explored::new());
/// let path: Vec<_> = planner.find_observed(&map, AStar, query, &mut explored)?.waypoints().collect();
/// let picture = Picture::new(&map).explored(explored.cells()).path(&path).goals(query.goals());
/// assert!(picture.to_svg()?.starts_with("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Picture<'a> {
    map: &'a dyn Map,
    loaded: Option<&'a LoadedMap>,
    passable: Option<&'a dyn Map>,
    explored: &'a [Cell],
    path: &'a [Cell],
    is_through_gaps: bool,
    starts: &'a [Cell],
    goals: &'a [Cell],
    title: &'a str,
}

impl<'a> Picture<'a> {
    /// The walls and weights of `map`.
    pub fn new(map: &'a impl Map) -> Self {
        let none = &[];
        Self {
            map,
            loaded: None,
            passable: None,
            explored: none,
            path: none,
            is_through_gaps: false,
            starts: none,
            goals: none,
            title: "",
        }
    }

    /// Like [`Picture::new`], and shows unknown cells and the file's own weights.
    pub fn of_loaded(map: &'a LoadedMap) -> Self {
        Self { loaded: Some(map), ..Self::new(map) }
    }

    /// Shows as a safety margin the free cells that are walls in `passable`.
    pub fn margin(self, passable: &'a impl Map) -> Self {
        Self { passable: Some(passable), ..self }
    }

    /// Colours these cells from first to last.
    pub fn explored(self, explored: &'a [Cell]) -> Self {
        Self { explored, ..self }
    }

    /// Draws a line through these cells or waypoints.
    pub fn path(self, path: &'a [Cell]) -> Self {
        Self { path, ..self }
    }

    /// Draws the path through the middle of each side that it crosses, as a mouse drives it.
    #[cfg(feature = "cli")]
    pub(crate) fn through_gaps(self) -> Self {
        Self { is_through_gaps: true, ..self }
    }

    /// Marks the starts.
    pub fn starts(self, starts: &'a [Cell]) -> Self {
        Self { starts, ..self }
    }

    /// Marks the goals.
    pub fn goals(self, goals: &'a [Cell]) -> Self {
        Self { goals, ..self }
    }

    /// Puts a line of text above the map.
    pub fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// The picture as a PNG file, with at least one pixel a cell.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        raster::png(self)
    }

    /// The picture as an SVG file.
    pub fn to_svg(&self) -> Result<String> {
        svg::svg(self)
    }

    /// The search as an animated GIF. A map over 1024 cells a side is scaled down.
    pub fn to_gif(&self) -> Result<Vec<u8>> {
        raster::gif(self)
    }

    /// Writes a `.png`, `.svg` or `.gif` file, whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let extension = path.as_ref().extension().unwrap_or_default().to_ascii_lowercase();
        write_file(path.as_ref(), |file| {
            Ok(file.write_all(&match extension.to_str() {
                Some("png") => self.to_png()?,
                Some("svg") => self.to_svg()?.into_bytes(),
                Some("gif") => self.to_gif()?,
                _ => return Err(Error::invalid("a picture's name ends in .png, .svg or .gif")),
            })?)
        })
    }

    fn on_map(&self, cells: &'a [Cell]) -> impl Iterator<Item = Cell> + use<'a> {
        let (width, height) = (self.map.width(), self.map.height());
        cells.iter().copied().filter(move |cell| cell.x < width && cell.y < height)
    }
}

impl fmt::Debug for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({}x{}, {:?})", self.map.width(), self.map.height(), self.title)
    }
}
