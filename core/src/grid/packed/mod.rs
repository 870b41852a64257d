//! How maps lie in words, in memory and baked.

pub(super) mod baked;
mod bitmap;
mod checksum;
pub(super) mod drawing;
mod plane;
pub(super) mod revision;
mod texture;

pub use baked::{BAKED_VERSION, BakedHeader};
pub use bitmap::{Grid, grid_words};

pub(crate) use baked::{Header, Kind, check_storage};
pub(crate) use checksum::{WithChecksum, checked};
pub(crate) use plane::{Plane, highest_bit};
pub(crate) use texture::Texture;
