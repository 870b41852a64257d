//! The two frontiers of a breadth-first search.

use super::tiles::Layer;
use crate::Cell;
use crate::plan::engine::State;
use crate::storage::window::Window;

#[derive(Clone, Copy)]
pub(super) struct Frontier {
    pub origin: Cell,
    pub depth: u32,
    /// The tiles in its list.
    pub tiles: usize,
}

#[derive(Clone, Copy)]
pub struct Frontiers {
    pub(super) moving: Frontier,
    pub(super) waiting: Frontier,
    pub(super) goal_is_moving: bool,
    pub(super) is_two_way: bool,
    /// The tiles of the moving frontier that are done, and those of its next one.
    pub(super) done: usize,
    pub(super) next: usize,
    /// The window holds every cell within this many steps of an origin.
    pub(super) covered: u32,
    /// The depth of the best end so far for a partial path.
    pub(super) nearest_depth: u32,
    pub(super) window: Window,
}

impl State for Frontiers {
    const NEW: Self = {
        let none = Frontier { origin: Cell::new(0, 0), depth: 0, tiles: 0 };
        Self {
            moving: none,
            waiting: none,
            goal_is_moving: false,
            is_two_way: false,
            done: 0,
            next: 0,
            covered: 0,
            nearest_depth: 0,
            window: Window::new(0, 0),
        }
    };
}

impl Frontiers {
    pub(super) fn swap(&mut self) {
        (self.moving, self.waiting) = (self.waiting, self.moving);
        self.goal_is_moving = !self.goal_is_moving;
    }

    /// The planes ahead of the moving frontier and of the other.
    #[inline]
    pub(super) fn layers(&self) -> (Layer, Layer) {
        if self.goal_is_moving {
            (Layer::AheadOfGoal, Layer::AheadOfStart)
        } else {
            (Layer::AheadOfStart, Layer::AheadOfGoal)
        }
    }

    /// The list of the moving frontier.
    #[inline]
    pub(super) fn list(&self) -> usize {
        usize::from(self.goal_is_moving) * 2 + (self.moving.depth & 1) as usize
    }
}
