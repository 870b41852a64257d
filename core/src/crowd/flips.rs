//! Mending a table of bits after one cell has changed.
//!
//! A distance can only change by twos, and each two flips the cell's bit. After a new wall, a cell that has
//! no nearer neighbour left rises by two, until there is none (Gafni and Bertsekas's link reversal). After a
//! new opening, a neighbour that is now too far falls by two, and with it every cell uphill of it.
//!
//! The scratch holds the distances of the opening's four neighbours, and then a stack of cells.

use super::guide::{GoalTable, Mending};
use super::parity::{downhill, flip, is_reached, set_distance};
use super::pocket::{Outcome, Pocket};
use crate::grid::{Moves, PackedCell, moves};
use crate::{Cell, Diagonal, Direction, Map};

/// The distance of a neighbour that is a wall or cut off.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Walled,
    /// A [`Pocket`] is at work.
    Flooding,
    Raising,
    /// Walking from the neighbour on this side down to the goal.
    Measuring,
    Lowering,
}

#[derive(Clone, Copy)]
pub(super) struct Flips {
    stage: Stage,
    side: u8,
    changed: Cell,
    height: usize,
    pocket: Pocket,
}

impl Flips {
    pub const NONE: Self = Self::new(Cell::new(0, 0), false);

    /// For a cell that was or will be free. Until the mending is done, the map must have a wall there.
    pub const fn new(changed: Cell, is_opening: bool) -> Self {
        let stage = if is_opening { Stage::Measuring } else { Stage::Walled };
        Self { stage, side: 0, changed, height: 0, pocket: Pocket::shut(0) }
    }

    /// Does a unit of work. `None` means that the table has to be filled again.
    pub fn advance(
        &mut self,
        map: &impl Map,
        goal: Cell,
        words: &mut [u32],
        scratch: &mut [u32],
    ) -> Option<Mending> {
        let width = map.width();
        if self.stage == Stage::Walled {
            return Some(self.look_round(map, GoalTable { words, width, goal }));
        } else if self.stage == Stage::Flooding {
            return self.flood(map, goal, words, scratch);
        }
        let (distances, stack) = scratch.split_first_chunk_mut::<4>()?;
        let Some(top) = self.height.checked_sub(1) else {
            return self.choose_next(map, goal, words, distances, stack);
        };
        let cell = PackedCell(*stack.get(top)?).cell();
        let ways = moves(map, cell, Diagonal::Never);
        let down = downhill(GoalTable { words, width, goal }, cell, ways.0.into()) as u8;
        match self.stage {
            Stage::Walled | Stage::Flooding => {}
            Stage::Raising => {
                self.height = top;
                if down == 0 && cell != goal {
                    flip(words, cell.index(width));
                    // A cell with no neighbour can only be cut off, and no flip would show that.
                    ways.clone().next()?;
                    ways.clone().try_for_each(|way| self.push(stack, cell.moved(way, 1)))?;
                }
            }
            Stage::Measuring => {
                self.height = top;
                if cell != goal {
                    *distances.get_mut(usize::from(self.side).wrapping_sub(1))? += 1;
                    self.push(stack, cell.moved(Moves(down).next()?, 1))?;
                }
            }
            // Flipping the highest first keeps all neighbours one apart.
            Stage::Lowering => match Moves(ways.0 & !down).next() {
                Some(up) => self.push(stack, cell.moved(up, 1))?,
                None => {
                    flip(words, cell.index(width));
                    self.height = top;
                }
            },
        }
        Some(Mending::Pending)
    }

    /// The sides of the changed cell whose free neighbour passes `test`.
    fn sides(&self, map: &impl Map, test: impl Fn(Cell) -> bool) -> u8 {
        let open = moves(map, self.changed, Diagonal::Never);
        open.filter(|&way| test(self.changed.moved(way, 1)))
            .fold(0, |set, way| set | 1 << way as u8)
    }

    /// Finds the neighbours of a new wall that have lost their way. Most walls have none.
    fn look_round(&mut self, map: &impl Map, table: GoalTable) -> Mending {
        let ways = |cell| moves(map, cell, Diagonal::Never).0.into();
        let lost = self.sides(map, |it| it != table.goal && downhill(table, it, ways(it)) == 0);
        if lost == 0 || self.sides(map, |it| is_reached(table, map, it)) == 0 {
            return Mending::Done;
        }
        self.pocket = Pocket::shut(lost);
        self.stage = Stage::Flooding;
        Mending::Pending
    }

    fn flood(
        &mut self,
        map: &impl Map,
        goal: Cell,
        words: &mut [u32],
        scratch: &mut [u32],
    ) -> Option<Mending> {
        match self.pocket.advance(map, [goal, self.changed], words, scratch)? {
            Outcome::Pending => {}
            Outcome::Mended => return Some(Mending::Done),
            Outcome::NotShut => {
                let (_, stack) = scratch.split_first_chunk_mut::<4>()?;
                self.stage = Stage::Raising;
                moves(map, self.changed, Diagonal::Never)
                    .try_for_each(|way| self.push(stack, self.changed.moved(way, 1)))?;
            }
        }
        Some(Mending::Pending)
    }

    /// Goes on once the stack is empty.
    fn choose_next(
        &mut self,
        map: &impl Map,
        goal: Cell,
        words: &mut [u32],
        distances: &mut [u32; 4],
        stack: &mut [u32],
    ) -> Option<Mending> {
        if self.stage == Stage::Raising {
            return Some(Mending::Done);
        }
        let way = |side: usize| Direction::from_bits(2 * side as u32);
        let side = usize::from(self.side);
        let (table, index) =
            (GoalTable { words, width: map.width(), goal }, self.changed.index(map.width()));
        if let Some(distance) = distances.get_mut(side) {
            let is_open = moves(map, self.changed, Diagonal::Never).contains(way(side))
                && is_reached(table, map, self.changed.moved(way(side), 1));
            *distance = if is_open { 0 } else { NONE };
            self.side += 1;
            if is_open {
                self.push(stack, self.changed.moved(way(side), 1))?;
            }
            return Some(Mending::Pending);
        }
        self.stage = Stage::Lowering;
        let Some(least) = distances.iter().copied().min().filter(|&least| least != NONE) else {
            set_distance(words, index, 0);
            return Some(Mending::Done);
        };
        let known = distances.iter_mut().enumerate().filter(|(_, distance)| **distance != NONE);
        let (side, most) = known.max_by_key(|(_, distance)| **distance)?;
        if *most - least <= 2 {
            let sides = distances.iter().zip(0..).filter(|(distance, _)| **distance == NONE);
            let unmeasured = sides.fold(0, |set, (_, side)| set | 1 << way(side) as u8);
            let cut_off = unmeasured & moves(map, self.changed, Diagonal::Never).0;
            set_distance(words, index, least + 1);
            self.pocket = Pocket::opened(cut_off, least + 2);
            self.stage = Stage::Flooding;
            return Some(if cut_off == 0 { Mending::Done } else { Mending::Pending });
        }
        *most -= 2;
        self.push(stack, self.changed.moved(way(side), 1))?;
        Some(Mending::Pending)
    }

    fn push(&mut self, stack: &mut [u32], cell: Cell) -> Option<()> {
        *stack.get_mut(self.height)? = PackedCell::new(cell, 0).0;
        self.height += 1;
        Some(())
    }
}
