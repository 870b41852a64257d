//! Breadth-first spreading that needs no queue: while a cell waits, its own entry in the table
//! names the cell that waits behind it.

use crate::error::{Error, Unsupported};
use crate::grid::{Stamp, moves};
use crate::{Cell, Diagonal, Map};

/// An entry of a [`Flood`](super::Flood) or of [`Components`](super::Components): `u32` for any
/// map, or `u16` if the height times the width rounded up to a power of two is below 65,536.
pub trait Slot: Copy + Into<u32> + sealed::Slot {}
impl Slot for u16 {}
impl Slot for u32 {}

pub(crate) mod sealed {
    pub trait Slot {
        const UNSEEN: u32;
        fn narrow(value: u32) -> Self;
    }

    impl Slot for u16 {
        const UNSEEN: u32 = 0xFFFF;
        fn narrow(value: u32) -> Self {
            value as u16
        }
    }

    impl Slot for u32 {
        const UNSEEN: u32 = u32::MAX;
        fn narrow(value: u32) -> Self {
            value
        }
    }
}

const CLEARED_PER_UNIT: usize = 32;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct BreadthFirst {
    pub map: Stamp,
    pub queued: u32,
    cleared: usize,
    first: Cell,
    last: Cell,
    /// A link is `x` in so many low bits and `y` above, which unpacks without dividing.
    x_bits: u32,
}

impl BreadthFirst {
    /// All zero bytes.
    pub const NONE: Self = Self {
        map: Stamp::NONE,
        queued: 0,
        cleared: 0,
        first: Cell::new(0, 0),
        last: Cell::new(0, 0),
        x_bits: 0,
    };

    pub fn new<T: Slot>(map: &(impl Map + ?Sized), slots: &[T]) -> Result<Self, Error> {
        let map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        let x_bits = u16::BITS - map.width.saturating_sub(1).leading_zeros();
        if u32::from(map.height) << x_bits > T::UNSEEN {
            return Err(Error::Overflow);
        }
        if slots.len() < map.area() {
            return Err(Error::WorkspaceFull);
        }
        Ok(Self { map, x_bits, ..Self::NONE })
    }

    /// Clears some of the table, or gives `false` if that is done.
    pub fn clear_some<T: Slot>(&mut self, slots: &mut [T]) -> bool {
        let from = self.cleared;
        self.cleared = self.map.area().min(from + CLEARED_PER_UNIT);
        slots.get_mut(from..self.cleared).unwrap_or(&mut []).fill(T::narrow(T::UNSEEN));
        from < self.cleared
    }

    /// The entry of a cell that has been reached.
    pub fn value<T: Slot>(&self, slots: &[T], cell: Cell) -> Option<u32> {
        Some((*slots.get(self.map.index_of(cell)?)?).into()).filter(|&value| value != T::UNSEEN)
    }

    /// Queues `cell` unless it has been reached before.
    pub fn enqueue<T: Slot>(&mut self, slots: &mut [T], cell: Cell) {
        if self.value(slots, cell).is_some() {
            return;
        }
        self.write(slots, cell, 0);
        if self.queued == 0 {
            self.first = cell;
        } else {
            self.write(slots, self.last, u32::from(cell.y) << self.x_bits | u32::from(cell.x));
        }
        self.last = cell;
        self.queued += 1;
    }

    /// Gives the first waiting cell its `value` and queues its neighbours.
    pub fn expand<T: Slot>(
        &mut self,
        slots: &mut [T],
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        value: u32,
    ) {
        debug_assert!(self.queued > 0);
        let cell = self.first;
        let link = self.value(slots, cell).unwrap_or(0);
        self.first =
            Cell::new((link & ((1 << self.x_bits) - 1)) as u16, (link >> self.x_bits) as u16);
        self.queued = self.queued.saturating_sub(1);
        self.write(slots, cell, value);
        moves(map, cell, diagonal).for_each(|step| self.enqueue(slots, cell.moved(step, 1)));
    }

    pub fn write<T: Slot>(&self, slots: &mut [T], cell: Cell, value: u32) {
        if let Some(slot) = slots.get_mut(cell.index(self.map.width)) {
            *slot = T::narrow(value);
        }
    }
}
