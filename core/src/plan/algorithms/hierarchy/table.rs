//! Reading the stored words. `docs/formats.md` specifies them.
//!
//! ```text
//! | counts | first corner of each row | corners, row by row | edges, corner by corner |
//! ```

use crate::Cell;
use crate::grid::{PackedCell, Stamp};

const COUNT_WORDS: usize = 10;
const SLOT_BITS: u32 = 12;

/// What the builder measured. They are facts of the map, not of the search, so that the bounds stay
/// right for a stored table when the search changes.
#[derive(Clone, Copy)]
pub(super) struct Counts<'a>(&'a [u32; COUNT_WORDS]);

impl<'a> Counts<'a> {
    pub const fn of(words: &'a [u32]) -> Self {
        Self(match words.first_chunk() {
            Some(counts) => counts,
            None => &[0; COUNT_WORDS],
        })
    }

    #[inline(always)]
    pub const fn slots(self) -> usize {
        self.0[2] as usize & 0xFFFF
    }

    /// The deepest nesting of shortcuts.
    #[inline]
    pub const fn depth(self) -> usize {
        self.0[3] as usize & 0xFFFF
    }

    /// The most runs of up to 31 steps on the way from a corner to one above it.
    pub const fn runs(self) -> u64 {
        self.0[4] as u64
    }

    /// The most corners that one cell sees, the most above it, and the most edges that those have.
    pub const fn above(self) -> [u64; 3] {
        [self.0[5] as u64, self.0[6] as u64, self.0[7] as u64]
    }

    /// The most cells on the four diagonals from a cell, and on the rows and columns from those.
    pub const fn sight(self) -> [u64; 2] {
        [self.0[8] as u64, self.0[9] as u64]
    }
}

/// The number of a corner.
pub(super) type Id = u32;

#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub cell: Cell,
    pub slot: u32,
}

/// An edge that leads up from a corner.
#[derive(Clone, Copy)]
pub(super) struct Edge(pub [u32; 2]);

/// How an edge is walked.
pub(super) enum Via {
    /// By the two edges of a still lower corner.
    Corner(Id),
    /// In at most two of a packed path's runs, from its lower corner.
    Runs(u16),
    /// In two longer legs, with the diagonal one at its lower corner or else at its higher one.
    Legs { is_diagonal_below: bool },
}

impl Edge {
    #[inline]
    pub const fn cost(self) -> u32 {
        self.0[0] >> 2
    }

    #[inline]
    pub const fn end(self) -> Id {
        self.0[1] & 0xFFFF
    }

    #[inline(always)]
    pub const fn via(self) -> Via {
        match self.0[0] & 3 {
            0 => Via::Corner(self.0[1] >> 16),
            1 => Via::Runs((self.0[1] >> 16) as u16),
            kind => Via::Legs { is_diagonal_below: kind == 2 },
        }
    }
}

pub(super) struct CornerGraph<'a> {
    pub counts: Counts<'a>,
    rows: &'a [u32],
    corners: &'a [[u32; 2]],
    edges: &'a [[u32; 2]],
}

impl<'a> CornerGraph<'a> {
    #[inline]
    pub const fn new(words: &'a [u32], map: Stamp) -> Option<Self> {
        let Some((counts, rest)) = words.split_first_chunk::<COUNT_WORDS>() else { return None };
        let Some((rows, rest)) = rest.split_at_checked(map.height as usize + 1) else {
            return None;
        };
        let &[corner_count, edge_count, ..] = counts;
        match rest.as_chunks().0.split_at_checked((corner_count as usize).wrapping_add(1)) {
            Some((corners, edges)) if edges.len() == edge_count as usize => {
                Some(Self { counts: Counts(counts), rows, corners, edges })
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub fn corner(&self, id: Id) -> Option<Corner> {
        let &[cell, rest] = self.corners.get(id as usize)?;
        Some(Corner { cell: PackedCell(cell).cell(), slot: rest % (1 << SLOT_BITS) })
    }

    #[inline]
    pub fn corner_at(&self, cell: Cell) -> Option<Id> {
        let &[first, end] = self.rows.get(usize::from(cell.y)..)?.first_chunk()?;
        let row = self.corners.get(first as usize..end as usize)?;
        let key = PackedCell::new(cell, 0).0;
        let found = row.partition_point(|&[cell, _]| cell < key);
        Some(first + found as u32)
    }

    /// The edges that lead up from a corner, in the order of their ends.
    #[inline]
    pub fn edges(&self, id: Id) -> Option<&'a [[u32; 2]]> {
        let &[[_, first], [_, end]] = self.corners.get(id as usize..)?.first_chunk()?;
        self.edges.get((first >> SLOT_BITS) as usize..(end >> SLOT_BITS) as usize)
    }

    #[inline]
    pub fn edge(&self, lower: Id, higher: Id) -> Option<Edge> {
        let edges = self.edges(lower)?;
        edges.get(edges.partition_point(|&edge| Edge(edge).end() < higher)).copied().map(Edge)
    }
}

/// Each step can be undone, so a change to any one word, or to the length, changes the sum.
pub(super) const fn checksum(map: Stamp, mut words: &[u32]) -> u32 {
    const fn mix(sum: u32, word: u32) -> u32 {
        let product = (sum ^ word).wrapping_mul(0x9E37_79B1);
        product ^ product >> 15
    }
    let size = map.width as u32 | (map.height as u32) << 16;
    let mut sum = mix(mix(mix(words.len() as u32, size), map.revision), map.is_version_1 as u32);
    while let [word, rest @ ..] = words {
        sum = mix(sum, *word);
        words = rest;
    }
    sum
}
