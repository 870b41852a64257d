//! A robot drives into an unknown room and repairs its path with D* Lite as it meets walls.

use waypost::plan::Replanner;
use waypost::{Cell, Direction, Grid, Query, grid};

const ROOM: Grid = grid!(
    "
    ............
    .......#....
    .......#....
    S......#...G
    .......#....
    ....####....
    "
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut robot = Cell::new(0, 3);
    let goal = Cell::new(11, 3);
    let mut known = grid!(12, 6);
    let mut replanner =
        Replanner::begin(&known, Query::new(robot, goal), [0; Replanner::words(12, 6)])?;
    // Planning once before any wall is known costs no search, and makes the repairs smaller.
    replanner.find(&known)?;
    while robot != goal {
        for cell in Direction::ALL.iter().filter_map(|&side| robot.neighbor(side)) {
            if known.is_free(cell) && !ROOM.is_free(cell) {
                known.set_free(cell, false)?;
                replanner.cell_changed(&known, cell)?;
            }
        }
        let path = replanner.find(&known)?;
        println!("at {robot}, {:.2} to go", path.cost());
        robot = path.cells().nth(1).unwrap_or(goal);
        assert!(ROOM.is_free(robot));
        replanner.move_to(robot)?;
    }
    println!("arrived after {} expansions", replanner.stats().expanded);
    Ok(())
}
