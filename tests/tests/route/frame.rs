use crate::between;
use std::f64::consts::FRAC_PI_2;
use waypost::Cell;
use waypost::route::{Frame, Point, RouteError};

#[test]
fn a_turned_map_with_a_negative_origin_counts_from_its_bottom_left() {
    const FRAME: Result<Frame, RouteError> =
        Frame::new(4, 2, 0.5, Point::new(-3.0, -1.0), FRAC_PI_2);
    let frame = FRAME.unwrap();
    assert_eq!(frame.center((0, 1)), Point::new(-3.25, -0.75));
    assert_eq!(frame.center((3, 0)), Point::new(-3.75, 0.75));
    assert_eq!(frame.cell_at((-3.9, 0.9)), Some(Cell::new(3, 0)));
    assert_eq!(frame.cell_at((-2.9, 0.0)), None);
}

#[test]
fn centimetre_cells_stay_exact_far_from_the_origin() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let origin = Point::new(between(&mut rng, -1e7, 1e7), between(&mut rng, -1e7, 1e7));
        let (yaw, side) = (between(&mut rng, -20.0, 20.0), [0.01, 0.3][rng.usize(..2)]);
        let (width, height) = (rng.u16(1..), rng.u16(1..));
        let frame = Frame::new(width, height, side, origin, yaw).unwrap();
        let cell = Cell::new(rng.u16(..width), rng.u16(..height));
        let inside = |across: f64, up: f64| {
            let x = (f64::from(cell.x) + across) * side;
            let y = (f64::from(height - 1 - cell.y) + up) * side;
            let (length, angle) = (x.hypot(y), y.atan2(x) + yaw);
            Point::new(origin.x + length * angle.cos(), origin.y + length * angle.sin())
        };
        assert!(frame.center(cell).distance_to(inside(0.5, 0.5)) < 1e-8);
        assert_eq!(frame.cell_at(inside(0.001, 0.999)), Some(cell));
        assert_eq!(frame.cell_at(inside(0.999, 0.001)), Some(cell));
    }
}

#[test]
fn a_cell_owns_its_left_and_bottom_edges() {
    let frame = Frame::new(10, 10, 0.05, Point::ZERO, 0.0).unwrap();
    assert_eq!(frame.cell_at((0.15, 0.0)), Some(Cell::new(3, 9)));
    for (x, y) in [(0.5, 0.1), (0.1, 0.5), (-0.01, 0.1), (f64::NAN, 0.1), (0.1, f64::INFINITY)] {
        assert_eq!(frame.cell_at((x, y)), None);
    }
}

#[test]
fn bad_numbers_are_refused() {
    for side in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(Frame::new(1, 1, side, Point::ZERO, 0.0), Err(RouteError::Resolution));
    }
    assert_eq!(Frame::new(1, 1, 1.0, Point::ZERO, f64::NAN), Err(RouteError::NotFinite));
    assert_eq!(Frame::new(1, 1, 1.0, Point::new(f64::NAN, 0.0), 0.0), Err(RouteError::NotFinite));
}
