//! Finding out whether new walls would part two cells, with no memory and no flood.
//!
//! A new wall parts free cells only if it closes a ring of walls. So a walker sets out from each of its
//! sides with a hand on the wall, until it is back at the new one. Their walks join up into the outlines of the
//! regions that touch it. An outline parts two cells if rays from them cross it an odd number of times in all.
//! One outline need not be known, so the longest walk is never finished.

use crate::error::{Unsupported, require};
use crate::grid::{check_size, contains, is_bitmap, is_free};
use crate::{Cell, Diagonal, Direction, Error, Map};

/// Whether blocking the cells of `building` would leave no path between `from` and `to`. The map is left as it is.
///
/// It takes for granted that there is a path now. A building that touches at most one wall takes a few
/// hundred instructions a cell. Otherwise the time grows with the length of the shorter wall, and not with the area.
///
/// # Errors
/// Those of a search for an end that is off the map or blocked, and [`Error::CellOffMap`] for the building.
/// [`Diagonal::Always`] on a map with walls between its cells is [`Error::Unsupported`].
///
/// ```
/// use waypost::prelude::*;
///
/// let map = grid!("
///     ..#..
///     .....
///     .....
/// ");
/// let (spawn, exit) = ((0, 0), (4, 0));
/// assert!(!plan::would_cut(&map, [(2, 1)], spawn, exit, Diagonal::Strict)?);
/// assert!(plan::would_cut(&map, [(2, 1), (3, 2)], spawn, exit, Diagonal::Strict)?);
/// # Ok::<(), Error>(())
/// ```
pub fn would_cut(
    map: &(impl Map + ?Sized),
    building: impl IntoIterator<Item = impl Into<Cell>, IntoIter: Clone>,
    from: impl Into<Cell>,
    to: impl Into<Cell>,
    diagonal: Diagonal,
) -> Result<bool, Error> {
    let (building, ends) = (building.into_iter().map(Into::into), [from.into(), to.into()]);
    let squeezes = diagonal == Diagonal::Always;
    check_size(map.width(), map.height())?;
    require(!(squeezes && map.has_edge_walls()), Unsupported::EdgeWalls)?;
    super::Query::new(ends[0], ends[1]).check(map)?;
    if !building.clone().all(|cell| contains(map, cell)) {
        return Err(Error::CellOffMap);
    }
    let mut site = Site {
        map,
        building: building.clone(),
        built: 0,
        low: ends[0],
        high: ends[0],
        squeezes,
        ends,
    };
    for cell in building {
        let was_free = site.is_free(cell);
        site.build(cell);
        if ends.contains(&cell) || was_free && site.is_parted_at(cell) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A free cell with a wall on the right of `heading`.
#[derive(Clone, Copy, PartialEq)]
struct Stance {
    cell: Cell,
    heading: Direction,
}

#[derive(Clone, Copy)]
struct Walker {
    start: Stance,
    now: Stance,
    /// Whether the rays from the two ends have crossed its walk an odd number of times.
    is_odd: bool,
    /// The walker at whose start it has ended.
    successor: Option<usize>,
}

/// The map with the first cells of the building on it.
struct Site<'a, M: ?Sized, B> {
    map: &'a M,
    building: B,
    built: usize,
    /// The corners of the box around those cells.
    low: Cell,
    high: Cell,
    squeezes: bool,
    ends: [Cell; 2],
}

impl<M: Map + ?Sized, B: Iterator<Item = Cell> + Clone> Site<'_, M, B> {
    fn build(&mut self, cell: Cell) {
        let (low, high) = if self.built == 0 { (cell, cell) } else { (self.low, self.high) };
        self.low = Cell::new(low.x.min(cell.x), low.y.min(cell.y));
        self.high = Cell::new(high.x.max(cell.x), high.y.max(cell.y));
        self.built += 1;
    }

    /// The king's moves from `cell` to the box.
    #[inline]
    fn gap(&self, Cell { x, y }: Cell) -> u16 {
        let along =
            |at: u16, low: u16, high: u16| low.saturating_sub(at).max(at.saturating_sub(high));
        along(x, self.low.x, self.high.x).max(along(y, self.low.y, self.high.y))
    }

    #[inline]
    fn is_free(&self, cell: Cell) -> bool {
        is_free(self.map, cell)
            && (self.gap(cell) > 0 || !self.building.clone().take(self.built).any(|it| it == cell))
    }

    #[inline]
    fn is_open(&self, cell: Cell, side: Direction) -> bool {
        self.is_free(cell.moved(side, 1))
            && !(self.map.has_edge_walls() && self.map.is_walled(cell, side))
    }

    /// Where a walker sets out on one `side` of the new wall, or else at the corner after that side.
    fn start(&self, wall: Cell, side: Direction) -> Option<Stance> {
        let heading = side.turned(2);
        if self.is_open(wall, side) {
            return Some(Stance { cell: wall.moved(side, 1), heading });
        }
        let cell = wall.moved(side.turned(1), 1);
        (self.squeezes && self.is_free(cell) && !self.is_open(wall, heading))
            .then_some(Stance { cell, heading })
    }

    /// Whether the new `wall` has closed an outline between the two ends.
    fn is_parted_at(&self, wall: Cell) -> bool {
        let mut walkers = heapless::Vec::<Walker, 4>::new();
        for start in Direction::STRAIGHT.into_iter().filter_map(|side| self.start(wall, side)) {
            _ = walkers.push(Walker { start, now: start, is_odd: false, successor: None });
        }
        let mut walking = walkers.len();
        // No outline is longer, unless the map gives different answers about one cell.
        let mut steps_left = 4 * u32::from(self.map.width()) * u32::from(self.map.height());
        while walking > 1 && steps_left > 0 {
            steps_left -= 1;
            for nth in 0..walkers.len() {
                let Some(walker) = walkers.get_mut(nth).filter(|it| it.successor.is_none()) else {
                    continue;
                };
                self.advance(walker);
                let now = walker.now;
                if self.gap(now.cell) <= 1 {
                    let successor = walkers.iter().position(|other| other.start == now);
                    if let Some(walker) = walkers.get_mut(nth) {
                        walker.successor = successor;
                    }
                    walking -= usize::from(successor.is_some());
                }
            }
        }
        let is_odd_outline = |first: usize| {
            let (mut nth, mut is_odd) = (first, false);
            for _ in 0..walkers.len() {
                let walker = walkers.get(nth)?;
                nth = walker.successor?;
                is_odd ^= walker.is_odd;
                if nth == first {
                    return Some(is_odd);
                }
            }
            None
        };
        (0..walkers.len()).any(|first| is_odd_outline(first) == Some(true))
    }

    /// Follows the wall to the next turn, or at least for one side of a cell.
    #[inline]
    fn advance(&self, walker: &mut Walker) {
        let Stance { cell: first, heading } = walker.now;
        let cell = first.moved(heading, self.straight_run(walker.now));
        let right = heading.turned(2);
        if matches!(heading, Direction::North | Direction::South) {
            // Rays run west, and meet the sides that are to the left of their cell's centre.
            let side = cell.x + u16::from(right == Direction::East);
            let rows = first.y.min(cell.y)..=first.y.max(cell.y);
            let [from, to] = self.ends.map(|end| side <= end.x && rows.contains(&end.y));
            walker.is_odd ^= from ^ to;
        }
        let ahead = cell.moved(heading, 1);
        let is_open = self.is_open(cell, heading);
        walker.now = match (is_open || self.squeezes) && self.is_open(ahead, right) {
            // The end of a fence is gone round in one turn.
            true if self.map.has_edge_walls()
                && self.is_open(ahead.moved(right, 1), heading.opposite()) =>
            {
                Stance { cell: cell.moved(right, 1), heading: heading.opposite() }
            }
            true => Stance { cell: ahead.moved(right, 1), heading: right },
            false if is_open => Stance { cell: ahead, heading },
            false => Stance { cell, heading: heading.turned(-2) },
        };
    }

    /// How many free cells ahead have the same wall beside them. It looks at a word of a bitmap, and
    /// keeps clear of the building.
    #[inline]
    fn straight_run(&self, Stance { cell, heading }: Stance) -> u16 {
        let Some(grid) = self.map.as_grid().filter(|_| is_bitmap(self.map)) else { return 0 };
        let [free, right] = grid.ahead(cell, heading);
        let run = (free & !right).trailing_ones();
        (run as u16).min(self.gap(cell).saturating_sub(2))
    }
}
