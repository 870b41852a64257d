use super::{Format, size::Size};
use crate::error::{Error, Result};
use std::path::PathBuf;
use waypost::grid::{Clearance, Fenced, Radius, clearance_len};
use waypost::route::Frame;
use waypost::{Cell, Diagonal, Grid, Map, Maze, Weights};

/// The cells of a [`LoadedMap`], in the smallest core type that holds them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapData {
    /// Free and blocked cells.
    Grid(Grid<Vec<u32>>),
    /// Weights up to 255.
    Weights8(Weights<u8, Vec<u8>>),
    /// Weights up to 65,535.
    Weights16(Weights<u16, Vec<u16>>),
    /// Walls between cells.
    Maze(Maze<Vec<u32>>),
    /// Walls or weights in cells, and walls between them too.
    Fenced(Box<Fenced<MapData, Vec<u32>>>),
}

/// Evaluates `$body` with `$map` bound to the concrete map in a [`MapData`].
macro_rules! with_map {
    ($data:expr, $map:ident => $body:expr) => {
        match $data {
            $crate::MapData::Grid($map) => $body,
            $crate::MapData::Weights8($map) => $body,
            $crate::MapData::Weights16($map) => $body,
            $crate::MapData::Maze($map) => $body,
            $crate::MapData::Fenced(fenced) => {
                // Through a pointer, or the compiler would inline this into itself.
                let $map: &dyn Map = &**fenced;
                $body
            }
        }
    };
}

impl MapData {
    /// The smallest map type that holds `weights`.
    pub(crate) fn from_weights(size: Size, weights: Vec<u16>) -> Result<Self> {
        Ok(match weights.iter().copied().max().unwrap_or(0) {
            0..=1 => Self::Grid(size.grid(|index| weights[index] != 0)?),
            2..=255 => {
                let narrow = weights.iter().map(|&weight| weight as u8).collect();
                Self::Weights8(Weights::new(size.width, size.height, narrow)?)
            }
            _ => Self::Weights16(Weights::new(size.width, size.height, weights)?),
        })
    }

    /// For a copy of the cells of a map that may have a body.
    pub(crate) fn with_body(self, has_body: bool) -> Self {
        match self {
            Self::Grid(map) => Self::Grid(map.with_body(has_body)),
            Self::Weights8(map) => Self::Weights8(map.with_body(has_body)),
            Self::Weights16(map) => Self::Weights16(map.with_body(has_body)),
            Self::Maze(_) | Self::Fenced(_) => self,
        }
    }
}

/// How many cells of each sort a file has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CellCounts {
    /// Known to be passable, at any weight.
    pub free: usize,
    /// Known to be walls.
    pub blocked: usize,
    /// Marked as unknown, however the loader was told to treat them.
    pub unknown: usize,
}

/// A map from a file, with its marks and scale.
///
/// It is a [`Map`] itself, and so is its [`LoadedMap::data`]. The concrete type in that is a little faster.
/// Cells count from the top left in every format; see [`LoadedMap::native_cell`].
#[derive(Clone, Debug, PartialEq)]
pub struct LoadedMap {
    pub(crate) data: MapData,
    pub(crate) format: Format,
    pub(crate) starts: Vec<Cell>,
    pub(crate) goals: Vec<Cell>,
    pub(crate) frame: Option<Frame>,
    #[cfg(feature = "geo")]
    pub(crate) local_frame: Option<waypost::geo::LocalFrame>,
    /// Unknown cells are the blocked ones of this grid.
    pub(crate) known: Option<Grid<Vec<u32>>>,
    /// If there are fences, the map in which they block the cells on both sides instead.
    pub(crate) thick_fences: Option<MapData>,
    pub(crate) weight_scale: f64,
    /// The file's weights, row by row, if scaling had to round them.
    pub(crate) unrounded: Option<Vec<f64>>,
    pub(crate) notes: Vec<String>,
    pub(crate) files: Vec<PathBuf>,
}

impl LoadedMap {
    pub(crate) fn new(format: Format, data: MapData) -> Self {
        Self {
            data,
            format,
            starts: Vec::new(),
            goals: Vec::new(),
            frame: None,
            #[cfg(feature = "geo")]
            local_frame: None,
            known: None,
            thick_fences: None,
            weight_scale: 1.0,
            unrounded: None,
            notes: Vec::new(),
            files: Vec::new(),
        }
    }

    /// The same map with only the cells where a round robot fits, packed to be searched as fast as any
    /// other. See [`Clearance`]. A fence counts as a wall in the cells on both its sides.
    ///
    /// # Errors
    /// If walls stand between the cells, since a robot in a maze must fit one cell.
    pub fn padded(&self, radius: Radius) -> Result<Self> {
        let cells = self.in_cells();
        if cells.has_edge_walls() {
            return Err(Error::invalid(
                "a radius needs walls that fill cells, which a maze's do not",
            ));
        }
        let size = Size { width: self.width(), height: self.height() };
        let clearance = Clearance::new(cells, vec![0; clearance_len(size.width, size.height)])?;
        let padded = clearance.padded(cells, radius)?;
        let data = MapData::from_weights(
            size,
            crate::all_cells(self).map(|cell| padded.weight(cell)).collect(),
        )?;
        let data = data.with_body(padded.has_body());
        Ok(Self { data, thick_fences: None, ..self.clone() })
    }

    /// The map with any fences as walls in cells.
    pub(crate) fn in_cells(&self) -> &MapData {
        self.thick_fences.as_ref().unwrap_or(&self.data)
    }

    /// Adds the walls of `fences`, if any of them parts two free cells.
    #[cfg(feature = "tiled")]
    pub(super) fn with_fences(self, fences: Maze<Vec<u32>>) -> Result<Self> {
        use waypost::Direction;
        let parts = |cell: Cell, side: Direction| {
            let is_free = |cell| self.weight(cell) != 0;
            fences.is_walled(cell, side)
                && is_free(cell)
                && cell.neighbor(side).is_some_and(is_free)
        };
        let is_beside = |cell| Direction::STRAIGHT.into_iter().any(|side| parts(cell, side));
        if !crate::all_cells(&self).any(is_beside) {
            return Ok(self);
        }
        let weights =
            crate::all_cells(&self).map(|cell| if is_beside(cell) { 0 } else { self.weight(cell) });
        let size = Size { width: self.width(), height: self.height() };
        let thick = MapData::from_weights(size, weights.collect())?;
        let data = MapData::Fenced(Box::new(Fenced::new(self.data, fences)));
        Ok(Self { data, thick_fences: Some(thick), ..self })
    }

    /// The cells. Clone the map inside to edit it.
    pub fn data(&self) -> &MapData {
        &self.data
    }

    /// The cells, if they are all free or blocked. A grid cannot hold [fences](MapData::Fenced), so here
    /// they block the cells on both sides. Search the map itself to pass beside them.
    pub fn grid(&self) -> Option<&Grid<Vec<u32>>> {
        if let MapData::Grid(map) = self.in_cells() { Some(map) } else { None }
    }

    /// The cells, if they have weights and none is above 255.
    pub fn weights8(&self) -> Option<&Weights<u8, Vec<u8>>> {
        if let MapData::Weights8(map) = self.in_cells() { Some(map) } else { None }
    }

    /// The cells, if some weight is above 255.
    pub fn weights16(&self) -> Option<&Weights<u16, Vec<u16>>> {
        if let MapData::Weights16(map) = self.in_cells() { Some(map) } else { None }
    }

    /// The cells, if the walls stand between them.
    pub fn maze(&self) -> Option<&Maze<Vec<u32>>> {
        if let MapData::Maze(map) = &self.data { Some(map) } else { None }
    }

    /// The format that the map was read from.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The cells marked `S`. A maze with no mark starts at its bottom left.
    pub fn starts(&self) -> &[Cell] {
        &self.starts
    }

    /// The cells marked `G`. A maze with no mark ends in its middle.
    pub fn goals(&self) -> &[Cell] {
        &self.goals
    }

    /// Where the map lies in metres, if the file says.
    pub fn frame(&self) -> Option<Frame> {
        self.frame
    }

    /// The rule that goes with the format: `Never` in a maze, otherwise `Strict`.
    pub fn diagonal(&self) -> Diagonal {
        if self.maze().is_some() { Diagonal::Never } else { Diagonal::Strict }
    }

    /// What the file's weights were multiplied by to make them whole. Divide a cost by it.
    pub fn weight_scale(&self) -> f64 {
        self.weight_scale
    }

    /// The weight of `cell` as the file gives it, before scaling; 0 is a wall.
    pub fn native_weight(&self, cell: Cell) -> f64 {
        match (self.weight(cell), &self.unrounded) {
            (0, _) => 0.0,
            (weight, None) => f64::from(weight) / self.weight_scale,
            (_, Some(weights)) => {
                weights[usize::from(cell.y) * usize::from(self.width()) + usize::from(cell.x)]
            }
        }
    }

    /// Converts, in either direction, between core's rows and the format's own. They differ
    /// where [`Format::counts_from_bottom`]. A row that is off the map stays as it is.
    pub fn native_cell(&self, cell: impl Into<Cell>) -> Cell {
        let cell = cell.into();
        if self.format.counts_from_bottom() && cell.y < self.height() {
            Cell::new(cell.x, self.height() - 1 - cell.y)
        } else {
            cell
        }
    }

    /// Whether the file marks `cell` as unknown.
    pub fn is_unknown(&self, cell: Cell) -> bool {
        let is_on_map = cell.x < self.width() && cell.y < self.height();
        is_on_map && self.known.as_ref().is_some_and(|known| !known.is_free(cell))
    }

    /// Counts the cells.
    pub fn counts(&self) -> CellCounts {
        let mut counts = CellCounts::default();
        for cell in crate::all_cells(self) {
            if self.is_unknown(cell) {
                counts.unknown += 1;
            } else if self.weight(cell) == 0 {
                counts.blocked += 1;
            } else {
                counts.free += 1;
            }
        }
        counts
    }

    /// What the reader skipped, chose or rounded, in words for the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Every file that was read, for a build script's `rerun-if-changed`.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

impl Map for MapData {
    waypost::__forward_map! {
        |data| data, through with_map;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: kept, revision: kept,
    }
}

impl Map for LoadedMap {
    waypost::__forward_map! {
        |loaded| &loaded.data;
        weights: kept, bitmap: kept, fences: kept, body: kept, frontier: kept, revision: kept,
    }
}
