use crate::error::{Error, Result};
use std::fmt;
use std::ops::{Deref, DerefMut};
use waypost::{PlannerIn, Workspace};

/// A [`Workspace`] on the heap, which grows on demand or has an exact size.
#[derive(Clone)]
pub struct HeapWorkspace {
    words: Vec<u32>,
    may_grow: bool,
}

impl HeapWorkspace {
    /// Starts empty and grows whenever a search asks.
    pub const fn growing() -> Self {
        Self { words: Vec::new(), may_grow: true }
    }

    /// The whole words that fit in `bytes`, and never more. Fails if the system has no such room.
    pub fn exactly(bytes: usize) -> Result<Self> {
        Ok(Self { words: words_in(bytes)?, may_grow: false })
    }
}

/// The whole words that fit in `bytes`.
pub(crate) fn words_in(bytes: usize) -> Result<Vec<u32>> {
    zeroed(bytes / 4).ok_or_else(|| Error::too_large(format!("there is no room for {bytes} bytes")))
}

/// The most words in a landmark table: 1 GiB.
#[cfg(feature = "files")]
const MAX_LANDMARK_WORDS: u64 = 1 << 28;

/// Builds a landmark table on the heap.
#[cfg(feature = "files")]
pub(crate) fn landmarks(
    map: &dyn waypost::Map,
    diagonal: waypost::Diagonal,
    count: u8,
) -> Result<waypost::plan::Landmarks<Vec<u32>>> {
    let (width, height) = (map.width(), map.height());
    let per_cell = u64::from(count) * if map.is_uniform() { 1 } else { 2 };
    if u64::from(width) * u64::from(height) * per_cell > MAX_LANDMARK_WORDS {
        let cause = format!("{count} landmarks on this map are above the limit of 1 GiB");
        return Err(Error::too_large(cause));
    }
    let words = words_in(waypost::plan::landmarks_words(width, height, count).saturating_mul(4))?;
    waypost::plan::Landmarks::new(map, diagonal, count, words).map_err(Error::invalid)
}

/// `vec!` gets untouched zero pages from the system but aborts on failure, so ask first.
fn zeroed(length: usize) -> Option<Vec<u32>> {
    Vec::<u32>::new().try_reserve_exact(length).ok()?;
    Some(vec![0; length])
}

impl Default for HeapWorkspace {
    fn default() -> Self {
        Self::growing()
    }
}

impl fmt::Debug for HeapWorkspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HeapWorkspace")
            .field("words", &self.words.len())
            .field("may_grow", &self.may_grow)
            .finish()
    }
}

impl Workspace for HeapWorkspace {
    #[inline]
    fn words(&self) -> &[u32] {
        &self.words
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        &mut self.words
    }

    fn grow(&mut self, at_least: usize) -> bool {
        if self.may_grow
            && self.words.len() < at_least
            && let Some(words) = zeroed(at_least)
        {
            self.words = words;
        }
        self.may_grow && self.words.len() >= at_least
    }
}

/// Core's grid planner with a workspace that grows as needed. It dereferences to
/// [`PlannerIn`], so it runs the same code as firmware and gives the same paths.
///
/// ```
/// use waypost::{Auto, Query};
/// use waypost_std::{Planner, generate};
///
/// let map = generate::maze(201, 201, 1);
/// let mut planner = Planner::new();
/// let path = planner.find(&map, Auto, Query::new((0, 0), (200, 200)))?;
/// assert!(path.cells().len() > 400);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Planner(PlannerIn<HeapWorkspace>);

impl Planner {
    /// A planner that takes as much memory as its searches need, and keeps it for the next.
    pub const fn new() -> Self {
        Self(PlannerIn::with_workspace(HeapWorkspace::growing()))
    }

    /// A planner that runs out of room exactly where a `waypost::Planner<{ bytes / 4 }>` would.
    pub fn with_bytes(bytes: usize) -> Result<Self> {
        HeapWorkspace::exactly(bytes).map(PlannerIn::with_workspace).map(Self)
    }
}

impl Default for Planner {
    fn default() -> Self {
        Self::new()
    }
}

impl Deref for Planner {
    type Target = PlannerIn<HeapWorkspace>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Planner {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
