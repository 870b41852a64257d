//! The cheapest way across a hex map, with a closure as the graph and no allocator.

use waypost::graph::{AStar, Dijkstra, Error, Planner, Query};

/// Axial coordinates: the column and the row, each row half a hex to the right of the last.
type Hex = (i8, i8);

/// The cost of entering each hex. 0 is water.
const TERRAIN: [[u8; 7]; 5] = [
    [1, 1, 1, 0, 1, 1, 1],
    [1, 5, 0, 0, 1, 0, 1],
    [1, 5, 9, 9, 1, 0, 1],
    [1, 1, 0, 0, 2, 0, 1],
    [0, 1, 1, 1, 1, 0, 1],
];

const SIDES: [Hex; 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];

fn neighbours((column, row): Hex) -> impl Iterator<Item = (Hex, u16)> {
    SIDES.into_iter().filter_map(move |(across, down)| {
        let hex = (column + across, row + down);
        let cost = *TERRAIN.get(usize::try_from(hex.1).ok()?)?.get(usize::try_from(hex.0).ok()?)?;
        (cost > 0).then_some((hex, cost.into()))
    })
}

fn steps_between(from: Hex, to: Hex) -> u16 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    across.unsigned_abs().max(down.unsigned_abs()).max((across + down).unsigned_abs()).into()
}

fn main() -> Result<(), Error<Hex, u16>> {
    let (start, goal) = ((0, 0), (6, 4));
    let mut planner = Planner::<Hex, u16, 35>::new();
    let astar = AStar::with(|hex| steps_between(hex, goal));
    let path = planner.find(&neighbours, astar, Query::new(start, goal))?;

    for (row, costs) in (0..).zip(TERRAIN) {
        print!("{:1$}", "", row as usize);
        for (column, cost) in (0..).zip(costs) {
            match cost {
                _ if path.nodes().any(|hex| hex == (column, row)) => print!("* "),
                0 => print!("~ "),
                _ => print!("{cost} "),
            }
        }
        println!();
    }
    println!("cost {}", path.cost());
    assert_eq!(path.cost(), 17);
    assert_eq!(planner.find(&neighbours, Dijkstra, Query::new(start, goal))?.cost(), 17);
    Ok(())
}
