use crate::Case;
use crate::peers::{Bordered, grid_pathfinding};
use crate::timing::{Read, geometric_mean, ours, rough, take_turns};
use waypost::Diagonal::{Never, Strict};
use waypost::{AStar, Auto, Bfs, Jps};

const COLUMNS: [&str; 8] =
    ["JPS", "A*", "Auto", "grid_pathf", "petgraph", "4: BFS", "4: A*", "4: Auto"];

pub fn compare(set: &str, cases: &[Case]) {
    println!("The {set} set: speed over `pathfinding`'s astar, and with 4 neighbours over its bfs");
    println!(
        "{:24}{:>10}{:>10}{}",
        "map",
        "astar µs",
        "bfs µs",
        COLUMNS.map(|name| format!("{name:>11}")).concat()
    );
    let mut table = Vec::new();
    for Case { name, map, pairs } in cases {
        let bordered = Bordered::new(map, |weight| weight != 0);
        let [astar, our_jps, our_astar, our_auto, corner_cutter, petgraph] = take_turns([
            &|| bordered.pathfinding_astar(pairs),
            &|| ours(map, Jps, Strict, Read::Waypoints, pairs),
            &|| ours(map, AStar, Strict, Read::Cells, pairs),
            &|| ours(map, Auto, Strict, Read::Waypoints, pairs),
            &|| grid_pathfinding(map, pairs),
            &|| bordered.petgraph_astar(pairs),
        ]);
        let [bfs, four_way_bfs, four_way_astar, four_way_auto] = take_turns([
            &|| bordered.pathfinding_bfs(pairs),
            &|| ours(map, Bfs, Never, Read::Cells, pairs),
            &|| ours(map, AStar, Never, Read::Cells, pairs),
            &|| ours(map, Auto, Never, Read::Cells, pairs),
        ]);
        let speeds = [
            our_jps.speed_over(&astar),
            our_astar.speed_over(&astar),
            our_auto.speed_over(&astar),
            astar.micros / corner_cutter.micros,
            petgraph.speed_over(&astar),
            four_way_bfs.speed_over(&bfs),
            four_way_astar.speed_over(&bfs),
            four_way_auto.speed_over(&bfs),
        ];
        println!("{name:24}{:>10}{:>10}{}", rough(astar.micros), rough(bfs.micros), row(speeds));
        table.push(speeds);
    }
    let means =
        std::array::from_fn(|column| geometric_mean(table.iter().map(|speeds| speeds[column])));
    println!("{:44}{}", "geometric mean", row(means));
    let lag = |first: usize| {
        table.iter().map(|it| it[first].max(it[first + 1]) / it[first + 2]).fold(0.0, f64::max)
    };
    println!(
        "Auto takes at worst {} times our best, and with 4 neighbours {}\n",
        rough(lag(0)),
        rough(lag(5))
    );
}

fn row(speeds: [f64; COLUMNS.len()]) -> String {
    speeds.map(|speed| format!("{:>10}×", rough(speed))).concat()
}
