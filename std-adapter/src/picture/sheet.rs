//! Where everything lies on the page, for every file format alike.

use super::Picture;
use super::palette::{HUES, Ink, SHADES};
use super::tiles::Tiles;
use crate::error::{Printable, Result};
use crate::load::Size;
use waypost::{Cell, Direction};

/// The size of a letter, in units of [`Sheet::unit`].
pub(super) const LETTER: (i32, i32) = (8, 13);

/// In pixels from the top left of the page.
pub(super) type Spot = (i32, i32);

pub(super) enum Shape {
    Rectangle { corner: Spot, size: Spot, ink: Ink },
    Disc { center: Spot, radius: i32, ink: Ink },
    Line { through: Vec<Spot>, radius: i32, ink: Ink },
    Text { corner: Spot, text: String },
}

pub(super) struct Sheet {
    pub tiles: Tiles,
    pub size: Spot,
    /// The top left of the map.
    pub corner: Spot,
    /// Pixels a tile.
    pub zoom: i32,
    /// Pixels a dot of text, so that a large page stays legible when it is shown whole.
    pub unit: i32,
    /// The title, the legend and the walls of a maze.
    pub backdrop: Vec<Shape>,
    pub path: Vec<Shape>,
    pub marks: Vec<Shape>,
}

impl Sheet {
    /// Shrinks the map if a side has over `most_tiles` cells.
    pub fn new(picture: &Picture<'_>, most_tiles: usize) -> Result<Self> {
        let Size { width, height } =
            Size::new(picture.map.width().into(), picture.map.height().into())?;
        let tiles = Tiles::new(picture, usize::from(width.max(height)).div_ceil(most_tiles));
        let longest = tiles.width.max(tiles.height) as i32;
        // A wall between cells needs pixels of its own.
        let shows_edges = picture.map.has_edge_walls() && tiles.shrink == 1 && longest <= 2048;
        let least_zoom = if shows_edges { 4 } else { 1 };
        let zoom = (960 / longest).clamp(least_zoom, 40);
        let map_size = (tiles.width as i32 * zoom, tiles.height as i32 * zoom);
        let unit = (map_size.0.max(map_size.1) / 800).max(1);
        let border = 12 * unit;
        let title_height = if picture.title.is_empty() { 0 } else { 22 * unit };
        let mut sheet = Self {
            tiles,
            size: (map_size.0.max(440 * unit) + 2 * border, 0),
            corner: (border, border + title_height),
            zoom,
            unit,
            backdrop: Vec::new(),
            path: Vec::new(),
            marks: Vec::new(),
        };
        sheet.add_title(picture.title, border);
        if shows_edges {
            sheet.add_maze_walls(picture);
        }
        sheet.add_search(picture);
        sheet.size.1 = sheet.add_legend(picture, sheet.corner.1 + map_size.1 + border) + border;
        Ok(sheet)
    }

    fn add_title(&mut self, title: &str, border: i32) {
        let room = ((self.size.0 - 2 * border) / (LETTER.0 * self.unit)) as usize;
        let title: Vec<_> = Printable(title).to_string().chars().collect();
        // The end of a title holds the result, so a long one loses its beginning.
        let text = match title.len().checked_sub(room) {
            None | Some(0) => title.iter().collect(),
            Some(excess) => ['.'; 3].iter().chain(&title[excess + 3..]).collect(),
        };
        self.backdrop.push(Shape::Text { corner: (border, border), text });
    }

    fn add_maze_walls(&mut self, picture: &Picture<'_>) {
        let map = picture.map;
        let zoom = self.zoom;
        let thickness = (self.zoom / 8).max(1);
        let mut wall = |x: u16, y: u16, across: u16, down: u16| {
            let at = |start: i32, cells: u16| start + i32::from(cells) * zoom - thickness / 2;
            let length = |cells: u16| i32::from(cells) * zoom + thickness;
            let corner = (at(self.corner.0, x), at(self.corner.1, y));
            self.backdrop.push(Shape::Rectangle {
                corner,
                size: (length(across), length(down)),
                ink: Ink::WALL,
            });
        };
        wall(0, 0, map.width(), 0);
        wall(0, 0, 0, map.height());
        for cell @ Cell { x, y } in crate::all_cells(map) {
            if x + 1 == map.width() || map.is_walled(cell, Direction::East) {
                wall(x + 1, y, 0, 1);
            }
            if y + 1 == map.height() || map.is_walled(cell, Direction::South) {
                wall(x, y + 1, 1, 0);
            }
        }
    }

    pub fn center(&self, cell: Cell) -> Spot {
        let at =
            |cells: u16| i32::from(cells) / self.tiles.shrink as i32 * self.zoom + self.zoom / 2;
        (self.corner.0 + at(cell.x), self.corner.1 + at(cell.y))
    }

    fn add_search(&mut self, picture: &Picture<'_>) {
        let mut through: Vec<Spot> = Vec::new();
        let mut spots: Vec<_> =
            picture.on_map(picture.path).map(|cell| self.center(cell)).collect();
        if let (true, &[first, .., last]) = (picture.is_through_gaps, &spots[..]) {
            let gaps =
                spots.windows(2).map(|it| (it[0].0.midpoint(it[1].0), it[0].1.midpoint(it[1].1)));
            spots = [first].into_iter().chain(gaps).chain([last]).collect();
        }
        for spot in spots {
            let heading =
                |from: Spot, to: Spot| (i64::from(to.0 - from.0), i64::from(to.1 - from.1));
            if let [.., before, last] = through[..] {
                let (old, new) = (heading(before, last), heading(last, spot));
                if old.0 * new.1 == old.1 * new.0 && old.0 * new.0 + old.1 * new.1 >= 0 {
                    through.pop();
                }
            }
            through.push(spot);
        }
        if through.len() > 1 {
            let radius = ((self.zoom + 6) / 9).max(self.unit);
            if !picture.map.is_uniform() {
                // A pale edge sets the path off from dark, heavy cells.
                let through = through.clone();
                let radius = radius + 1;
                self.path.push(Shape::Line { through, radius, ink: Ink::PAGE });
            }
            self.path.push(Shape::Line { through, radius, ink: Ink::PATH });
        }
        let radius = (self.zoom * 3 / 10).max(5 * self.unit);
        for (cells, ink) in [(picture.goals, Ink::GOAL), (picture.starts, Ink::START)] {
            for cell in picture.on_map(cells) {
                let center = self.center(cell);
                self.marks.push(mark(center, radius + self.unit, ink, Ink::PAGE));
                self.marks.push(mark(center, radius, ink, ink));
            }
        }
    }

    /// Returns where the legend ends.
    fn add_legend(&mut self, picture: &Picture<'_>, top: i32) -> i32 {
        let scale = picture.loaded.map_or(1.0, |map| map.weight_scale());
        let shown = |weight: u16| (f64::from(weight) / scale * 1e4).round() / 1e4;
        let (lightest, heaviest) = self.tiles.weights;
        let entries = [
            (!picture.starts.is_empty(), vec![Ink::START], "start".into()),
            (!picture.goals.is_empty(), vec![Ink::GOAL], "goal".into()),
            (!self.path.is_empty(), vec![Ink::PATH], "path".into()),
            (
                self.tiles.has(Ink::WALL) || picture.map.has_edge_walls(),
                vec![Ink::WALL],
                "wall".into(),
            ),
            (self.tiles.has(Ink::UNKNOWN), vec![Ink::UNKNOWN], "unknown".into()),
            (self.tiles.has(Ink::MARGIN), vec![Ink::MARGIN], "margin".into()),
            (
                lightest < heaviest,
                (0..SHADES).map(|shade| Ink::floor(shade, 0)).collect(),
                format!("weight {} to {}", shown(lightest), shown(heaviest)),
            ),
            (
                !picture.explored.is_empty(),
                (1..=HUES).step_by(2).map(|hue| Ink::floor(0, hue)).collect(),
                "explored, first to last".into(),
            ),
        ];
        let unit = self.unit;
        let left = self.corner.0;
        let mut x = left;
        let mut y = top;
        let side = 12 * unit;
        for (_, inks, text) in entries.into_iter().filter(|(is_shown, ..)| *is_shown) {
            let band = if inks.len() == 1 { side } else { 4 * unit };
            let swatch = band * inks.len() as i32 + 6 * unit;
            let width = swatch + text.len() as i32 * LETTER.0 * unit;
            if x > left && x + width > self.size.0 - left {
                x = left;
                y += 20 * unit;
            }
            self.backdrop.extend((0..).zip(inks).map(|(index, ink)| match ink {
                Ink::START => mark((x + side / 2, y + side / 2), side / 2, ink, ink),
                Ink::PATH => {
                    Shape::Rectangle { corner: (x, y + side / 3), size: (side, side / 3), ink }
                }
                _ => Shape::Rectangle { corner: (x + index * band, y), size: (band, side), ink },
            }));
            self.backdrop.push(Shape::Text { corner: (x + swatch, y), text });
            x += width + 16 * unit;
        }
        y + LETTER.1 * unit
    }
}

/// A start is round and a goal square.
fn mark(center: Spot, radius: i32, kind: Ink, ink: Ink) -> Shape {
    if kind == Ink::START {
        return Shape::Disc { center, radius, ink };
    }
    let corner = (center.0 - radius, center.1 - radius);
    Shape::Rectangle { corner, size: (2 * radius, 2 * radius), ink }
}
