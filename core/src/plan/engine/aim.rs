//! Where a search heads when its goal is a wall and a partial path will do.
//!
//! No path can end nearer than the nearest free cell, so the search aims at that and stops once it has the
//! cheapest such cell. If none of them can be reached, it goes on as any partial search does.

use crate::grid::is_free;
use crate::search::Fuel;
use crate::{Cell, Cost, Diagonal, Map};

#[derive(Clone, Copy)]
pub(crate) struct Aim {
    /// What estimates lead to, in a search with one goal.
    pub cell: Cell,
    /// One more than its squared distance from the goal, or zero if it is the goal.
    pub gap: u32,
    /// On open ground, no other free cell with that gap is more ticks than this from it.
    pub spread: u32,
    /// The square ring round the goal that is being looked at, and how far along its sides.
    ring: u16,
    along: u16,
}

impl Aim {
    pub const fn at(cell: Cell) -> Self {
        Self { cell, gap: 0, spread: 0, ring: 0, along: 0 }
    }

    /// No cell with that gap is more rows or columns than this from the goal.
    pub const fn reach(&self) -> u16 {
        self.ring
    }

    /// Looks for the free cells nearest `goal` while there is `fuel`, and says whether that is done.
    /// Among equals it aims at the one nearest `start`.
    #[inline(never)]
    pub fn look(
        &mut self,
        map: &(impl Map + ?Sized),
        (start, goal): (Cell, Cell),
        rule: Diagonal,
        fuel: &mut Fuel,
    ) -> bool {
        while fuel.take_unit() {
            let (ring, along) = (self.ring, self.along);
            let gap = Cell::new(ring, along).distance_squared(Cell::new(0, 0)) + 1;
            let is_too_far = self.gap != 0 && gap > self.gap;
            if is_too_far && along == 0 || ring > map.width().max(map.height()) {
                return true;
            }
            (self.ring, self.along) =
                if along < ring && !is_too_far { (ring, along + 1) } else { (ring + 1, 0) };
            if is_too_far {
                continue;
            }
            // The eight mirror images of one offset.
            let images = (0..8).map(|image| {
                let (across, down) = if image & 4 == 0 { (ring, along) } else { (along, ring) };
                let signed =
                    |by: u16, bit: u8| if image & bit == 0 { by } else { by.wrapping_neg() };
                Cell::new(
                    goal.x.wrapping_add(signed(across, 1)),
                    goal.y.wrapping_add(signed(down, 2)),
                )
            });
            let free = images.filter(|&cell| is_free(map, cell));
            // Taking the best first keeps the spread exact.
            if let Some(best) = free.clone().min_by_key(|&cell| Cost::open_ticks(start, cell, rule))
            {
                [best].into_iter().chain(free).for_each(|cell| self.add(cell, gap, start, rule));
            }
        }
        false
    }

    fn add(&mut self, cell: Cell, gap: u32, start: Cell, rule: Diagonal) {
        if gap != self.gap {
            *self = Self { cell, gap, spread: 0, ..*self };
            return;
        }
        let apart = Cost::open_ticks(cell, self.cell, rule);
        if Cost::open_ticks(start, cell, rule) < Cost::open_ticks(start, self.cell, rule) {
            self.cell = cell;
            self.spread = self.spread.saturating_add(apart);
        }
        self.spread = self.spread.max(apart);
    }
}
