//! What an algorithm gives the planner.

use super::job::{Inputs, Job};
use super::run::Run;
use crate::plan::{Error, Goal, Ground, Query};
use crate::{Cell, Map};

/// An algorithm that keeps its state in an `S`.
pub trait Method<S> {
    /// Whether a path may be cheaper than the search believed, and has to be added up again.
    const MAY_OVERSTATE: bool = false;

    /// Whether the search goes on while the map is edited. If so, it also verifies its own path.
    const EXPECTS_EDITS: bool = false;

    /// Whether its estimates may be above those of open ground.
    const HAS_OWN_ESTIMATE: bool = false;

    /// Refuses what the algorithm cannot solve optimally.
    #[inline]
    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        _map: &(impl Map + ?Sized),
        _query: &Query<A, G>,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// What it estimates between two cells, if it has its own estimate and that is consistent.
    #[inline]
    fn estimate(&self, _from: Cell, _to: Cell, _: Ground) -> Option<u64> {
        None
    }

    /// Does some of the job's work, for at most a little more than its fuel.
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error>;
}

/// What one algorithm keeps between steps, apart from the workspace.
pub trait State {
    /// The state that a search begins with.
    const NEW: Self;

    /// Whether a search begins with the last one's state instead, if that is of this type.
    const IS_REUSED: bool = false;

    /// The smallest workspace, in words, in which `run` goes the same way.
    #[inline]
    fn words_needed(&self, run: &Run) -> usize {
        run.fixed + run.peak
    }
}

/// Room for the state of one algorithm at a time, of which `X` is one.
pub trait Holds<X: State> {
    fn get(&mut self) -> Option<&mut X>;

    /// Puts [`State::NEW`] in the place of what is there.
    fn reset(&mut self);

    /// The state of the search in `run`. If another algorithm began it, the map has changed enough
    /// to change the choice.
    #[inline(always)]
    fn of(&mut self, run: &Run) -> Result<&mut X, Error> {
        if run.is_fresh() && !(X::IS_REUSED && self.get().is_some()) {
            self.reset();
        }
        self.get().ok_or(Error::MapChanged)
    }
}
