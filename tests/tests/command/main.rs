//! The grid subcommands, run as scripts run them.

mod cover;
mod crowd;
mod map;
mod meanings;
mod others;
mod pictures;
mod plan;
mod public_data;
mod race;
mod robot;

use serde_json::Value;
use std::process::Command;
use waypost_tests::assert_at_least;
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

/// Every subcommand that the help lists.
fn subcommands() -> Vec<String> {
    let help = Run::of(command().arg("-h")).stdout;
    let list = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let rows = list.take_while(|line| !line.is_empty());
    // A long description goes on in a row that is indented further.
    let names = rows.filter_map(|row| row.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> =
        names.filter(|&name| !["", "help"].contains(&name)).map(String::from).collect();
    assert_at_least(names.len(), 9, "subcommands");
    names
}

/// For every `--algo` of `plan`, the flag and a `--diagonal` that it accepts.
fn algorithms() -> Vec<(String, &'static str)> {
    let names = Run::of(command().args(["plan", "--algo", "?"])).choices();
    let with_rule = |name: String| {
        let rule = if name == "bfs" { "--diagonal never" } else { "--diagonal strict" };
        (format!("--algo {name}"), rule)
    };
    names.into_iter().map(with_rule).collect()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, within: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= within, "{value} is not {expected}");
}
