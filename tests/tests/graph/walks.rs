//! Lazy walks over nodes and edges.

use crate::sample::{MAX_NODES, Sample};
use std::cell::Cell;
use waypost::graph::{EdgeTable, EdgeVisit, Error, Graph, GridGraph, Visit, Walker};
use waypost_std::graph as desktop;

type Failure = Error<char, u8>;

/// Two ways from `a` to `d`, and a tail.
const DIAMOND: &[(char, char, u8)] =
    &[('a', 'b', 1), ('a', 'c', 2), ('b', 'd', 3), ('c', 'd', 4), ('d', 'e', 5)];
const ONE_WAY: EdgeTable<char, u8> = EdgeTable::directed(DIAMOND);
const TWO_WAY: EdgeTable<char, u8> = EdgeTable::undirected(DIAMOND);

fn walker() -> Walker<char, u8, 10> {
    Walker::new()
}

fn nodes(walk: impl Iterator<Item = Result<Visit<char, u8>, Failure>>) -> String {
    walk.map(|visit| visit.unwrap().node).collect()
}

fn edges(walk: impl Iterator<Item = Result<EdgeVisit<char, u8>, Failure>>) -> String {
    let names = walk.map(Result::unwrap).map(|it| format!("{}{}", it.edge.from, it.edge.to));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn orders_match_pathfinding_and_items_are_consistent() {
    let (mut fixed, mut growing) = (Walker::<_, _, MAX_NODES, 144>::new(), desktop::Walker::new());
    for seed in 0..1000 {
        let sample = Sample::new(seed, -9..=9);
        let (table, start) = (sample.table(), sample.start);
        let next = |&node: &u32| sample.successors(node).into_iter().map(|(to, _)| to);
        let wide: Vec<_> = fixed.breadth_first(&table, start).map(Result::unwrap).collect();
        let deep: Vec<_> = fixed.depth_first(&table, start).map(Result::unwrap).collect();
        assert!(growing.breadth_first(&table, start).map(Result::unwrap).eq(wide.iter().copied()));
        assert!(growing.depth_first(&table, start).map(Result::unwrap).eq(deep.iter().copied()));
        assert!(pathfinding::prelude::bfs_reach(start, next).eq(wide.iter().map(|it| it.node)));
        assert!(pathfinding::prelude::dfs_reach(start, next).eq(deep.iter().map(|it| it.node)));
        for visits in [wide, deep] {
            assert_eq!((visits[0].depth, visits[0].cost, visits[0].via), (0, 0, None));
            for visit in &visits[1..] {
                let via = visit.via.unwrap();
                let above = visits.iter().find(|it| it.node == via.from).unwrap();
                let expected = (via.to, above.depth + 1, above.cost + via.cost);
                assert_eq!((visit.node, visit.depth, visit.cost), expected);
            }
        }
    }
}

#[test]
fn every_reachable_edge_is_given_once_or_once_each_way() {
    let mut walker = desktop::Walker::new();
    for seed in 0..1000 {
        let sample = Sample::new(seed, 0..=9);
        let (table, start) = (sample.table(), sample.start);
        let reached: Vec<_> =
            walker.depth_first(&table, start).map(Result::unwrap).map(|it| it.node).collect();
        let rows = sample.rows.iter().enumerate().filter(|(_, row)| reached.contains(&row.0));
        let rows: Vec<_> = rows.map(|(row, _)| row).collect();
        let directions: usize = reached.iter().map(|&node| sample.successors(node).len()).sum();
        for depth_first in [false, true] {
            let walk = match depth_first {
                true => walker.depth_first(&table, start),
                false => walker.breadth_first(&table, start),
            };
            let mut walk = walk.edges();
            let mut given: Vec<_> = walk.by_ref().map(|it| it.unwrap().edge.id.index()).collect();
            given.sort();
            assert_eq!(given, rows, "seed {seed}");
            walk.restart(start);
            assert_eq!(walk.both_ways(true).count(), directions, "seed {seed}");
        }
        if !sample.directed {
            let closure = |node| sample.successors(node);
            assert_eq!(walker.depth_first(&closure, start).edges().count(), rows.len());
        }
    }
}

#[test]
fn edges_come_in_the_order_of_the_walk() {
    assert_eq!(edges(walker().breadth_first(&TWO_WAY, 'a').edges()), "ab ac bd cd de");
    assert_eq!(edges(walker().depth_first(&TWO_WAY, 'a').edges()), "ab bd dc ca de");
    let both = edges(walker().breadth_first(&TWO_WAY, 'a').edges().both_ways(true));
    assert_eq!(both, "ab ac ba bd ca cd db dc de ed");
    let last = walker().depth_first(&ONE_WAY, 'a').edges().last().unwrap().unwrap();
    assert_eq!((last.edge.from, last.depth, last.cost), ('c', 2, 6));

    let room = waypost::grid!("...\n...");
    let cells = GridGraph::new(&room, waypost::Diagonal::Strict);
    assert_eq!(desktop::Walker::new().depth_first(&cells, (0, 0).into()).edges().count(), 11);
}

#[test]
fn pruning_skips_only_what_has_no_other_way() {
    for (pruned, expected) in [('a', "a"), ('b', "abcde"), ('d', "abcd")] {
        let (mut walker, mut seen) = (walker(), String::new());
        let mut walk = walker.breadth_first(&ONE_WAY, 'a');
        while let Some(visit) = walk.next().transpose().unwrap() {
            seen.push(visit.node);
            if visit.node == pruned {
                walk.prune();
            }
        }
        assert_eq!(seen, expected);
    }
    let mut walker = walker();
    let mut walk = walker.depth_first(&ONE_WAY, 'a').edges();
    assert_eq!(edges(walk.by_ref().take(1)), "ab");
    walk.prune();
    assert_eq!(edges(walk), "ac cd de");
}

#[test]
fn a_filter_keeps_a_walk_out() {
    assert_eq!(nodes(walker().depth_first(&ONE_WAY.filter_edges(|it| it.to != 'b'), 'a')), "acde");
}

#[test]
fn the_limit_counts_from_the_offset_and_can_change() {
    assert_eq!(nodes(walker().breadth_first(&ONE_WAY, 'a').cost_limit(4)), "abcd");
    assert_eq!(nodes(walker().breadth_first(&ONE_WAY, 'a').cost_limit(4).offset(3)), "ab");
    assert_eq!(nodes(walker().breadth_first(&ONE_WAY, 'a').cost_limit(4).offset(5)), "");
    for (limit, rest) in [(Some(1), ""), (Some(4), "cd"), (None, "cde")] {
        let mut walker = walker();
        let mut walk = walker.breadth_first(&ONE_WAY, 'a').cost_limit(2);
        assert_eq!(nodes(walk.by_ref().take(2)), "ab");
        walk.set_cost_limit(limit);
        assert_eq!(nodes(walk), rest);
    }
}

#[test]
fn repeats_enter_a_node_by_every_way() {
    assert_eq!(nodes(walker().depth_first(&ONE_WAY, 'a').repeats(true)), "abdecde");
    assert_eq!(nodes(walker().breadth_first(&ONE_WAY, 'a').repeats(true)), "abcddee");
    assert_eq!(
        edges(walker().depth_first(&TWO_WAY, 'a').repeats(true).cost_limit(2).edges()),
        "ab ba ac"
    );
    let ring = |node: u32| [((node + 1) % 3, 0u8)];
    let mut small = Walker::<_, _, 1>::new();
    assert_eq!(small.breadth_first(&ring, 0).repeats(true).nth(999).unwrap().unwrap().depth, 999);
}

#[test]
fn a_walk_restarts_with_or_without_its_memory() {
    let mut walker = walker();
    let mut walk = walker.breadth_first(&ONE_WAY, 'a');
    assert_eq!(nodes(walk.by_ref().take(2)), "ab");
    walk.restart('b');
    assert_eq!(nodes(walk.by_ref()), "bde");
    walk.continue_from('a');
    assert_eq!(nodes(walk.by_ref()), "ac");
    walk.continue_from('d');
    assert_eq!(nodes(walk), "");
}

#[test]
fn an_error_ends_a_walk() {
    let items: Vec<_> = walker().depth_first(&ONE_WAY, 'a').offset(254).collect();
    assert!(matches!(items[..], [Ok(_), Ok(_), Err(Error::Overflow)]));
    assert_eq!(nodes(walker().depth_first(&ONE_WAY, 'a').offset(254).cost_limit(255)), "ab");
    let broken = |node: u8| [(node + 1, f32::NAN)];
    let last = desktop::Walker::new().depth_first(&broken, 0).last();
    assert_eq!(last, Some(Err(Error::NotANumber { from: 0, to: 1 })));
}

/// A node that counts how often it is compared, which every look-up does.
#[derive(Clone, Copy, Debug, Eq)]
struct Counted(u32);

thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

impl std::hash::Hash for Counted {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

#[test]
fn a_chain_or_star_of_100_000_nodes_is_walked_in_linear_time() {
    const NODES: u32 = 100_000;

    fn check<S: waypost::graph::store::Store>(is_chain: bool) {
        let edges_read = Cell::new(0);
        let graph = |Counted(node): Counted| {
            let (below, above) = match (is_chain, node) {
                (true, _) => (node + 1..NODES.min(node + 2), node.checked_sub(1)),
                (false, 0) => (1..NODES, None),
                (false, _) => (0..0, Some(0)),
            };
            let next = below.chain(above).map(|next| (Counted(next), 1u32));
            next.inspect(|_| edges_read.set(edges_read.get() + 1))
        };
        let assert_linear = || {
            assert_eq!(edges_read.take(), 2 * (NODES - 1));
            assert!(COMPARISONS.take() < 20 * NODES);
        };
        let (mut walker, source) = (waypost::graph::WalkerIn::<_, _, S>::new(), Counted(0));
        assert_eq!(
            walker.breadth_first(&graph, source).map(Result::unwrap).count(),
            NODES as usize
        );
        assert_linear();
        let last = walker.depth_first(&graph, source).last().unwrap().unwrap();
        assert_eq!((last.node.0, last.depth), (NODES - 1, if is_chain { NODES - 1 } else { 1 }));
        assert_linear();
        assert_eq!(walker.depth_first(&graph, source).edges().map(Result::unwrap).count(), 99_999);
        assert_linear();
        assert_eq!(walker.components(&graph, [source]).unwrap().iter().count(), NODES as usize);
        assert_linear();
    }

    for is_chain in [true, false] {
        let on_stack = |bytes| std::thread::Builder::new().stack_size(bytes);
        // A small stack shows that nothing recurses. The fixed walker lives on its stack.
        let growing = on_stack(64 << 10).spawn(move || check::<desktop::Growing>(is_chain));
        let fixed = on_stack(64 << 20)
            .spawn(move || check::<waypost::graph::store::Fixed<{ NODES as usize }>>(is_chain));
        [growing, fixed].into_iter().for_each(|thread| thread.unwrap().join().unwrap());
    }
}
