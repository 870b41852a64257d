use waypost::plan::{Replanner, Unsupported, replanner_words};
use waypost::{Cell, Cost, Diagonal, Error, Map, Query, Weights, grid};
use waypost_tests::assert_at_least;

#[test]
fn an_empty_map_takes_no_search() {
    let map = grid!(30, 20);
    let mut replanner =
        Replanner::begin(&map, Query::new((0, 0), (29, 9)), [0; replanner_words(30, 20)]).unwrap();
    assert_eq!(replanner.find(&map).unwrap().cost(), Cost::DIAGONAL * 9 + Cost::steps(20));
    assert_eq!(replanner.stats().expanded, 0);
}

#[test]
fn a_goal_that_is_enclosed_and_opened_again_is_unreachable_and_then_reached() {
    let (mut map, mut robot, goal) = (grid!(9, 5), Cell::new(0, 2), Cell::new(8, 2));
    let mut replanner =
        Replanner::begin(&map, Query::new(robot, goal), [0; replanner_words(9, 5)]).unwrap();
    assert_eq!(replanner.find(&map).unwrap().cost(), Cost::steps(8));
    for y in 0..5 {
        map.set_free((6, y), false).unwrap();
        replanner.cell_changed(&map, (6, y)).unwrap();
    }
    assert_eq!(replanner.path(), Err(Error::NoSearch));
    assert_eq!(replanner.find(&map), Err(Error::Unreachable));

    map.set_free((6, 0), true).unwrap();
    assert_eq!(replanner.find(&map), Err(Error::MapChanged));
    replanner.cell_changed(&map, (6, 0)).unwrap();
    let mut left = Cost::MAX;
    while robot != goal {
        let path = replanner.find(&map).unwrap();
        assert!(path.cost() < left, "the robot is bouncing at {robot}");
        (left, robot) = (path.cost(), path.cells().nth(1).unwrap());
        replanner.move_to(robot).unwrap();
    }
}

#[test]
fn a_small_change_takes_few_expansions() {
    let mut map = waypost_std::generate::rooms(64, 64, 8, 1);
    let [start, goal] = [(1, 1), (61, 61)].map(Cell::from);
    let mut replanner =
        Replanner::begin(&map, Query::new(start, goal), vec![0; replanner_words(64, 64)]).unwrap();
    let ahead = replanner.find(&map).unwrap().cells().nth(2).unwrap();
    let first = replanner.stats().expanded;
    map.set_free(ahead, false).unwrap();
    replanner.cell_changed(&map, ahead).unwrap();
    replanner.find(&map).unwrap();
    assert!((replanner.stats().expanded - first) * 5 < first);
}

#[test]
fn every_size_is_full_or_right_and_the_peak_is_enough() {
    let (map, query) = (grid!("....\n.##.\n...."), Query::new((0, 1), (3, 1)));
    let run = |size: usize| {
        let mut replanner = Replanner::begin(&map, query, vec![0; size])?;
        let cost = replanner.find(&map)?.cost();
        Ok((cost, replanner.stats().peak_bytes / 4))
    };
    let (cost, peak) = run(replanner_words(4, 3)).unwrap();
    assert_eq!(cost, Cost::steps(5));
    for size in 0..peak + 3 {
        assert_eq!(
            run(size),
            if size < peak { Err(Error::WorkspaceFull) } else { Ok((cost, peak)) }
        );
    }
}

#[test]
fn costs_beyond_the_table_overflow_but_a_cheap_route_beside_them_is_found() {
    let mut map = Weights::new(40, 2, [u16::MAX; 80]).unwrap();
    let query = Query::new((0, 0), (39, 0));
    let mut replanner = Replanner::begin(&map, query, [0; replanner_words(40, 2)]).unwrap();
    assert_eq!(replanner.find(&map), Err(Error::Overflow));
    (0..40).try_for_each(|x| map.set_weight((x, 1), 1)).unwrap();
    replanner.restart(&map).unwrap();
    assert_eq!(replanner.find(&map).unwrap().cost(), Cost::DIAGONAL + Cost::steps(38 + 65_535));
}

#[test]
fn a_robot_that_drives_for_ever_keeps_getting_right_paths() {
    let map = Weights::new(9, 1, [20_000u16; 9]).unwrap();
    let mut replanner =
        Replanner::begin(&map, Query::new((0, 0), (8, 0)), [0; replanner_words(9, 1)]).unwrap();
    for x in [0, 7].into_iter().cycle().take(100) {
        replanner.move_to((x, 0)).unwrap();
        assert_eq!(replanner.find(&map).unwrap().cost(), Cost::steps(20_000) * u32::from(8 - x));
    }
}

#[test]
fn bad_requests_are_named_and_lose_nothing() {
    let (map, query) = (grid!(4, 4), Query::new((0, 0), (3, 0)).diagonal(Diagonal::Never));
    let begin = |query| Replanner::begin(&map, query, [0; replanner_words(4, 4)]);
    assert_eq!(begin(query.partial(true)).err(), Some(Unsupported::Partial.into()));
    assert_eq!(begin(Query::new((0, 0), (4, 0))).err(), Some(Error::GoalOffMap));
    assert_eq!(
        begin(query.cost_limit(Cost::steps(2))).unwrap().find(&map),
        Err(Error::Unreachable)
    );
    let mut replanner = begin(query.cost_limit(Cost::steps(3))).unwrap();
    assert_eq!(replanner.move_to((9, 9)), Err(Error::StartOffMap));
    assert_eq!(replanner.cell_changed(&grid!(5, 4), (0, 0)), Err(Error::MapChanged));
    assert_eq!(replanner.find(&map).unwrap().cost(), Cost::steps(3));
}

#[test]
fn a_whole_run_with_edits_fits_in_its_peak() {
    let mut found = 0;
    for (world, rule, rng) in crate::worlds(300).filter(|(world, ..)| world.edges.is_empty()) {
        let run = |words: usize| {
            let (mut map, mut rng) = (world.weighted(), rng.clone());
            let query = Query::new(world.any_cell(&mut rng), world.any_cell(&mut rng));
            let mut replanner =
                Replanner::begin(&map, query.diagonal(rule), vec![0; words]).unwrap();
            let endings = [(); 5].map(|()| {
                let cell = world.any_cell(&mut rng);
                map.set_weight(cell, u16::from(world.at(cell) == 0)).unwrap();
                replanner.cell_changed(&map as &dyn Map, cell).unwrap();
                replanner.find(&map as &dyn Map).map(|path| path.cost())
            });
            (endings, replanner.stats())
        };
        let (endings, stats) = run(replanner_words(world.width, world.height));
        assert!(!endings.contains(&Err(Error::WorkspaceFull)));
        found += endings.iter().flatten().count();
        assert_eq!(run(stats.peak_words()), (endings, stats));
    }
    assert_at_least(found, 500, "paths");
}
