//! `waypost plan`.

mod args;
mod problem;
mod robot;
mod show;
mod solve;

pub(super) use args::Args;

use super::out_file::OutFile;
use super::report::{Console, Outcome};
use crate::error::Result;
use problem::Problem;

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
        starts: input.ends(&args.from, input.map.starts(), ("--from", 'S'), args.units)?,
        goals: input.ends(&args.to, input.map.goals(), ("--to", 'G'), args.units)?,
        diagonal: args.diagonal.unwrap_or(input.map.diagonal()),
        is_watched: !args.json || files.iter().any(OutFile::is_picture),
    };
    args.check(problem.starts.len())?;
    let answer = problem.solve()?;
    show::show(&problem, &answer, &files, console)?;
    Ok(answer.status.outcome())
}
