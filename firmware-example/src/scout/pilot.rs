//! The map and the way: everything in which waypost has a part.

use waypost::grid::{Beam, Costmap, Distance, Layout, Occupancy, Radius};
use waypost::plan::{Compact, KeptPath, Live, Relaxed, Search};
use waypost::{Budget, Cell, Diagonal, Direction, Error, Map, Planner, Query};

/// The body's radius is a cell and a half. The rest allows for a reading that is a cell out.
const LAYOUT: Layout = Layout::new(64, 64).radius(Radius::cells(3)).graded(Radius::cells(5), 8);
/// How near its goal the robot stops. The goal may be a dock in a wall.
pub const NEAR: Distance = Distance::cells(5);
const SLICE: Budget = Budget(10);
/// How often the robot forgets its map and explores again before it gives up. What it saw in the
/// way may have moved since.
const RETRIES: u8 = 2;

/// Nearly all of a scout's RAM. It is all zero bytes, to be a `static`.
pub struct Memory {
    map: Costmap<[u32; LAYOUT.words()]>,
    planner: Planner<1792>,
}

impl Memory {
    /// Memory that no scout has used.
    pub const NEW: Self = Self { map: Costmap::empty(), planner: Planner::new() };
}

enum Task {
    Follow,
    Plan(Search<Live<Compact>, Cell, Relaxed>),
    /// Forgetting obstacles, from the cell with this index on.
    Forget(u16),
}

pub(super) struct Pilot<'a> {
    memory: &'a mut Memory,
    goal: Cell,
    /// It starts at the cell where the wheels will stop.
    path: KeptPath<8>,
    task: Task,
    retries: u8,
    pub plans: u32,
}

impl<'a> Pilot<'a> {
    pub fn new(memory: &'a mut Memory, start: Cell, goal: Cell) -> Result<Self, Error> {
        memory.map.reset(LAYOUT)?;
        let path = KeptPath::at(start);
        Ok(Self { memory, goal, path, task: Task::Follow, retries: RETRIES, plans: 0 })
    }

    pub fn cell(&self) -> Cell {
        self.path.start()
    }

    pub fn has_arrived(&self) -> bool {
        NEAR.covers(self.cell(), self.goal)
    }

    pub fn is_forgetting(&self) -> bool {
        matches!(self.task, Task::Forget(_))
    }

    pub fn observe(&mut self, sensor: Cell, end: (i32, i32), beam: Beam) -> Result<(), Error> {
        Ok(self.memory.map.add_reading(sensor, end, beam)?)
    }

    /// Does a slice of work, and gives the next step if the whole path is open.
    pub fn think(&mut self) -> Result<Option<Direction>, Error> {
        let Memory { map, planner } = &mut *self.memory;
        let progress = match &self.task {
            Task::Follow
                if self.path.steps() > 0
                    && (map.changes().next().is_none()
                        || self.path.is_open(map, Diagonal::Strict)) =>
            {
                map.forget_changes();
                return Ok(self.path.next_step());
            }
            Task::Follow => {
                let query = Query::new(self.path.start(), self.goal).within(NEAR).free_start(true);
                self.task = Task::Plan(planner.begin(map, Live(Compact::new()), query)?);
                self.plans += 1;
                return Ok(None);
            }
            Task::Plan(search) => planner.step(map, search, SLICE),
            &Task::Forget(index) => return self.forget(index).map(|()| None),
        };
        match progress {
            Ok(progress) if progress.is_pending() => {}
            Ok(_) => {
                self.path = KeptPath::beginning_of(&planner.path()?);
                self.task = Task::Follow;
            }
            Err(Error::Unreachable) if self.retries > 0 => {
                self.retries -= 1;
                self.task = Task::Forget(0);
                self.path = KeptPath::at(self.cell());
            }
            Err(error) => return Err(error),
        }
        Ok(None)
    }

    /// Takes the step that [`Pilot::think`] gave.
    pub fn advance(&mut self) {
        self.path.advance();
    }

    /// Forgets one obstacle at most, since a reset would take many ticks' time.
    fn forget(&mut self, first: u16) -> Result<(), Error> {
        let width = self.memory.map.width();
        let map = &mut self.memory.map;
        let cell = |index| Cell::new(index % width, index / width);
        let mut row = first..first + width;
        let obstacle = row.find(|&index| map.occupancy(cell(index)) == Occupancy::Obstacle);
        obstacle.map_or(Ok(()), |index| map.set(cell(index), Occupancy::Unknown))?;
        let is_done = cell(row.start).y >= map.height();
        self.task = if is_done { Task::Follow } else { Task::Forget(row.start) };
        Ok(())
    }
}
