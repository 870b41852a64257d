use super::Error;
use super::trail::Trail;
use crate::{Cell, Cost, Direction};
use core::fmt;
use core::iter::FusedIterator;

/// A path that lies in the workspace of whatever found it. Reading it needs no buffer.
///
/// ```
/// use waypost::{Auto, Cell, Direction::*, Planner, Query, grid};
///
/// let mut planner = Planner::<64>::new();
/// let path = planner.find(&grid!("...\n##."), Auto, Query::new((0, 0), (2, 1)))?;
/// assert!(path.directions().eq([East, East, South]));
/// assert!(path.legs().eq([(East, 2), (South, 1)]));
/// assert!(path.waypoints().eq([(0, 0), (2, 0), (2, 1)].map(Cell::from)));
///
/// let mut buffer = [Cell::default(); 8];
/// let kept = path.cells().copy_into(&mut buffer)?;
/// assert_eq!(kept.len(), 4);
/// # #[cfg(feature = "heapless-0_9")]
/// assert_eq!(path.cells().to_vec::<8>()?[..], *kept);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Path<'a> {
    pub(crate) words: &'a [u32],
    pub(crate) trail: &'a Trail,
    pub(crate) cost: Cost,
    pub(crate) is_partial: bool,
}

impl<'a> Path<'a> {
    /// The cost of all its steps, and of its turns if they have one. The start is free.
    pub const fn cost(&self) -> Cost {
        self.cost
    }

    /// Whether it ends short of a goal; see [`Query::partial`](super::Query::partial).
    pub const fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The first cell.
    pub const fn start(&self) -> Cell {
        self.trail.start
    }

    /// The last cell.
    pub const fn end(&self) -> Cell {
        self.trail.end
    }

    /// Every cell from the start to the end, both included.
    #[inline]
    pub fn cells(&self) -> Cells<'a> {
        Cells { steps: self.directions(), next: Some(self.start()) }
    }

    /// The direction of each step.
    #[inline]
    pub fn directions(&self) -> Directions<'a> {
        Directions {
            runs: self.legs(),
            direction: Direction::North,
            left_in_run: 0,
            left: self.trail.steps,
        }
    }

    /// Each straight stretch, as its direction and number of steps.
    #[inline]
    pub fn legs(&self) -> Legs<'a> {
        Legs { words: self.words, trail: self.trail, next_run: 0 }
    }

    /// The start, each cell where the path turns, and the end.
    #[inline]
    pub fn waypoints(&self) -> Waypoints<'a> {
        Waypoints { legs: self.legs(), next: Some(self.start()) }
    }
}

/// The iterator of [`Path::legs`].
#[derive(Clone)]
pub struct Legs<'a> {
    words: &'a [u32],
    trail: &'a Trail,
    next_run: u32,
}

impl Legs<'_> {
    #[inline]
    fn next_run(&mut self) -> Option<(Direction, u16)> {
        let run = self.trail.run(self.words, self.next_run)?;
        self.next_run += 1;
        Some(run)
    }
}

impl Iterator for Legs<'_> {
    type Item = (Direction, u16);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (direction, mut steps) = self.next_run()?;
        while let Some((same, more)) = self.trail.run(self.words, self.next_run)
            && same == direction
        {
            (steps, self.next_run) = (steps.saturating_add(more), self.next_run + 1);
        }
        Some((direction, steps))
    }
}

/// The iterator of [`Path::directions`].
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

/// The iterator of [`Path::cells`].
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

/// The iterator of [`Path::waypoints`].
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

/// Paths are equal if they have the same cells, cost and ending.
impl PartialEq for Path<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.cost, self.is_partial) == (other.cost, other.is_partial)
            && self.waypoints().eq(other.waypoints())
    }
}

impl Eq for Path<'_> {}

impl fmt::Debug for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Path")
            .field("cost", &self.cost)
            .field("is_partial", &self.is_partial)
            .field("waypoints", &self.waypoints())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Path<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Path({}, partial: {}, {})", self.cost, self.is_partial, self.waypoints());
    }
}
