//! How readings add up to an obstacle.

/// The counts by which a [`sensed`](super::Layout::sensed) costmap weighs its readings.
///
/// Each cell has a count, which begins at 0. A beam that ends there adds to it, and one that crosses
/// takes from it. By default one hit marks a cell that has not been seen, two mark any cell, and
/// at most eleven beams clear it again.
///
/// ```
/// use waypost::grid::{Evidence, Layout};
///
/// // For a sonar, whose echoes are often false: it takes two hits, or three on a free cell.
/// const LAYOUT: Layout = Layout::new(64, 64).sensed(50).evidence(Evidence::DEFAULT.hit(2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Evidence {
    pub(super) hit: u8,
    pub(super) miss: u8,
    pub(super) least: i8,
    pub(super) most: i8,
    pub(super) free_at: i8,
    pub(super) obstacle_at: i8,
    pub(super) spared: u8,
}

impl Evidence {
    /// The default that each setting names.
    pub const DEFAULT: Self =
        Self { hit: 3, miss: 1, least: -3, most: 11, free_at: 0, obstacle_at: 3, spared: 2 };

    /// That of a layout that is not sensed.
    pub(super) const NONE: Self =
        Self { hit: 0, miss: 0, least: 0, most: 0, free_at: 0, obstacle_at: 0, spared: 0 };

    /// What a beam adds to the cell that it hits; the default is 3. It must be at least 1.
    pub const fn hit(mut self, count: u8) -> Self {
        self.hit = count;
        self
    }

    /// What a beam takes from each cell that it crosses; the default is 1. It must be at least 1.
    pub const fn miss(mut self, count: u8) -> Self {
        self.miss = count;
        self
    }

    /// The lowest and the highest count; the defaults are −3 and 11. They must lie on either side of
    /// 0, and at most 14 apart.
    pub const fn limits(mut self, least: i8, most: i8) -> Self {
        self.least = least;
        self.most = most;
        self
    }

    /// A cell becomes free when its count falls to `free_at`, and an obstacle when it rises to
    /// `obstacle_at`; the defaults are 0 and 3. They must be in that order, and within the limits.
    pub const fn thresholds(mut self, free_at: i8, obstacle_at: i8) -> Self {
        self.free_at = free_at;
        self.obstacle_at = obstacle_at;
        self
    }

    /// A beam that hits takes nothing from an obstacle within so many cells of its end; the default
    /// is 2. That saves the walls that it grazes.
    pub const fn spare(mut self, cells: u8) -> Self {
        self.spared = cells;
        self
    }

    pub(super) const fn is_valid(&self) -> bool {
        let Self { hit, miss, least, most, free_at, obstacle_at, .. } = *self;
        let is_ordered = least <= free_at && free_at < obstacle_at && obstacle_at <= most;
        let fits = least < 0 && most > 0 && most.abs_diff(least) < Level::PERMANENT.0;
        hit > 0 && miss > 0 && is_ordered && fits
    }

    /// A count within the limits, as it is stored.
    pub(super) const fn level(&self, count: i8) -> Level {
        Level(count.abs_diff(self.least))
    }

    /// The level of a cell that is known for sure to be an obstacle, free or unknown.
    pub(super) const fn level_of(&self, is_obstacle: Option<bool>) -> Level {
        self.level(match is_obstacle {
            Some(true) => self.most,
            Some(false) => self.least,
            None => 0,
        })
    }
}

impl Default for Evidence {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A cell's four bits: how far its count is above the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Level(pub u8);

impl Level {
    pub const LEAST: Self = Self(0);
    pub const PERMANENT: Self = Self(15);

    /// That of the cell with this `index`, in words of eight levels.
    #[inline]
    pub fn read(words: &[u32], index: usize) -> Self {
        Self(words.get(index / 8).map_or(0, |word| (word >> (index % 8 * 4)) as u8 & 15))
    }

    #[inline]
    pub fn write(self, words: &mut [u32], index: usize) {
        debug_assert!(self <= Self::PERMANENT);
        if let Some(word) = words.get_mut(index / 8) {
            let shift = index % 8 * 4;
            *word = *word & !(15 << shift) | u32::from(self.0) << shift;
        }
    }
}
