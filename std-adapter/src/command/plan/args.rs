//! The flags, and which of them go together.

use crate::command::flags::{Flags, option, positional, switch};
use crate::command::geo::Units;
use crate::command::map_args::MapArgs;
use crate::command::search_args::{Algo, SearchArgs};
use crate::error::{Error, Result};
use std::path::PathBuf;
use waypost::{Diagonal, Direction};

const EXAMPLES: &str = "\
Examples:
  waypost plan
  waypost plan level.map --from 5,3 --to 60,72 --algo astar --out search.gif
  waypost plan costs.csv --from 0,0 --to 79,79 --diagonal never --count-start --json
  waypost plan office.yaml --units m --from -1.5,0 --to 6,2.5 --radius 0.2 --smooth --out route.csv
  waypost plan field.shp --units geo --from 48.2501,11.5001 --to 48.2503,11.5007 --out route.geojson
  waypost plan maze.txt --turn-cost 0.5 --start-heading north

0,0 is the top left cell, but the bottom left one in ROS maps and mazes.";

pub(in crate::command) struct Args {
    pub map: Option<PathBuf>,
    pub from: Vec<String>,
    pub to: Vec<String>,
    pub units: Units,
    pub diagonal: Option<Diagonal>,
    pub partial: bool,
    pub within: Option<f64>,
    pub free_start: bool,
    pub count_start: bool,
    pub out: Vec<PathBuf>,
    pub json: bool,
    pub radius: Option<f64>,
    pub leave_margin: bool,
    pub keep_off: Option<f64>,
    pub smooth: bool,
    pub turn_cost: Option<f64>,
    pub start_heading: Option<Direction>,
    pub goal_heading: Option<Direction>,
    pub search: SearchArgs,
    pub reading: MapArgs,
}

impl Args {
    pub fn new(flags: &mut Flags) -> Self {
        flags.about("Plan a path and draw it", EXAMPLES);
        let help = "A map in any format [default: a built-in one]";
        let map = flags.optional(positional("map", "MAP", help));
        let help =
            "Where to start; repeat it for the cheapest of several [default: the map's S marks]";
        let from = flags.repeated(option("from", "X,Y", help).allow_hyphen_values(true));
        let help =
            "Where to go; repeat it for the cheapest of several [default: the map's G marks]";
        let to = flags.repeated(option("to", "X,Y", help).allow_hyphen_values(true));
        let help = "The units of places and distances";
        let arg = option("units", "UNITS", help).default_value("cells");
        let units = flags.choice(arg, Units::CHOICES).unwrap_or_default();
        let help = "When a diagonal step is allowed: strict needs both side cells free, loose one [default: strict; never in a maze]";
        let diagonal = flags.named(option("diagonal", "RULE", help), Diagonal::ALL, Diagonal::name);
        let help = "If the goal cannot be reached, go as near as possible";
        let partial = flags.is_set(switch("partial", help));
        let help = "End at the cheapest free cell within R of a goal, which may be a wall; 1.5 cells is beside it";
        let within = flags.amount(option("within", "R", help));
        let help = "Treat a blocked start as free, with weight 1";
        let free_start = flags.is_set(switch("free-start", help).conflicts_with("leave-margin"));
        let help = "Add the start cell's weight to the cost";
        let count_start = flags.is_set(switch("count-start", help));
        let help = "Write a picture (.png, .svg, .gif) or the route (.csv, .json, .geojson, .wkt, .shp); repeat it for more";
        let out = flags.repeated(option("out", "FILE", help));
        let json = flags.is_set(switch("json", "Print one line of JSON instead of a drawing"));

        flags.heading("Robot");
        let help = "The robot's radius: keep this far from walls and the edge of the map";
        let radius = flags.amount(option("radius", "R", help));
        let help =
            "If the start is within --radius of a wall, lead it out by the shortest safe way";
        let leave_margin = flags.is_set(switch("leave-margin", help).requires("radius"));
        let help = "Prefer cells that are R from any wall, where there is a choice";
        let keep_off = flags.amount(option("keep-off", "R", help));
        let help = "Take any-angle shortcuts, and list waypoints instead of cells";
        let smooth = flags.is_set(switch("smooth", help));
        let help = "The cost of each 45 degrees of turning, in steps";
        let turn_cost = flags.amount(option("turn-cost", "C", help));
        let help = "The way the robot faces at the start; north is up in the drawing";
        let arg = option("start-heading", "WAY", help).requires("turn-cost");
        let start_heading = flags.named(arg, Direction::ALL, Direction::name);
        let help = "The way the robot must face at the goal";
        let arg = option("goal-heading", "WAY", help).requires("turn-cost");
        let goal_heading = flags.named(arg, Direction::ALL, Direction::name);
        let search = SearchArgs::new(flags);
        let reading = MapArgs::new(flags);
        Self {
            map,
            from,
            to,
            units,
            diagonal,
            partial,
            within,
            free_start,
            count_start,
            out,
            json,
            radius,
            leave_margin,
            keep_off,
            smooth,
            turn_cost,
            start_heading,
            goal_heading,
            search,
            reading,
        }
    }

    /// Refuses the flags that would be ignored, or would spoil one another.
    pub(super) fn check(&self, starts: usize) -> Result<()> {
        use Algo::{Astar, Bfs, Compact, Dijkstra, Dstar, Hierarchy, Jps};
        const OF_PLANNER: &[Algo] = &[Astar, Dijkstra, Bfs, Jps, Compact];
        self.search.check()?;
        self.search.allow("--turn-cost", self.turn_cost.is_some(), &[Astar, Dijkstra])?;
        self.search.allow(
            "--keep-off",
            self.keep_off.is_some(),
            &[Astar, Dijkstra, Compact, Dstar],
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
