//! Reachability, components and tree heights.

use crate::sample::{MAX_NODES, Sample};
use petgraph::algo;
use waypost::graph::{GridGraph, TreeError, Walker, tree_height};
use waypost::{Cell, Diagonal};
use waypost_std::graph as desktop;

#[test]
fn reachability_and_components_match_petgraph() {
    let (mut fixed, mut growing) = (Walker::<_, _, MAX_NODES, 0>::new(), desktop::Walker::new());
    for seed in 0..1000 {
        let sample = Sample::new(seed, -9..=9);
        let (table, peer) = (sample.table(), sample.petgraph(|_| ()));
        let Sample { start, goal, nodes, .. } = sample;
        let expected = Ok(algo::has_path_connecting(&peer, start.into(), goal.into(), None));
        assert_eq!(fixed.is_reachable(&table, start, goal), expected);
        assert_eq!(growing.is_reachable(&table, start, goal), expected);

        let parts = fixed.components(&table, 0..nodes).unwrap();
        assert!(parts.iter().eq(growing.components(&table, 0..nodes).unwrap().iter()));
        assert_eq!(parts.count(), algo::connected_components(&peer));
        assert_eq!(parts.iter().map(|(_, part)| part + 1).max(), Some(parts.count()));
        assert!(sample.rows.iter().all(|&(from, to, _)| parts.label(from) == parts.label(to)));
    }
}

#[test]
fn walls_are_in_no_component() {
    let map = waypost::grid!("..#.");
    let (cells, mut walker) = (GridGraph::new(&map, Diagonal::Always), Walker::<_, _, 3>::new());
    let parts = walker.components(&cells, (0..5).map(|x| Cell::new(x, 0))).unwrap();
    let labels = [0, 1, 2, 3, 4].map(|x| parts.label(Cell::new(x, 0)));
    assert_eq!(labels, [Some(0), Some(0), None, Some(1), None]);
}

#[test]
fn heights_match_a_climb_from_every_node() {
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut order: Vec<usize> = (0..random.usize(..30)).collect();
        random.shuffle(&mut order);
        let (mut parents, mut expected) = (vec![0; order.len()], vec![0; order.len()]);
        for (place, &node) in order.iter().enumerate() {
            parents[node] = order[random.usize(place.saturating_sub(3)..=place)];
            expected[node] = if parents[node] == node { 0 } else { expected[parents[node]] + 1 };
        }
        let mut depths = vec![7; order.len()];
        let height = expected.iter().copied().max().unwrap_or(0);
        assert_eq!((tree_height(&parents, &mut depths), depths), (Ok(height), expected));
    }
}

#[test]
fn the_height_of_a_long_chain_takes_linear_time() {
    #[derive(Clone, Copy)]
    struct Counted<'a>(i64, &'a std::cell::Cell<usize>);

    impl From<Counted<'_>> for i64 {
        fn from(Counted(parent, reads): Counted<'_>) -> Self {
            reads.set(reads.get() + 1);
            parent
        }
    }

    let reads = std::cell::Cell::new(0);
    for parent_of in [|node| node - 1, |node: i64| (node + 1).min(99_999)] {
        let parents: Vec<_> = (0..100_000).map(|node| Counted(parent_of(node), &reads)).collect();
        assert_eq!(tree_height(&parents, &mut vec![0; 100_000]), Ok(99_999));
        assert!(reads.take() <= 200_000);
    }
}

#[test]
fn what_is_not_a_tree_is_refused() {
    assert_eq!(tree_height(&[-1, 2, 3, 2], &mut [0; 4]), Err(TreeError::Cycle(2)));
    assert_eq!(tree_height(&[0, 2], &mut [0; 2]), Err(TreeError::BadParent(1)));
    assert_eq!(tree_height(&[u64::MAX], &mut [0; 1]), Err(TreeError::BadParent(0)));
    assert_eq!(tree_height(&[0, 0], &mut [0; 1]), Err(TreeError::OutputTooSmall));
}
