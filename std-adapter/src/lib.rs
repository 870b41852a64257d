//! The desktop side of [`waypost`].
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
