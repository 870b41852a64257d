//! Searches that go on through edits. The model test judges their answers.

use crate::roomy_planner;
use waypost::grid::{Costmap, Layout, Occupancy, Radius};
use waypost::plan::{AnyAlgorithm, Live, Unsupported};
use waypost::{AStar, Budget, Cell, Cost, Diagonal, Error, Jps, Map, Query, grid};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;
use waypost_tests::trial::refusal;

#[test]
fn a_flickering_far_cell_at_most_doubles_the_ticks() {
    let mut compared = 0;
    let (mut planner, plain) = (roomy_planner(), Layout::new(64, 64).radius(Radius::cells(2)));
    for layout in [plain, plain.graded(Radius::cells(5), 8)] {
        let mut map = Costmap::new(layout, vec![0; layout.words()]).unwrap();
        let walls = (0..50).map(|y| (20, y)).chain((0..64).map(|y| (54, y)));
        walls.for_each(|cell| map.set(cell, Occupancy::Obstacle).unwrap());
        for (&algorithm, goal) in
            AnyAlgorithm::ALL.iter().flat_map(|it| [(it, (36, 5)), (it, (59, 5))])
        {
            let rule =
                if algorithm == AnyAlgorithm::Bfs { Diagonal::Never } else { Diagonal::Strict };
            if refusal(algorithm, &map, rule).is_some() {
                continue;
            }
            let (query, budget) = (Query::new((5, 5), goal).diagonal(rule), Budget(200));
            // Sweeps cannot go on through edits, so `Live` leaves their work to A*.
            let sweeps = matches!(algorithm, AnyAlgorithm::Auto | AnyAlgorithm::Sweep);
            let peer = if sweeps && !map.is_uniform() { AnyAlgorithm::AStar } else { algorithm };
            let search = planner.begin(&map as &dyn Map, peer, query).unwrap();
            let usual = (1..)
                .find(|_| {
                    !planner.step(&map as &dyn Map, &search, budget).is_ok_and(|it| it.is_pending())
                })
                .unwrap();
            let still = planner.path().map(|path| path.cost());
            let best = World::of(&map).distance(query.starts()[0], goal.into(), rule);
            assert_eq!(still, best.ok_or(Error::Unreachable));

            let search = planner.begin(&map as &dyn Map, Live(algorithm), query).unwrap();
            let ticks = (1..=2 * usual).find(|tick| {
                map.set((46, 58), [Occupancy::Free, Occupancy::Obstacle][tick % 2]).unwrap();
                !planner.step(&map as &dyn Map, &search, budget).is_ok_and(|it| it.is_pending())
            });
            println!("{algorithm} to {goal:?}: {ticks:?} ticks against {usual}");
            assert!(ticks.is_some(), "{algorithm} took more than twice {usual} ticks");
            assert_eq!(planner.path().map(|path| path.cost()), still);
            compared += 1;
        }
    }
    assert_at_least(compared, 20, "searches");
}

#[test]
fn a_wall_put_on_the_path_makes_the_search_begin_again() {
    let (mut planner, query) =
        (roomy_planner(), Query::new((0, 0), (9, 0)).diagonal(Diagonal::Never));
    for when in 0..12 {
        let mut map = [[2u8; 10]; 2];
        let search = planner.begin(&map as &dyn Map, Live(AStar), query).unwrap();
        (0..when).for_each(|_| {
            assert!(planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending())
        });
        map[0][1] = 0;
        while planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending() {}
        assert_eq!(planner.path().unwrap().cost(), Cost::steps(22));
    }
}

#[test]
fn it_refuses_what_it_cannot_answer() {
    let (mut planner, query) = (roomy_planner(), Query::new((0, 0), Cell::new(3, 3)));
    let unpacked = planner.find(&[[true; 4]; 4] as &dyn Map, Live(Jps), query);
    assert_eq!(unpacked.err(), Some(Unsupported::Edits.into()));
    let search = planner.begin(&grid!(4, 4) as &dyn Map, Live(Jps), query).unwrap();
    assert_eq!(planner.step(&grid!(5, 4) as &dyn Map, &search, Budget(1)), Err(Error::MapChanged));
}
