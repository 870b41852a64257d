//! A battle of fifty units on two floors, with no allocation. Each kind of unit pays its own price for
//! the ground and keeps its own path. Doors open and shut, archers shoot from afar, and the wounded flee.

use waypost::board::{
    Board, DiagonalCost, Field, FieldQuery, KeptPath, Link, Planner, Query, Spot, Step,
};
use waypost::grid::{Terrain, line_of_sight};
use waypost::{Cost, Diagonal, Error, Weights};

const WIDTH: u16 = 48;
const HEIGHT: u16 = 32;
const CELLS: usize = WIDTH as usize * HEIGHT as usize;
const TABLE: usize = Planner::table_words(WIDTH, HEIGHT, 2);

// The kinds of ground, which index each unit's prices.
const WALL: u8 = 0;
const FLOOR: u8 = 1;
const RUBBLE: u8 = 2;
const WATER: u8 = 3;

const DOORS: [Spot; 2] = [Spot::new(24, 8, 0), Spot::new(24, 23, 0)];
const STAIRS: [Link; 2] = [
    Link::both_ways(Spot::new(18, 15, 0), Spot::new(18, 15, 1), Cost::steps(2)),
    Link::both_ways(Spot::new(30, 15, 0), Spot::new(30, 15, 1), Cost::steps(2)),
];

struct Kind {
    prices: [u16; 4],
    /// What it may spend on moving in a turn.
    pace: Cost,
    /// How far it strikes: 1 is from beside its target.
    reach: u16,
}

const SOLDIER: Kind = Kind { prices: [0, 1, 2, 3], pace: Cost::steps(4), reach: 1 };
const RIDER: Kind = Kind { prices: [0, 1, 5, 0], pace: Cost::steps(7), reach: 1 };
const ARCHER: Kind = Kind { prices: [0, 1, 1, 4], pace: Cost::steps(4), reach: 3 };

type Floor = Weights<u8, [u8; CELLS]>;
type View<'a> = Board<'a, Terrain<'a, Floor>>;

fn floor(z: u16) -> Result<Floor, Error> {
    let ground = |index| match (index as u16 % WIDTH, index as u16 / WIDTH) {
        (24, _) if z == 0 => WALL,
        (10..14 | 34..38, 10..22) if z == 0 => WATER,
        (x, y) if z == 1 && x % 6 == 3 && y % 4 == 1 => WALL,
        (x, y) if (x / 3 + y / 2) % 7 == 0 => RUBBLE,
        _ => FLOOR,
    };
    Ok(Weights::new(WIDTH, HEIGHT, std::array::from_fn(ground))?)
}

fn board<'a>(views: &'a [Terrain<'a, Floor>; 2]) -> View<'a> {
    Board::floors(views).links(&STAIRS).diagonal_cost(DiagonalCost::One)
}

#[derive(Clone, Copy)]
struct Unit {
    kind: &'static Kind,
    is_red: bool,
    health: u8,
    /// Its start is where the unit stands.
    path: KeptPath<12>,
}

/// What happened, counted.
#[derive(Debug, Default)]
pub struct Report {
    pub turns: u32,
    pub searches: u32,
    pub climbs: u32,
    pub blows: u32,
    pub shots: u32,
    pub flights: u32,
    pub fallen: usize,
}

struct Battle {
    units: heapless::Vec<Unit, 50>,
    planner: Planner<{ TABLE + 2048 }>,
    words: [[u32; 3 * TABLE]; 2],
    report: Report,
}

fn is_taken(units: &[Unit], spot: Spot) -> bool {
    units.iter().any(|unit| unit.health > 0 && unit.path.start() == spot)
}

/// The two ends of a flight of stairs count as beside each other.
fn steps_between(board: &View, a: Spot, b: Spot) -> u32 {
    board.distance(a, b).or_else(|| board.step_cost(a, b).map(|_| 1)).unwrap_or(u32::MAX)
}

impl Battle {
    fn turn_of(&mut self, me: usize, floors: &[Floor; 2]) -> Result<(), Error> {
        let Unit { kind, is_red, health, path } = self.units[me];
        let views = floors.each_ref().map(|floor| Terrain::new(floor, &kind.prices));
        let board = board(&views);
        let from = path.start();
        let foes = (0..self.units.len())
            .filter(|&it| self.units[it].is_red != is_red && self.units[it].health > 0);
        let gap = |foe: usize| steps_between(&board, from, self.units[foe].path.start());
        // Nobody chases the wounded far.
        let urgency = |&foe: &usize| (self.units[foe].health == 1 && gap(foe) > 3, gap(foe));
        let Some(foe) = foes.min_by_key(urgency).filter(|_| health > 0) else {
            return Ok(());
        };
        let target = self.units[foe].path.start();
        if health == 1 {
            return if gap(foe) < 3 { self.flee(me, &board, target) } else { Ok(()) };
        }
        let floor = &floors[usize::from(target.z)];
        let sees = |at: Spot| line_of_sight(floor, at.cell(), target.cell(), Diagonal::Always);
        self.approach(me, &board, target, if sees(from) { kind.reach } else { 1 })?;

        let at = self.units[me].path.start();
        let distance = steps_between(&board, at, target);
        if distance <= kind.reach.into() && sees(at) {
            self.units[foe].health -= 1;
            *if distance == 1 { &mut self.report.blows } else { &mut self.report.shots } += 1;
        }
        Ok(())
    }

    /// Walks towards a place from which to strike at `target`, and plans only when it must.
    fn approach(&mut self, me: usize, board: &View, target: Spot, reach: u16) -> Result<(), Error> {
        let Unit { kind, mut path, .. } = self.units[me];
        let units = &self.units;
        let is_free = |step: Step| !is_taken(units, step.to);
        let is_near = board.distance(path.start(), target).is_some_and(|it| it < 8);
        if is_near
            || path.next_step().is_none_or(|next| is_taken(units, next))
            || !path.is_open(board)
        {
            let query = Query::new(path.start(), target).within(reach);
            // Units that are far off will have moved by the time that it gets there.
            let crowded = if is_near { board.allow(&is_free) } else { *board };
            path = match self.planner.find(&crowded, query) {
                Err(Error::Unreachable) => KeptPath::at(path.start()),
                found => KeptPath::beginning_of(&found?),
            };
            self.report.searches += 1;
        }
        let mut pace = kind.pace;
        while let Some(next) = path.next_step().filter(|&next| !is_taken(units, next))
            && let Some(price) = board.step_cost(path.start(), next).filter(|&price| price <= pace)
        {
            self.report.climbs += u32::from(next.z != path.start().z);
            pace -= price;
            path.advance();
        }
        self.units[me].path = path;
        Ok(())
    }

    /// Moves to the spot within range that is the best start for getting away from `threat`.
    fn flee(&mut self, me: usize, board: &View, threat: Spot) -> Result<(), Error> {
        let Unit { kind, path, .. } = self.units[me];
        let [first, second] = &mut self.words;
        let horizon = Cost::steps(16);
        let danger = FieldQuery::out_of(threat).free_start(true).cost_limit(horizon);
        let danger = Field::new(board, danger, &mut first[..])?;
        // A step farther from the threat is worth two of walking, so it pays to run past it to a door.
        let havens = danger.spots().map(|(spot, cost)| (spot, (horizon - cost) * 2));
        let safety = FieldQuery::to_cheapest(havens).cost_limit(horizon * 2);
        let safety = Field::new(board, safety, &mut second[..])?;

        let is_free = |step: Step| !is_taken(&self.units, step.to);
        let range = FieldQuery::out_of(path.start()).cost_limit(kind.pace);
        let range = Field::new(&board.allow(&is_free), range, &mut first[..])?;
        let spots = range.spots().filter(|&(spot, _)| !is_taken(&self.units, spot));
        if let Some((_, best)) =
            spots.filter_map(|(spot, _)| Some((safety.cost(board, spot).ok()?, spot))).min()
        {
            self.units[me].path = KeptPath::at(best);
            self.report.flights += 1;
        }
        Ok(())
    }
}

/// Plays until one side has nobody left who will fight.
pub fn play() -> Result<Report, Error> {
    let mut floors = [floor(0)?, floor(1)?];
    let recruit = |n: u16| {
        let is_red = n < 25;
        let rank = n % 25;
        let spot = Spot::new(if is_red { 2 } else { WIDTH - 3 }, 3 + rank, 0);
        Unit {
            kind: [&SOLDIER, &RIDER, &ARCHER][usize::from(n % 3)],
            is_red,
            health: 5,
            path: KeptPath::at(spot),
        }
    };
    let units = (0..50).map(recruit).collect();
    let report = Report::default();
    let mut battle = Battle { units, planner: Planner::new(), words: [[0; 3 * TABLE]; 2], report };
    let can_fight =
        |units: &[Unit], is_red| units.iter().any(|it| it.is_red == is_red && it.health > 1);
    while can_fight(&battle.units, true) && can_fight(&battle.units, false) {
        battle.report.turns += 1;
        assert!(battle.report.turns < 200, "the battle ends");
        // The doors are open for five turns in ten, and never shut on a unit.
        for door in DOORS.into_iter().filter(|&door| !is_taken(&battle.units, door)) {
            floors[0]
                .set_weight(door.cell(), if battle.report.turns % 10 < 5 { WALL } else { FLOOR })?;
        }
        (0..battle.units.len()).try_for_each(|me| battle.turn_of(me, &floors))?;
        battle.report.fallen = 50 - battle.units.iter().filter(|unit| unit.health > 0).count();
        for (index, unit) in battle.units.iter().enumerate().filter(|(_, unit)| unit.health > 0) {
            assert!(!is_taken(&battle.units[..index], unit.path.start()), "two units share a spot");
        }
    }
    Ok(battle.report)
}

fn main() -> Result<(), Error> {
    let report = play()?;
    println!("{report:?}");
    let Report { climbs, blows, shots, flights, fallen, .. } = report;
    assert!(climbs > 0 && blows > 0 && shots > 0 && flights > 0 && fallen > 0);
    Ok(())
}
