//! A robot that starts with an empty map, sees the eight cells around it, and plans again whenever
//! it finds a wall. Fresh searches answer the same questions that D* Lite does.

use crate::{Case, Pair};
use std::time::{Duration, Instant};
use waypost::plan::{AnyAlgorithm, Replanner, replanner_words};
use waypost::{Cell, Direction, Grid, Map, Query};

const TRIPS: usize = 50;

#[derive(Default)]
struct Total {
    expanded: u64,
    time: Duration,
    peak_bytes: usize,
}

pub fn compare(cases: &[Case]) {
    println!("Discovering a map on {TRIPS} trips: totals, and the peak workspace");
    for Case { name, map, pairs } in cases {
        let mut totals = <[Total; 3]>::default();
        (0..TRIPS).for_each(|trip| drive(map, pairs[trip * pairs.len() / TRIPS], &mut totals));
        for (method, total) in ["D* Lite", "fresh A*", "fresh JPS"].into_iter().zip(&totals) {
            let (expansions, time) = (
                total.expanded as f64 / totals[0].expanded as f64,
                total.time.div_duration_f64(totals[0].time),
            );
            println!(
                "{name:14}{method:10}{:9} expansions ({expansions:4.1}×), {time:4.2}× the time, {:6} B",
                total.expanded, total.peak_bytes
            );
        }
    }
    println!();
}

fn drive(world: &Grid<Vec<u32>>, (mut robot, goal): Pair, [repaired, fresh @ ..]: &mut [Total; 3]) {
    let (width, height) = (world.width(), world.height());
    let mut known = waypost_std::generate::noise(width, height, 0.0, 0);
    let mut replanner =
        Replanner::begin(&known, Query::new(robot, goal), vec![1; replanner_words(width, height)])
            .unwrap();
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

impl Total {
    fn add(&mut self, stats: waypost::Stats) {
        self.expanded += u64::from(stats.expanded);
        self.peak_bytes = self.peak_bytes.max(stats.peak_bytes);
    }
}
