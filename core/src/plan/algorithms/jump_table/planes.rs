//! The bits of a jump table, and how an edit changes them.
//!
//! | Planes | A cell's bit says |
//! |---|---|
//! | One for each straight direction | It is a jump point for one that comes that way |
//! | One for each diagonal | The step out of it is barred |
//! | Two for each diagonal, interleaved | A scan from it, to the left or right of the diagonal, finds a jump point |
//!
//! Each is laid out so that a step in its direction leads to the next bit. A diagonal that leaves the map by one
//! side goes on from the other, so its plane is no larger than the rest.
//!
//! A free cell's two bits for a scan to the north agree. A wall's differ, so the table can tell what an edit has changed.

use crate::grid::{Moves, Stamp, clockwise, legal};
use crate::{Cell, Diagonal, Direction, Grid};

/// A cell's place in a plane, as a sum over its coordinates.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Order {
    per_column: i32,
    per_row: i32,
    origin: i32,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Planes {
    orders: [Order; 8],
    area: u32,
}

impl Planes {
    pub const NONE: Self =
        Self { orders: [Order { per_column: 0, per_row: 0, origin: 0 }; 8], area: 0 };

    /// Two more words let the last bit be read as any other is.
    pub const fn words(area: usize) -> usize {
        area.div_ceil(2) + 2
    }

    pub fn new(map: Stamp) -> Self {
        let (width, height) = (i32::from(map.width), i32::from(map.height));
        let order = |way: Direction| {
            // Mirror the map so that the way leads towards higher coordinates.
            let mirror = |by: i16, side: i32| if by < 0 { (-1, side - 1) } else { (1, 0) };
            let (dx, dy) = way.offset();
            let ((x_sign, x_origin), (y_sign, y_origin)) = (mirror(dx, width), mirror(dy, height));
            // A diagonal's line is named by the difference of the coordinates, and is as long as the shorter side.
            let (per_column, per_row) = match (dx, dy) {
                (_, 0) => (1, width),
                (0, _) => (height, 1),
                _ if height <= width => (height, 1 - height),
                _ => (1 - width, width),
            };
            Order {
                per_column: x_sign * per_column,
                per_row: y_sign * per_row,
                origin: x_origin * per_column + y_origin * per_row,
            }
        };
        Self {
            orders: core::array::from_fn(|way| order(Direction::from_bits(way as u32))),
            area: map.area() as u32,
        }
    }

    /// The number of a cell's bit in the plane of jump points or barred steps for `way`. For a diagonal, the bits of its
    /// scans are at twice that number, and the next.
    #[inline(always)]
    pub fn bit(&self, cell: Cell, way: Direction) -> u32 {
        let Some(order) = self.orders.get(way as usize) else { return 0 };
        let place = order
            .per_column
            .wrapping_mul(cell.x.into())
            .wrapping_add(order.per_row.wrapping_mul(cell.y.into()))
            .wrapping_add(order.origin);
        let plane = way as u32 / 2 + 4 * u32::from(way.is_diagonal()) + u32::from(place < 0);
        self.area.wrapping_mul(plane).wrapping_add_signed(place)
    }

    /// The bit that says whether a scan from `cell` in a straight `way` succeeds. It has one for each diagonal beside it.
    #[inline]
    fn scan_bits(&self, cell: Cell, way: Direction) -> [u32; 2] {
        [
            self.bit(cell, way.turned(1)).wrapping_mul(2),
            self.bit(cell, way.turned(-1)).wrapping_mul(2) | 1,
        ]
    }

    /// Writes the bits that follow from the cells around `cell` alone, for a straight `way` and the diagonal after it.
    pub fn mark(&self, words: &mut [u32], grid: &Grid<&[u32]>, cell: Cell, way: Direction) {
        let free = Moves(clockwise(grid.rows().block_around(cell)) as u8);
        let opens =
            |side: i8| free.contains(way.turned(2 * side)) && !free.contains(way.turned(3 * side));
        let steps = Moves(legal(free.0.into(), Diagonal::Strict) as u8);
        write(words, self.bit(cell, way), opens(-1) || opens(1));
        write(words, self.bit(cell, way.turned(1)), !steps.contains(way.turned(1)));
    }

    fn is_wall(&self, words: &[u32], cell: Cell) -> bool {
        self.scan_bits(cell, Direction::North).map(|bit| is_set(words, bit)) == [false, true]
    }

    /// Notes whether `cell` is a wall, and says whether that is news.
    pub fn note(&self, words: &mut [u32], cell: Cell, is_wall: bool) -> bool {
        let is_news = is_wall != self.is_wall(words, cell);
        if is_news {
            let [first, second] = self.scan_bits(cell, Direction::North);
            write(words, first, false);
            write(words, second, is_wall);
        }
        is_news
    }

    /// Works out from the next cell's bits whether a scan from `cell` succeeds, and says whether that is news.
    pub fn scan(&self, words: &mut [u32], grid: &Grid<&[u32]>, cell: Cell, way: Direction) -> bool {
        if way == Direction::North && self.is_wall(words, cell) {
            return false;
        }
        let next = cell.moved(way, 1);
        let succeeds = grid.is_free(cell)
            && grid.is_free(next)
            && (is_set(words, self.bit(next, way)) || is_set(words, self.scan_bits(next, way)[0]));
        let bits = self.scan_bits(cell, way);
        let is_news = succeeds != is_set(words, bits[0]);
        bits.into_iter().for_each(|bit| write(words, bit, succeeds));
        is_news
    }

    /// Follows an edit of `edited`: in its block of 3×3, and back along twelve lines until nothing changes.
    pub fn mend(&self, words: &mut [u32], grid: &Grid<&[u32]>, map: Stamp, edited: Cell) {
        let is_on_map = |cell: &Cell| map.index_of(*cell).is_some();
        for way in Direction::STRAIGHT {
            for abreast in [edited.moved(way.turned(-2), 1), edited, edited.moved(way.turned(2), 1)]
            {
                let line = [abreast.moved(way, 1), abreast, abreast.moved(way.opposite(), 1)];
                line.into_iter()
                    .filter(is_on_map)
                    .for_each(|cell| self.mark(words, grid, cell, way));
                let mut cell = abreast;
                while is_on_map(&cell) && (self.scan(words, grid, cell, way) || cell == abreast) {
                    cell = cell.moved(way.opposite(), 1);
                }
            }
        }
    }
}

/// At least 33 bits from `bit` on, and then zeros.
#[inline(always)]
pub(super) fn window(words: &[u32], bit: u32) -> u64 {
    let pair = words.get(bit as usize / 32..).and_then(<[u32]>::first_chunk);
    // Beyond the table every bit is set, so that no look runs on for ever.
    pair.map_or(u64::MAX, |&[low, high]| (u64::from(high) << 32 | u64::from(low)) >> (bit % 32))
}

/// How many bits from `bit` on are clear, or else at least `enough`.
#[inline(always)]
pub(super) fn clear_bits(words: &[u32], bit: u32, enough: u32) -> u32 {
    let mut passed = 0;
    loop {
        let from = bit.wrapping_add(passed);
        let bits = window(words, from);
        if bits != 0 {
            return passed + bits.trailing_zeros();
        }
        passed += 64 - from % 32;
        if passed >= enough {
            return passed;
        }
    }
}

fn is_set(words: &[u32], bit: u32) -> bool {
    window(words, bit) & 1 == 1
}

fn write(words: &mut [u32], bit: u32, is_set: bool) {
    if let Some(word) = words.get_mut(bit as usize / 32) {
        *word = *word & !(1 << (bit % 32)) | u32::from(is_set) << (bit % 32);
    }
}
