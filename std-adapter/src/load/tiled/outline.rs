//! Where an object lies, in the editor's cells.

use super::document::{Corner, Document, Object};
use super::scene::{Placed, Scene};
use crate::drawing;
use crate::load::size::Size;
use std::f64::consts::TAU;
use waypost::route::Point;

/// The corners of a shape. `y` grows downwards.
pub(super) struct Outline {
    pub points: Vec<Point>,
    /// Whether it has an inside. Its last point is then its first again.
    pub is_closed: bool,
}

/// The screen's pixels in a step of one column, and in one of a row.
#[derive(Clone, Copy)]
struct View([Point; 2]);

impl View {
    fn of(
        &Document { tilewidth, tileheight, skewx, skewy, ref orientation, .. }: &Document,
    ) -> Self {
        Self(match &**orientation {
            "isometric" => [
                Point::new(tilewidth / 2.0, tileheight / 2.0),
                Point::new(-tilewidth / 2.0, tileheight / 2.0),
            ],
            "oblique" => [Point::new(tilewidth, skewy), Point::new(skewx, tileheight)],
            _ => [Point::new(tilewidth, 0.0), Point::new(0.0, tileheight)],
        })
    }

    fn pixels(self, Point { x, y }: Point) -> Point {
        let [column, row] = self.0;
        Point::new(x * column.x + y * row.x, x * column.y + y * row.y)
    }

    fn cells(self, pixels @ Point { x, y }: Point) -> Point {
        let [column, row] = self.0;
        let area = column.x * row.y - column.y * row.x;
        // A map of tiles alone need not state their size.
        if pixels == Point::ZERO {
            pixels
        } else {
            Point::new((x * row.y - y * row.x) / area, (y * column.x - x * column.y) / area)
        }
    }
}

impl Scene<'_> {
    fn is_isometric(&self) -> bool {
        self.document.orientation == "isometric"
    }

    /// A layer's offset, in cells.
    pub fn offset(&self, placed: &Placed<'_>) -> Point {
        let cells = View::of(self.document).cells(Point::new(placed.offset.x, placed.offset.y));
        Point::new(cells.x + placed.layer.x, cells.y + placed.layer.y)
    }

    /// `None` for a point or a text.
    pub fn outline(&self, placed: &Placed<'_>, object: &Object) -> Option<Outline> {
        let view = View::of(self.document);
        let &Document { tilewidth, tileheight, .. } = self.document;
        // Objects on an isometric map measure both axes in tile heights.
        let tilewidth = if self.is_isometric() { tileheight } else { tilewidth };
        let in_cells = |Point { x, y }| Point::new(x / tilewidth, y / tileheight);
        let mut outline = match object.gid {
            Some(id) => self.tile_outline(object, id, view)?,
            None => own_outline(object)?.mapped(|point| view.pixels(in_cells(point))),
        };
        let origin = in_cells(Point::new(object.x, object.y));
        let offset = self.offset(placed);
        for point in &mut outline.points {
            let Point { x, y } = view.cells(turned(*point, object));
            *point = Point::new(origin.x + offset.x + x, origin.y + offset.y + y);
        }
        Some(outline.mapped(snapped))
    }

    /// The ground that a tile object stands on, in pixels from its position.
    fn tile_outline(&self, object: &Object, id: u32, view: View) -> Option<Outline> {
        let (set, tile) = self.tile(id).unzip();
        let natural = |image: Option<f64>, own: Option<f64>, usual: f64| {
            image.or(own).filter(|&it| it > 0.0).unwrap_or(usual)
        };
        let own_width = natural(
            tile.flatten().and_then(|it| it.imagewidth),
            set.map(|it| it.tilewidth),
            self.document.tilewidth,
        );
        let own_height = natural(
            tile.flatten().and_then(|it| it.imageheight),
            set.map(|it| it.tileheight),
            self.document.tileheight,
        );
        let width = natural(object.width, None, own_width);
        let height = natural(object.height, None, own_height);
        let alignment = match set.map_or("", |it| &it.objectalignment) {
            "" | "unspecified" if self.is_isometric() => "bottom",
            "" | "unspecified" => "bottomleft",
            name => name,
        };
        let share = |low, high| {
            0.5 + (f64::from(alignment.contains(high)) - f64::from(alignment.contains(low))) / 2.0
        };
        let Corner { x, y } = set.map(|it| it.tileoffset).unwrap_or_default();
        let left = x * width / own_width - share("left", "right") * width;
        let top = y * height / own_height - share("top", "bottom") * height;
        if !self.is_isometric() {
            return Some(rectangle(width, height).mapped(|it| Point::new(left + it.x, top + it.y)));
        }
        // The picture stands upright, on a square of ground that is as wide as it is.
        let side = width / self.document.tilewidth;
        Some(rectangle(-side, -side).mapped(|corner| {
            let Point { x, y } = view.pixels(corner);
            Point::new(left + width / 2.0 + x, top + height + y)
        }))
    }

    /// The shapes of a tile from the collision editor, in cells from its top left, if all are lines.
    pub fn lines_of(&self, id: u32) -> Option<Vec<Outline>> {
        let (set, tile) = self.tile(id).filter(|_| !self.is_isometric())?;
        let side = |own: f64, usual: f64| Some(usual).filter(|_| own == 0.0 || own == usual);
        let width = side(set.tilewidth, self.document.tilewidth)?;
        let height = side(set.tileheight, self.document.tileheight)?;
        let flip = |bit: u32, share: f64| if id >> bit & 1 == 1 { 1.0 - share } else { share };
        let line = |object: &Object| {
            Some(own_outline(object).filter(|it| !it.is_closed)?.mapped(|point| {
                let Point { x, y } = turned(point, object);
                let (x, y) = ((object.x + x) / width, (object.y + y) / height);
                let (x, y) = if id >> 29 & 1 == 1 { (y, x) } else { (x, y) };
                snapped(Point::new(flip(31, x), flip(30, y)))
            }))
        };
        tile?.objectgroup.as_ref()?.objects.iter().map(line).collect()
    }
}

impl Outline {
    /// The work of drawing it on a map of this size.
    pub fn steps(&self, size: Size) -> f64 {
        drawing::steps(std::slice::from_ref(&self.points), (size.width, size.height))
    }

    pub fn mapped(&self, change: impl Fn(Point) -> Point) -> Self {
        Self {
            points: self.points.iter().copied().map(change).collect(),
            is_closed: self.is_closed,
        }
    }
}

fn turned(Point { x, y }: Point, object: &Object) -> Point {
    let (sin, cos) = object.rotation.unwrap_or(0.0).to_radians().sin_cos();
    Point::new(x * cos - y * sin, x * sin + y * cos)
}

fn rectangle(width: f64, height: f64) -> Outline {
    let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height), (0.0, 0.0)];
    Outline { points: corners.map(Point::from).into(), is_closed: width != 0.0 && height != 0.0 }
}

/// A shape in the pixels of the file, before it is turned and moved.
fn own_outline(object: &Object) -> Option<Outline> {
    if let Some(corners) = object.polygon.as_ref().or(object.polyline.as_ref()) {
        let first = corners.first()?;
        let is_closed = object.polygon.is_some();
        let all = corners.iter().chain(is_closed.then_some(first));
        return Some(Outline { points: all.map(|it| Point::new(it.x, it.y)).collect(), is_closed });
    }
    let (width, height) = (object.width.unwrap_or(0.0), object.height.unwrap_or(0.0));
    if object.text.is_some() || (width, height) == (0.0, 0.0) {
        return None;
    } else if !object.ellipse && !object.capsule || width == 0.0 || height == 0.0 {
        return Some(rectangle(width, height));
    }
    // A capsule is a circle pulled apart in the middle.
    let radius = width.abs().min(height.abs()) / 2.0;
    let along = |side: f64, share: f64| match object.capsule {
        true => side / 2.0 + share * radius + (side.abs() / 2.0 - radius).copysign(share),
        false => side / 2.0 * (1.0 + share),
    };
    let angles =
        (0..=64).flat_map(|step| [-1e-9, 1e-9].map(|nudge| f64::from(step) * TAU / 64.0 + nudge));
    let points = angles
        .skip(1)
        .map(|angle| Point::new(along(width, angle.cos()), along(height, angle.sin())));
    Some(Outline { points: points.collect(), is_closed: true })
}

/// A shape drawn by eye overshoots a grid line by a sliver, which should not block a whole cell.
fn snapped(Point { x, y }: Point) -> Point {
    let snap =
        |cells: f64| if (cells - cells.round()).abs() < 0.02 { cells.round() } else { cells };
    Point::new(snap(x), snap(y))
}
