//! The ways to read a path.

use super::packed::PackedPath;
use crate::Error;
use crate::{Cell, Direction};
use core::fmt;
use core::iter::FusedIterator;

/// The iterator of [`Path::legs`](crate::Path::legs).
#[derive(Clone)]
pub struct Legs<'a> {
    words: &'a [u32],
    packed: &'a PackedPath,
    next_run: u32,
}

impl<'a> Legs<'a> {
    #[inline]
    pub(super) fn new(words: &'a [u32], packed: &'a PackedPath, first_run: u32) -> Self {
        Self { words, packed, next_run: first_run }
    }

    #[inline]
    pub(super) fn directions(self) -> Directions<'a> {
        let left = self.packed.steps;
        Directions { runs: self, direction: Direction::North, left_in_run: 0, left }
    }

    #[inline]
    pub(super) fn cells(self) -> Cells<'a> {
        Cells { next: Some(self.packed.start), steps: self.directions() }
    }

    #[inline]
    pub(super) fn waypoints(self) -> Waypoints<'a> {
        Waypoints { next: Some(self.packed.start), legs: self }
    }

    #[inline]
    fn next_run(&mut self) -> Option<(Direction, u16)> {
        let run = self.packed.run(self.words, self.next_run)?;
        self.next_run += 1;
        Some(run)
    }
}

impl Iterator for Legs<'_> {
    type Item = (Direction, u16);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (direction, mut steps) = self.next_run()?;
        while let Some((same, more)) = self.packed.run(self.words, self.next_run)
            && same == direction
        {
            steps = steps.saturating_add(more);
            self.next_run += 1;
        }
        Some((direction, steps))
    }
}

/// The iterator of [`Path::directions`](crate::Path::directions).
#[derive(Clone)]
pub struct Directions<'a> {
    runs: Legs<'a>,
    direction: Direction,
    left_in_run: u16,
    left: u32,
}

impl Iterator for Directions<'_> {
    type Item = Direction;

    #[inline]
    fn next(&mut self) -> Option<Direction> {
        if self.left_in_run == 0 {
            (self.direction, self.left_in_run) = self.runs.next_run()?;
        }
        self.left_in_run = self.left_in_run.wrapping_sub(1);
        self.left = self.left.wrapping_sub(1);
        Some(self.direction)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}

/// The iterator of [`Path::cells`](crate::Path::cells).
#[derive(Clone)]
pub struct Cells<'a> {
    steps: Directions<'a>,
    next: Option<Cell>,
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    #[inline]
    fn next(&mut self) -> Option<Cell> {
        let cell = self.next?;
        self.next = self.steps.next().map(|step| cell.moved(step, 1));
        Some(cell)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.steps.left as usize + usize::from(self.next.is_some());
        (left, Some(left))
    }
}

/// The iterator of [`Path::waypoints`](crate::Path::waypoints).
#[derive(Clone)]
pub struct Waypoints<'a> {
    legs: Legs<'a>,
    next: Option<Cell>,
}

impl Iterator for Waypoints<'_> {
    type Item = Cell;

    #[inline]
    fn next(&mut self) -> Option<Cell> {
        let cell = self.next?;
        self.next = self.legs.next().map(|(direction, steps)| cell.moved(direction, steps));
        Some(cell)
    }
}

impl ExactSizeIterator for Directions<'_> {}
impl ExactSizeIterator for Cells<'_> {}

macro_rules! path_iterator {
    ($($name:ident => $item:ty),+) => {$(
        impl $name<'_> {
            /// Copies what is left to the front of `buffer` and returns that part.
            /// If it does not fit, `buffer` is left as it was.
            pub fn copy_into(self, buffer: &mut [$item]) -> Result<&mut [$item], Error> {
                let filled = buffer.get_mut(..self.clone().count()).ok_or(Error::OutputTooSmall)?;
                filled.iter_mut().zip(self).for_each(|(slot, item)| *slot = item);
                Ok(filled)
            }

            /// Collects what is left into a `heapless::Vec`.
            #[cfg(feature = "heapless-0_9")]
            pub fn to_vec<const N: usize>(self) -> Result<heapless::Vec<$item, N>, Error> {
                let mut items = heapless::Vec::new();
                for item in self {
                    items.push(item).map_err(|_| Error::OutputTooSmall)?;
                }
                Ok(items)
            }
        }

        impl FusedIterator for $name<'_> {}

        impl fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }

        #[cfg(feature = "defmt")]
        impl defmt::Format for $name<'_> {
            fn format(&self, f: defmt::Formatter<'_>) {
                self.clone().for_each(|item| defmt::write!(f, "{} ", item));
            }
        }
    )+};
}
path_iterator!(Cells => Cell, Directions => Direction, Legs => (Direction, u16), Waypoints => Cell);
