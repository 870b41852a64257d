//! The lap along the walls, which brings a wide tool to all that its lanes would miss.

use super::floor::Floor;
use super::table::State;
use crate::grid::{Moves, moves};
use crate::{Cell, Diagonal, Direction, Map};

const ALL_WAYS: u8 = 0xFF;
const STRAIGHT_WAYS: u8 = 0x55;

/// The side on which the robot keeps the wall.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Hand {
    Right,
    Left,
}

impl<M: Map + ?Sized> Floor<'_, M> {
    fn cuts_corners(&self) -> bool {
        matches!(self.config.diagonal, Diagonal::Loose | Diagonal::Always)
    }

    /// The steps from `cell` that stay in the zone.
    fn ways_in_zone(&self, cell: Cell, rule: Diagonal) -> Moves {
        let ways = moves(self.map, cell, rule)
            .filter(|&way| self.table.state(cell.moved(way, 1)) != State::Outside);
        Moves(ways.fold(0, |set, way| set | 1 << way as u8))
    }

    /// Whether a wide tool's lap passes through a free cell.
    pub fn is_rim(&self, cell: Cell) -> bool {
        let (rule, all) = match self.cuts_corners() {
            true => (Diagonal::Never, STRAIGHT_WAYS),
            false => (Diagonal::Strict, ALL_WAYS),
        };
        self.config.is_wide() && self.ways_in_zone(cell, rule).0 != all
    }

    pub fn is_due_a_lap(&self, cell: Cell) -> bool {
        matches!(self.table.state(cell), State::Open | State::Brushed)
            && self.is_free(cell)
            && self.is_rim(cell)
    }

    /// The step that goes on with the lap, and turns towards the wall if it can. It changes `hand` if the wall is on the other side.
    pub fn lap_step(&self, cell: Cell, heading: Direction, hand: &mut Hand) -> Option<Direction> {
        let around = self.ways_in_zone(cell, Diagonal::Always);
        let has_wall = |side: i8| {
            [2 * side, 3 * side].into_iter().any(|by| !around.contains(heading.turned(by)))
        };
        match (has_wall(1), has_wall(-1)) {
            (true, false) => *hand = Hand::Right,
            (false, true) => *hand = Hand::Left,
            _ => {}
        }
        let side = if *hand == Hand::Right { 1 } else { -1 };
        let ways = (0..8).map(|nth| heading.turned(side * (2 - nth)));
        ways.filter(|way| self.cuts_corners() || !way.is_diagonal())
            .find(|&way| self.is_due_a_lap(cell.moved(way, 1)) && self.can_step(cell, way))
    }
}
