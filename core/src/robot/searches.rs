//! The searches that a navigator makes. Each query is put together anew in every tick, so that it can
//! read the map without borrowing it between ticks.

use super::visited::Visited;
use super::way_out::WayOut;
use crate::grid::Distance;
use crate::plan::{Algorithm, Compact, Goal, Live, Where};
use crate::search::Fuel;
use crate::{Budget, Cell, Diagonal, Error, Map, PlannerIn, Progress, Query};

/// Something may stand on the very cell where an explorer set out.
const NEAR_HOME: Distance = Distance::cells(8);

/// What a search looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Target {
    Goal(Cell, Distance),
    Frontier,
    /// The first free cell, by cells with this much room.
    WayOut(u16),
    /// Nothing, so that it counts the cells that can be reached.
    Nothing,
}

/// What the searches of one tick work with.
pub(super) struct Searches<'a, 'w, M, A> {
    pub map: &'a M,
    pub rule: Diagonal,
    pub algorithm: &'a Live<A>,
    pub planner: &'a mut PlannerIn<&'w mut [u32]>,
    pub visited: Visited<'a>,
    /// Where an explorer set out, until its search for a frontier has come near there.
    pub unmet_home: &'a core::cell::Cell<Option<Cell>>,
}

impl<M: Map, A: Algorithm> Searches<'_, '_, M, A> {
    /// Works on the search from `start` for `target`, which it begins if none is pending. It spends at
    /// most about `most` units of the `fuel`.
    pub fn advance(
        &mut self,
        start: Cell,
        target: Target,
        most: u32,
        fuel: &mut Fuel,
    ) -> Result<Progress, Error> {
        let Self { map, rule, .. } = *self;
        let budget = Budget(fuel.units().min(most));
        let compact = &Live(Compact::new());
        match target {
            Target::Goal(goal, within) => {
                let query = Query::new(start, goal).diagonal(rule).within(within).free_start(true);
                slice(self.planner, map, self.algorithm, &query, budget, fuel)
            }
            Target::Frontier | Target::Nothing => {
                let is_wanted = Where(|cell| {
                    if self.unmet_home.get().is_some_and(|home| NEAR_HOME.covers(home, cell)) {
                        self.unmet_home.set(None);
                    }
                    target == Target::Frontier
                        && !self.visited.is_given_up(cell)
                        && map.is_frontier(cell)
                });
                let query = Query::between::<Cell, _>(start, is_wanted).diagonal(rule);
                slice(self.planner, map, compact, &query.free_start(true), budget, fuel)
            }
            Target::WayOut(least_room) => {
                let view = WayOut::new(map, least_room);
                slice(self.planner, &view, compact, &view.query(start, rule), budget, fuel)
            }
        }
    }
}

fn slice<G: Goal>(
    planner: &mut PlannerIn<&mut [u32]>,
    map: &impl Map,
    algorithm: &impl Algorithm,
    query: &Query<Cell, G>,
    budget: Budget,
    fuel: &mut Fuel,
) -> Result<Progress, Error> {
    if !planner.is_pending() {
        fuel.spend(1);
        planner.__begin(map, algorithm, query)?;
    }
    let before = planner.stats().work;
    let result = planner.__step(map, algorithm, query, budget, &mut ());
    // The count of work stops at its highest value, and the fuel must still run out.
    fuel.spend(planner.stats().work.saturating_sub(before).clamp(1, i32::MAX as u32));
    result
}
