//! The compressed formats. Each checks the size in the header before it makes room for pixels.

use super::raster::{Raster, damaged, to_byte};
use crate::error::Result;
use crate::load::size::Size;
use std::io::Cursor;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

pub(super) fn png(bytes: &[u8]) -> Result<Raster> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let header = decoder.read_header_info().map_err(damaged)?;
    let size = Size::new(header.width as usize, header.height as usize)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    if frame.bit_depth == png::BitDepth::Sixteen {
        let narrow = |&pair| to_byte(u16::from_be_bytes(pair).into(), 0xFFFF);
        samples = samples.as_chunks().0.iter().map(narrow).collect();
    }
    Raster::new(size, frame.color_type.samples(), samples)
}

/// The first frame, on a transparent screen.
pub(super) fn gif(bytes: &[u8]) -> Result<Raster> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let (width, height) = (usize::from(decoder.width()), usize::from(decoder.height()));
    let size = Size::new(width, height)?;
    let frame =
        decoder.next_frame_info().map_err(damaged)?.ok_or_else(|| damaged("it has no frame"))?;
    let [left, top, across, down] =
        [frame.left, frame.top, frame.width, frame.height].map(usize::from);
    Size::new(across, down)?;
    let mut pixels = vec![0; 4 * across * down];
    decoder.read_into_buffer(&mut pixels).map_err(damaged)?;
    let mut screen = vec![0; 4 * width * height];
    for (line, row) in screen.chunks_mut(4 * width).skip(top).zip(pixels.chunks(4 * across)) {
        line.iter_mut().skip(4 * left).zip(row).for_each(|(to, from)| *to = *from);
    }
    Raster::new(size, 4, screen)
}

/// Leaves the limits to [`Size`], which names them.
fn unlimited() -> DecoderOptions {
    DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
}

pub(super) fn jpeg(bytes: &[u8]) -> Result<Raster> {
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(bytes), unlimited());
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let size = Size::new(width, height)?;
    let colours =
        decoder.input_colorspace().filter(|&it| it == ColorSpace::Luma).unwrap_or(ColorSpace::RGB);
    decoder.set_options(unlimited().jpeg_set_out_colorspace(colours));
    Raster::new(size, colours.num_components(), decoder.decode().map_err(damaged)?)
}
