//! Drawing in a terminal: coloured blocks, or plain characters where there is no colour.

use super::Picture;
use super::palette::{HUES, Ink, SHADES};
use super::tiles::{MOMENTS, Tiles};
use anstyle::{Ansi256Color, Style};
use embedded_graphics::prelude::{Point, PointsIter};
use embedded_graphics::primitives::Line;
use std::io::{self, Write};
use waypost::{Cell, Direction, FnMap};

/// The room that a drawing has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub columns: usize,
    pub rows: usize,
    pub has_colour: bool,
}

pub(crate) fn draw(picture: &Picture<'_>, screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    let map = picture.map;
    if !map.has_edge_walls() {
        return draw_cells(picture, screen, out);
    }
    // Walls between cells get cells of their own, and so do the posts that they touch.
    let blocks = FnMap::new(2 * map.width() + 1, 2 * map.height() + 1, |Cell { x, y }| {
        let is_inside = x > 0 && y > 0 && x < 2 * map.width() && y < 2 * map.height();
        if !is_inside {
            return 0;
        }
        let own = Cell::new(x / 2, y / 2);
        let before = Cell::new((x - 1) / 2, (y - 1) / 2);
        let west = |cell| x % 2 == 0 && map.is_walled(cell, Direction::West);
        let north = |cell| y % 2 == 0 && map.is_walled(cell, Direction::North);
        let (above, beside) = (Cell::new(own.x, before.y), Cell::new(before.x, own.y));
        let is_walled = west(own) || west(above) || north(own) || north(beside);
        let weights = [own, before, above, beside].map(|cell| map.weight(cell));
        if is_walled { 0 } else { weights.into_iter().min().unwrap_or(0) }
    });
    let block = |cell: Cell| Cell::new(2 * cell.x + 1, 2 * cell.y + 1);
    let [path, starts, goals] = [picture.path, picture.starts, picture.goals]
        .map(|cells| picture.on_map(cells).map(block).collect::<Vec<_>>());
    // The gaps around an explored cell take its colour, or the maze would look chequered.
    let with_gaps = |block: Cell| {
        Direction::STRAIGHT.into_iter().filter_map(move |side| block.neighbor(side)).chain([block])
    };
    let explored: Vec<_> =
        picture.on_map(picture.explored).map(block).flat_map(with_gaps).collect();
    let picture =
        Picture::new(&blocks).explored(&explored).path(&path).starts(&starts).goals(&goals);
    draw_cells(&picture, screen, out)
}

fn draw_cells(picture: &Picture<'_>, screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    let (width, height) = (usize::from(picture.map.width()), usize::from(picture.map.height()));
    // A character is twice as tall as wide, so a square cell is two of them, or half of one.
    let is_wide = 2 * width <= screen.columns && (height <= screen.rows || !screen.has_colour);
    let is_halved = screen.has_colour && !is_wide;
    let room = screen.rows.max(1) * if is_halved { 2 } else { 1 };
    let shrink = width.div_ceil(screen.columns.max(1)).max(height.div_ceil(room)).max(1);
    let tiles = Tiles::new(picture, shrink);
    let inks = overlay(picture, &tiles);

    let rows: Vec<_> = inks.chunks(tiles.width.max(1)).collect();
    for rows in rows.chunks(if is_halved { 2 } else { 1 }) {
        let mut line = Vec::new();
        for (x, &ink) in rows[0].iter().enumerate() {
            let symbol = symbol(ink, &tiles);
            line.push(match (screen.has_colour, rows.get(1)) {
                (false, _) if is_wide && ink == Ink::WALL => (Style::new(), "##".into()),
                (false, _) => (Style::new(), format!("{symbol:0$}", if is_wide { 2 } else { 1 })),
                (true, _) if is_wide => {
                    let is_mark = ink == Ink::START || ink == Ink::GOAL;
                    let style = colour(Ink::PAGE).on(colour(ink)).bold();
                    (style, format!("{:2}", if is_mark { symbol } else { ' ' }))
                }
                (true, Some(below)) => (colour(ink).on(colour(below[x])), "▀".into()),
                (true, None) => (colour(ink).on_default(), "▀".into()),
            });
        }
        for run in line.chunk_by(|a, b| a.0 == b.0) {
            let style = run[0].0;
            let text = run.iter().map(|(_, text)| &**text).collect::<String>();
            write!(
                out,
                "{style}{}{style:#}",
                if screen.has_colour { &text } else { text.trim_end() }
            )?;
        }
        writeln!(out)?;
    }
    write_legend(&inks, &tiles, screen, out)
}

/// The colour of each tile, with the path and the marks on top.
fn overlay(picture: &Picture<'_>, tiles: &Tiles) -> Vec<Ink> {
    let row = |y| (0..tiles.width).map(move |x| tiles.ink(x, y, MOMENTS));
    let mut inks: Vec<_> = (0..tiles.height).flat_map(row).collect();
    let place = |cell: Cell| Point::new(cell.x.into(), cell.y.into()) / tiles.shrink as i32;
    let mut paint = |at: Point, ink| inks[at.y as usize * tiles.width + at.x as usize] = ink;
    let path: Vec<_> = picture.on_map(picture.path).map(place).collect();
    for pair in path.windows(2) {
        Line::new(pair[0], pair[1]).points().for_each(|at| paint(at, Ink::PATH));
    }
    picture.on_map(picture.goals).for_each(|cell| paint(place(cell), Ink::GOAL));
    picture.on_map(picture.starts).for_each(|cell| paint(place(cell), Ink::START));
    inks
}

fn symbol(ink: Ink, tiles: &Tiles) -> char {
    // Without weights, only a wall too thin for its tile gives a shade.
    let shows_thin_walls = tiles.weights.0 == tiles.weights.1;
    match (ink, ink.as_floor()) {
        (Ink::WALL, _) => '#',
        (Ink::UNKNOWN, _) => '?',
        (Ink::MARGIN, _) => '-',
        (Ink::START, _) => 'S',
        (Ink::GOAL, _) => 'G',
        (_, None) => '*',
        (_, Some((1.., _))) if shows_thin_walls => '+',
        (_, Some((_, 1..))) => '.',
        (_, Some((0, _))) => ' ',
        (_, Some((shade, _))) => char::from(b'0' + shade),
    }
}

/// The nearest of the 256 colours that nearly every terminal has.
fn colour(ink: Ink) -> Ansi256Color {
    let [red, green, blue] = ink.rgb();
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    let level = |value: u8| if value < 48 { 0 } else { (value.saturating_sub(35) / 40).max(1) };
    Ansi256Color(match most - least {
        ..=20 if least < 250 => 232 + (green.saturating_sub(3) / 10).min(23),
        _ => 16 + 36 * level(red) + 6 * level(green) + level(blue),
    })
}

fn write_legend(
    inks: &[Ink],
    tiles: &Tiles,
    screen: Screen,
    out: &mut dyn Write,
) -> io::Result<()> {
    let fixed = [
        (Ink::START, "start"),
        (Ink::GOAL, "goal"),
        (Ink::PATH, "path"),
        (Ink::WALL, "wall"),
        (Ink::UNKNOWN, "unknown"),
        (Ink::MARGIN, "margin"),
    ];
    let mut entries: Vec<_> = fixed.into_iter().filter(|(ink, _)| inks.contains(ink)).collect();
    if inks.iter().any(|ink| matches!(ink.as_floor(), Some((_, 1..)))) {
        entries.push((Ink::floor(0, HUES / 2), "explored"));
    }
    if tiles.weights.0 < tiles.weights.1 {
        entries.push((Ink::floor(SHADES - 1, 0), "heaviest"));
    } else if inks.iter().any(|ink| matches!(ink.as_floor(), Some((1.., _)))) {
        entries.push((Ink::floor(SHADES / 2, 0), "partly wall"));
    }
    let mut used = 0;
    for (ink, name) in entries {
        if used > 0 {
            let fits = used + name.len() + 4 <= screen.columns;
            write!(out, "{}", if fits { "  " } else { "\n" })?;
            used = if fits { used + 2 } else { 0 };
        }
        let style = Style::new().bg_color(Some(colour(ink).into()));
        match screen.has_colour {
            true => write!(out, "{style} {style:#} {name}")?,
            false => write!(out, "{} {name}", symbol(ink, tiles))?,
        }
        used += name.len() + 2;
    }
    writeln!(out)?;
    if tiles.shrink > 1 {
        writeln!(out, "scale 1:{}", tiles.shrink)?;
    }
    Ok(())
}
