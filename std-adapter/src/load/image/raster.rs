use crate::error::{Error, Result};
use crate::load::size::Size;

/// One pixel as a map sees it.
#[derive(Clone, Copy)]
pub(in crate::load) struct Pixel {
    /// Red, green and blue added up, so that their mean loses nothing.
    pub light: u16,
    /// The same with each weighed as the eye does (Rec. 601).
    pub luma: u16,
    pub alpha: u8,
}

/// The `light` of a white [`Pixel`].
pub(in crate::load) const WHITE: u16 = 3 * 255;

/// A decoded image. Its pixels are grey or red, green and blue, either perhaps with alpha.
pub(super) struct Raster {
    pub size: Size,
    channels: usize,
    samples: Vec<u8>,
}

impl Raster {
    pub fn new(size: Size, channels: usize, mut samples: Vec<u8>) -> Result<Self> {
        let length = usize::from(size.width) * usize::from(size.height) * channels;
        if !(1..=4).contains(&channels) || samples.len() < length {
            return Err(damaged("pixels are missing"));
        }
        samples.truncate(length);
        Ok(Self { size, channels, samples })
    }

    pub fn pixels(&self) -> impl Iterator<Item = Pixel> {
        self.samples.chunks_exact(self.channels).map(|samples| {
            let (colour, alpha) = samples.split_at(if samples.len() < 3 { 1 } else { 3 });
            let sum: u16 = colour.iter().map(|&sample| u16::from(sample)).sum();
            let light = if colour.len() == 1 { 3 * sum } else { sum };
            let luma = match *colour {
                [red, green, blue] => {
                    ((897 * u32::from(red) + 1761 * u32::from(green) + 342 * u32::from(blue) + 500)
                        / 1000) as u16
                }
                _ => light,
            };
            Pixel { light, luma, alpha: alpha.first().copied().unwrap_or(255) }
        })
    }
}

/// A sample that runs up to `most`, as the nearest byte.
pub(super) fn to_byte(sample: u32, most: u32) -> u8 {
    ((u64::from(sample.min(most)) * 510 + u64::from(most)) / (2 * u64::from(most))) as u8
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    let cause = cause.to_string();
    let words: Vec<_> = cause.split_whitespace().collect();
    Error::invalid(format!("the image is damaged or cut short: {}", words.join(" ")))
}
