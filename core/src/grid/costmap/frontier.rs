//! The places from which a robot can look into the unknown.

use super::header::{Header, Layer};
use crate::grid::{Cell, Direction, line};

impl Header {
    /// Whether an unknown cell that borders on a free one lies just beyond the body at `cell`, with no
    /// obstacle between. An unknown cell behind a wall is so no reason to go to that wall.
    pub fn is_frontier(&self, words: &[u32], cell: Cell) -> bool {
        let seen = self.read(words, Layer::Seen);
        if !seen.get(cell) {
            return true;
        }
        // If unknown cells are blocked, the robot comes no nearer than this.
        let reach = self.body_reach() + 1;
        let last = |at: u16, count: u16| at.saturating_add(reach).min(count.saturating_sub(1));
        let right = last(cell.x, self.layout.width);
        (cell.y.saturating_sub(reach)..last(cell.y, self.layout.height) + 1).any(|y| {
            let mut left = cell.x.saturating_sub(reach);
            while let Some(x) = seen.first_clear_in(y, left, right) {
                let unknown = Cell::new(x, y);
                if self.borders_on_free(words, unknown) && self.is_in_sight(words, cell, unknown) {
                    return true;
                }
                left = x + 1;
            }
            false
        })
    }

    fn borders_on_free(&self, words: &[u32], cell: Cell) -> bool {
        let mut sides = Direction::STRAIGHT.into_iter();
        sides.any(|side| self.is_obstacle(words, cell.moved(side, 1)) == Some(false))
    }

    /// The line may not slip between two obstacles that touch at a corner.
    fn is_in_sight(&self, words: &[u32], from: Cell, to: Cell) -> bool {
        let is_obstacle = |cell| self.is_obstacle(words, cell) == Some(true);
        let mut before = from;
        line(from, (to.x.into(), to.y.into())).all(|cell| {
            let is_shut = is_obstacle(Cell::new(before.x, cell.y))
                && is_obstacle(Cell::new(cell.x, before.y));
            before = cell;
            !is_obstacle(cell) && !is_shut
        })
    }
}
