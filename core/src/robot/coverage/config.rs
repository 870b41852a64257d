use crate::grid::{Angle, Distance, MAX_SIDE, check_size};
use crate::{Diagonal, Error};

/// The least room for the edge of a search, which most floors of any size keep within.
const LEAST_QUEUE: usize = 448;

/// The size of a [`Coverage`](super::Coverage)'s map, its tool, and how its lanes run.
///
/// ```
/// use waypost::prelude::*;
///
/// const LAWN: coverage::Config = coverage::Config::new(64, 64).tool(4).stripes(Angle::from_degrees(30));
/// assert_eq!(LAWN.words(), 1472);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) tool: u16,
    pub(super) overlap: u16,
    pub(super) has_stripes: bool,
    pub(super) angle: Angle,
    pub(super) diagonal: Diagonal,
}

impl Config {
    /// A tool one cell wide, with four neighbours, in lanes that follow the shape of each room.
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            tool: 1,
            overlap: 0,
            has_stripes: false,
            angle: Angle::ZERO,
            diagonal: Diagonal::Never,
        }
    }

    /// Makes the tool a disc that is so many cells across. It covers each cell whose centre is within half of
    /// that from the robot's. With more than one cell, the robot first makes a lap along all the walls.
    pub const fn tool(mut self, cells: u16) -> Self {
        self.tool = cells;
        self
    }

    /// Lays the lanes so many cells closer than the tool is wide, for a robot that wanders from its line.
    pub const fn overlap(mut self, cells: u16) -> Self {
        self.overlap = cells;
        self
    }

    /// Holds all lanes to one `angle`, anticlockwise from east.
    pub const fn stripes(mut self, angle: Angle) -> Self {
        (self.has_stripes, self.angle) = (true, angle);
        self
    }

    /// Sets how a wide tool may move between and around its lanes. Unlike a query's, the default is
    /// [`Diagonal::Never`]. Under any other rule it travels at any angle, and under `Loose` and `Always` it
    /// follows a slanted wall by diagonal steps.
    pub const fn diagonal(mut self, rule: Diagonal) -> Self {
        self.diagonal = rule;
        self
    }

    /// The words that it needs: a byte a cell, and under 2 KB more unless both sides are over 74 cells.
    pub const fn words(&self) -> usize {
        self.table_words() + self.queue_words()
    }

    pub(super) const fn area(&self) -> usize {
        self.width as usize * self.height as usize
    }

    pub(super) const fn table_words(&self) -> usize {
        self.area().div_ceil(4)
    }

    /// The edge of a search on open ground crosses the shorter side twice, and is three cells thick.
    pub(super) const fn queue_words(&self) -> usize {
        let edge = 6 * if self.width < self.height { self.width } else { self.height } as usize;
        let wanted = if edge > LEAST_QUEUE { edge } else { LEAST_QUEUE };
        if wanted < self.area() { wanted } else { self.area() }
    }

    pub(super) const fn is_wide(&self) -> bool {
        self.tool > 1
    }

    pub(super) const fn reach(&self) -> Distance {
        Distance::from_squared((self.tool as u32).pow(2) / 4)
    }

    pub(super) fn check(&self, words: usize) -> Result<(), Error> {
        check_size(self.width, self.height)?;
        if self.tool <= self.overlap {
            Err(Error::NoWidth)
        } else if self.tool > MAX_SIDE {
            Err(Error::OutOfRange)
        } else if words < self.words() {
            Err(Error::StorageTooSmall)
        } else {
            Ok(())
        }
    }
}
