//! A robot that is slow to turn takes a longer way with fewer corners.

use waypost::plan::Turning;
use waypost::{AStar, Cost, Diagonal, Direction, Error, Grid, Planner, Query, grid};

const YARD: Grid = grid!(
    "
    .......
    S.####.
    #..###.
    ##..##.
    ###...G
    "
);

fn main() -> Result<(), Error> {
    let query = Query::new((0, 1), (6, 4)).diagonal(Diagonal::Never);
    let mut planner = Planner::<1024>::new();
    let shortest = planner.find(&YARD, AStar, query)?;
    println!("shortest: {:?}", shortest.legs());
    assert_eq!((shortest.cost(), shortest.legs().count()), (Cost::steps(9), 7));

    let fastest =
        planner.find(&YARD, Turning::new(Cost::steps(1)).start_heading(Direction::North), query)?;
    println!("fastest: {:?}", fastest.legs());
    assert_eq!((fastest.cost(), fastest.legs().count()), (Cost::steps(11 + 4), 3));
    Ok(())
}
