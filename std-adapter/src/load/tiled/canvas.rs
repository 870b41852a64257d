//! Paints tiles and outlines onto a grid, and onto the edges between its cells.

use super::outline::Outline;
use crate::drawing::bounds;
use crate::error::{Error, Result};
use crate::load::size::Size;
use waypost::geo::{fill_line, fill_polygon};
use waypost::grid::{Edge, maze_words};
use waypost::route::{Frame, Point};
use waypost::{Cell, Direction, Grid, Maze};

/// A rectangle of the editor's cells.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// The editor's coordinates of cell (0, 0), which are negative in some infinite maps.
    pub corner: (i64, i64),
    pub size: Size,
}

impl Extent {
    /// The whole cells around `points`.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Result<Self> {
        let (low, high) = bounds(points);
        let (left, top) = (low.x.floor(), low.y.floor());
        let size = Size::new((high.x.ceil() - left) as usize, (high.y.ceil() - top) as usize)?;
        Ok(Self { corner: (left as i32 as i64, top as i32 as i64), size })
    }

    pub fn cell(self, (x, y): (i64, i64)) -> Option<Cell> {
        let along =
            |at: i64, first: i64, side: u16| u16::try_from(at - first).ok().filter(|&it| it < side);
        Some(Cell::new(
            along(x, self.corner.0, self.size.width)?,
            along(y, self.corner.1, self.size.height)?,
        ))
    }
}

pub(super) struct Canvas {
    pub extent: Extent,
    pub grid: Grid<Vec<u32>>,
    pub fences: Option<Maze<Vec<u32>>>,
}

impl Canvas {
    pub fn new(extent: Extent) -> Result<Self> {
        Ok(Self { extent, grid: extent.size.grid(|_| true)?, fences: None })
    }

    /// An offset may push a tile off the map, where it is left out.
    pub fn block(&mut self, place: (i64, i64)) {
        if let Some(cell) = self.extent.cell(place) {
            let _ = self.grid.set_free(cell, false);
        }
    }

    /// Blocks every cell that the shape reaches into, and fences the borders that it runs along.
    pub fn draw(&mut self, outline: &Outline) -> Result<()> {
        let Extent { corner: (left, top), size: Size { width, height } } = self.extent;
        let own = outline.mapped(|Point { x, y }| Point::new(x - left as f64, y - top as f64));
        let upright = own.mapped(|Point { x, y }| Point::new(x, f64::from(height) - y)).points;
        let frame = Frame::new(width, height, 1.0, Point::ZERO, 0.0).map_err(Error::invalid)?;
        let rings = if outline.is_closed { &[&upright][..] } else { &[] };
        fill_polygon(&mut self.grid, &frame, rings, false)
            .and_then(|()| fill_line(&mut self.grid, &frame, &upright, 0.0, false))
            .map_err(|_| Error::invalid("an object's place or the tile size is out of range"))?;
        for pair in own.points.windows(2) {
            let (low, high) = bounds(pair.iter().copied());
            let passed = |from: f64, to: f64, side: u16| from as u16..(to.ceil() as u16).min(side);
            let border = |from: f64, to: f64, side: u16| {
                (from == to && from.fract() == 0.0 && from > 0.0 && from < side.into())
                    .then_some(from as u16)
            };
            if let (Some(x), true) = (border(low.x, high.x, width), low.y < high.y) {
                passed(low.y, high.y, height)
                    .try_for_each(|y| self.fence(Cell::new(x, y), Direction::West))?;
            } else if let (Some(y), true) = (border(low.y, high.y, height), low.x < high.x) {
                passed(low.x, high.x, width)
                    .try_for_each(|x| self.fence(Cell::new(x, y), Direction::North))?;
            }
        }
        Ok(())
    }

    fn fence(&mut self, cell: Cell, side: Direction) -> Result<()> {
        let Size { width, height } = self.extent.size;
        if !self.grid.is_free(cell)
            || !cell.neighbor(side).is_some_and(|next| self.grid.is_free(next))
        {
            return Ok(());
        }
        let fences = match &mut self.fences {
            Some(fences) => fences,
            none => none.insert(Maze::new(width, height, vec![0; maze_words(width, height)])?),
        };
        Ok(fences.set_edge(cell, side, Edge::Wall)?)
    }
}
