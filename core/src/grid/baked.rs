//! The header that stands before every baked map or table.

use super::{MapError, check_size};

/// The format version that this release bakes. It reads this and every earlier one.
pub const BAKED_VERSION: u32 = 1;

/// What baked data is, as plain words that a generated source file can hold.
///
/// | Word | Low half | High half |
/// |---|---|---|
/// | 0 | format version | kind of data |
/// | 1 | width | height |
/// | 2 | the map's revision, 32 bits | |
/// | 3 | depends on the kind | |
pub type BakedHeader = [u32; 4];

/// The numbers are stored, so they never change.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Grid = 1,
    Weights = 2,
    Maze = 3,
    Landmarks = 4,
}

/// A [`BakedHeader`] taken apart.
pub(crate) struct Header {
    pub width: u16,
    pub height: u16,
    pub revision: u32,
    pub extra: u32,
}

impl Header {
    pub const fn pack(&self, kind: Kind) -> BakedHeader {
        let size = self.width as u32 | (self.height as u32) << 16;
        [BAKED_VERSION | (kind as u32) << 16, size, self.revision, self.extra]
    }

    pub const fn unpack(words: BakedHeader, kind: Kind) -> Result<Self, MapError> {
        let [format, size, revision, extra] = words;
        if format != BAKED_VERSION | (kind as u32) << 16 {
            return Err(MapError::BakedFormat);
        }
        Ok(Self { width: size as u16, height: (size >> 16) as u16, revision, extra })
    }
}

/// Checks that a map's size is allowed and that its storage is long enough.
pub(crate) const fn check_storage(
    width: u16,
    height: u16,
    needed: usize,
    available: usize,
) -> Result<(), MapError> {
    match check_size(width, height) {
        Ok(()) if available < needed => Err(MapError::StorageTooSmall { needed }),
        result => result,
    }
}

/// One element's share of a map's revision, which is the wrapping sum of all shares.
///
/// A sum follows an edit in constant time and tells two maps of one size apart. For one `index`,
/// no two values have the same share, so a single edit always changes the revision.
#[inline]
pub(crate) const fn revision_share(index: usize, value: u32) -> u32 {
    let mixed = (value ^ (index as u32).wrapping_mul(0x9E37_79B9)).wrapping_mul(0x85EB_CA6B);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0xC2B2_AE35);
    mixed ^ mixed >> 16
}

/// The revision after the element at `index` changed from `old` to `new`.
#[inline]
pub(crate) const fn revised(revision: u32, index: usize, old: u32, new: u32) -> u32 {
    revision.wrapping_sub(revision_share(index, old)).wrapping_add(revision_share(index, new))
}
