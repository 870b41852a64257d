//! Paths that outlive the planner's search. The model test also follows them through edits.

use crate::roomy_planner;
use waypost::plan::KeptPath;
use waypost::route::{Frame, Point, Route};
use waypost::{Auto, Cell, Diagonal, Direction, Error, Map, Query, grid};
use waypost_std::generate;

#[test]
fn it_reads_smooths_and_routes_as_the_path_did() {
    let (map, mut planner) = (generate::rooms(35, 35, 8, 1), roomy_planner());
    let path = planner.find(&map as &dyn Map, Auto, Query::new((0, 0), (34, 34))).unwrap();
    let kept = KeptPath::<16>::from_path(&path).unwrap();
    let frame = Frame::new(35, 35, 0.1, Point::new(0.0, 0.0), 0.0).unwrap();
    assert!(kept.cells().eq(path.cells()) && kept.legs().eq(path.legs()));
    assert!(kept.smoothed(&map, Diagonal::Strict).eq(path.smoothed(&map, Diagonal::Strict)));
    let route = Route::<64>::from_cells(&frame, path.cells()).unwrap();
    let cost = path.cost();

    planner.find(&map as &dyn Map, Auto, Query::new((1, 1), (2, 2))).unwrap();
    assert_eq!(kept.cost_on(&map, Diagonal::Strict), Some(cost));
    assert_eq!(Route::<64>::from_cells(&frame, kept.waypoints()), Ok(route));
}

#[test]
fn it_takes_a_byte_a_leg_and_says_when_it_holds_only_the_beginning() {
    let (map, mut planner) = (generate::maze(41, 41, 1), roomy_planner());
    let path = planner.find(&map as &dyn Map, Auto, Query::new((0, 0), (40, 40))).unwrap();
    assert_eq!(KeptPath::<5>::from_path(&path), Err(Error::OutputTooSmall));
    let kept = KeptPath::<5>::beginning_of(&path);
    assert!(kept.is_truncated() && kept.legs().take(20).eq(path.legs().take(20)));
    assert!(kept.cells().eq(path.cells().take(kept.steps() + 1)));
    assert!(KeptPath::<0>::beginning_of(&path).is_truncated());
    assert!(size_of::<KeptPath<16>>() <= 64 + 40);
}

#[test]
fn it_follows_a_long_leg_and_a_scroll() {
    let (map, mut planner) = (grid!(100, 3), roomy_planner());
    let path = planner.find(&map as &dyn Map, Auto, Query::new((0, 2), (99, 2))).unwrap();
    let mut kept = KeptPath::<1>::from_path(&path).unwrap();
    assert!(kept.advance_to((40, 2)) && !kept.advance_to((39, 2)));
    kept.scroll((30, 1));
    assert!(kept.waypoints().eq([Cell::new(10, 1), Cell::new(69, 1)]));
    assert_eq!((kept.next_step(), kept.steps()), (Some(Direction::East), 59));
    assert!(kept.is_open(&map, Diagonal::Never));
    kept.scroll((0, 2));
    assert!(!kept.is_open(&map, Diagonal::Never));
}
