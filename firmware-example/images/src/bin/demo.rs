//! The robot under QEMU, in simulated worlds.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use waypost::robot::mouse::Times;
use waypost::{Cell, Direction, Map, grid};
use waypost_images as _;
use waypost_robot::sim::World;
use waypost_robot::{Mouse, Pose, Robot, Rover, Status};

include!(concat!(env!("OUT_DIR"), "/floor.rs"));
include!(concat!(env!("OUT_DIR"), "/maze.rs"));

const HOME: Pose = Pose { cell: MAZE_STARTS[0], heading: Direction::North };

#[cortex_m_rt::entry]
fn main() -> ! {
    // cortex-m-rt turns this into a `&'static mut`, so the mouse is not copied about the stack.
    static mut MOUSE: Mouse = Mouse::new(HOME, MAZE_GOALS, &Times::CLASSIC);

    rove("floor", &FLOOR, FLOOR_GOALS[0], Status::Arrived);
    rove("sealed room", &grid!("....#.\n.##.#.\n....#."), Cell::new(5, 1), Status::NoWay);
    race(MOUSE);
    semihosting::process::exit(0)
}

#[inline(never)]
fn rove(name: &str, floor: &impl Map, goal: Cell, expected: Status) {
    let start = Pose { cell: FLOOR_STARTS[0], heading: Direction::East };
    let world = World::new(floor, start);
    let mut robot = Robot::new(world.chassis(), Rover::<_, 256>::new(grid!(32, 22), goal), start);
    let (status, truth) = (unwrap!(robot.run()), world.truth());
    info!(
        "{=str}: {} after {} cells and {} plans",
        name,
        status,
        truth.cells,
        robot.strategy().plans()
    );
    defmt::assert_eq!((status, truth.pose, truth.mishaps), (expected, robot.pose(), 0));
    defmt::assert_eq!(truth.pose.cell == goal, status == Status::Arrived);
}

#[inline(never)]
fn race(mouse: &mut Mouse) {
    let world = World::new(MAZE, HOME);
    let mut robot = Robot::new(world.chassis(), mouse, HOME);
    while robot.strategy().race_run().is_none() {
        defmt::assert_eq!(unwrap!(robot.tick()), Status::Busy);
    }
    let explored = world.truth();
    let (status, truth) = (unwrap!(robot.run()), world.truth());
    let (run, cells) = (unwrap!(robot.strategy().race_run()), truth.cells - explored.cells);
    info!(
        "maze: explored for {} cells, then raced {} cells with {} diagonal steps, planned at {} ms",
        explored.cells,
        cells,
        truth.diagonals,
        run.time()
    );
    defmt::assert_eq!((status, explored.pose, truth.mishaps), (Status::Arrived, HOME, 0));
    defmt::assert!(MAZE_GOALS.contains(&truth.pose.cell) && run.steps().count() == cells as usize);
}
