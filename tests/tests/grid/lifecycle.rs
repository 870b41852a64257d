//! What an observer sees, and what happens around and between the steps of a search.

use crate::cases::pairings;
use crate::roomy_planner;
use std::cell::Cell as Shared;
use waypost::plan::AnyAlgorithm;
use waypost::{
    AStar, Auto, Budget, Cell, Cost, Error, FnMap, Jps, Map, Observer, Planner, Progress, Query,
    Stats, grid,
};
use waypost_std::generate;

#[derive(Default)]
struct Log {
    opened: Vec<Cell>,
    closed: Vec<Cell>,
    reopened: usize,
    ending: Vec<Cell>,
    stats: Vec<Stats>,
}

impl Observer for Log {
    fn started(&mut self) {
        *self = Self::default();
    }
    fn opened(&mut self, cell: Cell) {
        self.opened.push(cell);
    }
    fn closed(&mut self, cell: Cell) {
        self.closed.push(cell);
    }
    fn reopened(&mut self, _: Cell) {
        self.reopened += 1;
    }
    fn path_found(&mut self, end: Cell) {
        self.ending.push(end);
    }
    fn finished(&mut self, stats: Stats) {
        self.stats.push(stats);
    }
}

#[test]
fn an_inconsistent_heuristic_reopens_and_stays_optimal() {
    let map = grid!(".......\n.#.####\n...####");
    let (start, goal, mut log) = (Cell::new(0, 0), Cell::new(6, 0), Log::default());
    let spiky = |from: Cell, _| Cost::steps(if from == Cell::new(1, 0) { 5 } else { 0 });
    let mut planner = roomy_planner();
    let path = planner.find_observed(
        &map as &dyn Map,
        AStar::with(spiky),
        Query::new(start, goal),
        &mut log,
    );
    assert_eq!(path.unwrap().cost(), Cost::steps(6));
    let patchy = |from: Cell, _| Cost::steps(if from == Cell::new(1, 0) { 19 } else { 0 });
    let long = FnMap::new(21, 3, |cell: Cell| cell.y == 0 || map.is_free(cell));
    let path = planner.find_observed(
        &long as &dyn Map,
        AStar::with(patchy),
        Query::new(start, (20, 0)),
        &mut log,
    );
    assert_eq!((path.unwrap().cost(), log.reopened > 0), (Cost::steps(20), true));
}

#[test]
fn an_observer_sees_each_cell_opened_before_it_is_closed() {
    let (rooms, goal) = (generate::rooms(40, 30, 6, 5), Cell::new(37, 26));
    let heavy = FnMap::new(40, 30, |cell: Cell| rooms.weight(cell) * (1 + cell.x % 3));
    let mut planner = roomy_planner();
    for map in [&rooms as &dyn Map, &heavy] {
        for (algorithm, rule) in pairings(map) {
            let mut log = Log::default();
            planner
                .find_observed(map, algorithm, Query::new((1, 1), goal).diagonal(rule), &mut log)
                .unwrap();
            assert_eq!((log.ending, log.stats), (vec![goal], vec![planner.stats()]));
            assert!(
                log.closed.iter().all(|&cell| log.opened.contains(&cell) && map.weight(cell) != 0)
            );
            let distinct: std::collections::BTreeSet<_> = log.closed.iter().collect();
            let expanded = planner.stats().expanded as usize;
            let may_sweep = algorithm == AnyAlgorithm::Sweep && !map.is_uniform();
            assert!(log.closed.len() == expanded + 1 || may_sweep && log.closed.len() < expanded);
            // Only among weights is the open list not quite in order.
            assert!(log.closed.len() - distinct.len() <= log.reopened);
            assert!(log.reopened <= if map.is_uniform() { 0 } else { distinct.len() / 20 });
        }
    }
}

#[test]
fn an_edit_between_steps_is_reported_even_on_a_map_with_no_revision() {
    let (mut map, mut planner, query) =
        (grid!(9, 1), Planner::<256>::new(), Query::new((0, 0), (8, 0)));
    for (algorithm, rule) in pairings(&map) {
        let search = planner.begin(&map as &dyn Map, algorithm, query.diagonal(rule)).unwrap();
        assert_eq!(planner.step(&map as &dyn Map, &search, Budget(1)), Ok(Progress::Pending));
        map.set_free((4, 0), false).unwrap();
        assert_eq!(planner.step(&map as &dyn Map, &search, Budget::MAX), Err(Error::MapChanged));
        map.set_free((4, 0), true).unwrap();
        assert_eq!(planner.step(&map as &dyn Map, &search, Budget::MAX), Err(Error::MapChanged));

        let is_open = Shared::new(true);
        let silent = FnMap::new(9, 1, |cell: Cell| cell.x != 1 || is_open.get());
        let search = planner.begin(&silent as &dyn Map, algorithm, query.diagonal(rule)).unwrap();
        while planner.stats().expanded == 0
            || algorithm == AnyAlgorithm::Jps && planner.stats().work < 8
        {
            assert_eq!(
                planner.step(&silent as &dyn Map, &search, Budget(1)),
                Ok(Progress::Pending)
            );
        }
        is_open.set(false);
        assert_eq!(
            planner.step(&silent as &dyn Map, &search, Budget::MAX),
            Err(Error::MapChanged),
            "{algorithm}"
        );
    }
}

#[test]
fn a_cancelled_or_replaced_search_is_refused() {
    let (map, mut planner, query) =
        (grid!(9, 9), Planner::<256>::new(), Query::new((0, 0), (8, 8)));
    assert_eq!(planner.path(), Err(Error::NoSearch));
    let first = planner.begin(&map as &dyn Map, AStar, query).unwrap();
    let second = planner.begin(&map as &dyn Map, Jps, query).unwrap();
    assert_eq!(
        (planner.step(&map as &dyn Map, &first, Budget::MAX), planner.path()),
        (Err(Error::NoSearch), Err(Error::NoSearch))
    );
    assert_eq!(
        [(); 2].map(|()| planner.step(&map as &dyn Map, &second, Budget::MAX)),
        [Ok(Progress::Found); 2]
    );
    planner.cancel();
    assert_eq!(
        (planner.step(&map as &dyn Map, &second, Budget::MAX), planner.path()),
        (Err(Error::NoSearch), Err(Error::NoSearch))
    );
}

#[test]
fn a_short_buffer_is_an_error_and_stays_untouched() {
    let mut planner = Planner::<64>::new();
    let path = planner.find(&grid!(4, 1) as &dyn Map, Auto, Query::new((0, 0), (3, 0))).unwrap();
    let mut buffer = [Cell::new(9, 9); 3];
    assert_eq!(path.cells().copy_into(&mut buffer), Err(Error::OutputTooSmall));
    assert_eq!(
        (buffer, path.cells().to_vec::<3>()),
        ([Cell::new(9, 9); 3], Err(Error::OutputTooSmall))
    );
    assert_eq!(
        path.waypoints().copy_into(&mut buffer).unwrap(),
        [Cell::new(0, 0), Cell::new(3, 0)]
    );
    assert_eq!(path.cells().to_vec::<4>().unwrap().len(), 4);
}
