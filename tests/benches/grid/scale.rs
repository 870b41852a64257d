//! Whether a short query costs more on a huge map.

use crate::Pair;
use crate::timing::{Read, ours, rough};
use waypost::plan::AnyAlgorithm;
use waypost::{Cell, Diagonal, FnMap, Grid};

/// Queries of up to 12 cells each way around the middle, which a short wall divides.
fn middle(side: u16) -> (Grid<Vec<u32>>, Vec<Pair>) {
    let (centre, mut rng) = (side / 2, fastrand::Rng::with_seed(4));
    let open = FnMap::new(side, side, |cell: Cell| cell.x != centre || cell.y.abs_diff(centre) > 2);
    let mut cell = |xs| Cell::new(centre - 6 + rng.u16(xs), centre - 6 + rng.u16(..13));
    let pairs = (0..200).map(|_| (cell(0..6), cell(7..13))).collect();
    (Grid::from_map(&open, vec![0; waypost::grid::grid_words(side, side)]).unwrap(), pairs)
}

pub fn compare() {
    println!("Short queries on open ground: time on 4096×4096 over time on 64×64");
    let (small, huge) = (middle(64), middle(4096));
    for (algorithm, rule) in [
        (AnyAlgorithm::Jps, Diagonal::Strict),
        (AnyAlgorithm::AStar, Diagonal::Strict),
        (AnyAlgorithm::Bfs, Diagonal::Never),
    ] {
        let [small, huge] =
            [&small, &huge].map(|(map, pairs)| ours(map, algorithm, rule, Read::Cells, pairs));
        println!(
            "{algorithm:10}{:>6}× ({} µs)",
            rough(small.speed_over(&huge)),
            rough(huge.micros)
        );
    }
}
