mod repair;

use super::breadth_first::{BreadthFirst, Slot};
use crate::error::{Error, Unsupported, require};
use crate::grid::{Fill, Stamp, contains, moves};
use crate::plan::goal::{Goal, GoalCells};
use crate::search::Fuel;
use crate::{Budget, Cell, Diagonal, Map, Progress, Query};
use core::marker::PhantomData;

/// A label for each free cell, the same for cells that a path joins.
///
/// A search for an unreachable goal is the slowest kind; this refuses one in constant time.
///
/// ```
/// use waypost::plan::Components;
/// use waypost::{Diagonal, Error, Query, grid};
///
/// let map = grid!("..#.");
/// let components = Components::new(&map, Diagonal::Strict, [0u16; 4])?;
/// assert_eq!(components.count(), 2);
/// assert_eq!(components.check(&map, &Query::new((0, 0), (3, 0))), Err(Error::Unreachable));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Components<T, S> {
    slots: S,
    labelling: Labelling,
    is_set_up: bool,
    slot: PhantomData<T>,
}

impl<T, S> Components<T, S> {
    /// A table of nothing until it is [`reset`](Self::reset). With slots of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(slots: S) -> Self {
        Self { slots, labelling: Labelling::NONE, is_set_up: false, slot: PhantomData }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.labelling = Labelling::NONE;
        self.is_set_up = false;
    }

    /// Gives the slots back.
    pub fn into_storage(self) -> S {
        self.slots
    }
}

impl Components<u32, ()> {
    /// The [`Slot`]s that it needs for a map of this size: one a cell.
    pub const fn words(width: u16, height: u16) -> usize {
        width as usize * height as usize
    }
}

/// The work of labelling, apart from the table.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Labelling {
    search: BreadthFirst,
    diagonal: Diagonal,
    /// Where the look for an unlabelled cell has got to; `None` once all are labelled.
    next: Option<Cell>,
    count: u32,
    /// The first and the end of a run of labels that no cell has, for repairs.
    unused: (u32, u32),
    size: u32,
    /// The size and one cell of the largest component so far.
    pub largest: (u32, Cell),
}

impl Labelling {
    /// All zero bytes.
    const NONE: Self = Self {
        search: BreadthFirst::NONE,
        diagonal: Diagonal::Never,
        next: None,
        count: 0,
        unused: (0, 0),
        size: 0,
        largest: (0, Cell::new(0, 0)),
    };

    pub fn new<T: Slot>(
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        slots: &[T],
    ) -> Result<Self, Error> {
        let search = BreadthFirst::new(map, slots)?;
        let first = Cell::new(0, 0);
        let next = search.map.index_of(first).map(|_| first);
        let unused = (0, repair::label_count::<T>());
        Ok(Self { search, diagonal, next, count: 0, unused, size: 0, largest: (0, first) })
    }

    pub const fn is_done(&self) -> bool {
        self.next.is_none()
    }

    /// Does a unit of work.
    pub fn advance<T: Slot>(&mut self, map: &(impl Map + ?Sized), slots: &mut [T]) {
        let Some(cell) = self.next else { return };
        if self.search.clear_some(slots) {
            return;
        }
        if self.search.queued > 0 {
            self.search.expand(slots, map, self.diagonal, self.count.saturating_sub(1));
            self.size += 1;
            self.largest = self.largest.max((self.size, cell));
        } else if map.weight(cell) != 0 && self.search.value(slots, cell).is_none() {
            self.search.enqueue(slots, cell);
            self.count += 1;
            self.size = 0;
            self.unused.0 = self.count;
        } else {
            self.next = self.search.map.after(cell);
        }
    }
}

impl<T: Slot, S: AsRef<[T]> + AsMut<[T]>> Components<T, S> {
    /// Labels `map` under the rule `diagonal`, into one of `slots` a cell.
    ///
    /// # Errors
    /// [`Error::WorkspaceFull`] for too few slots, and [`Error::Overflow`] for slots that are too narrow.
    pub fn new(map: &(impl Map + ?Sized), diagonal: Diagonal, slots: S) -> Result<Self, Error> {
        Self::begin(map, diagonal, slots)?.completed(map)
    }

    /// Like [`Components::new`], but leaves the work to [`Components::step`].
    pub fn begin(map: &(impl Map + ?Sized), diagonal: Diagonal, slots: S) -> Result<Self, Error> {
        let mut table = Self::with_storage(slots);
        table.reset(map, diagonal)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        self.cancel();
        self.labelling = Labelling::new(map, diagonal, self.slots.as_ref())?;
        self.is_set_up = true;
        Ok(())
    }

    /// Continues for `budget` units of work, about two a cell.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    /// Says that `cells` are now as in `map`, and that no others have changed, and mends the labels.
    ///
    /// The work follows the smaller of two parts that are joined or split, or the way round a new
    /// wall. It takes up to two words of `scratch` for each cell of that. If they run out, or the map
    /// has walls between cells, this gives [`Progress::Pending`], and [`Components::step`] labels the
    /// map afresh. A cell off the map is [`Error::CellOffMap`], and the others still count.
    ///
    /// When splits have used up the labels, which takes tens of thousands, one call reads the
    /// table through a few times to find those that are free again.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
        scratch: &mut [u32],
    ) -> Result<Progress, Error> {
        _ = self.progress()?;
        let labelling = &mut self.labelling;
        let slots = self.slots.as_mut();
        labelling.search.map = labelling.search.map.revised_to(map)?;
        let mut is_mended = labelling.is_done() && !map.has_edge_walls();
        let mut mender = repair::Mender { labelling, slots, scratch };
        let mut result = Ok(());
        for cell in cells.into_iter().map(Into::into) {
            match contains(map, cell) {
                true => is_mended = is_mended && mender.set(cell, map.weight(cell) != 0).is_some(),
                false => result = Err(Error::CellOffMap),
            }
        }
        if !is_mended {
            *labelling = Labelling::new(map, labelling.diagonal, slots)?;
        }
        result.and(self.progress())
    }

    /// The number of components on the map as it was last labelled. Their labels count from 0, but a repair leaves gaps.
    pub const fn count(&self) -> usize {
        self.labelling.count as usize
    }

    /// The label of `cell` on the map as it was last labelled. `None` for a wall, off the map, and until the work is done.
    pub fn label(&self, cell: impl Into<Cell>) -> Option<usize> {
        self.labelling
            .search
            .value(self.slots.as_ref(), cell.into())
            .filter(|_| self.labelling.next.is_none())
            .map(|label| label as usize)
    }

    /// Gives the error that `query` would end in for want of any path, without searching.
    pub fn check<A: AsRef<[Cell]>, B: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, B>,
    ) -> Result<(), Error> {
        let progress = self.progress()?;
        self.stamp().check(map)?;
        if progress.is_pending() {
            return Err(Error::NoSearch);
        }
        // Cells are joined under `Strict` and `Loose` exactly when they are under `Never`.
        let squeezes = |rule| rule == Diagonal::Always;
        require(
            squeezes(self.labelling.diagonal) == squeezes(query.diagonal),
            Unsupported::Diagonal,
        )?;
        require(!B::IS_PREDICATE, Unsupported::Predicate)?;
        query.check(map)?;
        let reaches_goal = |cell: Cell| {
            let label = self.label(cell);
            let mut goals = GoalCells::all(&query.goal, self.stamp());
            label.is_some() && goals.any(|goal| self.label(goal) == label)
        };
        let leaves_wall = |start: Cell| {
            let mut around = moves(map, start, query.diagonal).map(|step| start.moved(step, 1));
            query.is_goal(start) || around.any(reaches_goal)
        };
        let is_joined = query.starts().iter().any(|&start| match self.label(start) {
            None => query.get_free_start() && leaves_wall(start),
            Some(_) => reaches_goal(start),
        });
        if is_joined || query.partial { Ok(()) } else { Err(Error::Unreachable) }
    }
}

impl<T: Slot, S: AsRef<[T]> + AsMut<[T]>> Fill for Components<T, S> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.labelling.search.map
    }

    #[inline]
    fn progress(&self) -> Result<Progress, Error> {
        let progress = Progress::pending_if(!self.labelling.is_done());
        self.is_set_up.then_some(progress).ok_or(Error::NoSearch)
    }

    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        fuel.spend(1);
        self.labelling.advance(map, self.slots.as_mut());
    }
}
