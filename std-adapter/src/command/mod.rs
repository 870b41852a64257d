//! The `waypost` command. Each subcommand is a module with an `Args` and a `run`.

mod completions;
mod coord;
mod geo;
mod graph;
#[allow(dead_code)]
mod report;

use crate::error::Result;
use clap::{Parser, Subcommand};
use report::{Console, Outcome};
use std::process::ExitCode;

/// Optimal paths on grids and graphs, found by the same code that runs in firmware.
#[derive(Debug, Parser)]
#[command(name = "waypost", bin_name = "waypost", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Exit codes:
  0  found, partial, or every scenario passed
  1  any other search result
  2  bad arguments or an unreadable file";

#[derive(Debug, Subcommand)]
enum Command {
    Graph(graph::Args),
    Coord(coord::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self, console: &mut Console) -> Result<Outcome> {
        match self {
            Self::Graph(args) => graph::run(&args, console),
            Self::Coord(args) => coord::run(&args, console),
            Self::Completions(args) => completions::run(&args, console),
        }
    }
}

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut console = Console::new();
    let outcome = command.run(&mut console);
    match outcome.and_then(|outcome| console.finish().map(|()| outcome)) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failure) => ExitCode::from(1),
        Err(error) => {
            report::tell("error", error);
            ExitCode::from(2)
        }
    }
}
