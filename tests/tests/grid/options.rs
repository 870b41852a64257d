//! Every algorithm and heuristic, with the options of a query together.

use fastrand::Rng;
use std::collections::BTreeSet;
use waypost::Diagonal;
use waypost::plan::{AnyAlgorithm, AnyHeuristic};
use waypost_std::{build_hierarchy, generate};
use waypost_tests::implementors;
use waypost_tests::options::{Stage, Tally, names};
use waypost_tests::oracle::World;

fn play_pairs(seeds: std::ops::Range<u64>) -> Tally {
    let names = names();
    let pairs = names.iter().enumerate().flat_map(|(nth, first)| {
        names[..nth].iter().map(move |second| vec![first.as_str(), second.as_str()])
    });
    let mut sets: Vec<_> = pairs.collect();
    assert!(sets.len() >= 28, "{names:?}");
    sets.push(names.iter().map(String::as_str).filter(|&name| name != "predicate").collect());

    let mut tally = Tally::new();
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let mut worlds = std::iter::repeat_with(|| World::random(rng));
        let world = &worlds.find(|it| (20..300).contains(&it.weights.len())).unwrap();
        let maps = world.maps();
        let map = &*maps[if rng.bool() { 0 } else { rng.usize(..maps.len()) }];
        let hierarchy = map.as_grid().map(|grid| build_hierarchy(&grid).unwrap());
        let hierarchy = hierarchy.as_ref().map(|table| table.view());
        let rule = Diagonal::ALL[seed as usize % Diagonal::ALL.len()];
        Stage { world, map, rule, hierarchy, has_turning: true }.play(&sets, rng, &mut tally);
    }
    tally
}

#[test]
fn every_algorithm_and_heuristic_is_right_under_every_pair_of_options() {
    let tally = play_pairs(0..48);
    assert!(tally.values().all(|&judged| judged > 200), "{tally:?}");

    let mut algorithms = implementors("Method<S>");
    assert!(algorithms.remove("AnyAlgorithm"));
    algorithms.extend(AnyAlgorithm::ALL.iter().map(|it| format!("{it:?}")));
    algorithms.insert("Replanner".into());
    assert_eq!(tally.keys().map(|(name, _)| name.clone()).collect::<BTreeSet<_>>(), algorithms);

    let mut heuristics = implementors("Heuristic");
    assert!(heuristics.remove("AnyHeuristic"));
    heuristics.extend(AnyHeuristic::ALL.iter().map(|it| format!("{it:?}")));
    for algorithm in ["Guided", "Compact", "Turning"] {
        for heuristic in &heuristics {
            let key = (algorithm.to_string(), heuristic.clone());
            assert!(tally.contains_key(&key), "{key:?} is not tested");
        }
    }
}

/// The trials hold each search to its stated workspace, work and slices.
#[test]
fn answers_and_bounds_hold_on_maps_ten_times_as_wide() {
    let rng = &mut Rng::with_seed(1);
    let rooms = World::of(&generate::rooms(200, 170, 14, 1));
    let scattered = World::of(&generate::noise(170, 200, 0.2, 2));
    let mut heavy = scattered.clone();
    heavy.weights.iter_mut().for_each(|weight| *weight *= rng.u16(1..));
    let names = names();
    let mut tally = Tally::new();
    for (world, rule) in [
        (&rooms, Diagonal::Strict),
        (&scattered, Diagonal::Never),
        (&scattered, Diagonal::Always),
        (&heavy, Diagonal::Strict),
    ] {
        let map = &*world.maps().remove(0);
        let hierarchy = (world == &rooms).then(|| build_hierarchy(map).unwrap());
        let hierarchy = hierarchy.as_ref().map(|table| table.view());
        let all_but = |left_out: &[&str]| -> Vec<_> {
            names.iter().map(String::as_str).filter(|name| !left_out.contains(name)).collect()
        };
        let sets = [all_but(&["predicate"]), all_but(&["predicate", "partial", "start", "goal"])];
        let has_turning = world == &rooms;
        Stage { world, map, rule, hierarchy, has_turning }.play(&sets, rng, &mut tally);
    }
    assert!(tally.values().sum::<usize>() > 300, "{tally:?}");
}

/// `WAYPOST_SOAK` sets the number of queries. CI runs a short one.
#[test]
#[ignore = "slow"]
fn soak() {
    let count: u64 = std::env::var("WAYPOST_SOAK").map_or(10_000, |count| count.parse().unwrap());
    let judged: usize = play_pairs(1 << 32..(1 << 32) + count / 29).values().sum();
    assert!(judged as u64 > 30 * count);
}
