//! How a path is kept: a byte for each run of up to 31 equal steps, four to a word.
//!
//! Searches trace their paths backwards, so the first runs are in reverse order. Any after
//! [`PackedPath::turn_round`] are in forward order.

use crate::Error;
use crate::{Cell, Direction};
use core::hint::select_unpredictable;

const LONGEST_RUN: u32 = 31;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct PackedPath {
    pub start: Cell,
    pub end: Cell,
    pub steps: u32,
    pub runs: u32,
    forward_runs: u32,
    is_forward: bool,
    /// The newest run: its length, then three bits of direction. Zero if none may be extended.
    newest: u8,
}

impl PackedPath {
    /// The words that a path of this many steps takes at worst.
    pub const fn worst_words(steps: usize) -> usize {
        steps.div_ceil(4)
    }

    /// A path of the one cell.
    pub const fn at(cell: Cell) -> Self {
        Self {
            start: cell,
            end: cell,
            steps: 0,
            runs: 0,
            forward_runs: 0,
            is_forward: false,
            newest: 0,
        }
    }

    pub const fn words(&self) -> usize {
        (self.runs as usize).div_ceil(4)
    }

    /// From now on steps are added after the end, not before the start.
    pub const fn turn_round(&mut self) {
        self.is_forward = true;
        self.newest = 0;
    }

    /// The direction of the newest run.
    pub fn heading(&self) -> Option<Direction> {
        (self.newest != 0).then(|| Direction::from_bits(self.newest.into()))
    }

    pub const fn is_forward(&self) -> bool {
        self.is_forward
    }

    /// Adds up to `count` steps in `direction`, as many as fit in one run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(
        &mut self,
        words: &mut [u32],
        direction: Direction,
        count: u32,
    ) -> Result<(), Error> {
        let mut length = u32::from(self.newest) >> 3;
        if length == 0 || length == LONGEST_RUN || self.newest & 7 != direction as u8 {
            self.runs += 1;
            self.forward_runs += u32::from(self.is_forward);
            length = 0;
        }
        let count = count.min(LONGEST_RUN - length);
        let run = (length + count) << 3 | direction as u32;
        let slot = self.runs - 1;
        let word = words.get_mut(slot as usize / 4).ok_or(Error::WorkspaceFull)?;
        let shift = slot % 4 * 8;
        *word = *word & !(0xFF << shift) | run << shift;
        self.newest = run as u8;
        self.steps = self.steps.wrapping_add(count);
        if self.is_forward {
            self.end = self.end.moved(direction, count as u16);
        } else {
            self.start = self.start.moved(direction.opposite(), count as u16);
        }
        Ok(())
    }

    /// The cell that steps are added beyond.
    #[inline]
    pub const fn growing_end(&mut self) -> &mut Cell {
        if self.is_forward { &mut self.end } else { &mut self.start }
    }

    /// Adds two runs as they are stored, the low byte first. Either may be empty. The caller moves
    /// [`PackedPath::growing_end`].
    #[inline(always)]
    pub fn add_runs(&mut self, words: &mut [u32], runs: u16) -> Option<()> {
        let (first, second) = (u32::from(runs) & 0xFF, u32::from(runs) >> 8);
        let runs = select_unpredictable(first < 8, second, runs.into());
        let slot = self.runs;
        let count = 1 + u32::from((first >= 8) & (second >= 8));
        self.runs = slot + count;
        self.newest = 0;
        self.forward_runs += if self.is_forward { count } else { 0 };
        self.steps = self.steps.wrapping_add((first >> 3) + (second >> 3));
        // The second run may begin a word. If not, it is written where it already is.
        let shift = slot % 4 * 8;
        let last = self.runs - 1;
        let word = words.get_mut(slot as usize / 4)?;
        *word = *word & !(u32::MAX << shift) | runs << shift;
        let spilled = select_unpredictable(last / 4 > slot / 4, second, *word);
        words.get_mut(last as usize / 4).map(|word| *word = spilled)
    }

    /// Drops the steps before `place` from a path that was written forwards. Reading must then
    /// begin at the run of `place`.
    pub fn begin_at(&mut self, words: &mut [u32], place: &mut Place) {
        debug_assert!(self.forward_runs == self.runs);
        if let Some(word) = words.get_mut(place.run as usize / 4) {
            *word = word.wrapping_sub(u32::from(place.into_run) << 3 << (place.run % 4 * 8));
        }
        self.start = place.cell;
        self.steps = self.steps.wrapping_sub(place.passed);
        place.into_run = 0;
        place.passed = 0;
    }

    /// Drops the steps after `place` from a path that was written forwards.
    pub fn end_at(&mut self, words: &mut [u32], place: Place) {
        debug_assert!(self.forward_runs == self.runs);
        if let Some(word) = words.get_mut(place.run as usize / 4) {
            let shift = place.run % 4 * 8;
            *word = *word & !(0xF8 << shift) | u32::from(place.into_run) << 3 << shift;
        }
        self.runs = place.run + u32::from(place.into_run > 0);
        self.forward_runs = self.runs;
        self.newest = 0;
        self.end = place.cell;
        self.steps = place.passed;
    }

    /// The direction and length of run `index`, counted from the start of the path.
    #[inline]
    pub fn run(&self, words: &[u32], index: u32) -> Option<(Direction, u16)> {
        debug_assert!(self.forward_runs <= self.runs);
        if index >= self.runs {
            return None;
        }
        let reversed = self.runs - self.forward_runs;
        let slot = if index < reversed { reversed - 1 - index } else { index };
        let run = words.get(slot as usize / 4)? >> (slot % 4 * 8) & 0xFF;
        Some((Direction::from_bits(run), run as u16 >> 3))
    }
}

/// A cell of a packed path, for walking it a step at a time without borrowing it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Place {
    pub cell: Cell,
    pub run: u32,
    into_run: u16,
    /// The steps from the start.
    passed: u32,
}

impl Place {
    /// The `cell` at which `run` begins.
    pub const fn at(cell: Cell, run: u32) -> Self {
        Self { cell, run, into_run: 0, passed: 0 }
    }

    /// Takes the next step, and gives the cell that it left and its direction.
    #[inline]
    pub fn advance(&mut self, path: &PackedPath, words: &[u32]) -> Option<(Cell, Direction)> {
        let (direction, length) = path.run(words, self.run)?;
        let from = self.cell;
        self.cell = from.moved(direction, 1);
        self.passed = self.passed.wrapping_add(1);
        self.into_run += 1;
        if self.into_run >= length {
            self.run += 1;
            self.into_run = 0;
        }
        Some((from, direction))
    }
}
