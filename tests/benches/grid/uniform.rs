use crate::Case;
use crate::peers::{Bordered, grid_pathfinding};
use crate::timing::{Read, geometric_mean, ours};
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
        let (astar, bfs) = (bordered.pathfinding_astar(pairs), bordered.pathfinding_bfs(pairs));
        let speeds = [
            ours(map, Jps, Strict, Read::Waypoints, pairs).speed_over(&astar),
            ours(map, AStar, Strict, Read::Cells, pairs).speed_over(&astar),
            ours(map, Auto, Strict, Read::Waypoints, pairs).speed_over(&astar),
            astar.micros / grid_pathfinding(map, pairs),
            bordered.petgraph_astar(pairs).speed_over(&astar),
            ours(map, Bfs, Never, Read::Cells, pairs).speed_over(&bfs),
            ours(map, AStar, Never, Read::Cells, pairs).speed_over(&bfs),
            ours(map, Auto, Never, Read::Cells, pairs).speed_over(&bfs),
        ];
        println!("{name:24}{:10.1}{:10.1}{}", astar.micros, bfs.micros, row(speeds));
        table.push(speeds);
    }
    let means =
        std::array::from_fn(|column| geometric_mean(table.iter().map(|speeds| speeds[column])));
    println!("{:44}{}", "geometric mean", row(means));
    let lag = |first: usize| {
        table.iter().map(|it| it[first].max(it[first + 1]) / it[first + 2]).fold(0.0, f64::max)
    };
    println!(
        "Auto takes at worst {:.2} times our best, and with 4 neighbours {:.2}\n",
        lag(0),
        lag(5)
    );
}

fn row(speeds: [f64; COLUMNS.len()]) -> String {
    speeds.map(|speed| format!("{speed:10.1}×")).concat()
}
