//! Every capacity from 0 up gives "full" or the right answer.

use crate::cases::{blind_astar, with_each};
use crate::sample::{Sample, checked};
use waypost::graph::{
    BellmanFord, Bfs, Dijkstra, EditError, Error, Network, Planner, Query, SideTable, Walker,
};
use waypost_std::graph as desktop;
use waypost_tests::assert_at_least;

const SEEDS: std::ops::Range<u64> = 0..150;

macro_rules! at_every_capacity {
    ($check:ident) => {
        at_every_capacity!($check: 0 1 2 3 4 5 6 7 8 9 10 11 12);
    };
    ($check:ident: $($capacity:literal)*) => { $($check::<$capacity>();)* };
}

/// Graphs of at most 12 nodes, so that the largest capacity holds them all.
fn samples() -> Vec<Sample> {
    let all = SEEDS.map(|seed| Sample::new(seed, 0..=9));
    let small: Vec<_> = all.filter(|sample| sample.nodes <= 12).collect();
    assert_at_least(small.len(), 56, "small graphs");
    small
}

#[test]
fn searches_are_full_exactly_below_their_peak() {
    fn check<const NODES: usize>() {
        let (mut fixed, mut roomy) = (Planner::<_, _, NODES>::new(), desktop::Planner::new());
        let capacity_bytes = NODES * Planner::<u32, i32, NODES>::BYTES_PER_NODE;
        for sample in samples() {
            let (table, query) = (sample.table(), Query::new(sample.start, sample.goal));
            with_each!(algorithm => {
                let right = roomy.find(&table, algorithm, query).map(|path| checked(path, &table));
                assert!(matches!(right, Ok(_) | Err(Error::Unreachable)), "{right:?}");
                let fits = roomy.stats().peak_bytes <= capacity_bytes;
                assert!(fits || NODES < sample.nodes as usize);
                let result = fixed.find(&table, algorithm, query).map(|path| checked(path, &table));
                assert_eq!(result, if fits { right } else { Err(Error::WorkspaceFull) });
            });
        }
    }
    at_every_capacity!(check);
}

#[test]
fn a_planner_is_as_large_as_it_says() {
    let growth = size_of::<Planner<u16, u16, 200>>() - size_of::<Planner<u16, u16, 100>>();
    assert_eq!(growth, 100 * Planner::<u16, u16, 0>::BYTES_PER_NODE);
}

#[test]
fn walks_are_right_until_they_are_full() {
    #[track_caller]
    fn compare<T: PartialEq + std::fmt::Debug>(
        walk: impl Iterator<Item = Result<T, Error<u32, i32>>>,
        whole: impl Iterator<Item = Result<T, Error<u32, i32>>>,
        must_fit: bool,
    ) {
        let (mut items, mut whole): (Vec<_>, Vec<_>) = (walk.collect(), whole.collect());
        if !must_fit && items.pop_if(|last| *last == Err(Error::WorkspaceFull)).is_some() {
            whole.truncate(items.len());
        }
        assert_eq!(items, whole);
    }

    fn check<const ROOM: usize>() {
        let (mut fixed, mut roomy) = (Walker::<_, _, ROOM>::new(), desktop::Walker::new());
        for sample in samples() {
            let (table, Sample { nodes, start, goal, .. }) = (&sample.table(), &sample);
            let (start, nodes_fit) = (*start, *nodes as usize <= ROOM);
            let edges: usize = (0..*nodes).map(|node| sample.successors(node).len()).sum();
            let fits = nodes_fit && edges <= ROOM;
            compare(fixed.breadth_first(table, start), roomy.breadth_first(table, start), fits);
            compare(fixed.depth_first(table, start), roomy.depth_first(table, start), fits);
            let whole = roomy.depth_first(table, start).edges();
            compare(fixed.depth_first(table, start).edges(), whole, fits);
            let whole = roomy.breadth_first(table, start).repeats(true).take(50);
            compare(fixed.breadth_first(table, start).repeats(true).take(50), whole, false);

            let right = [roomy.is_reachable(table, start, *goal)].into_iter();
            compare([fixed.is_reachable(table, start, *goal)].into_iter(), right, nodes_fit);
            let right = roomy.components(table, 0..*nodes).map(|parts| parts.count());
            let count = fixed.components(table, 0..*nodes).map(|parts| parts.count());
            assert_eq!(count, if nodes_fit { right } else { Err(Error::WorkspaceFull) });
        }
    }
    at_every_capacity!(check);
}

#[test]
fn networks_and_side_tables_hold_exactly_their_capacity() {
    fn check<const ROOM: usize>() {
        let mut network = Network::<(), (), u8, ROOM, ROOM>::directed();
        let nodes: Vec<_> = (0..ROOM).map(|_| network.add_node(()).unwrap()).collect();
        assert_eq!(network.add_node(()), Err(EditError::Full));
        nodes.iter().for_each(|&node| _ = network.add_edge(nodes[0], node, 1, ()).unwrap());
        if let Some(&node) = nodes.first() {
            assert_eq!(network.add_edge(node, node, 1, ()), Err(EditError::Full));
        }
        assert_eq!((network.node_count(), network.edge_count()), (ROOM, ROOM));

        let mut large = desktop::Network::<(), (), u8>::directed();
        let mut table = SideTable::<usize, ROOM>::new();
        for count in 0..20 {
            let node = large.add_node(()).unwrap();
            let expected = if count < ROOM { Ok(None) } else { Err(EditError::Full) };
            assert_eq!(table.insert(&large, node, count), expected);
        }
        assert!(table.iter(&large).map(|(_, &count)| count).eq(0..ROOM));
    }
    at_every_capacity!(check);
}
