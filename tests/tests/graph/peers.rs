//! Both stores agree with each other, with petgraph and with pathfinding.

use crate::sample::{MAX_NODES, Sample, checked};
use petgraph::{algo, graph::NodeIndex, visit::EdgeRef};
use waypost::graph::{
    AStar, Algorithm, BellmanFord, Bfs, Dijkstra, EdgeTable, Error, Graph, GridGraph, Measure,
    Node, Planner, Query,
};
use waypost::{Cell, Diagonal};
use waypost_std::graph::{self as desktop, Petgraph};
use waypost_tests::assert_at_least;

const SEEDS: std::ops::Range<u64> = 0..2000;

/// One planner in each store, used for search after search.
struct Both<N, C>(Planner<N, C, MAX_NODES>, desktop::Planner<N, C>);

impl<N: Node + std::fmt::Debug, C: Measure + std::fmt::Debug> Both<N, C> {
    fn new() -> Self {
        Self(Planner::new(), desktop::Planner::new())
    }

    #[track_caller]
    fn find(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        algorithm: impl Algorithm<N, C> + Copy,
        query: Query<N>,
    ) -> Result<(Vec<N>, C), Error<N, C>> {
        let fixed = self.0.find(graph, algorithm, query).map(|path| checked(path, graph));
        assert_eq!(fixed, self.1.find(graph, algorithm, query).map(|path| checked(path, graph)));
        assert_eq!(self.0.stats(), self.1.stats());
        fixed
    }
}

#[test]
fn cheapest_paths_cost_the_same() {
    let (mut both, mut dense, mut found) = (Both::new(), Both::new(), 0);
    for seed in SEEDS {
        let sample = Sample::new(seed, 0..=9);
        let (Sample { start, goal, .. }, peer) = (&sample, sample.petgraph(|cost| cost));
        let best = pathfinding::prelude::dijkstra(start, |&n| sample.successors(n), |n| n == goal);
        let best = best.map(|(_, cost)| cost).ok_or(Error::Unreachable);
        let by_petgraph = algo::dijkstra(&peer, (*start).into(), None, |edge| *edge.weight());
        assert_eq!(best.ok(), by_petgraph.get(&NodeIndex::from(*goal)).copied());
        found += u32::from(best.is_ok());

        // Any fraction of the true remainder is admissible, and these are seldom consistent.
        let back = petgraph::visit::Reversed(&peer);
        let left = algo::dijkstra(back, (*goal).into(), None, |edge| *edge.weight());
        let astar = AStar::with(|n: u32| {
            left.get(&NodeIndex::from(n)).map_or(0, |it| it * (n as i32 % 3) / 2)
        });

        let (table, query) = (sample.table(), Query::new(*start, *goal));
        let by_table = both.find(&table, Dijkstra, query);
        assert_eq!(both.find(&|node| sample.successors(node), Dijkstra, query), by_table);
        for result in
            [by_table, both.find(&table, astar, query), both.find(&table, BellmanFord, query)]
        {
            let ends = result.map(|(nodes, cost)| (nodes[0], nodes[nodes.len() - 1], cost));
            assert_eq!(ends, best.map(|cost| (*start, *goal, cost)), "seed {seed}");
        }

        let query = Query::new((*start).into(), (*goal).into());
        let result = dense.find(&Petgraph::new(&peer, |edge| *edge.weight()), Dijkstra, query);
        assert_eq!(result.ok().map(|(_, cost)| cost), best.ok(), "seed {seed}");
    }
    assert!((500..1900).contains(&found), "both endings must be common, but {found} were found");
}

#[test]
fn bfs_takes_the_fewest_edges() {
    let mut both = Both::new();
    for seed in SEEDS {
        let sample = Sample::new(seed, -9..=9);
        let next = |&node: &u32| sample.successors(node).into_iter().map(|(to, _)| to);
        let peer = pathfinding::prelude::bfs(&sample.start, next, |&node| node == sample.goal);
        let ours = both.find(&sample.table(), Bfs, Query::new(sample.start, sample.goal));
        let expected = peer.map(|nodes| nodes.len()).ok_or(Error::Unreachable);
        assert_eq!(ours.map(|(nodes, _)| nodes.len()), expected, "seed {seed}");
    }
}

#[test]
fn float_costs_to_all_nodes_are_the_same() {
    let mut both = Both::new();
    for seed in SEEDS {
        let sample = Sample::new(seed, 0..=99);
        let peer = sample.petgraph(|cost| f64::from(cost) / 7.0);
        let graph = Petgraph::new(&peer, |edge| *edge.weight());
        let expected = algo::dijkstra(&peer, sample.start.into(), None, |edge| *edge.weight());
        both.find(&graph, Dijkstra, Query::all(sample.start.into())).unwrap();
        assert!(both.0.costs().unwrap().eq(both.1.costs().unwrap()));
        assert_eq!(both.0.costs().unwrap().len(), expected.len());
        for node in peer.node_indices() {
            let cost = expected.get(&node).copied().ok_or(Error::Unreachable);
            assert_eq!(both.0.cost_to(&graph, node), cost, "seed {seed}");
            assert_eq!(both.1.path_to(&graph, node).map(|path| checked(path, &graph).1), cost);
        }
    }
}

#[test]
fn bellman_ford_finds_the_same_costs_and_cycles() {
    let (mut both, mut cycles, mut negative_costs) = (Both::new(), 0, 0);
    for seed in SEEDS {
        let sample = Sample { directed: true, ..Sample::new(seed, -5..=14) };
        let table = sample.table();
        let ours = both.find(&table, BellmanFord, Query::new(sample.start, sample.goal));
        let Ok(peer) = algo::bellman_ford(&sample.petgraph(f64::from), sample.start.into()) else {
            let cycle: Vec<_> = both.0.negative_cycle().collect();
            assert!(matches!(ours, Err(Error::NegativeCycle { node }) if cycle.contains(&node)));
            let cheapest = |(&from, &to): (&u32, &u32)| {
                table.edges(from).filter(|edge| edge.to == to).map(|edge| edge.cost).min().unwrap()
            };
            assert!(cycle.iter().zip(cycle.iter().cycle().skip(1)).map(cheapest).sum::<i32>() < 0);
            cycles += 1;
            continue;
        };
        let expected = |node: u32| {
            let cost = peer.distances[node as usize];
            cost.is_finite().then_some(cost as i32).ok_or(Error::Unreachable)
        };
        assert_eq!(ours.map(|(_, cost)| cost), expected(sample.goal), "seed {seed}");
        assert_eq!(both.0.negative_cycle().count(), 0);
        both.find(&table, BellmanFord, Query::all(sample.start)).unwrap();
        assert!((0..sample.nodes).all(|node| both.0.cost_to(&table, node) == expected(node)));
        negative_costs += both.0.costs().unwrap().filter(|&(_, cost)| cost < 0).count();
    }
    assert!(cycles > 100 && negative_costs > 100, "{cycles} cycles, {negative_costs} negative");
}

#[test]
fn narrow_costs_overflow_exactly_when_the_answer_does_not_fit() {
    let (mut wide, mut narrow, mut overflows) = (Both::new(), Both::new(), 0);
    for seed in SEEDS {
        let sample = Sample::new(seed, 40..=200);
        let rows: Vec<_> = sample.rows.iter().map(|&(a, b, cost)| (a, b, cost as u8)).collect();
        let query = Query::new(sample.start, sample.goal);
        let expected = match wide.find(&EdgeTable::directed(&sample.rows), Dijkstra, query) {
            Ok((_, cost)) => u8::try_from(cost).map_err(|_| Error::Overflow),
            Err(_) => Err(Error::Unreachable),
        };
        let table = EdgeTable::directed(&rows);
        let astar = AStar::with(|node| if node == sample.goal { 0 } else { 40 });
        assert_eq!(narrow.find(&table, Dijkstra, query).map(|it| it.1), expected, "seed {seed}");
        assert_eq!(narrow.find(&table, astar, query).map(|it| it.1), expected, "seed {seed}");
        assert_eq!(narrow.find(&table, BellmanFord, query).map(|it| it.1), expected, "seed {seed}");
        overflows += u32::from(expected == Err(Error::Overflow));
    }
    assert!(overflows > 100);
}

#[test]
fn narrow_signed_costs_are_right_or_an_error() {
    let (mut wide, mut narrow, mut right) = (Both::new(), Both::new(), 0);
    for seed in SEEDS {
        let sample = Sample::new(seed, -70..=127);
        let rows: Vec<_> = sample.rows.iter().map(|&(a, b, cost)| (a, b, cost as i8)).collect();
        let query = Query::new(sample.start, sample.goal);
        let truth = wide.find(&EdgeTable::directed(&sample.rows), BellmanFord, query);
        match (narrow.find(&EdgeTable::directed(&rows), BellmanFord, query), truth) {
            (Ok((_, cost)), Ok((_, truth))) if i32::from(cost) == truth => right += 1,
            (Err(Error::NegativeCycle { .. }), Err(Error::NegativeCycle { .. }))
            | (Err(Error::Unreachable), Err(Error::Unreachable))
            | (Err(Error::Overflow), _) => {}
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert!(right > 300);
}

#[test]
fn a_sorted_table_has_the_edges_of_an_unsorted_one() {
    for seed in 0..200 {
        let sample = Sample::new(seed, 0..=9);
        let mut rows: Vec<_> =
            sample.rows.iter().map(|&(a, b, c)| (a as u16, b as u16, c)).collect();
        assert_eq!(EdgeTable::sorted(&rows).is_some(), rows.is_sorted_by_key(|row| row.0));
        rows.sort();
        let (sorted, plain) = (EdgeTable::sorted(&rows).unwrap(), EdgeTable::directed(&rows));
        assert!((0..30).all(|node| sorted.edges(node).eq(plain.edges(node))));
    }
}

#[test]
fn a_grid_as_a_graph_costs_what_the_grid_planner_says() {
    let mut found = 0;
    let (mut both, mut planner) = (Both::new(), waypost::Planner::<1024>::new());
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let map = [[(); 6]; 4].map(|row| row.map(|()| random.u8(..4)));
        let [start, goal] = [(); 2].map(|()| Cell::new(random.u16(..7), random.u16(..4)));
        for &rule in Diagonal::ALL {
            let ours = both.find(&GridGraph::new(&map, rule), Dijkstra, Query::new(start, goal));
            let query = waypost::Query::new(start, goal).diagonal(rule);
            match (ours, planner.find(&map, waypost::Dijkstra, query)) {
                (Ok((_, cost)), Ok(path)) => {
                    assert_eq!(cost, path.cost(), "seed {seed}");
                    found += 1;
                }
                (Err(ours), Err(theirs)) => assert_eq!(format!("{ours:?}"), format!("{theirs:?}")),
                other => panic!("seed {seed}: {other:?}"),
            }
        }
    }
    assert_at_least(found, 530, "paths");
}

#[test]
fn a_poor_dense_index_changes_nothing() {
    struct Indexed<'a>(EdgeTable<'a, u32, i32>, fn(u32) -> Option<u32>);

    impl Graph<u32> for Indexed<'_> {
        type Cost = i32;

        fn edges(&self, node: u32) -> impl Iterator<Item = waypost::graph::Edge<u32, i32>> {
            self.0.edges(node)
        }
        fn dense_index(&self, node: u32) -> Option<u32> {
            self.1(node)
        }
    }

    let mut both = Both::new();
    let mut found = 0;
    let indices: [fn(u32) -> Option<u32>; 4] =
        [Some, |n| Some(n % 3), |n| Some(u32::MAX - n), |n| (n % 2 == 0).then_some(n)];
    for seed in 0..300 {
        let sample = Sample::new(seed, 0..=9);
        let query = Query::new(sample.start, sample.goal);
        let expected = (both.find(&sample.table(), Dijkstra, query), both.0.stats());
        found += usize::from(expected.0.is_ok());
        for index in indices {
            let result = both.find(&Indexed(sample.table(), index), Dijkstra, query);
            assert_eq!((result, both.0.stats()), expected, "seed {seed}");
        }
    }
    assert_at_least(found, 130, "paths");
}
