use crate::between;
use std::f64::consts::PI;
use waypost::route::{Frame, Point, Route, RouteError, drives, grid_drives};
use waypost::{Cell, Direction};

fn wander(rng: &mut fastrand::Rng) -> Vec<Cell> {
    let mut cells = vec![Cell::new(100, 100)];
    for _ in 0..rng.usize(..12) {
        let direction = Direction::ALL[rng.usize(..8)];
        for _ in 0..rng.usize(1..5) {
            cells.push(cells[cells.len() - 1].neighbor(direction).unwrap());
        }
    }
    cells
}

#[test]
fn a_robot_that_obeys_grid_commands_visits_every_cell() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let (cells, mut heading) = (wander(&mut rng), Direction::ALL[rng.usize(..8)]);
        let repeated = cells.iter().flat_map(|&cell| vec![cell; rng.usize(1..3)]);
        let mut visited = vec![cells[0]];
        for (index, command) in grid_drives(repeated, heading).enumerate() {
            let command = command.unwrap();
            assert!((-3..=4).contains(&command.turn) && (index == 0 || command.turn != 0));
            heading = heading.turned(command.turn);
            assert_eq!(heading, command.heading);
            for _ in 0..command.cells {
                visited.push(visited[visited.len() - 1].neighbor(heading).unwrap());
            }
        }
        assert_eq!(visited, cells);
    }
}

#[test]
fn metric_commands_agree_with_grid_commands_on_a_turned_map() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..500 {
        let (cells, yaw) = (wander(&mut rng), between(&mut rng, -9.0, 9.0));
        let frame = Frame::new(200, 200, 0.25, Point::new(-7.0, 3.0), yaw).unwrap();
        let route = Route::<13>::from_cells(&frame, cells.clone()).unwrap();
        let whole: Vec<_> = grid_drives(cells, Direction::East).map(Result::unwrap).collect();
        let metric: Vec<_> = drives(route.points(), yaw).collect();
        assert_eq!(whole.len(), metric.len());
        for (whole, metric) in whole.iter().zip(metric) {
            let side = if whole.heading.is_diagonal() { 0.25 * 2f64.sqrt() } else { 0.25 };
            assert!((metric.distance - f64::from(whole.cells) * side).abs() < 1e-9);
            assert!(metric.turn.abs() <= PI);
            assert!(((metric.turn + f64::from(whole.turn) * PI / 4.0) / 2.0).sin().abs() < 1e-9);
        }
    }
}

#[test]
fn an_any_angle_leg_ends_grid_commands_but_makes_a_route() {
    let cells = [(0, 0), (2, 0), (5, 4), (5, 9)];
    let commands: Vec<_> = grid_drives(cells, Direction::East).map(|it| it.err()).collect();
    assert_eq!(commands, [None, Some(RouteError::OffAxis(Cell::new(5, 4)))]);

    let frame = Frame::new(10, 10, 1.0, Point::ZERO, 0.0).unwrap();
    assert_eq!(Route::<4>::from_cells(&frame, cells).unwrap().length(), 12.0);
}

#[test]
fn going_nowhere_takes_no_command() {
    assert_eq!(grid_drives(Vec::<Cell>::new(), Direction::East).count(), 0);
    assert_eq!(drives([(1.0, 1.0), (f64::NAN, 0.0), (1.0, 1.0)], 0.0).count(), 0);
}

#[test]
fn a_planned_path_makes_a_route_as_cells_as_waypoints_and_smoothed() {
    let (mut map, mut planner) = (waypost::grid!(12, 8), waypost::Planner::<256>::new());
    (0..5).for_each(|y| map.set_free((6, y), false).unwrap());
    let path = planner.find(&map, waypost::Auto, waypost::Query::new((0, 1), (11, 0))).unwrap();
    let frame = Frame::new(12, 8, 0.5, Point::ZERO, 1.0).unwrap();

    let route = Route::<8>::from_cells(&frame, path.waypoints()).unwrap();
    assert_eq!(Route::from_cells(&frame, path.cells()), Ok(route.clone()));
    assert!((route.length() - path.cost().to_f64() * 0.5).abs() < 1e-3);

    let smoothed = path.smoothed(&map, waypost::Diagonal::Strict);
    let length = smoothed.cost().to_f64() * 0.5;
    assert!((Route::<8>::from_cells(&frame, smoothed).unwrap().length() - length).abs() < 1e-3);
    assert!(length < route.length());
}
