//! A user's own array behind an `FnMap`, against `pathfinding` and against the same cells packed.

use crate::Case;
use crate::peers::Bordered;
use crate::timing::{Read, geometric_mean, ours, rough, take_turns};
use waypost::{Auto, Cell, Diagonal::Strict, FnMap, Map};
use waypost_tests::oracle::World;

pub fn compare(cases: &[Case]) {
    println!(
        "Auto on an FnMap of bool: speed over `pathfinding`'s astar, and a Grid's speed over it"
    );
    let measure = |Case { name, map, pairs }: &Case| {
        let cells: Vec<_> = World::of(map).weights.iter().map(|&weight| weight != 0).collect();
        let width = usize::from(map.width());
        let view = FnMap::new(map.width(), map.height(), |at: Cell| {
            cells[usize::from(at.y) * width + usize::from(at.x)]
        });
        let bordered = Bordered::new(map, |weight| weight != 0);
        let [peer, unpacked, packed] = take_turns([
            &|| bordered.pathfinding_astar(pairs),
            &|| ours(&view, Auto, Strict, Read::Cells, pairs),
            &|| ours(map, Auto, Strict, Read::Cells, pairs),
        ]);
        let speeds = [unpacked.speed_over(&peer), packed.speed_over(&unpacked)];
        println!("{name:24}{:>10}×{:>10}×", rough(speeds[0]), rough(speeds[1]));
        speeds
    };
    let table: Vec<_> = cases.iter().map(measure).collect();
    let [peer, packed] = [0, 1].map(|column| geometric_mean(table.iter().map(|row| row[column])));
    println!("{:24}{:>10}×{:>10}×\n", "geometric mean", rough(peer), rough(packed));
}
