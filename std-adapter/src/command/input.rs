//! The map that a subcommand works on, and naming places on it.

use super::geo::{Units, geo_point, point};
use crate::LoadedMap;
use crate::error::{Error, Result};
use crate::input::quoted;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use waypost::route::{Frame, Point};
use waypost::{Cell, Map};

/// An open map.
pub(super) struct Input {
    pub map: Arc<LoadedMap>,
    pub path: PathBuf,
    pub field: Option<crate::geo::Field>,
}

impl Input {
    /// An error about this map.
    pub fn error(&self, cause: impl fmt::Display) -> Error {
        Error::invalid(cause).in_file(&self.path)
    }

    /// Refuses to write over a file that the map was read from.
    pub fn check_output(&self, out: &Path) -> Result<()> {
        let mut inputs = self.map.files().iter().chain([&self.path]);
        inputs.try_for_each(|input| crate::output::check_distinct(out, input))
    }

    /// The cell at a typed place, counted from the top left as core does.
    pub fn cell(&self, text: &str, units: Units) -> Result<Cell> {
        let (width, height) = (self.map.width(), self.map.height());
        if units != Units::Cells {
            let metres = self.metres(text, units)?;
            let frame = self.frame()?;
            return frame.cell_at(metres).ok_or_else(|| {
                let (a, b) = (frame.center((0, height - 1)), frame.center((width - 1, 0)));
                self.error(format!(
                    "{} is off the map, whose corners are at {:.2},{:.2} and {:.2},{:.2} m",
                    quoted(text),
                    a.x,
                    a.y,
                    b.x,
                    b.y
                ))
            });
        }
        let place = point(text).ok().filter(|it| it.x.fract() == 0.0 && it.y.fract() == 0.0);
        let Point { x, y } = place.ok_or_else(|| {
            let hint = if self.map.frame().is_some() { "; for metres add --units m" } else { "" };
            self.error(format!("{} is not a column and a row, as in 3,4{hint}", quoted(text)))
        })?;
        if !(0.0..width.into()).contains(&x) || !(0.0..height.into()).contains(&y) {
            let (right, last) = (width - 1, height - 1);
            return Err(self
                .error(format!("{x},{y} is off the map, which runs from 0,0 to {right},{last}")));
        }
        Ok(self.map.native_cell((x as u16, y as u16)))
    }

    /// The places that a flag gives, or else the map's marks. There is at least one.
    pub fn ends(
        &self,
        typed: &[String],
        marks: &[Cell],
        (flag, mark): (&str, char),
        units: Units,
    ) -> Result<Vec<Cell>> {
        match (typed, marks) {
            ([], []) => Err(self.error(format!("the map has no {mark} mark, so give {flag} X,Y"))),
            ([], marks) => Ok(marks.to_vec()),
            _ => typed
                .iter()
                .map(|text| self.cell(text, units).map_err(|it| it.about(flag)))
                .collect(),
        }
    }

    /// A typed place in the metres of the map's frame.
    fn metres(&self, text: &str, units: Units) -> Result<Point> {
        match (units, &self.field) {
            (Units::Cells | Units::M, _) => point(text),
            (Units::Geo, Some(field)) => field.file_to_meters(geo_point(text, field.crs())?),
            (Units::File, Some(field)) => field.file_to_meters(point(text)?),
            (_, None) => {
                Err(self.error("--units file and --units geo need a shapefile, WKT or GeoJSON"))
            }
        }
    }

    /// Cells as the map's format counts them.
    pub fn as_in_file(&self, cells: &[Cell]) -> Vec<Cell> {
        cells.iter().map(|&cell| self.map.native_cell(cell)).collect()
    }

    /// The side of `cell` in the units of a distance, which for `geo` are metres.
    pub fn cell_side(&self, units: Units, cell: Cell) -> Result<f64> {
        if units == Units::Cells {
            return Ok(1.0);
        }
        let frame = self.frame()?;
        match (units, &self.field) {
            (Units::File, Some(field)) => {
                let here = frame.center(cell);
                let above = Point::new(here.x, here.y + frame.resolution());
                Ok(field.meters_to_file(here)?.distance_to(field.meters_to_file(above)?))
            }
            _ => Ok(frame.resolution()),
        }
    }

    pub fn frame(&self) -> Result<Frame> {
        self.map.frame().ok_or_else(|| self.error("the map has no scale, so use --units cells"))
    }
}
