//! `waypost graph`: a reader makes a [`Problem`], which is then searched and reported.

mod edge_list;
mod print;
mod roads;
mod search;

use super::geo::{self, LayerArgs, Units};
use super::report::{Console, Outcome};
use crate::error::Result;
use search::{Algo, Problem};
use std::path::PathBuf;

/// Find the cheapest path through an edge list, or the lines of a shapefile, WKT or GeoJSON
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost graph roads.csv --from dock --to lab
  waypost graph roads.csv --undirected --from dock --to lab --to shed --json
  waypost graph flights.csv --weight price --from AMS --to LIM --out route.csv
  waypost graph streets.shp --units geo --from 33.41,-111.83 --to 33.42,-111.84 --out route.geojson")]
pub(super) struct Args {
    /// Rows of from,to,weight, with or without a header; a DIMACS, Matrix Market or NetworkX file; or a .shp, .wkt or .geojson of lines
    file: PathBuf,
    /// The node to start from; on lines, X,Y near it
    #[arg(long, value_name = "NODE", allow_hyphen_values = true)]
    from: String,
    /// The node to reach; repeat it for the cheapest of several
    #[arg(long, value_name = "NODE", allow_hyphen_values = true, required = true)]
    to: Vec<String>,
    /// What --from and --to are in, on lines
    #[arg(long, value_enum, default_value = "file", ignore_case = true)]
    units: Units,
    /// The algorithm
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    algo: Algo,
    /// Let every edge be travelled both ways
    #[arg(long)]
    undirected: bool,
    /// The field or column that says which way a road runs: F, T or B; or yes, -1 or no
    #[arg(long, value_name = "COLUMN", conflicts_with = "undirected")]
    one_way: Option<String>,
    /// The column of the weights, where several could be meant
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// The file's code page, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Stop where a fixed planner of this size would be full [default: as much as needed]
    #[arg(long, value_name = "BYTES")]
    workspace: Option<usize>,
    /// Write the route to a .csv or .json file; from lines, also .geojson, .wkt or .shp
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layer: LayerArgs,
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
    let problem = edge_list::read(args)?;
    let answer = search::solve(&problem, args.algo, args.workspace);
    let answer = answer.map_err(|error| error.in_file(&args.file))?;
    let report = print::Report::new(&answer, |node| problem.name(node));
    if let Some(out) = out {
        out.write(&report)?;
    }
    report.print(args.json, console)?;
    Ok(answer.status.outcome())
}
