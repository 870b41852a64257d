//! The cheapest way across a map of hexagons.

use waypost::board::{Board, Hex, Planner, Query, Spot};
use waypost::{Cost, Error};

/// The cost of entering each hex. 0 is water.
const TERRAIN: [[u8; 7]; 5] = [
    [1, 1, 1, 0, 1, 1, 1],
    [1, 5, 0, 0, 1, 0, 1],
    [1, 5, 9, 9, 1, 0, 1],
    [1, 1, 0, 0, 2, 0, 1],
    [0, 1, 1, 1, 1, 0, 1],
];

fn main() -> Result<(), Error> {
    let board = Board::new(&TERRAIN).hex(Hex::Axial);
    let mut planner = Planner::<128>::new();
    let path = planner.find(&board, Query::new((0, 0), (6, 4)))?;

    for (row, costs) in (0..).zip(TERRAIN) {
        print!("{:1$}", "", row as usize);
        for (column, cost) in (0..).zip(costs) {
            match cost {
                _ if path.spots().any(|spot| spot == Spot::new(column, row, 0)) => print!("* "),
                0 => print!("~ "),
                _ => print!("{cost} "),
            }
        }
        println!();
    }
    println!("cost {}", path.cost());
    assert_eq!(path.cost(), Cost::steps(17));
    Ok(())
}
