//! How every subcommand reports: standard output, statuses and exit codes.

use crate::error::{Error, Result};
use std::fmt::Display;
use std::io::{self, Write};

/// How a run with good arguments and files ended. An `Err` beside it is exit code 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// Exit code 0.
    Success,
    /// Exit code 1.
    Failure,
}

/// The `status` of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Found,
    Partial,
    Unreachable,
    StartBlocked,
    GoalBlocked,
    WorkspaceFull,
    Overflow,
    NegativeCycle,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::Partial => "partial",
            Self::Unreachable => "unreachable",
            Self::StartBlocked => "start-blocked",
            Self::GoalBlocked => "goal-blocked",
            Self::WorkspaceFull => "workspace-full",
            Self::Overflow => "overflow",
            Self::NegativeCycle => "negative-cycle",
        }
    }

    pub fn outcome(self) -> Outcome {
        match self {
            Self::Found | Self::Partial => Outcome::Success,
            _ => Outcome::Failure,
        }
    }
}

impl serde::Serialize for Status {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Standard output. Once the reader has gone, writes are dropped, so the run ends quietly and
/// with the exit code of its result.
pub(super) struct Console(io::BufWriter<anstream::Stdout>);

impl Console {
    pub fn new() -> Self {
        Self(io::BufWriter::new(anstream::stdout()))
    }

    /// Prints `value` as one line of JSON.
    pub fn json(&mut self, value: &impl serde::Serialize) -> Result<()> {
        serde_json::to_writer(&mut *self, value).map_err(io::Error::from)?;
        Ok(writeln!(self)?)
    }

    pub fn finish(&mut self) -> Result<()> {
        self.flush().map_err(|error| Error::from(error).about("standard output"))
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, otherwise: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(otherwise),
        result => result,
    }
}

/// Prints `level: message` on standard error, as in `tell("note", ..)`.
pub(super) fn tell(level: &str, message: impl Display) {
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
