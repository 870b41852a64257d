//! An answer as a drawing, JSON, a picture or a route file.

use super::problem::Problem;
use super::solve::{Answer, length};
use crate::Picture;
use crate::command::field::{self, FieldPath};
use crate::command::input::Input;
use crate::command::report::{Console, Status, tell};
use crate::error::{Error, Result};
use crate::output::write_file;
use crate::picture::terminal;
use std::io::{self, Write};
use std::path::Path;
use waypost::Cell;

/// Cells count as the map's format does here.
#[derive(serde::Serialize)]
struct Report {
    status: Status,
    cost: Option<f64>,
    path: Vec<Cell>,
    expanded: u32,
    algorithm: &'static str,
    peak_bytes: usize,
    #[serde(flatten)]
    metres: Option<Metres>,
    #[serde(flatten)]
    field: Option<FieldPath>,
}

#[derive(serde::Serialize)]
struct Metres {
    length_m: Option<f64>,
    path_m: Vec<[f64; 2]>,
}

impl Report {
    fn new(input: &Input, answer: &Answer) -> Self {
        let metres = input.map.frame().map(|frame| {
            let centers = answer.path.iter().map(|&cell| frame.center(cell));
            Metres {
                length_m: answer.cost.map(|_| tidy(length(&answer.path) * frame.resolution())),
                path_m: centers.map(|at| [tidy(at.x), tidy(at.y)]).collect(),
            }
        });
        Self {
            status: answer.status,
            cost: answer.cost.map(tidy),
            path: answer.path.iter().map(|&cell| input.map.native_cell(cell)).collect(),
            expanded: answer.stats.expanded,
            algorithm: answer.algorithm,
            peak_bytes: answer.stats.peak_bytes,
            metres,
            field: FieldPath::new(input, &answer.path),
        }
    }

    fn headline(&self) -> String {
        let short = |value: f64| if value < 0.01 { value } else { (value * 1e3).round() / 1e3 };
        let mut line = self.status.name().to_owned();
        line.extend(self.cost.map(|cost| format!(": cost {}", short(cost))));
        line.extend(
            self.metres.as_ref().and_then(|it| Some(format!(", {} m", short(it.length_m?)))),
        );
        line
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "x,y{}", if self.metres.is_some() { ",x_m,y_m" } else { "" })?;
        for (index, Cell { x, y }) in self.path.iter().enumerate() {
            match self.metres.as_ref().map(|metres| metres.path_m[index]) {
                Some([x_m, y_m]) => writeln!(out, "{x},{y},{x_m},{y_m}")?,
                None => writeln!(out, "{x},{y}")?,
            }
        }
        Ok(())
    }
}

/// Drops the last digits of a sum, so that 0.1 + 0.2 is written as 0.3.
fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Picture,
    Csv,
    Json,
    Layer,
}

/// Where `--out` writes, checked before any work is done.
pub(super) struct OutFile<'a> {
    path: &'a Path,
    kind: Kind,
}

impl<'a> OutFile<'a> {
    pub fn new(path: &'a Path, input: &Input) -> Result<Self> {
        input.check_output(path)?;
        let kind = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png" | "svg" | "gif") => Kind::Picture,
            Some("csv") => Kind::Csv,
            Some("json") => Kind::Json,
            _ if crate::command::geo::is_route_file(path) => Kind::Layer,
            _ => {
                let cause =
                    "--out must end in .png, .svg, .gif, .csv, .json, .geojson, .wkt or .shp";
                return Err(Error::invalid(cause).in_file(path));
            }
        };
        Ok(Self { path, kind })
    }

    pub fn is_picture(&self) -> bool {
        self.kind == Kind::Picture
    }

    fn write(&self, input: &Input, report: &Report, picture: &Picture<'_>) -> Result<()> {
        match self.kind {
            Kind::Picture => picture.write(self.path),
            _ if report.path.is_empty() => {
                tell("note", "there is no route, so --out is not written");
                Ok(())
            }
            Kind::Layer => field::write_route(self.path, input, &report.path),
            Kind::Csv => write_file(self.path, |out| Ok(report.write_csv(out)?)),
            Kind::Json => {
                write_file(self.path, |out| crate::command::report::write_json(out, report))
            }
        }
    }
}

pub(super) fn show(
    problem: &Problem<'_>,
    answer: &Answer,
    files: &[OutFile<'_>],
    console: &mut Console,
) -> Result<()> {
    let input = problem.input;
    let report = Report::new(problem.input, answer);
    let headline = report.headline();
    let name = input.path.file_name().unwrap_or_default();
    let title = format!("{}, {}, {headline}", name.display(), report.algorithm);
    let picture = Picture::of_loaded(&input.map).title(&title).path(&answer.path);
    let picture =
        picture.explored(answer.explored.cells()).starts(&problem.starts).goals(&problem.goals);
    let picture = answer.passable.iter().fold(picture, Picture::margin);
    files.iter().try_for_each(|file| file.write(input, &report, &picture))?;
    if problem.args.json {
        return console.json(&report);
    }
    terminal::draw(&picture, Console::screen(), console)?;
    let Report { algorithm, expanded, peak_bytes, .. } = report;
    writeln!(console, "{headline}")?;
    Ok(writeln!(console, "{algorithm}: {expanded} expanded, {peak_bytes} bytes")?)
}
