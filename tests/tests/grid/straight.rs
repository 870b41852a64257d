//! Ties on boards, and boards with many links.

use fastrand::Rng;
use waypost::board::{Field, FieldQuery, PlannerIn, Query};
use waypost::prelude::{Board, Cost, Diagonal, DiagonalCost, Grid, Hex, Link, Spot, board};
use waypost_std::testing::{BoardFault, check_board_path};
use waypost_tests::shifts::floor;

/// Where a spot is drawn, in cells.
fn centre(hex: Option<Hex>, Spot { x, y, .. }: Spot) -> (f64, f64) {
    let (odd_row, odd_column) = (f64::from(y % 2) / 2.0, f64::from(x % 2) / 2.0);
    let (x, y, pitch) = (f64::from(x), f64::from(y), 0.75f64.sqrt());
    match hex {
        None => (x, y),
        Some(Hex::Axial) => (x + y / 2.0, y * pitch),
        Some(Hex::OddRows) => (x + odd_row, y * pitch),
        Some(Hex::EvenRows) => (x - odd_row, y * pitch),
        Some(Hex::OddColumns) => (x * pitch, y + odd_column),
        Some(_) => (x * pitch, y - odd_column),
    }
}

/// The farthest that a walk gets from the line between its ends.
fn stray(hex: Option<Hex>, spots: impl Iterator<Item = Spot>) -> f64 {
    let points: Vec<_> = spots.map(|spot| centre(hex, spot)).collect();
    let (from, to) = (points[0], points[points.len() - 1]);
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let aside = |at: &(f64, f64)| {
        ((at.0 - from.0) * dy - (at.1 - from.1) * dx).abs() / dx.hypot(dy).max(1.0)
    };
    points.iter().map(aside).fold(0.0, f64::max)
}

fn for_each_lattice(
    map: &Grid<Vec<u32>>,
    mut visit: impl FnMut(Option<Hex>, &Board<Grid<Vec<u32>>>),
) {
    let board = Board::new(map);
    for cost in [DiagonalCost::True, DiagonalCost::One, DiagonalCost::OneAndAHalf] {
        visit(None, &board.diagonal_cost(cost));
    }
    visit(None, &board.diagonal(Diagonal::Never));
    for hex in [Hex::Axial, Hex::OddRows, Hex::EvenRows, Hex::OddColumns, Hex::EvenColumns] {
        visit(Some(hex), &board.hex(hex));
    }
}

#[test]
fn on_open_ground_paths_and_fields_keep_near_the_straight_line() {
    let mut planner = PlannerIn::with_storage(vec![0; 20_000]);
    for_each_lattice(&floor(60, 60, |_, _| true), |hex, board| {
        let (mut rng, mut worst) = (Rng::with_seed(1), [0.0f64; 2]);
        for _ in 0..4 {
            let goal = Spot::new(rng.u16(..60), rng.u16(..60), 0);
            let field = Field::new(board, FieldQuery::to(goal), vec![0; 20_000]).unwrap();
            for nth in 0..30 {
                let start =
                    Spot::new(if nth < 5 { goal.x } else { rng.u16(..60) }, rng.u16(..60), 0);
                let path = planner.find(board, Query::new(start, goal)).unwrap();
                let walk =
                    std::iter::successors(Some(start), |&at| field.next_step(board, at).unwrap());
                let strays = [stray(hex, path.spots()), stray(hex, walk)];
                assert!(
                    hex.is_some() || start.x != goal.x || strays == [0.0; 2],
                    "{start} {board:?}"
                );
                worst = [0, 1].map(|nth| worst[nth].max(strays[nth]));
            }
        }
        assert!(worst[0] < 1.0 && worst[1] < 2.5, "{worst:?} {hex:?}");
    });
}

#[test]
fn a_walk_to_a_door_is_straight_though_the_goal_lies_to_one_side() {
    let map = floor(30, 30, |x, y| y != 15 || x == 10);
    let board = Board::new(&map).diagonal_cost(DiagonalCost::One);
    let (start, goal) = (Spot::new(10, 29, 0), Spot::new(28, 2, 0));
    let mut planner = PlannerIn::with_storage(vec![0; 9000]);
    let field = Field::new(&board, FieldQuery::to(goal), vec![0; 9000]).unwrap();
    let walk = std::iter::successors(Some(start), |&at| field.next_step(&board, at).unwrap());
    let path = planner.find(&board, Query::new(start, goal)).unwrap();
    let columns: Vec<_> = path.spots().take(15).chain(walk.take(15)).map(|spot| spot.x).collect();
    assert_eq!(columns, [10; 30]);
}

#[test]
fn thousands_of_links_are_indexed_once_and_give_the_same_paths_with_no_room_for_that() {
    let (map, mut rng) = (floor(64, 32, |x, y| y % 4 == 0 && x % 8 != 0), Rng::with_seed(1));
    let mut ledge = || Spot::new(rng.u16(..8) * 8 + rng.u16(1..8), rng.u16(..8) * 4, 0);
    let jump = |(a, b): (Spot, Spot)| {
        Link::one_way(a, b, Cost::steps(u32::from(a.x.abs_diff(b.x) + a.y.abs_diff(b.y))))
    };
    let pairs = std::iter::repeat_with(|| (ledge(), ledge()));
    let links: Vec<_> = pairs.filter(|(a, b)| a.x.abs_diff(b.x) < 9).map(jump).take(3000).collect();
    let board = Board::new(&map).links(&links);
    let table = board::Planner::table_words(64, 32, 1);
    // The last has room for the index until its queue grows.
    let lengths = [board::Planner::words(64, 32, 1, 3000), table + 4000, table + 12_040];
    let mut planners = lengths.map(|length| PlannerIn::with_storage(vec![7; length]));
    for nth in 0..12 {
        let query = Query::new(ledge(), ledge());
        let [roomy, others @ ..] = &mut planners;
        let path = roomy.find(&board, query).unwrap();
        assert_eq!(check_board_path(&board, query, path.spots(), path.cost()), Ok(()));
        assert!(
            others.iter_mut().all(|other| other
                .find(&board, query)
                .unwrap()
                .hops()
                .eq(path.hops()))
        );
        assert!(nth == 0 || roomy.stats().work < 2 * links.len() as u32, "{:?}", roomy.stats());
    }
}

#[test]
fn the_checker_names_each_fault_of_a_path_on_a_board() {
    let map = floor(3, 2, |_, _| true);
    let river =
        |step: board::Step| if step.to.x + step.from.x == 1 { Cost::steps(2) } else { Cost::ZERO };
    let board = Board::new(&map).diagonal(Diagonal::Never).extra_cost(&river);
    let (query, best) = (Query::new((0, 0), (2, 0)), Cost::steps(4));
    let check = |query, spots: &[(u16, u16)], steps| {
        check_board_path(&board, query, spots.iter().copied(), Cost::steps(steps))
    };
    let (straight, spot) = ([(0, 0), (1, 0), (2, 0)], |x| Spot::new(x, 0, 0));
    assert_eq!(check(query, &straight, 4), Ok(()));
    assert_eq!(check(query, &[], 0), Err(BoardFault::Missed { best }));
    assert_eq!(check(query, &straight[1..], 1), Err(BoardFault::WrongStart(spot(1))));
    assert_eq!(check(query, &straight[..2], 3), Err(BoardFault::WrongEnd(spot(1))));
    assert_eq!(
        check(query, &[(0, 0), (2, 0)], 2),
        Err(BoardFault::IllegalStep { from: spot(0), to: spot(2) })
    );
    assert_eq!(
        check(query, &straight, 2),
        Err(BoardFault::WrongCost { stated: Cost::steps(2), actual: best })
    );
    assert_eq!(
        check(query.cost_limit(Cost::steps(3)), &straight, 4),
        Err(BoardFault::OverLimit { cost: best })
    );
    let detour = [(0, 0), (0, 1), (1, 1), (2, 1), (2, 0)];
    assert_eq!(
        check(query, &detour, 6),
        Err(BoardFault::NotOptimal { cost: Cost::steps(6), best })
    );
}

#[test]
fn a_path_with_free_diagonals_passes_close_to_the_tip_of_a_wall() {
    let map = floor(120, 80, |x, y| x != 60 || y > 40);
    let board = Board::new(&map).diagonal_cost(DiagonalCost::One);
    let mut planner = PlannerIn::with_storage(vec![0; 60_000]);
    let path = planner.find(&board, Query::new((6, 37), (114, 2))).unwrap();
    assert!(path.spots().all(|spot| spot.y <= 43), "{path:?}");
}
