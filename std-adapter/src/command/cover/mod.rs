//! `waypost cover`.

mod show;
mod tour;

use super::choices::{amount, named};
use super::geo::Units;
use super::input::Input;
use super::map_args::MapArgs;
use super::out_file::OutFile;
use super::report::{Console, Outcome, tell};
use crate::LoadedMap;
use crate::error::{Error, Result};
use std::path::PathBuf;
use tour::Tour;
use waypost::grid::Angle;
use waypost::robot::coverage::Config;
use waypost::{Cell, Diagonal, Map};

/// Visit all the floor that can be reached, as a vacuum or a mower does
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost cover floor.map --from 1,1 --out lanes.gif
  waypost cover flat.yaml --units m --from 0,0 --tool 0.3 --radius 0.15 --diagonal loose --out lanes.png
  waypost cover lawn.geojson --units geo --from 48.2501,11.5001 --resolution 0.1 --tool 0.5 --radius 0.3 --angle 30 --out mow.geojson

0,0 is the top left cell, but the bottom left one in ROS maps and mazes.")]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// Where to start, facing north [default: the map's S mark]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    from: Option<String>,
    /// The units of places and distances
    #[arg(long, default_value = "cells", ignore_case = true)]
    units: Units,
    /// The width of the tool, rounded down to whole cells [default: one cell]
    #[arg(long, value_name = "W", value_parser = amount, allow_negative_numbers = true)]
    tool: Option<f64>,
    /// Lay the lanes this much closer than the tool is wide, rounded up to whole cells
    #[arg(long, value_name = "W", value_parser = amount, allow_negative_numbers = true, requires = "tool")]
    overlap: Option<f64>,
    /// The robot's radius: keep this far from walls and the edge of the map
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true)]
    radius: Option<f64>,
    /// Hold all lanes to this angle, anticlockwise from the drawing's east [default: as suits each room]
    #[arg(long, value_name = "DEG", allow_negative_numbers = true)]
    angle: Option<f64>,
    /// With any but never, a wide tool travels at any angle; with loose it also follows slanted walls by diagonal steps
    #[arg(long, value_name = "RULE", default_value = "never", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    diagonal: Diagonal,
    /// Write a picture (.png, .svg), an animation (.gif) or the waypoints (.csv, .json, .geojson, .wkt, .shp); repeat it for more
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Print one line of JSON instead of a drawing
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: MapArgs,
}

/// Keeps 0.3 m over cells of 0.05 m from being rounded to other than 6.
const ROUNDING: f64 = 1e-4;

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.reading.open_for(&args.map, args.units)?;
    let files =
        args.out.iter().map(|path| OutFile::new(path, &input)).collect::<Result<Vec<_>>>()?;
    let start =
        input.ends(args.from.as_slice(), input.map.starts(), ("--from", 'S'), args.units)?[0];
    let side = input.cell_side(args.units, start)?;
    let (config, tool) = args.config(&input, side)?;
    let padded = args.padded(&input, side, start)?;
    let places = padded.as_ref().unwrap_or(&input.map);
    let tour = Tour::new(&input.map, places, (config, tool), args.diagonal, start)?;
    show::show(&input, padded.as_ref(), (start, &tour), &files, args.json, console)?;
    Ok(if tour.is_blocked() { Outcome::Failure } else { Outcome::Success })
}

impl Args {
    /// The settings, and the tool's width in cells.
    fn config(&self, input: &Input, side: f64) -> Result<(Config, f64)> {
        let tool = self.tool.map_or(1.0, |width| width / side + ROUNDING);
        let overlap = self.overlap.map_or(0.0, |width| (width / side - ROUNDING).ceil());
        if tool < 1.0 {
            let cause = waypost::Error::NoWidth;
            return Err(
                input.error(format!("--tool is less than a cell, which is {side}: {cause}"))
            );
        } else if tool > 1000.0 {
            return Err(input.error(format!("--tool is {tool:.0} cells, but the most is 1000")));
        }
        let config = Config::new(input.map.width(), input.map.height()).diagonal(self.diagonal);
        let config = config.tool(tool as u16).overlap(overlap as u16);
        match self.angle {
            None => Ok((config, tool)),
            Some(angle) if angle.is_finite() => {
                Ok((config.stripes(Angle::from_radians(angle.to_radians())), tool))
            }
            Some(_) => Err(Error::invalid("--angle is not a number of degrees")),
        }
    }

    /// The places where the robot fits, unless it fits every cell.
    fn padded(&self, input: &Input, side: f64, start: Cell) -> Result<Option<LoadedMap>> {
        let radius = input.margin("--radius", self.radius.unwrap_or(0.0) / side)?;
        if radius.to_f64() <= 0.5 {
            return Ok(None);
        }
        let padded = input.map.padded(radius).map_err(|error| error.in_file(&input.path))?;
        if padded.weight(start) == 0 && input.map.weight(start) != 0 {
            tell("note", "the start is too near a wall for --radius");
        }
        Ok(Some(padded))
    }
}
