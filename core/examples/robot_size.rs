//! The same trip for a point, a round robot that keeps its distance, and a square unit.

use waypost::grid::{Clearance, Radius, Squares};
use waypost::{AStar, Grid, Map, Planner, Query, grid};

const HALL: Grid = grid!(
    "
    ......#......
    .............
    ......#......
    ......#......
    .............
    .............
    .............
    "
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let clearance = Clearance::new(&HALL, [0; Clearance::words(13, 7)])?;
    let round = clearance.padded(&HALL, Radius::cells(1))?.graded(Radius::cells(3), 2);
    let squares = Squares::new(&HALL, [0; 13 * 7])?;
    let square = squares.footprint(&HALL, 2)?;

    let mut planner = Planner::<512>::new();
    for (name, map, door_row) in
        [("point", &HALL as &dyn Map, 1), ("round", &round, 5), ("square", &square, 4)]
    {
        let path = planner.find(map, AStar, Query::new((1, 1), (11, 1)))?;
        println!(
            "{name}: {}",
            path.waypoints().map(|cell| cell.to_string()).collect::<Vec<_>>().join(" ")
        );
        assert!(path.cells().any(|cell| cell == (6, door_row).into()));
    }
    Ok(())
}
