//! Frontiers, and ways out of margins.

use crate::{Floor, costmap, planner};
use waypost::grid::Clearance;
use waypost::plan::{AnyAlgorithm, Turning};
use waypost::prelude::*;

const BODY: Layout = Layout::new(64, 64).radius(Radius::cells(3));

/// The western half has been seen, and `is_wall` says where its obstacles are.
fn half_seen(layout: Layout, is_wall: impl Fn(Cell) -> bool) -> Floor {
    let known = |cell: Cell| match cell.x {
        32.. => Occupancy::Unknown,
        _ if is_wall(cell) => Occupancy::Obstacle,
        _ => Occupancy::Free,
    };
    let mut map = costmap(layout);
    map.reset_with(layout, known).unwrap();
    map
}

#[test]
fn every_algorithm_that_takes_a_predicate_finds_the_nearest_frontier() {
    let mut found = 0;
    for layout in [BODY, BODY.unknown_is_blocked(true), BODY.graded(Radius::cells(4), 1)] {
        let map = half_seen(layout, |_| false);
        let view: &dyn Map = &Terrain::new(&map, &[0, 1, 1]);
        for rule in [Diagonal::Strict, Diagonal::Never] {
            let query = Query::between(Cell::new(10, 32), Frontier).diagonal(rule);
            for &algorithm in AnyAlgorithm::ALL {
                for map in [&map as &dyn Map, view] {
                    match planner().find(map, algorithm, query) {
                        Err(Error::Unsupported(_)) => continue,
                        path => assert_eq!(path.map(|it| it.end()), Ok(Cell::new(28, 32))),
                    }
                    found += 1;
                }
            }
            let mut planner = PlannerIn::with_storage(vec![0; 200_000]);
            let turning = planner.find(view, Turning::new(Cost::steps(1)), query);
            assert_eq!(turning.map(|path| path.end()), Ok(Cell::new(28, 32)));
        }
    }
    assert!(found >= 48, "{found}");
}

#[test]
fn the_unknown_behind_a_wall_is_no_frontier() {
    let layout = BODY.unknown_is_blocked(true);
    let query = Query::between((10, 32), Frontier);
    let walled = half_seen(layout, |cell| cell.x == 31);
    assert_eq!(planner().find(&walled, Auto, query).err(), Some(Error::Unreachable));
    let with_door = half_seen(layout, |cell| cell.x == 31 && !(10..20).contains(&cell.y));
    let end = planner().find(&with_door, Auto, query).unwrap().end();
    assert!(end.x >= 27 && (6..24).contains(&end.y), "{end}");
}

#[test]
fn a_sensor_writes_while_a_search_for_a_frontier_is_paused() {
    for layout in [BODY.sensed(50), BODY.sensed(50).graded(Radius::cells(5), 8)] {
        let mut map = half_seen(layout, |_| false);
        let mut planner = planner().sliced(Live(Compact::new()));
        planner.begin(&map, Query::between((10, 32), Frontier)).unwrap();
        while planner.step(&map, Budget(20)).unwrap().is_pending() {
            map.add_reading((10, 32), (40, 32), Beam::Miss).unwrap();
        }
        assert!(map.is_frontier(planner.path().unwrap().end()));
    }
}

#[test]
fn a_robot_beside_a_false_echo_gets_the_way_out() {
    let layout = BODY.sensed(50).graded(Radius::cells(5), 8);
    let mut map = costmap(layout);
    map.add_reading((30, 32), (31, 32), Beam::Hit).unwrap();
    let mut planner = planner();
    let out = planner.find_way_out(&map, (30, 32), Diagonal::Strict).unwrap();
    assert_eq!((out.end(), out.cost()), (Cell::new(27, 32), Cost::steps(3)));

    for y in 0..64 {
        map.set((28, y), Occupancy::Obstacle).unwrap();
        map.set((32, y), Occupancy::Obstacle).unwrap();
    }
    assert_eq!(planner.find_way_out(&map, (30, 40), Diagonal::Strict).err(), Some(Error::BoxedIn));
}

#[test]
fn a_costmap_and_a_padded_map_give_the_way_out_that_the_query_does() {
    let mut compared = 0;
    for seed in 0..30 {
        let floor = waypost_std::generate::noise(24, 24, 0.02, seed);
        let layout = Layout::new(24, 24).radius(Radius::cells(3));
        let mut map = costmap(layout);
        map.reset_from(layout, &floor).unwrap();
        let clearance = Clearance::new(&floor, vec![0; Clearance::words(24, 24)]).unwrap();
        let padded = clearance.padded(&floor, Radius::cells(3)).unwrap();
        let mut planner = planner();
        for start in crate::cells(&floor).filter(|&cell| floor.is_free(cell)).step_by(7) {
            let best =
                planner.find(&padded.relaxed_for(start), Dijkstra, Query::way_out(start, &padded));
            let best = best.map(|path| path.cost()).or(Err(Error::BoxedIn));
            for map in [&map as &dyn Map, &padded] {
                let out = planner.find_way_out(map, start, Diagonal::Strict);
                assert_eq!(out.map(|path| path.cost()), best, "from {start} on seed {seed}");
            }
            compared += usize::from(best.is_ok_and(|cost| cost > Cost::ZERO));
        }
    }
    assert!(compared > 500, "{compared}");
}
