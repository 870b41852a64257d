//! `waypost graph` on the lines of a shapefile, WKT or GeoJSON.

use super::print::{Report, RouteFile};
use super::{Args, Problem, search};
use crate::command::geo::{self, Units};
use crate::command::report::{Console, Outcome};
use crate::error::{Error, Result};
use crate::geo::{Crs, Junction, Roads};
use std::fmt;
use waypost::graph::NodeId;
use waypost::route::Point;

/// A node in the file's coordinates, which JSON has as `[x, y]`, and as the user would type it.
#[derive(serde::Serialize)]
#[serde(transparent)]
struct Place {
    point: Point,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub(super) fn run(args: &Args, format: crate::Format, console: &mut Console) -> Result<Outcome> {
    let (layer_out, other_out) = match args.out.as_deref() {
        Some(out) if geo::is_route_file(out) => (Some(out), None),
        out => (None, out.map(|out| RouteFile::new(out, &args.file)).transpose()?),
    };
    if args.weight.is_some() || args.encoding.is_some() {
        geo::note(&args.file, "--weight and --encoding apply only to an edge list");
    }
    let layer = args.layer.open(&args.file, format, args.units == Units::Geo)?;
    let crs = layer.crs();
    let in_file = |error: Error| error.in_file(&args.file);
    let roads = args
        .one_way
        .as_deref()
        .map_or_else(|| layer.to_roads(), |field| layer.to_one_way_roads(field));
    let roads = roads.map_err(in_file)?;
    roads.notes().iter().for_each(|text| geo::note(&args.file, text));
    if args.units == Units::Cells {
        geo::note(&args.file, "lines have no cells, so --units is read as file");
    }

    let node = |flag, text| snap(&roads, crs, args, text).map_err(|it| in_file(it.about(flag)));
    let start = node("--from", &args.from)?;
    let goals = args.to.iter().map(|text| node("--to", text)).collect::<Result<_>>()?;
    // A hair short, so that rounding along a straight road cannot make it an overestimate.
    let least_cost: fn(&Junction, &Junction) -> f64 = |a, b| a.distance_to(b) * (1.0 - 1e-9);
    let network = roads.into_network();
    let problem = Problem { network, scale: 1.0, start, goals, least_cost: Some(least_cost) };
    let answer = search::solve(&problem, args.algo, args.workspace).map_err(in_file)?;

    let point_of = |node| problem.network.node(node).map(Junction::point).unwrap_or_default();
    let mut report = Report::new(&answer, |node| {
        let point = point_of(node);
        let typed =
            crs.filter(|_| args.units == Units::Geo).and_then(|it| it.to_lat_lon(point).ok());
        let text = typed.map_or_else(|| format!("{},{}", point.x, point.y), |it| it.to_string());
        Place { point, text }
    });
    let points: Vec<_> = answer.path.iter().copied().map(point_of).collect();
    if let Some(crs) = crs.filter(|_| !points.is_empty()) {
        let length = crate::geo::true_length(crs, &points);
        report.length_m =
            length.inspect_err(|error| geo::note(&args.file, &error.to_string())).ok();
    }
    if let Some(out) = layer_out {
        geo::write_route(out, &args.file, points, crs)?;
    }
    if let Some(out) = other_out {
        out.write(&report)?;
    }
    report.print(args.json, console)?;
    Ok(answer.status.outcome())
}

fn snap(roads: &Roads, crs: Option<&Crs>, args: &Args, text: &str) -> Result<NodeId> {
    let point = match (args.units, crs) {
        (Units::Geo, _) => geo::geo_point(text, crs)?,
        (Units::M, Some(crs)) if crs.is_geographic() => {
            return Err(Error::invalid("the file is in degrees; use --units geo or --units file"));
        }
        (Units::M, Some(crs)) => {
            let Point { x, y } = geo::point(text)?;
            Point::new(x / crs.metres_per_unit(), y / crs.metres_per_unit())
        }
        _ => geo::point(text)?,
    };
    let (node, gap) = roads.snap(point)?;
    let network = roads.network();
    if network.edge_ids().filter_map(|id| network.edge(id)).all(|edge| edge.cost < gap) {
        let doubt = "further than any edge is long; check --units";
        geo::note(&args.file, &format!("{text} is {gap:.1} from the nearest node, {doubt}"));
    }
    Ok(node)
}
