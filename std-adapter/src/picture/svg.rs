//! SVG.

use super::Picture;
use super::palette::Ink;
use super::raster::Canvas;
use super::sheet::{LETTER, Shape, Sheet};
use super::tiles::MOMENTS;
use crate::error::{Error, Result};
use base64::Engine;
use std::collections::BTreeMap;
use std::fmt::{self, Write};

/// A larger map is embedded as an image, since viewers choke on millions of rectangles.
const MOST_DRAWN_CELLS: usize = 128 * 128;

pub(super) fn svg(picture: &Picture<'_>) -> Result<String> {
    let sheet = Sheet::new(picture, usize::MAX)?;
    let tiles = &sheet.tiles;
    let mut image = None;
    if tiles.width * tiles.height > MOST_DRAWN_CELLS {
        let mut canvas = Canvas::new((tiles.width as i32, tiles.height as i32));
        canvas.tiles(tiles, (0, 0), 1, MOMENTS);
        image = Some(base64::prelude::BASE64_STANDARD.encode(canvas.to_png()?));
    }
    let mut out = String::new();
    write_page(&mut out, &sheet, image).map_err(Error::invalid)?;
    Ok(out)
}

fn write_page(out: &mut String, sheet: &Sheet, image: Option<String>) -> fmt::Result {
    let Sheet { size: (width, height), corner: (left, top), zoom, unit, .. } = *sheet;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{}">"#,
        LETTER.1 * unit
    )?;
    write_shape(out, &Shape::Rectangle { corner: (0, 0), size: sheet.size, ink: Ink::PAGE }, unit)?;
    writeln!(
        out,
        r#"<g transform="translate({left} {top}) scale({zoom})" shape-rendering="crispEdges">"#
    )?;
    match image {
        Some(png) => writeln!(
            out,
            r#"<image width="{}" height="{}" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,{png}"/>"#,
            sheet.tiles.width, sheet.tiles.height
        )?,
        None => write_cells(out, sheet)?,
    }
    writeln!(out, "</g>")?;
    for shape in sheet.backdrop.iter().chain(&sheet.path).chain(&sheet.marks) {
        write_shape(out, shape, unit)?;
    }
    writeln!(out, "</svg>")
}

/// One path for each colour, made of runs of cells.
fn write_cells(out: &mut String, Sheet { tiles, .. }: &Sheet) -> fmt::Result {
    let mut outlines = BTreeMap::<Ink, String>::new();
    for y in 0..tiles.height {
        let row: Vec<_> = (0..tiles.width).map(|x| tiles.ink(x, y, MOMENTS)).collect();
        let mut x = 0;
        for run in row.chunk_by(Ink::eq) {
            write!(outlines.entry(run[0]).or_default(), "M{x} {y}h{0}v1h-{0}z", run.len())?;
            x += run.len();
        }
    }
    outlines
        .iter()
        .try_for_each(|(&ink, runs)| writeln!(out, r#"<path fill="{}" d="{runs}"/>"#, hex(ink)))
}

fn write_shape(out: &mut String, shape: &Shape, unit: i32) -> fmt::Result {
    match *shape {
        Shape::Rectangle { corner: (x, y), size: (width, height), ink } => {
            let fill = hex(ink);
            writeln!(
                out,
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#
            )
        }
        Shape::Disc { center: (x, y), radius, ink } => {
            writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{}"/>"#, hex(ink))
        }
        Shape::Line { ref through, radius, ink } => {
            let stroke = hex(ink);
            let width = 2 * radius;
            write!(out, r#"<polyline fill="none" stroke="{stroke}" stroke-width="{width}" "#)?;
            write!(out, r#"stroke-linejoin="round" stroke-linecap="round" points=""#)?;
            through.iter().try_for_each(|(x, y)| write!(out, "{x},{y} "))?;
            writeln!(out, r#""/>"#)
        }
        Shape::Text { corner: (x, y), ref text } => {
            let baseline = y + 11 * unit;
            let fill = hex(Ink::WALL);
            // The sheet has escaped control characters; these are the rest that XML minds.
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let text = text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
            writeln!(out, r#"<text x="{x}" y="{baseline}" fill="{fill}">{text}</text>"#)
        }
    }
}

fn hex(ink: Ink) -> String {
    let [red, green, blue] = ink.rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}
