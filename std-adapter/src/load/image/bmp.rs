//! Windows and OS/2 bitmaps.
//!
//! `image` 0.25 would refuse maps that open here: those with the header of OS/2 2.0, and those
//! whose 4-bit runs cover a row's padding. It also gives other shades for 10-bit colours.

use super::raster::{Raster, damaged, to_byte};
use crate::error::{Error, Result};
use crate::load::size::Size;

/// Where the header that describes the pixels begins.
const HEADER: usize = 14;
/// The length of OS/2's header, whose fields and colours are shorter.
const CORE_HEADER: usize = 12;

fn cut_short() -> Error {
    damaged("the data ends early")
}

fn little_endian(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

fn field(file: &[u8], at: usize, length: usize) -> Result<u32> {
    file.get(at..at + length).map(little_endian).ok_or_else(cut_short)
}

/// How a pixel's bits give its colour.
enum Colours {
    Palette(Vec<[u8; 4]>),
    /// The bits of red, green, blue and alpha.
    Masks([u32; 4]),
}

impl Colours {
    fn of(&self, pixel: u32) -> [u8; 4] {
        match self {
            Self::Palette(colours) => *colours.get(pixel as usize).unwrap_or(&[0, 0, 0, 255]),
            Self::Masks(masks) => masks.map(|mask| match mask.trailing_zeros() {
                32 => 255,
                shift => to_byte((pixel & mask) >> shift, mask >> shift),
            }),
        }
    }
}

pub(super) fn read(file: &[u8]) -> Result<Raster> {
    let word = |at| field(file, HEADER + at, 4);
    let half = |at| field(file, HEADER + at, 2);
    let pixels_at = field(file, 10, 4)? as usize;
    let header_length = word(0)? as usize;
    let (width, height, bits, coding) = match header_length {
        CORE_HEADER => (half(4)?, half(6)? as i32, half(10)? as usize, 0),
        40..=124 => (word(4)?, word(8)? as i32, half(14)? as usize, word(16)?),
        _ => return Err(damaged("its header is of no known kind")),
    };
    let size = Size::new(width as usize, height.unsigned_abs() as usize)?;
    let colours = match (bits, coding) {
        (1 | 2 | 4 | 8, 0) | (8, 1) | (4, 2) => {
            let palette = file.get(HEADER + header_length..pixels_at).ok_or_else(cut_short)?;
            let entries = palette.chunks_exact(if header_length == CORE_HEADER { 3 } else { 4 });
            Colours::Palette(entries.take(1 << bits).map(|it| [it[2], it[1], it[0], 255]).collect())
        }
        (16, 0) => Colours::Masks([0x7C00, 0x03E0, 0x001F, 0]),
        (24 | 32, 0) => Colours::Masks([0xFF_0000, 0xFF00, 0xFF, 0]),
        (16 | 32, 3) => {
            let alpha = if header_length >= 56 { word(52)? } else { 0 };
            Colours::Masks([word(40)?, word(44)?, word(48)?, alpha])
        }
        _ => {
            return Err(Error::invalid(format!(
                "a BMP of {bits} bits in coding {coding} cannot be read"
            )));
        }
    };
    let data = file.get(pixels_at..).ok_or_else(cut_short)?;
    let width = usize::from(size.width);
    let stride = (width * bits).div_ceil(32) * 4;
    let is_packed = matches!(coding, 1 | 2);
    if !is_packed
        && data.len() < stride * (usize::from(size.height) - 1) + (width * bits).div_ceil(8)
    {
        return Err(cut_short());
    }
    // What run-length coding skips stays black.
    let mut pixels = vec![[0, 0, 0, 255]; size.cells()];
    let mut paint = |x: usize, row: usize, pixel: u32| {
        if x < width && row < size.height.into() {
            let y = if height < 0 { row } else { usize::from(size.height) - 1 - row };
            pixels[y * width + x] = colours.of(pixel);
        }
    };
    if is_packed {
        unpack(data, bits, size, &mut paint).ok_or_else(cut_short)?;
    } else {
        for (row, bytes) in data.chunks(stride).take(size.height.into()).enumerate() {
            (0..width).for_each(|x| paint(x, row, nth_pixel(bytes, bits, x)));
        }
    }
    Raster::new(size, 4, pixels.into_flattened())
}

fn nth_pixel(bytes: &[u8], bits: usize, nth: usize) -> u32 {
    let first = nth * bits / 8;
    let skipped = nth * bits % 8;
    match bits {
        ..8 => u32::from(bytes[first] << skipped >> (8 - bits)),
        _ => little_endian(&bytes[first..first + bits / 8]),
    }
}

/// Follows run-length coding: pairs of a count and a pixel, where a count of zero is an escape.
fn unpack(
    mut data: &[u8],
    bits: usize,
    size: Size,
    paint: &mut impl FnMut(usize, usize, u32),
) -> Option<()> {
    let (mut x, mut row) = (0, 0);
    let mut take = |count: usize| data.split_off(..count);
    while row < size.height.into() {
        match *take(2)? {
            [0, 0] => {
                x = 0;
                row += 1;
            }
            [0, 1] => break,
            [0, 2] => {
                let skip = take(2)?;
                x += usize::from(skip[0]);
                row += usize::from(skip[1]);
            }
            [escape, value] => {
                let count = usize::from(if escape == 0 { value } else { escape });
                let repeated = [value; 255];
                let bytes =
                    if escape == 0 { take((count * bits).div_ceil(16) * 2)? } else { &repeated };
                (0..count).for_each(|nth| paint(x + nth, row, nth_pixel(bytes, bits, nth)));
                x += count;
            }
            _ => return None,
        }
    }
    Some(())
}
