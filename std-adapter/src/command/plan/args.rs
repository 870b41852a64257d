//! The flags, and which of them go together.

use crate::command::choices::{amount, named};
use crate::command::geo::Units;
use crate::command::map_args::MapArgs;
use crate::command::search_args::{Algo, SearchArgs};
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
    /// The units of places and distances
    #[arg(long, default_value = "cells", ignore_case = true)]
    pub units: Units,
    /// When a diagonal step is allowed: strict needs both side cells free, loose one [default: strict; never in a maze]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    pub diagonal: Option<Diagonal>,
    /// If the goal cannot be reached, go as near as possible
    #[arg(long)]
    pub partial: bool,
    /// End at the cheapest free cell within R of a goal, which may be a wall; 1.5 cells is beside it
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true)]
    pub within: Option<f64>,
    /// Treat a blocked start as free, with weight 1
    #[arg(long, conflicts_with = "leave_margin")]
    pub free_start: bool,
    /// Add the start cell's weight to the cost
    #[arg(long)]
    pub count_start: bool,
    /// Write a picture (.png, .svg, .gif) or the route (.csv, .json, .geojson, .wkt, .shp); repeat it for more
    #[arg(long, value_name = "FILE")]
    pub out: Vec<PathBuf>,
    /// Print one line of JSON instead of a drawing
    #[arg(long)]
    pub json: bool,

    /// The robot's radius: keep this far from walls and the edge of the map
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true, help_heading = "Robot")]
    pub radius: Option<f64>,
    /// If the start is within --radius of a wall, lead it out by the shortest safe way
    #[arg(long, requires = "radius", help_heading = "Robot")]
    pub leave_margin: bool,
    /// Prefer cells that are R from any wall, where there is a choice
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true, help_heading = "Robot")]
    pub keep_off: Option<f64>,
    /// Take any-angle shortcuts, and list waypoints instead of cells
    #[arg(long, help_heading = "Robot")]
    pub smooth: bool,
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
    pub search: SearchArgs,
    #[command(flatten)]
    pub reading: MapArgs,
}

impl Args {
    /// Refuses the flags that would be ignored, or would spoil one another.
    pub(super) fn check(&self, starts: usize) -> Result<()> {
        use Algo::{Astar, Bfs, Compact, Dijkstra, Dstar, Hierarchy, Jps, JumpTable, Sweep};
        const OF_PLANNER: &[Algo] = &[Astar, Dijkstra, Bfs, Jps, Compact, Sweep, JumpTable];
        self.search.check()?;
        self.search.allow("--turn-cost", self.turn_cost.is_some(), &[Astar, Dijkstra])?;
        self.search.allow(
            "--keep-off",
            self.keep_off.is_some(),
            &[Astar, Dijkstra, Compact, Dstar, Sweep],
        )?;
        self.search.allow("--partial", self.partial, OF_PLANNER)?;
        self.search.allow(
            "more than one start",
            starts > 1,
            &[OF_PLANNER, &[Hierarchy]].concat(),
        )?;
        match self.leave_margin && starts > 1 {
            true => Err(Error::invalid("--leave-margin does not go with more than one start")),
            false => Ok(()),
        }
    }
}
