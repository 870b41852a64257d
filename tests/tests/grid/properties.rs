use fastrand::Rng;
use waypost::plan::AnyAlgorithm;
use waypost::{Cost, Diagonal, PlannerIn, Query};
use waypost_tests::oracle::World;
use waypost_tests::trial::{play, refusal};

#[test]
fn every_algorithm_agrees_with_plain_dijkstra_whole_sliced_and_short_of_memory() {
    let mut words = Vec::new();
    let judged: usize = (0..3000)
        .map(Rng::with_seed)
        .map(|mut rng| play(&World::random(&mut rng), &mut rng, &mut words))
        .sum();
    assert!(judged > 11_000, "only {judged} searches were judged");
}

#[test]
fn every_algorithm_map_kind_and_rule_agrees_with_the_pathfinding_crate() {
    let mut words = vec![0; 100_000];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let mut found = 0;
    for mut rng in (0..300).map(Rng::with_seed) {
        let world = World::random(&mut rng);
        let (start, goal) = (world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        for &rule in Diagonal::ALL {
            let peer = pathfinding::prelude::dijkstra(
                &start,
                |&cell| world.steps(cell, rule),
                |&cell| cell == goal,
            );
            let expected =
                peer.filter(|_| world.at(start) != 0).map(|(_, ticks)| Cost::from_ticks(ticks));
            for map in world.maps() {
                for &algorithm in
                    AnyAlgorithm::ALL.iter().filter(|&&it| refusal(it, &*map, rule).is_none())
                {
                    let path =
                        planner.find(&*map, algorithm, Query::new(start, goal).diagonal(rule));
                    assert_eq!(
                        path.ok().map(|path| world.walk(&path, rule)),
                        expected,
                        "{algorithm} {rule} {world:?}"
                    );
                    found += usize::from(expected.is_some());
                }
            }
        }
    }
    assert!(found > 5000, "only {found} paths were compared");
}

/// `cargo test --release -p waypost-tests --test grid -- --ignored soak`, with `WAYPOST_SOAK` set to
/// the number of queries. CI runs a short one.
#[test]
#[ignore = "slow"]
fn soak() {
    let count: u64 = std::env::var("WAYPOST_SOAK").map_or(10_000, |count| count.parse().unwrap());
    let mut words = Vec::new();
    let seeds = (1 << 32..).take(count as usize).map(Rng::with_seed);
    let judged: usize =
        seeds.map(|mut rng| play(&World::random(&mut rng), &mut rng, &mut words)).sum();
    println!("{count} queries, {judged} searches judged");
    assert!(judged as u64 > 3 * count);
}
