//! A fleet's long shift, in which each robot gets a new goal when it arrives.

use fastrand::Rng;
use waypost::crowd::{Config, Crowd};
use waypost::plan::{Field, FieldQuery};
use waypost::{Cell, Diagonal, Grid, Map};
use waypost_std::testing::check_tick;

pub const TICKS: usize = 10_000;

#[derive(Debug)]
pub struct Shift {
    /// The arrivals in each thousand ticks.
    pub arrivals: [usize; 10],
    pub median_trip: usize,
    /// It may be one that had not ended.
    pub longest_trip: usize,
}

impl Shift {
    /// Goals are any free cells. If there are `stations`, every second one is among those.
    pub fn run(floor: &Grid<Vec<u32>>, robots: u16, stations: &[Cell]) -> Self {
        Self::among_walls(floor, robots, stations, 0)
    }

    /// The same, while so many free cells at a time are walls. One moves in every fifth tick.
    pub fn among_walls(
        floor: &Grid<Vec<u32>>,
        robots: u16,
        stations: &[Cell],
        walls: usize,
    ) -> Self {
        let map = &mut floor.clone();
        let mut rng = Rng::with_seed(0);
        let all = (0..map.height()).flat_map(|y| (0..map.width()).map(move |x| Cell::new(x, y)));
        let mut free: Vec<_> = all.filter(|&cell| map.weight(cell) != 0).collect();
        rng.shuffle(&mut free);
        let config = Config::new(map.width(), map.height(), robots);
        let mut crowd = Crowd::new(config, vec![0; config.words()]).unwrap();
        let mut cells = free[..robots.into()].to_vec();
        // Each with the tick in which it set out, and its number of trips.
        let mut fleet: Vec<_> = cells
            .iter()
            .map(|&cell| (crowd.join(map, cell, *rng.choice(&free).unwrap()).unwrap(), 0, 0))
            .collect();
        let (mut arrivals, mut trips) = ([0; 10], Vec::new());
        for tick in 0..TICKS {
            if walls > 0 && tick % 5 == 0 {
                let nth = |nth: usize| free[nth % free.len()];
                map.set_free(nth(tick / 5), true).unwrap();
                map.set_free(nth(tick / 5 + walls), false).unwrap();
            }
            crowd.tick(map).unwrap();
            let moved: Vec<_> = fleet.iter().map(|robot| crowd.cell(robot.0).unwrap()).collect();
            assert_eq!(check_tick(map, Diagonal::Never, cells, moved.clone()), Ok(()));
            cells = moved;
            for (robot, set_out, count) in &mut fleet {
                if crowd.cell(*robot) == crowd.goal(*robot) {
                    arrivals[tick / 1000] += 1;
                    trips.push(tick - *set_out);
                    (*set_out, *count) = (tick, *count + 1);
                    let station = rng.choice(stations).filter(|_| *count % 2 == 1);
                    crowd.set_goal(*robot, *station.or(rng.choice(&free)).unwrap()).unwrap();
                }
            }
        }
        trips.sort_unstable();
        let unended = fleet.iter().map(|robot| TICKS - robot.1);
        let longest_trip = unended.chain(trips.last().copied()).max().unwrap();
        Self { arrivals, median_trip: trips[trips.len() / 2], longest_trip }
    }

    /// Whether the last thousand ticks had at least 85% of the first thousand's arrivals.
    pub fn keeps_its_pace(&self) -> bool {
        self.arrivals[9] * 100 >= self.arrivals[0] * 85
    }
}

pub fn floor(width: u16, height: u16, is_free: impl Fn(u16, u16) -> bool) -> Grid<Vec<u32>> {
    let mut map = Grid::new(width, height, vec![0; Grid::words(width, height)]).unwrap();
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        map.set_free((x, y), is_free(x, y)).unwrap();
    }
    map
}

pub fn depot() -> Grid<Vec<u32>> {
    let rows: Vec<_> = include_str!("../firmware/maps/depot.txt").lines().collect();
    floor(32, 32, |x, y| rows[usize::from(y)].as_bytes()[usize::from(x)] == b'.')
}

/// A hall three cells wide, with 13 aisles that are dead ends of 30 cells.
pub fn aisles() -> Grid<Vec<u32>> {
    floor(33, 25, |x, y| x < 3 || y % 2 == 0)
}

/// A floor of 32×32 on which a quarter of the cells are walls, and so are all that those cut off.
pub fn clutter(seed: u64) -> Grid<Vec<u32>> {
    let mut rng = Rng::with_seed(seed);
    let is_free: Vec<_> = (0..32 * 32).map(|_| rng.u8(..4) > 0).collect();
    let map = floor(32, 32, |x, y| is_free[usize::from(y * 32 + x)]);
    let from = |x| FieldQuery::to((x, 16)).diagonal(Diagonal::Never);
    let fields = (0..32).flat_map(|x| Field::new(&map, from(x), vec![0; Field::words(32, 32)]));
    let largest = fields.max_by_key(|field| field.cells().count()).unwrap();
    floor(32, 32, |x, y| largest.cost((x, y)).is_ok())
}

/// The public warehouse of 161×63 cells.
pub fn warehouse() -> Grid<Vec<u32>> {
    let map = waypost_std::load(crate::data("mapf/warehouse-10-20-10-2-1.map")).unwrap();
    map.grid().unwrap().clone()
}

/// One corridor that winds through all of 128×128 cells, with gaps of two at its turns.
pub fn serpentine() -> Grid<Vec<u32>> {
    floor(128, 128, |x, y| x < 8 || x % 8 >= 2 || if x / 8 % 2 == 0 { y < 2 } else { y >= 126 })
}
