//! A tour as a drawing, JSON, a picture, an animation or waypoints.

use super::tour::Tour;
use crate::command::input::Input;
use crate::command::out_file::{OutFile, tidy};
use crate::command::report::Console;
use crate::error::Result;
use crate::output::write_file;
use crate::picture::film::Film;
use crate::picture::terminal;
use crate::{LoadedMap, Picture};
use std::io::Write;
use waypost::Cell;

const MOST_FRAMES: usize = 48;

/// Cells count as the map's format does here.
#[derive(serde::Serialize)]
struct Report {
    status: &'static str,
    path: Vec<Cell>,
    steps: usize,
    turns: u32,
    covered: usize,
    reachable: usize,
    peak_bytes: usize,
    waypoints: Vec<Cell>,
    is_work: Vec<bool>,
    length: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    length_m: Option<f64>,
}

impl Report {
    fn new(input: &Input, tour: &Tour) -> Self {
        let between = |a: u16, b: u16| f64::from(a.abs_diff(b));
        let length = tour.legs.iter().fold(0.0, |sum, leg| {
            sum + between(leg.from.x, leg.to.x).hypot(between(leg.from.y, leg.to.y))
        });
        Self {
            status: if tour.is_blocked() { "start-blocked" } else { "covered" },
            path: input.as_in_file(&tour.path),
            steps: tour.path.len().saturating_sub(1),
            turns: tour.turns(),
            covered: tour.covered.len(),
            reachable: tour.reachable,
            peak_bytes: tour.peak_bytes,
            waypoints: input.as_in_file(&tour.waypoints()),
            is_work: tour.legs.iter().map(|leg| leg.is_work).collect(),
            length: tidy(length),
            length_m: input.map.frame().map(|frame| tidy(length * frame.resolution())),
        }
    }

    fn headline(&self) -> String {
        let Self { status, covered, reachable, steps, turns, .. } = *self;
        match self.length_m {
            _ if self.path.is_empty() => status.into(),
            Some(metres) => format!("{status}: {covered} of {reachable} cells in {metres:.1} m"),
            None => format!(
                "{status}: {covered} of {reachable} cells in {steps} steps and {turns} turns"
            ),
        }
    }
}

pub(super) fn show(
    input: &Input,
    padded: Option<&LoadedMap>,
    (start, tour): (Cell, &Tour),
    files: &[OutFile<'_>],
    is_json: bool,
    console: &mut Console,
) -> Result<()> {
    let (report, waypoints, starts) = (Report::new(input, tour), tour.waypoints(), [start]);
    let headline = report.headline();
    let title = format!("{}, {headline}", input.path.file_name().unwrap_or_default().display());
    let covered: Vec<_> = tour.covered.iter().map(|&(cell, _)| cell).collect();
    let floor = Picture::of_loaded(&input.map).title(&title).starts(&starts);
    let floor = padded.into_iter().fold(floor, Picture::margin);
    let picture = floor.explored(&covered).path(&waypoints);
    for file in files {
        let is_gif = file.path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gif"));
        if !is_gif || tour.path.len() < 2 {
            file.write(input, &waypoints, &report, &picture)?;
            continue;
        }
        let (mut film, frames) = (Film::default(), tour.legs.len().min(MOST_FRAMES));
        for frame in 1..=frames {
            let legs = frame * tour.legs.len() / frames;
            // Every frame has the same legend, and so the same size.
            let done = tour.covered.partition_point(|&(_, driven)| driven <= legs).max(1);
            film.add(&floor.explored(&covered[..done]).path(&waypoints[..=legs]))?;
        }
        write_file(file.path, |out| Ok(out.write_all(&film.to_gif()?)?))?;
    }
    if is_json {
        return console.json(&report);
    }
    terminal::draw(&picture, Console::screen(), console)?;
    Ok(writeln!(console, "{headline}\n{} legs, {} bytes", tour.legs.len(), report.peak_bytes)?)
}
