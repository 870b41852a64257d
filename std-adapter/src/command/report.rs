//! How every subcommand reports: standard output, statuses and exit codes.

use crate::error::{Error, Result};
use crate::picture::terminal::Screen;
use std::cell::RefCell;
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
    /// The status of a search that ended in `error`, unless that means that it was refused.
    pub fn of_error(error: waypost::Error) -> Option<Self> {
        Some(match error {
            waypost::Error::Unreachable => Self::Unreachable,
            waypost::Error::StartBlocked => Self::StartBlocked,
            waypost::Error::GoalBlocked => Self::GoalBlocked,
            waypost::Error::WorkspaceFull => Self::WorkspaceFull,
            waypost::Error::Overflow => Self::Overflow,
            _ => return None,
        })
    }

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
pub(super) struct Console {
    out: io::BufWriter<anstream::Stdout>,
    /// Once the reader has gone, each write would only fail again, slowly.
    is_closed: bool,
}

impl Console {
    pub fn new() -> Self {
        Self { out: io::BufWriter::new(anstream::stdout()), is_closed: false }
    }

    /// Prints `value` as one line of JSON.
    pub fn json(&mut self, value: &impl serde::Serialize) -> Result<()> {
        write_json(self, value)
    }

    /// The room for a drawing. `COLUMNS` and `LINES` overrule the terminal's own size.
    pub fn screen() -> Screen {
        let stated = |name| std::env::var(name).ok()?.parse::<usize>().ok().filter(|&it| it > 0);
        let own = terminal_size::terminal_size_of(io::stdout());
        let (columns, rows) = own.map_or((80, 100), |(wide, high)| (wide.0.into(), high.0.into()));
        Screen {
            columns: stated("COLUMNS").unwrap_or(columns),
            // The legend, the result and the next prompt need some too.
            rows: stated("LINES").unwrap_or(rows).saturating_sub(5).max(4),
            has_colour: anstream::Stdout::choice(&io::stdout()) != anstream::ColorChoice::Never,
        }
    }

    fn unless_closed(
        &mut self,
        write: impl FnOnce(&mut io::BufWriter<anstream::Stdout>) -> io::Result<()>,
    ) -> io::Result<()> {
        let result = if self.is_closed { Ok(()) } else { write(&mut self.out) };
        self.is_closed |=
            result.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        if self.is_closed { Ok(()) } else { result }
    }

    pub fn finish(&mut self) -> Result<()> {
        self.flush().map_err(|error| Error::from(error).about("standard output"))
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(Write::flush)
    }
}

/// Writes `value` as one line of JSON.
pub(super) fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> Result<()> {
    let json = serde_json::to_string(value).map_err(io::Error::from)?;
    // JSON allows DEL and the controls above it, which a terminal would obey. Only a string can hold one.
    for piece in json.split_inclusive(char::is_control) {
        match piece.chars().next_back().filter(|last| last.is_control()) {
            Some(last) => write!(
                out,
                "{}\\u{:04x}",
                &piece[..piece.len() - last.len_utf8()],
                u32::from(last)
            )?,
            None => out.write_all(piece.as_bytes())?,
        }
    }
    Ok(writeln!(out)?)
}

thread_local! {
    static TOLD: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Keeps `level: message` for standard error, as in `tell("note", ..)`.
pub(super) fn tell(level: &str, message: impl Display) {
    TOLD.with_borrow_mut(|lines| lines.push(format!("{level}: {message}")));
}

/// Prints what was kept, or else only `error`: a failed run has one message.
pub(super) fn tell_all(error: Option<&Error>) {
    for line in error.map_or_else(|| TOLD.take(), |error| vec![format!("error: {error}")]) {
        // There is nowhere left to report a failure.
        let _ = writeln!(io::stderr(), "{line}");
    }
}
