use crate::around_zero;
use std::f64::consts::TAU;
use waypost::geo::{GeoError, fill_line, fill_polygon};
use waypost::grid::grid_words;
use waypost::route::{Frame, Point, Route};
use waypost::{Cell, Grid};
use waypost_tests::assert_at_least;

fn open(frame: &Frame) -> Grid<Vec<u32>> {
    let (width, height) = (frame.width(), frame.height());
    Grid::new(width, height, vec![0; grid_words(width, height)]).unwrap()
}

fn cells(frame: &Frame) -> impl Iterator<Item = Cell> {
    (0..frame.height()).flat_map(|y| (0..frame.width()).map(move |x| Cell::new(x, y)))
}

fn any_frame(rng: &mut fastrand::Rng) -> Frame {
    Frame::new(rng.u16(..140), rng.u16(..70), 0.5, Point::new(3.0, -2.0), rng.f64() * TAU).unwrap()
}

fn any_points(rng: &mut fastrand::Rng, most: usize) -> Vec<Point> {
    let count = rng.usize(1..=most);
    (0..count).map(|_| Point::new(around_zero(rng, 70.0), around_zero(rng, 70.0))).collect()
}

fn picture(grid: &Grid<Vec<u32>>, frame: &Frame) -> String {
    let symbols: Vec<_> = cells(frame).map(|it| if grid.is_free(it) { "." } else { "#" }).collect();
    symbols.chunks(frame.width().into()).map(<[_]>::concat).collect::<Vec<_>>().join(" ")
}

#[test]
fn polygons_cover_the_cells_that_they_wind_round_an_odd_number_of_times() {
    let mut covered = 0;
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..100 {
        let (frame, rings) = (any_frame(&mut rng), [8, 5].map(|most| any_points(&mut rng, most)));
        let mut grid = open(&frame);
        fill_polygon(&mut grid, &frame, &rings, false).unwrap();
        for cell in cells(&frame) {
            let bearing = |to: &Point| frame.center(cell).heading_to(*to) / TAU;
            let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
            let turns: f64 =
                edges.map(|(a, b)| bearing(b) - bearing(a)).map(|t| t - t.round()).sum();
            assert_eq!(grid.is_free(cell), turns.round() % 2.0 == 0.0, "{cell}");
            covered += usize::from(!grid.is_free(cell));
        }
    }
    assert_at_least(covered, 47_000, "covered cells");
}

#[test]
fn lines_cover_their_width_and_leave_no_gap() {
    let mut on_the_map = 0;
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..100 {
        let (frame, points) = (any_frame(&mut rng), any_points(&mut rng, 5));
        let (mut grid, width) = (open(&frame), [0.0, 0.01, 1.0, 9.0][rng.usize(..4)]);
        fill_line(&mut grid, &frame, &points, width, false).unwrap();
        let line = Route::<5>::from_points(points).unwrap();
        for cell in cells(&frame) {
            let away = line.locate(frame.center(cell)).offset.abs();
            let half_diagonal = 0.354;
            let near = away <= (width / 2.0).max(half_diagonal);
            assert!(if grid.is_free(cell) { away > width / 2.0 } else { near }, "{cell}");
        }
        let under =
            (0..(line.length() * 20.0) as u32).map(|at| line.point_at(f64::from(at) / 20.0));
        for cell in under.filter_map(|point| frame.cell_at(point)) {
            assert!(!grid.is_free(cell), "{cell}");
            on_the_map += 1;
        }
    }
    assert_at_least(on_the_map, 11_000, "points of lines on the map");
}

#[test]
fn shapes_on_cell_edges_and_bad_input() {
    let frame = Frame::new(5, 4, 1.0, Point::ZERO, 0.0).unwrap();
    let square = [(1.0, 1.0), (4.0, 1.0), (4.0, 3.0), (1.0, 3.0), (1.0, 1.0)].map(Point::from);
    let mut grid = open(&frame);
    fill_line(&mut grid, &frame, &square, 0.0, false).unwrap();
    fill_polygon(&mut grid, &frame, &[square], false).unwrap();
    assert_eq!(picture(&grid, &frame), "..... .###. .###. .....");

    let mut grid = open(&frame);
    fill_line(&mut grid, &frame, &[(2.0, -9.0), (2.0, 9.0)].map(Point::from), 0.01, false).unwrap();
    let broken = [square[0], square[1], square[2], Point::new(f64::NAN, 0.0)];
    let other = Frame::new(4, 5, 1.0, Point::ZERO, 0.0).unwrap();
    assert_eq!(fill_polygon(&mut grid, &frame, &[broken], true), Err(GeoError::Number));
    assert_eq!(fill_line(&mut grid, &frame, &broken, 1.0, true), Err(GeoError::Number));
    assert_eq!(fill_line(&mut grid, &frame, &square, -1.0, true), Err(GeoError::Number));
    assert_eq!(fill_polygon(&mut grid, &other, &[square], true), Err(GeoError::FrameSize));
    assert_eq!(picture(&grid, &frame), ".##.. .##.. .##.. .##..");
}
