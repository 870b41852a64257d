//! What the model's random boards do not reach: sizes, limits and named cases.

use fastrand::Rng;
use waypost::board::{
    Board, DiagonalCost, Field, FieldQuery, Hex, KeptPath, Link, Planner, PlannerIn, Query, Spot,
    Step, table_words, worst_words,
};
use waypost::plan::Unsupported;
use waypost::{Budget, Cost, Diagonal, Direction, Error, FnMap, Map, grid};
use waypost_std::generate;
use waypost_tests::assert_at_least;
use waypost_tests::boards::Tower;

fn cost(
    board: &Board<impl Map>,
    from: impl Into<Spot>,
    to: impl Into<Spot>,
) -> Result<Cost, Error> {
    PlannerIn::with_storage(vec![0; 1 << 14]).find(board, Query::new(from, to)).map(|it| it.cost())
}

#[test]
fn a_plain_board_agrees_with_the_grids_oracle() {
    let mut paths = 0;
    for (world, rule, mut rng) in crate::worlds(300).filter(|it| it.0.edges.is_empty()) {
        let (start, goal) = (world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        let words = vec![0; worst_words(world.width, world.height, 1, 0)];
        let (map, mut planner) = (world.weighted(), PlannerIn::with_storage(words));
        let found = planner.find(&Board::new(&map).diagonal(rule), Query::new(start, goal));
        paths += usize::from(found.is_ok());
        match world.distance(start, goal, rule) {
            Some(best) if best.ticks() >= u32::MAX.into() => {
                assert_eq!(found.err(), Some(Error::Overflow))
            }
            best => assert_eq!(found.ok().map(|path| path.cost()), best),
        }
    }
    assert_at_least(paths, 140, "paths");
}

#[test]
fn range_three_is_what_each_game_expects() {
    let floors = [grid!(9, 9); 9];
    let range = |board: Board<_>| {
        let query = FieldQuery::out_of((4, 4, 4)).cost_limit(Cost::steps(3));
        Field::new(&board, query, [0; 4096]).unwrap().spots().count()
    };
    let board = Board::floors(&floors);
    let kings = board.diagonal_cost(DiagonalCost::One);
    assert_eq!([range(kings), range(kings.voxels())], [49, 343]);
    assert_eq!(range(board.diagonal_cost(DiagonalCost::OneAndAHalf)), 29);
    assert_eq!(range(board.diagonal(Diagonal::Never)), 25);
    for layout in [Hex::Axial, Hex::OddRows, Hex::EvenRows, Hex::OddColumns, Hex::EvenColumns] {
        assert_eq!(range(board.hex(layout)), 37);
    }
}

#[test]
fn links_wraps_and_one_way_cells_are_taken_only_as_given() {
    let map = grid!(20, 1);
    let board = Board::new(&map);
    assert_eq!(cost(&board.wrap(true, false), (1, 0), (18, 0)), Ok(Cost::steps(3)));
    assert_eq!(cost(&board.wrap(false, true), (1, 0), (18, 0)), Ok(Cost::steps(17)));
    // The portal lies behind the start, where an estimate that ignored it would never look.
    let portal = [Link::one_way(Spot::new(0, 0, 0), Spot::new(19, 0, 0), Cost::ZERO)];
    assert_eq!(cost(&board.links(&portal), (3, 0), (17, 0)), Ok(Cost::steps(5)));
    assert_eq!(cost(&board.links(&portal), (17, 0), (3, 0)), Ok(Cost::steps(14)));
    let belt = |step: Step| step.to.x != 9 || step.direction == Some(Direction::East);
    assert_eq!(cost(&board.allow(&belt), (0, 0), (19, 0)), Ok(Cost::steps(19)));
    assert_eq!(cost(&board.allow(&belt), (19, 0), (0, 0)), Err(Error::Unreachable));
}

#[test]
fn bad_input_has_its_own_error_and_the_planner_goes_on() {
    let (map, mut planner) = (grid!("..#"), Planner::<32>::new());
    let (board, query) = (Board::new(&map), Query::new((0, 0), (1, 0)));
    let astray = [Link::both_ways(Spot::new(0, 0, 0), Spot::new(0, 0, 1), Cost::ZERO)];
    for (board, query, error) in [
        (board, Query::new((3, 0), (0, 0)), Error::StartOffMap),
        (board, Query::new((0, 0), (0, 0, 1)), Error::GoalOffMap),
        (board, Query::new((2, 0), (0, 0)), Error::StartBlocked),
        (board, Query::new((0, 0), (2, 0)), Error::GoalBlocked),
        (board.links(&astray), query, Error::CellOffMap),
        (board.hex(Hex::OddRows).wrap(false, true), query, Unsupported::Board.into()),
        (Board::floors(&[]), query, Error::StartOffMap),
    ] {
        assert_eq!(planner.find(&board, query).err(), Some(error));
        let there = planner.find(&Board::new(&map), Query::new((1, 0), (1, 0))).unwrap();
        assert_eq!((there.spots().count(), there.cost()), (1, Cost::ZERO));
    }
    let uneven: [&dyn Map; 2] = [&map, &grid!(2, 2)];
    assert_eq!(cost(&Board::floors(&uneven), (0, 0), (1, 0)), Err(Unsupported::Board.into()));
    let maze = generate::wall_maze(3, 3, 1);
    assert_eq!(cost(&Board::new(&maze), (0, 0), (1, 0)), Err(Unsupported::EdgeWalls.into()));
    assert_eq!(cost(&Board::new(&grid!(0, 0)), (0, 0), (0, 0)), Err(Error::StartOffMap));
    let long = planner.find(&board, query).unwrap();
    assert_eq!(KeptPath::<0>::from_path(&long).err(), Some(Error::OutputTooSmall));
}

#[test]
fn a_cost_too_high_is_an_error_but_a_cheap_way_beside_it_is_found() {
    let map = grid!(".#.#.");
    let [a, b, c] = [0, 2, 4].map(|x| Spot::new(x, 0, 0));
    let half = Cost::from_ticks(3 << 30);
    let links = [(a, b, half), (b, c, half), (a, a, Cost::MAX), (a, c, Cost::STRAIGHT)];
    let links = links.map(|(from, to, cost)| Link::one_way(from, to, cost));
    assert_eq!(cost(&Board::new(&map).links(&links[..3]), a, c), Err(Error::Overflow));
    assert_eq!(cost(&Board::new(&map).links(&links), a, c), Ok(Cost::STRAIGHT));
}

#[test]
fn every_size_of_storage_gives_the_best_path_or_says_that_it_is_full() {
    let mut paths = 0;
    for mut rng in (0..40).map(Rng::with_seed) {
        let tower = Tower::random(&mut rng);
        let query = Query::new(tower.any_spot(&mut rng), tower.any_spot(&mut rng));
        let mut roomy = PlannerIn::with_storage(vec![0; 1 << 14]);
        tower.with_board(|board| {
            let best = roomy.find(board, query).map(|path| path.spots().collect::<Vec<_>>());
            paths += usize::from(best.is_ok());
            let enough = roomy.stats().peak_words();
            for words in 0..=enough {
                let mut planner = PlannerIn::with_storage(vec![9; words]);
                let found = planner.find(board, query).map(|path| path.spots().collect());
                assert_eq!(
                    found,
                    if words < enough { Err(Error::WorkspaceFull) } else { best.clone() }
                );
            }
        });
    }
    assert_at_least(paths, 18, "paths");
}

#[test]
fn two_floors_take_under_twelve_bytes_a_cell_with_the_queue() {
    let floors = [1, 2].map(|seed| generate::rooms(48, 32, 7, seed));
    let stairs = [(1, 1), (46, 30)]
        .map(|(x, y)| Link::both_ways(Spot::new(x, y, 0), Spot::new(x, y, 1), Cost::STRAIGHT));
    let (board, mut planner) =
        (Board::floors(&floors).links(&stairs), Planner::<{ 3 * 48 * 32 * 2 }>::new());
    assert_eq!(4 * table_words(48, 32, 2), 24_960);
    for seed in 0..200 {
        let [start, goal] =
            [0, 1].map(|z| generate::free_cell(&floors[z], seed + 999 * z as u64).unwrap());
        planner.find(&board, Query::new(start, (goal.x, goal.y, 1))).unwrap();
    }
}

#[test]
fn a_step_keeps_to_its_budget_on_a_huge_board() {
    let (map, words) = (FnMap::new(1024, 1024, |_| true), vec![0; table_words(1024, 1024, 1) + 64]);
    let (board, mut planner) = (Board::new(&map), PlannerIn::with_storage(words));
    planner.begin(&board, Query::new((500, 500), (502, 501))).unwrap();
    let mut steps = 1;
    while planner.step(&board, Budget(10)).unwrap().is_pending() {
        assert_eq!(planner.stats().work, 10 * steps);
        steps += 1;
    }
    assert_eq!(planner.path().unwrap().spots().count(), 3);
}

#[test]
fn a_paused_search_on_an_array_never_leads_through_a_new_wall() {
    let (mut map, mut planner) = ([[true; 9]], Planner::<64>::new());
    planner.begin(&Board::new(&map), Query::new((0, 0), (8, 0))).unwrap();
    assert!(planner.step(&Board::new(&map), Budget(7)).unwrap().is_pending());
    map[0][1] = false;
    assert_eq!(planner.step(&Board::new(&map), Budget::MAX), Err(Error::MapChanged));
}
