//! A path in metres, and places measured along it.

use super::drive::corners;
use super::{Frame, Point, RouteError};
use crate::Cell;
use core::ops::RangeInclusive;

/// A place in a route's own coordinates, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Station {
    /// The distance along the route from its start.
    pub along: f64,
    /// The distance to the left of the route; negative is to the right.
    pub offset: f64,
}

impl Station {
    /// The place `along` the route and `offset` to its left.
    pub const fn new(along: f64, offset: f64) -> Self {
        Self { along, offset }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Vertex {
    point: Point,
    along: f64,
}

/// The straight piece between two vertices.
#[derive(Clone, Copy)]
struct Leg {
    from: Vertex,
    to: Vertex,
    /// Of length 1.
    forward: Point,
}

impl Leg {
    fn new(from: Vertex, to: Vertex) -> Self {
        let step = to.point - from.point;
        let length = from.point.distance_to(to.point);
        // A route of one point faces along x.
        let (x, y) = if length > 0.0 { (step.x / length, step.y / length) } else { (1.0, 0.0) };
        Self { from, to, forward: Point::new(x, y) }
    }

    /// The leg from vertex `index`, or from the last vertex to itself.
    fn of(vertices: &[Vertex], index: usize) -> Self {
        let from = vertices.get(index).copied().unwrap_or_default();
        Self::new(from, vertices.get(index.wrapping_add(1)).copied().unwrap_or(from))
    }

    /// Where the perpendicular from `point` meets the leg's endless line.
    fn foot(&self, point: Point) -> f64 {
        self.from.along + (point - self.from.point).dot(self.forward)
    }

    fn point_at(&self, along: f64) -> Point {
        if along >= self.to.along {
            return self.to.point;
        }
        self.from.point.plus(self.forward, (along - self.from.along).max(0.0))
    }
}

/// A line through at most `N` points, in metres, for a robot to steer along.
///
/// It takes 24 bytes a point and borrows nothing, so the planner is free for the next search.
/// A distance before the start or past the end means that end.
///
/// ```
/// use waypost::route::{Point, Route, Station};
///
/// let route = Route::<8>::from_points([(0.0, 0.0), (4.0, 0.0), (4.0, 3.0)])?;
/// assert_eq!(route.length(), 7.0);
///
/// let robot = Point::new(1.0, 0.75);
/// let here = route.locate(robot);
/// assert_eq!(here, Station::new(1.0, 0.75));
/// assert_eq!(route.look_ahead(robot, here.along, 1.25), Point::new(2.0, 0.0));
/// # Ok::<(), waypost::route::RouteError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Route<const N: usize> {
    /// Never empty, and `along` rises strictly.
    vertices: heapless::Vec<Vertex, N>,
}

impl<const N: usize> Route<N> {
    /// The route through `points`. Repeated points take no room.
    ///
    /// # Errors
    /// [`RouteError::Empty`], [`RouteError::Full`] or [`RouteError::NotFinite`].
    pub fn from_points(
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<Self, RouteError> {
        let mut vertices = heapless::Vec::<Vertex, N>::new();
        for point in points {
            let point: Point = point.into();
            let last = vertices.last();
            let along = last.map_or(0.0, |last| last.along + last.point.distance_to(point));
            if !(point.is_finite() && along.is_finite()) {
                return Err(RouteError::NotFinite);
            }
            if last.is_none_or(|last| along > last.along) {
                vertices.push(Vertex { point, along }).map_err(|_| RouteError::Full)?;
            }
        }
        if vertices.is_empty() { Err(RouteError::Empty) } else { Ok(Self { vertices }) }
    }

    /// The route through the middles of `cells`: a path's cells, its waypoints, or any-angle
    /// waypoints. Only the ends and the corners take room.
    ///
    /// # Errors
    /// As for [`Route::from_points`].
    pub fn from_cells(
        frame: &Frame,
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<Self, RouteError> {
        Self::from_points(corners(cells.into_iter().map(Into::into)).map(|it| frame.center(it)))
    }

    /// The points, from start to goal.
    pub fn points(&self) -> impl DoubleEndedIterator<Item = Point> + ExactSizeIterator + Clone {
        self.vertices.iter().map(|vertex| vertex.point)
    }

    /// The distance from start to goal along the route.
    pub fn length(&self) -> f64 {
        self.vertices.last().map_or(0.0, |last| last.along)
    }

    /// The point on the route at the distance `along`, by binary search.
    pub fn point_at(&self, along: f64) -> Point {
        leg_at(&self.vertices, along).point_at(along)
    }

    /// The route's heading at the distance `along`. At a corner it is that of the next leg.
    pub fn heading_at(&self, along: f64) -> f64 {
        Point::ZERO.heading_to(leg_at(&self.vertices, along).forward)
    }

    /// The point that `station` names: square to the route, on its left for a positive offset.
    pub fn to_point(&self, station: Station) -> Point {
        let leg = leg_at(&self.vertices, station.along);
        leg.point_at(station.along).plus(leg.forward.left(), station.offset)
    }

    /// The point on the route that is nearest to `point`.
    pub fn nearest(&self, point: impl Into<Point>) -> Point {
        self.point_at(self.locate(point).along)
    }

    /// How far along the route its nearest point to `point` is, and how far to the side `point`
    /// lies from there. It looks at every leg. A point that is not finite has a NaN offset.
    pub fn locate(&self, point: impl Into<Point>) -> Station {
        self.locate_within(point, 0.0..=f64::INFINITY)
    }

    /// As [`Route::locate`], on one stretch only. A robot that passes the stretch just ahead of
    /// its last station never jumps to a later part of the route that runs close by.
    pub fn locate_within(&self, point: impl Into<Point>, stretch: RangeInclusive<f64>) -> Station {
        let start = stretch.start().max(0.0).min(self.length());
        locate(&self.vertices, point.into(), start, stretch.end().max(start))
    }

    /// The point to steer for in pure pursuit: the first one from the distance `along` onwards
    /// that is at least `radius` away from `robot`, or else the goal.
    pub fn look_ahead(&self, robot: impl Into<Point>, along: f64, radius: f64) -> Point {
        look_ahead(&self.vertices, robot.into(), along, radius)
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for Route<N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Route({} points, {} m)", self.vertices.len(), self.length());
    }
}

// These take slices, so that they are compiled once for all capacities.

fn leg_index(vertices: &[Vertex], along: f64) -> usize {
    let passed = vertices.partition_point(|vertex| vertex.along <= along);
    passed.saturating_sub(1).min(vertices.len().saturating_sub(2))
}

fn leg_at(vertices: &[Vertex], along: f64) -> Leg {
    Leg::of(vertices, leg_index(vertices, along))
}

fn legs(vertices: &[Vertex], start: f64, end: f64) -> impl Iterator<Item = Leg> {
    (leg_index(vertices, start)..=leg_index(vertices, end)).map(|index| Leg::of(vertices, index))
}

fn locate(vertices: &[Vertex], point: Point, start: f64, end: f64) -> Station {
    let mut along = start;
    let mut away = Point::new(f64::NAN, 0.0);
    let mut least = f64::INFINITY;
    for leg in legs(vertices, start, end) {
        let at = leg.foot(point).max(leg.from.along.max(start)).min(leg.to.along.min(end));
        let gap = point - leg.point_at(at);
        if gap.dot(gap) < least {
            along = at;
            away = gap;
            least = gap.dot(gap);
        }
    }
    // Outside a sharp corner the two legs disagree about the side; their sum is right.
    let index = leg_index(vertices, along);
    let leg = Leg::of(vertices, index);
    let forward = match index.checked_sub(1) {
        Some(before) if along == leg.from.along => {
            leg.forward.plus(Leg::of(vertices, before).forward, 1.0)
        }
        _ => leg.forward,
    };
    Station::new(along, libm::sqrt(away.dot(away)).copysign(away.dot(forward.left())))
}

fn look_ahead(vertices: &[Vertex], robot: Point, along: f64, radius: f64) -> Point {
    let mut target = leg_at(vertices, along).point_at(along);
    if robot.distance_to(target) < radius {
        for leg in legs(vertices, along, f64::INFINITY) {
            let aside = (robot - leg.from.point).dot(leg.forward.left());
            let exit = leg.foot(robot) + libm::sqrt((radius * radius - aside * aside).max(0.0));
            target = leg.point_at(exit);
            if exit <= leg.to.along {
                break;
            }
        }
    }
    target
}
