//! Goals that need only be come near, and starts in walls. The planner's algorithms and the
//! replanner meet them in the property and model tests.

use crate::{roomy_planner, worlds};
use waypost::grid::Distance;
use waypost::plan::{
    AnyAlgorithm, Field, FieldQuery, Flood, Relaxed, Turning, Unsupported, field_words,
};
use waypost::{Cell, Cost, Diagonal, Direction, Error, Map, Query, grid};
use waypost_std::testing::check_path;
use waypost_tests::assert_at_least;
use waypost_tests::trial::{Trial, some_distance};

#[test]
fn stopping_near_a_wall_or_an_edge_takes_the_expansions_of_a_plain_search() {
    let (mut map, mut planner) = (grid!(200, 200), roomy_planner());
    map.set_free((150, 120), false).unwrap();
    for algorithm in [AnyAlgorithm::Auto, AnyAlgorithm::AStar, AnyAlgorithm::Compact] {
        for (goal, free) in [((150, 120), (149, 120)), ((199, 199), (199, 199)), ((0, 31), (0, 31))]
        {
            planner.find(&map as &dyn Map, algorithm, Query::new((60, 90), free)).unwrap();
            let plain = planner.stats().expanded;
            for distance in [Distance::BESIDE, Distance::cells(3), Distance::cells(25)] {
                planner
                    .find(&map as &dyn Map, algorithm, Query::new((60, 90), goal).within(distance))
                    .unwrap();
                let expanded = planner.stats().expanded;
                println!("{algorithm} to {goal:?} within {distance:?}: {expanded} against {plain}");
                assert!(expanded <= plain + plain / 4 + 4);
            }
        }
    }
}

#[test]
fn fields_floods_and_turn_costs_agree_with_the_oracle() {
    let mut fields = 0;
    let mut floods = 0;
    let (mut planner, mut reached) = (roomy_planner(), 0);
    for (world, rule, mut rng) in worlds(500).filter(|(world, ..)| world.weights.len() < 400) {
        let (maps, start, goal) =
            (world.maps(), world.any_cell(&mut rng), world.any_cell(&mut rng));
        let (map, within, free_start) = (&*maps[0], some_distance(&mut rng), rng.bool());
        let query = Query::new(start, goal).diagonal(rule).within(within).free_start(free_start);
        let best_for =
            |query| Trial::new(&world, &query).expected().map(|it| Cost::from_ticks(it.1)).ok();
        let best = best_for(query);
        reached += usize::from(best.is_some());

        let path = planner.find(map, Turning::new(Cost::ZERO), query).ok();
        assert_eq!(path.map(|path| path.cost()), best, "{query:?} on {world:?}");
        path.into_iter().for_each(|it| check_path(map, query, it.cells(), it.cost()).unwrap());
        if best > Some(Cost::steps(1_000_000)) || (start == goal && world.at(goal) == 0) {
            continue;
        }
        fields += usize::from(best.is_some());
        let mut words = vec![0; field_words(world.width, world.height)];
        let inward = FieldQuery::to(goal).diagonal(rule).within(within).free_start(free_start);
        let field = Field::new(map, inward, &mut words[..]);
        assert_eq!(field.and_then(|it| it.cost(start)).ok(), best, "{query:?} on {world:?}");
        let outward = FieldQuery::out_of(start).diagonal(rule).free_start(free_start);
        let field = Field::new(map, outward, &mut words[..]);
        let near =
            |it: Field<_>| it.cells().filter(|it| within.covers(it.0, goal)).map(|it| it.1).min();
        assert_eq!(field.ok().and_then(near), best, "{query:?} on {world:?}");

        let goals = Relaxed::new(goal).within(within).free_start(free_start);
        let four_way = best_for(query.diagonal(Diagonal::Never));
        let flood = Flood::new(map, goals, &mut words[..]);
        if !map.is_uniform() {
            assert_eq!(flood.err(), Some(Unsupported::Weights.into()));
            continue;
        }
        let Ok(flood) = flood else {
            assert_eq!(four_way, None, "{query:?} on {world:?}");
            continue;
        };
        let step = |&cell: &Cell| cell.neighbor(flood.next_step(map, cell, Direction::East).ok()??);
        let steps = std::iter::successors(Some(start), step).count() as u32 - 1;
        let steps = flood.next_step(map, start, Direction::East).ok().map(|_| Cost::steps(steps));
        assert_eq!(steps, four_way, "{query:?} on {world:?}");
        floods += usize::from(steps.is_some());
    }
    assert!(reached > 150, "{reached}");
    assert_at_least(fields, 190, "fields that reach the start");
    assert_at_least(floods, 120, "floods that reach the start");
}

#[test]
fn a_goal_off_the_map_is_still_an_error() {
    let query = Query::new((0, 0), (4, 0)).within(Distance::cells(9));
    assert_eq!(
        roomy_planner().find(&grid!(4, 1) as &dyn Map, AnyAlgorithm::Auto, query).err(),
        Some(Error::GoalOffMap)
    );
}
