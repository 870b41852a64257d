use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use waypost::{Auto, Cell, Diagonal, Error, Map, Query, grid::moves};
use waypost_std::testing::{check_path, strategies};
use waypost_std::{Planner, generate};

/// The number of free cells and of straight links between them, if they are all joined.
#[track_caller]
fn joined(map: &impl Map) -> (usize, usize) {
    let cells = (0..map.height()).flat_map(|y| (0..map.width()).map(move |x| Cell::new(x, y)));
    let free: Vec<_> = cells.filter(|&cell| map.weight(cell) != 0).collect();
    let mut planner = Planner::new();
    for &cell in &free {
        planner.find(map, Auto, Query::new(free[0], cell).diagonal(Diagonal::Never)).unwrap();
    }
    (
        free.len(),
        free.iter().map(|&cell| moves(map, cell, Diagonal::Never).len()).sum::<usize>() / 2,
    )
}

#[test]
fn mazes_are_trees_and_rooms_are_joined() {
    for (seed, (width, height)) in (0..).zip([(1, 1), (1, 9), (2, 2), (17, 12), (18, 25), (19, 6)])
    {
        let (cells, links) = joined(&generate::wall_maze(width, height, seed));
        assert_eq!((cells, links), (usize::from(width * height), cells - 1));
        let (cells, links) = joined(&generate::maze(width, height, seed));
        assert_eq!(links, cells - 1);
        for side in [0, 1, 5, u16::MAX] {
            assert!(joined(&generate::rooms(width, height, side, seed)).0 > 0);
        }
    }
    assert_eq!(generate::free_cell(&generate::maze(0, 0, 1), 1), None);
}

#[test]
fn a_seed_decides_the_noise() {
    let noise = |seed| generate::noise(100, 100, 0.3, seed);
    assert!(noise(1) == noise(1) && noise(1) != noise(2));
    let weights = generate::weighted_noise(100, 100, 0.3, 9, 1);
    assert!((2800..3200).contains(&weights.cells().iter().filter(|&&it| it == 0).count()));
    assert_eq!((weights.min_weight(), weights.max_weight()), (1, 9));
    let mut full = generate::noise(100, 100, 1.0, 1);
    assert_eq!(generate::free_cell(&full, 1), None);
    full.set_free((7, 8), true).unwrap();
    assert_eq!(generate::free_cell(&full, 1), Some(Cell::new(7, 8)));
}

#[test]
fn strategies_give_queries_with_and_without_a_path() {
    fn run<M: Map + std::fmt::Debug>(maps: impl Strategy<Value = M>) {
        let (mut runner, cases) = (TestRunner::deterministic(), strategies::with_query(maps));
        let mut found = 0;
        for _ in 0..200 {
            let (map, query) = cases.new_tree(&mut runner).unwrap().current();
            match Planner::new().find(&map, Auto, query) {
                Ok(path) => {
                    found += check_path(&map, query, path.cells(), path.cost()).map(|()| 1).unwrap()
                }
                Err(error) => assert!(matches!(error, Error::Unreachable | Error::StartBlocked)),
            }
        }
        assert!((100..200).contains(&found), "{found}");
    }
    run(strategies::grid(14, 14));
    run(strategies::weights(14, 14, 500));
    run(strategies::maze(14, 14));
}
