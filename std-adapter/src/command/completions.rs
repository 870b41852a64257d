use super::report::{Console, Outcome};
use crate::error::Result;
use clap::CommandFactory;
use std::io::Write;

/// Print a completion script for a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  source <(waypost completions bash)")]
pub(super) struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut super::Cli::command(), "waypost", &mut script);
    console.write_all(&script)?;
    Ok(Outcome::Success)
}
