//! Searching a step at a time, and what observers hear.

use crate::cases::{blind_astar, with_each};
use crate::sample::{MAX_NODES, Sample, checked};
use std::cell::Cell;
use waypost::graph::{
    AStar, BellmanFord, Bfs, Dijkstra, EdgeTable, Error, Network, Planner, Query,
};
use waypost::{Budget, Observer, Progress, Stats};
use waypost_tests::assert_at_least;

#[test]
fn any_budget_is_kept_and_gives_the_result_of_find() {
    let mut found = 0;
    let mut pauses = 0;
    let mut planner = Planner::<_, _, MAX_NODES>::new();
    for seed in 0..400 {
        let (sample, reads) = (Sample::new(seed, -1..=20), Cell::new(0));
        let graph = |node| {
            reads.set(reads.get() + 1);
            sample.successors(node)
        };
        let query = Query::new(sample.start, sample.goal);
        with_each!(algorithm => {
            let whole = planner.find(&graph, algorithm, query).map(|path| checked(path, &graph));
            let stats = planner.stats();
            let search = planner.begin(&graph, algorithm, query).unwrap();
            for budget in (0..4).cycle() {
                let work = planner.stats().work;
                reads.set(0);
                let progress = planner.step(&graph, &search, Budget(budget));
                let spent = planner.stats().work - work;
                assert!(reads.get() <= spent && spent <= budget);
                if progress != Ok(Progress::Pending) {
                    assert_eq!(planner.step(&graph, &search, Budget(9)), progress);
                    break;
                }
                assert_eq!((spent, planner.path().err()), (budget, Some(Error::NoSearch)));
                pauses += 1;
            }
            found += usize::from(whole.is_ok());
            assert_eq!(planner.path().map(|path| checked(path, &graph)), whole, "seed {seed}");
            assert_eq!(planner.stats(), stats);
        });
    }
    assert_at_least(found, 540, "paths");
    assert_at_least(pauses, 7100, "pauses");
}

#[test]
fn an_edit_between_steps_is_reported() {
    let mut network = Network::<(), (), u8, 2, 1>::directed();
    let [a, b] = [(); 2].map(|()| network.add_node(()).unwrap());
    let edge = network.add_edge(a, b, 1, ()).unwrap();
    let mut planner = Planner::<_, _, 2>::new();
    let search = planner.begin(&network, Dijkstra, Query::new(a, b)).unwrap();
    assert_eq!(planner.step(&network, &search, Budget(1)), Ok(Progress::Pending));
    network.set_cost(edge, 7).unwrap();
    assert_eq!(planner.step(&network, &search, Budget(9)), Err(Error::MapChanged));

    planner.find(&network, Dijkstra, Query::all(a)).unwrap();
    let path = planner.path_to(&network, b).unwrap();
    assert_eq!(path.cost(), 7);
    network.set_cost(edge, 8).unwrap();
    assert_eq!(path.edges(&network).err(), Some(Error::MapChanged));
    assert_eq!(planner.cost_to(&network, b), Err(Error::MapChanged));
}

#[test]
fn results_that_no_search_has_are_refused() {
    let table = EdgeTable::directed(&[(0, 1, 1), (1, 2, 1)]);
    let mut planner = Planner::<u8, u8, 3>::new();
    assert_eq!(planner.path().err(), Some(Error::NoSearch));
    let old = planner.begin(&table, Bfs, Query::new(0, 2)).unwrap();
    planner.find(&table, Bfs, Query::new(0, 1)).unwrap();
    assert_eq!(planner.step(&table, &old, Budget(9)), Err(Error::NoSearch));
    assert_eq!(planner.path().unwrap().end(), 1);
    // Node 2 can be reached; this search just did not go there.
    assert_eq!(planner.cost_to(&table, 2), Err(Error::NoSearch));

    let search = planner.begin(&table, Bfs, Query::new(0, 2)).unwrap();
    assert!(planner.is_pending());
    planner.cancel();
    assert!(!planner.is_pending());
    assert_eq!(planner.step(&table, &search, Budget(9)), Err(Error::NoSearch));
}

#[derive(Default)]
struct Log(Vec<String>);

impl Observer<char> for Log {
    fn started(&mut self) {
        self.0 = vec!["start".into()];
    }
    fn opened(&mut self, node: char) {
        self.0.push(format!("+{node}"));
    }
    fn closed(&mut self, node: char) {
        self.0.push(format!("-{node}"));
    }
    fn reopened(&mut self, node: char) {
        self.0.push(format!("*{node}"));
    }
    fn path_found(&mut self, end: char) {
        self.0.push(format!("={end}"));
    }
    fn finished(&mut self, stats: Stats) {
        self.0.push(format!("end:{}", stats.expanded));
    }
}

#[test]
fn observers_hear_every_event_in_order() {
    let table = EdgeTable::directed(&[('s', 'b', 3), ('s', 'a', 1), ('a', 'b', 1), ('b', 'g', 5)]);
    let (mut planner, mut log) = (Planner::<char, u8, 4>::new(), Log::default());
    let astar = AStar::with(|node| if node == 'a' { 5 } else { 0 });
    planner.find_observed(&table, astar, Query::new('s', 'g'), &mut log).unwrap();
    assert_eq!(log.0.join(" "), "start +s -s +b +a -b +g -a *b -b +g -g =g end:4");
    planner.find_observed(&table, BellmanFord, Query::new('s', 'g'), &mut log).unwrap();
    assert_eq!(log.0.join(" "), "start +s -s +b +a -b +g -a *b -g -b *g -g =g end:6");
    planner.find_observed(&table, Bfs, Query::new('b', 's'), &mut log).unwrap_err();
    assert_eq!(log.0.join(" "), "start +b -b +g -g end:2");
}
