//! The `waypost` command. Each subcommand is a module with an `Args::new` and a `run`.

mod bake;
mod completions;
mod coord;
mod crowd;
mod field;
mod flags;
mod geo;
mod graph;
mod guide;
mod info;
mod input;
mod map_args;
mod plan;
mod progress;
mod radius;
mod report;
mod scen;
mod search_args;
mod searcher;
mod size;

use crate::error::{Error, Result};
use clap::Command;
use flags::Flags;
use report::{Console, Outcome};
use std::process::ExitCode;

const AFTER_HELP: &str = "\
Examples:
  waypost plan                                    draw a path on a built-in map
  waypost plan floor.map --from 1,1 --to 30,20    and on yours
  waypost size floor.map                          the memory that firmware needs for it
  waypost bake floor.map --out floor.rs           the map as a constant

Exit codes:
  0  found, partial, solved, or every scenario passed
  1  any other search result
  2  bad arguments or an unreadable file";

struct Subcommand {
    name: &'static str,
    declare: fn(&mut Flags),
    run: fn(&mut Flags, &mut Console) -> Result<Outcome>,
}

macro_rules! subcommands {
    ($($module:ident),+) => {
        &[$(Subcommand {
            name: stringify!($module),
            declare: |flags| _ = $module::Args::new(flags),
            run: |flags, console| $module::run(&$module::Args::new(flags), console),
        }),+]
    };
}

const SUBCOMMANDS: &[Subcommand] =
    subcommands![plan, scen, crowd, info, size, bake, graph, coord, completions];

fn command() -> Command {
    let mut command = Command::new("waypost")
        .bin_name("waypost")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Optimal paths on grids and graphs, found by the same code that runs in firmware")
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true);
    for subcommand in SUBCOMMANDS {
        let mut flags = Flags::Declaring(Box::new(Command::new(subcommand.name)));
        (subcommand.declare)(&mut flags);
        if let Flags::Declaring(declared) = flags {
            command = command.subcommand(*declared);
        }
    }
    command
}

fn run(console: &mut Console) -> Result<Outcome> {
    let (name, matches) = command().get_matches().remove_subcommand().unwrap_or_default();
    let subcommand = SUBCOMMANDS.iter().find(|it| it.name == name);
    let subcommand = subcommand.ok_or_else(|| Error::invalid("a subcommand is needed"))?;
    (subcommand.run)(&mut Flags::Reading(matches), console)
}

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    let mut console = Console::new();
    let outcome = run(&mut console);
    let outcome = outcome.and_then(|outcome| console.finish().map(|()| outcome));
    report::tell_all(outcome.as_ref().err());
    ExitCode::from(match outcome {
        Ok(Outcome::Success) => 0,
        Ok(Outcome::Failure) => 1,
        Err(_) => 2,
    })
}
