use crate::Case;
use crate::timing::{Read, geometric_mean, ours};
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
            println!("{name:24}{:>10}{seconds:10.2}", "refused");
            continue;
        };
        // The two take turns, so that a slow spell of the machine meets both.
        let turn = || {
            (
                ours(map, table, Strict, Read::Waypoints, pairs),
                ours(map, Jps, Strict, Read::Waypoints, pairs),
            )
        };
        let (tables, jumps): (Vec<_>, Vec<_>) = (0..3).map(|_| turn()).unzip();
        let [best, peer] = [tables, jumps]
            .map(|all| all.into_iter().min_by(|a, b| a.micros.total_cmp(&b.micros)).unwrap());
        let (speed, bound, work) =
            (best.speed_over(&peer), 4 * table.workspace_words(), table.most_work());
        println!(
            "{name:24}{speed:9.2}×{seconds:10.2}{:10}{bound:10}{work:10}",
            table.table_bytes()
        );
        speeds.push(speed);
    }
    println!("{:24}{:9.2}×\n", "geometric mean", geometric_mean(speeds.into_iter()));
}
