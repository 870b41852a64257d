//! Mending the labels after a cell has been opened or closed.
//!
//! Two floods race from either side of the cell, a cell each in turn. If they meet, the sides are
//! joined. If one ends, it has covered the smaller side, and only that needs another label.

use super::super::breadth_first::Slot;
use super::Labelling;
use crate::grid::PackedCell;
use crate::{Cell, Diagonal, Direction};

/// It goes by the labels alone, so changed cells can be taken one at a time.
pub(super) struct Mender<'a, T> {
    pub labelling: &'a mut Labelling,
    pub slots: &'a mut [T],
    pub scratch: &'a mut [u32],
}

/// The highest entries stand for a wall and for the two floods.
pub(super) const fn label_count<T: Slot>() -> u32 {
    T::UNSEEN - 2
}

/// One of the two floods. Its cells lie in every second word of the scratch.
struct Side {
    label: u32,
    /// What its cells are labelled while the race is on.
    mark: u32,
    first: usize,
    next: usize,
    end: usize,
}

impl<T: Slot> Mender<'_, T> {
    /// Makes `cell` free or a wall. After `None`, the labels are of no use.
    pub fn set(&mut self, cell: Cell, is_free: bool) -> Option<()> {
        match (self.label(cell).is_some(), is_free) {
            (false, true) => self.open(cell),
            (true, false) => self.close(cell),
            _ => Some(()),
        }
    }

    fn open(&mut self, cell: Cell) -> Option<()> {
        let label =
            self.around(cell).find_map(|next| self.label(next)).or_else(|| self.new_label())?;
        self.write(cell, label);
        for next in self.around(cell) {
            if self.label(next).is_some_and(|label| Some(label) != self.label(cell)) {
                self.race([cell, next])?;
                self.retire_label()?;
            }
        }
        Some(())
    }

    fn close(&mut self, cell: Cell) -> Option<()> {
        self.write(cell, T::UNSEEN);
        let around = self.around(cell);
        for (nth, next) in around.clone().enumerate() {
            // The earlier neighbours that share a label are known to be joined.
            let label = self.label(next);
            if let Some(other) =
                around.clone().take(nth).find(|&it| label.is_some() && self.label(it) == label)
            {
                self.race([other, next])?;
            }
        }
        if around.clone().any(|next| self.label(next).is_some()) {
            Some(())
        } else {
            self.retire_label()
        }
    }

    fn retire_label(&mut self) -> Option<()> {
        self.labelling.count = self.labelling.count.checked_sub(1)?;
        Some(())
    }

    /// Floods from two cells. If their labels differ, the smaller side takes the other's. If they
    /// are the same and the floods do not meet, it takes a new one.
    fn race(&mut self, [a, b]: [Cell; 2]) -> Option<()> {
        let mut begin = |cell: Cell, first: usize| {
            let mut side = Side {
                label: self.label(cell)?,
                mark: T::UNSEEN - 1 - first as u32,
                first,
                next: first,
                end: first,
            };
            self.reach(&mut side, cell).map(|()| side)
        };
        let mut own = begin(a, 0)?;
        let mut other = begin(b, 1)?;
        let mut have_met = false;
        let join = own.label != other.label;
        while own.next < own.end && !have_met {
            for next in self.around(PackedCell(*self.scratch.get(own.next)?).cell()) {
                match self.label(next) {
                    Some(label) if label == own.label => self.reach(&mut own, next)?,
                    label => have_met |= !join && label == Some(other.mark),
                }
            }
            own.next += 2;
            core::mem::swap(&mut own, &mut other);
        }
        // The larger side goes first, so that its label is seen to be in use.
        self.relabel(&other, other.label)?;
        let label = match (have_met, join) {
            (true, _) => own.label,
            (false, true) => other.label,
            (false, false) => self.new_label()?,
        };
        self.relabel(&own, label)
    }

    fn relabel(&mut self, side: &Side, label: u32) -> Option<()> {
        for nth in 0..(side.end - side.first) / 2 {
            self.write(PackedCell(*self.scratch.get(side.first + 2 * nth)?).cell(), label);
        }
        Some(())
    }

    fn reach(&mut self, side: &mut Side, cell: Cell) -> Option<()> {
        *self.scratch.get_mut(side.end)? = PackedCell::new(cell, 0).0;
        side.end += 2;
        self.write(cell, side.mark);
        Some(())
    }

    fn new_label(&mut self) -> Option<u32> {
        let (mut label, mut end) = self.labelling.unused;
        if label >= end {
            (label, end) = self.find_unused_labels()?;
        }
        self.labelling.unused = (label + 1, end);
        self.labelling.count += 1;
        Some(label)
    }

    /// There are more labels than cells. So of any range with that property, one half has it too,
    /// and halving ends at a range that no cell has.
    #[cold]
    fn find_unused_labels(&self) -> Option<(u32, u32)> {
        let table = self.slots.get(..self.labelling.search.map.area())?;
        let spare_in = |(first, end): (u32, u32)| {
            let cells = table.iter().filter(|&&label| (first..end).contains(&label.into())).count();
            (end - first).saturating_sub(cells as u32)
        };
        let mut first = 0;
        let mut end = label_count::<T>();
        loop {
            let middle = first + (end - first) / 2;
            let halves = [(first, middle), (middle, end)].map(|half| (spare_in(half), half));
            let (spare, half) = halves.into_iter().max().filter(|&(spare, _)| spare > 0)?;
            (first, end) = half;
            if spare == end - first {
                return Some(half);
            }
        }
    }

    fn around(&self, cell: Cell) -> impl Iterator<Item = Cell> + Clone + use<T> {
        let squeezes = self.labelling.diagonal == Diagonal::Always;
        let steps = Direction::ALL.iter().filter(move |step| squeezes || !step.is_diagonal());
        steps.map(move |&step| cell.moved(step, 1))
    }

    fn label(&self, cell: Cell) -> Option<u32> {
        self.labelling.search.value(self.slots, cell)
    }

    fn write(&mut self, cell: Cell, label: u32) {
        self.labelling.search.write(self.slots, cell, label);
    }
}
