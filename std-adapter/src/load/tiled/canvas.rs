//! Paints tiles and object shapes onto a grid.

use super::Placed;
use super::document::{Corner, Data, Document, Object};
use crate::error::{Error, Result};
use crate::load::cells::Size;
use waypost::geo::{fill_line, fill_polygon};
use waypost::route::{Frame, Point};
use waypost::{Cell, Grid};

/// The top four bits of a tile id flip and turn the tile.
pub(super) const ID_BITS: u32 = 0x0FFF_FFFF;

pub(super) struct Canvas<'a> {
    document: &'a Document,
    pub grid: Grid<Vec<u32>>,
    size: Size,
    /// The editor's coordinates of cell (0, 0), which are negative in some infinite maps.
    pub corner: (i64, i64),
}

impl<'a> Canvas<'a> {
    pub fn new(document: &'a Document, layers: &[Placed<'_>]) -> Result<Self> {
        let (mut low, mut high) = ((0, 0), (document.width, document.height));
        let chunks = || layers.iter().flat_map(|it| &it.layer.chunks);
        for chunk in chunks() {
            low = (low.0.min(chunk.x.into()), low.1.min(chunk.y.into()));
        }
        // An infinite map's stated size means nothing.
        if chunks().next().is_some() {
            high = (0, 0);
        }
        for chunk in chunks() {
            let end = |at: i32, length: u16, low: i64| {
                (i64::from(at) - low) as usize + usize::from(length)
            };
            high.0 = high.0.max(end(chunk.x, chunk.width, low.0));
            high.1 = high.1.max(end(chunk.y, chunk.height, low.1));
        }
        let size = Size::new(high.0, high.1)?;
        Ok(Self { document, grid: size.grid(|_| true)?, size, corner: low })
    }

    /// Blocks the cells whose tile id, without its flip bits, `is_wall`.
    pub fn tiles(&mut self, placed: &Placed<'_>, is_wall: impl Fn(u32) -> bool) -> Result<()> {
        let (layer, Size { width, height }) = (placed.layer, self.size);
        let Corner { x: right, y: down } = self.offset(placed);
        let mut paint = |left: i64, top: i64, width: u16, height: u16, data: &Data| -> Result<()> {
            let ids = data.ids(&layer.compression, usize::from(width) * usize::from(height))?;
            let left = (left - self.corner.0).saturating_add(right.round() as i32 as i64);
            let top = (top - self.corner.1).saturating_add(down.round() as i32 as i64);
            for (y, row) in (top..).zip(ids.chunks(width.max(1).into())) {
                for (x, _) in (left..).zip(row).filter(|(_, id)| is_wall(*id & ID_BITS)) {
                    if let (Ok(x), Ok(y)) = (x.try_into(), y.try_into()) {
                        // An offset may push tiles off the map.
                        let _ = self.grid.set_free(Cell::new(x, y), false);
                    }
                }
            }
            Ok(())
        };
        layer.data.iter().try_for_each(|data| paint(0, 0, width, height, data))?;
        let mut chunks = layer.chunks.iter();
        chunks.try_for_each(|it| paint(it.x.into(), it.y.into(), it.width, it.height, &it.data))
    }

    /// Blocks every cell that the shape reaches into. Points and text have no shape.
    pub fn object(&mut self, placed: &Placed<'_>, object: &Object) -> Result<()> {
        let Some(outline) = self.outline(object) else { return Ok(()) };
        let (sin, cos) = object.rotation.unwrap_or(0.0).to_radians().sin_cos();
        let Document { tilewidth, tileheight, .. } = *self.document;
        // Objects on an isometric map measure both axes in tile heights.
        let tilewidth = if self.is_isometric() { tileheight } else { tilewidth };
        let offset = self.offset(placed);
        let place = |Corner { x, y }| {
            let across = (object.x + x * cos - y * sin) / tilewidth + offset.x;
            let down = (object.y + x * sin + y * cos) / tileheight + offset.y;
            let up = f64::from(self.size.height) - (down - self.corner.1 as f64);
            Point::new(snapped(across - self.corner.0 as f64), snapped(up))
        };
        let mut points: Vec<_> = outline.into_iter().map(place).collect();
        let frame = Frame::new(self.size.width, self.size.height, 1.0, Point::ZERO, 0.0);
        let frame = frame.map_err(Error::invalid)?;
        let painted = if object.polyline.is_some() {
            // Some width, so that a fence along the edges of cells still blocks.
            fill_line(&mut self.grid, &frame, &points, 1e-6, false)
        } else {
            points.extend(points.first().copied());
            fill_polygon(&mut self.grid, &frame, &[&points], false)
                .and_then(|()| fill_line(&mut self.grid, &frame, &points, 0.0, false))
        };
        painted.map_err(|_| Error::invalid("an object's place or the tile size is out of range"))
    }

    /// The corners in pixels, before the object is turned and moved.
    fn outline(&self, object: &Object) -> Option<Vec<Corner>> {
        if let Some(corners) = object.polygon.as_ref().or(object.polyline.as_ref()) {
            return Some(corners.clone());
        }
        let is_tile = object.gid.is_some();
        let width = object.width.or(is_tile.then_some(self.document.tilewidth)).unwrap_or(0.0);
        let height = object.height.or(is_tile.then_some(self.document.tileheight)).unwrap_or(0.0);
        if object.text.is_some() || width == 0.0 || height == 0.0 {
            return None;
        }
        let (left, top) = object.gid.map_or((0.0, 0.0), |id| self.anchor(id & ID_BITS));
        let corner = |(x, y): (f64, f64)| Corner { x: (x - left) * width, y: (y - top) * height };
        Some(if object.ellipse {
            let angles = (0..64).map(|step| f64::from(step) * std::f64::consts::TAU / 64.0);
            angles.map(|angle| corner((0.5 + angle.cos() / 2.0, 0.5 + angle.sin() / 2.0))).collect()
        } else {
            [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(corner).into()
        })
    }

    /// The point of a tile object that its position gives, as shares of its size.
    fn anchor(&self, id: u32) -> (f64, f64) {
        let tilesets = self.document.tilesets.iter().filter(|it| it.firstgid <= id);
        let name = match tilesets.max_by_key(|it| it.firstgid).map_or("", |it| &it.objectalignment)
        {
            "" | "unspecified" if self.is_isometric() => "bottomright",
            "" | "unspecified" => "bottomleft",
            name => name,
        };
        let share = |low, high| {
            0.5 + (f64::from(name.contains(high)) - f64::from(name.contains(low))) / 2.0
        };
        (share("left", "right"), share("top", "bottom"))
    }

    /// The layer's offset, in cells.
    fn offset(&self, placed: &Placed<'_>) -> Corner {
        let in_cells = |pixels: f64, tile: f64| if pixels == 0.0 { 0.0 } else { pixels / tile };
        let x = in_cells(placed.offset.x, self.document.tilewidth);
        let y = in_cells(placed.offset.y, self.document.tileheight);
        if self.is_isometric() { Corner { x: y + x, y: y - x } } else { Corner { x, y } }
    }

    fn is_isometric(&self) -> bool {
        self.document.orientation == "isometric"
    }
}

/// A shape drawn by eye overshoots a grid line by a sliver, which should not block a whole cell.
fn snapped(cells: f64) -> f64 {
    if (cells - cells.round()).abs() < 0.02 { cells.round() } else { cells }
}
