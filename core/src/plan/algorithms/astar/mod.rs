//! A*, and Dijkstra's algorithm as A* with no heuristic. One of four searches does the work.
//!
//! | Search | For | Keeps for each cell |
//! |---|---|---|
//! | [`uniform`] | uniform maps and consistent heuristics | a mark |
//! | [`unsorted`] | weights, diagonals, one start and a consistent heuristic | a mark and 31 bits of `g` |
//! | [`weighted`] | all else | the same |
//! | [`wide`] | keys too far apart for `weighted` | a mark, and all of `g` if cells reopen |

mod best_g;
mod delta_f;
mod estimate;
mod uniform;
mod unsorted;
mod weighted;
mod wide;

pub(super) use uniform::Uniform;
pub(super) use weighted::Weighted;
pub(super) use wide::Wide;

use crate::plan::engine::{Holds, Inputs, Job, MOST_H, Method};
use crate::plan::{Error, Goal, Ground, Heuristic, OpenGround, Query, Zero};
use crate::{Cell, Map};
use estimate::{Estimate, Inflation, NOT_INFLATED, NotInflated};

/// Room for the state of any of the searches.
pub trait HoldsAStar: Holds<Uniform> + Holds<Weighted> + Holds<Wide> {}
impl<S: Holds<Uniform> + Holds<Weighted> + Holds<Wide>> HoldsAStar for S {}

/// A* with the [`OpenGround`] heuristic. It accepts every map and query.
///
/// ```
/// use waypost::prelude::*;
///
/// let map = [[1u8, 9, 1], [1, 1, 1]];
/// let mut planner = Planner::<256>::new();
/// let round_the_mud = planner.find(&map, AStar, Query::new((0, 0), (2, 0)))?;
/// assert_eq!(round_the_mud.cost(), Cost::DIAGONAL * 2);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AStar;

/// Dijkstra's algorithm: A* with no heuristic.
///
/// ```
/// use waypost::prelude::*;
///
/// let map = [[1u8, 9, 1], [1, 1, 1]];
/// let mut planner = Planner::<256>::new();
/// let any_exit = Query::between((0, 0), Where(|cell: Cell| cell.x == 2));
/// assert_eq!(planner.find(&map, Dijkstra, any_exit)?.end(), Cell::new(2, 1));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dijkstra;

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
///
/// ```
/// use waypost::prelude::*;
///
/// let map = [[1u8, 9, 1], [1, 1, 1]];
/// let mut planner = Planner::<256>::new();
/// let hasty = AStar::with(plan::Euclidean).within_percent(10);
/// let path = planner.find(&map, hasty, Query::new((0, 0), (2, 0)))?;
/// assert!(path.cost().to_f64() <= 1.1 * (Cost::DIAGONAL * 2).to_f64());
/// # Ok::<(), waypost::Error>(())
/// ```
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
    ///
    /// With a cost limit, or a heuristic that is not consistent, it may have to expand a cell again.
    /// If that happens often, it begins again as plain A*, having wasted at most one and a half
    /// expansions for each cell that it reached.
    pub const fn within_percent(mut self, extra: u16) -> Self {
        // 2.56 in 256ths, rounded down so that the bound holds.
        self.inflation = NOT_INFLATED + ((extra as u32 * 655) >> 8);
        self
    }
}

impl<S: HoldsAStar, H: Heuristic> Method<S> for Guided<H> {
    const MAY_OVERSTATE: bool = true;

    const HAS_OWN_ESTIMATE: bool = true;

    fn estimate(&self, from: Cell, to: Cell, ground: Ground) -> Option<u64> {
        let estimate = self.heuristic.estimate(from, to, ground).0.min(MOST_H);
        self.heuristic
            .is_consistent()
            .then(|| (estimate * u64::from(self.inflation)).div_ceil(NOT_INFLATED.into()))
    }

    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        self.heuristic.check(map, query.diagonal)
    }

    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let inflation = if job.run.is_deflated { NOT_INFLATED } else { self.inflation };
        advance(job, states, words, Estimate { heuristic: &self.heuristic, inflation })
    }
}

impl<S: HoldsAStar> Method<S> for AStar {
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
        advance(job, states, words, Estimate { heuristic: &OpenGround, inflation: NotInflated })
    }
}

impl<S: HoldsAStar> Method<S> for Dijkstra {
    #[inline]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        advance(job, states, words, Estimate { heuristic: &Zero, inflation: NotInflated })
    }
}

#[inline]
fn advance<T: Inputs, I: Inflation>(
    job: &mut Job<T>,
    states: &mut impl HoldsAStar,
    words: &mut [u32],
    estimate: Estimate<impl Heuristic, I>,
) -> Result<(), Error> {
    // A search that was inflated keeps its layout, and so its peak.
    let was_inflated = I::MAY_INFLATE && job.run.is_deflated;
    if job.is_uniform() && estimate.is_consistent() && !was_inflated {
        return uniform::advance(job, states.of(job.run)?, words, estimate.heuristic);
    }
    job.run.must_verify |= !estimate.is_consistent();
    let may_widen = estimate.may_widen(job);
    if may_widen
        && !job.run.is_fresh()
        && let Some(state) = states.get()
    {
        return wide::advance(job, state, words, estimate);
    }
    match weighted::advance(job, states.of(job.run)?, words, estimate) {
        Err(weighted::TOO_NARROW) if may_widen => {
            Holds::<Wide>::reset(states);
            Ok(())
        }
        result => result,
    }
}

/// Dijkstra's algorithm on a map that is known to be uniform.
#[inline]
pub(super) fn advance_by_depth<T: Inputs>(
    job: &mut Job<T>,
    states: &mut impl Holds<Uniform>,
    words: &mut [u32],
) -> Result<(), Error> {
    uniform::advance(job, states.of(job.run)?, words, &Zero)
}

/// No cell queues more than `per_cell` others on average, but a start may queue all eight.
const fn most_entries(width: u16, height: u16, per_cell: usize) -> usize {
    (width as usize * height as usize).saturating_mul(per_cell).saturating_add(8)
}

/// The most words that a search of a uniform map needs, if a cell queues `per_cell` others.
pub(super) const fn worst_uniform_words(width: u16, height: u16, per_cell: usize) -> usize {
    uniform::worst_words(width, height, most_entries(width, height, per_cell))
}

/// The most words that a search of a weighted map needs.
pub(super) const fn worst_weighted_words(width: u16, height: u16) -> usize {
    weighted::worst_words(width, height, most_entries(width, height, 4))
}

/// The words that every search of a weighted map takes before its queue.
pub(super) const fn least_weighted_words(width: u16, height: u16) -> usize {
    weighted::fixed_words(width, height)
}
