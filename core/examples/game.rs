//! Two hundred agents cross a game's own tiles. They take turns with one planner, which gets a
//! fixed budget each frame, and a bridge falls while they walk.

use std::collections::VecDeque;
use waypost::grid::{Tile, step_cost};
use waypost::plan::Search;
use waypost::{AStar, Budget, Cell, Diagonal, Error, FnMap, Map, Planner, Query};

const WIDTH: u16 = 48;
const HEIGHT: u16 = 32;
const RIVER: u16 = 24;
const BRIDGES: [u16; 2] = [6, 25];
const AGENTS: u16 = 200;
const WORK_PER_FRAME: u32 = 4000;

#[derive(Clone, Copy)]
enum Terrain {
    Grass,
    Forest,
    Water,
}

impl Tile for Terrain {
    fn weight(&self) -> u16 {
        match self {
            Self::Grass => 1,
            Self::Forest => 4,
            Self::Water => 0,
        }
    }
}

struct Level {
    tiles: [Terrain; (WIDTH * HEIGHT) as usize],
    edits: u32,
}

impl Level {
    fn new() -> Self {
        let terrain = |index| match (index as u16 % WIDTH, index as u16 / WIDTH) {
            (RIVER, y) if !BRIDGES.contains(&y) => Terrain::Water,
            (x, y) if (x / 4 + y / 3) % 4 == 0 => Terrain::Forest,
            _ => Terrain::Grass,
        };
        Self { tiles: std::array::from_fn(terrain), edits: 0 }
    }

    fn set(&mut self, cell: Cell, terrain: Terrain) {
        self.tiles[usize::from(cell.y * WIDTH + cell.x)] = terrain;
        self.edits += 1;
    }

    /// Nothing is copied, and the revision lets a paused search notice an edit.
    fn map(&self) -> impl Map {
        FnMap::new(WIDTH, HEIGHT, |cell| &self.tiles[usize::from(cell.y * WIDTH + cell.x)])
            .with_revision(self.edits)
    }
}

struct Agent {
    at: Cell,
    goal: Cell,
    /// The next search overwrites the planner's path, so each agent keeps a copy.
    route: VecDeque<Cell>,
}

impl Agent {
    /// Takes a step, if there is one to take. Gives `false` if the way has been cut.
    fn walk(&mut self, map: &impl Map) -> bool {
        let Some(next) = self.route.pop_front() else { return true };
        let step = self.at.direction_to(next);
        let is_open =
            step.and_then(|step| step_cost(map, self.at, step, Diagonal::Strict)).is_some();
        if is_open {
            self.at = next;
        } else {
            self.route.clear();
        }
        is_open
    }
}

#[derive(Default)]
struct Pathfinder {
    /// `stats().peak_words()` reaches about 4,600 on this level.
    planner: Planner<8192>,
    /// The agents that wait for a route. `search` is for the first.
    waiting: VecDeque<usize>,
    search: Option<Search<AStar>>,
}

impl Pathfinder {
    /// Serves agents until the frame's budget is spent, and returns the work done.
    fn frame(&mut self, map: &impl Map, agents: &mut [Agent]) -> Result<u32, Error> {
        let mut spent = 0;
        while spent < WORK_PER_FRAME
            && let Some(&first) = self.waiting.front()
        {
            let agent = &mut agents[first];
            let search = match self.search.take() {
                Some(search) => search,
                None => self.planner.begin(map, AStar, Query::new(agent.at, agent.goal))?,
            };
            let before = self.planner.stats().work;
            let progress = self.planner.step(map, &search, Budget(WORK_PER_FRAME - spent));
            spent += self.planner.stats().work - before;
            match progress {
                Ok(progress) if progress.is_pending() => self.search = Some(search),
                Ok(_) => {
                    agent.route.extend(self.planner.path()?.cells().skip(1));
                    self.waiting.pop_front();
                }
                // The next turn of the loop begins again on the new map.
                Err(Error::MapChanged) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(spent)
    }
}

fn main() -> Result<(), Error> {
    let (mut level, mut pathfinder) = (Level::new(), Pathfinder::default());
    let spawn = |n: u16| Agent {
        at: Cell::new(n / HEIGHT, n % HEIGHT),
        goal: Cell::new(WIDTH - 1 - n / HEIGHT, n * 7 % HEIGHT),
        route: VecDeque::new(),
    };
    let mut agents: Vec<_> = (0..AGENTS).map(spawn).collect();
    pathfinder.waiting.extend(0..agents.len());

    let (mut frames, mut busiest, mut detours) = (0, 0, 0);
    while agents.iter().any(|agent| agent.at != agent.goal) {
        frames += 1;
        assert!(frames < 1000, "every agent arrives");
        if frames == 12 {
            level.set(Cell::new(RIVER, BRIDGES[0]), Terrain::Water);
        }
        let map = level.map();
        busiest = pathfinder.frame(&map, &mut agents)?.max(busiest);
        for (index, agent) in agents.iter_mut().enumerate() {
            if !agent.walk(&map) {
                pathfinder.waiting.push_back(index);
                detours += 1;
            }
        }
    }
    println!("{AGENTS} agents arrived in {frames} frames, after {detours} detours");
    println!("the busiest frame did {busiest} units of work");
    assert!(detours > 0);
    // A step finishes the piece of work that it is in.
    assert!((WORK_PER_FRAME..WORK_PER_FRAME + 40).contains(&busiest));
    Ok(())
}
