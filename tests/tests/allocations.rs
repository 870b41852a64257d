//! Core must not allocate, even where an allocator exists.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell as Counter;
use std::hint::black_box;
use waypost::grid::{Beam, Clearance, Costmap, Radius, clearance_len};
use waypost::plan::{
    AnyAlgorithm, Compact, Field, FieldQuery, KeptPath, Landmarks, Live, Replanner, Turning,
};
use waypost::{AStar, Budget, Cell, Cost, Diagonal, Map, Planner, Query, crowd, graph, grid};
use waypost_tests::trial::refusal;

#[allow(dead_code, reason = "its main only prints")]
#[path = "../../core/examples/game.rs"]
mod game;
#[allow(dead_code, reason = "its main only prints")]
#[path = "../../core/examples/tactics.rs"]
mod tactics;

thread_local! {
    static ALLOCATIONS: Counter<usize> = const { Counter::new(0) };
}

struct Counting;

// SAFETY: both methods pass their arguments straight to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_in(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

fn search_in_every_way(map: &dyn Map) {
    let (mut planner, mut words) = (Planner::<2048>::new(), [0; 1024]);
    let (start, goal) = (Cell::new(1, 1), Cell::new(10, 6));
    for &algorithm in AnyAlgorithm::ALL {
        let rule = if algorithm == AnyAlgorithm::Bfs { Diagonal::Never } else { Diagonal::Strict };
        let begun = planner.begin(map, algorithm, Query::new(start, goal).diagonal(rule));
        if let Some(cause) = refusal(algorithm, map, rule) {
            assert_eq!(begun.err(), Some(cause.into()));
            continue;
        }
        let search = begun.unwrap();
        while planner.step(map, &search, Budget(5)).unwrap().is_pending() {}
        let path = planner.path().unwrap();
        assert_eq!(
            [path.cells().last(), path.waypoints().last(), path.smoothed(map, rule).last()],
            [Some(goal); 3]
        );
    }
    let query = Query::new(start, goal);
    planner.find(map, Turning::new(Cost::STRAIGHT), query).unwrap();
    let landmarks = Landmarks::new(map, Diagonal::Strict, 2, &mut words).unwrap();
    let best = planner.find(map, AStar::with(&landmarks), query).unwrap().cost();
    assert_eq!(Replanner::begin(map, query, &mut words).unwrap().find(map).unwrap().cost(), best);
    assert_eq!(Field::new(map, FieldQuery::to(goal), &mut words).unwrap().cost(start), Ok(best));
    let clearance = Clearance::new(map, [0; clearance_len(12, 8)]).unwrap();
    planner.find(&clearance.padded(map, Radius::cells(1)).unwrap(), AStar, query).unwrap();
    const LAYOUT: grid::Layout = grid::Layout::new(12, 8).graded(Radius::cells(2), 3);
    let mut costmap = Costmap::new(LAYOUT, [0; LAYOUT.words()]).unwrap();
    costmap.add_reading(start, (5, 3), Beam::Hit).unwrap();
    KeptPath::<4>::from_path(&planner.find(&costmap, Live(Compact::new()), query).unwrap())
        .unwrap();
    const CROWD: crowd::Config<crowd::Fields> =
        crowd::Config::new(12, 8, 1).fields(Diagonal::Strict);
    let mut crowd = crowd::Crowd::new(CROWD, [0; CROWD.words()]).unwrap();
    crowd.join(map, start, goal).and_then(|_| crowd.tick(map)).unwrap();
    let mut on_graphs = graph::Planner::<_, _, 96>::new();
    let as_graph = graph::GridGraph::new(map, Diagonal::Strict);
    assert_eq!(
        on_graphs.find(&as_graph, graph::Dijkstra, graph::Query::new(start, goal)).unwrap().cost(),
        best
    );
}

#[test]
fn no_search_allocates() {
    assert_eq!(allocations_in(|| drop(black_box(Box::new(1)))), 1);
    assert_eq!(allocations_in(|| search_in_every_way(&grid!(12, 8))), 0);
    assert_eq!(allocations_in(|| search_in_every_way(&[[3u8; 12]; 8])), 0);
}

#[test]
fn neither_example_game_allocates() {
    assert_eq!(allocations_in(|| assert!(game::play().unwrap()[0] > 0)), 0);
    assert_eq!(allocations_in(|| assert!(tactics::play().unwrap().fallen > 0)), 0);
}
