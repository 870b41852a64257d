use super::map_args::{Input, MapArgs, named};
use super::progress::Progress;
use super::report::{Console, Outcome, tell};
use crate::error::{Error, Result};
use crate::load::with_map;
use crate::testing::path_cost;
use crate::{Planner, Scenario};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use waypost::plan::AnyAlgorithm;
use waypost::{Auto, Diagonal, Map, Query};

/// Run a Moving AI scenario file and check every length
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost scen den312d.map den312d.map.scen
  waypost scen den312d.map den312d.map.scen --algo jps --sample 100 --workspace 2048")]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// Its queries, each with the optimal length
    scen: PathBuf,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = named(AnyAlgorithm::ALL, AnyAlgorithm::name))]
    algo: AnyAlgorithm,
    /// When a diagonal step is allowed; published lengths need strict [default: strict; never in a maze]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    diagonal: Option<Diagonal>,
    /// Use exactly this much memory, as firmware would [default: as much as needed]
    #[arg(long, value_name = "BYTES")]
    workspace: Option<usize>,
    /// Run only this many rows, evenly spaced
    #[arg(long, value_name = "ROWS")]
    sample: Option<std::num::NonZeroUsize>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: MapArgs,
}

#[derive(Default, serde::Serialize)]
struct Report {
    queries: usize,
    passed: usize,
    failed: usize,
    skipped: usize,
    mean_us: f64,
    mean_expanded: f64,
    peak_bytes: usize,
    /// The first few.
    failures: Vec<Failure>,
}

#[derive(serde::Serialize)]
struct Failure {
    line: usize,
    cause: String,
}

const FAILURES_SHOWN: usize = 10;

/// The rows of a scenario file that must be for the map of `input`.
pub(super) fn read_rows(
    path: &Path,
    input: &Input,
    sample: Option<usize>,
) -> Result<Vec<Scenario>> {
    let rows = Scenario::load_all(path)?;
    let (width, height) = (input.map.width(), input.map.height());
    if let Some(row) = rows.iter().find(|row| (row.width, row.height) != (width, height)) {
        let (stated, map) = (format!("{} x {}", row.width, row.height), input.path.display());
        let cause = format!("this row is for a map of {stated}, but {map} is {width} x {height}");
        return Err(Error::invalid(cause).at_line(row.line).in_file(path));
    }
    Ok(Scenario::sample(&rows, sample.unwrap_or(usize::MAX)))
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.reading.open(&args.map)?;
    let rows = read_rows(&args.scen, &input, args.sample.map(usize::from))?;
    let report = with_map!(input.map.data(), map => run_rows(map, &rows, args, &input))?;
    let Report { queries, passed, failed, skipped, mean_us, mean_expanded, peak_bytes, .. } =
        report;
    if args.json {
        console.json(&report)?;
    } else {
        for Failure { line, cause } in &report.failures {
            writeln!(console, "line {line}: {cause}")?;
        }
        writeln!(
            console,
            "{queries} queries: {passed} passed, {failed} failed, {skipped} skipped"
        )?;
        write!(console, "mean {mean_us:.1} us and {mean_expanded:.0} expanded, ")?;
        writeln!(console, "at most {peak_bytes} bytes of workspace")?;
    }
    if skipped == queries {
        tell("note", "every row begins or ends on a wall, so nothing was checked");
    }
    Ok(if failed == 0 && passed > 0 { Outcome::Success } else { Outcome::Failure })
}

fn run_rows(map: &impl Map, rows: &[Scenario], args: &Args, input: &Input) -> Result<Report> {
    let mut planner = args.workspace.map_or(Ok(Planner::new()), Planner::with_bytes)?;
    let diagonal = args.diagonal.unwrap_or(input.map.diagonal());
    let progress = Progress::new(Some(rows.len()), "queries");
    let mut report = Report { queries: rows.len(), ..Report::default() };
    let (mut spent, mut read_out) = (Duration::ZERO, Vec::new());
    for row in rows {
        progress.advance(1);
        let query = Query::new(row.start, row.goal).diagonal(diagonal);
        let is_auto = args.algo == AnyAlgorithm::Auto;
        let algorithm = if is_auto { Auto::choice(map, &query) } else { args.algo };
        read_out.clear();

        let began = Instant::now();
        let result = planner.find(map, algorithm, query).inspect(|path| match algorithm {
            AnyAlgorithm::Jps => read_out.extend(path.waypoints()),
            _ => read_out.extend(path.cells()),
        });
        std::hint::black_box(&read_out);
        let elapsed = began.elapsed();

        let verdict = match result {
            Ok(path) => check(map, diagonal, &path, row, input.map.weight_scale()),
            Err(waypost::Error::StartBlocked | waypost::Error::GoalBlocked) => {
                report.skipped += 1;
                continue;
            }
            Err(waypost::Error::Unsupported(cause)) => {
                return Err(input.error(format!("--algo {}: {cause}", args.algo)));
            }
            Err(error) => Err(error.to_string()),
        };
        spent += elapsed;
        report.mean_expanded += f64::from(planner.stats().expanded);
        report.peak_bytes = report.peak_bytes.max(planner.stats().peak_bytes);
        *if verdict.is_ok() { &mut report.passed } else { &mut report.failed } += 1;
        let failure = verdict.err().filter(|_| report.failures.len() < FAILURES_SHOWN);
        report.failures.extend(failure.map(|cause| Failure { line: row.line, cause }));
    }
    let searched = (report.passed + report.failed).max(1) as f64;
    report.mean_us = spent.as_nanos() as f64 / 1e3 / searched;
    report.mean_expanded /= searched;
    Ok(report)
}

/// Measures the path step by step, so that a wrong path cannot pass on its stated cost.
fn check(
    map: &impl Map,
    diagonal: Diagonal,
    path: &waypost::Path<'_>,
    row: &Scenario,
    weight_scale: f64,
) -> Result<(), String> {
    let cells: Vec<_> = path.cells().collect();
    let cost = path_cost(map, diagonal, &cells).map_err(|fault| fault.to_string())?;
    let length = cost.to_f64() / weight_scale;
    if (cells[0], cells[cells.len() - 1]) != (row.start, row.goal) {
        return Err("the path does not join the start to the goal".into());
    }
    match row.accepts(length) {
        true => Ok(()),
        false => Err(format!("the length is {length:.5}, but the file says {}", row.length)),
    }
}
