//! The flags, and which of them go together.

use crate::command::geo::Units;
use crate::command::map_args::{MapArgs, named};
use crate::error::{Error, Result};
use std::path::PathBuf;
use waypost::{Diagonal, Direction};

/// Plan a path and draw it
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost plan
  waypost plan level.map --from 5,3 --to 60,72 --algo astar --out search.gif
  waypost plan costs.csv --from 0,0 --to 79,79 --diagonal never --count-start --json
  waypost plan office.yaml --units m --from -1.5,0 --to 6,2.5 --radius 0.2 --smooth --out route.csv
  waypost plan field.shp --units geo --from 48.2501,11.5001 --to 48.2503,11.5007 --out route.geojson
  waypost plan maze.txt --turn-cost 0.5 --start-heading north

0,0 is the top left cell, but the bottom left one in ROS maps and mazes.")]
pub(in crate::command) struct Args {
    /// A map in any format [default: a built-in one]
    pub map: Option<PathBuf>,
    /// Where to start; repeat it for the cheapest of several [default: the map's S marks]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub from: Vec<String>,
    /// Where to go; repeat it for the cheapest of several [default: the map's G marks]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub to: Vec<String>,
    /// The units of --from, --to and --radius
    #[arg(long, default_value = "cells", ignore_case = true)]
    pub units: Units,
    /// When a diagonal step is allowed: strict needs both side cells free, loose one [default: strict; never in a maze]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    pub diagonal: Option<Diagonal>,
    /// If the goal cannot be reached, go as near as possible
    #[arg(long)]
    pub partial: bool,
    /// Add the start cell's weight to the cost
    #[arg(long)]
    pub count_start: bool,
    /// Write a picture (.png, .svg, .gif) or the route (.csv, .json, .geojson, .wkt, .shp); repeat it for more
    #[arg(long, value_name = "FILE")]
    pub out: Vec<PathBuf>,
    /// Print one line of JSON instead of a drawing
    #[arg(long)]
    pub json: bool,

    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true, help_heading = "Search")]
    pub algo: Algo,
    /// What guides A* [default: open-ground]
    #[arg(long, ignore_case = true, help_heading = "Search")]
    pub heuristic: Option<HeuristicName>,
    /// Use exactly this much memory, as firmware would [default: as much as needed]
    #[arg(long, value_name = "BYTES", help_heading = "Search")]
    pub workspace: Option<usize>,

    /// The cost of each 45 degrees of turning, in steps
    #[arg(long, value_name = "C", value_parser = amount, allow_negative_numbers = true, help_heading = "Robot")]
    pub turn_cost: Option<f64>,
    /// The way the robot faces at the start; north is up in the drawing
    #[arg(long, value_name = "WAY", requires = "turn_cost", ignore_case = true, value_parser = named(Direction::ALL, Direction::name), help_heading = "Robot")]
    pub start_heading: Option<Direction>,
    /// The way the robot must face at the goal
    #[arg(long, value_name = "WAY", requires = "turn_cost", ignore_case = true, value_parser = named(Direction::ALL, Direction::name), help_heading = "Robot")]
    pub goal_heading: Option<Direction>,

    #[command(flatten)]
    pub reading: MapArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(in crate::command) enum Algo {
    /// The fastest optimal one for the map and the flags
    Auto,
    /// A*
    Astar,
    /// A* with no heuristic
    Dijkstra,
    /// Breadth-first search: no weights, and --diagonal never
    Bfs,
    /// Jump Point Search: no weights, and --diagonal strict
    Jps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(in crate::command) enum HeuristicName {
    /// Manhattan without diagonals, octile with them
    OpenGround,
    /// None
    Zero,
    /// Columns plus rows; needs --diagonal never
    Manhattan,
    /// The shortest walk in eight directions
    Octile,
    /// The straight line
    Euclidean,
    /// The cheapest cell of each row, column and diagonal on the way; for weighted maps
    Crossings,
}

/// The word that chose `value` on the command line.
pub(super) fn word(value: impl clap::ValueEnum) -> String {
    value.to_possible_value().map(|it| it.get_name().into()).unwrap_or_default()
}

fn amount(text: &str) -> Result<f64> {
    let value = crate::input::Table::new("").number(text.trim())?;
    match value >= 0.0 && value.is_finite() {
        true => Ok(value),
        false => Err(Error::invalid("it must be a number, zero or more")),
    }
}

impl Args {
    /// Refuses the flags that would be ignored, or would spoil one another.
    pub(super) fn check(&self) -> Result<()> {
        let algo = format!("--algo {}", word(self.algo));
        let is_astar = matches!(self.algo, Algo::Auto | Algo::Astar);
        let can_turn = is_astar || self.algo == Algo::Dijkstra;
        let clashes = [
            (self.heuristic.is_some() && !is_astar, "--heuristic", &*algo, "only A* takes one"),
            (self.turn_cost.is_some() && !can_turn, "--turn-cost", &algo, "use astar or dijkstra"),
        ];
        match clashes.into_iter().find(|(is_clash, ..)| *is_clash) {
            Some((_, one, other, why)) => {
                Err(Error::invalid(format!("{one} does not go with {other}: {why}")))
            }
            None => Ok(()),
        }
    }
}
