//! C's query, as either of the two types that searches are compiled for.

use crate::any_map::AnyMap;
use crate::maps::on_map;
use crate::memory::{Buffer, CellList, In};
use crate::status::{Failure, Result};
use crate::values::{Cell, DIAGONALS, Flag, Length, constant, cost_limit};
use waypost::Map;
use waypost::plan::Relaxed;

pub type FullQuery = waypost::Query<CellList, Relaxed<CellList>>;

/// A query's cells, where C has them.
#[derive(Clone, Copy)]
pub struct Ends<'a> {
    starts: &'a [Cell],
    goals: &'a [Cell],
}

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
        self.with_options(
            waypost::Query::new(self.start, self.goal).__partial_by_flood(self.partial.is_set()),
        )
    }

    /// The starts and the goals.
    pub fn ends(&self) -> Result<Ends<'_>> {
        fn side<'a>(one: &'a Cell, list: &'a In<Cell>, count: usize) -> Result<&'a [Cell]> {
            if count == 0 { Ok(core::slice::from_ref(one)) } else { list.list(count) }
        }
        let starts = side(&self.start, &self.starts, self.start_count)?;
        let goals = side(&self.goal, &self.goals, self.goal_count)?;
        Ok(Ends { starts, goals })
    }

    /// A start and a goal that core refuses just when it would refuse all of `ends`.
    pub fn trial(&self, map: &AnyMap, ends: Ends) -> Result<(waypost::Cell, waypost::Cell)> {
        let start = representative(map, ends.starts).ok_or(Failure::UNREACHABLE)?;
        let goal = representative(map, ends.goals).ok_or(Failure::UNREACHABLE)?;
        // A start that may be a wall reaches a goal in that same wall.
        let is_wall = |cell| on_map(map, cell).is_ok_and(|cell| map.weight(cell) == 0);
        if self.free_start.is_set()
            && on_map(map, start).is_ok()
            && is_wall(goal)
            && let Some(&both) = ends.starts.iter().find(|start| ends.goals.contains(start))
        {
            return Ok((both.into(), both.into()));
        }
        Ok((start.into(), goal.into()))
    }

    /// Any query. Its ends are copied into `words`, of which it gives the rest.
    pub fn full(&self, ends: Ends, words: Buffer) -> Result<(FullQuery, Buffer)> {
        if words.len() < ends.starts.len() + ends.goals.len() {
            return Err(Failure::WORKSPACE_FULL);
        }
        let (words, starts) = words.split_off(ends.starts).ok_or(Failure::WORKSPACE_FULL)?;
        let (words, goals) = words.split_off(ends.goals).ok_or(Failure::WORKSPACE_FULL)?;
        Ok((self.relaxed(starts, goals)?, words))
    }

    pub fn relaxed<L>(&self, starts: L, goals: L) -> Result<waypost::Query<L, Relaxed<L>>>
    where
        L: AsRef<[waypost::Cell]>,
    {
        let query = self
            .with_options(waypost::Query::between(starts, goals).partial(self.partial.is_set()))?;
        Ok(query.within(self.within.distance()).free_start(self.free_start.is_set()))
    }

    #[inline(always)]
    fn with_options<S, G>(&self, query: waypost::Query<S, G>) -> Result<waypost::Query<S, G>> {
        let query = query.diagonal(constant(&DIAGONALS, self.diagonal)?);
        Ok(match cost_limit(self.cost_limit) {
            Some(limit) => query.cost_limit(limit),
            None => query,
        })
    }
}

/// The one of `cells` that core judges as it does them all: any that is off the map, or else any that
/// is free. Core cannot read C's list where it lies, and a copy would change the words too soon.
pub fn representative(map: &AnyMap, cells: &[Cell]) -> Option<Cell> {
    let off_map = cells.iter().find(|&&cell| on_map(map, cell).is_err());
    let free = || cells.iter().find(|&&cell| map.weight(cell.into()) != 0);
    off_map.or_else(free).or(cells.first()).copied()
}
