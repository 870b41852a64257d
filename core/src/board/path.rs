//! Reading a path on a board, and keeping one.

use super::extent::Extent;
use super::{Board, Rule, Spot};
use crate::{Cost, Error, Map};
use core::fmt;

/// A path that lies in its planner's words. [`KeptPath`] holds one beyond the next search.
#[derive(Clone, Copy)]
pub struct Path<'a> {
    pub(super) extent: &'a Extent,
    /// Each spot's parent has been turned round, to name the next. In place of its cost is the link that
    /// leads to it.
    pub(super) words: &'a [u32],
    pub(super) ends: (Spot, Spot),
    pub(super) cost: Cost,
}

impl<'a> Path<'a> {
    /// The cost of its steps and links.
    pub const fn cost(&self) -> Cost {
        self.cost
    }

    /// The first spot.
    pub const fn start(&self) -> Spot {
        self.ends.0
    }

    /// The last spot.
    pub const fn end(&self) -> Spot {
        self.ends.1
    }

    /// Every spot from the start to the end, both included.
    pub fn spots(&self) -> impl Iterator<Item = Spot> + Clone + use<'a> {
        let Self { extent, words, .. } = *self;
        core::iter::successors(Some(self.start()), move |&spot| extent.parent(words, spot))
    }

    /// Each spot after the start. If a link leads to it, it comes with that link's place in the board's list.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// let ledges = grid!("..#.");
    /// let jumps = [Link::one_way(Spot::new(1, 0, 0), Spot::new(3, 0, 0), Cost::steps(3))];
    /// let mut planner = board::Planner::<64>::new();
    /// let path = planner.find(&Board::new(&ledges).links(&jumps), board::Query::new((0, 0), (3, 0)))?;
    /// assert!(path.hops().eq([(Spot::new(1, 0, 0), None), (Spot::new(3, 0, 0), Some(0))]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn hops(&self) -> impl Iterator<Item = (Spot, Option<usize>)> + Clone + use<'a> {
        let Self { extent, words, .. } = *self;
        self.spots()
            .skip(1)
            .map(move |spot| (spot, extent.cost(words, spot).map(|nth| nth as usize)))
    }
}

impl fmt::Debug for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Path({:?}", self.cost)?;
        self.spots().try_for_each(|spot| write!(f, ", {spot}"))?;
        f.write_str(")")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Path<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Path({}, {} to {})", self.cost, self.start(), self.end());
    }
}

/// Up to `STEPS` steps of a path, at six bytes each, for a unit to follow. It works as the grid's
/// [`KeptPath`](crate::plan::KeptPath) does.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeptPath<const STEPS: usize> {
    start: Spot,
    spots: [Spot; STEPS],
    taken: usize,
    len: usize,
    is_truncated: bool,
}

impl<const STEPS: usize> KeptPath<STEPS> {
    /// A path of no steps at `(0, 0, 0)`. It is all zero bytes.
    pub const fn new() -> Self {
        Self::at(Spot::new(0, 0, 0))
    }

    /// A path of no steps at `spot`.
    pub const fn at(spot: Spot) -> Self {
        Self {
            start: spot,
            spots: [Spot::new(0, 0, 0); STEPS],
            taken: 0,
            len: 0,
            is_truncated: false,
        }
    }

    /// A copy of `path`, or [`Error::OutputTooSmall`].
    pub fn from_path(path: &Path<'_>) -> Result<Self, Error> {
        Some(Self::beginning_of(path))
            .filter(|kept| !kept.is_truncated)
            .ok_or(Error::OutputTooSmall)
    }

    /// A copy of as much of `path` as fits; [`KeptPath::is_truncated`] says if that is not all.
    pub fn beginning_of(path: &Path<'_>) -> Self {
        let mut kept = Self::at(path.start());
        let mut rest = path.spots().skip(1);
        for (place, spot) in kept.spots.iter_mut().zip(&mut rest) {
            *place = spot;
            kept.len += 1;
        }
        Self { is_truncated: rest.next().is_some(), ..kept }
    }

    /// Whether it ends early for want of room. Plan again on reaching its end.
    pub const fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// Where the unit is.
    pub const fn start(&self) -> Spot {
        self.start
    }

    /// The last spot.
    pub fn end(&self) -> Spot {
        self.ahead().last().copied().unwrap_or(self.start)
    }

    /// The number of steps that are left.
    pub fn steps(&self) -> usize {
        self.ahead().len()
    }

    /// The spots that are still to be entered.
    pub fn ahead(&self) -> &[Spot] {
        self.spots.get(self.taken..self.len).unwrap_or(&[])
    }

    /// The next spot, or `None` at the end.
    pub fn next_step(&self) -> Option<Spot> {
        self.ahead().first().copied()
    }

    /// Moves to the next spot, and gives it.
    pub fn advance(&mut self) -> Option<Spot> {
        self.start = self.next_step()?;
        self.taken += 1;
        Some(self.start)
    }

    /// Takes all the steps to `spot`, and says whether it is on the path. If not, it takes none.
    pub fn advance_to(&mut self, spot: impl Into<Spot>) -> bool {
        let spot = spot.into();
        let mut spots = core::iter::once(&self.start).chain(self.ahead());
        let Some(steps) = spots.position(|&it| it == spot) else { return false };
        self.start = spot;
        self.taken += steps;
        true
    }

    /// Whether every step that is left is legal on `board`.
    pub fn is_open(&self, board: &Board<impl Map, impl Rule + ?Sized>) -> bool {
        // Most are steps, which spares reading the links.
        let is_step =
            |from, to| board.distance(from, from).is_some() && board.step_ticks(from, to).is_some();
        let is_way = |from, to| {
            board.check().is_ok() && is_step(from, to) || board.step_cost(from, to).is_some()
        };
        self.ahead()
            .iter()
            .try_fold(self.start, |from, &to| is_way(from, to).then_some(to))
            .is_some()
    }
}

impl<const STEPS: usize> Default for KeptPath<STEPS> {
    fn default() -> Self {
        Self::new()
    }
}
