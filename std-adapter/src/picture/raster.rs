//! PNG and GIF.

use super::Picture;
use super::palette::{self, Ink};
use super::sheet::{Shape, Sheet, Spot};
use super::tiles::{MOMENTS, Tiles};
use crate::error::{Error, Result};
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_8X13};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Line;
use embedded_graphics::text::{Baseline, Text};

/// One palette index a pixel.
#[derive(Clone)]
pub(super) struct Canvas {
    size: Spot,
    pixels: Vec<u8>,
}

impl Canvas {
    pub fn new(size: Spot) -> Self {
        Self { size, pixels: vec![Ink::PAGE.0; size.0 as usize * size.1 as usize] }
    }

    /// The page once the search has run up to `moment`. The path comes after the last.
    pub fn of(sheet: &Sheet, moment: u8) -> Self {
        let mut canvas = Self::new(sheet.size);
        canvas.tiles(&sheet.tiles, sheet.corner, sheet.zoom, moment);
        let path = if moment > MOMENTS { &sheet.path[..] } else { &[] };
        for shape in sheet.backdrop.iter().chain(path).chain(&sheet.marks) {
            canvas.shape(shape, sheet.unit);
        }
        canvas
    }

    pub fn tiles(&mut self, tiles: &Tiles, corner: Spot, zoom: i32, moment: u8) {
        let stride = self.size.0 as usize;
        let zoom = zoom as usize;
        for y in 0..tiles.height {
            let start = (corner.1 as usize + y * zoom) * stride + corner.0 as usize;
            let row = start..start + tiles.width * zoom;
            for (x, tile) in self.pixels[row.clone()].chunks_mut(zoom).enumerate() {
                tile.fill(tiles.ink(x, y, moment).0);
            }
            (1..zoom).for_each(|copy| self.pixels.copy_within(row.clone(), start + copy * stride));
        }
    }

    pub fn shape(&mut self, shape: &Shape, unit: i32) {
        match *shape {
            Shape::Rectangle { corner, size, ink } => self.rectangle(corner, size, ink),
            Shape::Disc { center, radius, ink } => self.disc(center, radius, ink),
            Shape::Line { ref through, radius, ink } => {
                for pair in through.windows(2) {
                    for point in Line::new(pair[0].into(), pair[1].into()).points() {
                        self.disc(point.into(), radius, ink);
                    }
                }
            }
            Shape::Text { corner, ref text } => {
                let style = MonoTextStyle::new(&FONT_8X13, BinaryColor::On);
                let text = Text::with_baseline(text, Point::zero(), style, Baseline::Top);
                let Ok(_) = text.draw(&mut Pen { canvas: self, corner, unit });
            }
        }
    }

    fn rectangle(&mut self, (x, y): Spot, (width, height): Spot, ink: Ink) {
        let [left, right] = [x, x + width].map(|x| x.clamp(0, self.size.0) as usize);
        for row in y.max(0)..(y + height).min(self.size.1) {
            self.pixels[row as usize * self.size.0 as usize..][left..right].fill(ink.0);
        }
    }

    fn disc(&mut self, (x, y): Spot, radius: i32, ink: Ink) {
        for down in -radius..radius {
            // In half pixels, to measure at the middle of the row.
            let half = ((4 * radius * radius - (2 * down + 1).pow(2)).isqrt() + 1) / 2;
            self.rectangle((x - half, y + down), (2 * half, 1), ink);
        }
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.0 as u32, self.size.1 as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette::table());
        encoder.set_filter(png::Filter::NoFilter);
        encoder.set_deflate_compression(png::DeflateCompression::Level(4));
        let mut writer = encoder.write_header().map_err(Error::invalid)?;
        writer
            .write_image_data(&self.pixels)
            .and_then(|()| writer.finish())
            .map_err(Error::invalid)?;
        Ok(bytes)
    }
}

/// Draws text with each dot `unit` pixels a side.
struct Pen<'a> {
    canvas: &'a mut Canvas,
    corner: Spot,
    unit: i32,
}

impl OriginDimensions for Pen<'_> {
    fn size(&self) -> Size {
        Size::new(self.canvas.size.0 as u32, self.canvas.size.1 as u32)
    }
}

impl DrawTarget for Pen<'_> {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        dots: I,
    ) -> Result<(), Self::Error> {
        for Pixel(dot, _) in dots {
            let corner = (self.corner.0 + dot.x * self.unit, self.corner.1 + dot.y * self.unit);
            self.canvas.rectangle(corner, (self.unit, self.unit), Ink::WALL);
        }
        Ok(())
    }
}

pub(super) fn png(picture: &Picture<'_>) -> Result<Vec<u8>> {
    Canvas::of(&Sheet::new(picture, usize::MAX)?, MOMENTS + 1).to_png()
}

pub(super) fn gif(picture: &Picture<'_>) -> Result<Vec<u8>> {
    let sheet = Sheet::new(picture, 1024)?;
    animation(sheet.size, (0..=MOMENTS + 1).map(|moment| Canvas::of(&sheet, moment)), 8)
}

/// A GIF of `pages`, which are `delay` hundredths of a second apart. It rests on the last.
pub(super) fn animation(
    size: Spot,
    pages: impl Iterator<Item = Canvas>,
    delay: u16,
) -> Result<Vec<u8>> {
    let width = size.0 as u16;
    let height = size.1 as u16;
    let mut pages = pages.peekable();
    let mut write = || {
        let mut encoder = gif::Encoder::new(Vec::new(), width, height, &palette::table())?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        let mut shown = Vec::new();
        while let Some(Canvas { pixels: now, .. }) = pages.next() {
            let is_last = pages.peek().is_none();
            if now == shown && !is_last {
                continue;
            }
            let mut changes = now.clone();
            for (new, old) in changes.iter_mut().zip(&shown) {
                *new = if new == old { Ink::UNCHANGED.0 } else { *new };
            }
            let mut frame =
                gif::Frame::from_indexed_pixels(width, height, changes, Some(Ink::UNCHANGED.0));
            frame.delay = if is_last { 300 } else { delay };
            encoder.write_frame(&frame)?;
            shown = now;
        }
        encoder.into_inner()
    };
    write().map_err(Error::invalid)
}
