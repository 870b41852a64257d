//! Landmarks built on the device, in slices, and what they save on rough ground.

use waypost::plan::Landmarks;
use waypost::{AStar, Budget, Cell, Diagonal, Error, FnMap, Planner, Query};

const SIDE: u16 = 32;
/// Two words a cell for each of four landmarks, and room for the queue.
const TABLE_WORDS: usize = SIDE as usize * SIDE as usize * 2 * 4 + 1024;

fn main() -> Result<(), Error> {
    let hills = FnMap::new(SIDE, SIDE, |Cell { x, y }| 1 + (x * x + 3 * y * y + x * y) % 23);
    let mut landmarks = Landmarks::begin(&hills, Diagonal::Strict, 4, [0; TABLE_WORDS])?;
    while landmarks.step(&hills, Budget(500))?.is_pending() {}

    let query = Query::new((2, 3), (29, 24));
    let mut planner = Planner::<4096>::new();
    let best = planner.find(&hills, AStar, query)?.cost();
    let plain = planner.stats().expanded;
    assert_eq!(planner.find(&hills, AStar::with(&landmarks), query)?.cost(), best);
    println!("{plain} cells expanded without landmarks, {} with", planner.stats().expanded);
    assert!(planner.stats().expanded * 4 < plain);
    Ok(())
}
