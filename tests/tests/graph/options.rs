//! Node costs, rules of travel, and ways to read a path.

use crate::cases::{blind_astar, with_each};
use crate::sample::{MAX_NODES, Sample, checked};
use waypost::graph::{
    BellmanFord, Bfs, Dijkstra, EdgeTable, Error, Graph, Network, Planner, Query, Way,
};
use waypost_tests::assert_at_least;

#[test]
fn node_costs_and_filters_agree_with_a_rewritten_graph() {
    let mut found = 0;
    let mut planner = Planner::<_, _, MAX_NODES>::new();
    let (toll, allow) = (|node: u32| node as i32 % 5, |from: u32, to: u32| (from + 2 * to) % 7 < 6);
    for seed in 0..500 {
        let sample = Sample::new(seed, 0..=9);
        let next = |&from: &u32| {
            let open = sample.successors(from).into_iter().filter(move |it| allow(from, it.0));
            open.map(|(to, cost)| (to, cost + toll(to)))
        };
        let peer = pathfinding::prelude::dijkstra(&sample.start, next, |&n| n == sample.goal);
        let best = peer.map(|(_, cost)| cost).ok_or(Error::Unreachable);
        found += usize::from(best.is_ok());
        let table = sample.table();
        let tolled = table.with_node_costs(toll);
        let graph = tolled.filter_edges(|edge| allow(edge.from, edge.to));
        with_each!(algorithm in [Dijkstra, blind_astar(), BellmanFord] => {
            let ours = planner.find(&graph, algorithm, Query::new(sample.start, sample.goal));
            assert_eq!(ours.map(|path| checked(path, &graph).1), best);
        });
    }
    assert_at_least(found, 200, "paths");
}

#[test]
fn bad_node_costs_are_errors() {
    let table = EdgeTable::directed(&[(0, 1, f32::MAX)]);
    let mut planner = Planner::<u8, f32, 2>::new();
    let mut error =
        |toll| planner.find(&table.with_node_costs(|_| toll), Dijkstra, Query::new(0, 1)).err();
    assert_eq!(error(f32::MAX), Some(Error::Overflow));
    assert_eq!(error(f32::NAN), Some(Error::NotANumber { from: 0, to: 1 }));
}

#[test]
fn each_way_opens_the_directions_that_it_names() {
    for (way, expected) in [
        (Way::Forward, [true, false]),
        (Way::Backward, [false, true]),
        (Way::Both, [true, true]),
        (Way::Neither, [false, false]),
    ] {
        for mut network in [Network::<(), Way, u8, 2, 2>::directed(), Network::undirected()] {
            let [a, b] = [(); 2].map(|()| network.add_node(()).unwrap());
            network.add_edge(a, b, 1, way).unwrap();
            network.add_edge(a, a, 1, way).unwrap();
            let (ruled, mut planner) = (network.with_ways(|&way| way), Planner::<_, _, 2>::new());
            let errors =
                [(a, b), (b, a)].map(|(x, y)| planner.find(&ruled, Bfs, Query::new(x, y)).err());
            assert_eq!(errors, expected.map(|is_open| (!is_open).then_some(Error::Unreachable)));
            let loops = ruled.edges(a).filter(|edge| edge.to == a).count();
            assert_eq!(loops, usize::from(way != Way::Neither));
        }
    }
}

#[test]
fn parallel_edges_stay_distinct() {
    let table = EdgeTable::undirected(&[(0, 1, 2), (1, 0, 2), (0, 1, 9), (2, 1, 7), (1, 2, 3)]);
    let without_the_first = table.filter_edges(|edge| edge.id.index() != 0);
    let mut planner = Planner::<u8, u8, 3>::new();
    let path = planner.find(&without_the_first, Dijkstra, Query::new(0, 2)).unwrap();
    assert!(path.edges(&table).unwrap().map(|edge| edge.id.index()).eq([1, 4]));
}

#[test]
fn a_path_is_written_mapped_or_refused() {
    let table = EdgeTable::directed(&[(0, 1, 4), (1, 2, 5)]);
    let mut planner = Planner::<u8, u8, 3>::new();
    let path = planner.find(&table, Dijkstra, Query::new(0, 2)).unwrap();
    assert_eq!(format!("{path:?}"), "[0, 1, 2] at cost 9");
    assert_eq!(path.copy_into(&mut [9; 4]), Ok(&[0, 1, 2][..]));
    assert_eq!(path.copy_into(&mut [9; 2]), Err(Error::OutputTooSmall));
    assert_eq!(path.map_edges_into(&table, &mut [0; 2], |it| Some(it.cost * 2)), Ok(&[8, 10][..]));
    assert_eq!(path.map_edges_into(&table, &mut [0; 1], |_| Some(0)), Err(Error::OutputTooSmall));
    let short_ones = |edge: waypost::graph::Edge<u8, u8>| (edge.cost < 5).then_some(());
    let rejected = Err(Error::EdgeRejected { from: 1, to: 2 });
    assert_eq!(path.map_edges_into(&table, &mut [(); 2], short_ones), rejected);
    assert_eq!(path.edges(&EdgeTable::directed(&[(0, 1, 4)])).err(), Some(Error::MapChanged));
}

#[test]
fn a_stable_petgraph_keeps_its_indices_and_holes() {
    let edges = [(0, 1, 1), (1, 2, 1), (2, 0, 9), (0, 2, 5)];
    let mut peer = petgraph::stable_graph::StableUnGraph::<(), u8>::from_edges(edges);
    peer.remove_node(1.into());
    let graph = waypost_std::graph::Petgraph::new(&peer, |edge| *edge.weight());
    let mut planner = Planner::<_, _, 3>::new();
    let path = planner.find(&graph, Dijkstra, Query::new(2.into(), 0.into())).unwrap();
    assert!(path.edges(&graph).unwrap().map(|edge| edge.id.index()).eq([3]));
    let to_the_hole = planner.find(&graph, Dijkstra, Query::new(0.into(), 1.into()));
    assert_eq!(to_the_hole.err(), Some(Error::GoalOffMap));
}
