//! A jump table against our JPS, and an edit of it against building it.

use crate::Case;
use crate::timing::{Read, geometric_mean, ours, rough, take_turns, time};
use waypost::plan::JumpTable;
use waypost::{Cell, Diagonal::Strict, Jps, Map};

pub fn compare(set: &str, cases: &[Case]) {
    println!("A jump table on the {set} set");
    println!("{:24}{:>10}{:>12}{:>16}", "map", "over JPS", "build, µs", "edits a build");
    let mut speeds = Vec::new();
    for Case { name, map, pairs } in cases {
        let (width, height) = (map.width(), map.height());
        let mut words = vec![0; JumpTable::words(width, height)];
        let build = time(&[()], |()| JumpTable::new(map, &mut words[..]).is_ok().into());
        let mut table = JumpTable::new(map, words).unwrap();
        let [best, peer] =
            take_turns([&|| ours(map, &table, Strict, Read::Waypoints, pairs), &|| {
                ours(map, Jps, Strict, Read::Waypoints, pairs)
            }]);
        let (mut map, mut rng) = (map.clone(), fastrand::Rng::with_seed(1));
        let cells: Vec<_> =
            (0..500).map(|_| Cell::new(rng.u16(..width), rng.u16(..height))).collect();
        let there_and_back = time(&cells, |cell| {
            for _ in 0..2 {
                map.set_free(cell, !map.is_free(cell)).unwrap();
                table.cells_changed(&map, [cell]).unwrap();
            }
            0
        });
        let (speed, edits) = (best.speed_over(&peer), 2.0 * build.micros / there_and_back.micros);
        println!("{name:24}{:>9}×{:>12}{:>16}", rough(speed), rough(build.micros), rough(edits));
        speeds.push(speed);
    }
    println!("{:24}{:>9}×\n", "geometric mean", rough(geometric_mean(speeds.into_iter())));
}
