//! Where things lie in a costmap's words, and reading them.
//!
//! ```text
//! | weights: a Grid, or a byte a cell | changed | walls | seen | levels, if it is sensed |
//! ```

use super::bitmap::Bitmap;
use super::evidence::Level;
use super::layout::Layout;
use crate::grid::{Block, Grid, Margins, Stamp, Strip, widened};
use crate::{Cell, Map};

/// All of a costmap but its words. One of no cells is all zero bytes.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Header {
    pub layout: Layout,
    pub margins: Margins,
    /// The most columns or rows between a wall and a cell whose weight it sets.
    pub reach: u16,
    /// Where the walls begin. The C library has little room for a header, so this is no `usize`.
    known_start: u32,
    pub revision: u32,
    pub has_body: bool,
    /// The box around the changed cells: its first cell, and the one past its last.
    pub changed: (Cell, Cell),
}

/// The three bitmaps and the levels, in the order of their words.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Changed,
    /// Obstacles, and unknown cells if they are blocked.
    Walls,
    Seen,
    Levels,
}

/// The room, as [`Margins`] counts it, that a wall so many cells away leaves along one axis.
#[inline]
pub(super) const fn room_along(cells: u16) -> u32 {
    let halves = (2 * cells as u32).saturating_sub(1);
    halves.wrapping_mul(halves)
}

/// The most columns or rows between a wall and a cell that it leaves less than this `room`.
const fn reach_of(room: u16) -> u16 {
    let mut reach = 0;
    while room_along(reach + 1) < room as u32 {
        reach += 1;
    }
    reach
}

pub(super) const NO_CELLS: (Cell, Cell) = (Cell::new(0, 0), Cell::new(0, 0));

impl Header {
    pub const fn new(layout: Layout) -> Self {
        let margins = layout.margins();
        let widest =
            if margins.needed > margins.comfortable { margins.needed } else { margins.comfortable };
        let reach = reach_of(widest);
        let is_empty = layout.width == 0 && layout.height == 0;
        let known_start =
            if is_empty { 0 } else { (layout.weight_words() + layout.bitmap_words()) as u32 };
        let has_body = layout.has_body();
        Self { layout, margins, reach, known_start, revision: 0, has_body, changed: NO_CELLS }
    }

    /// The header by which to read words that hold only the [`known`](Self::known) layers.
    pub const fn of_known(layout: Layout) -> Self {
        Self { known_start: 0, ..Self::new(layout) }
    }

    /// The words of the walls and the layers after them.
    pub fn known<'a>(&self, words: &'a [u32]) -> &'a [u32] {
        let start = self.start_of(Layer::Walls);
        words.get(start..start + self.layout.known_words()).unwrap_or(&[])
    }

    /// Whether `cell` is an obstacle, if it is on the map and has been seen.
    #[inline]
    pub fn is_obstacle(&self, words: &[u32], cell: Cell) -> Option<bool> {
        self.size().index_of(cell)?;
        let is_set = |layer| self.read(words, layer).get(cell);
        is_set(Layer::Seen).then(|| is_set(Layer::Walls))
    }

    /// The most columns or rows between a wall and a cell that it blocks.
    pub const fn body_reach(&self) -> u16 {
        reach_of(self.margins.needed)
    }

    /// The cells that an edit looks at.
    pub const fn cells_in_margins(&self) -> u32 {
        (2 * self.reach as u32 + 1).pow(2)
    }

    pub const fn size(&self) -> Stamp {
        Stamp { width: self.layout.width, height: self.layout.height, ..Stamp::NONE }
    }

    #[inline(always)]
    pub fn grid<S>(&self, words: S) -> Option<Grid<S>> {
        let Layout { width, height, .. } = self.layout;
        let grid = || Grid::held_in(words, width, height, self.revision).with_body(self.has_body);
        (self.margins.slope == 0).then(grid)
    }

    /// The weight of a cell on the map.
    #[inline(always)]
    pub fn weight(&self, words: &[u32], cell: Cell) -> u16 {
        let index = cell.index(self.layout.width);
        let byte = || words.get(index / 4).map_or(0, |word| (word >> (index % 4 * 8)) as u8);
        self.grid(words).map_or_else(|| byte().into(), |grid| grid.weight(cell))
    }

    /// The level of a cell on the map.
    pub fn level(&self, words: &[u32], cell: Cell) -> Level {
        let levels = words.get(self.start_of(Layer::Levels)..).filter(|_| self.layout.is_sensed());
        Level::read(levels.unwrap_or(&[]), cell.index(self.layout.width))
    }

    /// The weights around a cell whose neighbours are on the map.
    #[inline(always)]
    pub fn block(&self, words: &[u32], cell: Cell) -> Option<Block> {
        if let Some(grid) = self.grid(words) {
            return Some(grid.__block(cell));
        }
        let row = |first: usize| {
            let &[low, high] = words.get(first / 4..)?.first_chunk()?;
            Some(((u64::from(high) << 32 | u64::from(low)) >> (first % 4 * 8)) as u32)
        };
        let first = cell.index(self.layout.width).wrapping_sub(1);
        let width = usize::from(self.layout.width);
        let rows = [row(first.wrapping_sub(width))?, row(first)?, row(first.wrapping_add(width))?];
        Some(Block::from_fn(|column, row| {
            rows.get(row).map_or(0, |bytes| u16::from((bytes >> (8 * column)) as u8))
        }))
    }

    /// The weights from a cell of the map eastwards.
    #[inline(always)]
    pub fn strip(&self, words: &[u32], first: Cell) -> Option<Strip> {
        if let Some(grid) = self.grid(words) {
            return Some(grid.__strip(first));
        }
        let index = first.index(self.layout.width);
        let words: &[u32; 5] = words.get(index / 4..)?.first_chunk()?;
        let bytes = words.map(u32::to_le_bytes);
        bytes.as_flattened().get(index % 4..)?.first_chunk().map(widened)
    }

    #[inline]
    pub fn start_of(&self, layer: Layer) -> usize {
        let bitmap_words = self.layout.bitmap_words();
        self.known_start as usize + layer as usize * bitmap_words - bitmap_words
    }

    #[inline]
    pub fn read<'a>(&self, words: &'a [u32], layer: Layer) -> Bitmap<&'a [u32]> {
        Bitmap::new(words.get(self.start_of(layer)..).unwrap_or(&[]), self.layout.width)
    }

    /// The room that the walls within reach leave a cell of the map. If that is less than `too_little`,
    /// it may give any other room that is.
    pub fn room(&self, words: &[u32], cell @ Cell { x, y }: Cell, too_little: u32) -> u32 {
        let walls = self.read(words, Layer::Walls);
        let (left, right) = self.around(x, self.layout.width);
        let mut room = room_along(self.steps_to_border(cell));
        // The border is a wall, so the rows that are nearer than the nearest wall are on the map.
        for rows in 0..self.reach + 1 {
            if room_along(rows) >= room || room < too_little {
                break;
            }
            for row in [y.wrapping_sub(rows), y + rows].into_iter().skip(usize::from(rows == 0)) {
                let sides = [walls.last_in(row, left, x), walls.first_in(row, x, right)];
                for wall in sides.into_iter().flatten() {
                    room = room.min(room_along(rows) + room_along(wall.abs_diff(x)));
                }
            }
        }
        room
    }

    /// The weight of a cell with this much room.
    #[inline]
    pub fn weight_for(&self, room: u32) -> u16 {
        self.margins.extra(room.min(0xFFFF) as u16).map_or(0, |extra| 1 + extra.min(254))
    }

    /// The first and last of the rows or columns within reach of `at`, of which there are `count`.
    #[inline]
    pub fn around(&self, at: u16, count: u16) -> (u16, u16) {
        (at.saturating_sub(self.reach), at.saturating_add(self.reach).min(count.saturating_sub(1)))
    }

    /// How many steps it takes to leave the map from `cell`.
    #[inline]
    pub fn steps_to_border(&self, Cell { x, y }: Cell) -> u16 {
        (x.min(y) + 1)
            .min(self.layout.width.saturating_sub(x))
            .min(self.layout.height.saturating_sub(y))
    }
}
