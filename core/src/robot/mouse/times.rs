use super::{Move, Turn};
use crate::Error;

/// Enough for the longest diagonal of a maze of 32×32 cells.
const LONGEST: usize = 63;

/// How a mouse drives a straight or a diagonal: it enters at the speed of its turns, speeds up evenly to no more than its top speed,
/// and slows down to leave as it came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Speeds {
    /// The speed at both ends, in millimetres a second.
    pub turning: u16,
    /// The top speed, likewise. If it is the lower of the two, no move has a time.
    pub top: u16,
    /// In millimetres a second, each second.
    pub acceleration: u16,
}

impl Speeds {
    /// The milliseconds for so many micrometres, rounded down.
    const fn time(self, length: u64) -> Option<u64> {
        let (first, rate) = (self.turning as u64, self.acceleration as u64);
        let top = if rate > 0 { self.top as u64 } else { first };
        if self.top < self.turning {
            None
        } else if top == first {
            length.checked_div(top)
        } else if length * rate < (top * top - first * first) * 1000 {
            let peak = (first * first * 1_000_000 + rate * length * 1000).isqrt();
            (2 * (peak - first * 1000)).checked_div(rate)
        } else {
            (rate * length + (top - first).pow(2) * 1000).checked_div(rate * top)
        }
    }
}

/// How long each move takes, in milliseconds or any other unit. None may take 0.
///
/// ```
/// use waypost::robot::mouse::{Move, Speeds, Times, Turn};
///
/// const STRAIGHT: Speeds = Speeds { turning: 500, top: 2000, acceleration: 4000 };
/// const MINE: Times = Times::from_speeds(180, STRAIGHT, Speeds { top: 1500, ..STRAIGHT })
///     .turns([420, 630, 660, 930, 450])
///     .turn(Turn::DS45, 400);
/// assert_eq!(MINE.of(Move::Forward(1)), Some(242));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Times {
    /// From a length of 1. A 0 ends the table.
    forward: [u16; LONGEST],
    diagonal: [u16; LONGEST],
    turns: [u16; Turn::ALL.len()],
}

impl Times {
    pub(super) const NONE: Self =
        Self { forward: [0; LONGEST], diagonal: [0; LONGEST], turns: [0; Turn::ALL.len()] };

    /// A fast mouse on cells of 180 mm, which turns at 1 m/s. The figures are made up.
    pub const CLASSIC: Self = Self::from_speeds(
        180,
        Speeds { turning: 1000, top: 4000, acceleration: 10_000 },
        Speeds { turning: 1000, top: 3000, acceleration: 8000 },
    )
    .turns([212, 316, 330, 464, 226]);

    /// A half-size mouse on cells of 90 mm, with the default figures of kerikun11's maze library.
    pub const HALF: Self = Self::from_speeds(
        90,
        Speeds { turning: 420, top: 1500, acceleration: 4200 },
        Speeds { turning: 420, top: 1200, acceleration: 3600 },
    )
    .turns([257, 375, 465, 563, 388]);

    /// The times of straights of 1, 2 and more cells, and of diagonals through 1, 2 and more gaps. Only the first 63 of
    /// each are kept. Set the [`turns`](Self::turns) next.
    pub const fn from_tables(forward: &[u16], diagonal: &[u16]) -> Self {
        Self { forward: table(forward), diagonal: table(diagonal), ..Self::NONE }
    }

    /// Works those tables out in milliseconds, for cells that are `cell_mm` a side.
    pub const fn from_speeds(cell_mm: u16, straight: Speeds, diagonal: Speeds) -> Self {
        let cell = cell_mm as u64 * 1000;
        // From one gap to the next, to the nearest micrometre.
        let slant = (2 * cell * cell).isqrt().div_ceil(2);
        Self { forward: ramp(cell, straight), diagonal: ramp(slant, diagonal), ..Self::NONE }
    }

    /// Sets the times of the turns of 45°, 90°, 135° and 180°, and of that from one diagonal to another.
    pub const fn turns(mut self, [t45, t90, t135, t180, v90]: [u16; 5]) -> Self {
        self.turns = [t45, t45, t90, v90, t135, t135, t180];
        self
    }

    /// Sets the time of one kind of turn.
    #[allow(clippy::indexing_slicing, reason = "the table has a row for every variant")]
    pub const fn turn(mut self, turn: Turn, time: u16) -> Self {
        self.turns[turn as usize] = time;
        self
    }

    /// The time of a move, unless it is longer than the tables or has not been set.
    #[inline]
    pub fn of(&self, the_move: Move) -> Option<u16> {
        let time = match the_move {
            Move::Forward(cells) => self.forward.get(usize::from(cells).wrapping_sub(1)),
            Move::Diagonal(gaps) => self.diagonal.get(usize::from(gaps).wrapping_sub(1)),
            Move::Turn(turn, _) => self.turns.get(turn as usize),
        };
        time.copied().filter(|&time| time > 0)
    }

    /// The time of the quickest move, if every move that fits a maze of this size has one.
    pub(super) fn least(&self, width: u16, height: u16) -> Result<u16, Error> {
        let (short, long) = (usize::from(width.min(height)), usize::from(width.max(height)));
        // A diagonal joins two gaps inside the maze.
        let gaps = (2 * short).saturating_sub(if short == long { 3 } else { 2 });
        let tables = self.forward.get(..long.saturating_sub(1)).zip(self.diagonal.get(..gaps));
        let (forward, diagonal) = tables.ok_or(Error::TimeMissing)?;
        let least = self.turns.iter().chain(forward).chain(diagonal).min();
        least.copied().filter(|&time| time > 0).ok_or(Error::TimeMissing)
    }
}

const fn table(mut times: &[u16]) -> [u16; LONGEST] {
    let mut table = [0; LONGEST];
    let mut places: &mut [u16] = &mut table;
    while let ([place, later @ ..], [time, rest @ ..]) = (places, times) {
        (*place, places, times) = (*time, later, rest);
    }
    table
}

/// The table ends where a time is too long for it.
const fn ramp(step: u64, speeds: Speeds) -> [u16; LONGEST] {
    let mut table = [0; LONGEST];
    let (mut places, mut length): (&mut [u16], _) = (&mut table, step);
    while let ([place, later @ ..], Some(time @ ..=0xFFFF)) = (places, speeds.time(length)) {
        (*place, places, length) = (time as u16, later, length + step);
    }
    table
}
