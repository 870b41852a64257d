use crate::{Order, Pose, Strategy};
use waypost::grid::Edge;
use waypost::plan::Flood;
use waypost::robot::mouse::{Planner, Run, Times};
use waypost::{Budget, Cell, Direction, Error, Maze, built};

/// The side of a classic maze, in cells.
const SIDE: u16 = 16;
const CELLS: usize = SIDE as usize * SIDE as usize;

type Goals = &'static [Cell];

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Heading for a goal for the first time.
    Seeking,
    /// Planning the fastest run on the hope that unseen edges are open.
    Choosing,
    /// Looking at the unseen edges of that run, until it is stale or none is left.
    Checking,
    /// The run is proved.
    Returning,
    /// With the number of half cells that it has driven.
    Racing(usize),
}

/// A micromouse. It explores a 16×16 maze until it has proved which run is the fastest, drives
/// home, and races that run with its diagonals.
pub struct Mouse {
    maze: Maze<[u32; Maze::words(SIDE, SIDE)]>,
    home: Pose,
    goals: Goals,
    times: &'static Times,
    stage: Stage,
    flood: Option<Flood<u16, [u16; CELLS], Targets>>,
    planner: Planner<[u32; Planner::words(SIDE, SIDE)]>,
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
    /// A mouse that knows no walls.
    pub const fn new(home: Pose, goals: Goals, times: &'static Times) -> Self {
        let maze = built!(Maze::in_array(SIDE, SIDE));
        let planner = Planner::with_storage([0; Planner::words(SIDE, SIDE)]);
        Self { maze, home, goals, times, stage: Stage::Seeking, flood: None, planner }
    }

    /// The fastest run, once the race has begun.
    pub fn race_run(&self) -> Option<Run<'_>> {
        self.planner.run().ok().filter(|_| matches!(self.stage, Stage::Racing(_)))
    }

    fn enter(&mut self, stage: Stage) -> Result<Order, Error> {
        self.stage = stage;
        self.flood = None;
        if stage == Stage::Choosing {
            let Pose { cell, heading } = self.home;
            self.planner.begin(&self.maze, self.times, cell, heading, self.goals)?;
        }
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

    fn check(&mut self, pose: Pose, budget: Budget) -> Result<Order, Error> {
        let (run, maze) = (self.planner.run()?, &self.maze);
        let away = |cell: Cell| cell.x.abs_diff(pose.cell.x) + cell.y.abs_diff(pose.cell.y);
        match run.unseen(maze).min_by_key(|&(cell, _)| away(cell)) {
            _ if run.is_stale(maze) => self.enter(Stage::Choosing),
            None => self.enter(Stage::Returning),
            Some((cell, side)) if cell == pose.cell => Ok(Order::Go(side)),
            Some((cell, _)) => self.travel(pose, Targets::One(cell), Stage::Checking, budget),
        }
    }

    /// The run as steps of half a cell: out of the start, from each gap to the next, and into the goal.
    fn half_steps(run: Run<'_>) -> impl Iterator<Item = Direction> {
        let sides = run.steps().map(|(_, side)| side);
        let later = sides.clone().skip(1).map(Some).chain([None]);
        let through = sides.clone().zip(later).flat_map(|(entry, exit)| match exit {
            Some(exit) if exit == entry => [Some(entry); 2],
            Some(exit) => [Some(entry.turned(entry.turn_to(exit) / 2)), None],
            None => [Some(entry), None],
        });
        sides.take(1).chain(through.flatten())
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
            Stage::Choosing if self.planner.step(&self.maze, budget)?.is_pending() => {
                Ok(Order::Wait)
            }
            Stage::Choosing => self.enter(Stage::Checking),
            Stage::Checking => self.check(pose, budget),
            Stage::Returning if pose == self.home => self.enter(Stage::Racing(0)),
            // The robot senses after each quarter turn, so this turns it without driving off.
            Stage::Returning if pose.cell == self.home.cell => Ok(Order::Go(self.home.heading)),
            Stage::Returning => self.travel(pose, Targets::One(self.home.cell), self.stage, budget),
            Stage::Racing(driven) => {
                let way = Self::half_steps(self.planner.run()?).nth(driven);
                self.stage = Stage::Racing(driven + usize::from(way == Some(pose.heading)));
                Ok(way.map_or(Order::Arrived, Order::Sprint))
            }
        }
    }
}
