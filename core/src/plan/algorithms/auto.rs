//! The algorithms that stand for others, chosen at run time.

use super::astar::{self, AStar, Dijkstra, HoldsAStar};
use super::bfs::{self, Bfs};
use super::choice::{Choice, choose};
use super::compact::{self, Compact};
use super::jps::{self, Jps};
use super::sweeps::{self, Sweep, Sweeps};
use crate::names::named;
use crate::plan::engine::{Holds, Inputs, Job, Method};
use crate::plan::{Error, Goal, Query};
use crate::{Cell, Map};

/// Chooses JPS, A*, BFS or sweeps by a rule of thumb for the map and the query. It accepts them all, and its
/// path is always optimal.
///
/// ```
/// use waypost::prelude::*;
///
/// let map = grid!("
///     ..#..
///     .....
/// ");
/// let mut planner = Planner::<256>::new();
/// let path = planner.find(&map, Auto, Query::new((0, 0), (4, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(2) + Cost::DIAGONAL * 2);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Auto;

impl Auto {
    /// What `Auto` runs for this map and query. It judges a [`Grid`](crate::Grid) by its corners,
    /// in constant time. The rule may change between releases; the cost of the path does not.
    #[inline]
    pub fn choice<S: AsRef<[Cell]>, G: Goal>(
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> AnyAlgorithm {
        match choose(map, query) {
            Choice::AStar if sweeps::suit(map, query) => AnyAlgorithm::Sweep,
            Choice::AStar => AnyAlgorithm::AStar,
            Choice::Bfs => AnyAlgorithm::Bfs,
            Choice::Jps => AnyAlgorithm::Jps,
        }
    }
}

impl<S: HoldsAStar + Holds<Sweeps> + Holds<bfs::Frontiers> + Holds<jps::Jumps>> Method<S> for Auto {
    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        if let Some(result) = job.try_direct_way(words) {
            return result;
        }
        match choose(job.map, job.query) {
            Choice::AStar if !job.map.__has_strips() => AStar.advance(job, states, words),
            Choice::AStar => {
                sweeps::advance(job, states, words, |job| sweeps::suit(job.map, job.query))
            }
            Choice::Bfs => Bfs.advance(job, states, words),
            Choice::Jps => Jps.advance(job, states, words),
        }
    }
}

/// An algorithm chosen at run time. Naming this type links them all.
///
/// ```
/// use waypost::plan::AnyAlgorithm;
/// use waypost::prelude::*;
///
/// let algorithm: AnyAlgorithm = "dijkstra".parse()?;
/// let mut planner = Planner::<256>::new();
/// let path = planner.find(&grid!(5, 2), algorithm, Query::new((0, 0), (4, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(4));
/// # Ok::<(), waypost::Error>(())
/// ```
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
    /// [`Compact`]
    Compact,
    /// [`Sweep`]
    Sweep,
}

named!(AnyAlgorithm { Auto => "auto", AStar => "astar", Dijkstra => "dijkstra", Bfs => "bfs", Jps => "jps", Compact => "compact", Sweep => "sweep" });

impl<
    S: HoldsAStar
        + Holds<Sweeps>
        + Holds<bfs::Frontiers>
        + Holds<jps::Jumps>
        + Holds<compact::Frontier>,
> Method<S> for AnyAlgorithm
{
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        match self {
            Self::Auto | Self::AStar | Self::Dijkstra | Self::Compact | Self::Sweep => Ok(()),
            Self::Bfs => Method::<S>::check(&Bfs, map, query),
            Self::Jps => Method::<S>::check(&Jps, map, query),
        }
    }

    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        match self {
            Self::Auto => Auto.advance(job, states, words),
            Self::AStar => AStar.advance(job, states, words),
            Self::Dijkstra => Dijkstra.advance(job, states, words),
            Self::Bfs => Bfs.advance(job, states, words),
            Self::Jps => Jps.advance(job, states, words),
            Self::Sweep => Sweep.advance(job, states, words),
            Self::Compact => Compact::new().advance(job, states, words),
        }
    }
}

#[doc(hidden)]
pub const fn workspace_words(width: u16, height: u16) -> usize {
    AnyAlgorithm::Auto.workspace_words(width, height)
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

impl AnyAlgorithm {
    /// The words in which this algorithm finishes on every map of this size that it accepts. Add 8
    /// for each start after the first.
    pub const fn workspace_words(self, width: u16, height: u16) -> usize {
        let uniform = self.uniform_workspace_words(width, height);
        match self {
            Self::Bfs | Self::Jps | Self::Compact => uniform,
            _ => max(uniform, astar::worst_weighted_words(width, height)),
        }
    }

    /// The same for uniform maps only.
    pub const fn uniform_workspace_words(self, width: u16, height: u16) -> usize {
        let astar = astar::worst_uniform_words(width, height, 5);
        let bfs = bfs::worst_words(width, height);
        let jps = jps::worst_words(width, height);
        match self {
            Self::AStar | Self::Dijkstra | Self::Sweep => astar,
            Self::Bfs => max(bfs, astar::worst_uniform_words(width, height, 3)),
            Self::Jps => jps,
            Self::Compact => compact::worst_words(width, height),
            Self::Auto => max(astar, max(bfs, jps)),
        }
    }
}
