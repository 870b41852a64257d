use crate::grid::{Subcell, clears_body_beyond, contains, passes, steps_of_line};
use crate::{Cell, Diagonal, Error, Map};

/// Up to `LINES` straight lines of a [smoothed](crate::Path::smoothed) path, at four bytes each, and how far
/// along them a unit is.
///
/// It works in integers, so every machine of a lockstep game puts the unit in the same place. That place
/// depends only on the whole distance, and not on how it was split among frames.
///
/// ```
/// use waypost::prelude::*;
///
/// let (mut map, mut planner) = (grid!(9, 7), Planner::<256>::new());
/// let path = planner.find(&map, Auto, Query::new((0, 0), (8, 6)))?;
/// let mut walk = SmoothPath::<8>::from_waypoints(path.smoothed(&map, Diagonal::Strict))?;
/// assert_eq!(walk.advance(5 * Subcell::CELL).to_f32(), [4.5, 3.5]);
///
/// map.set_free((1, 1), false)?; // behind the unit
/// assert!(walk.is_open(&map, Diagonal::Strict));
/// map.set_free((7, 5), false)?;
/// assert!(!walk.is_open(&map, Diagonal::Strict)); // plan again from `walk.cell()`
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SmoothPath<const LINES: usize> {
    /// Where the line that the unit is on begins, and the distance from there.
    corner: Cell,
    travelled: u32,
    ends: [Cell; LINES],
    taken: usize,
    len: usize,
    is_truncated: bool,
}

impl<const LINES: usize> SmoothPath<LINES> {
    /// A path of no lines at `(0, 0)`. It is all zero bytes.
    pub const fn new() -> Self {
        Self::at(Cell::new(0, 0))
    }

    /// A path of no lines at `cell`.
    pub const fn at(cell: Cell) -> Self {
        let ends = [Cell::new(0, 0); LINES];
        Self { corner: cell, travelled: 0, ends, taken: 0, len: 0, is_truncated: false }
    }

    /// The lines between `waypoints`, of which the first is the start.
    ///
    /// # Errors
    /// [`Error::OutputTooSmall`] if they do not fit.
    pub fn from_waypoints(
        waypoints: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<Self, Error> {
        Some(Self::beginning_of(waypoints))
            .filter(|kept| !kept.is_truncated)
            .ok_or(Error::OutputTooSmall)
    }

    /// As many of those lines as fit; [`SmoothPath::is_truncated`] says if that is not all.
    pub fn beginning_of(waypoints: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        let mut rest = waypoints.into_iter().map(Into::into);
        let mut kept = Self::at(rest.next().unwrap_or_default());
        for (place, end) in kept.ends.iter_mut().zip(&mut rest) {
            *place = end;
            kept.len += 1;
        }
        Self { is_truncated: rest.next().is_some(), ..kept }
    }

    /// Whether it ends early for want of room. Plan again on reaching its end.
    pub const fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// The waypoints that are still to be reached. There are none once the unit has arrived.
    pub fn ahead(&self) -> &[Cell] {
        self.ends.get(self.taken..self.len).unwrap_or(&[])
    }

    /// The last waypoint.
    pub fn end(&self) -> Cell {
        self.ahead().last().copied().unwrap_or(self.corner)
    }

    /// Where the unit is.
    pub fn position(&self) -> Subcell {
        let line = self.line().unwrap_or_default();
        Subcell::from(self.corner) + line.times(self.travelled.into(), line.length())
    }

    /// The cell that it is in.
    pub fn cell(&self) -> Cell {
        let Some((&end, line)) = self.ahead().first().zip(self.line()) else { return self.corner };
        // Not from the position, whose rounding could clip a wall at a corner that the line runs through.
        let length = u64::from(line.length());
        let passed = |cells: u32| {
            (2 * u64::from(cells) * u64::from(self.travelled) + length)
                .checked_div(2 * length)
                .unwrap_or(0) as u16
        };
        let ([horizontal, vertical, _], (across, down)) =
            (self.corner.directions_to(end), self.corner.span(end));
        self.corner.moved(horizontal, passed(across)).moved(vertical, passed(down))
    }

    /// The way that it is going, as an offset that is one cell long, or `None` at the end.
    pub fn heading(&self) -> Option<Subcell> {
        self.line().map(Subcell::unit)
    }

    /// Moves the unit on by `distance`, in which [`Subcell::CELL`] is a cell, and gives its position. It stops
    /// at the end, and never goes back.
    pub fn advance(&mut self, distance: i32) -> Subcell {
        let mut travelled = self.travelled.saturating_add(distance.max(0) as u32);
        while let Some((&end, length)) = self.ahead().first().zip(self.line().map(Subcell::length))
            && travelled >= length
        {
            travelled -= length;
            self.corner = end;
            self.taken += 1;
        }
        self.travelled = if self.ahead().is_empty() { 0 } else { travelled };
        self.position()
    }

    /// Whether what is left of the lines is clear on `map`, by the rules of
    /// [`line_of_sight`](crate::grid::line_of_sight). The cell that the unit is in may be blocked, unless the map
    /// has a body.
    pub fn is_open(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> bool {
        let (across, down) = self.corner.span(self.cell());
        let offset = self.position() - self.corner.into();
        let mut passed =
            (across + down, offset.x.unsigned_abs().max(offset.y.unsigned_abs()) >> 16);
        let mut ahead = self.ahead().iter();
        let end = ahead.try_fold(self.corner, |from, &to| {
            let (sides_passed, centres_passed) = core::mem::take(&mut passed);
            let is_behind = |cell| {
                let (across, down) = from.span(cell);
                across + down <= sides_passed
            };
            let mut steps =
                steps_of_line(from, to).skip_while(|&(cell, step)| is_behind(cell.moved(step, 1)));
            // Along a diagonal, a body fits where the path's own steps do.
            let (across, down) = from.span(to);
            let is_clear = contains(map, from)
                && steps.all(|(cell, step)| passes(map, cell, step, diagonal))
                && (across == down
                    || across.min(down) == 0
                    || clears_body_beyond(map, from, to, centres_passed));
            is_clear.then_some(to)
        });
        end.is_some()
    }

    /// The whole of the line that the unit is on.
    fn line(&self) -> Option<Subcell> {
        self.ahead().first().map(|&end| Subcell::from(end) - self.corner.into())
    }
}

impl<const LINES: usize> Default for SmoothPath<LINES> {
    fn default() -> Self {
        Self::new()
    }
}
