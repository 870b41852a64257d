//! The grid subcommands, run as scripts run them.

mod crowd;
mod meanings;
mod others;
mod pictures;
mod plan;
mod public_data;
mod robot;

use serde_json::Value;
use std::process::Command;
use waypost_tests::command::{Run, Scratch};

fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_waypost-under-test"));
    for name in ["NO_COLOR", "CLICOLOR_FORCE", "COLUMNS", "LINES"] {
        command.env_remove(name);
    }
    command
}

/// Runs `arguments`, parted by spaces, in `folder`.
fn run_in(folder: &Scratch, arguments: &str) -> Run {
    Run::of(command().current_dir(folder.path("")).args(arguments.split_whitespace()))
}

/// Runs `plan --json` on a file with this content.
fn plan(map: &str, flags: &str) -> Run {
    let folder = Scratch::default();
    folder.file("map.txt", map);
    run_in(&folder, &format!("plan map.txt --json {flags}"))
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, within: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= within, "{value} is not {expected}");
}
