use super::choices::named;
use super::input::Input;
use super::map_args::MapArgs;
use super::progress::Progress;
use super::report::{Console, Outcome, tell};
use super::search_args::SearchArgs;
use super::searcher::{Searcher, any_query};
use crate::error::{Error, Result};
use crate::testing::path_cost;
use crate::{LoadedMap, MapData, Scenario};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use waypost::plan::AnyAlgorithm;
use waypost::{Cell, Diagonal, Map};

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
    /// When a diagonal step is allowed; published lengths need strict [default: strict; never in a maze]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    diagonal: Option<Diagonal>,
    /// Run only this many rows, evenly spaced
    #[arg(long, value_name = "ROWS")]
    sample: Option<std::num::NonZeroUsize>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    table_bytes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound_bytes: Option<usize>,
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
        let stated = format!("{} x {}", row.width, row.height);
        let map = input.path.display();
        let cause = format!("this row is for a map of {stated}, but {map} is {width} x {height}");
        return Err(Error::invalid(cause).at_line(row.line).in_file(path));
    }
    Ok(Scenario::sample(&rows, sample.unwrap_or(usize::MAX)))
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    args.search.check()?;
    let input = args.reading.open(&args.map)?;
    let rows = read_rows(&args.scen, &input, args.sample.map(usize::from))?;
    let report = run_rows(&rows, args, &input)?;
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
        if let (Some(table), Some(bound)) = (report.table_bytes, report.bound_bytes) {
            writeln!(console, "the table takes {table} bytes, and any query at most {bound}")?;
        }
    }
    if skipped == queries {
        tell("note", "every row begins or ends on a wall, so nothing was checked");
    }
    Ok(if failed == 0 && passed > 0 { Outcome::Success } else { Outcome::Failure })
}

fn run_rows(rows: &[Scenario], args: &Args, input: &Input) -> Result<Report> {
    let map = &*input.map;
    let diagonal = args.diagonal.unwrap_or(input.map.diagonal());
    let mut searcher =
        Searcher::new(&args.search, map, diagonal).map_err(|it| it.in_file(&input.path))?;
    let progress = Progress::new(Some(rows.len()), "queries");
    let mut report = Report { queries: rows.len(), ..Report::default() };
    report.table_bytes = searcher.table_bytes(map);
    report.bound_bytes = report.table_bytes.map(|_| searcher.bound_bytes(map));
    let mut spent = Duration::ZERO;
    let mut read_out = Vec::new();
    for row in rows {
        progress.advance(1);
        let query = any_query(row.start.as_ref(), row.goal.as_ref(), diagonal);
        let jumps =
            report.table_bytes.is_some() || searcher.choice(map, &query) == Some(AnyAlgorithm::Jps);
        read_out.clear();

        let began = Instant::now();
        let (result, stats) = searcher.run(map, query, None, |path| {
            match jumps {
                true => read_out.extend(path.waypoints()),
                false => read_out.extend(path.cells()),
            }
            std::hint::black_box(&read_out);
            (began.elapsed(), path.cells().collect::<Vec<_>>())
        });
        let elapsed = result.as_ref().map_or_else(|_| began.elapsed(), |(elapsed, _)| *elapsed);

        let verdict = match result {
            Ok((_, cells)) => check(map, diagonal, &cells, row),
            Err(waypost::Error::StartBlocked | waypost::Error::GoalBlocked) => {
                report.skipped += 1;
                continue;
            }
            Err(error @ waypost::Error::Unsupported(_)) => {
                return Err(args.search.refusal(error).in_file(&input.path));
            }
            Err(error) => Err(error.to_string()),
        };
        spent += elapsed;
        report.mean_expanded += f64::from(stats.expanded);
        report.peak_bytes = report.peak_bytes.max(stats.peak_bytes);
        if verdict.is_ok() {
            report.passed += 1;
        } else {
            report.failed += 1;
        }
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
    map: &LoadedMap,
    diagonal: Diagonal,
    cells: &[Cell],
    row: &Scenario,
) -> Result<(), String> {
    let cost = match map.data() {
        MapData::Grid(grid) => path_cost(grid, diagonal, cells),
        MapData::Maze(maze) => path_cost(maze, diagonal, cells),
        other => path_cost(other, diagonal, cells),
    };
    let length = cost.map_err(|fault| fault.to_string())?.to_f64() / map.weight_scale();
    if (cells[0], cells[cells.len() - 1]) != (row.start, row.goal) {
        return Err("the path does not join the start to the goal".into());
    }
    match row.accepts(length) {
        true => Ok(()),
        false => Err(format!("the length is {length:.5}, but the file says {}", row.length)),
    }
}
