//! What a search spends. A fault here still gives the right path, so the oracle cannot see it.

use crate::roomy_planner;
use waypost::plan::AnyAlgorithm;
use waypost::{Budget, Cell, Diagonal, FnMap, Map, PlannerIn, Query, Stats};
use waypost_tests::oracle::World;

fn stats(map: &dyn Map, algorithm: AnyAlgorithm, query: Query) -> Stats {
    let mut planner = roomy_planner();
    planner.find(map, algorithm, query).unwrap();
    planner.stats()
}

#[test]
fn a_step_expands_no_more_cells_than_its_budget() {
    let (plain, mut planner) = (World::open(40, 40).grid(), roomy_planner());
    let heavy = FnMap::new(40, 40, |cell: Cell| 1 + (cell.x + cell.y) % 3);
    for map in [&plain as &dyn Map, &heavy] {
        for algorithm in [AnyAlgorithm::AStar, AnyAlgorithm::Dijkstra, AnyAlgorithm::Compact] {
            for &rule in Diagonal::ALL {
                let query = Query::new((0, 0), (39, 30)).diagonal(rule);
                let search = planner.begin(map, algorithm, query).unwrap();
                let mut before = 0;
                while planner.step(map, &search, Budget(3)).unwrap().is_pending() {
                    let expanded = planner.stats().expanded;
                    assert!(expanded - before <= 3, "{algorithm} {rule}");
                    before = expanded;
                }
                assert!(before >= 30);
            }
        }
    }
}

#[test]
fn a_step_clears_only_a_little_of_the_workspace() {
    let heavy = FnMap::new(100, 40, |cell: Cell| 1 + cell.x % 3);
    let (map, query) = (&heavy as &dyn Map, Query::new((0, 0), (99, 39)));
    for budget in [1, 4] {
        // The planner holds the workspace, so each count is of a search that stops a step later.
        let touched_after = |steps: usize| {
            let mut words = vec![0xDEAD_BEEF; 20_000];
            let mut planner = PlannerIn::with_workspace(&mut words[..]);
            let search = planner.begin(map, AnyAlgorithm::Dijkstra, query).unwrap();
            for _ in 0..steps {
                assert!(planner.step(map, &search, Budget(budget)).unwrap().is_pending());
            }
            words.iter().filter(|&&word| word != 0xDEAD_BEEF).count()
        };
        let counts: Vec<usize> = (1..100).map(touched_after).collect();
        let most = counts.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap();
        assert!((1..=64 * budget as usize).contains(&most), "{most} words for {budget}");
    }
}

#[test]
fn tracing_a_path_counts_as_work() {
    let map = World::open(3000, 1).grid();
    let stats = stats(&map, AnyAlgorithm::AStar, Query::new((0, 0), (2999, 0)));
    // One unit lays several steps of a straight run.
    assert!(stats.work >= stats.expanded + 2999 / 16, "{stats:?}");
}

#[test]
fn a_straight_path_is_stored_in_runs() {
    let map = World::open(16_000, 1).grid();
    let [short, long] = [1000, 15_999]
        .map(|x| stats(&map, AnyAlgorithm::AStar, Query::new((0, 0), (x, 0))).peak_bytes);
    assert!(long - short < 700, "{short} and {long} bytes");
}

#[test]
fn jps_jumps_along_open_ground_in_every_direction() {
    let map = World::open(200, 200).grid();
    for goal in [(190, 100), (10, 100), (100, 190), (100, 10), (190, 130), (70, 10)] {
        let stats = stats(&map, AnyAlgorithm::Jps, Query::new((100, 100), goal));
        assert!((1..=10).contains(&stats.expanded), "{goal:?} {stats:?}");
    }
}

#[test]
fn bfs_spreads_from_both_ends() {
    let map = World::open(200, 200).grid();
    let query = Query::new((60, 100), (140, 100)).diagonal(Diagonal::Never);
    // One diamond of radius 80 has about 12,000 cells, and two of radius 40 have 6,400.
    let stats = stats(&map, AnyAlgorithm::Bfs, query);
    assert!((1..7000).contains(&stats.expanded), "{stats:?}");
}

#[test]
fn a_direct_way_needs_no_table() {
    let mut world = World::open(60, 60);
    (0..20).for_each(|y| world.set(Cell::new(10, y), 0));
    for map in world.maps() {
        for &rule in Diagonal::ALL {
            let query = Query::new((0, 19), (59, 40)).diagonal(rule);
            let mut planner = waypost::Planner::<2>::new();
            let cost =
                planner.find(&*map, AnyAlgorithm::Auto, query).map(|path| world.walk(&path, rule));
            assert_eq!(cost.ok(), world.distance(query.starts()[0], query.goals()[0], rule));
        }
    }
}
