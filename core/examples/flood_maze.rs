//! A micromouse's flood fill, in under a kilobyte with its maze.

use waypost::grid::Edge;
use waypost::plan::Flood;
use waypost::{Cell, Direction, Maze};

const CENTRE: [Cell; 4] = [Cell::new(7, 7), Cell::new(7, 8), Cell::new(8, 7), Cell::new(8, 8)];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut maze = Maze::new(16, 16, [0; Maze::words(16, 16)])?;
    // So far the mouse has seen a corridor along the west side.
    (4..16).try_for_each(|y| maze.set_edge((0, y), Direction::East, Edge::Wall))?;

    let flood = Flood::new(&maze, CENTRE, [0u16; 256])?;
    for y in 0..16 {
        (0..16).try_for_each(|x| flood.steps((x, y)).map(|steps| print!("{steps:3}")))?;
        println!();
    }
    println!("{} bytes", size_of_val(&maze) + size_of_val(&flood));
    assert_eq!(flood.steps((0, 15))?, 23);
    assert_eq!(flood.next_step(&maze, (0, 15), Direction::East)?, Some(Direction::North));
    Ok(())
}
