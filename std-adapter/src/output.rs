//! Writing files.

use crate::error::{Error, Result};
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

/// Writes a file whole or not at all: if `write` or the disk fails, an older file is untouched.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    replace(path, write).map_err(|error| error.in_file(path))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    static DRAFTS: AtomicU32 = AtomicU32::new(0);

    // Follow links, so that the link survives.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or device must be written to, not replaced.
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        return Ok(fs::write(path, bytes)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(Error::invalid("the file is read-only"));
    }
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    let draft = target.with_file_name(format!(".waypost-{}-{number}.tmp", std::process::id()));
    let mut file = BufWriter::new(File::create_new(&draft)?);
    let result = write(&mut file).and_then(|()| {
        let file = file.into_inner().map_err(|error| error.into_error())?;
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        Ok(fs::rename(&draft, &target)?)
    });
    if result.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    result
}

/// Refuses an `out` that is the file `input` under any name.
#[cfg(feature = "cli")]
pub(crate) fn check_distinct(out: &Path, input: &Path) -> Result<()> {
    match (out.canonicalize(), input.canonicalize()) {
        (Ok(target), Ok(input)) if target == input => {
            Err(Error::invalid("--out would replace the input").in_file(out))
        }
        _ => Ok(()),
    }
}

/// `text` as one CSV field that a spreadsheet shows as text and never runs as a formula.
#[cfg(feature = "cli")]
pub(crate) fn csv_field(text: &str) -> String {
    let is_number = text
        .strip_prefix('-')
        .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'));
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let guard = if is_formula && !(is_number && text.parse::<f64>().is_ok()) { "'" } else { "" };
    // The file may be printed to a terminal.
    let escaped = |symbol: char| match symbol.is_control() && !"\n\t".contains(symbol) {
        true => symbol.escape_default().to_string(),
        false => symbol.into(),
    };
    let text: String = text.chars().map(escaped).collect();
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("route.csv");
        write_file(&path, |out| Ok(out.write_all(b"old")?)).unwrap();
        let failed = write_file(&path, |out| {
            out.write_all(&[0; 100_000])?;
            Err(Error::invalid("stopped"))
        });
        assert_eq!(failed.unwrap_err().file(), Some(&*path));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(feature = "cli")]
    fn text_stays_text_in_csv() {
        let fields = ["a b", "-3", "=A1", "a,\"b\""].map(csv_field);
        assert_eq!(fields, ["a b", "-3", "'=A1", "\"a,\"\"b\"\"\""]);
    }
}
