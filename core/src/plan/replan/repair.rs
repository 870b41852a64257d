//! The steps of D* Lite (Koenig and Likhachev, 2002). It searches from the goals to the robot, so
//! that what it knows stays true as the robot moves.

use super::table::{Entry, INFINITE, Table};
use crate::grid::{CostUnit, moves, weight_at};
use crate::{Cell, Diagonal, Direction, Map};

/// With costs below 2³¹ and both the estimate and the drift below this, a key fits in a word.
pub(super) const KEY_PART_CAP: u32 = 1 << 30;

/// What keys are measured against.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Outlook {
    pub robot: Cell,
    pub diagonal: Diagonal,
    pub min_weight: u16,
    /// The estimates of all the robot's moves. Adding it to new keys keeps old ones lower bounds.
    pub drift: u32,
    pub has_overflowed: bool,
}

impl Outlook {
    #[inline]
    pub fn estimate(&self, cell: Cell) -> u32 {
        let open = CostUnit::of(self.diagonal).open(self.robot, cell);
        (u64::from(open) * u64::from(self.min_weight)).min(KEY_PART_CAP.into()) as u32
    }

    #[inline]
    fn key(&self, cell: Cell, cost: u32) -> u32 {
        cost.saturating_add(self.estimate(cell)).saturating_add(self.drift)
    }
}

pub(super) struct Repair<'a, M: ?Sized> {
    pub map: &'a M,
    pub goals: &'a [Cell],
    pub outlook: &'a mut Outlook,
    pub table: Table<'a>,
}

impl<M: Map + ?Sized> Repair<'_, M> {
    /// Gives a cell its first cost. On an empty bitmap that is known without any search.
    pub fn initialise(&mut self, cell: Cell) {
        let is_empty = self
            .map
            .as_grid()
            .is_some_and(|grid| grid.texture().free_cells as usize == self.table.cells.len());
        let open =
            self.goals.iter().map(|&goal| CostUnit::of(self.outlook.diagonal).open(cell, goal));
        let cost = if is_empty { open.min() } else { None };
        if let Some(word) = self.table.cells.get_mut(cell.index(self.table.width)) {
            *word = cost.unwrap_or(INFINITE);
        }
    }

    fn store(&mut self, cell: Cell, settled: u32, offered: u32) -> Option<()> {
        self.table.store(Entry {
            key: self.outlook.key(cell, settled.min(offered)),
            settled,
            offered,
            cell,
        })
    }

    /// The cost of a `step` onto a cell of `weight`, from which the goal costs `onward`.
    #[inline]
    fn via(&mut self, step: Direction, weight: u16, onward: u32) -> u32 {
        let total = onward.saturating_add(CostUnit::of(self.outlook.diagonal).step(step, weight));
        self.outlook.has_overflowed |= onward < INFINITE && total >= INFINITE;
        total.min(INFINITE)
    }

    /// The cost to the goal by a legal `step` from `cell`.
    #[inline]
    fn cost_by(&mut self, cell: Cell, step: Direction) -> u32 {
        let next = cell.moved(step, 1);
        self.via(step, self.map.weight(next), self.table.costs(next).0)
    }

    /// A step from `cell` on a cheapest way to the goal: `heading`, if that is one.
    pub fn downhill(&mut self, cell: Cell, heading: Direction) -> Option<Direction> {
        let (steps, (_, best)) =
            (moves(self.map, cell, self.outlook.diagonal), self.table.costs(cell));
        let straight_on = steps.contains(heading).then_some(heading);
        straight_on.into_iter().chain(steps).find(|&step| self.cost_by(cell, step) == best)
    }

    /// Works out afresh what the neighbours of `cell` offer it.
    pub fn review(&mut self, cell: Cell) -> Option<()> {
        let offered = match weight_at(self.map, cell) {
            0 => INFINITE,
            _ if self.goals.contains(&cell) => 0,
            _ => moves(self.map, cell, self.outlook.diagonal)
                .map(|step| self.cost_by(cell, step))
                .fold(INFINITE, u32::min),
        };
        let (settled, before) = self.table.costs(cell);
        if offered == before { Some(()) } else { self.store(cell, settled, offered) }
    }

    /// The first queued cell, unless none can change the robot's path.
    pub fn next_in_doubt(&self) -> Option<Entry> {
        let robot = self.outlook.robot;
        let bar = self.outlook.key(robot, self.table.costs(robot).1);
        let is_lost = self.table.costs(robot).1 == INFINITE;
        self.table
            .top()
            .filter(|top| is_lost || top.key < bar || (top.key == bar && top.has_risen()))
    }

    /// Deals with the first queued cell, and says whether that took an expansion.
    pub fn resolve(&mut self, top: Entry) -> Option<bool> {
        let Entry { key, settled, offered, cell } = top;
        if key < self.outlook.key(cell, settled.min(offered)) {
            return self.store(cell, settled, offered).map(|()| false);
        }
        self.store(cell, if top.has_risen() { INFINITE } else { offered }, offered)?;
        let weight = self.map.weight(cell);
        for step in moves(self.map, cell, self.outlook.diagonal) {
            let neighbor = cell.moved(step, 1);
            let (its_settled, its_offered) = self.table.costs(neighbor);
            let through = self.via(step, weight, settled.min(offered));
            if top.has_risen() && its_offered == through {
                self.review(neighbor)?;
            } else if !top.has_risen() && through < its_offered {
                self.store(neighbor, its_settled, through)?;
            }
        }
        Some(true)
    }
}
