//! Polygons as the map of a grid command.

use super::geo::{self, LayerArgs, Units};
use super::input::Input;
use crate::Format;
use crate::error::Result;
use crate::geo::{Field, FieldOptions, Inside};
use serde_json::{Value, json};
use std::{path::Path, sync::Arc};
use waypost::{Cell, route::Point};

/// How to draw polygons.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Shapefiles, WKT and GeoJSON")]
pub(super) struct FieldArgs {
    /// The side of a cell [default: a round size that gives 200 to 500 cells across]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    resolution: Option<f64>,
    /// What the inside of a polygon is [default: free]
    #[arg(long, value_name = "AS", ignore_case = true)]
    inside: Option<InsideName>,
    /// How far the map reaches beyond the polygons [default: 0; around obstacles, a tenth of their span]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    margin: Option<f64>,
    #[command(flatten)]
    source: LayerArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum InsideName {
    Free,
    #[value(aliases = ["obstacles", "blocked"])]
    Obstacle,
}

impl FieldArgs {
    /// Says that the flags do not apply to `path`, if there are any.
    pub fn note_if_given(&self, path: &Path) {
        if self.resolution.or(self.margin).is_some()
            || self.inside.is_some()
            || self.source.is_given()
        {
            let flags = "--resolution, --inside, --margin, --crs and --define";
            geo::note(path, &format!("{flags} apply only to a shapefile, WKT or GeoJSON"));
        }
    }

    /// The map, if `path` is a shapefile, WKT or GeoJSON.
    pub fn open(&self, path: &Path, format: Option<Format>, units: Units) -> Result<Option<Input>> {
        let format = format.or_else(|| geo::format_of(path));
        let Some(format @ (Format::Shapefile | Format::Wkt | Format::GeoJson)) = format else {
            self.note_if_given(path);
            return Ok(None);
        };
        let inside = match self.inside {
            Some(InsideName::Obstacle) => Inside::Obstacle,
            Some(InsideName::Free) | None => Inside::Free,
        };
        let mut options = FieldOptions::new().inside(inside);
        options = self.resolution.into_iter().fold(options, FieldOptions::resolution);
        options = self.margin.into_iter().fold(options, FieldOptions::margin);
        let layer = self.source.open(path, format, units == Units::Geo)?;
        let field = layer.to_field(options).map_err(|error| error.in_file(path))?;
        let map = field.to_map();
        map.notes().iter().for_each(|text| geo::note(path, text));
        Ok(Some(Input { map: Arc::new(map), path: path.into(), field: Some(field) }))
    }
}

/// Adds what `info` says only of a field.
pub(super) fn describe(field: Option<&Field>, facts: &mut Value) {
    if let Some(crs) = field.and_then(Field::crs) {
        facts["crs"] = crate::error::Printable(crs.name()).to_string().into();
    }
    if let Some(origin) = field.and_then(Field::local_frame).map(|local| local.origin()) {
        facts["local_origin"] = json!([origin.latitude(), origin.longitude()]);
    }
}

/// What `plan --json` says only of a field: its path in the file's coordinates, and on the Earth.
#[derive(serde::Serialize)]
pub(super) struct FieldPath {
    path_file: Vec<Point>,
    /// Latitude first.
    #[serde(skip_serializing_if = "Option::is_none")]
    path_geo: Option<Vec<waypost::geo::LatLon>>,
}

impl FieldPath {
    /// `None` also where a margin takes the path outside the reference system.
    pub fn new(input: &Input, path: &[Cell]) -> Option<Self> {
        let field = input.field.as_ref()?;
        let path_file = file_points(input, path).ok()?;
        let on_earth =
            |crs: &crate::geo::Crs| path_file.iter().map(|&it| crs.to_lat_lon(it).ok()).collect();
        Some(Self { path_geo: field.crs().and_then(on_earth), path_file })
    }
}

/// A path in the file's coordinates; on other maps in metres, or failing that in cells.
fn file_points(input: &Input, path: &[Cell]) -> Result<Vec<Point>> {
    let place = |&cell: &Cell| match (&input.field, input.map.frame()) {
        (Some(field), _) => field.meters_to_file(field.frame().center(cell)),
        (None, Some(frame)) => Ok(frame.center(input.map.native_cell(cell))),
        (None, None) => Ok(Point::new(cell.x.into(), cell.y.into())),
    };
    path.iter().map(place).collect()
}

/// Writes a path, counted as its map's format counts, as GeoJSON, WKT or a shapefile.
pub(super) fn write_route(out: &Path, input: &Input, path: &[Cell]) -> Result<()> {
    let points = file_points(input, path).map_err(|error| error.in_file(out))?;
    geo::write_route(out, &input.path, points, input.field.as_ref().and_then(Field::crs))
}
