//! A contraction hierarchy over the corners of a fixed map, which the adapter builds.
//!
//! A query tries the straight way, links both ends to the corners that they see, climbs from both,
//! and unpacks the shortcuts of the cheapest meeting.
//!
//! ```text
//! | a bit for each open entry | entries: two for each slot | stack | path → |
//! ```
//!
//! The builder gives each corner a slot. No two corners above one cell share a slot, and every edge
//! leads to a higher one. So the search needs no hash table and no heap.

mod climb;
mod link;
mod pairs;
mod search;
mod table;
mod trace;

pub(super) use search::Climb;

use crate::error::{Error, Unsupported, require};
use crate::grid::{BakedHeader, Header, Kind, MapError, Stamp};
use crate::plan::engine::{Holds, Inputs, Job, Method};
use crate::plan::{Goal, Query};
use crate::{Cell, Diagonal, Map};
use core::fmt;
use table::{CornerGraph, Counts, checksum};

/// A table for one fixed map, and the algorithm that searches it. It is usually faster than
/// [`Jps`](crate::Jps), the more so the larger the map, and [`Hierarchy::workspace_words`] suffices for every query.
///
/// `waypost bake --hierarchy` writes one for flash, and `waypost_std::build_hierarchy` makes one in
/// memory. Pass it, or a reference to it, wherever an algorithm is asked for.
///
/// It needs the [`Grid`](crate::Grid) or radius-only [`Costmap`](crate::grid::Costmap) that it was
/// built for, and [`Diagonal::Strict`]. Any other map, or that one after an edit, is
/// [`Error::MapChanged`]. It refuses partial paths and [`Where`](crate::plan::Where) goals.
///
/// ```
/// use waypost::plan::Hierarchy;
/// use waypost::prelude::*;
///
/// // `waypost bake floor.map --hierarchy --out floor.rs` writes both constants.
/// fn cost_to_dock(map: &Grid, table: &Hierarchy, from: Cell) -> Result<Cost, Error> {
///     let mut planner = PlannerIn::with_storage(vec![0; table.workspace_words()]);
///     Ok(planner.find(map, table, Query::new(from, (0, 0)))?.cost())
/// }
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Hierarchy<S = &'static [u32]> {
    words: S,
    map: Stamp,
    checksum: u32,
}

impl<'a> Hierarchy<&'a [u32]> {
    /// Opens what [`Hierarchy::to_baked`] gave. It reads every word, and a table that is not as it
    /// was baked is [`MapError::Damaged`]. In a `const`, that happens while compiling.
    #[inline(always)]
    pub const fn from_baked(header: BakedHeader, words: &'a [u32]) -> Result<Self, MapError> {
        let (map, checksum) = match Header::unpack(header, Kind::Hierarchy) {
            Ok(Header { width, height, revision, is_version_1, extra }) => {
                (Stamp { width, height, revision, is_version_1 }, extra)
            }
            Err(error) => return Err(error),
        };
        if checksum != self::checksum(map, words) || CornerGraph::new(words, map).is_none() {
            return Err(MapError::Damaged);
        }
        Ok(Self { words, map, checksum })
    }

    /// The words in which every query finishes, whatever its ending and however many starts and
    /// goals it has.
    pub const fn workspace_words(&self) -> usize {
        let counts = Counts::of(self.words);
        search::fixed_words(counts).saturating_add(trace::most_words(counts, self.map))
    }

    /// The units of [`Budget`](crate::Budget) in which every query from one free cell to another
    /// finishes. [`Hierarchy::most_work_for`] covers lists, `within` and a start in a wall.
    pub const fn most_work(&self) -> u32 {
        search::most_work(Counts::of(self.words), self.map)
    }
}

impl<S: AsRef<[u32]>> Hierarchy<S> {
    /// Takes the words that the adapter has built for `map`.
    #[doc(hidden)]
    pub fn __new(map: &(impl Map + ?Sized), words: S) -> Result<Self, MapError> {
        let map = Stamp::of(map).ok_or(MapError::TooLarge)?;
        CornerGraph::new(words.as_ref(), map).ok_or(MapError::Damaged)?;
        Ok(Self { checksum: checksum(map, words.as_ref()), words, map })
    }

    /// The units of [`Budget`](crate::Budget) in which `query` finishes.
    ///
    /// Each pair of a start and a goal is searched in turn, and the best once more. With `within`,
    /// each cell near a goal counts as one, and with `free_start`, each cell around a start.
    pub fn most_work_for<A: AsRef<[Cell]>, G: Goal>(&self, query: &Query<A, G>) -> u32 {
        let cells_near = |&goal: &Cell| {
            let (first, last) = query.get_within().bounds(goal, self.map.size());
            let (across, down) = first.span(last);
            (across + 1).saturating_mul(down + 1)
        };
        let goals = query.goals().iter().map(cells_near).fold(0, u32::saturating_add);
        let starts = u32::try_from(query.starts().len()).unwrap_or(u32::MAX);
        let starts = starts.saturating_mul(if query.get_free_start() { 9 } else { 1 });
        let searches = match (starts, query.only_goal()) {
            (1, Some(_)) => 1,
            _ => starts.saturating_mul(goals).saturating_add(1),
        };
        searches.saturating_mul(self.view().most_work())
    }

    /// The same table, borrowed.
    #[inline(always)]
    pub fn view(&self) -> Hierarchy<&[u32]> {
        Hierarchy { words: self.words.as_ref(), map: self.map, checksum: self.checksum }
    }

    /// The header and words to store for [`Hierarchy::from_baked`]. They are the same on every host.
    pub fn to_baked(&self) -> (BakedHeader, &[u32]) {
        let Stamp { width, height, revision, is_version_1 } = self.map;
        let header = Header { width, height, revision, is_version_1, extra: self.checksum };
        (header.pack(Kind::Hierarchy), self.words.as_ref())
    }

    /// The size of the table.
    pub fn table_bytes(&self) -> usize {
        size_of_val(self.words.as_ref())
    }

    /// Reads every word again, for firmware that checks its flash when it starts.
    pub fn verify(&self) -> Result<(), MapError> {
        // The compiler has seen a constant's words, and would not read them.
        let words = core::hint::black_box(self.words.as_ref());
        if checksum(self.map, words) == self.checksum { Ok(()) } else { Err(MapError::Damaged) }
    }
}

impl<W: AsRef<[u32]>, S: Holds<Climb>> Method<S> for Hierarchy<W> {
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        require(!map.has_edge_walls(), Unsupported::EdgeWalls)?;
        require(map.as_grid().is_some(), Unsupported::Unpacked)?;
        require(query.diagonal == Diagonal::Strict, Unsupported::Diagonal)?;
        require(!G::IS_PREDICATE, Unsupported::Predicate)?;
        require(!query.partial, Unsupported::Partial)?;
        Ok(self.map.check(map)?)
    }

    #[inline(always)]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let table = CornerGraph::new(self.words.as_ref(), self.map).ok_or(Error::Damaged)?;
        search::advance(job, states.of(job.run)?, words, &table)
    }
}

impl<W: AsRef<[u32]>, S: Holds<Climb>> Method<S> for &Hierarchy<W> {
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        Method::<S>::check(*self, map, query)
    }

    #[inline(always)]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        Hierarchy::advance(self, job, states, words)
    }
}

impl<S> fmt::Debug for Hierarchy<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Hierarchy({}x{})", self.map.width, self.map.height)
    }
}

#[cfg(feature = "defmt")]
impl<S> defmt::Format for Hierarchy<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Hierarchy({}x{})", self.map.width, self.map.height);
    }
}
