//! Mending a table of bits where one cell shuts off a part of the map, or opens it up.
//!
//! A part that is cut off has no bit set. The scratch holds a mark for each cell, and then a list of the
//! marked ones.

use super::guide::GoalTable;
use super::parity::{around, bit, downhill, flip, set_distance};
use crate::grid::{Moves, PackedCell, moves};
use crate::{Cell, Diagonal, Map};

const CLEARED_PER_UNIT: usize = 32;

pub(super) enum Outcome {
    Pending,
    Mended,
    /// The cells behind the new wall have another way out. The table is as it was.
    NotShut,
}

#[derive(Clone, Copy)]
pub(super) struct Pocket {
    /// The sides of the changed cell from which the flood is still to begin.
    sides: u8,
    is_opening: bool,
    /// The distance of the cells there, modulo 4, if the pocket is opened.
    distance: u8,
    cleared: u32,
    flooded: u32,
    listed: u32,
    /// The steps from marked cells to others.
    ways_out: u32,
}

impl Pocket {
    /// One that marks the cells whose every best way led over the new wall, and erases them if they have no other.
    pub const fn shut(sides: u8) -> Self {
        Self {
            sides,
            is_opening: false,
            distance: 0,
            cleared: 0,
            flooded: 0,
            listed: 0,
            ways_out: 0,
        }
    }

    pub const fn opened(sides: u8, distance: u32) -> Self {
        Self { is_opening: true, distance: (distance % 4) as u8, ..Self::shut(sides) }
    }

    /// Does a unit of work, on a `map` where the `changed` cell is a wall. `None` means that it has no room.
    #[inline(never)]
    pub fn advance(
        &mut self,
        map: &impl Map,
        [goal, changed]: [Cell; 2],
        words: &mut [u32],
        scratch: &mut [u32],
    ) -> Option<Outcome> {
        let (marks, list) = scratch.split_at_mut_checked(words.len())?;
        if (self.cleared as usize) < marks.len() {
            let next = marks.iter_mut().skip(self.cleared as usize).take(CLEARED_PER_UNIT);
            next.for_each(|word| *word = 0);
            self.cleared += CLEARED_PER_UNIT as u32;
            return Some(Outcome::Pending);
        }
        let (from, ways, distance) = if self.sides != 0 {
            (changed, Moves(core::mem::take(&mut self.sides)), self.distance.into())
        } else if self.flooded < self.listed {
            let entry = PackedCell(*list.get(self.flooded as usize)?);
            self.flooded += 1;
            (entry.cell(), moves(map, entry.cell(), Diagonal::Never), (entry.tag() + 1) % 4)
        } else {
            return self.finish(map.width(), words, list);
        };
        for cell in ways.map(|way| from.moved(way, 1)) {
            let index = cell.index(map.width());
            if bit(marks, index) == 1 {
                continue;
            } else if self.is_opening {
                set_distance(words, index, distance);
            } else {
                let ways = u32::from(moves(map, cell, Diagonal::Never).0);
                let unmarked = ways & !around(marks, index, map.width());
                let table = GoalTable { words, width: map.width(), goal };
                if cell == goal || downhill(table, cell, unmarked) != 0 {
                    continue;
                }
                self.ways_out += unmarked.count_ones();
                self.ways_out = self.ways_out.wrapping_sub((ways & !unmarked).count_ones());
            }
            flip(marks, index);
            *list.get_mut(self.listed as usize)? = PackedCell::new(cell, distance).0;
            self.listed += 1;
        }
        Some(Outcome::Pending)
    }

    fn finish(&mut self, width: u16, words: &mut [u32], list: &[u32]) -> Option<Outcome> {
        if self.is_opening || self.listed == 0 {
            return Some(Outcome::Mended);
        } else if self.ways_out != 0 {
            return Some(Outcome::NotShut);
        }
        self.listed -= 1;
        set_distance(words, PackedCell(*list.get(self.listed as usize)?).cell().index(width), 0);
        Some(Outcome::Pending)
    }
}
