//! Straight lines on squares and hexagons.

use super::Spot;
use super::lattice::{Hex, Lattice, is_moved};

/// How far apart two spots of one floor are, in a measure that is the same everywhere. Among hexagons it counts
/// half ones along a line of them, and then the lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Offset(i32, i32);

impl Offset {
    pub const ZERO: Self = Self(0, 0);

    /// This one and `count` times `other`.
    pub const fn plus(self, other: Self, count: u16) -> Self {
        Self(self.0 + other.0 * count as i32, self.1 + other.1 * count as i32)
    }
}

/// The fewest steps along an offset, which are of at most two kinds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Line {
    steps: [Offset; 2],
    counts: [u32; 2],
}

impl Line {
    pub const fn length(&self) -> u32 {
        self.counts[0] + self.counts[1]
    }

    /// The step to take when `seconds` of the `taken` steps were of the second kind, and whether it is too.
    pub const fn step(&self, taken: u32, seconds: u32) -> (Offset, bool) {
        let is_second = 2 * (taken + 1) * self.counts[1] > (2 * seconds + 1) * self.length();
        (if is_second { self.steps[1] } else { self.steps[0] }, is_second)
    }

    pub fn steps(self) -> impl Iterator<Item = Offset> {
        (0..self.length()).scan(0, move |seconds, taken| {
            let (step, is_second) = self.step(taken, *seconds);
            *seconds += u32::from(is_second);
            Some(step)
        })
    }

    /// The first step, for one who asks again after each and cannot remember the last. The two kinds take turns
    /// by the golden ratio, which keeps such a walk within a few cells of the line.
    pub const fn first_step(&self) -> Offset {
        let threshold = self.length().wrapping_mul(0x9E37_79B9) >> 16;
        if threshold * self.length() < self.counts[1] << 16 { self.steps[1] } else { self.steps[0] }
    }
}

impl Lattice {
    const fn is_by_columns(&self) -> bool {
        matches!(self.hex, Some(Hex::OddColumns | Hex::EvenColumns))
    }

    /// The half hexagons by which the line of `to` lies farther along than that of `from`, so many `lines` away.
    fn shear(hex: Hex, from: Spot, lines: i32) -> i32 {
        match hex {
            Hex::Axial => lines,
            _ if lines & 1 == 0 => 0,
            _ => {
                if is_moved(hex, from) {
                    -1
                } else {
                    1
                }
            }
        }
    }

    /// The offset of `to`, if it is among the eight spots round `from` on its floor.
    pub(super) fn offset(&self, [width, height]: [u16; 2], from: Spot, to: Spot) -> Option<Offset> {
        let along =
            |from: u16, to: u16, side: u16, wraps: bool| match i32::from(to) - i32::from(from) {
                by @ -1..=1 => Some(by),
                by => (wraps && by.abs() + 1 == side.into()).then(|| -by.signum()),
            };
        let across = along(from.x, to.x, width, self.wraps[0]).filter(|_| from.z == to.z)?;
        let down = along(from.y, to.y, height, self.wraps[1])?;
        let Some(hex) = self.hex else { return Some(Offset(across, down)) };
        let (along, lines) = if self.is_by_columns() { (down, across) } else { (across, down) };
        Some(Offset(2 * along + Self::shear(hex, from, lines), lines))
    }

    /// The spot at an offset from `from`, if it is on the board and less than once round it.
    pub(super) fn shifted(
        &self,
        [width, height]: [u16; 2],
        from: Spot,
        Offset(along, lines): Offset,
    ) -> Option<Spot> {
        let along = self.hex.map_or(along, |hex| (along - Self::shear(hex, from, lines)) >> 1);
        let (across, down) = if self.is_by_columns() { (lines, along) } else { (along, lines) };
        let moved = |at: u16, by: i32, side: u16, wraps: bool| {
            let (to, round) = (i32::from(at) + by, if wraps { side.into() } else { 0 });
            let to = if to < 0 {
                to + round
            } else if to >= side.into() {
                to - round
            } else {
                to
            };
            u16::try_from(to).ok().filter(|&to| to < side)
        };
        Some(Spot::new(
            moved(from.x, across, width, self.wraps[0])?,
            moved(from.y, down, height, self.wraps[1])?,
            from.z,
        ))
    }

    /// The straight steps on both sides of a diagonal one among squares.
    pub(super) fn sides_of(&self, Offset(x, y): Offset) -> impl Iterator<Item = Offset> + use<> {
        let is_diagonal = self.hex.is_none() && x != 0 && y != 0;
        [Offset(x, 0), Offset(0, y)].into_iter().filter(move |_| is_diagonal)
    }

    pub(super) fn line(&self, Offset(x, y): Offset) -> Line {
        let (right, down) = (if x < 0 { -1 } else { 1 }, if y < 0 { -1 } else { 1 });
        let (across, lines) = (x.unsigned_abs(), y.unsigned_abs());
        let (steps, counts) = match self.hex {
            Some(_) if across >= lines => {
                ([Offset(2 * right, 0), Offset(right, down)], [(across - lines) / 2, lines])
            }
            Some(_) => (
                [Offset(-right, down), Offset(right, down)],
                [(lines - across) / 2, (lines + across) / 2],
            ),
            None if !self.has_diagonals() => ([Offset(right, 0), Offset(0, down)], [across, lines]),
            None if across >= lines => {
                ([Offset(right, 0), Offset(right, down)], [across - lines, lines])
            }
            None => ([Offset(0, down), Offset(right, down)], [lines - across, across]),
        };
        Line { steps, counts }
    }
}
