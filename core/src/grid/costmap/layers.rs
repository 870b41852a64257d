//! Keeping a costmap's weights in step with its obstacles.
//!
//! A cell's weight follows from its distance to the nearest wall, and only walls within `reach`
//! count. A new wall can only make the cells around it worse. When a wall goes, only the cells that
//! owe their weight to it look for their nearest wall again.

use super::bitmap::Bitmap;
use super::evidence::Level;
use super::header::{Header, Layer, NO_CELLS, room_along};
use super::layout::Layout;
use crate::grid::{Grid, Kind, MapError, revision};
use crate::{Cell, Map};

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
        for cell in size.cells() {
            let is_obstacle = is_obstacle(cell);
            self.record(cell, is_obstacle);
            self.set_level(cell, layout.evidence.level_of(is_obstacle));
        }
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

    /// Gives a cell of the map a level, if the layout has levels.
    pub fn set_level(&mut self, cell: Cell, level: Level) {
        if self.header.layout.is_sensed() {
            let levels = self.words.get_mut(self.header.start_of(Layer::Levels)..);
            level.write(levels.unwrap_or(&mut []), cell.index(self.header.layout.width));
        }
    }

    /// Makes sure of what a cell of the map is, whatever the evidence was. Says whether a wall has
    /// come or gone.
    pub fn set(&mut self, cell: Cell, is_obstacle: Option<bool>) -> bool {
        self.set_level(cell, self.header.layout.evidence.level_of(is_obstacle));
        self.set_occupancy(cell, is_obstacle)
    }

    /// The same, but the level stays.
    pub fn set_occupancy(&mut self, cell: Cell, is_obstacle: Option<bool>) -> bool {
        let change = self.record(cell, is_obstacle);
        if let Some(is_wall) = change {
            self.reweigh_around(cell, is_wall);
        }
        change.is_some()
    }

    /// Brings the weights up to date after a wall has come or gone at `cell`.
    fn reweigh_around(&mut self, cell: Cell, is_wall: bool) {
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
    fn reweigh(&mut self, cell: Cell) {
        let room = self.header.room(self.words, cell, self.header.margins.needed.into());
        self.set_weight(cell, self.header.weight_for(room));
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
            let level = source(cell).map(|from| self.header.level(self.words, from));
            self.record(cell, is_obstacle);
            self.set_level(cell, level.unwrap_or(self.header.layout.evidence.level_of(None)));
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
