//! The part of a table of blocks that has been initialised.
//!
//! A search sets up only a rectangle around what it has reached, so a short query costs the same on
//! any map and nothing has to be true of the workspace beforehand.

/// Columns `left..right` of rows `top..bottom`.
#[derive(Clone, Copy)]
pub(crate) struct Rect {
    pub left: u32,
    pub right: u32,
    pub top: u32,
    pub bottom: u32,
}

impl Rect {
    pub const EMPTY: Self = Self { left: 0, right: 0, top: 0, bottom: 0 };
}

/// Blocks to initialise: `len` of them from `column` of `row` on, running into later rows.
pub(crate) struct Strip {
    pub row: u32,
    pub column: u32,
    pub len: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub columns: u32,
    pub rows: u32,
    ready: Rect,
    /// What will be ready once [`Window::next_strip`] has run dry.
    pub wanted: Rect,
    row: u32,
    column: u32,
}

impl Window {
    pub const fn new(columns: u32, rows: u32) -> Self {
        Self { columns, rows, ready: Rect::EMPTY, wanted: Rect::EMPTY, row: 0, column: 0 }
    }

    /// Widens the window to take in `area`. Earlier strips must all have been taken.
    ///
    /// A side that moves adds half the window's extent, which keeps the total work linear.
    pub fn include(&mut self, area: Rect) {
        debug_assert!(!self.is_growing());
        let old = self.wanted;
        let widen = |(low, high): (u32, u32), (from, to): (u32, u32), limit: u32| {
            let slack = (high - low) / 2;
            let low = if from < low || high == 0 { from.saturating_sub(slack) } else { low };
            (low, if to > high { (to + slack).min(limit) } else { high })
        };
        let (left, right) = widen((old.left, old.right), (area.left, area.right), self.columns);
        let (top, bottom) = widen((old.top, old.bottom), (area.top, area.bottom), self.rows);
        self.wanted = Rect { left, right, top, bottom };
        self.ready = old;
        self.row = top;
        self.column = left;
    }

    /// Whether there may be strips left.
    #[inline]
    pub const fn is_growing(&self) -> bool {
        self.row < self.wanted.bottom
    }

    /// The next strip, of at most `most` blocks and perhaps of none.
    #[inline]
    pub fn next_strip(&mut self, most: u32) -> Strip {
        debug_assert!(self.is_growing() && most > 0);
        let Self { ready, wanted, row, mut column, .. } = *self;
        let beside_ready = (ready.top..ready.bottom).contains(&row);
        if beside_ready && ready.left == wanted.left && ready.right == wanted.right {
            self.row = ready.bottom;
            return Strip { row, column, len: 0 };
        }
        if beside_ready && column == ready.left {
            column = ready.right;
        }
        let end = if beside_ready && column < ready.left { ready.left } else { wanted.right };
        let mut len = end.saturating_sub(column).min(most);
        self.column = column + len;
        if self.column >= wanted.right {
            self.row = row + 1;
            self.column = wanted.left;
            // Whole rows lie end to end, and one long fill is faster than many short ones.
            let last = if row < ready.top { ready.top } else { wanted.bottom };
            let whole_rows = !beside_ready && wanted.right - wanted.left == self.columns;
            while whole_rows && self.row < last && len + self.columns <= most {
                self.row += 1;
                len += self.columns;
            }
        }
        Strip { row, column, len }
    }
}
