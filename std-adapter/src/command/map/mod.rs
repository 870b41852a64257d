//! `waypost map`: a log of range readings, replayed into core's costmap.

mod carmen;
mod columns;
mod csv;
mod extent;
mod gzip;
mod log;
mod out_file;
mod readings;
mod replay;
mod ros;
mod settings;

use super::report::{Console, Outcome};
use crate::error::Result;
use crate::picture::film::Film;
use crate::picture::terminal;
use log::Log;
use out_file::OutFile;
use replay::Snapshot;
use settings::Settings;
use std::io::Write;
use std::path::PathBuf;
use waypost::Map;

/// Build a map from a log of range readings, with the code that firmware runs
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost map office.log.gz --radius 0.15 --out office.yaml --out office.png
  waypost map sonar.csv --resolution 0.1 --max-range 3 --json")]
pub(super) struct Args {
    /// A CARMEN log, or CSV of x,y,heading,bearing,range in metres and radians; it may be gzipped
    log: PathBuf,
    #[command(flatten)]
    settings: Settings,
    /// Write a ROS map (.yaml, and a .pgm beside it), a picture (.png) or an animation (.gif); repeat it for more
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Report {
    status: &'static str,
    format: &'static str,
    poses: usize,
    beams: usize,
    hits: usize,
    width: u16,
    height: u16,
    resolution: f64,
    origin: [f64; 3],
    free: usize,
    blocked: usize,
    unknown: usize,
    peak_bytes: usize,
}

impl Report {
    fn new(log: &Log, Snapshot { map, frame, .. }: &Snapshot) -> Self {
        let counts = map.counts();
        Self {
            status: "mapped",
            format: log.format,
            poses: log.readings.poses(),
            beams: log.readings.beams(),
            hits: log.readings.hits(),
            width: map.width(),
            height: map.height(),
            resolution: frame.resolution(),
            origin: [frame.origin().x, frame.origin().y, frame.yaw()],
            free: counts.free,
            blocked: counts.blocked,
            unknown: counts.unknown,
            peak_bytes: 4 * log.layout.words(),
        }
    }

    fn print(&self, console: &mut Console) -> Result<()> {
        let Self { status, width, height, resolution, origin: [x, y, _], .. } = self;
        let Self { poses, beams, hits, free, blocked, unknown, peak_bytes, .. } = self;
        writeln!(console, "{status}: {width} x {height} cells of {resolution} m, from {x},{y} m")?;
        writeln!(console, "{free} free, {blocked} blocked, {unknown} unknown")?;
        writeln!(console, "{poses} poses, {beams} beams, {hits} hits, {peak_bytes} bytes")?;
        Ok(())
    }
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    args.settings.check()?;
    let files = args.out.iter().map(|path| OutFile::new(path, &args.log));
    let files = files.collect::<Result<Vec<_>>>()?;
    let log = Log::read(&args.log, args.settings)?;

    let name = args.log.file_name().unwrap_or_default().to_string_lossy();
    let mut film = Film::default();
    let wanted_film = files.iter().any(OutFile::is_animation).then_some(&mut film);
    let built = replay::replay(&log, args.settings.sensor(), &name, wanted_film)?;
    for file in &files {
        file.write(&built, &film)?;
    }

    let report = Report::new(&log, &built);
    if args.json {
        console.json(&report)?;
        return Ok(Outcome::Success);
    }
    if files.is_empty() {
        terminal::draw(&built.picture(), Console::screen(), console)?;
    }
    report.print(console)?;
    Ok(Outcome::Success)
}
