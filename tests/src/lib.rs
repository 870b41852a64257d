//! What the tests and benchmarks share.

pub mod command;

pub mod oracle;
pub mod trial;

use std::path::PathBuf;

/// A file or folder of the public test data.
///
/// # Panics
/// If `WAYPOST_DATA` is unset, so that a test on public data cannot pass without it.
pub fn data(relative: &str) -> PathBuf {
    let root = std::env::var_os("WAYPOST_DATA").expect("set WAYPOST_DATA to the public test data");
    PathBuf::from(root).join(relative)
}
