//! The flags that say how to open a map.

use super::field::FieldArgs;
use super::flags::{Flags, option, switch};
use super::geo::{Units, note};
use super::input::Input;
use crate::error::Result;
use crate::{Format, LoadedMap, Loader, Unknown};
use std::{path::Path, sync::Arc};

/// How to read a map.
pub(super) struct MapArgs {
    wall: Vec<f64>,
    uniform: bool,
    header_rows: Option<usize>,
    unknown: Option<Unknown>,
    layer: Vec<String>,
    property: Option<String>,
    class: Vec<String>,
    cost_property: Option<String>,
    level: Option<String>,
    format: Option<Format>,
    field: FieldArgs,
}

impl MapArgs {
    pub fn new(flags: &mut Flags) -> Self {
        flags.heading("Reading the map");
        let help = "The values of a matrix, raster or LDtk level that are walls; 0, if it is not one, is free";
        let arg = option("wall", "V[,V...]", help)
            .value_delimiter(',')
            .allow_hyphen_values(true)
            .action(clap::ArgAction::Append);
        let wall = flags.parsed(arg, value);
        let help = "Let every free cell weigh 1";
        let uniform = flags.is_set(switch("uniform", help).conflicts_with("cost-property"));
        let help = "How many rows above a matrix are not data [default: found from the content]";
        let header_rows = flags.optional(option("header-rows", "N", help));
        let help = "What unknown cells, no-data values and unseen edges are [default: blocked]";
        let choices = [(Unknown::Blocked, "blocked", ""), (Unknown::Free, "free", "")];
        let unknown = flags.choice(option("unknown", "AS", help), &choices);
        let help =
            "The layer or group that holds the walls of a Tiled or LDtk map; repeat it for more";
        let layer = flags.repeated(option("layer", "NAME", help));
        let help =
            "The property that marks a Tiled map's walls, by being true or by having this value";
        let property = flags.optional(option("property", "NAME[=VALUE]", help));
        let help =
            "The class of a Tiled map's walls, or the name of an LDtk value; repeat it for more";
        let class = flags.repeated(option("class", "NAME", help));
        let help = "The property that gives a Tiled map's weights";
        let cost_property = flags.optional(option("cost-property", "NAME", help));
        let help = "The level of an LDtk project [default: the first]";
        let level = flags.optional(option("level", "NAME", help));
        let help = "The map's format [default: found from the content]";
        let format = flags.named(option("format", "FORMAT", help), Format::ALL, Format::name);
        let field = FieldArgs::new(flags);
        Self {
            wall,
            uniform,
            header_rows,
            unknown,
            layer,
            property,
            class,
            cost_property,
            level,
            format,
            field,
        }
    }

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
        loader = self.unknown.into_iter().fold(loader, Loader::unknown);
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
