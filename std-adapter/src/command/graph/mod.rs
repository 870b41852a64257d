//! `waypost graph`: a reader makes a [`Problem`], which is then searched and reported.

mod edge_list;
mod print;
mod roads;
mod search;

use super::geo::{self, LayerArgs, Units};
use super::report::{Console, Outcome};
use crate::command::flags::{Flags, option, positional, switch};
use crate::error::Result;
use search::{Algo, Problem};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  waypost graph roads.csv --from dock --to lab
  waypost graph roads.csv --undirected --from dock --to lab --to shed --json
  waypost graph flights.csv --weight price --from AMS --to LIM --out route.csv
  waypost graph streets.shp --units geo --from 33.41,-111.83 --to 33.42,-111.84 --out route.geojson";

pub(super) struct Args {
    file: PathBuf,
    from: String,
    to: Vec<String>,
    units: Units,
    algo: Algo,
    undirected: bool,
    one_way: Option<String>,
    weight: Option<String>,
    encoding: Option<String>,
    workspace: Option<usize>,
    out: Option<PathBuf>,
    json: bool,
    layer: LayerArgs,
}

impl Args {
    pub fn new(flags: &mut Flags) -> Self {
        let about = "Find the cheapest path through an edge list, or the lines of a shapefile, WKT or GeoJSON";
        flags.about(about, EXAMPLES);
        let help = "Rows of from,to,weight, with or without a header; a DIMACS, Matrix Market or NetworkX file; or a .shp, .wkt or .geojson of lines";
        let file = flags.required(positional("file", "FILE", help));
        let help = "The node to start from; on lines, X,Y near it";
        let from = flags.required(option("from", "NODE", help).allow_hyphen_values(true));
        let help = "The node to reach; repeat it for the cheapest of several";
        let arg = option("to", "NODE", help).allow_hyphen_values(true).required(true);
        let to = flags.repeated(arg);
        let help = "What --from and --to are in, on lines";
        let arg = option("units", "UNITS", help).default_value("file");
        let units = flags.choice(arg, Units::CHOICES).unwrap_or_default();
        let help = "The algorithm";
        let arg = option("algo", "ALGO", help).default_value("auto");
        let algo = flags.choice(arg, Algo::CHOICES).unwrap_or_default();
        let help = "Let every edge be travelled both ways";
        let undirected = flags.is_set(switch("undirected", help));
        let help =
            "The field or column that says which way a road runs: F, T or B; or yes, -1 or no";
        let arg = option("one-way", "COLUMN", help).conflicts_with("undirected");
        let one_way = flags.optional(arg);
        let help = "The column of the weights, where several could be meant";
        let weight = flags.optional(option("weight", "COLUMN", help));
        let help = "The file's code page, such as windows-1250 [default: detected]";
        let encoding = flags.optional(option("encoding", "NAME", help));
        let help =
            "Stop where a fixed planner of this size would be full [default: as much as needed]";
        let workspace = flags.optional(option("workspace", "BYTES", help));
        let help =
            "Write the route to a .csv or .json file; from lines, also .geojson, .wkt or .shp";
        let out = flags.optional(option("out", "FILE", help));
        let json = flags.json();
        let layer = LayerArgs::new(flags);
        Self {
            file,
            from,
            to,
            units,
            algo,
            undirected,
            one_way,
            weight,
            encoding,
            workspace,
            out,
            json,
            layer,
        }
    }
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    if let Some(format) = geo::format_of(&args.file) {
        return roads::run(args, format, console);
    } else if args.layer.is_given() || args.units != Units::File {
        geo::note(
            &args.file,
            "--units, --crs and --define apply only to a shapefile, WKT or GeoJSON",
        );
    }
    let out =
        args.out.as_deref().map(|path| print::RouteFile::new(path, &args.file)).transpose()?;
    let list = edge_list::read(args)?;
    let problem = edge_list::problem(&list, args)?;
    let answer = search::solve(&problem, args.algo, args.workspace);
    let answer = answer.map_err(|error| error.in_file(&args.file))?;
    let report = print::Report::new(&answer, |node| problem.nodes.name(node));
    if let Some(out) = out {
        out.write(&report)?;
    }
    report.print(args.json, console)?;
    Ok(answer.status.outcome())
}
