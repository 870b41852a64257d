//! The desktop side of [`waypost`].
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;

mod error;
#[cfg(feature = "files")]
#[allow(dead_code, unused_imports)]
mod input;
#[cfg(feature = "files")]
#[allow(dead_code)]
mod output;

pub use error::{Error, ErrorKind};
