//! Searches and fields by sweeps, on maps that are large enough for them.

use fastrand::Rng;
use waypost::plan::AnyAlgorithm;
use waypost::prelude::*;
use waypost_std::generate;
use waypost_tests::oracle::World;
use waypost_tests::{assert_at_least, trial};

/// Patches of even weight among some walls. The heaviest are more than sweeps take.
fn ground(seed: u64) -> (World, Rng) {
    let mut rng = Rng::with_seed(seed);
    let (width, height) = ([16, 17, 31, 32, 33, 70, 130][rng.usize(..7)], rng.u16(1..90));
    let walls = match seed % 4 {
        0 => generate::maze(width.max(3), height.max(3), seed),
        1 => generate::rooms(width, height.max(9), 8, seed),
        _ => generate::noise(width, height, 0.03, seed),
    };
    let (mut world, heaviest) = (World::of(&walls), [2, 9, 255, 9000, 65_535][rng.usize(..5)]);
    for cell in world.cells() {
        let patch = seed << 16 | u64::from(cell.x / 7 * 100 + cell.y / 5);
        world.set(cell, world.at(cell) * Rng::with_seed(patch).u16(1..=heaviest));
    }
    (world, rng)
}

#[test]
fn sweeps_find_the_best_path_in_slices_and_in_their_peak_memory() {
    let mut words = Vec::new();
    let judged = (0..150)
        .map(ground)
        .map(|(world, mut rng)| trial::play_sweeps(&world, &mut rng, &mut words));
    assert_at_least(judged.sum(), 900, "searches");
}

#[test]
fn auto_sweeps_open_ground_in_no_more_words_than_astar_takes() {
    let mut world = World::of(&generate::rooms(150, 100, 40, 1));
    world.weights.iter_mut().step_by(41).for_each(|weight| *weight *= 5);
    let (map, mut planner, mut swept) = (world.weighted(), crate::roomy_planner(), 0);
    for seed in 0..20 {
        let query = Query::new(
            generate::free_cell(&map, seed).unwrap(),
            generate::free_cell(&map, !seed).unwrap(),
        );
        swept += usize::from(Auto::choice(&map, &query) == AnyAlgorithm::Sweep);
        let [auto, astar] = [AnyAlgorithm::Auto, AnyAlgorithm::AStar].map(|it| {
            (trial::find(&mut planner, &map, it, query).unwrap().cost(), planner.stats().peak_bytes)
        });
        assert!(auto.0 == astar.0 && auto.1 <= astar.1, "{auto:?} {astar:?}");
    }
    assert_at_least(swept, 10, "queries");
}

#[test]
fn a_swept_field_has_the_costs_of_a_queue_whatever_is_edited_meanwhile() {
    for (world, mut rng) in (0..120).map(ground) {
        let (mut map, ends) =
            (world.weighted(), [(); 2].map(|()| world.likely_free_cell(&mut rng)));
        let query = if rng.bool() { FieldQuery::to(ends) } else { FieldQuery::out_of(ends) };
        let words = vec![7; Field::words(world.width, world.height) + 4];
        let Ok(mut field) = Field::begin(&map, query, words.clone()) else { continue };
        for _ in 0..rng.u8(..20) {
            _ = field.step(&map, Budget(rng.u32(..400))).unwrap();
            let (cell, other) = (world.any_cell(&mut rng), world.any_cell(&mut rng));
            map.set_weight(cell, world.at(other) * u16::from(rng.bool() || ends.contains(&cell)))
                .unwrap();
            field.cells_changed(&map, [cell]).unwrap();
        }
        while field.step(&map, Budget(99)).unwrap().is_pending() {}
        // A view that gives no strips is filled by a queue.
        let by_cells = FnMap::new(world.width, world.height, |cell| map.weight(cell));
        assert!(
            field.cells().eq(Field::new(&by_cells, query, words).iter().flat_map(Field::cells)),
            "{world:?}"
        );
    }
}
