//! Plans a path, then steers a simulated robot along it and slows down in a zone.

use waypost::plan::Auto;
use waypost::route::{Frame, Point, Route, Zone, Zones, grid_drives};
use waypost::{Direction, Grid, Map, Planner, Query, grid};

const FLOOR: Grid = grid!(
    "
    ........#...
    ........#...
    ####....#...
    ............
    "
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let frame = Frame::new(FLOOR.width(), FLOOR.height(), 0.5, Point::new(-1.0, -1.0), 0.0)?;
    let mut robot = Point::new(-0.75, 0.75);
    let start = frame.cell_at(robot).ok_or("the robot is off the map")?;

    let mut planner = Planner::<256>::new();
    let path = planner.find(&FLOOR, Auto, Query::new(start, (11, 0)))?;

    // A robot with no FPU can stop here.
    for command in grid_drives(path.waypoints(), Direction::East) {
        let command = command?;
        println!("turn {:+} eighths, drive {} cells", command.turn, command.cells);
    }

    let route = Route::<16>::from_cells(&frame, path.waypoints())?;
    let mut limits = Zones::<f64, 4>::new();
    limits.insert(Zone::new(2.0..=5.0, -0.3..=0.3)?, 0.2)?;

    const TICK: f64 = 0.1;
    let mut along = 0.0;
    let mut seconds = 0.0;
    while along < route.length() && seconds < 60.0 {
        let here = route.locate_within(robot, along..=along + 1.0);
        let speed = limits.containing(here).map_or(1.0, |(_, limit)| *limit);
        let (sin, cos) = robot.heading_to(route.look_ahead(robot, here.along, 0.25)).sin_cos();
        robot = Point::new(robot.x + cos * speed * TICK, robot.y + sin * speed * TICK);
        along = here.along;
        seconds += TICK;
        assert!(here.offset.abs() < 0.15, "the robot stays near the route");
    }
    println!("{:.2} m in {seconds:.1} s, ending at {robot:.2}", route.length());

    assert_eq!(frame.cell_at(robot), Some(path.end()));
    let expected = 3.0 / 0.2 + (route.length() - 3.0) / 1.0;
    assert!((seconds - expected).abs() < 1.5, "3 m at the limit and the rest at full speed");
    Ok(())
}
