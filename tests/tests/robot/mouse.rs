//! A mouse's fastest run.

use fastrand::Rng;
use waypost::grid::Edge;
use waypost::robot::mouse::{Move, Planner, Speeds, Times};
use waypost::{Budget, Cell, Direction, Error, Maze, Unsupported, grid};
use waypost_std::generate;
use waypost_tests::assert_at_least;
use waypost_tests::mouse::{judge, random_times};
use waypost_tests::oracle::World;

fn planner(width: u16, height: u16) -> Planner<Vec<u32>> {
    Planner::with_storage(vec![0x1234_5678; Planner::words(width, height)])
}

fn empty(width: u16, height: u16) -> Maze<Vec<u32>> {
    Maze::new(width, height, vec![0; Maze::words(width, height)]).unwrap()
}

#[test]
fn a_run_is_the_fastest_under_any_times_from_a_perfect_maze_to_an_empty_one() {
    let mut found = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let (width, height) = if seed < 4 { (32, 32) } else { (rng.u16(1..=16), rng.u16(1..=16)) };
        let mut maze = if seed % 10 == 0 {
            empty(width, height)
        } else {
            generate::wall_maze(width, height, seed)
        };
        let any_cell = |rng: &mut Rng| Cell::new(rng.u16(..width), rng.u16(..height));
        let any_way = |rng: &mut Rng| Direction::STRAIGHT[rng.usize(..4)];
        for _ in 0..rng.u16(..width * height) {
            _ = maze.set_edge(any_cell(&mut rng), any_way(&mut rng), Edge::Open);
        }
        let times = [Times::HALF, Times::CLASSIC, random_times(&mut rng), random_times(&mut rng)]
            [seed as usize % 4];
        let (start, goals) =
            ((any_cell(&mut rng), any_way(&mut rng)), [(); 2].map(|()| any_cell(&mut rng)));
        let mut planner = planner(width, height);
        let run = planner.find(&maze, &times, start.0, start.1, goals);
        assert!(matches!(run, Ok(_) | Err(Error::Unreachable)));
        found += usize::from(run.is_ok());
        judge(&World::of_maze(&maze), &times, start, &goals, run.ok());
    }
    assert_at_least(found, 150, "runs");
}

#[test]
fn its_size_suffices_for_every_contest_maze() {
    let bytes = |side| 4 * Planner::words(side, side) + size_of::<Planner<()>>();
    assert!(bytes(16) <= 8 * 1024 && bytes(32) <= 28 * 1024);
}

#[test]
fn a_run_names_the_walls_on_which_it_depends_until_it_is_proved() {
    let (mut maze, mut planner) = (empty(1, 3), planner(1, 3));
    planner.begin(&maze, &Times::HALF, (0, 2), Direction::North, Cell::new(0, 0)).unwrap();
    while planner.step(&maze, Budget(1)).unwrap().is_pending() {}
    let run = planner.run().unwrap();
    assert!(run.moves().eq([Move::Forward(2)]));
    maze.set_edge((0, 2), Direction::North, Edge::Open).unwrap();
    assert!(run.unseen(&maze).eq([(Cell::new(0, 1), Direction::North)]) && !run.is_proved(&maze));
    for (edge, is_proved) in [(Edge::Wall, false), (Edge::Open, true)] {
        maze.set_edge((0, 1), Direction::North, edge).unwrap();
        assert_eq!((run.unseen(&maze).count(), run.is_proved(&maze)), (0, is_proved));
    }
}

#[test]
fn a_run_is_stale_once_a_wall_crosses_it_or_one_is_taken_off() {
    let (mut maze, mut planner) = (generate::wall_maze(5, 4, 2), planner(5, 4));
    let cells = (0..4).flat_map(|y| (0..5).map(move |x| Cell::new(x, y)));
    let way = grid::moves(&maze, Cell::new(0, 3), waypost::Diagonal::Never).next().unwrap();
    let goal = Cell::new(0, 3).neighbor(way).unwrap();
    let run = planner.find(&maze, &Times::HALF, (0, 3), way, goal).unwrap();
    for (cell, side) in cells.flat_map(|cell| Direction::STRAIGHT.map(|side| (cell, side))) {
        let old = maze.edge(cell, side);
        let is_wall = old == Edge::Wall;
        if maze.set_edge(cell, side, if is_wall { Edge::Open } else { Edge::Wall }).is_ok() {
            let is_crossed =
                [(Cell::new(0, 3), way), (goal, way.opposite())].contains(&(cell, side));
            assert_eq!(run.is_stale(&maze), is_wall || is_crossed, "{cell} {side}");
            assert!(!(run.is_stale(&maze) && run.is_proved(&maze)));
            maze.set_edge(cell, side, old).unwrap();
        }
    }
    assert!(!run.is_stale(&maze));
}

#[test]
fn each_mistake_has_its_own_error() {
    let (mut maze, mut planner, goal) = (empty(4, 4), planner(4, 4), Cell::new(3, 0));
    let mut time = |maze: &Maze<_>, times: Times, way| {
        planner.find(maze, &times, (0, 3), way, goal).map(|run| run.time())
    };
    let tables = |forward, diagonal| {
        Times::from_tables(&[9; 9][..forward], &[9; 9][..diagonal]).turns([9; 5])
    };
    assert_eq!(time(&maze, tables(3, 5), Direction::North), Ok(27));
    for times in [tables(2, 5), tables(3, 4), tables(3, 5).turns([9, 9, 0, 9, 9])] {
        assert_eq!(time(&maze, times, Direction::North), Err(Error::TimeMissing));
    }
    assert_eq!(time(&maze, Times::HALF, Direction::South), Err(Error::Unreachable));
    assert_eq!(time(&maze, Times::HALF, Direction::NorthEast), Err(Unsupported::Heading.into()));
    assert_eq!(time(&empty(4, 5), Times::HALF, Direction::North), Err(Error::StorageTooSmall));
    assert_eq!(
        time(&empty(33, 33), Times::HALF, Direction::North),
        Err(Unsupported::MazeSize.into())
    );

    planner.begin(&maze, &Times::HALF, (0, 3), Direction::North, goal).unwrap();
    maze.set_edge((1, 1), Direction::North, Edge::Wall).unwrap();
    assert_eq!(planner.step(&maze, Budget::MAX), Err(Error::MapChanged));

    let (snake, slow) = (
        grid!("...#...\n.#.#.#.\n.#...#."),
        Times::from_tables(&[65_535; 9], &[65_535; 9]).turns([65_535; 5]),
    );
    let mut planner = self::planner(7, 3);
    assert_eq!(
        planner.find(&snake, &slow, (0, 2), Direction::North, Cell::new(6, 2)).err(),
        Some(Error::Overflow)
    );
}

#[test]
fn a_mouse_that_cannot_speed_up_keeps_its_speed() {
    for (top, acceleration, time) in
        [(500, 3000, Some(1800)), (900, 0, Some(1800)), (499, 3000, None)]
    {
        let speeds = Speeds { turning: 500, top, acceleration };
        assert_eq!(Times::from_speeds(180, speeds, speeds).of(Move::Forward(5)), time);
    }
}
