//! Breadth-first search in four directions, 64 cells at a time, from both ends where it can.
//!
//! The cells at one depth all have one colour of a chessboard, so a single plane holds a search's
//! current frontier and its next. Four lists name the tiles of those frontiers, for the two ends.
//!
//! ```text
//! | tiles | the lists, interleaved → |
//! ```

mod frontiers;
mod search;
mod tiles;

pub(super) use frontiers::Frontiers;
pub(super) use search::worst_words;

use super::astar::{self, Uniform};
use crate::error::{Error, Unsupported, require};
use crate::plan::engine::{Holds, Inputs, Job, Method};
use crate::plan::{Goal, Query};
use crate::{Cell, Diagonal, Map};

/// Breadth-first search, for uniform maps under [`Diagonal::Never`], where the fewest steps
/// are the cheapest. With one start and one goal it spreads from both.
///
/// ```
/// use waypost::prelude::*;
///
/// let map = grid!("
///     ..#..
///     .....
/// ");
/// let mut planner = Planner::<256>::new();
/// let query = Query::new((0, 0), (4, 0)).diagonal(Diagonal::Never);
/// assert_eq!(planner.find(&map, Bfs, query)?.cost(), Cost::steps(6));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bfs;

impl<S: Holds<Frontiers> + Holds<Uniform>> Method<S> for Bfs {
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        require(query.diagonal == Diagonal::Never, Unsupported::Diagonal)
    }

    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        if job.query.starts().len() == 1 && !job.map.has_edge_walls() {
            search::advance(job, states.of(job.run)?, words)
        } else {
            astar::advance_by_depth(job, states, words)
        }
    }
}
