//! Polygons as a grid.

use super::plane::Plane;
use super::shape::holes;
use super::{Crs, Layer, Shape};
use crate::drawing::{self, bounds};
use crate::error::{Error, Result};
use std::collections::HashMap;
use waypost::geo::{LocalFrame, fill_line, fill_polygon};
use waypost::grid::{MAX_SIDE, grid_words};
use waypost::route::{Frame, Point};
use waypost::{FnMap, Grid};

/// The default resolution puts at most this many cells along the polygons' longer side.
const DEFAULT_SIDE: f64 = 500.0;
const MAX_CELLS: f64 = crate::MAX_CELLS as f64;
/// In the steps that `drawing::steps` counts: some seconds of drawing.
const MAX_WORK: f64 = 1e9;

/// What the inside of a polygon is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Inside {
    /// Polygons are where the robot may go, and their holes are keep-out zones.
    #[default]
    Free,
    /// Polygons are in the way, and everything around them is free.
    Obstacle,
}

/// How [`Layer::to_field`] draws polygons. Lengths are in metres, or in the layer's own unit if
/// it has no reference system.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FieldOptions {
    resolution: Option<f64>,
    margin: Option<f64>,
    inside: Inside,
}

impl FieldOptions {
    /// The inside is free, and the resolution suits the size of the polygons.
    pub const fn new() -> Self {
        Self { resolution: None, margin: None, inside: Inside::Free }
    }

    /// Sets the side of a cell. The default is the smallest of 1, 2 or 5 times a power of ten
    /// that spans the polygons in 500 cells.
    #[must_use]
    pub const fn resolution(mut self, side: f64) -> Self {
        self.resolution = Some(side);
        self
    }

    /// Sets how far the map reaches beyond the polygons. The default is nothing around free
    /// polygons, and a tenth of the longer side around obstacles, so that a path can pass them.
    #[must_use]
    pub const fn margin(mut self, width: f64) -> Self {
        self.margin = Some(width);
        self
    }

    /// Sets what the inside of a polygon is.
    #[must_use]
    pub const fn inside(mut self, inside: Inside) -> Self {
        self.inside = inside;
        self
    }
}

/// A grid drawn from polygons, and its place in the world.
#[derive(Clone, Debug)]
pub struct Field {
    grid: Grid<Vec<u32>>,
    frame: Frame,
    plane: Plane,
    pub(super) format: crate::Format,
    pub(super) notes: Vec<String>,
}

impl Field {
    /// The free and blocked cells.
    pub fn grid(&self) -> &Grid<Vec<u32>> {
        &self.grid
    }

    /// Where the cells lie, in the field's metres.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// What turns GPS positions into the field's metres. There is none if the layer has no
    /// reference system or reaches over 1,000 km from its middle; the metres are then the
    /// layer's own coordinates, scaled by its unit.
    pub fn local_frame(&self) -> Option<LocalFrame> {
        if let Plane::Local(_, local) = self.plane { Some(local) } else { None }
    }

    /// The layer's reference system.
    pub fn crs(&self) -> Option<&Crs> {
        self.plane.crs()
    }

    /// Turns the layer's coordinates into the field's metres.
    ///
    /// # Errors
    /// If the point is outside the reference system or on the far side of the Earth.
    pub fn file_to_meters(&self, point: impl Into<Point>) -> Result<Point> {
        self.plane.file_to_meters(point.into())
    }

    /// Turns the field's metres into the layer's coordinates.
    ///
    /// # Errors
    /// As for [`Field::file_to_meters`].
    pub fn meters_to_file(&self, point: impl Into<Point>) -> Result<Point> {
        self.plane.meters_to_file(point.into())
    }
}

/// A polygon in metres.
struct Area {
    rings: Vec<Vec<Point>>,
    holes: Vec<bool>,
}

impl Layer {
    /// Draws the polygons into a grid. Points and lines are left out, with a note in [`Field::to_map`].
    ///
    /// A cell is inside a polygon if its middle is. Holes and obstacles also block every cell
    /// that their outline crosses, so none is too thin to count.
    ///
    /// # Errors
    /// If there are no polygons, an option is not a length, or the map would have a side over
    /// 16,384 cells, have over 2²⁶ cells, or take too long to draw.
    pub fn to_field(&self, options: FieldOptions) -> Result<Field> {
        let polygons = self.shapes().iter().filter(|shape| matches!(shape, Shape::Polygon(_)));
        if polygons.clone().next().is_none() {
            return Err(self.unsuited());
        }
        let plane = Plane::around(self, polygons.clone().flat_map(Shape::vertices))?;
        let area = |shape: &Shape| {
            let rings = shape.parts().iter();
            let rings =
                rings.map(|it| it.iter().map(|it| plane.file_to_meters(it.point())).collect());
            Ok(Area { rings: rings.collect::<Result<_>>()?, holes: holes(shape.parts()) })
        };
        let areas = polygons.map(area).collect::<Result<Vec<_>>>()?;
        let frame = frame_around(&areas, plane.yaw()?, options)?;
        check_work(&areas, &frame)?;
        let grid = draw(&areas, &frame, options.inside)?;
        let notes = self.notes_beside("polygons", "block nothing");
        Ok(Field { grid, frame, plane, format: self.format, notes })
    }
}

fn turned(Point { x, y }: Point, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    Point::new(x * cos - y * sin, x * sin + y * cos)
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
fn round_length(least: f64) -> f64 {
    let power = least.log10().floor();
    // Parsing gives 0.05, where multiplying may give 0.05000000000000001.
    let mut steps = [1, 2, 5, 10].iter().filter_map(|it| format!("{it}e{power}").parse().ok());
    steps.find(|&step: &f64| step >= least).unwrap_or(least)
}

fn frame_around(areas: &[Area], yaw: f64, options: FieldOptions) -> Result<Frame> {
    let points = areas.iter().flat_map(|area| area.rings.iter().flatten());
    let (low, high) = bounds(points.map(|&point| turned(point, -yaw)));
    let (across, up) = (high.x - low.x, high.y - low.y);
    if !(across.min(up) > 0.0 && across.max(up).is_finite()) {
        return Err(Error::invalid("the polygons have no area, or one too large to measure"));
    }
    let longer = across.max(up);
    let side = options.resolution.unwrap_or_else(|| round_length(longer / DEFAULT_SIDE));
    if !(side > 0.0 && side.is_finite()) {
        return Err(Error::invalid(format!(
            "the resolution must be a positive length, not {side}"
        )));
    }
    let margin = match (options.margin, options.inside) {
        (Some(margin), _) if margin >= 0.0 && margin.is_finite() => margin,
        (Some(margin), _) => {
            return Err(Error::invalid(format!("the margin must be 0 or more, not {margin}")));
        }
        (None, Inside::Free) => 0.0,
        (None, Inside::Obstacle) => longer / 10.0,
    };
    // A hair over a whole number of cells is rounding, and earns no further cell.
    let cells = |length: f64| (length / side - 1e-6).ceil().max(0.0);
    let border = cells(margin);
    let [width, height] = [across, up].map(|length| cells(length).max(1.0) + 2.0 * border);
    if width.max(height) > MAX_SIDE.into() || width * height > MAX_CELLS {
        let fitting = round_length((longer + 2.0 * margin) / (MAX_CELLS.sqrt() - 3.0));
        return Err(Error::too_large(format!(
            "a resolution of {side:?} gives over {MAX_SIDE} cells a side or {MAX_CELLS} in all; \
             {fitting:?} fits"
        )));
    }
    let origin = turned(Point::new(low.x - border * side, low.y - border * side), yaw);
    Frame::new(width as u16, height as u16, side, origin, yaw).map_err(Error::invalid)
}

fn check_work(areas: &[Area], frame: &Frame) -> Result<()> {
    let in_cells = |&point: &Point| {
        let Point { x, y } = turned(point, -frame.yaw());
        Point::new(x / frame.resolution(), y / frame.resolution())
    };
    let work = areas.iter().map(|area| {
        let rings: Vec<_> =
            area.rings.iter().map(|ring| ring.iter().map(in_cells).collect()).collect();
        drawing::steps(&rings, (frame.width(), frame.height()))
    });
    if work.sum::<f64>() > MAX_WORK {
        let cause = "the polygons are too many or too intricate to draw at a resolution of";
        return Err(Error::too_large(format!(
            "{cause} {:?}; choose a coarser one",
            frame.resolution()
        )));
    }
    Ok(())
}

fn draw(areas: &[Area], frame: &Frame, inside: Inside) -> Result<Grid<Vec<u32>>> {
    let width = frame.width();
    let height = frame.height();
    let free = inside == Inside::Free;
    let outside = FnMap::new(width, height, |_| !free);
    let mut grid = Grid::from_map(&outside, vec![0; grid_words(width, height)])?;

    // A hole that another polygon fills, edge for edge, is no keep-out zone.
    let key = |edge: &[Point]| {
        let [a, b] = [edge[0], edge[1]].map(|it| (it.x.to_bits(), it.y.to_bits()));
        (a.min(b), a.max(b))
    };
    let rings = || areas.iter().flat_map(|area| area.rings.iter().zip(&area.holes));
    let edges = |of_holes: bool| {
        rings().filter(move |it| *it.1 == of_holes).flat_map(|(ring, _)| ring.windows(2))
    };
    let mut fences: HashMap<_, _> = edges(true).map(|edge| (key(edge), edge)).collect();
    for edge in edges(false) {
        if free {
            fences.remove(&key(edge))
        } else {
            fences.insert(key(edge), edge)
        };
    }

    for area in areas {
        fill_polygon(&mut grid, frame, &area.rings, free).map_err(Error::invalid)?;
    }
    for fence in fences.values() {
        fill_line(&mut grid, frame, fence, 0.0, false).map_err(Error::invalid)?;
    }
    Ok(grid)
}
