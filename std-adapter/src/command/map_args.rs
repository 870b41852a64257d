//! The flags that say how to open a map.

use super::choices::named;
use super::field::FieldArgs;
use super::geo::{Units, note};
use super::input::Input;
use crate::error::Result;
use crate::{Format, LoadedMap, Loader, Unknown};
use std::{path::Path, sync::Arc};

/// How to read a map.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the map")]
pub(super) struct MapArgs {
    /// The values of a matrix, raster or LDtk level that are walls; 0, if it is not one, is free
    #[arg(long, value_name = "V[,V...]", value_delimiter = ',', allow_hyphen_values = true, value_parser = value)]
    wall: Vec<f64>,
    /// Let every free cell weigh 1
    #[arg(long, conflicts_with = "cost_property")]
    uniform: bool,
    /// How many rows above a matrix are not data [default: found from the content]
    #[arg(long, value_name = "N")]
    header_rows: Option<usize>,
    /// What unknown cells, no-data values and unseen edges are [default: blocked]
    #[arg(long, value_name = "AS", ignore_case = true)]
    unknown: Option<UnknownName>,
    /// The layer or group that holds the walls of a Tiled or LDtk map; repeat it for more
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// The property that marks a Tiled map's walls, by being true or by having this value
    #[arg(long, value_name = "NAME[=VALUE]")]
    property: Option<String>,
    /// The class of a Tiled map's walls, or the name of an LDtk value; repeat it for more
    #[arg(long, value_name = "NAME")]
    class: Vec<String>,
    /// The property that gives a Tiled map's weights
    #[arg(long, value_name = "NAME")]
    cost_property: Option<String>,
    /// The level of an LDtk project [default: the first]
    #[arg(long, value_name = "NAME")]
    level: Option<String>,
    /// The map's format [default: found from the content]
    #[arg(long, ignore_case = true, value_parser = named(Format::ALL, Format::name))]
    format: Option<Format>,
    #[command(flatten)]
    field: FieldArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum UnknownName {
    Blocked,
    Free,
}

impl MapArgs {
    pub fn open(&self, path: &Path) -> Result<Input> {
        self.open_for(path, Units::Cells)
    }

    /// Opens a map on which places will be given in `units`.
    pub fn open_for(&self, path: &Path, units: Units) -> Result<Input> {
        if let Some(input) = self.field.open(path, self.format, units)? {
            self.loader().unused_note(input.map.format()).inspect(|text| note(path, text));
            return Ok(input);
        }
        Ok(noted(self.loader().load(path)?, path))
    }

    pub fn open_built_in(&self) -> Result<Input> {
        let path = Path::new("built-in map");
        self.field.note_if_given(path);
        Ok(noted(self.loader().parse(include_bytes!("demo.txt"))?.into(), path))
    }

    fn loader(&self) -> Loader {
        let mut loader = Loader::new().wall_values(self.wall.iter().copied()).uniform(self.uniform);
        loader = match self.unknown {
            Some(UnknownName::Blocked) => loader.unknown(Unknown::Blocked),
            Some(UnknownName::Free) => loader.unknown(Unknown::Free),
            None => loader,
        };
        loader = self.header_rows.into_iter().fold(loader, Loader::header_rows);
        loader = self.layer.iter().fold(loader, Loader::layer);
        loader = self.property.iter().fold(loader, Loader::property);
        loader = self.class.iter().fold(loader, Loader::class);
        loader = self.cost_property.iter().fold(loader, Loader::cost_property);
        loader = self.level.iter().fold(loader, Loader::level);
        self.format.into_iter().fold(loader, Loader::format)
    }
}

fn noted(map: Arc<LoadedMap>, path: &Path) -> Input {
    map.notes().iter().for_each(|text| note(path, text));
    Input { map, path: path.into(), field: None }
}

fn value(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().ok().filter(|it: &f64| it.is_finite()).ok_or("it must be a number")
}
