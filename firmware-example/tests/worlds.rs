//! Whole runs in simulated worlds.

use waypost::grid::Edge;
use waypost::robot::mouse::{self, Times};
use waypost::{Auto, Cell, Diagonal, Direction, Error, Planner, Query, grid};
use waypost_robot::sim::World;
use waypost_robot::{Fault, Mouse, Pose, Robot, Rover, Status};
use waypost_std::generate;

const CORNER: Pose = Pose { cell: Cell::new(0, 0), heading: Direction::South };
const CENTRE: &[Cell] = &[Cell::new(7, 7), Cell::new(7, 8), Cell::new(8, 7), Cell::new(8, 8)];

#[test]
fn a_rover_arrives_exactly_when_there_is_a_way() {
    let (mut arrivals, mut plans) = (0, 0);
    for seed in 0..100 {
        let (mut floor, goal) = (generate::noise(20, 15, 0.28, seed), Cell::new(18, 13));
        floor.set_free(CORNER.cell, true).unwrap();
        let query = Query::new(CORNER.cell, goal).diagonal(Diagonal::Never);
        let has_way = Planner::<512>::new().find(&floor, Auto, query).is_ok();

        let world = World::new(&floor, CORNER);
        let mut robot =
            Robot::new(world.chassis(), Rover::<_, 256>::new(grid!(20, 15), goal), CORNER);
        assert_eq!(robot.run(), Ok(if has_way { Status::Arrived } else { Status::NoWay }));
        assert_eq!((world.truth().pose, world.truth().mishaps), (robot.pose(), 0));
        assert_eq!(robot.pose().cell == goal, has_way);
        (arrivals, plans) = (arrivals + u32::from(has_way), plans + robot.strategy().plans());
    }
    assert!((20..80).contains(&arrivals) && plans > 500);
}

#[test]
fn a_pin_error_at_any_moment_stops_the_motors_for_good() {
    for uses in 0..150 {
        let world = World::new(grid!("..#.\n...."), CORNER);
        world.fail_after(uses);
        let mut robot =
            Robot::new(world.chassis(), Rover::<_, 64>::new(grid!(4, 2), Cell::new(3, 0)), CORNER);
        let outcome = robot.run();
        assert!(matches!(outcome, Err(Fault::Pin(_))));
        let stopped = world.truth();
        assert_eq!(robot.run(), outcome);
        assert!(world.is_at_rest());
        assert_eq!(world.truth(), stopped);
    }
}

#[test]
fn too_little_memory_is_a_fault_and_not_a_dead_end() {
    let world = World::new(grid!(20, 15), CORNER);
    let mut robot =
        Robot::new(world.chassis(), Rover::<_, 0>::new(grid!(20, 15), Cell::new(9, 9)), CORNER);
    assert_eq!(robot.run(), Err(Fault::Planner(Error::WorkspaceFull)));
}

#[test]
fn a_mouse_explores_and_then_races_the_fastest_run() {
    let (home, mut diagonals) = (Pose { cell: Cell::new(0, 15), heading: Direction::North }, 0);
    for seed in 0..40 {
        let mut maze = generate::wall_maze(16, 16, seed);
        // A race cannot begin in a dead end that faces away from the rest.
        for (cell, side) in
            [((0, 15), Direction::North), ((0, 14), Direction::East), ((0, 14), Direction::North)]
        {
            maze.set_edge(cell, side, Edge::Open).unwrap();
        }
        maze.set_edge(home.cell, Direction::East, Edge::Wall).unwrap();
        maze.set_edge((1, 15), Direction::North, Edge::Open).unwrap();
        // From a perfect maze to a nearly empty one.
        for gap in 0..seed * seed / 2 {
            let cell = generate::free_cell(&maze, seed << 16 | gap).unwrap();
            maze.set_edge(cell, Direction::STRAIGHT[gap as usize % 4], Edge::Open).ok();
        }
        let mut planner = mouse::Planner::with_storage([0; mouse::Planner::words(16, 16)]);
        let best = planner.find(&maze, &Times::CLASSIC, home.cell, home.heading, CENTRE).unwrap();

        let world = World::new(&maze, home);
        let mut robot =
            Robot::new(world.chassis(), Mouse::new(home, CENTRE, &Times::CLASSIC), home);
        while robot.strategy().race_run().is_none() {
            assert_eq!(robot.tick(), Ok(Status::Busy));
        }
        let before = world.truth();
        assert_eq!((before.pose, robot.run()), (home, Ok(Status::Arrived)));
        let (after, run) = (world.truth(), robot.strategy().race_run().unwrap());
        assert_eq!((run.time(), after.mishaps, after.pose), (best.time(), 0, robot.pose()));
        assert_eq!(run.steps().count() as u32, after.cells - before.cells);
        assert!(CENTRE.contains(&after.pose.cell));
        diagonals += after.diagonals;
    }
    assert!(diagonals > 400, "{diagonals}");
}

#[test]
fn a_mouse_reports_a_sealed_goal() {
    let mut maze = generate::wall_maze(16, 16, 1);
    Direction::STRAIGHT
        .into_iter()
        .try_for_each(|side| maze.set_edge(CENTRE[0], side, Edge::Wall))
        .unwrap();
    let world = World::new(&maze, CORNER);
    assert_eq!(
        Robot::new(world.chassis(), Mouse::new(CORNER, &CENTRE[..1], &Times::HALF), CORNER).run(),
        Ok(Status::NoWay)
    );
}
