use crate::Case;
use crate::timing::{Read, geometric_mean, ours, rough, take_turns};
use std::time::Instant;
use waypost::{Diagonal::Strict, Jps};

pub fn compare(set: &str, cases: &[Case]) {
    println!("A hierarchy on the {set} set");
    println!(
        "{:24}{:>10}{:>10}{:>10}{:>10}{:>10}",
        "map", "over JPS", "build, s", "table, B", "bound, B", "work"
    );
    let mut speeds = Vec::new();
    for Case { name, map, pairs } in cases {
        let began = Instant::now();
        let (table, seconds) = (waypost_std::build_hierarchy(map), began.elapsed().as_secs_f64());
        let Ok(table) = table.as_ref().map(|table| table.view()) else {
            println!("{name:24}{:>10}{:>10}", "refused", rough(seconds));
            continue;
        };
        let [best, peer] =
            take_turns([&|| ours(map, table, Strict, Read::Waypoints, pairs), &|| {
                ours(map, Jps, Strict, Read::Waypoints, pairs)
            }]);
        let (speed, bound, work) =
            (best.speed_over(&peer), 4 * table.workspace_words(), table.most_work());
        println!(
            "{name:24}{:>9}×{:>10}{:10}{bound:10}{work:10}",
            rough(speed),
            rough(seconds),
            table.table_bytes()
        );
        speeds.push(speed);
    }
    println!("{:24}{:>9}×\n", "geometric mean", rough(geometric_mean(speeds.into_iter())));
}
