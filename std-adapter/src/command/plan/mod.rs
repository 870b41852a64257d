//! `waypost plan`.

mod args;
mod problem;
mod robot;
mod show;
mod solve;

pub(super) use args::Args;

use super::input::Input;
use super::out_file::OutFile;
use super::report::{Console, Outcome};
use crate::error::Result;
use problem::Problem;
use waypost::Cell;

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = match &args.map {
        Some(path) => args.reading.open_for(path, args.units)?,
        None => args.reading.open_built_in()?,
    };
    let files =
        args.out.iter().map(|path| OutFile::new(path, &input)).collect::<Result<Vec<_>>>()?;
    let problem = Problem {
        args,
        input: &input,
        starts: ends(&args.from, input.map.starts(), ("--from", 'S'), args, &input)?,
        goals: ends(&args.to, input.map.goals(), ("--to", 'G'), args, &input)?,
        diagonal: args.diagonal.unwrap_or(input.map.diagonal()),
        is_watched: !args.json || files.iter().any(OutFile::is_picture),
    };
    args.check(problem.starts.len())?;
    let answer = problem.solve()?;
    show::show(&problem, &answer, &files, console)?;
    Ok(answer.status.outcome())
}

/// The places that a flag gives, or else the map's marks.
fn ends(
    typed: &[String],
    marks: &[Cell],
    (flag, mark): (&str, char),
    args: &Args,
    input: &Input,
) -> Result<Vec<Cell>> {
    match (typed, marks) {
        ([], []) => Err(input.error(format!("the map has no {mark} mark, so give {flag} X,Y"))),
        ([], marks) => Ok(marks.to_vec()),
        _ => typed
            .iter()
            .map(|text| input.cell(text, args.units).map_err(|it| it.about(flag)))
            .collect(),
    }
}
