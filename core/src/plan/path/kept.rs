use super::iterators::{Cells, Directions, Legs, Waypoints};
use super::packed::{PackedPath, Place};
use super::{Path, Smoothed};
use crate::Error;
use crate::grid::step_cost;
use crate::{Cell, Cost, Diagonal, Direction, Map};
use core::fmt;

/// A path in `WORDS` words of its own, to follow while the planner does other work.
///
/// A word holds four legs, and a leg of more than 31 steps counts again for each 31. The path
/// shortens as it is followed, so its start is always where the traveller is.
///
/// ```
/// use waypost::plan::KeptPath;
/// use waypost::{Auto, Diagonal, Direction, Planner, Query, grid};
///
/// let (mut map, mut planner) = (grid!(8, 8), Planner::<128>::new());
/// let mut kept = KeptPath::<4>::from_path(&planner.find(&map, Auto, Query::new((0, 0), (7, 0)))?)?;
/// assert_eq!(kept.advance(), Some(Direction::East));
///
/// map.set_free((5, 0), false)?;
/// assert!(!kept.is_open(&map, Diagonal::Strict)); // plan again from `kept.start()`
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct KeptPath<const WORDS: usize> {
    packed: PackedPath,
    first_run: u32,
    is_partial: bool,
    is_truncated: bool,
    words: [u32; WORDS],
}

impl<const WORDS: usize> KeptPath<WORDS> {
    /// A path of no steps at `(0, 0)`. It is all zero bytes.
    pub const fn new() -> Self {
        Self::at(Cell::new(0, 0))
    }

    /// A path of no steps at `cell`.
    pub const fn at(cell: Cell) -> Self {
        let packed = PackedPath::at(cell);
        Self { packed, first_run: 0, is_partial: false, is_truncated: false, words: [0; WORDS] }
    }

    /// A copy of `path`, or [`Error::OutputTooSmall`].
    pub fn from_path(path: &Path<'_>) -> Result<Self, Error> {
        Some(Self::beginning_of(path))
            .filter(|kept| !kept.is_truncated)
            .ok_or(Error::OutputTooSmall)
    }

    /// A copy of as much of `path` as fits; [`KeptPath::is_truncated`] says if that is not all.
    pub fn beginning_of(path: &Path<'_>) -> Self {
        let mut kept = Self { is_partial: path.is_partial(), ..Self::at(path.start()) };
        kept.is_truncated = copy(path.legs(), &mut kept.packed, &mut kept.words).is_err();
        kept
    }

    /// As many of these `steps` from `start` as fit.
    pub(crate) fn along(start: Cell, mut steps: impl Iterator<Item = Direction>) -> Self {
        let mut kept = Self::at(start);
        kept.packed.turn_round();
        kept.is_truncated = !steps.all(|step| {
            // A failed addition leaves a run that has no byte.
            let mut longer = kept.packed;
            let fits = longer.add(&mut kept.words, step, 1).is_ok();
            if fits {
                kept.packed = longer;
            }
            fits
        });
        kept
    }

    /// Whether it ends early for want of room. Plan again on reaching its end.
    pub const fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// Whether the path that it was copied from [is partial](Path::is_partial).
    pub const fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// Where the traveller is.
    pub const fn start(&self) -> Cell {
        self.packed.start
    }

    /// The last cell.
    pub const fn end(&self) -> Cell {
        self.packed.end
    }

    /// The number of steps that are left.
    pub const fn steps(&self) -> usize {
        self.packed.steps as usize
    }

    /// The next step, or `None` at the end.
    pub fn next_step(&self) -> Option<Direction> {
        self.directions().next()
    }

    /// Takes the next step, and gives it.
    pub fn advance(&mut self) -> Option<Direction> {
        let mut place = self.first_place();
        let (_, step) = place.advance(&self.packed, &self.words)?;
        self.begin_at(place);
        Some(step)
    }

    /// Takes all the steps to `cell`, and says whether it is on the path. If not, it takes none.
    pub fn advance_to(&mut self, cell: impl Into<Cell>) -> bool {
        let cell = cell.into();
        let mut place = self.first_place();
        while place.cell != cell {
            if place.advance(&self.packed, &self.words).is_none() {
                return false;
            }
        }
        self.begin_at(place);
        true
    }

    /// Whether every step that is left is legal on `map`. The start itself may be blocked. For the
    /// lines of a smoothed path, keep a [`SmoothPath`](super::SmoothPath).
    pub fn is_open(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> bool {
        self.cost_on(map, diagonal).is_some()
    }

    /// What the steps that are left cost on `map`, if they are all legal.
    pub fn cost_on(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Option<Cost> {
        self.cells()
            .zip(self.directions())
            .map(|(cell, step)| step_cost(map, cell, step, diagonal))
            .sum()
    }

    /// Follows a [`Costmap::scroll`](crate::grid::Costmap::scroll) by the same columns and rows. Cells
    /// that leave the map are no longer open.
    pub fn scroll(&mut self, (dx, dy): (i16, i16)) {
        for cell in [&mut self.packed.start, &mut self.packed.end] {
            *cell = Cell::new(cell.x.wrapping_sub(dx as u16), cell.y.wrapping_sub(dy as u16));
        }
    }

    /// As [`Path::cells`].
    pub fn cells(&self) -> Cells<'_> {
        self.legs().cells()
    }

    /// As [`Path::directions`].
    pub fn directions(&self) -> Directions<'_> {
        self.legs().directions()
    }

    /// As [`Path::legs`].
    pub fn legs(&self) -> Legs<'_> {
        Legs::new(&self.words, &self.packed, self.first_run)
    }

    /// As [`Path::waypoints`]. [`Route::from_cells`](crate::route::Route::from_cells) takes these.
    pub fn waypoints(&self) -> Waypoints<'_> {
        self.legs().waypoints()
    }

    /// As [`Path::smoothed`]. The path must be [open](Self::is_open) on `map`.
    pub fn smoothed<'a, M: Map + ?Sized>(
        &'a self,
        map: &'a M,
        diagonal: Diagonal,
    ) -> Smoothed<'a, M> {
        Smoothed::new(map, diagonal, self.start(), self.directions())
    }

    fn first_place(&self) -> Place {
        Place::at(self.packed.start, self.first_run)
    }

    fn begin_at(&mut self, mut place: Place) {
        self.packed.begin_at(&mut self.words, &mut place);
        self.first_run = place.run;
    }
}

/// Writes `legs` after the end of `packed` until they or the words run out.
fn copy(legs: Legs<'_>, packed: &mut PackedPath, words: &mut [u32]) -> Result<(), Error> {
    packed.turn_round();
    for (direction, steps) in legs {
        let goal = packed.steps.wrapping_add(steps.into());
        while packed.steps != goal {
            // A failed addition leaves a run that has no byte.
            let mut longer = *packed;
            longer.add(words, direction, goal.wrapping_sub(packed.steps))?;
            *packed = longer;
        }
    }
    Ok(())
}

impl<const WORDS: usize> Default for KeptPath<WORDS> {
    fn default() -> Self {
        Self::new()
    }
}

/// Kept paths are equal if they have the same cells left, and end alike.
impl<const WORDS: usize> PartialEq for KeptPath<WORDS> {
    fn eq(&self, other: &Self) -> bool {
        (self.is_partial, self.is_truncated) == (other.is_partial, other.is_truncated)
            && self.waypoints().eq(other.waypoints())
    }
}

impl<const WORDS: usize> Eq for KeptPath<WORDS> {}

impl<const WORDS: usize> fmt::Debug for KeptPath<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeptPath")
            .field("is_partial", &self.is_partial)
            .field("is_truncated", &self.is_truncated)
            .field("waypoints", &self.waypoints())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<const WORDS: usize> defmt::Format for KeptPath<WORDS> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "KeptPath(truncated: {}, {})", self.is_truncated, self.waypoints());
    }
}
