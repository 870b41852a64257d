//! A small RTS. Creeps stream to an exit while towers go up, a squad gathers at a rally point, a tank drives to
//! a click on a lake, and a scout crosses the hills. Each frame has a fixed budget, and nothing is allocated.

use waypost::plan::would_cut;
use waypost::prelude::*;

const WIDTH: u16 = 48;
const HEIGHT: u16 = 32;
const SPAWN: Cell = Cell::new(0, 4);
const EXIT: Cell = Cell::new(47, 4);
const RALLY_POINT: Cell = Cell::new(40, 12);
const CLICK: Cell = Cell::new(38, 24);
const RULE: Diagonal = Diagonal::Strict;
/// The units that each of the four kinds may spend in a frame.
const SHARE: Budget = Budget(400);
const SQUAD: crowd::Config = crowd::Config::new(WIDTH, HEIGHT, 24).goals(1);

type Level = Grid<[u32; Grid::words(WIDTH, HEIGHT)]>;

/// They all walk by one field, also while that is being repaired.
struct Creeps {
    field: Field<[u32; 4 * WIDTH as usize * HEIGHT as usize]>,
    walking: heapless::Vec<Subcell, 64>,
    arrived: u32,
}

impl Creeps {
    fn frame(&mut self, level: &Level) -> Result<(), Error> {
        _ = self.field.step(level, SHARE)?;
        for creep in &mut self.walking {
            match self.field.heading(level, creep.cell().ok_or(Error::StartOffMap)?) {
                Ok(heading) => *creep += heading.unwrap_or_default().scaled(Subcell::CELL / 3),
                // The first fill has not come this far yet.
                Err(Error::NoSearch) => {}
                Err(error) => return Err(error),
            }
        }
        let before = self.walking.len();
        self.walking.retain(|creep| creep.cell() != Some(EXIT));
        self.arrived += (before - self.walking.len()) as u32;
        Ok(())
    }
}

/// It covers 2×2 cells, and drives in straight lines.
struct Tank {
    body: LargeUnit<[u32; LargeUnit::words(WIDTH, HEIGHT)]>,
    planner: Sliced<Planner<2048>, Live<Auto>>,
    route: SmoothPath<16>,
    has_orders: bool,
    routes: u32,
}

impl Tank {
    fn frame(&mut self, level: &Level) -> Result<(), Error> {
        let map = self.body.on(level)?;
        if self.has_orders || !self.route.is_open(&map, RULE) {
            self.has_orders = false;
            self.route = SmoothPath::at(self.route.cell());
            self.planner.begin(&map, Query::new(self.route.cell(), CLICK).partial(true))?;
        }
        if self.planner.is_pending() && !self.planner.step(&map, SHARE)?.is_pending() {
            self.route = SmoothPath::from_waypoints(self.planner.path()?.smoothed(&map, RULE))?;
            self.routes += 1;
        }
        self.route.advance(Subcell::CELL / 4);
        Ok(())
    }
}

/// It pays for each metre that it climbs.
struct Scout {
    planner: board::Planner<4096>,
    route: board::KeptPath<96>,
}

impl Scout {
    fn frame(&mut self, level: &Level) -> Result<(), Error> {
        let height =
            |spot: Spot| 9u32.saturating_sub(spot.x.abs_diff(12).max(spot.y.abs_diff(16)).into());
        let climb =
            |step: board::Step| Cost::steps(3 * height(step.to).saturating_sub(height(step.from)));
        let hills = Board::new(level).extra_cost(&climb);
        let here = self.route.start();
        if self.route.steps() > 0 && self.route.is_open(&hills) || here == EXIT.into() {
            self.route.advance();
            return Ok(());
        }
        if !self.planner.is_pending() {
            self.planner.begin(&hills, board::Query::new(here, EXIT).free_start(true))?;
        }
        match self.planner.step(&hills, SHARE) {
            Ok(Progress::Found) => {
                self.route = board::KeptPath::beginning_of(&self.planner.path()?)
            }
            // After an edit, the next frame begins again.
            Ok(_) | Err(Error::MapChanged) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

struct Game {
    level: Level,
    creeps: Creeps,
    squad: Crowd<[u32; SQUAD.words()]>,
    tank: Tank,
    scout: Scout,
}

impl Game {
    fn new() -> Result<Self, Error> {
        let is_lake = |cell: Cell| cell.x.abs_diff(CLICK.x) < 4 && cell.y.abs_diff(CLICK.y) < 4;
        let land = FnMap::new(WIDTH, HEIGHT, |cell| !is_lake(cell));
        let level = Grid::from_map(&land, [0; Grid::words(WIDTH, HEIGHT)])?;
        let mut squad = Crowd::new(SQUAD, [0; SQUAD.words()])?;
        for nth in 0..24 {
            let unit = squad.join(&level, (nth % 4, 10 + nth / 4), RALLY_POINT)?;
            squad.gather(unit, RALLY_POINT)?;
        }
        let field =
            Field::begin(&level, FieldQuery::to(EXIT), [0; 4 * WIDTH as usize * HEIGHT as usize])?;
        let tank = Tank {
            body: LargeUnit::new(&level, 2, [0; LargeUnit::words(WIDTH, HEIGHT)])?,
            planner: Planner::new().sliced(Live(Auto)),
            route: SmoothPath::at(Cell::new(2, 6)),
            has_orders: true,
            routes: 0,
        };
        let scout = Scout {
            planner: board::Planner::new(),
            route: board::KeptPath::at(Spot::new(0, 18, 0)),
        };
        let creeps = Creeps { field, walking: heapless::Vec::new(), arrived: 0 };
        Ok(Self { level, creeps, squad, tank, scout })
    }

    /// Builds a tower of 2×2 cells, unless a unit is in the way or it would shut the creeps in. Says whether it did.
    fn build(&mut self, Cell { x, y }: Cell) -> Result<bool, Error> {
        let tower = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)].map(Cell::from);
        let is_taken = |cell| {
            self.squad.agent_at(cell).is_some()
                || self.creeps.walking.iter().any(|it| it.cell() == Some(cell))
        };
        if tower.into_iter().any(is_taken)
            || self.tank.body.places_over(tower).any(|place| place == self.tank.route.cell())
            || would_cut(&self.level, tower, SPAWN, EXIT, RULE)?
        {
            return Ok(false);
        }
        tower.into_iter().try_for_each(|cell| self.level.set_free(cell, false))?;
        self.creeps.field.cells_changed(&self.level, tower)?;
        self.tank.body.cells_changed(&self.level, tower)?;
        Ok(true)
    }

    fn frame(&mut self) -> Result<(), Error> {
        self.creeps.frame(&self.level)?;
        self.tank.frame(&self.level)?;
        self.scout.frame(&self.level)?;
        self.squad.step(&self.level, SHARE).map(drop)
    }

    fn is_over(&self) -> bool {
        self.creeps.walking.is_empty()
            && self.squad.is_home()
            && self.tank.route.cell().x.abs_diff(CLICK.x) <= 5
            && self.tank.route.ahead().is_empty()
            && self.scout.route.start() == EXIT.into()
    }
}

/// Gives the frames, the towers that were built, the creeps that arrived and the tank's routes.
pub fn play() -> Result<[u32; 4], Error> {
    let mut game = Game::new()?;
    let (mut frames, mut towers) = (0, 0);
    while frames < 400 || !game.is_over() {
        assert!(frames < 2000, "every unit arrives");
        if frames < 200 && frames % 5 == 0 {
            game.creeps.walking.push(SPAWN.into()).expect("there is room for all the creeps");
        }
        // The player tries again and again to wall the whole level off.
        if frames % 3 == 0 && towers < HEIGHT / 2 {
            towers += u16::from(game.build(Cell::new(28, 2 * towers))?);
        }
        game.frame()?;
        frames += 1;
    }
    Ok([frames, towers.into(), game.creeps.arrived, game.tank.routes])
}

fn main() -> Result<(), Error> {
    let [frames, towers, creeps, routes] = play()?;
    println!(
        "{creeps} creeps got past {towers} towers in {frames} frames, and the tank planned {routes} times"
    );
    // The last tower would have cut the route.
    assert_eq!((creeps, towers), (40, u32::from(HEIGHT) / 2 - 1));
    assert!(routes > 1);
    Ok(())
}
