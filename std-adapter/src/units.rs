//! The modules that have unit tests.
#![allow(dead_code, unused_imports, reason = "the rest of the library is left out")]

mod error;
mod input;
mod output;

use std::path::{Path, PathBuf};

fn files_with_tests(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|it| files_with_tests(&it.unwrap().path())).collect(),
        Err(_) if std::fs::read_to_string(path).unwrap().contains("#[test]") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

#[test]
fn no_unit_test_is_left_out() {
    let files = files_with_tests(Path::new("src"));
    let is_here = |file: &&PathBuf| {
        ["src/error.rs", "src/input", "src/output.rs", "src/units.rs"]
            .iter()
            .any(|it| file.starts_with(it))
    };
    assert!(files.len() > 1);
    assert_eq!(files.iter().find(|file| !is_here(file)), None, "add its module to units.rs");
}
