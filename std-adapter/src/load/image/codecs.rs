//! PNG, GIF and JPEG, which the `image` crate reads. Of an animation it gives the first frame.

use super::raster::{Raster, damaged};
use crate::error::{Error, Result};
use crate::load::size::Size;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use std::io::Cursor;

pub(super) fn read(bytes: &[u8], format: ImageFormat) -> Result<Raster> {
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let decoder = reader.into_decoder().map_err(refusal)?;
    // The size is checked before any room is made for pixels.
    let (width, height) = decoder.dimensions();
    let size = Size::new(width as usize, height as usize)?;
    let image = DynamicImage::from_decoder(decoder).map_err(refusal)?;
    let channels = usize::from(image.color().channel_count());
    let samples = match channels {
        1 => image.into_luma8().into_raw(),
        2 => image.into_luma_alpha8().into_raw(),
        3 => image.into_rgb8().into_raw(),
        _ => image.into_rgba8().into_raw(),
    };
    Raster::new(size, channels, samples)
}

fn refusal(error: ImageError) -> Error {
    match &error {
        ImageError::Limits(_) => {
            Error::too_large("the image claims more pixels than a map may have")
        }
        ImageError::Decoding(cause) => damaged(std::error::Error::source(cause).unwrap_or(cause)),
        ImageError::Unsupported(cause) => Error::invalid(cause),
        _ => damaged(error),
    }
}
