//! What colour each part of the map has, at any scale.

use super::Picture;
use super::palette::{HUES, Ink, SHADES};
use waypost::Cell;

/// The moments into which a search is divided. Two share a hue.
pub(super) const MOMENTS: u8 = 2 * HUES;

/// The map in square blocks of `shrink` cells a side.
pub(super) struct Tiles {
    pub width: usize,
    pub height: usize,
    pub shrink: usize,
    /// The lightest and heaviest weight.
    pub weights: (u16, u16),
    ground: Vec<Ink>,
    /// When the search first came by, from 1 to [`MOMENTS`]; 0 is never.
    moments: Vec<u8>,
}

/// What one block holds.
#[derive(Clone, Copy, Default)]
struct Tally {
    walls: usize,
    unknown: usize,
    margin: usize,
    free: usize,
    shades: usize,
}

impl Tally {
    fn ink(self) -> Ink {
        let all = self.walls + self.unknown + self.margin + self.free;
        if self.walls * 2 >= all {
            Ink::WALL
        } else if self.walls == 0 && self.unknown > self.free + self.margin {
            Ink::UNKNOWN
        } else if self.walls == 0 && self.margin > self.free {
            Ink::MARGIN
        } else {
            // A wall too thin to fill its block still darkens it.
            let darkest = usize::from(SHADES - 1);
            let by_walls = (self.walls * 3 * darkest).div_ceil(all).min(darkest);
            Ink::floor((self.shades / self.free.max(1)).max(by_walls) as u8, 0)
        }
    }
}

impl Tiles {
    pub fn new(picture: &Picture<'_>, shrink: usize) -> Self {
        let map = picture.map;
        let (columns, rows) = (map.width(), map.height());
        let (width, height) =
            (usize::from(columns).div_ceil(shrink), usize::from(rows).div_ceil(shrink));
        let (lightest, heaviest) = if map.is_uniform() { (1, 1) } else { weight_range(picture) };
        let range = usize::from(heaviest - lightest).max(1);
        let mut ground = Vec::with_capacity(width * height);
        let mut tallies = vec![Tally::default(); width];
        for y in 0..rows {
            let blocks = (0..width).flat_map(|block| std::iter::repeat_n(block, shrink));
            for (x, block) in (0..columns).zip(blocks) {
                let cell = Cell::new(x, y);
                let tally = &mut tallies[block];
                match map.weight(cell) {
                    0 if picture.loaded.is_some_and(|it| it.is_unknown(cell)) => tally.unknown += 1,
                    0 => tally.walls += 1,
                    _ if picture.passable.is_some_and(|it| is_wall(it, cell)) => tally.margin += 1,
                    weight => {
                        let above = usize::from(weight.clamp(lightest, heaviest) - lightest);
                        tally.free += 1;
                        tally.shades += (above * usize::from(SHADES - 1)).div_ceil(range);
                    }
                }
            }
            if (usize::from(y) + 1) % shrink == 0 || y + 1 == rows {
                ground.extend(tallies.iter_mut().map(|tally| std::mem::take(tally).ink()));
            }
        }
        let mut moments = vec![0; ground.len()];
        for (index, cell) in picture.on_map(picture.explored).enumerate() {
            let moment =
                &mut moments[usize::from(cell.y) / shrink * width + usize::from(cell.x) / shrink];
            if *moment == 0 {
                *moment =
                    1 + (index as u64 * u64::from(MOMENTS) / picture.explored.len() as u64) as u8;
            }
        }
        Self { width, height, shrink, weights: (lightest, heaviest), ground, moments }
    }

    /// The colour of a block once the search has run up to `moment`.
    pub fn ink(&self, x: usize, y: usize, moment: u8) -> Ink {
        let ground = self.ground[y * self.width + x];
        let own = self.moments[y * self.width + x];
        match ground.as_floor() {
            Some((shade, _)) if own <= moment => Ink::floor(shade, own.div_ceil(2)),
            _ => ground,
        }
    }

    pub fn has(&self, ink: Ink) -> bool {
        self.ground.contains(&ink)
    }
}

fn is_wall(map: &dyn waypost::Map, cell: Cell) -> bool {
    cell.x < map.width() && cell.y < map.height() && map.weight(cell) == 0
}

/// A map's own bounds may be loose.
fn weight_range(picture: &Picture<'_>) -> (u16, u16) {
    let weights = crate::all_cells(picture.map).map(|cell| picture.map.weight(cell));
    let widen = |(low, high): (u16, u16), weight: u16| (low.min(weight), high.max(weight));
    let (lightest, heaviest) = weights.filter(|&weight| weight != 0).fold((u16::MAX, 1), widen);
    (lightest.min(heaviest), heaviest)
}
