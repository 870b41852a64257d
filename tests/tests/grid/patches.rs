//! Maps with patches of equal weight, where weighted searches prune and ties abound. They are large
//! enough for a field to be filled with no heap.

use fastrand::Rng;
use waypost::grid::{Clearance, Costmap, Layout, Radius, clearance_len};
use waypost::plan::{Field, FieldQuery, field_words};
use waypost::{Budget, Cell, Cost, Diagonal, Map};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;
use waypost_tests::trial;

fn patchy(rng: &mut Rng) -> World {
    let mut world = World::open(rng.u16(32..48), rng.u16(32..40));
    let (ground, heaviest) = (rng.u16(1..3), [1, 2, 4, 30, 3000][rng.usize(..5)]);
    world.weights.fill(ground.min(heaviest));
    for _ in 0..rng.u8(..16) {
        let (corner, size, weight) = (
            world.any_cell(rng),
            (rng.u16(1..14), rng.u16(1..14)),
            rng.u16(..=heaviest.min(4)) * heaviest.div_ceil(4),
        );
        let is_inside = |cell: &Cell| {
            cell.x.wrapping_sub(corner.x) < size.0 && cell.y.wrapping_sub(corner.y) < size.1
        };
        world.cells().filter(is_inside).for_each(|cell| world.set(cell, weight));
    }
    world
}

/// Gives the number of costs that were compared.
fn check_field(world: &World, map: &dyn Map, rng: &mut Rng) -> usize {
    let (rule, sources) =
        (*rng.choice(Diagonal::ALL).unwrap(), [(); 2].map(|()| world.likely_free_cell(rng)));
    let (limit, is_inward) = ([Cost::MAX, Cost::steps(rng.u32(..60))][rng.usize(..2)], rng.bool());
    let query = if is_inward { FieldQuery::to(sources) } else { FieldQuery::out_of(sources) };
    let words = vec![rng.u32(..); field_words(world.width, world.height)];
    let Ok(mut field) = Field::begin(map, query.diagonal(rule).cost_limit(limit), words) else {
        assert!(sources.iter().all(|&cell| world.at(cell) == 0));
        return 0;
    };
    while field.step(map, Budget(rng.u32(..99))).unwrap().is_pending() {}
    let free: Vec<_> =
        sources.iter().filter(|&&cell| world.at(cell) != 0).map(|&cell| (cell, 0)).collect();
    let mut costs = waypost_tests::oracle::dijkstra(&free, |near| {
        let turned = |far, ticks| ticks / u64::from(world.at(far)) * u64::from(world.at(near));
        world
            .steps(near, rule)
            .map(|(far, ticks)| (far, if is_inward { turned(far, ticks) } else { ticks }))
            .collect()
    });
    costs.retain(|_, cost| *cost <= limit.ticks());
    assert_eq!(costs, field.cells().map(|(cell, cost)| (cell, cost.ticks())).collect());
    costs.len()
}

#[test]
fn searches_and_fields_agree_with_the_oracle() {
    let mut costs = 0;
    let mut words = Vec::new();
    for mut rng in (0..100).map(Rng::with_seed) {
        let world = patchy(&mut rng);
        assert!(trial::play(&world, &mut rng, &mut words) > 0);
        costs += check_field(&world, &**rng.choice(&world.maps()).unwrap(), &mut rng);
    }
    assert_at_least(costs, 83_000, "costs");
}

#[test]
fn graded_views_and_costmaps_give_the_costs_of_their_weights() {
    let mut costs = 0;
    for mut rng in (0..30).map(Rng::with_seed) {
        let (floor, radius, reach) =
            (patchy(&mut rng).grid(), Radius::cells(rng.u8(..3)), Radius::cells(rng.u8(..7)));
        let layout = Layout::new(floor.width(), floor.height()).radius(radius).graded(reach, 8);
        let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
        costmap.reset_from(layout, &floor).unwrap();
        let clearance =
            Clearance::new(&floor, vec![0; clearance_len(floor.width(), floor.height())]).unwrap();
        let padded = clearance.padded(&floor, radius).unwrap().graded(reach, 8);
        for map in [&costmap as &dyn Map, &padded] {
            costs += check_field(&World::of(map), map, &mut rng);
        }
    }
    assert_at_least(costs, 42_000, "costs");
}

#[test]
fn a_free_start_deep_in_a_wall_goes_nowhere() {
    let mut world = World::open(12, 12);
    world.cells().for_each(|cell| world.set(cell, if cell.x < 3 { 0 } else { 2 }));
    let query = waypost::Query::new((1, 5), (9, 5)).free_start(true);
    let found =
        crate::roomy_planner().find(&world.weighted() as &dyn Map, waypost::AStar, query).err();
    assert_eq!(found, Some(waypost::Error::Unreachable));
}
