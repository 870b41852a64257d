use crate::Pair;
use crate::peers::Bordered;
use crate::timing::{Read, ours, rough};
use waypost::plan::{Algorithm, Crossings, Landmarks, crossings_words, landmarks_words};
use waypost::{AStar, Diagonal::Never, Map, Query};

pub fn compare() {
    let loaded = waypost_std::load(waypost_tests::data("euler/matrix80.txt")).unwrap();
    let map = loaded.weights16().unwrap();
    let mut rng = fastrand::Rng::with_seed(80);
    let mut cell = || (rng.u16(..80), rng.u16(..80)).into();
    let pairs: Vec<Pair> = (0..300).map(|_| (cell(), cell())).collect();
    let peer = Bordered::new(map, |weight| weight).pathfinding_weighted(map.min_weight(), &pairs);
    println!(
        "matrix80, 300 random pairs, 4 neighbours: speed over `pathfinding`'s astar ({} µs)",
        rough(peer.micros)
    );

    let crossings = Crossings::new(map, vec![0; crossings_words(80, 80)]).unwrap();
    let landmarks = Landmarks::new(map, Never, 8, vec![0; landmarks_words(80, 80, 8)]).unwrap();
    let report = |name: &str, (timing, expanded): (crate::timing::Timing, u32)| {
        println!("{name:24}{:>10}×{expanded:8} cells expanded", rough(timing.speed_over(&peer)));
    };
    report("A*", measure(map, AStar, &pairs));
    report("A* with crossings", measure(map, AStar::with(&crossings), &pairs));
    report("A* with 8 landmarks", measure(map, AStar::with(&landmarks), &pairs));
    println!();
}

fn measure(
    map: &impl Map,
    algorithm: impl Algorithm + Copy,
    pairs: &[Pair],
) -> (crate::timing::Timing, u32) {
    let mut planner = waypost_std::Planner::new();
    let expansions = pairs.iter().map(|&(start, goal)| {
        planner.find(map, algorithm, Query::new(start, goal).diagonal(Never)).unwrap();
        planner.stats().expanded
    });
    let mean = expansions.sum::<u32>() / pairs.len() as u32;
    (ours(map, algorithm, Never, Read::Cells, pairs), mean)
}
