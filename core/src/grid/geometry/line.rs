use crate::grid::{Cell, MAX_SIDE};
use core::iter::FusedIterator;

/// The cells of the straight line from `from` to `to`, both included, by Bresenham's rule.
///
/// `to` may lie anywhere, as the end of a sensor's beam does. The line ends early where a
/// coordinate would leave the range of a [`Cell`].
///
/// ```
/// use waypost::{Cell, grid};
///
/// assert!(grid::line((0, 0), (3, 1)).eq([(0, 0), (1, 0), (2, 1), (3, 1)].map(Cell::from)));
/// assert_eq!(grid::line((1, 5), (-9, 5)).count(), 2);
/// ```
pub fn line(from: impl Into<Cell>, to: (i32, i32)) -> Line {
    let from = from.into();
    let (x, y) = (i32::from(from.x), i32::from(from.y));
    let (across, down) = (to.0.abs_diff(x), to.1.abs_diff(y));
    let horizontal = (to.0.cmp(&x) as i16, 0);
    let vertical = (0, to.1.cmp(&y) as i16);
    let (onwards, aside) =
        if across >= down { (horizontal, vertical) } else { (vertical, horizontal) };
    let length = across.max(down);
    let drift = across.min(down);
    Line { next: Some(from), onwards, aside, length, drift, steps_left: length, slack: length / 2 }
}

/// The iterator of [`line()`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line {
    next: Option<Cell>,
    onwards: (i16, i16),
    aside: (i16, i16),
    /// The line moves `drift` cells aside in `length` cells onwards.
    length: u32,
    drift: u32,
    steps_left: u32,
    /// How much more drift it takes before the next step aside.
    slack: u32,
}

impl Iterator for Line {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        let cell = self.next?;
        let (slack, steps_aside) = self.slack.overflowing_sub(self.drift);
        self.slack = if steps_aside { slack.wrapping_add(self.length) } else { slack };
        let (dx, dy) = if steps_aside { self.aside } else { (0, 0) };
        let x = cell.x.checked_add_signed(self.onwards.0 + dx);
        let next = x.zip(cell.y.checked_add_signed(self.onwards.1 + dy));
        self.next = next.filter(|_| self.steps_left > 0).map(Cell::from);
        self.steps_left = self.steps_left.saturating_sub(1);
        Some(cell)
    }
}

impl FusedIterator for Line {}

/// The most steps along a line for which `holds` is true, if it is for one and stays false once it has failed.
/// It asks about twice for each bit of the answer.
pub(crate) fn longest_run(holds: impl Fn(u16) -> bool) -> u16 {
    let mut sure = 1;
    while sure < MAX_SIDE / 2 && holds(2 * sure) {
        sure *= 2;
    }
    let mut more = sure / 2;
    while more > 0 {
        sure += if holds(sure + more) { more } else { 0 };
        more /= 2;
    }
    sure
}
