use std::path::{Path, PathBuf};
use std::{fmt, io};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong with a file, an option or a search. It prints as `FILE: line N: CAUSE`.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    file: Option<PathBuf>,
    line: Option<usize>,
    cause: String,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read or write.
    Io(io::ErrorKind),
    /// The content or an option is wrong.
    Invalid,
    /// The content can be read in more than one way; the message says how to choose.
    Ambiguous,
    /// The content is above one of the stated limits.
    TooLarge,
    /// A grid search gave no path.
    Search(waypost::Error),
}

#[cfg_attr(not(feature = "files"), allow(dead_code))]
impl Error {
    fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { kind, file: None, line: None, cause: cause.to_string() }
    }

    pub(crate) fn invalid(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, cause)
    }

    pub(crate) fn ambiguous(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Ambiguous, cause)
    }

    pub(crate) fn too_large(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, cause)
    }

    /// Names the file, unless a file that it refers to is already named.
    pub(crate) fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.file.get_or_insert_with(|| file.as_ref().to_owned());
        self
    }

    /// Names the line, counted from 1, unless a place is already named.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        if self.file.is_none() {
            self.line.get_or_insert(line);
        }
        self
    }

    /// Puts `what: ` before the cause.
    pub(crate) fn about(mut self, what: impl fmt::Display) -> Self {
        self.cause = format!("{what}: {}", self.cause);
        self
    }

    /// The sort of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file at fault, if the data came from one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}: ", Printable(&file.to_string_lossy()))?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        Printable(&self.cause).fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), error)
    }
}

impl From<waypost::grid::MapError> for Error {
    fn from(error: waypost::grid::MapError) -> Self {
        match error {
            waypost::grid::MapError::TooLarge => Self::too_large(error),
            _ => Self::invalid(error),
        }
    }
}

impl From<waypost::Error> for Error {
    fn from(error: waypost::Error) -> Self {
        Self::new(ErrorKind::Search(error), error)
    }
}

/// Text from a user's file with its control characters escaped, so that it cannot drive a terminal.
pub(crate) struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|symbol| match symbol.is_control() {
            true => write!(f, "{}", symbol.escape_default()),
            false => write!(f, "{symbol}"),
        })
    }
}
