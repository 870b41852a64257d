//! What the fuzz targets share.

// Included by path, since the tests crate would bring the command and every peer with it.
#[path = "../src/oracle.rs"]
pub mod oracle;
#[path = "../src/trial.rs"]
pub mod trial;

use std::fmt::Display;

/// The value, if there is one. An error must have a message of one line.
pub fn accepted<T>(result: Result<T, impl Display>) -> Option<T> {
    let check = |message: String| {
        assert!(!message.is_empty() && !message.contains(['\n', '\r']), "{message:?}");
    };
    result.map_err(|error| check(error.to_string())).ok()
}
