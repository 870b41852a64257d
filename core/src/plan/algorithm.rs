//! The algorithms as types, so that firmware links only those it names.

use super::error::require;
use super::job::{Job, Types};
use super::weighted::NOT_INFLATED;
use super::{Error, Goal, Heuristic, OpenGround, Query, Unsupported, Zero};
use super::{bfs, canonical, jps, weighted};
use crate::grid::Texture;
use crate::names::named;
use crate::{Cell, Diagonal, Map};
use sealed::Engine;

/// A way to search a grid: [`Auto`], [`AStar`], [`Dijkstra`], [`Bfs`], [`Jps`], [`Guided`],
/// [`Turning`](super::Turning) or [`AnyAlgorithm`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a grid algorithm",
    note = "pass `waypost::Auto`, or parse a name into `waypost::plan::AnyAlgorithm`",
    note = "the algorithms in `waypost::graph` are for `graph::Planner`"
)]
pub trait Algorithm: Engine {}

pub(crate) mod sealed {
    use super::{Cell, Error, Goal, Job, Map, Query, Types};

    pub trait Engine {
        /// Whether a path may be cheaper than the search believed, and has to be added up again.
        const MAY_OVERSTATE: bool = false;

        /// Refuses what the algorithm cannot solve optimally.
        #[inline]
        fn check<S: AsRef<[Cell]>, G: Goal>(
            &self,
            _map: &(impl Map + ?Sized),
            _query: &Query<S, G>,
        ) -> Result<(), Error> {
            Ok(())
        }

        /// Does some of the job's work, for at most a little more than its fuel.
        fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error>;
    }
}

macro_rules! algorithms {
    ($($(#[$doc:meta])* $name:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Algorithm for $name {}
    )+};
}

algorithms! {
    /// The fastest optimal algorithm for the map and the query. It accepts them all.
    Auto;
    /// A* with the [`OpenGround`] heuristic. It accepts every map and query.
    AStar;
    /// Dijkstra's algorithm: A* with no heuristic.
    Dijkstra;
    /// Breadth-first search, for uniform maps under [`Diagonal::Never`], where the fewest steps
    /// are the cheapest. With one start and one goal it spreads from both.
    Bfs;
    /// Jump Point Search, for uniform maps under [`Diagonal::Strict`]. It keeps nothing per cell,
    /// and is fastest on a [`Grid`](crate::Grid).
    Jps;
}

impl AStar {
    /// A* with another heuristic.
    pub const fn with<H: Heuristic>(heuristic: H) -> Guided<H> {
        Guided { heuristic, inflation: NOT_INFLATED }
    }

    /// Weighted A*: see [`Guided::within_percent`].
    pub const fn within_percent(extra: u16) -> Guided<OpenGround> {
        Self::with(OpenGround).within_percent(extra)
    }
}

/// A* with a chosen heuristic, from [`AStar::with`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Guided<H> {
    heuristic: H,
    /// In 256ths.
    inflation: u32,
}

impl<H> Guided<H> {
    /// Weighted A*: accepts a path that costs up to `extra` percent more than the best, and
    /// usually expands far fewer cells. It needs the workspace of a weighted map.
    pub const fn within_percent(mut self, extra: u16) -> Self {
        // 2.56 in 256ths, rounded down so that the bound holds.
        self.inflation = NOT_INFLATED + ((extra as u32 * 655) >> 8);
        self
    }
}

impl<H: Heuristic> Algorithm for Guided<H> {}

impl<H: Heuristic> Engine for Guided<H> {
    const MAY_OVERSTATE: bool = true;

    fn check<S: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        self.heuristic.check(map, query.diagonal)
    }

    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        best_first(job, words, &self.heuristic, self.inflation)
    }
}

#[inline(always)]
fn best_first<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    inflation: u32,
) -> Result<(), Error> {
    if job.map.is_uniform() && heuristic.is_consistent() && inflation == NOT_INFLATED {
        canonical::advance(job, words, heuristic)
    } else {
        weighted::advance(job, words, heuristic, inflation)
    }
}

impl Engine for AStar {
    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        best_first(job, words, &OpenGround, NOT_INFLATED)
    }
}

impl Engine for Dijkstra {
    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        best_first(job, words, &Zero, NOT_INFLATED)
    }
}

impl Engine for Bfs {
    fn check<S: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        require(query.diagonal == Diagonal::Never, Unsupported::Diagonal)
    }

    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        if job.query.starts().len() == 1 && !job.map.has_edge_walls() {
            bfs::advance(job, words)
        } else {
            // With equal steps and no heuristic, this too goes depth by depth.
            canonical::advance(job, words, &Zero)
        }
    }
}

impl Engine for Jps {
    fn check<S: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        require(!map.has_edge_walls(), Unsupported::EdgeWalls)?;
        require(query.diagonal == Diagonal::Strict, Unsupported::Diagonal)?;
        require(!G::IS_PREDICATE, Unsupported::Predicate)
    }

    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        jps::advance(job, words)
    }
}

impl Auto {
    /// What `Auto` runs for this map and query. It judges a [`Grid`](crate::Grid) by its corners,
    /// in constant time. The rule may change between releases; the cost of the path does not.
    #[inline]
    pub fn choice<S: AsRef<[Cell]>, G: Goal>(
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> AnyAlgorithm {
        let Some(grid) = map.as_grid().filter(|_| map.is_uniform() && !map.has_edge_walls()) else {
            return AnyAlgorithm::AStar;
        };
        let Texture { free_cells, outer_corners, inner_corners } = grid.texture();
        let walls = (u32::from(grid.width()) * u32::from(grid.height())).wrapping_sub(free_cells);
        // With few corners to get caught in, the heuristic leads almost straight to the goal.
        let has_few_traps = |one_in: u32| inner_corners.saturating_sub(4) <= outer_corners / one_in;
        // Among many small obstacles nearly every cell is a jump point.
        let is_littered = has_few_traps(4) && outer_corners > (walls / 2).max(free_cells / 32);
        let is_one_to_one = query.starts().len() == 1 && query.goals().len() == 1 && !query.partial;
        match query.diagonal {
            Diagonal::Strict if !G::IS_PREDICATE && !is_littered => AnyAlgorithm::Jps,
            Diagonal::Never if G::IS_PREDICATE || is_one_to_one && !has_few_traps(8) => {
                AnyAlgorithm::Bfs
            }
            _ => AnyAlgorithm::AStar,
        }
    }
}

impl Engine for Auto {
    #[inline]
    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        match Self::choice(job.map, job.query) {
            AnyAlgorithm::Jps => Jps.advance(job, words),
            AnyAlgorithm::Bfs => Bfs.advance(job, words),
            _ => AStar.advance(job, words),
        }
    }
}

/// An algorithm chosen at run time. Naming this type links them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum AnyAlgorithm {
    /// [`Auto`]
    #[default]
    Auto,
    /// [`AStar`]
    AStar,
    /// [`Dijkstra`]
    Dijkstra,
    /// [`Bfs`]
    Bfs,
    /// [`Jps`]
    Jps,
}

named!(AnyAlgorithm { Auto => "auto", AStar => "astar", Dijkstra => "dijkstra", Bfs => "bfs", Jps => "jps" });

impl Algorithm for AnyAlgorithm {}

impl Engine for AnyAlgorithm {
    fn check<S: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        match self {
            Self::Auto | Self::AStar | Self::Dijkstra => Ok(()),
            Self::Bfs => Bfs.check(map, query),
            Self::Jps => Jps.check(map, query),
        }
    }

    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        match self {
            Self::Auto => Auto.advance(job, words),
            Self::AStar => AStar.advance(job, words),
            Self::Dijkstra => Dijkstra.advance(job, words),
            Self::Bfs => Bfs.advance(job, words),
            Self::Jps => Jps.advance(job, words),
        }
    }
}
