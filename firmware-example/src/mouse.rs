use crate::{Order, Pose, Strategy};
use waypost::grid::{Edge, maze_words};
use waypost::plan::{Flood, Search, Turning};
use waypost::{Budget, Cell, Cost, Diagonal, Direction, Error, Maze, Path, Planner, Query, built};

/// The side of a classic maze, in cells.
const SIDE: u16 = 16;
const CELLS: usize = SIDE as usize * SIDE as usize;
/// A word a cell for the headings, and the rest for the queue.
const PLANNER_WORDS: usize = 1400;

type Goals = &'static [Cell];

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Heading for a goal for the first time.
    Seeking,
    /// Planning the fastest route on the hope that unseen edges are open.
    Choosing,
    /// Going to the cell before the route's first unseen edge, to look.
    Checking(Cell, Direction),
    /// The route is all seen, so nothing can beat it.
    Returning,
    Racing,
}

/// A micromouse. It explores a 16×16 maze until it has proved which route is the fastest, drives
/// home, and races that route.
pub struct Mouse {
    maze: Maze<[u32; maze_words(SIDE, SIDE)]>,
    home: Pose,
    goals: Goals,
    turn_cost: Cost,
    stage: Stage,
    flood: Option<Flood<u16, [u16; CELLS], Targets>>,
    planner: Planner<PLANNER_WORDS>,
    search: Option<Search<Turning, Cell, Goals>>,
}

enum Targets {
    Goals(Goals),
    One(Cell),
}

impl AsRef<[Cell]> for Targets {
    fn as_ref(&self) -> &[Cell] {
        match self {
            Self::Goals(goals) => goals,
            Self::One(cell) => cell.as_ref(),
        }
    }
}

impl Mouse {
    /// A mouse that knows no walls. `turn_cost` is the time of a 45° turn, in cells driven.
    pub const fn new(home: Pose, goals: Goals, turn_cost: Cost) -> Self {
        let maze = built!(Maze::in_array(SIDE, SIDE));
        let planner = Planner::new();
        Self {
            maze,
            home,
            goals,
            turn_cost,
            stage: Stage::Seeking,
            flood: None,
            planner,
            search: None,
        }
    }

    /// The fastest route, once the race has begun.
    pub fn race_route(&self) -> Option<Path<'_>> {
        self.planner.path().ok().filter(|_| self.stage == Stage::Racing)
    }

    fn enter(&mut self, stage: Stage) -> Result<Order, Error> {
        self.stage = stage;
        self.flood = None;
        Ok(Order::Wait)
    }

    /// Follows a flood to `targets`, and enters the stage `then` on arrival.
    fn travel(
        &mut self,
        pose: Pose,
        targets: Targets,
        then: Stage,
        budget: Budget,
    ) -> Result<Order, Error> {
        let flood = match &mut self.flood {
            Some(flood) => flood,
            none => none.insert(Flood::begin(&self.maze, targets, [0; CELLS])?),
        };
        match flood.step(&self.maze, budget) {
            Ok(progress) if progress.is_pending() => return Ok(Order::Wait),
            Err(Error::MapChanged) => return self.enter(self.stage),
            result => result.map(drop)?,
        }
        match flood.next_step(&self.maze, pose.cell, pose.heading)? {
            Some(step) => Ok(Order::Go(step)),
            None => self.enter(then),
        }
    }

    fn choose(&mut self, budget: Budget) -> Result<Order, Error> {
        let search = match self.search.take() {
            Some(search) => search,
            None => {
                let turning = Turning::new(self.turn_cost).start_heading(self.home.heading);
                let query = Query::between(self.home.cell, self.goals).diagonal(Diagonal::Never);
                self.planner.begin(&self.maze, turning, query)?
            }
        };
        if self.planner.step(&self.maze, &search, budget)?.is_pending() {
            self.search = Some(search);
            return Ok(Order::Wait);
        }
        let route = self.planner.path()?;
        let mut edges = route.cells().zip(route.directions());
        match edges.find(|&(cell, side)| self.maze.edge(cell, side) == Edge::Unseen) {
            Some((cell, side)) => self.enter(Stage::Checking(cell, side)),
            None => self.enter(Stage::Returning),
        }
    }
}

impl Strategy for Mouse {
    fn observe(&mut self, cell: Cell, side: Direction, is_wall: bool) {
        // The border stays a wall whatever a sensor says.
        self.maze.set_edge(cell, side, if is_wall { Edge::Wall } else { Edge::Open }).ok();
    }

    fn advise(&mut self, pose: Pose, budget: Budget) -> Result<Order, Error> {
        match self.stage {
            Stage::Seeking => {
                self.travel(pose, Targets::Goals(self.goals), Stage::Choosing, budget)
            }
            Stage::Choosing => self.choose(budget),
            Stage::Checking(cell, side) if self.maze.edge(cell, side) != Edge::Unseen => {
                self.enter(Stage::Choosing)
            }
            Stage::Checking(cell, side) if pose.cell == cell => Ok(Order::Go(side)),
            Stage::Checking(cell, _) => self.travel(pose, Targets::One(cell), self.stage, budget),
            Stage::Returning if pose == self.home => self.enter(Stage::Racing),
            // The robot senses after each quarter turn, so this turns it without driving off.
            Stage::Returning if pose.cell == self.home.cell => Ok(Order::Go(self.home.heading)),
            Stage::Returning => self.travel(pose, Targets::One(self.home.cell), self.stage, budget),
            Stage::Racing => {
                let route = self.planner.path()?;
                let next =
                    route.cells().zip(route.directions()).find(|&(cell, _)| cell == pose.cell);
                Ok(next.map_or(Order::Arrived, |(_, step)| Order::Sprint(step)))
            }
        }
    }
}
