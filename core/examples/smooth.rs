//! A grid path pulled straight, at any angle.

use waypost::{Auto, Diagonal, Error, Grid, Planner, Query, grid};

const FIELD: Grid = grid!(
    "
    S...............
    ................
    .......#........
    .......#........
    .......#.......G
    "
);

fn main() -> Result<(), Error> {
    let mut planner = Planner::<128>::new();
    let path = planner.find(&FIELD, Auto, Query::new((0, 0), (15, 4)))?;
    let straight = path.smoothed(&FIELD, Diagonal::Strict);
    println!("on the grid {:.2}, pulled straight {:.2}", path.cost(), straight.cost());
    assert!(straight.cost() < path.cost());
    straight.for_each(|waypoint| println!("{waypoint}"));
    assert!(!grid::line_of_sight(&FIELD, path.start(), path.end(), Diagonal::Strict));
    Ok(())
}
