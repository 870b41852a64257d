//! The `waypost` command. Each subcommand is a module with an `Args` and a `run`.

mod bake;
mod choices;
mod completions;
mod coord;
mod cover;
mod crowd;
mod field;
mod geo;
mod graph;
mod guide;
mod info;
mod input;
mod map;
mod map_args;
mod out_file;
mod plan;
mod progress;
mod race;
mod radius;
mod report;
mod scen;
mod search_args;
mod searcher;
mod size;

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
Examples:
  waypost plan                                    draw a path on a built-in map
  waypost plan floor.map --from 1,1 --to 30,20    and on yours
  waypost size floor.map                          the memory that firmware needs for it
  waypost bake floor.map --out floor.rs           the map as a constant

Exit codes:
  0  found, partial, solved, covered, mapped, or every scenario passed
  1  any other search result
  2  bad arguments or an unreadable file";

#[derive(Debug, Subcommand)]
enum Command {
    Plan(Box<plan::Args>),
    Scen(scen::Args),
    Crowd(crowd::Args),
    Cover(cover::Args),
    Race(race::Args),
    Map(map::Args),
    Info(info::Args),
    Size(size::Args),
    Bake(bake::Args),
    Graph(graph::Args),
    Coord(coord::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self, console: &mut Console) -> Result<Outcome> {
        match self {
            Self::Plan(args) => plan::run(&args, console),
            Self::Scen(args) => scen::run(&args, console),
            Self::Crowd(args) => crowd::run(&args, console),
            Self::Cover(args) => cover::run(&args, console),
            Self::Race(args) => race::run(&args, console),
            Self::Map(args) => map::run(&args, console),
            Self::Info(args) => info::run(&args, console),
            Self::Size(args) => size::run(&args, console),
            Self::Bake(args) => bake::run(&args, console),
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
    let outcome = outcome.and_then(|outcome| console.finish().map(|()| outcome));
    report::tell_all(outcome.as_ref().err());
    ExitCode::from(match outcome {
        Ok(Outcome::Success) => 0,
        Ok(Outcome::Failure) => 1,
        Err(_) => 2,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::{CommandFactory, ValueEnum};

    #[test]
    fn the_flags_are_consistent() {
        Cli::command().debug_assert();
    }

    #[test]
    fn an_algorithm_is_reported_by_the_name_that_picks_it() {
        for &algo in search_args::Algo::value_variants() {
            assert_eq!(algo.name(), algo.to_possible_value().unwrap().get_name());
        }
    }
}
