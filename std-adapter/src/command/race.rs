//! `waypost race`.

use super::geo::Units;
use super::input::Input;
use super::map_args::MapArgs;
use super::report::{Console, Outcome, Status};
use crate::Picture;
use crate::error::{Error, Result};
use crate::input::read_file;
use crate::output::check_distinct;
use crate::picture::terminal;
use std::io::Write;
use std::path::{Path, PathBuf};
use waypost::robot::mouse::{Planner, Run, Times, Turn};
use waypost::{Cell, Direction, Map};

/// Find a micromouse's fastest run, with diagonals
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost race maze.txt --profile classic
  waypost race maze.txt --times mouse.json --out run.png --json

The mouse starts facing north. 0,0 is the bottom left cell of a maze.")]
pub(super) struct Args {
    /// A maze in any format
    maze: PathBuf,
    /// A built-in mouse
    #[arg(long, value_name = "NAME", default_value = "classic", ignore_case = true)]
    profile: Profile,
    /// Your own mouse's times, as JSON: {"FWD": [..], "DIA": [..], "SD45": .., "DS45": .., and so on}
    #[arg(long, value_name = "FILE", conflicts_with = "profile")]
    times: Option<PathBuf>,
    /// Where to start [default: the maze's S mark]
    #[arg(long, value_name = "X,Y")]
    from: Option<String>,
    /// A goal; repeat it for more [default: the maze's G marks]
    #[arg(long, value_name = "X,Y")]
    to: Vec<String>,
    /// Write a picture (.png, .svg); repeat it for more
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Print one line of JSON instead of a drawing
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: MapArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Profile {
    /// Cells of 180 mm, and turns at 1 m/s
    Classic,
    /// Cells of 90 mm, and turns at 0.42 m/s
    Half,
}

/// A file of times, in milliseconds. The lists begin with a length of 1.
#[derive(serde::Deserialize)]
#[serde(rename_all = "UPPERCASE", deny_unknown_fields)]
struct TimesFile {
    fwd: Vec<u16>,
    dia: Vec<u16>,
    sd45: u16,
    ds45: u16,
    ss90: u16,
    dd90: u16,
    sd135: u16,
    ds135: u16,
    ss180: u16,
}

fn read_times(path: &Path) -> Result<Times> {
    let bytes = read_file(path)?;
    let text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
    let file: TimesFile = serde_json::from_slice(text).map_err(Error::invalid)?;
    // No move takes no time, so a list that begins with 0 counts from a length of 0.
    let [forward, diagonal] = [&file.fwd, &file.dia].map(|it| it.strip_prefix(&[0]).unwrap_or(it));
    let times = Times::from_tables(forward, diagonal);
    let times = times.turns([file.sd45, file.ss90, file.sd135, file.ss180, file.dd90]);
    Ok(times.turn(Turn::DS45, file.ds45).turn(Turn::DS135, file.ds135))
}

/// Cells count as the maze's format does here.
#[derive(serde::Serialize)]
struct Report {
    status: Status,
    time_ms: Option<u32>,
    moves: Vec<String>,
    path: Vec<Cell>,
    peak_bytes: usize,
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.reading.open(&args.maze)?;
    for out in &args.out {
        input.check_output(out)?;
        args.times.iter().try_for_each(|times| check_distinct(out, times))?;
    }
    let times = match (&args.times, args.profile) {
        (Some(path), _) => read_times(path).map_err(|error| error.in_file(path))?,
        (None, Profile::Classic) => Times::CLASSIC,
        (None, Profile::Half) => Times::HALF,
    };
    let map = &*input.map;
    let start = input.ends(args.from.as_slice(), map.starts(), ("--from", 'S'), Units::Cells)?[0];
    let goals = input.ends(&args.to, map.goals(), ("--to", 'G'), Units::Cells)?;
    // A larger maze is refused whatever the words.
    let words = Planner::words(map.width().min(64), map.height().min(64));
    let mut planner = Planner::with_storage(vec![0; words]);
    let (status, run) = match planner.find(map, &times, start, Direction::North, &goals) {
        Ok(run) => (Status::Found, Some(run)),
        Err(error @ waypost::Error::TimeMissing) => {
            let side = map.width().max(map.height()).max(2);
            let needs = format!(
                "{side}×{side} cells need {} times in FWD and {} in DIA",
                side - 1,
                2 * side - 3
            );
            return Err(Error::invalid(format!("{error}; {needs}"))
                .in_file(args.times.as_ref().unwrap_or(&args.maze)));
        }
        Err(error) => (Status::of_error(error).ok_or_else(|| input.error(error))?, None),
    };
    let cells: Vec<_> = run.iter().flat_map(Run::cells).collect();
    let report = Report {
        status,
        time_ms: run.map(|run| run.time()),
        moves: run.iter().flat_map(Run::moves).map(|it| it.to_string()).collect(),
        path: input.as_in_file(&cells),
        peak_bytes: 4 * words + size_of::<Planner<()>>(),
    };
    show(args, &input, (&cells, start, &goals), &report, console)?;
    Ok(status.outcome())
}

fn show(
    args: &Args,
    input: &Input,
    (cells, start, goals): (&[Cell], Cell, &[Cell]),
    report: &Report,
    console: &mut Console,
) -> Result<()> {
    let mut headline = report.status.name().to_owned();
    headline.extend(report.time_ms.map(|time| format!(": {time} ms")));
    let title = format!("{}, {headline}", input.path.file_name().unwrap_or_default().display());
    let picture = Picture::of_loaded(&input.map).title(&title).path(cells).through_gaps();
    let picture = picture.starts(start.as_ref()).goals(goals);
    args.out.iter().try_for_each(|out| picture.write(out))?;
    if args.json {
        return console.json(report);
    }
    terminal::draw(&picture, Console::screen(), console)?;
    Ok(writeln!(console, "{headline}\n{}", report.moves.join(" "))?)
}
