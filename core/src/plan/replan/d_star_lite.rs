//! The steps of D* Lite (Koenig and Likhachev, 2002). It searches from the goals to the robot, so
//! that what it knows stays true as the robot moves.
//!
//! Here a cost may be too low, but never too high once the open list has been dealt with. A path
//! whose steps add up to such a cost is the cheapest, so a rise in cost need not be passed on until
//! a path runs into it.
//!
//! It is no plain best-first search: it stops before its open list is empty, and a cost may also rise.

use super::table::{CostsAndHeap, Entry, INFINITE, TOO_DEAR};
use crate::grid::{CostUnit, moves, weight_at};
use crate::plan::Goal;
use crate::{Cell, Diagonal, Direction, Map};

/// With the costs and the estimates below 2³¹, keys fit while `k_m` is below this.
const K_M_LIMIT: u64 = 1 << 35;

/// What keys are measured against.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Keys {
    /// The cell that estimates lead to. Any cell will do, and the robot's is the fastest.
    pub focus: Cell,
    pub diagonal: Diagonal,
    pub min_weight: u16,
    /// The estimates of all the moves of the focus. Adding it to new keys keeps old ones too low.
    pub k_m: u64,
}

impl Keys {
    #[inline]
    fn h(&self, cell: Cell) -> u64 {
        let open = CostUnit::of(self.diagonal).open(self.focus, cell);
        (u64::from(open) * u64::from(self.min_weight)).min(INFINITE.into())
    }

    /// Steps cost nothing once a sum is [`TOO_DEAR`], so all such cells share the highest key.
    #[inline]
    fn of(&self, cell: Cell, cost: u32) -> u64 {
        u64::from(cost) + if cost >= TOO_DEAR { INFINITE.into() } else { self.h(cell) } + self.k_m
    }

    /// Moves the focus, and says whether the old keys are still of use.
    pub fn refocus(&mut self, cell: Cell) -> bool {
        self.k_m += self.h(cell);
        self.focus = cell;
        self.k_m < K_M_LIMIT
    }
}

pub(super) struct DStarLite<'a, M: ?Sized, G> {
    pub map: &'a M,
    pub goal: &'a G,
    pub keys: &'a Keys,
    pub table: CostsAndHeap<'a>,
}

impl<M: Map + ?Sized, G: Goal> DStarLite<'_, M, G> {
    /// Gives a cell its first cost. On open ground that is known without any search.
    pub fn initialise(&mut self, cell: Cell, is_open_ground: bool) {
        let to = |end: Cell| CostUnit::of(self.keys.diagonal).open(cell, end);
        let open = self.goal.cells().iter().map(|&goal| match self.goal.tolerance() {
            Some(distance) if distance.covers(goal, cell) => 0,
            Some(distance) => distance.least_facing(goal, cell, |end| to(end).into()) as u32,
            None => to(goal),
        });
        let cost = if is_open_ground { open.min() } else { None };
        if let Some(word) = self.table.cells.get_mut(cell.index(self.table.width)) {
            *word = cost.unwrap_or(INFINITE);
        }
    }

    fn store(&mut self, cell: Cell, g: u32, rhs: u32) -> Option<()> {
        self.table.store(Entry { key: self.keys.of(cell, g.min(rhs)), g, rhs, cell })
    }

    /// The cost of a `step` onto a cell of `weight`, from which the goal costs `onward`.
    #[inline]
    fn via(&self, step: Direction, weight: u16, onward: u32) -> u32 {
        let total = onward + CostUnit::of(self.keys.diagonal).step(step, weight);
        total.min(TOO_DEAR).max(onward)
    }

    /// The cost to the goal by a legal `step` from `cell`.
    #[inline]
    fn cost_by(&self, cell: Cell, step: Direction) -> u32 {
        let next = cell.moved(step, 1);
        self.via(step, self.map.weight(next), self.table.costs(next).0)
    }

    /// A step from `cell` by which the goal has this `cost`: `heading`, if that is one.
    pub fn step_for(&self, cell: Cell, cost: u32, heading: Direction) -> Option<Direction> {
        let steps = moves(self.map, cell, self.keys.diagonal);
        let straight_on = steps.contains(heading).then_some(heading);
        straight_on.into_iter().chain(steps).find(|&step| self.cost_by(cell, step) == cost)
    }

    /// The least that `cell` costs by any step, if it were free.
    fn best_offer(&self, cell: Cell) -> u32 {
        if self.goal.includes(cell) {
            return 0;
        }
        let steps = moves(self.map, cell, self.keys.diagonal);
        steps.map(|step| self.cost_by(cell, step)).fold(INFINITE, u32::min)
    }

    /// What is known of the cost from `start`, which the table does not hold if it is blocked.
    #[inline]
    pub fn cost_from(&self, start: Cell) -> u32 {
        let is_in_wall = self.goal.frees_start() && weight_at(self.map, start) == 0;
        if is_in_wall { self.best_offer(start) } else { self.table.costs(start).1 }
    }

    /// Works out the `rhs` of `cell` afresh. It is left as it is if it would rise and may not.
    pub fn update(&mut self, cell: Cell, may_rise: bool) -> Option<()> {
        let rhs = if weight_at(self.map, cell) == 0 { INFINITE } else { self.best_offer(cell) };
        let (g, before) = self.table.costs(cell);
        if rhs < before || rhs > before && may_rise { self.store(cell, g, rhs) } else { Some(()) }
    }

    /// The first open cell, unless none can change the cost of `cell` or bring it within `limit`.
    #[inline]
    pub fn next_for(&self, cell: Cell, limit: u32) -> Option<Entry> {
        let bar = self.keys.of(cell, self.cost_from(cell).min(limit + 1));
        self.table.top().filter(|top| top.key < bar || (top.key == bar && top.is_underconsistent()))
    }

    /// Deals with the first open cell, and says whether that took an expansion.
    pub fn expand(&mut self, top: Entry) -> Option<bool> {
        let Entry { key, g, rhs, cell } = top;
        if key < self.keys.of(cell, g.min(rhs)) {
            return self.store(cell, g, rhs).map(|()| false);
        }
        // A risen cell goes to infinity first. Raising it straight to `rhs` is no faster.
        self.store(cell, if top.is_underconsistent() { INFINITE } else { rhs }, rhs)?;
        let weight = self.map.weight(cell);
        if weight == 0 {
            return Some(true);
        }
        for step in moves(self.map, cell, self.keys.diagonal) {
            let neighbor = cell.moved(step, 1);
            let (its_g, its_rhs) = self.table.costs(neighbor);
            let through = self.via(step, weight, g.min(rhs));
            if top.is_underconsistent() && its_rhs == through {
                self.update(neighbor, true)?;
            } else if !top.is_underconsistent() && through < its_rhs {
                self.store(neighbor, its_g, through)?;
            }
        }
        Some(true)
    }
}
