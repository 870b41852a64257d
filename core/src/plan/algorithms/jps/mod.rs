//! Jump Point Search under the strict diagonal rule.
//!
//! ```text
//! | chain heads | heap →        ← closed nodes |
//! ```
//!
//! An open node lives only in the heap, as a key, a marked cell and a parent. Few cells are found
//! twice, so the second is simply dropped when it is taken.
//!
//! Two limits keep a short query short on open ground. A ray whose `f` has risen well above its
//! node's stops, and is queued as a node itself: it is parked. And scans give up at a distance well
//! beyond the goal, the horizon. In the rare case that the search gets that far, it begins again with
//! a wider one.

pub(super) mod nodes;
mod rays;
mod scan;
mod search;
mod state;

pub(super) use rays::fan;
pub(super) use state::{Jumps, worst_words};

use crate::error::{Error, Unsupported, require};
use crate::plan::engine::{Holds, Inputs, Job, Method, Phase};
use crate::plan::{Goal, Query};
use crate::target::HAS_MANY_REGISTERS;
use crate::{Cell, Diagonal, Map};
use scan::Probed;
use search::{Halt, Search};

/// Jump Point Search, for uniform maps under [`Diagonal::Strict`]. It keeps nothing per cell,
/// and is fastest on a [`Grid`](crate::Grid).
///
/// ```
/// use waypost::prelude::*;
///
/// let mut map = grid!(200, 200);
/// map.set_free((100, 100), false)?;
/// let mut planner = Planner::<128>::new(); // 512 B for 40,000 cells
/// let path = planner.find(&map, Jps, Query::new((0, 100), (199, 100)))?;
/// assert_eq!(path.cells().len(), 200);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Jps;

impl<S: Holds<Jumps>> Method<S> for Jps {
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        require(map.is_uniform(), Unsupported::Weights)?;
        require(!map.has_edge_walls(), Unsupported::EdgeWalls)?;
        require(query.diagonal == Diagonal::Strict, Unsupported::Diagonal)?;
        require(!G::IS_PREDICATE, Unsupported::Predicate)
    }

    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let state = states.of(job.run)?;
        require(!job.is_unpruned(), Unsupported::Edits)?;
        if job.run.phase != Phase::Searching || job.peek_start().is_some() {
            return job.isolated(
                state,
                words,
                #[inline(always)]
                |job, state, words| search::begin_or_trace(job, state, words),
            );
        }
        let map = job.map;
        if map.as_grid().is_none() {
            let [rows, columns] = [false, true].map(|are_columns| Probed { map, are_columns });
            return job.isolated(state, words, |job, state, words| {
                Search::new(job, state, words)?.run(&rows, &columns).or_else(Halt::into_result)
            });
        }
        job.isolated(
            state,
            words,
            #[inline(always)]
            |job, state, words| {
                if HAS_MANY_REGISTERS {
                    // A copy on the stack needs no register for its address, which saves 2%.
                    let mut copy = *state;
                    let result = run(job, &mut copy, words);
                    *state = copy;
                    result
                } else {
                    run(job, state, words)
                }
            },
        )
    }
}

#[inline(always)]
fn run<T: Inputs>(job: &mut Job<T>, state: &mut Jumps, words: &mut [u32]) -> Result<(), Error> {
    let grid = job.map.as_grid().ok_or(Error::MapChanged)?;
    Search::new(job, state, words)?.run(grid.rows(), grid.columns()).or_else(Halt::into_result)
}
