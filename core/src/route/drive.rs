//! Commands for a robot that turns on the spot and then drives straight.

use super::{Point, RouteError};
use crate::{Cell, Direction};
use core::f64::consts::{PI, TAU};

/// Turn on the spot, then drive straight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Drive {
    /// The shorter turn, in radians from -π to π. Positive is anticlockwise: to the left.
    pub turn: f64,
    /// The heading after the turn, in radians anticlockwise from `x`.
    pub heading: f64,
    /// How far to drive, in the points' unit.
    pub distance: f64,
}

/// The commands that take a robot from the first of `points`, where it has `heading`, through
/// the rest. Repeated points, and points that are not finite, give no command.
///
/// ```
/// use core::f64::consts::FRAC_PI_2;
/// use waypost::route::drives;
///
/// let mut commands = drives([(0.0, 0.0), (2.0, 0.0), (2.0, 3.0)], 0.0);
/// assert!(commands.next().is_some_and(|it| (it.turn, it.distance) == (0.0, 2.0)));
/// assert!(commands.next().is_some_and(|it| (it.turn, it.distance) == (FRAC_PI_2, 3.0)));
/// ```
pub fn drives(
    points: impl IntoIterator<Item = impl Into<Point>>,
    mut heading: f64,
) -> impl Iterator<Item = Drive> {
    let mut points = points.into_iter().map(Into::<Point>::into).filter(|point| point.is_finite());
    let mut here = points.next().unwrap_or_default();
    points.filter_map(move |next| {
        let from = core::mem::replace(&mut here, next);
        (from != next).then(|| {
            let before = core::mem::replace(&mut heading, from.heading_to(next));
            let turn = (heading - before) % TAU;
            let turn = if turn.abs() > PI { turn - TAU.copysign(turn) } else { turn };
            Drive { turn, heading, distance: from.distance_to(next) }
        })
    })
}

/// Turn on the spot, then drive straight, in whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GridDrive {
    /// The shorter turn, in eighths of a circle from -3 to 4. Positive is clockwise, to the
    /// right, as in [`Direction::turned`].
    pub turn: i8,
    /// The heading after the turn.
    pub heading: Direction,
    /// How many cells to drive. Each is √2 sides long if the heading is diagonal.
    pub cells: u16,
}

/// The commands that take a robot from the first of `cells`, where it has `heading`, through
/// the rest, with no floats and no division.
///
/// Every cell of a path and only its corners give the same commands. An any-angle leg ends the
/// commands with [`RouteError::OffAxis`]; use [`drives`] for such paths.
///
/// ```
/// use waypost::{Direction, route::grid_drives};
///
/// let mut commands = grid_drives([(0, 0), (1, 0), (2, 0), (5, 3)], Direction::North);
/// assert!(matches!(commands.next(), Some(Ok(it)) if (it.turn, it.cells) == (2, 2)));
/// assert!(matches!(commands.next(), Some(Ok(it)) if (it.turn, it.cells) == (1, 3)));
/// assert_eq!(commands.next(), None);
/// ```
pub fn grid_drives(
    cells: impl IntoIterator<Item = impl Into<Cell>>,
    mut heading: Direction,
) -> impl Iterator<Item = Result<GridDrive, RouteError>> {
    let mut corners = corners(cells.into_iter().map(Into::into));
    let mut here = corners.next();
    core::iter::from_fn(move || {
        let (from, to) = (here.take()?, corners.next()?);
        let Some(direction) = from.direction_to(to) else {
            return Some(Err(RouteError::OffAxis(to)));
        };
        let (across, down) = from.span(to);
        let turn = heading.turn_to(direction);
        here = Some(to);
        heading = direction;
        Some(Ok(GridDrive { turn, heading, cells: across.max(down) as u16 }))
    })
}

/// `cells` without repeats, and without those in the middle of a straight or diagonal run.
pub(super) fn corners(cells: impl Iterator<Item = Cell>) -> impl Iterator<Item = Cell> {
    let mut cells = cells.peekable();
    let mut last: Option<Cell> = None;
    core::iter::from_fn(move || {
        let mut end = cells.next()?;
        let run = last.and_then(|last| last.direction_to(end));
        // Not `next_if`, which links a panic when built for size.
        while let Some(&next) = cells.peek()
            && (next == end || (run.is_some() && end.direction_to(next) == run))
        {
            end = next;
            cells.next();
        }
        last = Some(end);
        last
    })
}
