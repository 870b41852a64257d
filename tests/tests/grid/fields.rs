use crate::{roomy_planner, worlds};
use waypost::grid::maze_words;
use waypost::plan::{
    Components, Field, FieldQuery, Flood, Landmarks, Unsupported, field_words, landmarks_words,
};
use waypost::{
    AStar, Budget, Cell, Cost, Diagonal, Direction, Error, FnMap, Map, Maze, Query, grid,
};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::{OFFSETS, STRAIGHT, World};

#[test]
fn a_field_out_of_starts_holds_the_oracles_costs_up_to_its_limit() {
    let mut cells = 0;
    for (world, rule, mut rng) in worlds(300) {
        let (map, starts) = (&*world.maps()[0], [(); 2].map(|()| world.likely_free_cell(&mut rng)));
        let distances = world.distances(&starts, rule);
        let limit = distances[rng.usize(..distances.len())].unwrap_or(0).min(1 << 31);
        let query = FieldQuery::out_of(starts).diagonal(rule).cost_limit(Cost::from_ticks(limit));
        let Ok(mut field) =
            Field::begin(map, query, vec![3; field_words(world.width, world.height)])
        else {
            assert!(starts.iter().all(|&start| world.at(start) == 0));
            continue;
        };
        assert_eq!(field.cost(starts[0]), Err(Error::NoSearch));
        while field.step(map, Budget(5)).unwrap().is_pending() {}
        let within = |(cell, cost): (Cell, Option<u64>)| {
            Some((cell, Cost::from_ticks(cost.filter(|&cost| cost <= limit)?)))
        };
        assert!(field.cells().eq(world.cells().zip(distances).filter_map(within)));
        cells += field.cells().count();
    }
    assert_at_least(cells, 26_000, "cells with a cost");
}

#[test]
fn following_a_flow_field_costs_what_the_best_path_does() {
    let mut arrived = 0;
    for (world, rule, mut rng) in worlds(400) {
        let (map, goals) = (&*world.maps()[0], [(); 2].map(|()| world.likely_free_cell(&mut rng)));
        let words = vec![0; field_words(world.width, world.height)];
        let Ok(field) = Field::new(map, FieldQuery::to(goals).diagonal(rule), words) else {
            assert!(goals.iter().all(|&goal| world.at(goal) == 0));
            continue;
        };
        let mut cell = world.likely_free_cell(&mut rng);
        let best = goals.iter().filter_map(|&goal| world.distance(cell, goal, rule)).min();
        let Some(best) =
            best.filter(|best| rule == Diagonal::Never || best.ticks() < u32::MAX.into())
        else {
            assert_eq!(field.cost(cell), Err(best.map_or(Error::Unreachable, |_| Error::Overflow)));
            continue;
        };
        assert_eq!(field.cost(cell), Ok(best));
        let mut spent = 0;
        while let Some(step) = field.next_step(map, cell).unwrap() {
            let (next, price) = world.step(cell, OFFSETS[step as usize], rule).unwrap();
            (cell, spent) = (next, spent + price);
        }
        assert_eq!((goals.contains(&cell), spent), (true, best.ticks()));
        arrived += 1;
    }
    assert!(arrived > 250);
}

#[test]
fn a_field_in_too_few_words_is_full_or_right() {
    let (map, query) = (grid!(6, 5), FieldQuery::to(Cell::new(2, 2)));
    let whole = Field::new(&map, query, [0; field_words(6, 5)]).unwrap();
    let fitting = (0..100).filter(|&size| match Field::new(&map, query, vec![0; size]) {
        Ok(field) => field.cells().eq(whole.cells()) || panic!("wrong in {size} words"),
        Err(error) => error != Error::WorkspaceFull && panic!("{error} in {size} words"),
    });
    assert!((1..70).contains(&fitting.count()));
}

#[test]
fn tables_refuse_a_changed_map_and_bad_sources() {
    let mut map = grid!(4, 4);
    let field = Field::new(&map, FieldQuery::to(Cell::new(0, 0)), [0; 64]).unwrap();
    let flood = Flood::new(&map, Cell::new(0, 0), [0u16; 16]).unwrap();
    let components = Components::new(&map, Diagonal::Strict, [0u16; 16]).unwrap();
    let landmarks = Landmarks::new(&map, Diagonal::Strict, 1, [0; 64]).unwrap();
    let (query, mut planner) = (Query::new((0, 0), (3, 3)), roomy_planner());
    let wrong_rule = Err(Error::Unsupported(Unsupported::Diagonal));
    assert_eq!(
        planner.find(&map, AStar::with(&landmarks), query.diagonal(Diagonal::Always)).map(drop),
        wrong_rule
    );
    assert_eq!(components.check(&map, &query.diagonal(Diagonal::Always)), wrong_rule);
    assert_eq!(
        (field.cost((4, 0)), flood.steps((0, 4))),
        (Err(Error::StartOffMap), Err(Error::StartOffMap))
    );

    map.set_free((1, 1), false).unwrap();
    assert_eq!(field.next_step(&map, (3, 3)), Err(Error::MapChanged));
    assert_eq!(flood.next_step(&map, (3, 3), Direction::North), Err(Error::MapChanged));
    assert_eq!(components.check(&map, &query), Err(Error::MapChanged));
    assert_eq!(planner.find(&map, AStar::with(&landmarks), query), Err(Error::MapChanged));

    let failure = |query| Field::new(&map, query, [0; 64]).err();
    assert_eq!(failure(FieldQuery::to(Cell::new(1, 1))), Some(Error::GoalBlocked));
    assert_eq!(failure(FieldQuery::to(Cell::new(4, 1))), Some(Error::GoalOffMap));
    assert_eq!(failure(FieldQuery::out_of(Cell::new(1, 1))), Some(Error::StartBlocked));
    assert_eq!(failure(FieldQuery::out_of(Cell::new(4, 1))), Some(Error::StartOffMap));
    assert_eq!(Flood::new(&map, Cell::new(0, 0), [0u16; 15]).err(), Some(Error::WorkspaceFull));
    let large = FnMap::new(256, 256, |_| true);
    assert_eq!(
        Flood::new(&large, Cell::new(0, 0), vec![0u16; 1 << 16]).err(),
        Some(Error::Overflow)
    );
}

#[test]
fn a_flood_counts_the_oracles_steps_and_leads_downhill() {
    let mut downhill = 0;
    for (world, _, mut rng) in worlds(300).filter(|(world, ..)| world.is_uniform()) {
        let (map, goals) = (&*world.maps()[0], [(); 3].map(|()| world.likely_free_cell(&mut rng)));
        let Ok(mut flood) = Flood::begin(map, goals, vec![1u16; world.weights.len()]) else {
            assert!(goals.iter().all(|&goal| world.at(goal) == 0));
            continue;
        };
        while flood.step(map, Budget(3)).unwrap().is_pending() {}
        for (cell, ticks) in world.cells().zip(world.distances(&goals, Diagonal::Never)) {
            assert_eq!(flood.steps(cell).ok().map(|steps| u64::from(steps) * STRAIGHT), ticks);
            if let Ok(Some(step)) = flood.next_step(map, cell, Direction::East) {
                let (next, _) = world.step(cell, OFFSETS[step as usize], Diagonal::Never).unwrap();
                assert_eq!(flood.steps(next).unwrap() + 1, flood.steps(cell).unwrap());
                downhill += 1;
            } else {
                assert!(matches!(ticks, None | Some(0)));
            }
        }
    }
    assert_at_least(downhill, 31_000, "steps downhill");
}

#[test]
fn a_flooded_classic_maze_fits_in_a_kilobyte_with_its_map() {
    let maze = Maze::new(16, 16, [0; maze_words(16, 16)]).unwrap();
    let centre = [(7, 7), (7, 8), (8, 7), (8, 8)].map(Cell::from);
    let flood = Flood::new(&maze, centre, [0u16; 256]).unwrap();
    assert_eq!(flood.steps((0, 15)), Ok(14));
    assert!(size_of_val(&maze) + size_of_val(&flood) <= 1024);
}

#[test]
fn components_join_exactly_the_cells_that_paths_do() {
    let mut joined = 0;
    let mut parted = 0;
    for (world, rule, mut rng) in worlds(300) {
        let map = &*world.maps()[0];
        let mut components = Components::begin(map, rule, vec![0u32; world.weights.len()]).unwrap();
        while components.step(map, Budget(9)).unwrap().is_pending() {}
        let labels: std::collections::BTreeSet<_> =
            world.cells().filter_map(|cell| components.label(cell)).collect();
        assert!(labels.into_iter().eq(0..components.count()));
        let start = world.likely_free_cell(&mut rng);
        let asked = if rule == Diagonal::Always { rule } else { Diagonal::ALL[rng.usize(..3)] };
        for (goal, cost) in world.cells().zip(world.distances(&[start], asked)) {
            assert_eq!(
                components.check(map, &Query::new(start, goal).diagonal(asked)).is_ok(),
                cost.is_some()
            );
            joined += usize::from(cost.is_some());
            parted += usize::from(cost.is_none() && world.at(start) != 0 && world.at(goal) != 0);
        }
    }
    assert_at_least(joined, 51_000, "joined pairs");
    assert_at_least(parted, 11_000, "free pairs with no path");
}

#[test]
fn landmarks_stay_optimal_built_in_slices_and_after_baking() {
    let mut found = 0;
    let mut planner = roomy_planner();
    for (world, rule, mut rng) in worlds(300) {
        let (map, count) = (&*world.maps()[0], rng.u8(..5));
        let words = vec![9; landmarks_words(world.width, world.height, count)];
        let mut built = Landmarks::begin(map, rule, count, words).unwrap();
        while built.step(map, Budget(50)).unwrap().is_pending() {}
        let (header, table) = built.to_baked().unwrap();
        let baked = Landmarks::from_baked(header, table).unwrap();
        for _ in 0..4 {
            let [start, goal, other] = [(); 3].map(|()| world.likely_free_cell(&mut rng));
            let query = Query::between(start, [goal, other]).diagonal(rule).partial(rng.bool());
            let plain = planner.find(map, AStar, query).map(|path| path.cost());
            let guided = planner.find(map, AStar::with(&baked), query);
            assert_eq!(guided.map(|path| world.walk(&path, rule)), plain);
            found += usize::from(plain.is_ok());
        }
    }
    assert_at_least(found, 810, "paths");
}

#[test]
fn landmarks_go_in_the_largest_component_and_save_most_expansions() {
    let mut world = World::of(&waypost_std::generate::maze(41, 41, 3));
    // A pocket that comes first in the map.
    world.set(Cell::new(0, 0), 1);
    world.set(Cell::new(1, 0), 0);
    world.set(Cell::new(0, 1), 0);
    let (map, mut planner, mut rng) = (world.grid(), roomy_planner(), fastrand::Rng::with_seed(1));
    let landmarks =
        Landmarks::new(&map, Diagonal::Strict, 6, vec![0; landmarks_words(41, 41, 6)]).unwrap();
    let (mut plain, mut guided) = (0, 0);
    for _ in 0..50 {
        let query = Query::new(world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        if planner.find(&map, AStar, query).is_ok() {
            plain += planner.stats().expanded;
            planner.find(&map, AStar::with(&landmarks), query).unwrap();
            guided += planner.stats().expanded;
        }
    }
    assert!(map.width() == 41 && guided * 3 < plain * 2, "{guided} against {plain}");
}
