use super::{Point, RouteError};
use crate::grid::Costmap;
use crate::{Cell, Map};
use core::f64::consts::{FRAC_PI_2, TAU};

/// In cells. 0.15 / 0.05 is a hair under 3, yet whoever types 0.15 means the edge of cell 3.
const EDGE_SLACK: f64 = 1e-9;

/// Where a map lies in the world: turns cells into metres and back.
///
/// As in ROS, the origin is the outer corner of the bottom left cell, `y` grows upwards, and the
/// yaw turns the map anticlockwise about the origin. Cells still count from the top left.
///
/// ```
/// use waypost::{Cell, route::{Frame, Point}};
///
/// let frame = Frame::new(40, 20, 0.5, Point::new(-10.0, -5.0), 0.0)?;
/// assert_eq!(frame.center((0, 19)), Point::new(-9.75, -4.75));
/// assert_eq!(frame.cell_at((9.9, 4.9)), Some(Cell::new(39, 0)));
/// assert_eq!(frame.cell_at((10.1, 0.0)), None);
/// # Ok::<(), waypost::route::RouteError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Frame {
    origin: Point,
    resolution: f64,
    yaw: f64,
    sin: f64,
    cos: f64,
    width: u16,
    height: u16,
}

impl Frame {
    /// The frame of a map of `width` × `height` cells, each `resolution` metres a side.
    /// `yaw` is in radians.
    pub const fn new(
        width: u16,
        height: u16,
        resolution: f64,
        origin: Point,
        yaw: f64,
    ) -> Result<Self, RouteError> {
        if !(resolution > 0.0 && resolution.is_finite()) {
            return Err(RouteError::Resolution);
        }
        if !(origin.is_finite() && yaw.is_finite()) {
            return Err(RouteError::NotFinite);
        }
        let (sin, cos) = sin_cos(yaw);
        Ok(Self { origin, resolution, yaw, sin, cos, width, height })
    }

    /// The frame of a [`sensed`](crate::grid::Layout::sensed) costmap, as it now lies. Any other has no
    /// size of cell, and is [`RouteError::Resolution`].
    pub fn of<S: AsRef<[u32]>>(map: &Costmap<S>) -> Result<Self, RouteError> {
        let metres = |millimetres: i32| f64::from(millimetres) / 1000.0;
        let origin = Point::new(metres(map.corner().x), metres(map.corner().y));
        Self::new(map.width(), map.height(), metres(map.layout().get_cell_mm().into()), origin, 0.0)
    }

    /// Follows a [`Costmap::scroll`] by the same columns and rows, so that places keep their metres.
    pub fn scroll(&mut self, (dx, dy): (i16, i16)) {
        let right = f64::from(dx) * self.resolution;
        let up = -f64::from(dy) * self.resolution;
        self.origin = self.offset(right, up);
    }

    /// The number of columns.
    pub const fn width(&self) -> u16 {
        self.width
    }

    /// The number of rows.
    pub const fn height(&self) -> u16 {
        self.height
    }

    /// The side of a cell, in metres.
    pub const fn resolution(&self) -> f64 {
        self.resolution
    }

    /// The outer corner of the bottom left cell.
    pub const fn origin(&self) -> Point {
        self.origin
    }

    /// The heading of the map's rows, in radians anticlockwise from `x`.
    pub const fn yaw(&self) -> f64 {
        self.yaw
    }

    /// The middle of `cell`, which may be off the map.
    pub fn center(&self, cell: impl Into<Cell>) -> Point {
        let cell = cell.into();
        let right = (f64::from(cell.x) + 0.5) * self.resolution;
        let up = (f64::from(self.height) - f64::from(cell.y) - 0.5) * self.resolution;
        self.offset(right, up)
    }

    /// The point so many metres along the rows and up the columns from the origin.
    fn offset(&self, right: f64, up: f64) -> Point {
        Point::new(
            self.origin.x + (right * self.cos - up * self.sin),
            self.origin.y + (right * self.sin + up * self.cos),
        )
    }

    /// The cell that holds `point`, unless it is off the map or not finite.
    /// A cell includes its left and bottom edges.
    pub fn cell_at(&self, point: impl Into<Point>) -> Option<Cell> {
        let Point { x, y } = self.in_cells(point.into());
        let index = |at: f64, count: u16| {
            let at = at + EDGE_SLACK;
            (at >= 0.0 && at < f64::from(count)).then_some(at as u16)
        };
        let column = index(x, self.width)?;
        let rows_below = index(y, self.height)?;
        Some(Cell::new(column, self.height.checked_sub(rows_below)?.checked_sub(1)?))
    }

    /// The column and row that `point` has or would have, on or off the map: the end of a beam for
    /// [`Costmap::add_reading`](crate::grid::Costmap::add_reading). `None` if it is not finite.
    pub fn column_and_row(&self, point: impl Into<Point>) -> Option<(i32, i32)> {
        let cells = Some(self.in_cells(point.into())).filter(|cells| cells.is_finite())?;
        let [column, rows_below] = [cells.x, cells.y].map(|at| libm::floor(at + EDGE_SLACK) as i32);
        Some((column, (i32::from(self.height) - 1).saturating_sub(rows_below)))
    }

    /// How many cells `point` lies to the right of the origin and above it.
    pub(crate) fn in_cells(&self, point: Point) -> Point {
        let (x, y) = (point.x - self.origin.x, point.y - self.origin.y);
        Point::new(
            (x * self.cos + y * self.sin) / self.resolution,
            (y * self.cos - x * self.sin) / self.resolution,
        )
    }
}

/// libm's is not `const`, and a baked map's frame must be. Quarter turns come out exact.
pub(crate) const fn sin_cos(angle: f64) -> (f64, f64) {
    let angle = angle % TAU;
    let quarters = (angle / FRAC_PI_2 + 0.5f64.copysign(angle)) as i32;
    let rest = angle - quarters as f64 * FRAC_PI_2;
    // Within an eighth of a turn, nine terms of each series reach the precision of an f64.
    let mut sin = 1.0;
    let mut cos = 1.0;
    let mut power = 18.0;
    while power > 0.0 {
        sin = 1.0 - sin * rest * rest / (power * (power + 1.0));
        cos = 1.0 - cos * rest * rest / (power * (power - 1.0));
        power -= 2.0;
    }
    sin *= rest;
    match quarters & 3 {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}
