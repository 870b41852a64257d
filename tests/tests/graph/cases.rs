//! Faults that trip path planners, each for every algorithm that it applies to.

use waypost::Budget;
use waypost::graph::{
    AStar, BellmanFord, Bfs, Dijkstra, EdgeTable, Error, GridGraph, Measure, Planner, Query,
};
use waypost::{Cell, Diagonal};
use waypost_std::graph as desktop;

/// Runs the block with each of the four algorithms, or with those listed.
macro_rules! with_each {
    ($algorithm:ident => $body:block) => {
        with_each!($algorithm in [Bfs, Dijkstra, blind_astar(), BellmanFord] => $body)
    };
    ($algorithm:ident in [$($each:expr),+] => $body:block) => {
        $({ let $algorithm = $each; $body })+
    };
}
pub(crate) use with_each;

pub fn blind_astar<N, C: Measure>() -> AStar<impl Fn(N) -> C + Copy> {
    AStar::with(|_| C::ZERO)
}

fn route<C: Measure>(
    rows: &[(char, char, C)],
    algorithm: impl waypost::graph::Algorithm<char, C>,
    goal: char,
) -> Result<(String, C), Error<char, C>> {
    let mut planner = Planner::<char, C, 8>::new();
    let path = planner.find(&EdgeTable::directed(rows), algorithm, Query::new('s', goal))?;
    Ok((path.nodes().collect(), path.cost()))
}

#[test]
fn start_equals_goal() {
    with_each!(algorithm => {
        assert_eq!(route(&[('s', 's', 3), ('s', 'a', 1)], algorithm, 's'), Ok(("s".into(), 0)));
    });
}

#[test]
fn start_or_goal_blocked_or_off_the_map() {
    with_each!(algorithm => {
        let mut planner = Planner::<_, _, 4>::new();
        let mut find = |width, from, to| {
            let map = waypost::FnMap::new(width, width.min(1), |cell: Cell| cell.x != 2);
            let query = Query::new(Cell::new(from, 0), Cell::new(to, 0));
            let path = planner.find(&GridGraph::new(&map, Diagonal::Always), algorithm, query);
            path.map(|path| path.nodes().len())
        };
        assert_eq!(find(0, 0, 0), Err(Error::StartOffMap));
        assert_eq!(find(1, 0, 0), Ok(1));
        assert_eq!(find(4, 0, 4), Err(Error::GoalOffMap));
        assert_eq!(find(4, 2, 0), Err(Error::StartBlocked));
        assert_eq!(find(4, 0, 2), Err(Error::GoalBlocked));
        assert_eq!(find(4, 0, 3), Err(Error::Unreachable));
        assert_eq!(find(4, 0, 1), Ok(2));
    });
}

#[test]
fn two_walls_touching_at_a_corner() {
    let map = waypost::grid!(".#\n#.");
    with_each!(algorithm => {
        for &rule in Diagonal::ALL {
            let query = Query::new(Cell::new(0, 0), Cell::new(1, 1));
            let mut planner = Planner::<_, _, 4>::new();
            let error = planner.find(&GridGraph::new(&map, rule), algorithm, query).err();
            assert_eq!(error, (rule != Diagonal::Always).then_some(Error::Unreachable));
        }
    });
}

#[test]
fn two_goals_the_nearer_listed_last() {
    let table = EdgeTable::directed(&[(0, 1, 1), (1, 2, 9), (0, 3, 5)]);
    with_each!(algorithm => {
        let mut planner = Planner::<u8, u8, 4>::new();
        let path = planner.find(&table, algorithm, Query::until(0, |n| [2, 3].contains(&n)));
        assert_eq!(path.map(|path| (path.end(), path.cost())), Ok((3, 5)));
    });
}

#[test]
fn a_second_search_is_like_the_first_also_the_70_000th() {
    let table = EdgeTable::undirected(&[(0, 1, 2), (1, 2, 2), (2, 3, 2), (4, 5, 1)]);
    let endless = |node: u32| [(node + 1, 1)];
    with_each!(algorithm => {
        let mut planner = Planner::<u32, u32, 5>::new();
        planner.find(&table, algorithm, Query::new(0, 3)).unwrap();
        let first = planner.stats();
        for round in 0..70_000 {
            match round % 3 {
                0 => {
                    let result = planner.find(&table, algorithm, Query::new(4, 0));
                    assert_eq!(result.err(), Some(Error::Unreachable));
                }
                1 => {
                    let result = planner.find(&endless, algorithm, Query::all(round));
                    assert_eq!(result.err(), Some(Error::WorkspaceFull));
                }
                _ => {
                    let search = planner.begin(&table, algorithm, Query::new(2, 0)).unwrap();
                    assert!(planner.step(&table, &search, Budget(1)).unwrap().is_pending());
                }
            }
            assert!(planner.find(&table, algorithm, Query::new(0, 3)).unwrap().nodes().eq(0..4));
            assert_eq!(planner.stats(), first);
        }
    });
}

#[test]
fn path_length_has_no_hidden_cap() {
    let chain = |node: u32| (node < 100_000).then_some((node + 1, 1));
    with_each!(algorithm => {
        let mut planner = desktop::Planner::<u32, u32>::new();
        let path = planner.find(&chain, algorithm, Query::new(0, 100_000)).unwrap();
        assert!(path.nodes().eq(0..=100_000));
        assert_eq!(path.edges(&chain).unwrap().count(), 100_000);
        assert!(planner.stats().work < 400_000);
    });
}

#[test]
fn two_huge_edges_overflow_but_a_cheap_route_beside_them_is_found() {
    fn check<C: Measure + From<u8> + std::fmt::Debug>(huge: C) {
        let one = C::from(1);
        let costly = [('s', 'a', huge), ('a', 'g', huge), ('a', 'x', huge), ('x', 'g', one)];
        let both = [&costly[..], &[('s', 'b', one), ('b', 'c', one), ('c', 'g', one)]].concat();
        with_each!(algorithm => {
            assert_eq!(route(&costly, algorithm, 'g'), Err(Error::Overflow));
            assert_eq!(route(&costly, algorithm, 'z'), Err(Error::Unreachable));
            let mut planner = Planner::<char, C, 8>::new();
            let all = planner.find(&EdgeTable::directed(&both), algorithm, Query::all('s'));
            assert_eq!(all.err(), Some(Error::Overflow));
        });
        let cheap = Ok(("sbcg".into(), C::from(3)));
        assert_eq!(
            [route(&both, Dijkstra, 'g'), route(&both, BellmanFord, 'g')],
            [cheap.clone(), cheap]
        );
    }
    check(128u8);
    check(u32::MAX / 2 + 1);
    check(i64::MAX / 2 + 1);
    check(f32::MAX);
    check(f64::MAX);
}

#[test]
fn the_highest_cost_is_not_an_overflow() {
    with_each!(algorithm => {
        let rows = [('s', 'a', 200u8), ('a', 's', 200), ('a', 'g', 55)];
        assert_eq!(route(&rows, algorithm, 'g'), Ok(("sag".into(), 255)));
    });
}

#[test]
fn a_zero_cost_loop_ends_normally() {
    let rows = [('s', 's', 0.0), ('s', 'a', 0.0), ('a', 's', -0.0), ('a', 'g', 2.0)];
    with_each!(algorithm => {
        assert_eq!(route(&rows, algorithm, 'g'), Ok(("sag".into(), 2.0)));
        assert_eq!(route(&rows, algorithm, 'z'), Err(Error::Unreachable));
    });
}

#[test]
fn nan_is_an_error_that_names_the_edge() {
    with_each!(algorithm => {
        let result = route(&[('s', 'a', 1.0), ('a', 'g', f32::NAN)], algorithm, 'g');
        assert_eq!(result, Err(Error::NotANumber { from: 'a', to: 'g' }));
    });
    let result = route(&[('s', 'g', 1.0)], AStar::with(|_| f32::NAN), 'g');
    assert_eq!(result, Err(Error::BadEstimate { node: 'g' }));
}

#[test]
fn a_negative_edge_is_an_error_that_names_the_weight_and_both_ends() {
    // It leads to a closed node, which a careless search would skip unread.
    let rows = [('s', 'a', 5), ('a', 's', -2), ('a', 'g', 1)];
    with_each!(algorithm in [Dijkstra, blind_astar(), blind_astar().reopen(false)] => {
        let error = route(&rows, algorithm, 'g').unwrap_err();
        assert_eq!(error, Error::NegativeEdge { from: 'a', to: 's', cost: -2 });
        assert_eq!(error.to_string(), "the edge from 'a' to 's' has the negative cost -2");
    });
    assert_eq!(route(&rows, BellmanFord, 'g'), Ok(("sag".into(), 6)));
}

#[test]
fn an_inconsistent_heuristic_is_optimal_with_reopening() {
    let rows = [('s', 'a', 1), ('a', 'b', 1), ('s', 'b', 3), ('b', 'g', 5)];
    let astar = AStar::with(|node| if node == 'a' { 5 } else { 0 });
    assert_eq!(route(&rows, astar, 'g'), Ok(("sabg".into(), 7)));
    assert_eq!(route(&rows, astar.reopen(false), 'g'), Ok(("sbg".into(), 8)));
}

#[test]
fn a_negative_estimate_does_not_hurry_the_goal() {
    let rows = [('s', 'g', 9), ('s', 'a', 1), ('a', 'g', 1)];
    let astar = AStar::with(|node| if node == 'g' { -100 } else { 0 });
    assert_eq!(route(&rows, astar, 'g'), Ok(("sag".into(), 2)));
}

#[test]
fn only_a_reachable_negative_cycle_counts() {
    let apart = [('s', 'g', 1), ('x', 'y', -1), ('y', 'x', -1), ('y', 'g', 1)];
    assert_eq!(route(&apart, BellmanFord, 'g'), Ok(("sg".into(), 1)));
    let beyond_the_goal = [('s', 'g', 1), ('g', 'x', 1), ('x', 'x', -1)];
    assert_eq!(route(&beyond_the_goal, BellmanFord, 'g'), Err(Error::NegativeCycle { node: 'x' }));
    let underflowing = [('s', 'g', -100i8), ('g', 's', -100)];
    assert!(matches!(route(&underflowing, BellmanFord, 'g'), Err(Error::NegativeCycle { .. })));
    let too_low = [('s', 'a', -100i8), ('a', 'g', -100)];
    assert_eq!(route(&too_low, BellmanFord, 'g'), Err(Error::Overflow));
}

#[test]
fn a_negative_cycle_in_a_long_chain_is_found_in_linear_time() {
    let chain = |node: u32| {
        let onward = (node < 100_000).then_some((node + 1, 1));
        onward.into_iter().chain((node == 50_001).then_some((50_000, -2)))
    };
    let mut planner = desktop::Planner::<u32, i64>::new();
    let error = planner.find(&chain, BellmanFord, Query::all(0)).unwrap_err();
    assert!(matches!(error, Error::NegativeCycle { node: 50_000 | 50_001 }), "{error}");
    assert_eq!(planner.negative_cycle().map(u64::from).sum::<u64>(), 100_001);
    assert!(planner.stats().work < 1_000_000);
}

#[test]
fn a_float_loop_that_gains_by_rounding_is_not_taken() {
    for seed in 0..2000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [first, up, higher] = [(); 3].map(|()| random.f32() * 10.0);
        let rows =
            [('s', 'g', first), ('g', 'a', up), ('a', 'b', higher), ('b', 'g', -up - higher)];
        assert_eq!(route(&rows, BellmanFord, 'g'), Ok(("sg".into(), first)));
    }
}

#[test]
fn astar_does_not_spread_over_a_plateau_of_equal_estimates() {
    let lattice =
        |(x, y): (i32, i32)| [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(a, b)| ((x + a, y + b), 1));
    let astar = AStar::with(|(x, y): (i32, i32)| x.abs_diff(200) + y.abs_diff(200));
    let mut planner = desktop::Planner::new();
    assert_eq!(planner.find(&lattice, astar, Query::new((0, 0), (200, 200))).unwrap().cost(), 400);
    assert!(planner.stats().expanded < 800, "{:?}", planner.stats());
}
