//! Four bits for each cell or state that say whether it is closed and how it was reached.
//!
//! Rows are padded to blocks of eight cells. Tables are cleared block by block as a search spreads.

use super::job::{Inputs, Job};
use super::run::Phase;
use crate::Error;
use crate::grid::{PackedCell, Stamp};
use crate::storage::window::{Rect, Window};
use crate::{Cell, Direction};
use core::ops::ControlFlow;

/// The mark of a closed start. Zero is not closed, and [`arrived`] gives the others.
pub(crate) const START: u32 = 7;

const BLOCK_CELLS: u32 = 8;
/// How far beyond a cell the window is cleared when it has to grow.
const MARGIN: u32 = 12;
/// Rows up to this many blocks long are cleared whole, which is faster than in parts.
const NARROW_BLOCKS: u32 = 32;
const WORDS_PER_UNIT: u32 = 32;

/// The mark of a cell reached by a step in `direction`.
#[inline]
pub(crate) const fn arrived(direction: Direction) -> u32 {
    8 | direction as u32
}

/// The next cell in `direction`, which must be on the map, tagged with that arrival.
#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "the table has an entry for every direction")]
pub(crate) const fn successor(node: PackedCell, direction: Direction) -> PackedCell {
    const CHANGES: &[u32; 8] = &{
        let mut changes = [0; 8];
        let mut way = 0;
        while way < 8 {
            let direction = Direction::ALL[way];
            changes[way] = PackedCell::change(direction.offset(), arrived(direction));
            way += 1;
        }
        changes
    };
    PackedCell(node.untagged().wrapping_add(CHANGES[direction as usize]))
}

pub(crate) const fn blocks(width: u16, height: u16) -> usize {
    (width as usize).div_ceil(BLOCK_CELLS as usize) * height as usize
}

pub(crate) fn window(map: Stamp) -> Window {
    Window::new(u32::from(map.width).div_ceil(BLOCK_CELLS), map.height.into())
}

pub(crate) struct Marks<'a> {
    pub words: &'a mut [u32],
    row_cells: usize,
}

impl<'a> Marks<'a> {
    #[inline]
    pub fn new(words: &'a mut [u32], window: &Window) -> Self {
        Self { words, row_cells: (window.columns * BLOCK_CELLS) as usize }
    }

    #[inline]
    pub fn index(&self, cell: Cell) -> usize {
        usize::from(cell.y) * self.row_cells + usize::from(cell.x)
    }

    #[inline]
    pub fn get(&self, index: usize) -> u32 {
        self.words.get(index / 8).map_or(START, |word| word >> (index % 8 * 4) & 15)
    }

    /// Sets a mark that is still zero, and says whether it was.
    #[inline(always)]
    pub fn set_if_clear(&mut self, index: usize, mark: u32) -> bool {
        debug_assert!(mark < 16);
        let shift = index % 8 * 4;
        let word = self.words.get_mut(index / 8).filter(|word| **word >> shift & 15 == 0);
        word.map(|word| *word |= mark << shift).is_some()
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, mark: u32) {
        debug_assert!(mark < 16);
        if let Some(word) = self.words.get_mut(index / 8) {
            let shift = index % 8 * 4;
            *word = *word & !(15 << shift) | mark << shift;
        }
    }
}

/// The cells whose neighbours' neighbours are all cleared or off the map.
///
/// Expanding any other cell grows the window, so a queued cell's neighbours are always cleared.
#[derive(Clone, Copy)]
pub(crate) struct Interior {
    left: u32,
    width: u32,
    top: u32,
    height: u32,
}

impl Interior {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(window: &Window) -> Self {
        let inset = |low: u32, high: u32, limit: u32| {
            let from = if low == 0 { 0 } else { low + 2 };
            (from, if high == limit { high } else { high.saturating_sub(2) }.saturating_sub(from))
        };
        let Rect { left, right, top, bottom } = window.wanted;
        let (left, width) =
            inset(left * BLOCK_CELLS, right * BLOCK_CELLS, window.columns * BLOCK_CELLS);
        let (top, height) = inset(top, bottom, window.rows);
        Self { left, width, top, height }
    }

    #[inline]
    pub fn contains(&self, cell: Cell) -> bool {
        u32::from(cell.x).wrapping_sub(self.left) < self.width
            && u32::from(cell.y).wrapping_sub(self.top) < self.height
    }
}

/// Grows the window around `cell`.
#[inline(never)]
pub(crate) fn surround(window: &mut Window, cell: Cell) {
    let (x, y) = (u32::from(cell.x), u32::from(cell.y));
    let (left, right) = if window.columns <= NARROW_BLOCKS {
        (0, window.columns)
    } else {
        (x.saturating_sub(MARGIN) / BLOCK_CELLS, (x + MARGIN) / BLOCK_CELLS + 1)
    };
    window.include(Rect { left, right, top: y.saturating_sub(MARGIN), bottom: y + MARGIN });
}

/// Grows the window unless `cell` is well inside it. The search must then break to clear it.
#[inline]
pub(crate) fn keep_inside(window: &mut Window, cell: Cell) -> ControlFlow<()> {
    if Interior::of(window).contains(cell) {
        return ControlFlow::Continue(());
    }
    surround(window, cell);
    ControlFlow::Break(())
}

impl<T: Inputs> Job<'_, T> {
    /// Clears what the window has gained in a table of a word a block and one of a word a cell.
    /// Either may be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn clear_window(
        &mut self,
        window: &mut Window,
        per_block: &mut [u32],
        per_cell: &mut [u32],
    ) {
        let scale = if per_cell.is_empty() { 0 } else { 3 };
        while self.fuel.is_left() && window.is_growing() {
            let most = (self.fuel.units().min(1024) * WORDS_PER_UNIT) >> scale;
            let strip = window.next_strip(most);
            let first = (strip.row * window.columns + strip.column) as usize;
            let end = first + strip.len as usize;
            // Some CPUs take long over a `memset` of nothing, so a table that is not there is skipped.
            for words in [per_block.get_mut(first..end), per_cell.get_mut(first * 8..end * 8)]
                .into_iter()
                .flatten()
            {
                words.fill(0);
            }
            self.fuel.spend(1 + ((strip.len << scale) / WORDS_PER_UNIT));
        }
    }

    /// Follows the marks back from the ending to a start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn trace_marks(&mut self, marks: &Marks, body: &mut [u32]) -> Result<(), Error> {
        debug_assert!(self.run.phase == Phase::Tracing);
        while self.fuel.is_left() {
            let mut cell = self.run.path.start;
            let mark = marks.get(marks.index(cell));
            if mark < arrived(Direction::North) {
                self.finish_tracing();
                break;
            }
            let direction = Direction::from_bits(mark);
            let mut count = 0;
            while count < 8 && marks.get(marks.index(cell)) == mark {
                cell = cell.moved(direction.opposite(), 1);
                count += 1;
            }
            self.add_steps(body, 0, (direction, count))?;
        }
        Ok(())
    }
}
