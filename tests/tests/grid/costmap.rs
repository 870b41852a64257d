//! The live costmap. The model test also holds it to a rebuild, through readings and scrolls.

use crate::roomy_planner;
use fastrand::Rng;
use waypost::grid::{
    Beam, Clearance, Costmap, Layout, MapError, Occupancy, Radius, clearance_len, line,
};
use waypost::plan::{AnyAlgorithm, Replanner, replanner_words};
use waypost::{Auto, Cell, Diagonal, Error, Map, Planner, Query};
use waypost_std::generate;
use waypost_tests::oracle::World;

fn costmap(layout: Layout) -> Costmap<Vec<u32>> {
    Costmap::new(layout, vec![u32::MAX; layout.words()]).unwrap()
}

#[test]
fn wide_margins_equal_a_rebuild_across_word_boundaries() {
    for mut rng in (0..12).map(Rng::with_seed) {
        let mut floor = World::open(rng.u16(60..100), rng.u16(20..40));
        let radius = Radius::from_f64(rng.f64() * 6.0).unwrap();
        let (reach, extra) = (Radius::cells(rng.u8(..=40)), rng.u8(..20));
        let mut map =
            costmap(Layout::new(floor.width, floor.height).radius(radius).graded(reach, extra));
        let cells: Vec<_> = (0..8).map(|_| floor.any_cell(&mut rng)).collect();
        for (cells, weight, occupancy) in
            [(&cells[..], 0, Occupancy::Obstacle), (&cells[3..], 1, Occupancy::Free)]
        {
            for &cell in cells {
                floor.set(cell, weight);
                map.set(cell, occupancy).unwrap();
            }
            let grid = floor.grid();
            let clearance =
                Clearance::new(&grid, vec![0; clearance_len(floor.width, floor.height)]).unwrap();
            let rebuilt = clearance.padded(&grid, radius).unwrap().graded(reach, extra.into());
            assert_eq!(World::of(&map), World::of(&rebuilt));
        }
    }
}

#[test]
fn a_radius_alone_is_a_packed_grid() {
    const LAYOUT: Layout = Layout::new(40, 9).radius(Radius::cells(2));
    static NEW: Costmap<[u32; LAYOUT.words()]> = Costmap::empty();
    let (mut map, query) = (NEW.clone(), Query::new((2, 4), (37, 4)));
    assert_eq!(roomy_planner().find(&map as &dyn Map, Auto, query).err(), Some(Error::StartOffMap));
    map.reset(LAYOUT).unwrap();
    map.set((20, 3), Occupancy::Obstacle).unwrap();
    assert_eq!(Auto::choice(&map, &query), AnyAlgorithm::Jps);
    assert_eq!(World::of(&map.as_grid().unwrap()), World::of(&map));
    assert!(
        roomy_planner()
            .find(&map as &dyn Map, Auto, query)
            .unwrap()
            .cells()
            .any(|it| it == Cell::new(20, 6))
    );
}

#[test]
fn a_line_keeps_within_half_a_cell_of_the_true_one() {
    for (dx, dy) in (-9..=9).flat_map(|dx| (-9..=9).map(move |dy| (dx, dy))) {
        let offsets =
            line((9, 9), (9 + dx, 9 + dy)).map(|it| (i32::from(it.x) - 9, i32::from(it.y) - 9));
        let (offsets, length) = (offsets.collect::<Vec<_>>(), dx.abs().max(dy.abs()));
        assert_eq!((offsets.len() as i32, offsets.last()), (length + 1, Some(&(dx, dy))));
        assert!(offsets.iter().all(|(x, y)| 2 * (x * dy - y * dx).abs() <= length));
    }
    assert_eq!(line((2, 2), (i32::MIN, i32::MAX)).count(), 3);
}

#[test]
fn a_reading_is_clipped_to_the_map() {
    let mut map = costmap(Layout::new(4, 2));
    map.add_reading((0, 0), (i32::MAX, 0), Beam::Hit).unwrap();
    map.add_reading((0, 1), (2, 1), Beam::Hit).unwrap();
    let row = |y| [0, 1, 2, 3].map(|x| map.occupancy((x, y)));
    use Occupancy::{Free, Obstacle, Unknown};
    assert_eq!([row(0), row(1)], [[Free; 4], [Free, Free, Obstacle, Unknown]]);
    assert!(map.changes().eq([Cell::new(2, 1)]));
}

#[test]
fn bad_input_is_named_and_leaves_the_map_as_it_was() {
    let layout = Layout::new(9, 9).radius(Radius::cells(1));
    let mut map = costmap(layout);
    map.set((4, 4), Occupancy::Obstacle).unwrap();
    let (before, off) = ((format!("{map:?}"), map.revision()), Cell::new(9, 0));
    assert_eq!(map.add_reading(off, (4, 4), Beam::Miss), Err(MapError::OffMap(off)));
    assert_eq!(map.set(off, Occupancy::Free), Err(MapError::OffMap(off)));
    assert_eq!(map.center_on(off), Err(MapError::OffMap(off)));
    assert_eq!(map.reset(layout.radius(Radius::cells(65))), Err(MapError::RadiusTooLarge));
    assert_eq!(map.reset(layout.graded(Radius::MAX, 1)), Err(MapError::RadiusTooLarge));
    assert_eq!(map.reset(Layout::new(9, 99)).map_err(Error::from), Err(Error::StorageTooSmall));
    assert_eq!(map.reset(Layout::new(u16::MAX, 1)), Err(MapError::TooLarge));
    assert_eq!((format!("{map:?}"), map.revision()), before);
    for (width, height) in [(0, 0), (0, 5), (5, 0), (1, 1)] {
        map.reset(Layout::new(width, height).graded(Radius::cells(3), 2)).unwrap();
        map.scroll((i16::MIN, i16::MAX));
        assert_eq!(map.fits((0, 0)), width * height == 1);
    }
}

#[test]
fn centring_keeps_each_obstacle_at_its_place_on_the_ground() {
    let mut map = costmap(Layout::new(16, 10));
    map.set((12, 2), Occupancy::Obstacle).unwrap();
    assert_eq!((map.center_on((11, 3)), map.origin()), (Ok((3, -2)), (3, -2)));
    assert_eq!([(9, 4), (12, 2)].map(|cell| map.fits(cell)), [false, true]);
}

#[test]
fn its_changes_keep_a_replanner_right() {
    let (mut rng, mut found) = (Rng::with_seed(1), 0);
    let mut map = costmap(Layout::new(30, 20).radius(Radius::cells(1)).graded(Radius::cells(3), 4));
    let (start, goal) = (Cell::new(2, 2), Cell::new(27, 17));
    let mut replanner =
        Replanner::begin(&map, Query::new(start, goal), vec![0; replanner_words(30, 20)]).unwrap();
    for _ in 0..40 {
        map.add_reading((15, 10), (rng.i32(6..24), rng.i32(-3..23)), Beam::Hit).unwrap();
        replanner.cells_changed(&map, map.changes()).unwrap();
        map.forget_changes();
        let best = World::of(&map).distance(start, goal, Diagonal::Strict);
        assert_eq!(replanner.find(&map).ok().map(|path| path.cost()), best);
        found += usize::from(best.is_some());
    }
    assert!(found > 20);
}

#[test]
fn any_query_on_a_graded_office_is_optimal_in_8_kb() {
    const { assert!(size_of::<Planner<1960>>() <= 8192) };
    let (mut words, mut rng) = ([0; 1960], Rng::with_seed(2));
    let mut planner = waypost::PlannerIn::with_workspace(&mut words[..]);
    let (mut unreachable, mut peak) = (0, 0);
    for (side, seed) in [(7, 1), (12, 2), (15, 3), (31, 4), (64, 5)] {
        // Doors are one cell wide, so this robot is a point. The wall across seals some rooms.
        let layout = Layout::new(64, 64).graded(Radius::cells(6), 8);
        let mut map = costmap(layout);
        map.reset_from(layout, &generate::rooms(64, 64, side, seed)).unwrap();
        (0..64).for_each(|y| map.set((54, y), Occupancy::Obstacle).unwrap());
        let world = World::of(&map);
        for _ in 0..10 {
            let start = generate::free_cell(&map, rng.u64(..)).unwrap();
            let costs = world.distances(&[start], Diagonal::Strict);
            for goal in (0..20).map(|_| generate::free_cell(&map, rng.u64(..)).unwrap()) {
                let cost = waypost_tests::trial::find(
                    &mut planner,
                    &map,
                    AnyAlgorithm::Compact,
                    Query::new(start, goal),
                )
                .map(|it| it.cost().ticks());
                assert_eq!(cost, costs[world.index(goal)].ok_or(Error::Unreachable));
                (unreachable, peak) = (
                    unreachable + usize::from(cost.is_err()),
                    peak.max(planner.stats().peak_bytes),
                );
            }
        }
    }
    println!("{unreachable} unreachable, at most {peak} B");
    assert!((100..500).contains(&unreachable));
}
