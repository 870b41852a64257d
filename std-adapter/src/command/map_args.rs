//! Opening the map that a subcommand is given, and naming places on it.

use super::field::{self, FieldArgs};
use super::geo::{Units, note, point};
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::{Format, LoadedMap, Loader, Unknown, Wall};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, str::FromStr};
use waypost::route::{Frame, Point};
use waypost::{Cell, Map};

/// Parses one of `all` by its name, and lets help and completions list them.
pub(super) fn named<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err: std::error::Error + Send + Sync> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}

/// How to read a map.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the map")]
pub(super) struct MapArgs {
    /// Which value is a wall in a matrix of only 0 and 1
    #[arg(long, value_name = "0|1", hide_possible_values = true)]
    #[arg(value_parser = one_of(&[("0", Wall::Zero), ("1", Wall::One)]))]
    wall: Option<Wall>,
    /// How many rows above a matrix are not data [default: found from the content]
    #[arg(long, value_name = "N")]
    header_rows: Option<usize>,
    /// What a ROS map's unknown cells are
    #[arg(long, value_name = "AS", default_value = "blocked", ignore_case = true)]
    #[arg(value_parser = one_of(&[("blocked", Unknown::Blocked), ("free", Unknown::Free)]))]
    unknown: Unknown,
    /// The layer or group that holds a Tiled map's walls; repeat it for more
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// The property that marks a Tiled map's wall tiles
    #[arg(long, value_name = "NAME")]
    property: Option<String>,
    /// The map's format [default: found from the content]
    #[arg(long, ignore_case = true, value_parser = named(Format::ALL, Format::name))]
    format: Option<Format>,
    #[command(flatten)]
    field: FieldArgs,
}

impl MapArgs {
    pub fn open(&self, path: &Path) -> Result<Input> {
        self.open_for(path, Units::Cells)
    }

    /// Opens a map on which places will be given in `units`.
    pub fn open_for(&self, path: &Path, units: Units) -> Result<Input> {
        if let Some(input) = self.field.open(path, self.format, units)? {
            return Ok(input);
        }
        let mut loader = Loader::new().unknown(self.unknown);
        loader = self.wall.into_iter().fold(loader, Loader::wall);
        loader = self.header_rows.into_iter().fold(loader, Loader::header_rows);
        loader = self.layer.iter().fold(loader, Loader::layer);
        loader = self.property.iter().fold(loader, Loader::property);
        loader = self.format.into_iter().fold(loader, Loader::format);
        let map = loader.load(path)?;
        map.notes().iter().for_each(|text| note(path, text));
        Ok(Input { map, path: path.into(), field: None })
    }
}

/// An open map.
pub(super) struct Input {
    pub map: Arc<LoadedMap>,
    pub path: PathBuf,
    pub field: Option<crate::geo::Field>,
}

impl Input {
    pub fn built_in() -> Result<Self> {
        let map = Loader::new().parse(include_bytes!("demo.txt"))?;
        Ok(Self { map: Arc::new(map), path: "built-in map".into(), field: None })
    }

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
            let (metres, frame) = (self.metres(text, units)?, self.frame()?);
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

    /// A typed place in the metres of the map's frame.
    fn metres(&self, text: &str, units: Units) -> Result<Point> {
        match (units, &self.field) {
            (Units::Cells | Units::M, _) => point(text),
            (_, Some(field)) => field::metres(field, text, units),
            (_, None) => Err(self.error("--units file and --units geo need a shapefile or WKT")),
        }
    }

    pub fn frame(&self) -> Result<Frame> {
        self.map.frame().ok_or_else(|| self.error("the map has no scale, so use --units cells"))
    }
}

/// Parses one of the named `choices`, so that a public enum need not implement a trait of clap's.
pub(super) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(|given| {
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        choice.map(|&(_, value)| value).ok_or("unknown choice")
    })
}
