//! The header that stands before every baked map or table.

use crate::grid::{MapError, check_size};

/// The format version that this release bakes. It reads this and every earlier one.
pub const BAKED_VERSION: u32 = 2;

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
    Hierarchy = 5,
    /// Weights whose free cells are the places where a body fits.
    WeightsWithBody = 6,
    /// A saved costmap, which has a longer header and versions of its own.
    Costmap = 7,
    /// The saved progress of a coverage, likewise.
    Coverage = 8,
}

/// A [`BakedHeader`] taken apart.
pub(crate) struct Header {
    pub width: u16,
    pub height: u16,
    pub revision: u32,
    /// The versions differ only in how the revision is summed.
    pub is_version_1: bool,
    pub extra: u32,
}

impl Header {
    pub const fn pack(&self, kind: Kind) -> BakedHeader {
        let size = self.width as u32 | (self.height as u32) << 16;
        let version = if self.is_version_1 { 1 } else { BAKED_VERSION };
        [version | (kind as u32) << 16, size, self.revision, self.extra]
    }

    pub const fn unpack(words: BakedHeader, kind: Kind) -> Result<Self, MapError> {
        let [format, size, revision, extra] = words;
        if format >> 16 != kind as u32 || !matches!(format & 0xFFFF, 1..=BAKED_VERSION) {
            return Err(MapError::BakedFormat);
        }
        let (width, height) = (size as u16, (size >> 16) as u16);
        Ok(Self { width, height, revision, is_version_1: format & 0xFFFF == 1, extra })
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

/// Makes maps equal, and hash alike, if the given parts do. The revision is not among them, since
/// it depends on the format version. Nor is the body, which changes no cell.
macro_rules! equal_by {
    ([$($generics:tt)*] $map:ty, $storage:ident, |$this:ident| $parts:expr) => {
        impl<$($generics)*> PartialEq for $map where $storage: PartialEq {
            fn eq(&self, other: &Self) -> bool {
                let [ours, theirs] = [self, other].map(|$this| $parts);
                ours == theirs
            }
        }

        impl<$($generics)*> Eq for $map where $storage: Eq {}

        impl<$($generics)*> core::hash::Hash for $map where $storage: core::hash::Hash {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                let $this = self;
                $parts.hash(state);
            }
        }
    };
}
pub(in crate::grid) use equal_by;
