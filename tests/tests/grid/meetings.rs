//! Fields and helpers agree with the planner, also where two features meet.

use waypost::board::{self, Board, Hex, Link, Spot};
use waypost::grid::{Clearance, Distance, Edge, Fenced, Radius, maze_words};
use waypost::plan::{
    Compact, Field, FieldQuery, Landmarks, Live, Replanner, Unsupported, landmarks_words,
};
use waypost::{
    AStar, Budget, Cell, Cost, Diagonal, Direction, Error, FnMap, Map, Maze, Query, Weights, grid,
};
use waypost_tests::oracle::World;

#[test]
fn a_start_in_a_wall_beside_two_regions_takes_the_cheapest_way_under_landmarks() {
    // The estimate is small to one side of the start, and beyond 32 bits to the other.
    let weights: Vec<u16> = (0..60).map(|x| if x == 30 { 0 } else { 60_000 }).collect();
    let map: &dyn Map = &Weights::new(60, 1, weights).unwrap();
    let mut planner = crate::roomy_planner();
    for rule in [Diagonal::Never, Diagonal::Strict] {
        let landmarks = Landmarks::new(map, rule, 2, vec![0; landmarks_words(60, 1, 2)]).unwrap();
        for goal in [0, 59] {
            let query = Query::new((30, 0), (goal, 0)).diagonal(rule).free_start(true);
            let best = Ok(Cost::steps(u32::from(goal.abs_diff(30)) * 60_000));
            let compact = planner.find(map, Compact::with(&landmarks), query);
            assert_eq!(compact.map(|path| path.cost()), best);
            let guided = planner.find(map, AStar::with(&landmarks), query);
            assert_eq!(guided.map(|path| path.cost()), best);
        }
    }
}

#[test]
fn a_wall_that_opens_under_a_live_search_does_not_upset_its_landmarks() {
    let mut map = Weights::new(9, 2, [2u16; 18]).unwrap();
    map.set_weight((4, 0), 0).unwrap();
    let landmarks =
        Landmarks::new(&map, Diagonal::Never, 2, [0; landmarks_words(9, 2, 2)]).unwrap();
    let query = Query::new((0, 0), (8, 0)).diagonal(Diagonal::Never).cost_limit(Cost::steps(20));
    let mut planner = crate::roomy_planner();
    let search = planner.begin(&map, Live(Compact::with(&landmarks)), query).unwrap();
    assert!(planner.step(&map, &search, Budget(1)).unwrap().is_pending());
    map.set_weight((4, 0), 2).unwrap();
    while planner.step(&map, &search, Budget(1)).unwrap().is_pending() {}
    assert!(planner.path().unwrap().cost() <= Cost::steps(20));
}

/// Walks down a field from each cell, and compares the steps with the cost that it gave.
#[test]
fn the_steps_of_a_field_add_up_to_its_cost_with_every_option() {
    let mut walks = 0;
    for (world, rule, mut rng) in crate::worlds(400).filter(|(it, ..)| it.weights.len() < 300) {
        let map = &*world.maps().remove(0);
        let sources: Vec<_> = (0..3).map(|_| world.any_cell(&mut rng)).collect();
        let is_inward = rng.bool();
        let query =
            if is_inward { FieldQuery::to(&sources[..]) } else { FieldQuery::out_of(&sources[..]) };
        let query = query.diagonal(rule).free_start(rng.bool()).free_goal(rng.bool());
        let query = query.within(waypost_tests::trial::some_distance(&mut rng));
        let Ok(field) = Field::new(map, query, vec![0; 5000]) else { continue };
        for (first, cost) in field.cells() {
            let (mut cell, mut sum) = (first, Cost::ZERO);
            while let Some(step) = field.next_step(map, cell).unwrap() {
                let next = cell.neighbor(step).unwrap();
                let length = if step.is_diagonal() { Cost::DIAGONAL } else { Cost::STRAIGHT };
                sum += length * world.at(if is_inward { next } else { cell }).max(1).into();
                assert!(sum <= cost, "from {first} for {query:?} on {world:?}");
                cell = next;
            }
            assert_eq!((sum, field.cost(cell)), (cost, Ok(Cost::ZERO)));
            walks += 1;
        }
    }
    assert!(walks > 10_000, "{walks}");
}

#[test]
fn a_live_search_that_begins_again_refuses_stale_landmarks() {
    let mut map = Weights::new(9, 2, [2u16; 18]).unwrap();
    let landmarks =
        Landmarks::new(&map, Diagonal::Never, 2, [0; landmarks_words(9, 2, 2)]).unwrap();
    let query = Query::new((0, 0), (8, 0)).diagonal(Diagonal::Never);
    let mut planner = crate::roomy_planner().sliced(Live(AStar::with(&landmarks)));
    planner.begin(&map, query).unwrap();
    while planner.stats().expanded < 4 {
        assert!(planner.step(&map, Budget(1)).unwrap().is_pending());
    }
    map.set_weight((1, 0), 0).unwrap();
    assert_eq!(planner.step(&map, Budget::MAX), Err(Error::MapChanged));
}

/// The discs and the named cells, each alone, are checked against the oracle elsewhere.
#[test]
fn a_field_enters_no_wall_but_the_named_ones_before_and_after_a_repair() {
    let mut compared = 0;
    for (mut world, rule, mut rng) in crate::worlds(400).filter(|(it, ..)| it.weights.len() < 300) {
        let sources: Vec<_> = (0..2).map(|_| world.any_cell(&mut rng)).collect();
        let (is_inward, within) = (rng.bool(), Distance::cells(rng.u16(1..4)));
        let plain =
            if is_inward { FieldQuery::to(&sources[..]) } else { FieldQuery::out_of(&sources[..]) };
        let plain = plain.diagonal(rule).free_start(is_inward && rng.bool());
        let entering = if is_inward { plain.free_goal(true) } else { plain.free_start(true) };
        let fill = |map: &dyn Map, query| Field::new(map, query, vec![0; 5000]).unwrap();
        let mut both = fill(&world.weighted(), entering.within(within));
        for _ in 0..4 {
            let map = world.weighted();
            let parts = [fill(&map, plain.within(within)), fill(&map, entering)];
            for cell in world.cells() {
                let best = parts.iter().filter_map(|part| part.cost(cell).ok()).min();
                assert_eq!(both.cost(cell).ok(), best, "at {cell} for {entering:?} on {world:?}");
                compared += usize::from(best.is_some());
            }
            let edited = if rng.bool() { sources[0] } else { world.any_cell(&mut rng) };
            world.set(edited, u16::from(world.at(edited) == 0));
            both.repair(&world.weighted() as &dyn Map, [edited]).unwrap();
        }
    }
    assert!(compared > 30_000, "{compared}");
}

#[test]
fn a_shortcut_within_a_roomier_map_keeps_a_body_off_the_end_of_a_fence() {
    let mut fences = Maze::new(14, 9, [0; maze_words(14, 9)]).unwrap();
    for y in 0..5 {
        fences.set_edge((6, y), Direction::East, Edge::Wall).unwrap();
    }
    let yard = Fenced::new(grid!(14, 9), fences);
    let clearance = Clearance::new(&yard, vec![0; Clearance::words(14, 9)]).unwrap();
    let padded = clearance.padded(&yard, Radius::from_f64(0.5).unwrap()).unwrap();
    let (roomy, open) = (padded.for_shortcuts(), grid!(14, 9));
    let mut planner = crate::roomy_planner();
    let path = planner.find(&padded as &dyn Map, AStar, Query::new((2, 4), (11, 3))).unwrap();
    for roomy in [&roomy as &dyn Map, &open] {
        let lines = path.smoothed(&padded as &dyn Map, Diagonal::Strict).within(roomy);
        let points: Vec<_> = lines.collect();
        for line in points.windows(2) {
            let is_clear = grid::line_of_sight(&padded, line[0], line[1], Diagonal::Strict);
            assert!(is_clear, "{points:?}");
        }
    }
}

#[test]
fn a_unit_that_is_a_wall_steps_straight_into_a_target_that_is_one() {
    let mut beside = 0;
    for (mut world, rule, mut rng) in
        crate::worlds(300).filter(|(it, ..)| it.edges.is_empty() && it.weights.len() < 300)
    {
        let goal = world.any_cell(&mut rng);
        world.set(goal, 1);
        let query = FieldQuery::to(goal).diagonal(rule).free_start(true).free_goal(true);
        let mut mended = Field::new(&world.weighted() as &dyn Map, query, vec![0; 5000]).unwrap();
        world.set(goal, 0);
        let map: &dyn Map = &world.weighted();
        mended.repair(map, [goal]).unwrap();
        let field = Field::new(map, query, vec![0; 5000]).unwrap();
        assert!(field.cells().eq(mended.cells()), "to {goal} on {world:?}");
        let board = Board::new(&map).diagonal(rule);
        let query = board::FieldQuery::to(goal).free_start(true).free_goal(true);
        let on_board = board::Field::new(&board, query, vec![0; 5000]);
        for &way in Direction::STRAIGHT.iter() {
            let Some(unit) =
                goal.neighbor(way).filter(|it| it.x < world.width && it.y < world.height)
            else {
                continue;
            };
            assert_eq!(field.cost(unit), Ok(Cost::STRAIGHT));
            assert_eq!(field.next_step(map, unit), Ok(Some(way.opposite())));
            if let Ok(on_board) = &on_board {
                assert_eq!(on_board.cost_on(&board, unit), Ok(Cost::STRAIGHT));
                assert_eq!(on_board.next_step(&board, unit), Ok(Some(goal.into())));
                beside += usize::from(world.at(unit) == 0);
            }
        }
    }
    assert!(beside > 50, "{beside}");
}

#[test]
fn a_replanner_ends_although_the_least_weight_was_stated_too_high() {
    let map = |weights: [u8; 3]| {
        FnMap::new(3, 1, move |cell| weights[usize::from(cell.x)]).with_min_weight(2)
    };
    let query = Query::new((2, 0), (0, 0)).diagonal(Diagonal::Never);
    let mut replanner = Replanner::begin(&map([1, 1, 5]), query, [0; 99]).unwrap();
    assert_eq!(replanner.find(&map([1, 1, 5])).map(|path| path.cost()), Ok(Cost::steps(2)));
    replanner.cell_changed(&map([5, 1, 5]), (0, 0)).unwrap();
    assert!(!replanner.step(&map([5, 1, 5]), Budget(1000)).unwrap().is_pending());
    assert_eq!(replanner.path().map(|path| path.cost()), Ok(Cost::steps(6)));
}

#[test]
fn a_blocked_start_of_a_field_has_no_next_step() {
    let map = grid!("#..");
    let query = FieldQuery::out_of([Cell::new(0, 0), Cell::new(1, 0)]).free_start(true);
    assert_eq!(Field::new(&map, query, [0; 64]).unwrap().next_step(&map, (0, 0)), Ok(None));
}

#[test]
fn a_dear_link_is_an_overflow_only_if_it_is_the_only_way() {
    let link = |x| [Link::both_ways(Spot::new(0, 0, 0), Spot::new(x, 0, 0), Cost::MAX)];
    let (map, needless, needed) = (grid!(".....#."), link(4), link(6));
    let (to_the_end, home) = (board::Query::new((0, 0), (6, 0)), board::FieldQuery::to((0, 0)));
    let mut planner = board::Planner::<64>::new();

    let board = Board::new(&map).links(&needless);
    let field = board::Field::new(&board, home, [0; 64]).unwrap();
    assert_eq!(field.cost(&board, (4, 0)), Ok(Cost::steps(4)));
    assert_eq!(planner.find(&board, to_the_end).err(), Some(Error::Unreachable));

    let board = Board::new(&map).links(&needed);
    assert_eq!(board::Field::new(&board, home, [0; 64]).err(), Some(Error::Overflow));
    assert_eq!(planner.find(&board, to_the_end).err(), Some(Error::Overflow));
}

#[test]
fn a_board_that_the_planner_refuses_has_no_steps() {
    fn assert_refused(board: Board<impl Map>, cause: Unsupported) {
        let found =
            board::Planner::<256>::new().find(&board, board::Query::new((0, 0), (1, 0))).err();
        assert_eq!((found, board.check()), (Some(cause.into()), Err(cause.into())));
        assert_eq!(board.step_cost((0, 0), (1, 0)), None);
        board.for_each_step((2, 0), |next, _| panic!("a step to {next}"));
    }
    let world = World::open(5, 5).grid();
    let misfit = Board::new(&world).hex(Hex::OddRows).wrap(true, true);
    assert_eq!(misfit.distance((2, 0), (1, 4)), None);
    assert_refused(misfit, Unsupported::Board);
    assert_refused(Board::floors(&[world.clone(), World::open(4, 5).grid()]), Unsupported::Board);
    let mut fences = Maze::new(5, 5, [0; maze_words(5, 5)]).unwrap();
    fences.set_edge((0, 0), Direction::East, Edge::Wall).unwrap();
    assert_refused(Board::new(&Fenced::new(world, fences)), Unsupported::EdgeWalls);
}
