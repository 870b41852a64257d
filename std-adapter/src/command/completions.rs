use super::flags::{Flags, positional};
use super::report::{Console, Outcome};
use crate::error::Result;
use clap::ValueEnum;
use clap_complete::Shell;
use std::io::Write;

const EXAMPLES: &str = "Example:\n  source <(waypost completions bash)";

pub(super) struct Args {
    shell: Shell,
}

impl Args {
    pub fn new(flags: &mut Flags) -> Self {
        flags.about("Print a completion script for a shell", EXAMPLES);
        let shells = Shell::value_variants();
        let names = shells.iter().filter_map(Shell::to_possible_value).collect();
        let given = flags.position(positional("shell", "SHELL", "The shell").required(true), names);
        Self { shell: shells[given.unwrap_or(0)] }
    }
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut super::command(), "waypost", &mut script);
    console.write_all(&script)?;
    Ok(Outcome::Success)
}
