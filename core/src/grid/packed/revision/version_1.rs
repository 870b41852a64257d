//! The revision that format version 1 stored: a wrapping sum of a hash of each word or weight.
//!
//! It can miss a moved wall, so it only serves to match data of that version with a map.

use crate::grid::{Cell, Direction, Edge, all_cells, check_size};

#[inline]
pub(super) const fn share(index: usize, value: u32) -> u32 {
    let mixed = (value ^ (index as u32).wrapping_mul(0x9E37_79B9)).wrapping_mul(0x85EB_CA6B);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0xC2B2_AE35);
    mixed ^ mixed >> 16
}

fn sum(first: usize, values: impl Iterator<Item = u32>) -> u32 {
    (first..).zip(values).fold(0, |sum, (index, value)| sum.wrapping_add(share(index, value)))
}

/// For the words of a grid's rows, after the first spare one.
pub fn of_grid(words: impl Iterator<Item = u32>) -> u32 {
    sum(1, words)
}

pub fn of_weights(weights: impl Iterator<Item = u16>) -> u32 {
    sum(0, weights.map(u32::from))
}

pub fn of_maze(words: impl Iterator<Item = u32> + Clone) -> u32 {
    sum(0, words.clone()).wrapping_sub(sum(0, words.map(|_| 0)))
}

/// Whether a wall stands on a side of a cell.
pub type Fences<'a> = &'a dyn Fn(Cell, Direction) -> bool;

/// Whether `revision` is that of a file with this content. The `weight` is 0 off the map.
pub fn describes(
    revision: u32,
    (width, height): (u16, u16),
    weight: &dyn Fn(Cell) -> u16,
    fences: Option<Fences>,
) -> bool {
    if check_size(width, height).is_err() {
        return false;
    }
    let cells = || all_cells(width, height);
    if let Some(is_walled) = fences {
        let edge = |cell: Cell, side: Direction| match cell.moved(side, 1) {
            next if next.x >= width || next.y >= height => Edge::Unseen as u32,
            _ if is_walled(cell, side) => Edge::Wall as u32,
            _ => Edge::Open as u32,
        };
        let nibbles = |cell| edge(cell, Direction::East) | edge(cell, Direction::South) << 2;
        let is_open = cells().all(|cell| weight(cell) == 1);
        return is_open && revision == of_maze(packed(cells().map(nibbles), 4));
    }
    let is_uniform = cells().all(|cell| weight(cell) <= 1);
    let line_bits = (width + 2).next_multiple_of(32);
    let is_set = |bit: u16, line: u16| {
        u32::from(weight(Cell::new(bit.wrapping_sub(1), line.wrapping_sub(1))) != 0)
    };
    let bits = (0..height + 2).flat_map(|y| (0..line_bits).map(move |x| is_set(x, y)));
    revision == of_weights(cells().map(weight))
        || is_uniform && revision == of_grid(packed(bits, 1).chain([0]))
}

/// Words of `fields` that are `bits` wide, from the low end.
fn packed(
    mut fields: impl Iterator<Item = u32> + Clone,
    bits: u32,
) -> impl Iterator<Item = u32> + Clone {
    core::iter::from_fn(move || {
        let mut word = fields.next()?;
        let mut shift = bits;
        while shift < 32 {
            word |= fields.next().unwrap_or(0) << shift;
            shift += bits;
        }
        Some(word)
    })
}
