//! The state of a breadth-first search, in tiles of 8×8 cells with a bit a cell in each plane.
//!
//! Tile columns begin one cell left of the map, so a wall always ends a row of tiles.

use crate::grid::{Plane, Stamp, is_free};
use crate::storage::window::Window;
use crate::{Cell, Map};
use core::ops::Range;

pub(super) const TILE_WORDS: usize = 8;
pub(super) const WEST_COLUMN: u64 = 0x0101_0101_0101_0101;
pub(super) const EAST_COLUMN: u64 = WEST_COLUMN << 7;
/// The cells whose `x + y` is even.
pub(super) const EVEN_CELLS: u64 = 0x55AA_55AA_55AA_55AA;

/// One bit for each cell of a tile.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    /// Free cells that the search from the start has not reached.
    AheadOfStart,
    /// The same for the search from the goal.
    AheadOfGoal,
    /// Cells reached but not yet expanded.
    Front,
    /// Bit 1 of an expanded cell's depth. Its neighbours' depths differ in that bit.
    Phase,
}

pub(super) type Tile = [u32; TILE_WORDS];

#[inline]
pub(super) fn read(tile: &Tile, layer: Layer) -> u64 {
    let halves = tile.as_chunks().0.get(layer as usize);
    halves.map_or(0, |&[low, high]| u64::from(high) << 32 | u64::from(low))
}

#[inline]
pub(super) fn write(tile: &mut Tile, layer: Layer, bits: u64) {
    if let Some(halves) = tile.as_chunks_mut().0.get_mut(layer as usize) {
        *halves = [bits as u32, (bits >> 32) as u32];
    }
}

pub(super) const fn window(width: u16, height: u16) -> Window {
    Window::new((width as u32 + 2).div_ceil(8), (height as u32).div_ceil(8))
}

/// The tile and the bit of a cell.
#[inline]
pub(super) fn locate(window: &Window, cell: Cell) -> (usize, u32) {
    let (x, y) = (u32::from(cell.x.wrapping_add(1)), u32::from(cell.y));
    ((y / 8 * window.columns + x / 8) as usize, y % 8 * 8 + x % 8)
}

/// The half of a layer that holds `bit`, shifted so that it is the lowest. On small CPUs a 64-bit
/// shift would be a library call.
#[inline]
pub(super) fn from_bit(tile: &Tile, layer: Layer, bit: u32) -> u32 {
    tile.get(layer as usize * 2 + (bit as usize / 32) % 2).map_or(0, |half| half >> (bit % 32))
}

#[inline]
pub(super) fn only(bit: u32) -> u64 {
    let half = u64::from(1u32 << (bit % 32));
    if bit < 32 { half } else { half << 32 }
}

/// The cells of the set `bits` in tile `index`.
pub(super) fn cells(
    window: &Window,
    index: usize,
    mut bits: u64,
) -> impl Iterator<Item = Cell> + use<> {
    // Long division, since a small CPU has no divider. A map has at most 2¹¹ rows of tiles.
    let (mut row, mut column) = (0, index as u32);
    for shift in (0..12).rev() {
        if column >= window.columns << shift {
            row |= 1 << shift;
            column -= window.columns << shift;
        }
    }
    core::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(Cell::new((column * 8 + bit % 8).wrapping_sub(1) as u16, (row * 8 + bit / 8) as u16))
    })
}

/// Sets up `tiles`, which begin at `column` of `row` and are all in that row.
#[inline]
pub(super) fn load(
    map: &(impl Map + ?Sized),
    stamp: Stamp,
    row: u32,
    column: u32,
    tiles: &mut [Tile],
) {
    let lines = row * 8..u32::from(stamp.height).min(row * 8 + 8);
    // Zeroes in place of the option would link a routine to write them.
    let mut loaded = None;
    for (tile, column) in tiles.iter_mut().zip(column..) {
        let bits = match map.as_grid() {
            Some(grid) => {
                if column % 4 == 0 || loaded.is_none() {
                    loaded = Some(four_tiles(grid.rows(), lines.clone(), column / 4));
                }
                loaded.as_ref().and_then(|four| four.get(column as usize % 4)).copied().unwrap_or(0)
            }
            None => (0..64).fold(0, |bits, bit| {
                let cell = Cell::new(
                    (column * 8 + bit % 8).wrapping_sub(1) as u16,
                    (row * 8 + bit / 8) as u16,
                );
                if is_free(map, cell) { bits | only(bit) } else { bits }
            }),
        };
        let (low, high) = (bits as u32, (bits >> 32) as u32);
        *tile = [low, high, low, high, 0, 0, 0, 0];
    }
}

/// The four tiles that lie in one `word` of up to eight `lines`.
#[inline]
fn four_tiles(rows: Plane, lines: Range<u32>, word: u32) -> [u64; 4] {
    let line = |offset: u32| {
        let index = 1 + (lines.start + offset + 1) as usize * rows.stride + word as usize;
        rows.words
            .get(index)
            .filter(|_| lines.start + offset < lines.end)
            .map_or(0, |&word| u64::from(word))
    };
    // Two 4×4 transposes of bytes at once, one in each half.
    let pair = |offset: u32| line(offset) | line(offset + 4) << 32;
    let swap = |a: u64, b: u64, mask: u64, shift: u32| {
        (a & mask | (b & mask) << shift, a >> shift & mask | b & !mask)
    };
    let bytes = 0x00FF_00FF_00FF_00FF;
    let halves = 0x0000_FFFF_0000_FFFF;
    let (a, b) = swap(pair(0), pair(1), bytes, 8);
    let (c, d) = swap(pair(2), pair(3), bytes, 8);
    let (first, third) = swap(a, c, halves, 16);
    let (second, fourth) = swap(b, d, halves, 16);
    [first, second, third, fourth]
}
