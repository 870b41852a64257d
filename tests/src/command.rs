//! Running the `waypost` command from a test.

use std::path::PathBuf;
use std::process::Command;

/// Runs the command with these arguments (text or paths) and gives a [`Run`].
#[macro_export]
macro_rules! waypost {
    ($($argument:expr),* $(,)?) => {
        $crate::command::Run::of(
            ::std::process::Command::new(env!("CARGO_BIN_EXE_waypost-under-test"))$(.arg(&$argument))*
        )
    };
}

/// What one run of the command gave.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs `command` to its end.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().expect("the command starts");
        let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
        let code = output.status.code().expect("no signal ended the command");
        Self { code, stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Checks the exit code and parses standard output.
    #[track_caller]
    pub fn json(&self, code: i32) -> serde_json::Value {
        assert_eq!(self.code, code, "{self:?}");
        serde_json::from_str(&self.stdout).expect("the output is JSON")
    }

    /// The values that the command lists when it refuses an unknown one.
    #[track_caller]
    pub fn choices(&self) -> Vec<String> {
        let opening = "[possible values: ";
        self.assert_refused(&[opening]);
        let (_, rest) = self.stderr.split_once(opening).expect("a list");
        let (list, _) = rest.split_once(']').expect("the list's end");
        let choices: Vec<_> = list.split(',').map(|name| name.trim().to_owned()).collect();
        assert!(choices.len() > 1, "{self:?}");
        choices
    }

    /// Checks for exit code 2, no output, and a message that holds all of `parts`.
    #[track_caller]
    pub fn assert_refused(&self, parts: &[&str]) {
        assert_eq!((self.code, &*self.stdout), (2, ""), "{self:?}");
        for part in parts {
            assert!(self.stderr.contains(part), "no {part:?} in {:?}", self.stderr);
        }
    }
}

/// A folder for a test's files, removed when it is dropped.
#[derive(Debug)]
pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }
}

impl Scratch {
    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file and gives its path.
    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), content).expect("a writable folder");
        self.path(name)
    }
}
