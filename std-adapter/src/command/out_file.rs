//! The files that `--out` writes of a route: pictures, CSV, JSON and layers.

use super::field;
use super::input::Input;
use super::report::{tell, write_json};
use crate::Picture;
use crate::error::{Error, Result};
use crate::output::write_file;
use std::io::{self, Write};
use std::path::Path;
use waypost::Cell;

/// Drops the last digits of a sum, so that 0.1 + 0.2 is written as 0.3.
pub(super) fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Picture,
    Csv,
    Json,
    Layer,
}

/// Where `--out` writes, checked before any work is done.
pub(super) struct OutFile<'a> {
    pub path: &'a Path,
    kind: Kind,
}

impl<'a> OutFile<'a> {
    pub fn new(path: &'a Path, input: &Input) -> Result<Self> {
        input.check_output(path)?;
        let kind = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png" | "svg" | "gif") => Kind::Picture,
            Some("csv") => Kind::Csv,
            Some("json") => Kind::Json,
            _ if super::geo::is_route_file(path) => Kind::Layer,
            _ => {
                let cause =
                    "--out must end in .png, .svg, .gif, .csv, .json, .geojson, .wkt or .shp";
                return Err(Error::invalid(cause).in_file(path));
            }
        };
        Ok(Self { path, kind })
    }

    pub fn is_picture(&self) -> bool {
        self.kind == Kind::Picture
    }

    /// The `route`'s cells count from the top left.
    pub fn write(
        &self,
        input: &Input,
        route: &[Cell],
        report: &impl serde::Serialize,
        picture: &Picture<'_>,
    ) -> Result<()> {
        match self.kind {
            Kind::Picture => picture.write(self.path),
            _ if route.is_empty() => {
                tell("note", "there is no route, so --out is not written");
                Ok(())
            }
            Kind::Layer => field::write_route(self.path, input, &input.as_in_file(route)),
            Kind::Csv => write_file(self.path, |out| Ok(write_csv(out, input, route)?)),
            Kind::Json => write_file(self.path, |out| write_json(out, report)),
        }
    }
}

fn write_csv(out: &mut dyn Write, input: &Input, route: &[Cell]) -> io::Result<()> {
    let frame = input.map.frame();
    writeln!(out, "x,y{}", if frame.is_some() { ",x_m,y_m" } else { "" })?;
    for &cell in route {
        let Cell { x, y } = input.map.native_cell(cell);
        match frame.map(|frame| frame.center(cell)) {
            Some(at) => writeln!(out, "{x},{y},{},{}", tidy(at.x), tidy(at.y))?,
            None => writeln!(out, "{x},{y}")?,
        }
    }
    Ok(())
}
