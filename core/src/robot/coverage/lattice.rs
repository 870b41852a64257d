//! Where lanes may lie, whatever the map holds.
//!
//! A lane moves one cell at a time along its axis, which is east or south. A slanted one drifts to the side as it goes.

use super::Config;
use crate::grid::Angle;
use crate::{Cell, Direction};

/// A slope of 1.
const ONE: i32 = 1 << 16;
/// Choosing axes takes more than linear time, so a larger floor gets larger tiles.
const MOST_TILES: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    /// The cells from one lane to the next, at right angles to their axis.
    pub pitch: u16,
    /// The side of the squares that each have one axis.
    pub tile: u16,
    /// The axis of stripes.
    pub is_upright: bool,
    slope: i32,
}

impl Lattice {
    pub const NONE: Self = Self { pitch: 0, tile: 0, is_upright: false, slope: 0 };

    pub fn new(config: &Config) -> Self {
        let spacing = config.tool.saturating_sub(config.overlap).max(1);
        let angle = if config.has_stripes { config.angle } else { Angle::ZERO };
        let (east, north) = angle.offset(1 << 14);
        let is_upright = north.abs() > east.abs();
        let (along, across) = if is_upright { (-north, east) } else { (east, -north) };
        let slope = (across * ONE).checked_div(along).unwrap_or(0);
        // A slanted leg runs between cells' centres, so it can be half a cell off its lane.
        let slanted = (i32::from(spacing - 1) << 14).checked_div(along.abs()).unwrap_or(0);
        let pitch = if slope == 0 { spacing } else { slanted.max(1) as u16 };
        let mut tile = pitch;
        while config.area() > MOST_TILES.saturating_mul(usize::from(tile).pow(2)) {
            tile += pitch;
        }
        Self { pitch, tile, is_upright, slope }
    }

    /// The first cell of the tile that holds `cell`.
    #[inline]
    pub fn corner(&self, cell: Cell) -> Cell {
        let first = |at: u16| at - at.checked_rem(self.tile).unwrap_or(0);
        if self.tile == 1 { cell } else { Cell::new(first(cell.x), first(cell.y)) }
    }

    #[inline]
    fn drift(&self, along: i32) -> i32 {
        along.wrapping_mul(self.slope).wrapping_add(ONE / 2) >> 16
    }

    #[inline]
    pub fn is_on_lane(&self, cell: Cell, axis: Direction) -> bool {
        let (along, across) = apart(cell, axis);
        let pitch = i32::from(self.pitch);
        pitch == 1 || (across - self.drift(along)).checked_rem_euclid(pitch) == Some(pitch / 2)
    }

    /// The cell so many `steps` on along the lane through `cell`. The `way` is its axis or the opposite.
    #[inline]
    pub fn ahead(&self, cell: Cell, way: Direction, steps: u16) -> Cell {
        let (along, across) = apart(cell, way);
        let (dx, dy) = way.offset();
        let farther = along + i32::from(dx + dy) * i32::from(steps);
        together(farther, across + self.drift(farther) - self.drift(along), way)
    }

    /// The cells at right angles to a lane at `cell`, halfway to each of its neighbours.
    pub fn abreast(&self, cell: Cell, axis: Direction) -> impl Iterator<Item = Cell> {
        let ((along, across), pitch) = (apart(cell, axis), i32::from(self.pitch));
        (-pitch / 2..pitch - pitch / 2)
            .map(move |by| together(along - self.drift(by), across + by, axis))
    }
}

fn is_upright(way: Direction) -> bool {
    matches!(way, Direction::North | Direction::South)
}

fn apart(cell: Cell, way: Direction) -> (i32, i32) {
    let (x, y) = cell.to_i32();
    if is_upright(way) { (y, x) } else { (x, y) }
}

/// A negative coordinate wraps to a cell that is off every map.
fn together(along: i32, across: i32, way: Direction) -> Cell {
    let (x, y) = if is_upright(way) { (across, along) } else { (along, across) };
    Cell::new(x as u16, y as u16)
}
