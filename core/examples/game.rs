//! Two hundred agents cross a game's own tiles. They take turns with one planner, which gets a
//! fixed budget each frame, and a bridge falls while they walk. Nothing is allocated.

use heapless::Deque;
use waypost::grid::Tile;
use waypost::plan::{KeptPath, Sliced};
use waypost::{AStar, Budget, Cell, Diagonal, Error, FnMap, Map, Planner, Query};

const WIDTH: u16 = 48;
const HEIGHT: u16 = 32;
const RIVER: u16 = 24;
const BRIDGES: [u16; 2] = [6, 25];
const AGENTS: usize = 200;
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
    goal: Cell,
    /// The next search overwrites the planner's path, so each agent keeps a copy.
    route: KeptPath<8>,
}

impl Agent {
    /// Takes a step, if there is one to take. Gives `false` if the agent needs a new route.
    fn walk(&mut self, map: &impl Map) -> bool {
        let is_used_up = self.route.is_truncated() && self.route.steps() == 0;
        if is_used_up || !self.route.is_open(map, Diagonal::Strict) {
            self.route = KeptPath::at(self.route.start());
            return false;
        }
        self.route.advance();
        true
    }
}

struct Pathfinder {
    /// `stats().peak_words()` says how much of it a search took.
    planner: Sliced<Planner<8192>, AStar>,
    /// The agents that wait for a route. The search is for the first.
    waiting: Deque<usize, AGENTS>,
}

impl Pathfinder {
    fn new() -> Self {
        Self { planner: Planner::new().sliced(AStar), waiting: Deque::new() }
    }

    /// Serves agents until the frame's budget is spent, and returns the work done.
    fn frame(&mut self, map: &impl Map, agents: &mut [Agent]) -> Result<u32, Error> {
        let mut spent = 0;
        while spent < WORK_PER_FRAME
            && let Some(&first) = self.waiting.front()
        {
            let agent = &mut agents[first];
            if !self.planner.is_pending() {
                self.planner.begin(map, Query::new(agent.route.start(), agent.goal))?;
            }
            let before = self.planner.stats().work;
            let progress = self.planner.step(map, Budget(WORK_PER_FRAME - spent));
            spent += self.planner.stats().work - before;
            match progress {
                Ok(progress) if progress.is_pending() => {}
                Ok(_) => {
                    agent.route = KeptPath::beginning_of(&self.planner.path()?);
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

/// Gives the frames until all have arrived, the detours, and the most work in a frame.
pub fn play() -> Result<[u32; 3], Error> {
    let mut level = Level::new();
    let mut pathfinder = Pathfinder::new();
    let mut agents: [_; AGENTS] = std::array::from_fn(|index| {
        let n = index as u16;
        let goal = Cell::new(WIDTH - 1 - n / HEIGHT, n * 7 % HEIGHT);
        Agent { goal, route: KeptPath::at(Cell::new(n / HEIGHT, n % HEIGHT)) }
    });
    pathfinder.waiting.extend(0..AGENTS);

    let mut frames = 0;
    let mut busiest = 0;
    let mut detours = 0;
    while agents.iter().any(|agent| agent.route.start() != agent.goal) {
        frames += 1;
        assert!(frames < 1000, "every agent arrives");
        if frames == 12 {
            level.set(Cell::new(RIVER, BRIDGES[0]), Terrain::Water);
        }
        let map = level.map();
        busiest = pathfinder.frame(&map, &mut agents)?.max(busiest);
        for (index, agent) in agents.iter_mut().enumerate() {
            if !agent.walk(&map) {
                pathfinder.waiting.push_back(index).expect("an agent waits only once");
                detours += 1;
            }
        }
    }
    Ok([frames, detours, busiest])
}

fn main() -> Result<(), Error> {
    let [frames, detours, busiest] = play()?;
    println!("{AGENTS} agents arrived in {frames} frames, after {detours} detours");
    println!("the busiest frame did {busiest} units of work");
    assert!(detours > 0);
    // A step finishes the piece of work that it is in.
    assert!((WORK_PER_FRAME..WORK_PER_FRAME + 40).contains(&busiest));
    Ok(())
}
