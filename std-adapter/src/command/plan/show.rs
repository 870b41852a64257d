//! An answer as a drawing, JSON, a picture or a route file.

use super::problem::Problem;
use super::solve::{Answer, length};
use crate::Picture;
use crate::command::field::FieldPath;
use crate::command::input::Input;
use crate::command::out_file::{OutFile, tidy};
use crate::command::report::{Console, Status};
use crate::error::Result;
use crate::picture::terminal;
use std::io::Write;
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
            path: input.as_in_file(&answer.path),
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
    files.iter().try_for_each(|file| file.write(input, &answer.path, &report, &picture))?;
    if problem.args.json {
        return console.json(&report);
    }
    terminal::draw(&picture, Console::screen(), console)?;
    let Report { algorithm, expanded, peak_bytes, .. } = report;
    writeln!(console, "{headline}")?;
    Ok(writeln!(console, "{algorithm}: {expanded} expanded, {peak_bytes} bytes")?)
}
