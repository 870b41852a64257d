//! Bytes to text, text to rows and fields to numbers, for every format.

mod foreign;
#[cfg(any(feature = "geo", feature = "tiled"))]
pub(crate) mod json;
mod number;
mod table;
mod text;

pub(crate) use foreign::refuse_foreign;
pub(crate) use number::looks_numeric;
pub(crate) use table::{Row, Table};
pub(crate) use text::{Text, decode, decode_as, unwrapped};

use crate::error::{Error, Result};
use std::{fs::File, io::Read, path::Path};

/// The largest file that is read: 512 MiB.
pub const MAX_FILE_BYTES: u64 = 512 << 20;

/// Reads a whole file of at most [`MAX_FILE_BYTES`]. Errors name the file.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let check = |length: u64| match length {
        0..=MAX_FILE_BYTES => Ok(()),
        _ => Err(Error::too_large(format!(
            "the file is above the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        ))),
    };
    let read = || -> Result<Vec<u8>> {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        check(length)?;
        // A pipe states no length, so the read itself is bounded too.
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        check(bytes.len() as u64)?;
        Ok(bytes)
    };
    read().map_err(|error| error.in_file(path))
}

/// `text` in quotes and cut short, for a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Tells the user which lines were taken for titles, headers or remarks.
pub(crate) fn skipped_note(lines: impl IntoIterator<Item = usize>) -> Option<String> {
    let mut lines = lines.into_iter();
    let first = lines.next()?;
    Some(match lines.count() {
        0 => format!("line {first} is not data and was skipped"),
        more => format!("line {first} and {more} more are not data and were skipped"),
    })
}
