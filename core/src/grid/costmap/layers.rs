//! The words of a costmap, and keeping its weights in step with its obstacles.
//!
//! ```text
//! | weights: a Grid, or a byte a cell | walls | seen | changed |
//! ```
//!
//! A cell's weight follows from its distance to the nearest wall, and only walls within `reach`
//! count. A new wall can only make the cells around it worse. When a wall goes, only the cells that
//! owe their weight to it look for their nearest wall again.

use super::bitmap::Bitmap;
use super::layout::Layout;
use crate::grid::Margins;
use crate::grid::{Block, Grid, Kind, MapError, Stamp, revision};
use crate::{Cell, Map};

/// All of a costmap but its words. One of no cells is all zero bytes.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Header {
    pub layout: Layout,
    pub margins: Margins,
    /// The most columns or rows between a wall and a cell whose weight it sets.
    reach: u16,
    weight_words: usize,
    pub revision: u32,
    pub has_body: bool,
    /// The box around the changed cells: its first cell, and the one past its last.
    pub changed: (Cell, Cell),
}

/// The bitmaps, in the order of their words.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    /// Obstacles, and unknown cells if they are blocked.
    Walls,
    Seen,
    Changed,
}

/// The room, as [`Margins`] counts it, that a wall so many cells away leaves along one axis.
#[inline]
const fn room_along(cells: u16) -> u32 {
    let halves = (2 * cells as u32).saturating_sub(1);
    halves.wrapping_mul(halves)
}

const NO_CELLS: (Cell, Cell) = (Cell::new(0, 0), Cell::new(0, 0));

impl Header {
    pub const fn new(layout: Layout) -> Self {
        let margins = layout.margins();
        let mut reach = 0;
        while room_along(reach + 1) < margins.needed as u32
            || room_along(reach + 1) < margins.comfortable as u32
        {
            reach += 1;
        }
        let weight_words =
            if layout.width == 0 && layout.height == 0 { 0 } else { layout.weight_words() };
        let has_body = layout.has_body();
        Self { layout, margins, reach, weight_words, revision: 0, has_body, changed: NO_CELLS }
    }

    pub const fn size(&self) -> Stamp {
        Stamp { width: self.layout.width, height: self.layout.height, ..Stamp::NONE }
    }

    #[inline]
    pub fn grid<S>(&self, words: S) -> Option<Grid<S>> {
        let Layout { width, height, .. } = self.layout;
        let grid = || Grid::held_in(words, width, height, self.revision).with_body(self.has_body);
        (self.margins.slope == 0).then(grid)
    }

    /// The weight of a cell on the map.
    #[inline]
    pub fn weight(&self, words: &[u32], cell: Cell) -> u16 {
        let index = cell.index(self.layout.width);
        let byte = || words.get(index / 4).map_or(0, |word| (word >> (index % 4 * 8)) as u8);
        self.grid(words).map_or_else(|| byte().into(), |grid| grid.weight(cell))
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

    #[inline]
    fn start_of(&self, layer: Layer) -> usize {
        self.weight_words + layer as usize * self.layout.bitmap_words()
    }

    #[inline]
    pub fn read<'a>(&self, words: &'a [u32], layer: Layer) -> Bitmap<&'a [u32]> {
        Bitmap::new(words.get(self.start_of(layer)..).unwrap_or(&[]), self.layout.width)
    }

    /// The weight of a cell with this much room.
    #[inline]
    fn weight_for(&self, room: u32) -> u16 {
        self.margins.extra(room.min(0xFFFF) as u16).map_or(0, |extra| 1 + extra.min(254))
    }

    /// The first and last of the rows or columns within reach of `at`, of which there are `count`.
    #[inline]
    fn around(&self, at: u16, count: u16) -> (u16, u16) {
        (at.saturating_sub(self.reach), at.saturating_add(self.reach).min(count.saturating_sub(1)))
    }

    /// How many steps it takes to leave the map from `cell`.
    #[inline]
    fn steps_to_border(&self, Cell { x, y }: Cell) -> u16 {
        (x.min(y) + 1)
            .min(self.layout.width.saturating_sub(x))
            .min(self.layout.height.saturating_sub(y))
    }
}

/// A costmap that is being edited. This is compiled once for all kinds of storage.
pub(super) struct Layers<'a> {
    pub header: &'a mut Header,
    pub words: &'a mut [u32],
}

impl Layers<'_> {
    #[inline]
    fn layer(&mut self, layer: Layer) -> Bitmap<&mut [u32]> {
        let words = self.words.get_mut(self.header.start_of(layer)..).unwrap_or(&mut []);
        Bitmap::new(words, self.header.layout.width)
    }

    /// Takes a new layout, with each cell an obstacle, free or unknown as `is_obstacle` says.
    pub fn reset(
        &mut self,
        layout: Layout,
        is_obstacle: &dyn Fn(Cell) -> Option<bool>,
    ) -> Result<(), MapError> {
        layout.check(self.words.len())?;
        *self.header = Header::new(layout);
        self.words.iter_mut().take(layout.used_words()).for_each(|word| *word = 0);
        self.header.revision = match self.header.margins.slope {
            0 => Grid::new(layout.width, layout.height, &mut *self.words)?.revision(),
            _ => revision::initial(Kind::Weights),
        };
        let size = self.header.size();
        size.cells().for_each(|cell| _ = self.record(cell, is_obstacle(cell)));
        size.cells().for_each(|cell| self.reweigh(cell));
        self.forget_changes();
        Ok(())
    }

    /// Notes what is known of `cell`. Gives whether it is a wall, if that has changed.
    fn record(&mut self, cell: Cell, is_obstacle: Option<bool>) -> Option<bool> {
        let is_wall = is_obstacle.unwrap_or(self.header.layout.unknown_is_blocked);
        self.layer(Layer::Seen).set(cell, is_obstacle.is_some());
        self.layer(Layer::Walls).set(cell, is_wall).then_some(is_wall)
    }

    /// Edits a cell of the map, and the weights around it.
    pub fn set(&mut self, cell: Cell, is_obstacle: Option<bool>) {
        let Some(is_wall) = self.record(cell, is_obstacle) else { return };
        let Layout { width, height, .. } = self.header.layout;
        let (left, right) = self.header.around(cell.x, width);
        let (top, bottom) = self.header.around(cell.y, height);
        for y in top..bottom + 1 {
            for near in (left..right + 1).map(|x| Cell::new(x, y)) {
                let room = room_along(near.x.abs_diff(cell.x)) + room_along(y.abs_diff(cell.y));
                let owed = self.header.weight_for(room);
                if owed == 1 {
                    continue;
                }
                // Taking 1 makes a blocked cell the heaviest.
                let now = self.header.weight(self.words, near);
                if is_wall && owed.wrapping_sub(1) > now.wrapping_sub(1) {
                    self.set_weight(near, owed);
                } else if !is_wall && owed == now {
                    self.reweigh(near);
                }
            }
        }
    }

    /// Works out the weight of `cell` afresh.
    fn reweigh(&mut self, cell @ Cell { x, y }: Cell) {
        let header = &*self.header;
        let walls = self.header.read(self.words, Layer::Walls);
        let (left, right) = header.around(x, header.layout.width);
        let mut room = room_along(header.steps_to_border(cell));
        // The border is a wall, so the rows that are nearer than the nearest wall are on the map.
        for rows in 0..header.reach + 1 {
            if room_along(rows) >= room || room < header.margins.needed.into() {
                break;
            }
            for row in [y.wrapping_sub(rows), y + rows].into_iter().skip(usize::from(rows == 0)) {
                let sides = [walls.last_in(row, left, x), walls.first_in(row, x, right)];
                for wall in sides.into_iter().flatten() {
                    room = room.min(room_along(rows) + room_along(wall.abs_diff(x)));
                }
            }
        }
        self.set_weight(cell, header.weight_for(room));
    }

    fn set_weight(&mut self, cell: Cell, weight: u16) {
        let old = self.header.weight(self.words, cell);
        let index = cell.index(self.header.layout.width);
        if old == weight {
            return;
        }
        if let Some(mut grid) = self.header.grid(&mut *self.words) {
            _ = grid.set_free(cell, weight != 0);
            self.header.revision = grid.revision();
        } else if let Some(word) = self.words.get_mut(index / 4) {
            *word ^= u32::from(old ^ weight) << (index % 4 * 8);
            self.header.revision = revision::revised(self.header.revision, index, old, weight);
        }
        self.layer(Layer::Changed).set(cell, true);
        let (first, end) = self.header.changed;
        let first =
            if first == end { cell } else { Cell::new(first.x.min(cell.x), first.y.min(cell.y)) };
        self.header.changed = (first, Cell::new(end.x.max(cell.x + 1), end.y.max(cell.y + 1)));
    }

    pub fn forget_changes(&mut self) {
        let (first, end) = core::mem::replace(&mut self.header.changed, NO_CELLS);
        (first.y..end.y)
            .for_each(|y| self.layer(Layer::Changed).clear(y, first.x, end.x.saturating_sub(1)));
    }

    /// Gives each cell what the one at this offset from it had.
    pub fn scroll(&mut self, (dx, dy): (i16, i16)) {
        let size = self.header.size();
        let reach = self.header.reach;
        let source = |Cell { x, y }: Cell| {
            let source = Cell::new(x.checked_add_signed(dx)?, y.checked_add_signed(dy)?);
            size.index_of(source).map(|_| source)
        };
        // Weights are moved along where neither the old border nor the new one bears on them.
        let is_inner = |header: &Header, cell: Cell| {
            source(cell).is_some_and(|from| {
                header.steps_to_border(from).min(header.steps_to_border(cell)) > reach
            })
        };
        for Cell { x, y } in size.cells() {
            // In the order that reads each cell before it is written.
            let ordered = |at: u16, count: u16, by: i16| if by < 0 { count - 1 - at } else { at };
            let cell = Cell::new(ordered(x, size.width, dx), ordered(y, size.height, dy));
            let seen = source(cell).filter(|&from| self.layer(Layer::Seen).get(from));
            let is_obstacle = seen.map(|from| self.layer(Layer::Walls).get(from));
            self.record(cell, is_obstacle);
            if let Some(from) = source(cell).filter(|_| is_inner(self.header, cell)) {
                self.set_weight(cell, self.header.weight(self.words, from));
            }
        }
        for cell in size.cells() {
            if !is_inner(self.header, cell) {
                self.reweigh(cell);
            }
        }
    }
}
