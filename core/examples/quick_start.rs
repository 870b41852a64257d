//! Finds a path, draws it on its map, and says how much memory the search took.

use waypost::{Auto, Cell, Error, Grid, Map, Path, Planner, Query, grid};

const MAP: Grid = grid!(
    "
    #######################################
    #.......#...........#.................#
    #.......#..##...##..#..####..####..#..#
    #.......#..##...##..#..............#..#
    #.......#..............####..####..#..#
    #####..##..##...##..#..............#..#
    #...................#..####..####..#..#
    #..######..##################..#####..#
    #..............#............#......#..#
    #...###....#...#...######...########..#
    #..#####...#...#...#....#.............#
    #...###....#.......#....#...#...###...#
    #..........#...#...#........#.........#
    #######################################
    "
);
const START: Cell = Cell::new(3, 2);
const GOAL: Cell = Cell::new(21, 10);

/// The planner's workspace, in 32-bit words. Too few is an error, never a worse path.
const WORDS: usize = 256;

fn main() -> Result<(), Error> {
    let mut planner = Planner::<WORDS>::new();
    let path = planner.find(&MAP, Auto, Query::new(START, GOAL))?;
    draw(&path);
    println!("\nThe shortest path from S to G is {:.2} cells long.", path.cost());
    assert_eq!(format!("{:.2}", path.cost()), "38.14");

    let used = planner.stats().peak_bytes;
    println!("The search used {used} bytes of its {}-byte workspace.", 4 * WORDS);
    println!("The whole planner is {} bytes, and it allocates nothing.", size_of_val(&planner));
    Ok(())
}

fn draw(path: &Path) {
    for y in 0..MAP.height() {
        let row: String = (0..MAP.width()).map(|x| symbol(path, Cell::new(x, y))).collect();
        println!("{row}");
    }
}

fn symbol(path: &Path, cell: Cell) -> char {
    match cell {
        START => 'S',
        GOAL => 'G',
        _ if path.cells().any(|step| step == cell) => '*',
        _ if MAP.is_free(cell) => ' ',
        _ => '#',
    }
}
