//! The sizes and the work that the documentation states, on large and awkward maps. Those of the
//! planner's algorithms are checked with every answer, in `options.rs`.

use fastrand::Rng;
use waypost::board::{self, Board, Link, Spot};
use waypost::grid::{Clearance, Costmap, Distance, Layout, Radius, Squares, clearance_len};
use waypost::plan::{
    AnyAlgorithm, Compact, Components, Field, FieldQuery, Flood, Landmarks, Live, Relaxed, Zero,
    field_words, landmarks_words,
};
use waypost::{
    AStar, Budget, Cell, Cost, Diagonal, Error, FnMap, Map, Observer, PlannerIn, Progress, Query,
    Weights, grid,
};
use waypost_std::generate;
use waypost_tests::oracle::World;

const WIDTH: u16 = 250;
const HEIGHT: u16 = 200;
const AREA: usize = WIDTH as usize * HEIGHT as usize;

/// Open ground, scattered walls, and weights that make cells improve again and again.
fn large_worlds() -> [World; 3] {
    let scattered = World::of(&generate::noise(WIDTH, HEIGHT, 0.25, 1));
    let (mut weighted, mut rng) = (World::open(WIDTH, HEIGHT), Rng::with_seed(2));
    weighted.weights.fill_with(|| [0, 1, 1, 40, 255][rng.usize(..5)]);
    [World::open(WIDTH, HEIGHT), scattered, weighted]
}

/// The units of work for each cell, rounded up.
fn units_a_cell<E: std::fmt::Debug>(mut step: impl FnMut(Budget) -> Result<Progress, E>) -> usize {
    (1..100).find(|_| !step(Budget(AREA as u32)).unwrap().is_pending()).unwrap()
}

#[test]
fn each_table_fits_its_stated_words_and_work() {
    for world in large_worlds() {
        let map = &*world.maps().remove(0);
        let goals = [Cell::new(3, 3), Cell::new(200, 150)];
        for &rule in Diagonal::ALL {
            let query = FieldQuery::to(goals).diagonal(rule).within(Distance::cells(60));
            for query in [query, query.free_start(true).free_goal(true)] {
                let mut field =
                    Field::begin(map, query, vec![0; field_words(WIDTH, HEIGHT)]).unwrap();
                assert!(units_a_cell(|budget| field.step(map, budget)) <= 2);
            }
            let mut parts = Components::begin(map, rule, vec![0u16; AREA]).unwrap();
            assert!(units_a_cell(|budget| parts.step(map, budget)) <= 3);
        }
        let words = vec![0; landmarks_words(WIDTH, HEIGHT, 2)];
        let mut landmarks = Landmarks::begin(map, Diagonal::Always, 2, words).unwrap();
        assert!(units_a_cell(|budget| landmarks.step(map, budget)) <= 2 * 6);
        let mut clearance = Clearance::begin(map, vec![0; clearance_len(WIDTH, HEIGHT)]).unwrap();
        assert!(units_a_cell(|budget| clearance.step(map, budget)) <= 5);
        let mut squares = Squares::begin(map, vec![0; AREA]).unwrap();
        assert_eq!(units_a_cell(|budget| squares.step(map, budget)), 1);
    }
}

#[test]
fn a_field_whose_every_cell_is_a_goal_fits_and_can_be_repaired() {
    let mut world = World::open(WIDTH, HEIGHT).grid();
    let query = FieldQuery::to((0, 0)).within(Distance::cells(400));
    let words = vec![0; field_words(WIDTH, HEIGHT) + 2 * AREA];
    let mut field = Field::new(&world, query, words).unwrap();
    world.set_free((9, 9), false).unwrap();
    field.repair(&world, [(9, 9)]).unwrap();
    assert_eq!(field.cells().count(), AREA - 1);
}

#[test]
fn a_flood_takes_two_bytes_a_cell_up_to_255_by_255_and_four_beyond() {
    let goal = Relaxed::new(Cell::new(0, 0)).within(Distance::BESIDE);
    let largest = World::open(255, 255).grid();
    let flood = Flood::new(&largest, goal, vec![0u16; 255 * 255]).unwrap();
    assert_eq!(flood.steps((254, 254)), Ok(506));
    let larger = World::open(232, 384).grid();
    assert_eq!(Flood::begin(&larger, goal, vec![0u16; 232 * 384]).err(), Some(Error::Overflow));
    let flood = Flood::new(&larger, goal, vec![0u32; 232 * 384]).unwrap();
    assert_eq!(flood.steps((231, 383)), Ok(612));
}

#[test]
fn a_board_fits_its_worst_words_and_keeps_to_its_budget() {
    let (floors, mut rng) = (large_worlds().map(|world| world.weighted()), Rng::with_seed(3));
    let mut spot = || Spot::new(rng.u16(..WIDTH), rng.u16(..HEIGHT), rng.u16(..3));
    let links: Vec<_> = (0..800).map(|_| Link::both_ways(spot(), spot(), Cost::steps(9))).collect();
    let board = Board::floors(&floors).voxels().diagonal(Diagonal::Always).wrap(true, true);
    let board = board.links(&links);
    let words = vec![0; board::worst_words(WIDTH, HEIGHT, 3, links.len())];
    let mut field = board::Field::begin(&board, board::FieldQuery::out_of((0, 0)), words).unwrap();
    let mut before = 0;
    while field.step(&board, Budget(1)).unwrap().is_pending() {
        assert!(field.stats().work - before <= 1 + links.len() as u32 / 16);
        before = field.stats().work;
    }
    assert!(field.spots().count() > 2 * AREA);
}

#[test]
fn compact_keeps_to_its_budget_with_a_long_open_list() {
    let world = World::open(100, 100);
    let starts: Vec<_> = world.cells().filter(|cell| cell.x % 2 == 0 && cell.y % 2 == 0).collect();
    let (map, query) = (world.grid(), Query::between(&starts[..], Cell::new(51, 51)));
    let mut planner = crate::roomy_planner();
    let search = planner.begin(&map, Compact::with(Zero), query).unwrap();
    let mut before = 0;
    while planner.step(&map, &search, Budget(1)).unwrap().is_pending() {
        assert!(planner.stats().work - before <= 41);
        before = planner.stats().work;
    }
    assert_eq!(planner.path().unwrap().cost(), Cost::DIAGONAL);
}

#[test]
fn live_fits_its_own_bound_on_the_smallest_and_thinnest_maps() {
    for (width, height) in [(1, 1), (2, 2), (1, 300), (300, 1), (3, 40)] {
        let map = World::open(width, height).grid();
        let query = Query::new((0, 0), (width - 1, height - 1)).free_start(true);
        for algorithm in [AnyAlgorithm::Compact, AnyAlgorithm::Jps, AnyAlgorithm::Dijkstra] {
            let mut words = vec![0; Live(algorithm).workspace_words(width, height)];
            let mut planner = PlannerIn::with_workspace(&mut words[..]);
            let map: &dyn Map = &map;
            assert_eq!(planner.find(map, Live(algorithm), query).err(), None);
        }
    }
}

#[test]
fn weighted_astar_gives_up_in_not_much_more_work_than_plain_astar() {
    let mut world = World::of(&generate::noise(256, 256, 0.18, 4));
    (0..256).for_each(|y| world.set(Cell::new(254, y), 0));
    let (start, goal) = (Cell::new(0, 0), Cell::new(255, 255));
    [start, goal].into_iter().for_each(|cell| world.set(cell, 1));
    let reachable = world.distances(&[start], Diagonal::Strict).iter().flatten().count() as u32;
    assert!(reachable > 40_000);
    let mut planner = crate::roomy_planner();
    // The heavy weights need wide keys.
    for weight in [1, 3, 60_000] {
        let map = FnMap::new(256, 256, |cell| world.at(cell) * weight).with_min_weight(weight);
        let grid = world.grid();
        let map: &dyn Map = if weight == 1 { &grid } else { &map };
        let (query, limit) = (Query::new(start, goal), Cost::steps(2560) * weight.into());
        let limited = planner.find(map, AStar::within_percent(100), query.cost_limit(limit));
        assert_eq!(limited.err(), Some(Error::Unreachable));
        assert!(planner.stats().expanded <= reachable * 5 / 2 + 50);

        let guess = |from: Cell, to: Cell| {
            Cost::steps(from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)).into()) * weight.into()
        };
        let by_closure = planner.find(map, AStar::with(guess).within_percent(100), query);
        assert_eq!(by_closure.err(), Some(Error::Unreachable));
        assert!(planner.stats().expanded <= reachable * 5 / 2 + 50);
    }
}

#[test]
fn a_true_highest_weight_of_255_is_not_taken_for_a_guess() {
    struct Beginnings(u32);
    impl Observer for Beginnings {
        fn started(&mut self) {
            self.0 += 1;
        }
    }
    let cells: Vec<u8> = (0..1600).map(|index| if index % 40 == 20 { 255 } else { 100 }).collect();
    let (map, mut beginnings) = (Weights::new(40, 40, cells).unwrap(), Beginnings(0));
    let mut planner = crate::roomy_planner();
    let path = planner.find_observed(&map, AStar, Query::new((0, 0), (39, 0)), &mut beginnings);
    assert_eq!((path.unwrap().cost(), beginnings.0), (Cost::steps(38 * 100 + 255), 1));
}

#[test]
fn the_words_of_a_graded_layout_serve_a_plain_one() {
    for (width, height) in (1..40).flat_map(|width| [1, 2, 7, 300].map(|height| (width, height))) {
        let plain = Layout::new(width, height).radius(Radius::cells(1));
        let graded = plain.graded(Radius::cells(3), 8);
        let mut map = Costmap::new(graded, vec![0; graded.words()]).unwrap();
        assert_eq!(map.reset(plain), Ok(()));
    }
}

#[test]
fn components_never_run_out_of_labels() {
    // The lone cells keep their labels while those of the corridor come and go.
    let mut level = grid!(41, 3);
    let lone_cells = (0..41).flat_map(|x| [(x, 1), (x, 2)]).filter(|&(x, y)| y == 1 || x % 2 == 1);
    lone_cells.for_each(|cell| level.set_free(cell, false).unwrap());
    let mut rooms = Components::new(&level, Diagonal::Strict, [0u16; 123]).unwrap();
    let mut rng = Rng::with_seed(5);
    for edit in 0..400_000 {
        let door = (rng.u16(..10) * 4 + 2, 0);
        level.set_free(door, !level.is_free(door)).unwrap();
        assert_eq!(rooms.cells_changed(&level, [door], &mut [0; 99]), Ok(Progress::Found));
        if edit % 97 == 0 {
            let closed = (0..41).filter(|&x| !level.is_free((x, 0))).count();
            let cells = (0..41).flat_map(|x| [(x, 0), (x, 2)]);
            let labels: std::collections::BTreeSet<_> =
                cells.filter_map(|it| rooms.label(it)).collect();
            assert_eq!((labels.len(), rooms.count()), (22 + closed, 22 + closed));
        }
    }
}
