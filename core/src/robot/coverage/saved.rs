//! A coverage's progress as words that outlast a reboot. `docs/formats.md` has the format.

use super::table::State;
use super::{Config, Coverage};
use crate::grid::{Angle, Kind, WithChecksum, all_cells, checked};
use crate::{Diagonal, Error};

const FIRST_WORD: u32 = 1 | (Kind::Coverage as u32) << 16;
const HEAD_WORDS: usize = 7;
const CELLS_PER_WORD: usize = 16;
const HAS_STRIPES: u32 = 1 << 8;
/// In the order of their saved numbers.
const RULES: [Diagonal; 4] = [Diagonal::Never, Diagonal::Strict, Diagonal::Loose, Diagonal::Always];

impl Config {
    /// The words that [saved](Coverage::saved) progress takes: two bits a cell, and 36 bytes.
    pub const fn saved_words(&self) -> usize {
        HEAD_WORDS + self.area().div_ceil(CELLS_PER_WORD) + 2
    }
}

impl<S: AsRef<[u32]>> Coverage<S> {
    /// The config, the zone and what has been covered, as [`Config::saved_words`] words for [`Coverage::restore`]. They come
    /// one by one, so that they can go to flash with no buffer, and are the same on every target.
    pub fn saved(&self) -> impl Iterator<Item = u32> + Clone {
        let (config, table) = (self.config(), self.table());
        let rule = RULES.iter().take_while(|&&rule| rule != config.diagonal).count() as u32;
        let head: [u32; HEAD_WORDS] = [
            FIRST_WORD,
            u32::from(config.width) | u32::from(config.height) << 16,
            u32::from(config.tool) | u32::from(config.overlap) << 16,
            rule | if config.has_stripes { HAS_STRIPES } else { 0 },
            config.angle.to_bits(),
            self.covered(),
            self.remaining(),
        ];
        let mut cells = all_cells(config.width, config.height);
        let states = (0..config.area().div_ceil(CELLS_PER_WORD)).map(move |_| {
            let states = (0..CELLS_PER_WORD).zip(&mut cells);
            states.fold(0, |word, (nth, cell)| word | (table.state(cell) as u32) << (2 * nth))
        });
        WithChecksum::new(head.into_iter()).chain(WithChecksum::new(states))
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Coverage<S> {
    /// Takes up the work that gave these [`saved`](Self::saved) words, from wherever the robot is at the next step. Any words after
    /// them are ignored. Like a [`reset`](Self::reset), it visits every cell.
    ///
    /// # Errors
    /// After any of these it is as it was.
    ///
    /// | Error | When |
    /// |---|---|
    /// | [`Error::BakedFormat`] | The words are no saved coverage, as in erased flash, or are from a newer waypost |
    /// | [`Error::CutOff`] | They end early |
    /// | [`Error::Damaged`] | They are not as they were written |
    /// | [`Error::StorageTooSmall`] | It has too few words for their config |
    pub fn restore(&mut self, saved: &[u32]) -> Result<(), Error> {
        if *saved.first().ok_or(Error::CutOff)? != FIRST_WORD {
            return Err(Error::BakedFormat);
        }
        let (&[_, size, tool, flags, angle, covered, remaining], rest) =
            checked(saved, HEAD_WORDS)?
        else {
            return Err(Error::CutOff);
        };
        let config = Config {
            width: size as u16,
            height: (size >> 16) as u16,
            tool: tool as u16,
            overlap: (tool >> 16) as u16,
            has_stripes: flags & HAS_STRIPES != 0,
            angle: Angle::from_bits(angle),
            diagonal: *RULES.get(usize::from(flags as u8)).ok_or(Error::Damaged)?,
        };
        config.check(usize::MAX).or(Err(Error::Damaged))?;
        let (states, _) = checked(rest, config.area().div_ceil(CELLS_PER_WORD))?;
        self.reset_with(config, |cell| {
            let index = cell.index(config.width);
            let word = states.get(index / CELLS_PER_WORD).copied().unwrap_or(0);
            State::from_bits(word >> (2 * (index % CELLS_PER_WORD)))
        })?;
        let tally = &mut self.tracker.course.tally;
        (tally.covered, tally.remaining) = (covered, remaining);
        Ok(())
    }
}
