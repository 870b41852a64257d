//! What `plan`, `info`, `bake` and `graph` share for shapefiles and WKT.

use super::coord::lat_lon;
use super::report::tell;
use crate::Format;
use crate::error::{Error, Printable, Result};
use crate::geo::{self, Crs, Layer, Shape, Vertex, WktNames};
use crate::input::{quoted, read_file};
use crate::output::check_distinct;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use waypost::route::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Units {
    /// Column and row
    #[default]
    Cells,
    /// Metres in the map's frame
    M,
    /// The own coordinates of a shapefile, WKT or GeoJSON
    File,
    /// Latitude and longitude, in any form that `waypost coord` reads
    Geo,
}

/// How to read a shapefile or WKT.
#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "Shapefiles, WKT and GeoJSON")]
pub(super) struct LayerArgs {
    /// The reference system: wgs84, none, a .prj file or its text [default: the file's own .prj]
    #[arg(long, value_name = "CRS")]
    crs: Option<String>,
    /// Let WKT and the reference system write $NAME for TEXT; repeat it for more
    #[arg(long, value_name = "NAME=TEXT")]
    define: Vec<String>,
}

/// Whether `path` is a shapefile, WKT or GeoJSON. A pipe is judged by its name, as a look would drain it.
pub(super) fn format_of(path: &Path) -> Option<Format> {
    let mut head = Vec::new();
    if path.is_file() {
        // Whichever reader comes next reports a failure.
        let _ = File::open(path)
            .and_then(|file| file.take(geo::HEAD_BYTES as u64).read_to_end(&mut head));
    }
    geo::detect(&head, path)
}

impl LayerArgs {
    pub fn is_given(&self) -> bool {
        self.crs.is_some() || !self.define.is_empty()
    }

    /// Reads the layer. `in_degrees` is whether the user gives places as latitude and longitude.
    pub fn open(&self, path: &Path, format: Format, in_degrees: bool) -> Result<Layer> {
        let names = self.names().map_err(|error| error.about("--define"))?;
        let layer = match self.crs.as_deref() {
            Some(choice) => {
                let crs = chosen_crs(choice, &names).map_err(|error| error.about("--crs"))?;
                // Any system at all keeps an SRID in the text from being looked up.
                Layer::read(path, Some(format), &names, crs.clone().or(Some(Crs::wgs84())))?
                    .with_crs(crs)
            }
            None => assume_crs(Layer::read(path, Some(format), &names, None)?, path, in_degrees),
        };
        match layer.crs() {
            None if in_degrees => {
                let cause = "--units geo needs a reference system: add a .prj file or --crs";
                return Err(Error::invalid(cause).in_file(path));
            }
            Some(crs) if !crs.is_near_wgs84() => note(
                path,
                &format!(
                    "latitudes and longitudes are on the datum of {}; GPS can differ by hundreds of metres",
                    quoted(crs.name())
                ),
            ),
            _ => {}
        }
        Ok(layer)
    }

    fn names(&self) -> Result<WktNames> {
        let mut names = WktNames::new();
        for definition in &self.define {
            let malformed = || Error::invalid(format!("{} is not NAME=TEXT", quoted(definition)));
            let (name, text) = definition.split_once('=').ok_or_else(malformed)?;
            names.define(name.trim(), text)?;
        }
        Ok(names)
    }
}

fn chosen_crs(choice: &str, names: &WktNames) -> Result<Option<Crs>> {
    let is_text = choice.starts_with('$') || choice.contains('"');
    match &*choice.to_ascii_lowercase().replace(' ', "") {
        "none" => Ok(None),
        "wgs84" | "epsg:4326" | "4326" => Ok(Some(Crs::wgs84())),
        _ if is_text => Crs::parse(choice.as_bytes(), names),
        code if code.starts_with("epsg:") => {
            Err(Error::invalid(format!("{} is not built in; give a .prj file", quoted(choice))))
        }
        _ => Crs::parse(&read_file(Path::new(choice))?, names)
            .map_err(|it| it.in_file(Path::new(choice))),
    }
}

/// WKT from a GPS survey seldom says that it is in degrees.
fn assume_crs(layer: Layer, path: &Path, in_degrees: bool) -> Layer {
    let (low, high) = crate::drawing::bounds(layer.vertices().map(Vertex::point));
    let could_be = [low, high].iter().all(|it| it.x.abs() <= 180.0 && it.y.abs() <= 90.0);
    // Nobody maps a site of under half a metre, so far from the origin.
    let must_be = low.distance_to(high) < 0.5 && low.distance_to(Point::ZERO) > 1.0;
    if layer.crs().is_some() || !(could_be && (in_degrees || must_be)) {
        return layer;
    }
    note(path, "it has no .prj, so it is read as WGS 84 longitude and latitude; see --crs");
    layer.with_crs(Some(Crs::wgs84()))
}

pub(super) fn note(path: &Path, text: &str) {
    tell("note", Printable(&format!("{}: {text}", path.display())));
}

/// A typed `X,Y`.
pub(super) fn point(text: &str) -> Result<Point> {
    let words = text.split([',', ';', ' ', '(', ')', '[', ']']).filter(|word| !word.is_empty());
    match words.map(str::parse).collect::<Vec<_>>()[..] {
        [Ok(x), Ok(y)] if Point::new(x, y).is_finite() => Ok(Point::new(x, y)),
        _ => Err(Error::invalid(format!(
            "{} is not X,Y; for a latitude and longitude add --units geo",
            quoted(text)
        ))),
    }
}

/// A typed latitude and longitude, in the coordinates of `crs`.
pub(super) fn geo_point(text: &str, crs: Option<&Crs>) -> Result<Point> {
    crs.ok_or_else(|| Error::invalid("the map has no reference system"))?.to_point(lat_lon(text)?)
}

/// Whether `--out` names one of the formats that [`write_route`] writes.
pub(super) fn is_route_file(path: &Path) -> bool {
    matches!(&*geo::extension(path), "geojson" | "wkt" | "shp")
}

/// Writes a route in the coordinates of `crs`, unless that would replace part of `input`.
pub(super) fn write_route(
    out: &Path,
    input: &Path,
    points: impl IntoIterator<Item = Point>,
    crs: Option<&Crs>,
) -> Result<()> {
    let line: Vec<_> = points.into_iter().map(Vertex::from).collect();
    if line.is_empty() {
        tell("note", "there is no route, so --out is not written");
        return Ok(());
    }
    // `a.SHP` and `a.shp` are two files, but they share one `.dbf`.
    let twin = input.extension().filter(|it| it.eq_ignore_ascii_case(geo::extension(out)));
    check_distinct(&twin.map_or(out.into(), |it| out.with_extension(it)), input)?;
    check_distinct(out, input)?;
    if crs.is_none() && geo::extension(out) == "geojson" {
        note(out, "the map has no reference system, so this is not in longitude and latitude");
    }
    Layer::new([Shape::Lines(vec![line])])?.with_crs(crs.cloned()).write(out)
}
