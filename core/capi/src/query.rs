//! C's query, as either of the two types that searches are compiled for.

use crate::memory::{Buffer, CellList, In};
use crate::status::{Failure, Result};
use crate::values::{Cell, DIAGONALS, Flag, Length, constant, cost_limit};
use waypost::plan::Relaxed;

pub type FullQuery = waypost::Query<CellList, Relaxed<CellList>>;

#[repr(C)]
pub struct Query {
    pub start: Cell,
    pub goal: Cell,
    pub diagonal: u8,
    pub partial: Flag,
    pub free_start: Flag,
    pub within: Length,
    pub cost_limit: u64,
    pub starts: In<Cell>,
    pub start_count: usize,
    pub goals: In<Cell>,
    pub goal_count: usize,
}

impl Query {
    pub fn is_plain(&self) -> bool {
        self.start_count | self.goal_count == 0 && self.within.0 == 0 && !self.free_start.is_set()
    }

    /// From one cell to another, which takes the least code.
    #[inline(always)]
    pub fn plain(&self) -> Result<waypost::Query> {
        if !self.is_plain() {
            return Err(Failure::UNSUPPORTED);
        }
        self.with_options(waypost::Query::new(self.start, self.goal))
    }

    /// Any query. Its ends are copied into `words`, of which it gives the rest.
    pub fn full(&self, words: Buffer) -> Result<(FullQuery, Buffer)> {
        let split = |words: Buffer, one: &Cell, list: &In<Cell>, count| {
            let cells = if count == 0 { core::slice::from_ref(one) } else { list.list(count)? };
            words.split_off(cells).ok_or(Failure::WORKSPACE_FULL)
        };
        let (words, starts) = split(words, &self.start, &self.starts, self.start_count)?;
        let (words, goals) = split(words, &self.goal, &self.goals, self.goal_count)?;
        let query = self.with_options(waypost::Query::between(starts, goals))?;
        Ok((query.within(self.within.distance()).free_start(self.free_start.is_set()), words))
    }

    #[inline(always)]
    fn with_options<S, G>(&self, query: waypost::Query<S, G>) -> Result<waypost::Query<S, G>> {
        let query = query.diagonal(constant(&DIAGONALS, self.diagonal)?);
        let query = query.partial(self.partial.is_set());
        Ok(match cost_limit(self.cost_limit) {
            Some(limit) => query.cost_limit(limit),
            None => query,
        })
    }
}
