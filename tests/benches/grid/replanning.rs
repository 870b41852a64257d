//! A robot that starts with an empty map, sees the eight cells around it, and plans again whenever
//! it finds a wall. Fresh searches answer the same questions that D* Lite does.

use crate::timing::rough;
use crate::{Case, Pair};
use std::time::{Duration, Instant};
use waypost::plan::{AnyAlgorithm, Replanner, replanner_words};
use waypost::{AStar, Cell, Diagonal, Direction, Grid, Map, Query};

const TRIPS: usize = 50;

#[derive(Default)]
struct Total {
    expanded: u64,
    time: Duration,
    peak_bytes: usize,
}

pub fn compare(cases: &[Case]) {
    compare_discovery(cases);
    compare_on_rough_ground();
}

fn compare_discovery(cases: &[Case]) {
    println!("Discovering a map on {TRIPS} trips: totals, and the peak workspace");
    for Case { name, map, pairs } in cases {
        let mut totals = <[Total; 3]>::default();
        (0..TRIPS).for_each(|trip| drive(map, pairs[trip * pairs.len() / TRIPS], &mut totals));
        report(name, &totals);
    }
}

fn drive(world: &Grid<Vec<u32>>, (mut robot, goal): Pair, [repaired, fresh @ ..]: &mut [Total; 3]) {
    let (width, height) = (world.width(), world.height());
    let mut known = waypost_std::generate::noise(width, height, 0.0, 0);
    let mut replanner =
        Replanner::begin(&known, Query::new(robot, goal), vec![1; replanner_words(width, height)])
            .unwrap();
    let clock = Instant::now();
    replanner.find(&known).unwrap();
    repaired.time += clock.elapsed();
    let mut words = vec![1; 1 << 15];
    let (mut planner, mut route) =
        (waypost::PlannerIn::with_workspace(&mut words[..]), Vec::new().into_iter());
    while robot != goal {
        let around = Direction::ALL.iter().filter_map(|&side| robot.neighbor(side));
        let found: Vec<Cell> =
            around.filter(|&cell| known.is_free(cell) && !world.is_free(cell)).collect();
        found.iter().try_for_each(|&cell| known.set_free(cell, false)).unwrap();
        if !found.is_empty() || route.len() == 0 {
            let clock = Instant::now();
            replanner.move_to(robot).unwrap();
            found.iter().try_for_each(|&cell| replanner.cell_changed(&known, cell)).unwrap();
            let path = replanner.find(&known).unwrap();
            repaired.time += clock.elapsed();
            route = path.cells().skip(1).collect::<Vec<_>>().into_iter();
            for (algorithm, total) in
                [AnyAlgorithm::AStar, AnyAlgorithm::Jps].into_iter().zip(&mut *fresh)
            {
                let clock = Instant::now();
                let cost = planner.find(&known, algorithm, Query::new(robot, goal)).unwrap().cost();
                total.time += clock.elapsed();
                assert_eq!(cost, path.cost());
                total.add(planner.stats());
            }
        }
        robot = route.next().unwrap();
    }
    repaired.add(replanner.stats());
}

/// A robot on matrix80 finds that the next cell of its path is twice as dear as it thought.
fn compare_on_rough_ground() {
    let loaded = waypost_std::load(waypost_tests::data("euler/matrix80.txt")).unwrap();
    let mut map = loaded.weights16().unwrap().clone();
    let (mut robot, goal) = (Cell::new(0, 0), Cell::new(79, 79));
    let query = |robot| Query::new(robot, goal).diagonal(Diagonal::Never);
    let mut replanner =
        Replanner::begin(&map, query(robot), vec![1; replanner_words(80, 80)]).unwrap();
    let (mut planner, [mut repaired, mut fresh]) =
        (waypost_std::Planner::new(), <[Total; 2]>::default());
    while robot != goal {
        let clock = Instant::now();
        let path = replanner.find(&map).unwrap();
        let between = Instant::now();
        assert_eq!(planner.find(&map, AStar, query(robot)).unwrap().cost(), path.cost());
        (repaired.time, fresh.time) =
            (repaired.time + (between - clock), fresh.time + between.elapsed());
        fresh.add(planner.stats());
        robot = path.cells().nth(1).unwrap();
        let ahead = path.cells().nth(2).unwrap_or(goal);
        map.set_weight(ahead, map.weight(ahead).saturating_mul(2)).unwrap();
        let clock = Instant::now();
        replanner.move_to(robot).and_then(|()| replanner.cell_changed(&map, ahead)).unwrap();
        repaired.time += clock.elapsed();
    }
    repaired.add(replanner.stats());
    report("matrix80", &[repaired, fresh]);
    println!();
}

fn report(name: &str, totals: &[Total]) {
    for (method, total) in ["D* Lite", "fresh A*", "fresh JPS"].into_iter().zip(totals) {
        let expansions = total.expanded as f64 / totals[0].expanded as f64;
        let time = rough(total.time.div_duration_f64(totals[0].time));
        println!(
            "{name:14}{method:10}{:9} expansions ({expansions:4.1}×), {time:>5}× the time, {:6} B",
            total.expanded, total.peak_bytes
        );
    }
}

impl Total {
    fn add(&mut self, stats: waypost::Stats) {
        self.expanded += u64::from(stats.expanded);
        self.peak_bytes = self.peak_bytes.max(stats.peak_bytes);
    }
}
