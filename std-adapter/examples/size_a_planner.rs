//! Finds how much RAM a robot's errands need, then runs them in a planner of that size.

use waypost::{Jps, Query};
use waypost_std::generate;
use waypost_std::testing::{check_path, workspace_needed};

/// What the firmware reserves.
const WORDS: usize = 512;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let floor = generate::rooms(62, 44, 8, 1);
    let stops = (0..20).filter_map(|seed| generate::free_cell(&floor, seed));
    let errands: Vec<_> = stops.map(|stop| Query::new((0, 0), stop)).collect();

    let need = workspace_needed(&floor, Jps, errands.iter().copied())?;
    println!("{} errands need a {need}", errands.len());
    assert!(need.words <= WORDS);

    let mut planner = waypost::Planner::<WORDS>::new();
    for errand in errands {
        let path = planner.find(&floor, Jps, errand)?;
        check_path(&floor, errand, path.cells(), path.cost())?;
    }
    Ok(())
}
