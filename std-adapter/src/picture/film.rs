//! An animation of a map that changes.

use super::Picture;
use super::raster::{Canvas, animation};
use super::sheet::{Sheet, Spot};
use super::tiles::MOMENTS;
use crate::error::Result;

/// Pictures of one size, drawn as they come so that their maps need not be kept.
#[derive(Default)]
pub(crate) struct Film {
    size: Spot,
    pages: Vec<Canvas>,
}

impl Film {
    pub fn add(&mut self, picture: &Picture<'_>) -> Result<()> {
        let sheet = Sheet::new(picture, 1024)?;
        debug_assert!(self.pages.is_empty() || self.size == sheet.size);
        self.size = sheet.size;
        self.pages.push(Canvas::of(&sheet, MOMENTS + 1));
        Ok(())
    }

    pub fn to_gif(&self) -> Result<Vec<u8>> {
        animation(self.size, self.pages.iter().cloned(), 12)
    }
}
