use crate::{Order, Pose, Strategy};
use waypost::plan::Search;
use waypost::{AStar, Budget, Cell, Diagonal, Direction, Error, Grid, Planner, Query};

/// Heads for a goal on a floor that it takes to be free until it sees otherwise.
///
/// It keeps to its path, and plans again only when a wall turns up on it.
pub struct Rover<const MAP_WORDS: usize, const WORDS: usize> {
    map: Grid<[u32; MAP_WORDS]>,
    goal: Cell,
    planner: Planner<WORDS>,
    search: Option<Search<AStar>>,
    plans: u32,
}

impl<const MAP_WORDS: usize, const WORDS: usize> Rover<MAP_WORDS, WORDS> {
    /// A rover that knows only what is in `map`, which may be all free.
    pub const fn new(map: Grid<[u32; MAP_WORDS]>, goal: Cell) -> Self {
        Self { map, goal, planner: Planner::new(), search: None, plans: 0 }
    }

    /// How many searches it has begun.
    pub const fn plans(&self) -> u32 {
        self.plans
    }

    /// The next step of the current path, if the robot is on it and the rest is still free.
    fn along_path(&self, cell: Cell) -> Option<Direction> {
        let mut rest = self.planner.path().ok()?.cells().skip_while(|&on_path| on_path != cell);
        let step = cell.direction_to(rest.clone().nth(1)?)?;
        rest.all(|cell| self.map.is_free(cell)).then_some(step)
    }
}

impl<const MAP_WORDS: usize, const WORDS: usize> Strategy for Rover<MAP_WORDS, WORDS> {
    fn observe(&mut self, cell: Cell, side: Direction, is_wall: bool) {
        // What lies off the map counts as a wall already.
        cell.neighbor(side).and_then(|next| self.map.set_free(next, !is_wall).ok());
    }

    fn advise(&mut self, pose: Pose, budget: Budget) -> Result<Order, Error> {
        if pose.cell == self.goal {
            return Ok(Order::Arrived);
        }
        if let Some(search) = self.search.take() {
            if self.planner.step(&self.map, &search, budget)?.is_pending() {
                self.search = Some(search);
            }
        } else if let Some(step) = self.along_path(pose.cell) {
            return Ok(Order::Go(step));
        } else {
            let query = Query::new(pose.cell, self.goal).diagonal(Diagonal::Never);
            self.search = Some(self.planner.begin(&self.map, AStar, query)?);
            self.plans += 1;
        }
        Ok(Order::Wait)
    }
}
