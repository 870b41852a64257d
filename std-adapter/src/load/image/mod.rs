//! Images: plain ones, and the pixels of a ROS map.

mod bmp;
mod codecs;
mod netpbm;
mod raster;

pub(super) use raster::{Pixel, WHITE};

use super::size::Size;
use super::{Format, LoadedMap, MapData};
use crate::error::{Error, Result};
use image::ImageFormat;

/// Decodes an image and gives `convert` each pixel, row by row from the top.
pub(super) fn decode<T>(bytes: &[u8], convert: impl FnMut(Pixel) -> T) -> Result<(Size, Vec<T>)> {
    let raster = match bytes {
        [0x89, b'P', b'N', b'G', ..] => codecs::read(bytes, ImageFormat::Png),
        [b'G', b'I', b'F', b'8', ..] => codecs::read(bytes, ImageFormat::Gif),
        [0xFF, 0xD8, 0xFF, ..] => codecs::read(bytes, ImageFormat::Jpeg),
        [b'B', b'M', ..] => bmp::read(bytes),
        [b'P', kind @ b'1'..=b'7', rest @ ..] => netpbm::read(*kind, rest),
        _ => match crate::input::decode(bytes).as_deref().map(str::as_bytes) {
            Ok([b'P', kind @ b'1'..=b'3', rest @ ..]) => netpbm::read(*kind, rest),
            _ => Err(Error::invalid("not a PNG, PGM, BMP, JPEG or GIF that can be read")),
        },
    }?;
    Ok((raster.size, raster.pixels().map(convert).collect()))
}

/// Darker than mid-grey is a wall. Transparent pixels show a white page.
pub(super) fn read(bytes: &[u8]) -> Result<LoadedMap> {
    let mut greys = 0;
    let (size, free) = decode(bytes, |Pixel { light, alpha, .. }| {
        let darkness = u32::from(WHITE - light) * u32::from(alpha) / 255;
        greys += usize::from((WHITE / 8..WHITE - WHITE / 8).contains(&(darkness as u16)));
        2 * u32::from(WHITE - light) * u32::from(alpha) < u32::from(WHITE) * 255
    })?;
    let mut map = LoadedMap::new(Format::Image, MapData::Grid(size.grid(|index| free[index])?));
    // Smoothed edges are a few percent.
    if 20 * greys > size.cells() {
        map.notes.push(format!(
            "{}% of the pixels are neither black nor white, and count as whichever is nearer; \
             a ROS YAML file gives other thresholds, unknown cells or weights",
            100 * greys / size.cells()
        ));
    }
    Ok(map)
}
