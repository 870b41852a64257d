//! Finding out whether a step leads out of a dead end.
//!
//! PIBT promises progress only where every two cells lie on a loop. In a dead end, an agent that has to go
//! out must outrank all that go in (Fujitani et al., arXiv 2205.12504).
//!
//! Two walkers set out from the two ends of the step, each with its right hand on the wall. If the step is
//! the only link between two parts of the map, each comes back to its own end, and the first to do so
//! was in the dead end. That takes no memory, and nothing has to be kept up to date.

use crate::grid::is_free;
use crate::search::Fuel;
use crate::{Cell, Direction, Map};

#[derive(Clone, Copy, PartialEq)]
struct Walker {
    cell: Cell,
    heading: Direction,
}

impl Walker {
    /// Takes the step that lies farthest to the right.
    #[inline]
    fn advance(&mut self, map: &(impl Map + ?Sized)) {
        let mut way = self.heading.turned(2);
        for _ in 0..4 {
            let cell = self.cell.moved(way, 1);
            if is_free(map, cell) && !(map.has_edge_walls() && map.is_walled(self.cell, way)) {
                *self = Self { cell, heading: way };
                return;
            }
            way = way.turned(-2);
        }
    }
}

/// The test of one step, a cell of each walk for each unit of work.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    behind: Walker,
    ahead: Walker,
    /// Zero if no test is under way.
    steps_left: u16,
}

impl Exit {
    const NOWHERE: Walker = Walker { cell: Cell::new(0, 0), heading: Direction::North };
    pub const NONE: Self = Self { behind: Self::NOWHERE, ahead: Self::NOWHERE, steps_left: 0 };

    /// A test of the straight `step` from `cell`. A part whose walls are several times as long as the map's
    /// border counts as no dead end.
    pub fn new(map: &(impl Map + ?Sized), cell: Cell, step: Direction) -> Self {
        let behind = Walker { cell, heading: step.opposite() };
        let ahead = Walker { cell: cell.moved(step, 1), heading: step };
        let steps_left = map.width().saturating_add(map.height()).saturating_mul(8);
        Self { behind, ahead, steps_left }
    }

    pub const fn is_pending(&self) -> bool {
        self.steps_left > 0
    }

    /// Works on the test of that step while there is `fuel`, and says whether it has found a dead end behind.
    pub fn advance(
        &mut self,
        map: &(impl Map + ?Sized),
        (cell, step): (Cell, Direction),
        fuel: &mut Fuel,
    ) -> bool {
        let Self { behind: inwards, ahead: outwards, .. } = Self::new(map, cell, step);
        let has_crossed = |walker: Walker| walker == inwards || walker == outwards;
        while self.is_pending() && fuel.take_unit() {
            for walker in [&mut self.behind, &mut self.ahead] {
                walker.advance(map);
            }
            let has_ended = has_crossed(self.behind) || has_crossed(self.ahead);
            self.steps_left = if has_ended { 0 } else { self.steps_left - 1 };
        }
        // Between two parts of equal size, those that go south or east have the right of way.
        let is_tie = self.ahead == inwards;
        self.behind == outwards && (!is_tie || matches!(step, Direction::East | Direction::South))
    }
}
