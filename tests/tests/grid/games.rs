//! What a game does while buildings go up.

use fastrand::Rng;
use waypost::plan::{AnyAlgorithm, would_cut};
use waypost::prelude::*;
use waypost_std::generate;
use waypost_tests::shifts::{floor, serpentine};
use waypost_tests::{assert_at_least, trial};

type Level = Grid<Vec<u32>>;

fn field(map: &Level, goal: Cell) -> Field<Vec<u32>> {
    let words = vec![0; Field::words(map.width(), map.height()) + 2];
    Field::begin(map, FieldQuery::to(goal), words).unwrap()
}

fn frames(field: &mut Field<Vec<u32>>, map: &Level) -> u32 {
    (1..).find(|_| !field.step(map, Budget(100)).unwrap().is_pending()).unwrap()
}

#[test]
fn no_repair_takes_twice_the_work_of_a_new_fill() {
    let (mut map, exit) = (serpentine(), Cell::new(127, 126));
    let mut old = field(&map, exit);
    frames(&mut old, &map);
    // The second tower shuts most of the map out, which makes a new fill short.
    for (tower, is_free) in
        [((120, 126), false), ((120, 127), false), ((120, 126), true), ((3, 9), false)]
    {
        map.set_free(tower, is_free).unwrap();
        old.cells_changed(&map, [tower]).unwrap();
        let mut new = field(&map, exit);
        let (repair, refill) = (frames(&mut old, &map), frames(&mut new, &map));
        assert!(
            repair <= 2 * refill && old.cells().eq(new.cells()),
            "{tower:?}: {repair}, {refill}"
        );
    }
}

#[test]
fn a_first_fill_reaches_every_cell_though_an_edit_comes_before_every_slice() {
    for door in [(127, 127), (1, 1), (0, 0), (40, 70)] {
        let mut map = floor(128, 128, |_, _| true);
        let mut field = field(&map, Cell::new(0, 0));
        for _ in 0..60 {
            map.set_free(door, !map.is_free(door)).unwrap();
            field.cells_changed(&map, [door]).unwrap();
            let has_ended = !field.step(&map, Budget(4000)).unwrap().is_pending();
            if has_ended && map.is_free(door) {
                break;
            }
        }
        assert!(field.last_known_step(&map, (127, 100)).unwrap().is_some(), "{door:?}");
    }
}

#[test]
fn nearly_every_creep_has_a_step_throughout_a_repair_and_a_refill() {
    let (mut map, mut rng) = (serpentine(), Rng::with_seed(0));
    let mut field = field(&map, Cell::new(127, 126));
    frames(&mut field, &map);
    map.set_free((120, 126), false).unwrap();
    field.cells_changed(&map, [(120, 126)]).unwrap();
    let (mut asked, mut moving) = (0, 0);
    while field.step(&map, Budget(20)).unwrap().is_pending() {
        let cell = generate::free_cell(&map, rng.u64(..)).unwrap();
        assert_eq!(field.next_step(&map, cell), Err(Error::NoSearch));
        asked += 1;
        moving += usize::from(field.last_known_step(&map, cell).unwrap().is_some());
    }
    assert_at_least(moving, asked * 99 / 100, "steps");
}

#[test]
fn on_open_ground_a_heading_points_at_the_goal() {
    let (map, goal) = (floor(90, 70, |_, _| true), Cell::new(31, 40));
    for rule in Diagonal::ALL {
        let field =
            Field::new(&map, FieldQuery::to(goal).diagonal(*rule), vec![0; 20_000]).unwrap();
        for (cell, _) in field.cells().filter(|&(cell, _)| cell != goal) {
            let miss = field.heading(&map, cell).unwrap().unwrap()
                - (Subcell::from(goal) - cell.into()).unit();
            assert!(miss.length() < 8, "{cell} under {rule:?}");
        }
    }
}

#[test]
fn a_unit_that_follows_headings_keeps_off_walls_and_arrives() {
    for (seed, rule) in
        (0..24).zip([Diagonal::Strict, Diagonal::Never, Diagonal::Loose].into_iter().cycle())
    {
        let map = generate::noise(40, 40, 0.2, seed);
        let goal = generate::free_cell(&map, seed).unwrap();
        let field = Field::new(&map, FieldQuery::to(goal).diagonal(rule), vec![0; 9000]).unwrap();
        for (start, cost) in field.cells().step_by(11) {
            let (mut unit, mut eighths) = (Subcell::from(start), 0.0);
            while let Some(heading) = field.heading(&map, unit.cell().unwrap()).unwrap() {
                unit += heading.scaled(Subcell::CELL / 8);
                eighths += 1.0;
                assert!(eighths <= 12.0 * cost.to_f64() + 8.0, "from {start} on {seed}");
            }
        }
    }
}

#[test]
fn would_cut_agrees_with_a_field_on_levels_with_long_walls() {
    let mut cuts = 0;
    for (seed, rule) in (0..8).zip(Diagonal::ALL.iter().copied().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let mut map = floor(97, 66, |_, _| true);
        let query = FieldQuery::to((0, 0)).diagonal(rule);
        for _ in 0..120 {
            let (corner, way) =
                (Cell::new(rng.u16(..97), rng.u16(..66)), [(1, 0), (0, 1), (1, 1)][rng.usize(..3)]);
            let wall = (0..rng.u16(..50))
                .map(|by| Cell::new(corner.x + by * way.0, corner.y + by * way.1));
            let wall = wall.filter(|cell| cell.x < 97 && cell.y < 66);
            let mut after = map.clone();
            wall.clone().for_each(|cell| after.set_free(cell, false).unwrap());
            let is_cut = Field::new(&after, query, vec![0; 30_000])
                .and_then(|it| it.cost((90, 60)))
                .is_err();
            assert_eq!(would_cut(&map, wall, (90, 60), (0, 0), rule), Ok(is_cut));
            cuts += usize::from(is_cut);
            map = if is_cut { map } else { after };
        }
    }
    assert_at_least(cuts, 50, "cuts");
}

#[test]
fn a_large_unit_goes_round_lava_that_only_its_lower_half_would_touch() {
    let mut map = [[1u8; 7]; 5];
    map[1][3] = 99;
    let tanks = LargeUnit::new(&map, 2, [0; LargeUnit::words(7, 5)]).unwrap();
    let (view, mut planner) = (tanks.on(&map).unwrap(), crate::roomy_planner());
    let path =
        trial::find(&mut planner, &view, AnyAlgorithm::AStar, Query::new((0, 0), (5, 0))).unwrap();
    assert!(path.cost() < Cost::steps(10));
}

#[test]
fn a_smooth_path_closes_for_a_wall_on_what_is_left_of_its_line() {
    let whole = SmoothPath::<2>::from_waypoints([(0, 0), (8, 4)]).unwrap();
    for (wall, cells, is_open) in
        [((4, 2), 0, false), ((4, 2), 3, false), ((4, 2), 6, true), ((4, 4), 0, true)]
    {
        let (mut map, mut walk) = (grid!(9, 5), whole);
        map.set_free(wall, false).unwrap();
        walk.advance(cells * Subcell::CELL);
        assert_eq!(walk.is_open(&map, Diagonal::Strict), is_open, "{wall:?} after {cells}");
    }
}

#[test]
fn a_click_on_a_wall_takes_about_the_work_of_the_nearest_free_cell() {
    let lakes =
        floor(128, 128, |x, y| (x % 32).abs_diff(16).pow(2) + (y % 32).abs_diff(16).pow(2) > 70);
    let mut planner = crate::roomy_planner();
    for map in [lakes, generate::rooms(128, 128, 12, 1), generate::noise(128, 128, 0.1, 1)] {
        let kinds =
            [AnyAlgorithm::Auto, AnyAlgorithm::AStar, AnyAlgorithm::Jps, AnyAlgorithm::Compact];
        for algorithm in kinds {
            let (mut rng, mut works) = (Rng::with_seed(1), [0, 0]);
            let cells = std::iter::repeat_with(|| Cell::new(rng.u16(..128), rng.u16(..128)));
            for (click, seed) in cells.filter(|&cell| !map.is_free(cell)).zip(0..20) {
                let start = generate::free_cell(&map, seed).unwrap();
                let path = trial::find(
                    &mut planner,
                    &map,
                    algorithm,
                    Query::new(start, click).partial(true),
                );
                let end = path.unwrap().end();
                works[0] += planner.stats().work;
                trial::find(&mut planner, &map, algorithm, Query::new(start, end)).unwrap();
                works[1] += planner.stats().work;
            }
            assert!(works[0] <= 2 * works[1], "{algorithm:?}: {works:?}");
        }
    }
}

#[test]
fn a_click_on_a_wall_floods_nothing_with_landmarks_or_weighted_astar() {
    let mut map = floor(128, 128, |x, y| x != 40 || y > 90);
    map.set_free((70, 60), false).unwrap();
    let landmarks =
        Landmarks::new(&map, Diagonal::Strict, 4, vec![0; Landmarks::words(128, 128, 4)]).unwrap();
    let (mut planner, query) =
        (crate::roomy_planner(), Query::new((50, 50), (70, 60)).partial(true));
    for extra in [0, 20] {
        let path =
            planner.find(&map, AStar::with(&landmarks).within_percent(extra), query).unwrap();
        assert!(path.is_partial() && planner.stats().expanded < 1000, "{:?}", planner.stats());
    }
}

#[test]
fn a_smooth_path_through_a_corner_is_never_in_the_wall_beside_it() {
    let mut walk = SmoothPath::<1>::from_waypoints([(0, 1), (1, 0)]).unwrap();
    while !walk.ahead().is_empty() {
        walk.advance(1);
        assert_ne!(walk.cell().x, walk.cell().y);
    }
}
