use super::input::Input;
use super::map_args::MapArgs;
use super::progress::Progress;
use super::report::{Console, Outcome, tell};
use super::scen::read_rows;
use crate::error::{Error, Result};
use crate::output::{check_distinct, write_file};
use crate::picture::crowd::Tracks;
use crate::planner::words_in;
use crate::{MapData, Picture, Planner, Scenario};
use std::io::Write;
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use waypost::crowd::{Config, Crowd, Guide};
use waypost::grid::Terrain;
use waypost::plan::AnyAlgorithm;
use waypost::{Budget, Cell, Diagonal, Map, Query};

/// Move a scenario's agents to their goals, with four neighbours and no collision
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost crowd warehouse.map warehouse.scen --agents 400
  waypost crowd warehouse.map warehouse.scen --agents 50 --out crowd.gif --json")]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// A Moving AI scenario file, with a start and a goal in each row
    scen: PathBuf,
    /// Take the first N rows [default: all]
    #[arg(long, value_name = "N")]
    agents: Option<NonZeroU16>,
    /// Give up after this many ticks
    #[arg(long, value_name = "N", default_value_t = 2000)]
    ticks: u32,
    /// Break ties in another way
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write an animation (.gif), the tracks (.png) or every position (.csv); repeat it for more
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: MapArgs,
}

#[derive(serde::Serialize)]
struct Report {
    status: &'static str,
    makespan: usize,
    sum_of_costs: usize,
    lower_bound: usize,
    peak_bytes: usize,
    home: usize,
    paths: Vec<Vec<Cell>>,
}

/// The most positions that a run may record: 1 GiB.
const MOST_POSITIONS: usize = 1 << 28;

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.reading.open(&args.map)?;
    for out in &args.out {
        input.check_output(out).and_then(|()| check_distinct(out, &args.scen))?;
        if !matches!(&*extension(out), "gif" | "png" | "csv") {
            return Err(Error::invalid("--out must end in .gif, .png or .csv").in_file(out));
        }
    }
    let rows = read_rows(&args.scen, &input, None)?;
    let count = args.agents.map_or(rows.len(), |count| count.get().into());
    let known = rows.len();
    let too_few =
        || Error::invalid(format!("--agents is {count}, but there are only {known} rows"));
    let rows = rows.get(..count).ok_or_else(|| too_few().in_file(&args.scen))?;

    let map = &*input.map;
    let size = count.try_into().unwrap_or(u16::MAX);
    let config =
        Config::new(map.width(), map.height(), size).seed((args.seed ^ args.seed >> 32) as u32);
    let mut report = match map.data() {
        MapData::Grid(grid) => play(grid, config, rows, args),
        _ if map.is_uniform() => play(map, config, rows, args),
        _ => play(map, config.fields(Diagonal::Never), rows, args),
    }?;
    report.lower_bound = lower_bound(&input, rows)?;
    args.out.iter().try_for_each(|out| write(out, &input, rows, &report))?;

    let Report { status, makespan, sum_of_costs, lower_bound, peak_bytes, home, .. } = report;
    if args.json {
        console.json(&report)?;
    } else {
        writeln!(console, "{status}: {home} of {count} agents are home after {makespan} ticks")?;
        writeln!(
            console,
            "sum of costs {sum_of_costs} (lower bound {lower_bound}), {peak_bytes} bytes"
        )?;
    }
    Ok(if home == count { Outcome::Success } else { Outcome::Failure })
}

fn play<G: Guide>(
    map: &impl Map,
    config: Config<G>,
    rows: &[Scenario],
    args: &Args,
) -> Result<Report> {
    let peak_bytes = config.words().saturating_mul(4);
    let mut crowd = Crowd::new(config, words_in(peak_bytes)?).map_err(|error| match error {
        waypost::Error::TooManyAgents => Error::too_large("a crowd has at most 32,767 agents"),
        error => Error::invalid(error),
    })?;
    let join = |row: &Scenario| {
        let refusal =
            |error| Error::invalid(format!("the agent cannot start at {}: {error}", row.start));
        crowd
            .join(map, row.start, row.goal)
            .map_err(|error| refusal(error).at_line(row.line).in_file(&args.scen))
    };
    let agents = rows.iter().map(join).collect::<Result<Vec<_>>>()?;
    let mut paths: Vec<_> = rows.iter().map(|row| vec![row.start]).collect();
    let home = |paths: &[Vec<Cell>]| {
        paths.iter().zip(rows).filter(|(path, row)| path.last() == Some(&row.goal)).count()
    };

    let progress = Progress::new(Some(rows.len()), "agents home");
    let mut makespan = 0;
    while home(&paths) < rows.len() && makespan < args.ticks as usize {
        if makespan * rows.len() > MOST_POSITIONS {
            return Err(Error::too_large(format!(
                "after {makespan} ticks the paths fill 1 GiB; lower --ticks"
            )));
        }
        while crowd.step(map, Budget(1_000_000)).map_err(Error::invalid)?.is_pending() {
            progress.advance(0);
        }
        for (path, &agent) in paths.iter_mut().zip(&agents) {
            path.push(crowd.cell(agent).map_err(Error::invalid)?);
        }
        makespan += 1;
        progress.reach(home(&paths));
    }
    let cost = |(path, row): (&Vec<Cell>, &Scenario)| {
        path.iter().rposition(|&cell| cell != row.goal).map_or(0, |away| makespan.min(away + 1))
    };
    let sum_of_costs = paths.iter().zip(rows).map(cost).sum();
    let home = home(&paths);
    let status = if home == rows.len() { "solved" } else { "stuck" };
    Ok(Report { status, makespan, sum_of_costs, lower_bound: 0, peak_bytes, home, paths })
}

/// The sum of the fewest steps that each agent would need alone. It notes those that cannot arrive.
fn lower_bound(input: &Input, rows: &[Scenario]) -> Result<usize> {
    let map = &*input.map;
    let mut planner = Planner::new();
    let mut every_weight_as_one = vec![1; usize::from(u16::MAX) + 1];
    every_weight_as_one[0] = 0;
    let unweighted = Terrain::new(map, &every_weight_as_one);
    let mut sum = 0;
    let mut hopeless = Vec::new();
    let mut goals = std::collections::HashSet::new();
    for row in rows {
        let query = Query::new(row.start, row.goal).diagonal(Diagonal::Never);
        let found = match map.grid().filter(|_| !map.has_edge_walls()) {
            Some(grid) => planner.find(grid, AnyAlgorithm::Bfs, query),
            None => planner.find(&unweighted, waypost::Bfs, query),
        };
        sum += found.map_or(0, |path| path.directions().len());
        let taken = (!goals.insert(row.goal)).then(|| "an earlier agent has the same goal".into());
        hopeless.extend(
            found.err().map(|error| error.to_string()).or(taken).map(|cause| (row.line, cause)),
        );
    }
    if let Some((line, cause)) = hopeless.first() {
        tell(
            "note",
            format!("{} of the agents cannot stay home; on line {line}, {cause}", hopeless.len()),
        );
    }
    Ok(sum)
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

fn write(path: &Path, input: &Input, rows: &[Scenario], report: &Report) -> Result<()> {
    let Report { status, makespan, home, paths, .. } = report;
    let title = format!("{status}: {home} of {} home after {makespan} ticks", rows.len());
    let goals: Vec<_> = rows.iter().map(|row| row.goal).collect();
    let picture = Picture::of_loaded(&input.map).title(&title);
    let tracks = Tracks { paths, goals: &goals };
    write_file(path, |out| match &*extension(path) {
        "gif" => Ok(out.write_all(&tracks.to_gif(&picture)?)?),
        "png" => Ok(out.write_all(&tracks.to_png(&picture)?)?),
        _ => {
            writeln!(out, "agent,tick,x,y")?;
            for (agent, path) in paths.iter().enumerate() {
                for (tick, Cell { x, y }) in path.iter().enumerate() {
                    writeln!(out, "{agent},{tick},{x},{y}")?;
                }
            }
            Ok(())
        }
    })
}
