//! Images: plain ones, and the pixels of a ROS map.

use super::cells::Size;
use super::{Format, LoadedMap, MapData};
use crate::error::{Error, Result};
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits};

/// One pixel as a map sees it.
#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// Red, green and blue added up, so that their mean loses nothing.
    pub light: u16,
    pub alpha: u8,
}

/// The `light` of a white [`Pixel`].
pub(super) const WHITE: u16 = 3 * 255;

/// Decodes an image and gives `convert` each pixel, row by row from the top.
pub(super) fn decode<T>(bytes: &[u8], convert: impl Fn(Pixel) -> T) -> Result<(Size, Vec<T>)> {
    let mut reader = ImageReader::new(std::io::Cursor::new(bytes)).with_guessed_format()?;
    let mut limits = Limits::default();
    limits.max_alloc = Some(8 * super::MAX_CELLS as u64);
    reader.limits(limits);
    let decoder = reader.into_decoder().map_err(broken)?;
    let (width, height) = decoder.dimensions();
    let size = Size::new(width as usize, height as usize)?;
    let values = match DynamicImage::from_decoder(decoder).map_err(broken)? {
        DynamicImage::ImageLuma8(grey) => grey
            .iter()
            .map(|&grey| convert(Pixel { light: 3 * u16::from(grey), alpha: 255 }))
            .collect(),
        image => {
            let pixel = |&image::Rgba([red, green, blue, alpha]): &image::Rgba<u8>| Pixel {
                light: u16::from(red) + u16::from(green) + u16::from(blue),
                alpha,
            };
            image.into_rgba8().pixels().map(pixel).map(convert).collect()
        }
    };
    Ok((size, values))
}

fn broken(error: ImageError) -> Error {
    match error {
        ImageError::Limits(_) => Error::too_large("the image is above the limit for a map"),
        ImageError::Unsupported(_) => {
            Error::invalid(format!("not a PNG, PGM, BMP, JPEG or GIF that can be read: {error}"))
        }
        _ => Error::invalid(format!("the image is damaged or cut short: {error}")),
    }
}

/// Darker than mid-grey is a wall. Transparent pixels show a white page.
pub(super) fn read(bytes: &[u8]) -> Result<LoadedMap> {
    let (size, free) = decode(bytes, |Pixel { light, alpha }| {
        2 * u32::from(WHITE - light) * u32::from(alpha) < u32::from(WHITE) * 255
    })?;
    Ok(LoadedMap::new(Format::Image, MapData::Grid(size.grid(|index| free[index])?)))
}
