//! The faults that users have reported against other path planners, for every algorithm.

use crate::roomy_planner;
use waypost::grid::MAX_SIDE;
use waypost::plan::{AnyAlgorithm, Unsupported};
use waypost::{
    AStar, Auto, Budget, Cell, Cost, Diagonal, Error, FnMap, Grid, Jps, Map, Planner, PlannerIn,
    Progress, Query, grid,
};
use waypost_std::{assert_path, generate};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;
use waypost_tests::trial::{find, refusal};

/// Every algorithm with every rule that it accepts on `map`.
pub fn pairings(map: &dyn Map) -> Vec<(AnyAlgorithm, Diagonal)> {
    let all = AnyAlgorithm::ALL
        .iter()
        .flat_map(|&algorithm| Diagonal::ALL.iter().map(move |&rule| (algorithm, rule)));
    let accepted: Vec<_> =
        all.filter(|&(algorithm, rule)| refusal(algorithm, map, rule).is_none()).collect();
    // Four algorithms take every map under each of the four rules.
    assert_at_least(accepted.len(), 16, "pairings");
    accepted
}

/// Checks that every pairing ends at the same cell for the same cost, or in the same error.
#[track_caller]
fn all_give<E: AsRef<[Cell]> + Copy>(
    map: &dyn Map,
    query: Query<E, E>,
    expected: Result<((u16, u16), u32), Error>,
) {
    let mut planner = Planner::<4096>::new();
    for (algorithm, rule) in pairings(map) {
        let got = planner
            .find(map, algorithm, query.diagonal(rule))
            .map(|path| (path.end().into(), path.cost()));
        assert_eq!(
            got,
            expected.map(|(end, steps)| (end, Cost::steps(steps))),
            "{algorithm} {rule}"
        );
    }
}

#[test]
fn start_equals_goal() {
    for map in [&grid!(1, 1) as &dyn Map, &grid!(5, 5), &[[7u8; 3]; 3]] {
        all_give(map, Query::new((0, 0), (0, 0)), Ok(((0, 0), 0)));
    }
    assert_eq!(
        roomy_planner()
            .find(&grid!(1, 1) as &dyn Map, Auto, Query::new((0, 0), (0, 0)))
            .unwrap()
            .cells()
            .len(),
        1
    );
}

#[test]
fn blocked_and_off_map_ends_and_tiny_maps() {
    let map = grid!(".#.");
    all_give(&map, Query::new((1, 0), (0, 0)), Err(Error::StartBlocked));
    all_give(&map, Query::new((0, 0), (1, 0)), Err(Error::GoalBlocked));
    all_give(&map, Query::new((0, 1), (0, 0)), Err(Error::StartOffMap));
    all_give(&map, Query::new((0, 0), (u16::MAX, 0)).partial(true), Err(Error::GoalOffMap));
    all_give(&map, Query::new((0, 0), (2, 0)), Err(Error::Unreachable));
    all_give(&map, Query::between(&[Cell::new(0, 0)][..], &[][..]), Err(Error::Unreachable));
    all_give(&grid!(0, 0), Query::new((0, 0), (0, 0)), Err(Error::StartOffMap));
    all_give(&grid!(1, 70), Query::new((0, 69), (0, 0)), Ok(((0, 0), 69)));
    all_give(
        &FnMap::new(MAX_SIDE + 1, 1, |_| true),
        Query::new((0, 0), (1, 0)),
        Err(Unsupported::MapSize.into()),
    );
}

#[test]
fn widths_at_word_boundaries_and_the_longest_side() {
    let mut found = 0;
    let mut planner = roomy_planner();
    for long in (30..=34).chain(62..=66).chain([MAX_SIDE]) {
        for (width, height) in [(long, 4), (4, long)] {
            let walls = if long == MAX_SIDE { 0.001 } else { 0.12 };
            let mut map = generate::noise(width, height, walls, long.into());
            let ends = [Cell::new(0, 0), Cell::new(width - 1, height - 1)];
            ends.into_iter().try_for_each(|end| map.set_free(end, true)).unwrap();
            let world = World::of(&map);
            let best: Vec<_> =
                Diagonal::ALL.iter().map(|&rule| world.distance(ends[0], ends[1], rule)).collect();
            for (algorithm, rule) in pairings(&map) {
                for [start, goal] in [ends, [ends[1], ends[0]]] {
                    let path =
                        find(&mut planner, &map, algorithm, Query::new(start, goal).diagonal(rule));
                    assert_eq!(path.ok().map(|path| world.walk(&path, rule)), best[rule as usize]);
                    found += usize::from(path.is_ok());
                }
            }
        }
    }
    assert_at_least(found, 400, "paths");
}

#[test]
fn the_nearer_goal_wins_when_listed_last() {
    all_give(
        &grid!(9, 3),
        Query::between(&[Cell::new(3, 1)][..], &[Cell::new(8, 1), Cell::new(0, 1)][..]),
        Ok(((0, 1), 3)),
    );
}

#[test]
fn only_always_squeezes_between_walls_that_touch_at_a_corner() {
    let (map, mut planner) = (grid!(".#\n#."), roomy_planner());
    for (algorithm, rule) in pairings(&map) {
        let cost = planner
            .find(&map as &dyn Map, algorithm, Query::new((0, 0), (1, 1)).diagonal(rule))
            .map(|path| path.cost());
        assert_eq!(
            cost,
            if rule == Diagonal::Always { Ok(Cost::DIAGONAL) } else { Err(Error::Unreachable) }
        );
    }
}

#[test]
fn each_rule_takes_its_own_way_round_a_corner() {
    for (algorithm, rule) in pairings(&grid!(3, 2)) {
        let picture = match rule {
            Diagonal::Loose => "S#G\n.*.",
            Diagonal::Always => "S#G\n#*#",
            _ => "S#G\n***",
        };
        assert_path!(algorithm, rule, picture);
    }
    assert_path!(
        Jps,
        Diagonal::Strict,
        "
        S.#..
        *.#.G
        .***.
        "
    );
}

#[test]
fn auto_suits_the_map_and_the_query() {
    let (rooms, litter) = (generate::rooms(90, 90, 8, 1), generate::noise(90, 90, 0.1, 1));
    let query = Query::new((1, 1), (80, 80));
    let choices = |map: &dyn Map| {
        [Diagonal::Strict, Diagonal::Never, Diagonal::Loose]
            .map(|rule| Auto::choice(map, &query.diagonal(rule)).name())
    };
    assert_eq!(choices(&rooms), ["jps", "bfs", "astar"]);
    assert_eq!(choices(&grid!(90, 90)), ["jps", "astar", "astar"]);
    assert_eq!(choices(&litter), ["astar"; 3]);
    assert_eq!(choices(&World::of(&rooms).weighted()), ["astar"; 3]);
}

#[test]
fn a_cheap_road_one_row_off_the_line_is_taken() {
    let map = waypost::Weights::new(12, 2, [[9u8; 12], [2; 12]].concat()).unwrap();
    let mut planner = roomy_planner();
    for (algorithm, rule) in pairings(&map) {
        let path = planner
            .find(&map as &dyn Map, algorithm, Query::new((0, 0), (11, 0)).diagonal(rule))
            .unwrap();
        assert!(path.cells().filter(|cell| cell.y == 1).count() >= 11, "{algorithm} {rule}");
    }
}

#[test]
fn jps_refuses_weights_and_other_rules() {
    let (query, mut planner) = (Query::new((0, 0), (2, 0)), roomy_planner());
    assert_eq!(
        planner.find(&[[1u8, 9, 1], [1, 1, 1]] as &dyn Map, Jps, query),
        Err(Unsupported::Weights.into())
    );
    assert_eq!(
        planner.find(&grid!(3, 2) as &dyn Map, Jps, query.diagonal(Diagonal::Never)),
        Err(Unsupported::Diagonal.into())
    );
    let by_predicate = Query::between(Cell::new(0, 0), waypost::plan::Where(|_| true));
    assert_eq!(
        planner.find(&grid!(3, 2) as &dyn Map, Jps, by_predicate),
        Err(Unsupported::Predicate.into())
    );
}

#[test]
fn a_partial_path_ends_nearest_the_goal_and_among_equals_cheapest() {
    const WALLED_IN: Grid = grid!(".......\n..###..\n..#.#..\n..###..\n.......");
    all_give(&WALLED_IN, Query::new((6, 2), (3, 2)).partial(true), Ok(((5, 2), 1)));
    all_give(&WALLED_IN, Query::new((0, 4), (3, 3)).partial(true), Ok(((3, 4), 3)));
    let mut planner = roomy_planner();
    let search = planner
        .begin(&WALLED_IN as &dyn Map, Auto, Query::new((0, 0), (3, 2)).partial(true))
        .unwrap();
    assert_eq!(planner.step(&WALLED_IN as &dyn Map, &search, Budget::MAX), Ok(Progress::Partial));
}

#[test]
fn a_step_keeps_to_its_budget_and_a_knights_move_is_cheap_on_a_huge_empty_map() {
    let mut pauses = 0;
    let map = Grid::new(4096, 4096, vec![0; waypost::grid::grid_words(4096, 4096)]).unwrap();
    let mut words = vec![0; 2_200_000];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    for (algorithm, rule) in pairings(&map) {
        for (goal, most_work) in [((2002, 2001), 1000), ((2300, 2100), 1_000_000)] {
            let search = planner
                .begin(&map as &dyn Map, algorithm, Query::new((2000, 2000), goal).diagonal(rule))
                .unwrap();
            assert_eq!(
                (planner.step(&map as &dyn Map, &search, Budget(0)), planner.stats().work),
                (Ok(Progress::Pending), 0)
            );
            let mut before = 0;
            while planner.step(&map as &dyn Map, &search, Budget(10)).unwrap().is_pending() {
                let spent =
                    planner.stats().work - std::mem::replace(&mut before, planner.stats().work);
                // JPS may finish two scans of 512 cells.
                assert!((10..=10 + 40).contains(&spent), "{algorithm} spent {spent}");
                pauses += 1;
            }
            assert_eq!(planner.path().unwrap().end(), goal.into());
            assert!(before < most_work, "{algorithm} {rule} worked {before}");
        }
    }
    assert_at_least(pauses, 100_000, "pauses");
}

#[test]
fn every_workspace_size_is_full_or_optimal() {
    let query = Query::new((1, 1), (17, 11));
    for map in [&generate::rooms(20, 14, 4, 2) as &dyn Map, &[[3u8; 18]; 12]] {
        for (algorithm, rule) in pairings(map) {
            let best = World::of(map).distance(query.starts()[0], query.goals()[0], rule).unwrap();
            let run = |size| {
                let mut words = vec![1; size];
                PlannerIn::with_workspace(&mut words[..])
                    .find(map, algorithm, query.diagonal(rule))
                    .map(|path| path.cost())
            };
            let enough = (0..).find(|&size| run(size) != Err(Error::WorkspaceFull)).unwrap();
            assert!((enough..enough + 40).all(|size| run(size) == Ok(best)), "{algorithm} {rule}");
        }
    }
}

#[test]
fn the_seventy_thousandth_search_is_like_the_first_whatever_came_between() {
    let (map, query) = (grid!("....\n.##.\n..#."), Query::new((1, 2), (3, 2)));
    let (pairings, too_large) =
        (pairings(&map), waypost::Weights::new(40, 40, vec![2u8; 1600]).unwrap());
    let mut planner = Planner::<256>::new();
    for (round, &(algorithm, rule)) in pairings.iter().cycle().take(70_000).enumerate() {
        match round % 3 {
            0 => assert_eq!(
                planner.find(&grid!(".#.") as &dyn Map, Auto, Query::new((0, 0), (2, 0))),
                Err(Error::Unreachable)
            ),
            1 => assert_eq!(
                planner.find(&too_large as &dyn Map, Auto, query),
                Err(Error::WorkspaceFull)
            ),
            _ => {
                let abandoned = planner.begin(&map as &dyn Map, Jps, query).unwrap();
                assert_eq!(
                    planner.step(&map as &dyn Map, &abandoned, Budget(4)),
                    Ok(Progress::Pending)
                );
            }
        }
        let mut fresh = Planner::<256>::new();
        assert_eq!(
            planner.find(&map as &dyn Map, algorithm, query.diagonal(rule)).unwrap(),
            fresh.find(&map as &dyn Map, algorithm, query.diagonal(rule)).unwrap()
        );
        assert_eq!(planner.stats(), fresh.stats());
    }
}

fn serpentine(width: u16, height: u16) -> World {
    let mut world = World::open(width, height);
    for cell in world.cells().filter(|cell| cell.y % 2 == 1) {
        world.set(cell, u16::from(cell.x == if cell.y % 4 == 1 { width - 1 } else { 0 }));
    }
    world
}

#[test]
fn a_serpentine_through_every_cell_has_no_length_cap() {
    // Its cost in ticks is beyond 32 bits.
    let (map, steps) = (serpentine(2000, 2001).grid(), 1001 * 1999 + 2000);
    let mut words = vec![0; 700_000];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    for (algorithm, rule) in [("astar", "strict"), ("jps", "strict"), ("bfs", "never")] {
        let query = Query::new((0, 0), (1999, 2000)).diagonal(rule.parse().unwrap());
        let path = find(&mut planner, &map, algorithm.parse().unwrap(), query).unwrap();
        assert_eq!((path.cost(), path.directions().count()), (Cost::steps(steps), steps as usize));
    }
}

#[test]
fn jps_goes_on_past_65535_jump_points() {
    let mut world = World::open(700, 700);
    world
        .cells()
        .filter(|cell| cell.x % 2 == 1 && cell.y % 2 == 1 || cell.x == 690 && cell.y > 0)
        .for_each(|cell| world.set(cell, 0));
    let (mut planner, start, goal) = (roomy_planner(), Cell::new(600, 698), Cell::new(698, 698));
    let path = planner.find(&world.grid(), Jps, Query::new(start, goal)).unwrap();
    assert_eq!(
        Some(world.walk(&path, Diagonal::Strict)),
        world.distance(start, goal, Diagonal::Strict)
    );
    assert!(planner.stats().peak_bytes > 65_535 * 12);
}

#[test]
fn the_heaviest_weights_do_not_overflow() {
    let map = FnMap::new(3000, 2, |_| u16::MAX).with_min_weight(u16::MAX);
    let (mut planner, best) = (roomy_planner(), Cost::steps(2999) * 65_535);
    for (algorithm, rule) in pairings(&map) {
        let (starts, goal) = ([Cell::new(0, 1), Cell::new(0, 0)], Cell::new(2999, 0));
        let query = Query::between(&starts[..], goal.as_ref()).diagonal(rule);
        assert_eq!(planner.find(&map as &dyn Map, algorithm, query).unwrap().cost(), best);
    }
    let path = planner.find(
        &map as &dyn Map,
        AStar::within_percent(u16::MAX),
        Query::new((0, 0), (2999, 0)),
    );
    assert_eq!(path.unwrap().cost(), best);
}
