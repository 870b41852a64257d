//! The moves of a mouse, and the poses between them.

use crate::text::write_between;
use crate::{Cell, Direction};
use core::fmt;

/// The side to which a mouse turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum Side {
    Left,
    Right,
}

/// A kind of turn. The letters say whether it is from and to a straight or a diagonal, and the number is its angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Turn {
    SD45,
    DS45,
    SS90,
    DD90,
    SD135,
    DS135,
    SS180,
}

/// One move of a run. It prints as `FWD3`, `DIA2` or `SD45R`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Move {
    /// Straight on by so many cells, from one centre to another.
    Forward(u8),
    /// Along a diagonal through so many gaps, from the middle of one gap to that of another.
    Diagonal(u8),
    /// A turn, which begins and ends in a cell's centre on a straight, and in a gap on a diagonal.
    Turn(Turn, Side),
}

impl Side {
    const fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// A quarter turn from `way`.
    const fn of(self, way: Direction) -> Direction {
        way.turned(if matches!(self, Self::Left) { -2 } else { 2 })
    }
}

impl Turn {
    pub(super) const ALL: [Self; 7] =
        [Self::SD45, Self::DS45, Self::SS90, Self::DD90, Self::SD135, Self::DS135, Self::SS180];

    /// Whether it begins on a diagonal, how often the line of its cells bends, and whether it ends on a diagonal.
    const fn shape(self) -> (bool, u8, bool) {
        match self {
            Self::SD45 => (false, 1, true),
            Self::DS45 => (true, 1, false),
            Self::SS90 => (false, 1, false),
            Self::DD90 => (true, 2, true),
            Self::SD135 => (false, 2, true),
            Self::DS135 => (true, 2, false),
            Self::SS180 => (false, 2, false),
        }
    }

    /// The same turn, driven from its end.
    pub(super) const fn reversed(self) -> Self {
        match self {
            Self::SD45 => Self::DS45,
            Self::DS45 => Self::SD45,
            Self::SD135 => Self::DS135,
            Self::DS135 => Self::SD135,
            same => same,
        }
    }

    const fn name(self) -> &'static str {
        match self {
            Self::SD45 => "SD45",
            Self::DS45 => "DS45",
            Self::SS90 => "SS90",
            Self::DD90 => "DD90",
            Self::SD135 => "SD135",
            Self::DS135 => "DS135",
            Self::SS180 => "SS180",
        }
    }
}

impl Move {
    /// A number below 512.
    pub(super) const fn code(self) -> u32 {
        match self {
            Self::Forward(cells) => cells as u32,
            Self::Diagonal(gaps) => 128 + gaps as u32,
            Self::Turn(turn, side) => 256 + 2 * turn as u32 + side as u32,
        }
    }

    pub(super) fn from_code(code: u32) -> Option<Self> {
        let side = if code & 1 == 0 { Side::Left } else { Side::Right };
        Some(match code {
            ..128 => Self::Forward(code as u8),
            128..256 => Self::Diagonal(code as u8 - 128),
            _ => Self::Turn(*Turn::ALL.get((code as usize - 256) / 2)?, side),
        })
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Forward(cells) => write_between(f, "FWD", cells.into(), ""),
            Self::Diagonal(gaps) => write_between(f, "DIA", gaps.into(), ""),
            Self::Turn(turn, side) => {
                f.write_str(turn.name())?;
                f.write_str(if side == Side::Left { "L" } else { "R" })
            }
        }
    }
}

/// In the centre of `cell` and facing `way`. Or, with a `slant`, in the gap by which it has entered that cell going that way,
/// and heading for the gap on that side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pose {
    pub way: Direction,
    pub slant: Slant,
    pub cell: Cell,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Slant {
    None,
    To(Side),
}

impl Pose {
    pub const PER_CELL: usize = 12;

    pub const fn in_centre(cell: Cell, way: Direction) -> Self {
        Self { way, slant: Slant::None, cell }
    }

    pub const fn nth_of(cell: Cell, nth: usize) -> Self {
        let slant = match nth / 4 {
            0 => Slant::None,
            1 => Slant::To(Side::Left),
            _ => Slant::To(Side::Right),
        };
        Self { way: Direction::from_bits(2 * nth as u32), slant, cell }
    }

    pub const fn nth(self) -> usize {
        self.way as usize / 2
            + if let Slant::To(side) = self.slant { 4 + 4 * side as usize } else { 0 }
    }

    /// The same place, facing the other way.
    pub fn reversed(self) -> Self {
        let way = self.way.opposite();
        Self { way, cell: self.cell.moved(way, (self.slant != Slant::None).into()), ..self }
    }

    /// One step of a straight or a diagonal, into the next cell.
    fn ahead(self) -> Self {
        match self.slant {
            Slant::None => self.stepped(self.way, Slant::None),
            Slant::To(side) => self.stepped(side.of(self.way), Slant::To(side.other())),
        }
    }

    fn stepped(self, way: Direction, slant: Slant) -> Self {
        Self { way, slant, cell: self.cell.moved(way, 1) }
    }

    /// The pose as it enters each cell of a move that begins here. The last is where the move ends.
    pub fn along(self, the_move: Move) -> impl Iterator<Item = Self> + Clone {
        let (straight, bends, side, slant) = match the_move {
            Move::Forward(count) | Move::Diagonal(count) => (count, 0, Side::Left, Slant::None),
            Move::Turn(turn, side) => {
                let (is_from_diagonal, bends, is_to_diagonal) = turn.shape();
                let slant = if is_to_diagonal { Slant::To(side.other()) } else { Slant::None };
                (u8::from(!is_from_diagonal), bends, side, slant)
            }
        };
        (0..straight.saturating_add(bends)).scan(self, move |pose, nth| {
            *pose =
                if nth < straight { pose.ahead() } else { pose.stepped(side.of(pose.way), slant) };
            Some(*pose)
        })
    }

    /// Calls `visit` with each move that can be made, and where it ends. `is_open` is asked whether a pose can be entered.
    #[inline]
    pub fn for_each_move(self, is_open: impl Fn(Self) -> bool, mut visit: impl FnMut(Move, Self)) {
        let straight = if self.slant == Slant::None { Move::Forward } else { Move::Diagonal };
        for (count, pose) in
            (1..=u8::MAX).zip(self.along(straight(u8::MAX)).take_while(|&it| is_open(it)))
        {
            visit(straight(count), pose);
        }
        for side in [Side::Left, Side::Right] {
            if self.slant == Slant::To(side.other()) {
                continue;
            }
            for turn in
                Turn::ALL.into_iter().filter(|it| it.shape().0 == (self.slant != Slant::None))
            {
                let the_move = Move::Turn(turn, side);
                let end = self.along(the_move).try_fold(self, |_, it| is_open(it).then_some(it));
                end.into_iter().for_each(|end| visit(the_move, end));
            }
        }
    }
}
