use crate::{cells, costmap, planner};
use waypost::grid::step_cost;
use waypost::prelude::*;
use waypost_std::generate;

type Pilot = NavigatorIn<Vec<u32>>;

fn navigator() -> Pilot {
    NavigatorIn::with_storage(vec![0; 20_000])
}

/// One tick of a traveller that does as it is told. Its step must be legal.
fn tick(navigator: &mut Pilot, map: &dyn Map, here: &mut Cell, budget: u32) -> Advice {
    let advice = navigator.step(map, *here, Budget(budget)).unwrap();
    if let Advice::Go { direction, .. } = advice {
        *here = here.neighbor(direction).unwrap();
        assert_ne!(map.weight(*here), 0);
    }
    advice
}

/// Ticks until it neither drives nor plans.
fn settle(navigator: &mut Pilot, map: &dyn Map, here: &mut Cell, budget: u32) -> Advice {
    let mut ticks = (0..100_000).map(|_| tick(navigator, map, here, budget));
    ticks.find(|advice| !matches!(advice, Advice::Go { .. } | Advice::Planning)).unwrap()
}

fn wall_round(map: &mut Grid<Vec<u32>>, centre: Cell, is_up: bool) {
    let ring = |cell: &Cell| cell.x.abs_diff(centre.x).max(cell.y.abs_diff(centre.y)) == 3;
    cells(map).filter(ring).for_each(|cell| map.set_free(cell, !is_up).unwrap());
}

fn open(side: u16) -> Grid<Vec<u32>> {
    Grid::new(side, side, vec![0; Grid::words(side, side)]).unwrap()
}

#[test]
fn on_a_still_map_it_drives_the_cheapest_path_at_any_budget() {
    let mut trips = 0;
    for seed in 0..40 {
        let map: &dyn Map = match seed % 2 {
            0 => &generate::maze(41, 41, seed),
            _ => &generate::weighted_noise(40, 40, 0.2, 9, seed),
        };
        let [mut here, goal] = [seed, !seed].map(|seed| generate::free_cell(map, seed).unwrap());
        let Ok(best) = planner().find(map, Dijkstra, Query::new(here, goal)).map(|it| it.cost())
        else {
            continue;
        };
        let mut navigator = navigator();
        navigator.go_to(goal);
        let mut cost = Cost::ZERO;
        for _ in 0..100_000 {
            let from = here;
            match tick(&mut navigator, map, &mut here, [1, 7, 100, u32::MAX][seed as usize / 2 % 4])
            {
                Advice::Go { direction, .. } => {
                    cost += step_cost(map, from, direction, Diagonal::Strict).unwrap()
                }
                Advice::Planning => {}
                _ => break,
            }
        }
        assert_eq!((here, cost), (goal, best), "seed {seed}");
        trips += 1;
    }
    assert!(trips > 30);
}

#[test]
fn a_new_goal_is_never_answered_with_the_old_path() {
    let (map, mut navigator) = (open(64), navigator());
    let mut here = Cell::new(32, 32);
    navigator.go_to((60, 32));
    while here.x < 34 {
        _ = tick(&mut navigator, &map, &mut here, 5);
    }
    navigator.go_to((3, 32));
    while tick(&mut navigator, &map, &mut here, 5) == Advice::Planning {}
    assert_eq!((here, navigator.waypoints().last()), (Cell::new(33, 32), Some(Cell::new(3, 32))));
}

#[test]
fn it_catches_a_goal_that_moves_in_every_tick() {
    let (map, mut navigator) = (generate::rooms(64, 64, 12, 1), navigator());
    let mut here = Cell::new(1, 1);
    let has_arrived = (0..5000).any(|nth| {
        navigator.go_near((56 + nth % 3, 57), Distance::BESIDE);
        tick(&mut navigator, &map, &mut here, 10) == Advice::Arrived
    });
    assert!(has_arrived, "at {here}");
}

#[test]
fn it_drives_on_while_it_plans_round_a_wall_far_ahead() {
    let (mut map, mut navigator) = (open(100), navigator());
    let mut here = Cell::new(2, 50);
    navigator.go_to((97, 50));
    while tick(&mut navigator, &map, &mut here, 40) == Advice::Planning {}
    (35..66).for_each(|y| map.set_free((80, y), false).unwrap());
    for _ in 0..20 {
        assert!(matches!(tick(&mut navigator, &map, &mut here, 40), Advice::Go { .. }));
    }
    assert_eq!(settle(&mut navigator, &map, &mut here, 40), Advice::Arrived);
}

#[test]
fn it_takes_a_shortcut_that_opens() {
    let (mut map, mut navigator) = (open(100), navigator());
    (0..99).for_each(|y| map.set_free((50, y), false).unwrap());
    let mut here = Cell::new(40, 2);
    navigator.go_to((60, 2));
    _ = tick(&mut navigator, &map, &mut here, u32::MAX);
    map.set_free((50, 20), true).unwrap();
    while tick(&mut navigator, &map, &mut here, u32::MAX) != Advice::Arrived {
        assert!(here.y < 25);
    }
}

#[test]
fn it_says_who_is_shut_in_and_goes_on_when_the_wall_has_gone() {
    let (start, goal) = (Cell::new(10, 10), Cell::new(50, 50));
    for (centre, hindrance) in [(start, Hindrance::BoxedIn), (goal, Hindrance::GoalWalledIn)] {
        for budget in [1, 30, u32::MAX] {
            let (mut map, mut navigator, mut here) = (open(64), navigator(), start);
            wall_round(&mut map, centre, true);
            navigator.go_to(goal);
            assert_eq!(settle(&mut navigator, &map, &mut here, budget), Advice::NoWay(hindrance));
            let work = navigator.stats();
            assert_eq!(tick(&mut navigator, &map, &mut here, budget), Advice::NoWay(hindrance));
            assert_eq!(navigator.stats(), work, "it rests while the map does");

            wall_round(&mut map, centre, false);
            assert!(
                (0..10_000)
                    .any(|_| tick(&mut navigator, &map, &mut here, budget) == Advice::Arrived)
            );
        }
    }
    let (mut map, mut navigator, mut here) = (open(64), navigator(), start);
    map.set_free(goal, false).unwrap();
    navigator.go_to(goal);
    assert_eq!(settle(&mut navigator, &map, &mut here, 9), Advice::NoWay(Hindrance::GoalBlocked));
}

#[test]
fn it_notices_edits_to_a_map_with_no_revision() {
    let mut map = [[true; 20]; 3];
    let (mut navigator, mut here) = (navigator(), Cell::new(0, 1));
    navigator.go_to((19, 1));
    while tick(&mut navigator, &map, &mut here, 9) == Advice::Planning {}
    map.iter_mut().for_each(|row| row[17] = false);
    assert_eq!(settle(&mut navigator, &map, &mut here, 9), Advice::NoWay(Hindrance::GoalWalledIn));
    map[0][17] = true;
    assert!((0..1000).any(|_| tick(&mut navigator, &map, &mut here, 9) == Advice::Arrived));
}

#[test]
fn it_leaves_a_margin_or_says_that_it_cannot() {
    let mut map = costmap(Layout::new(64, 64).sensed(50).radius(Radius::cells(3)));
    map.add_reading((30, 32), (31, 32), Beam::Hit).unwrap();
    let (mut navigator, mut here) = (navigator(), Cell::new(30, 32));
    navigator.go_to((50, 32));
    let mut nearest = 1;
    for _ in 0..1000 {
        if let Ok(Advice::Go { direction, .. }) = navigator.step(&map, here, Budget(5)) {
            here = here.neighbor(direction).unwrap();
            let gap = here.x.abs_diff(31).pow(2) + here.y.abs_diff(32).pow(2);
            assert!(map.fits(here) || gap >= nearest);
            nearest = gap.max(nearest);
        }
    }
    assert_eq!(here, Cell::new(50, 32));

    (0..64).for_each(|y| [48, 52].into_iter().for_each(|x| map.set_permanent((x, y)).unwrap()));
    navigator.go_to((10, 10));
    assert_eq!(settle(&mut navigator, &map, &mut here, 5), Advice::NoWay(Hindrance::BoxedIn));
}

#[test]
fn a_traveller_that_strays_still_arrives() {
    let map = generate::rooms(64, 64, 12, 3);
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut navigator, mut here) = (navigator(), Cell::new(1, 1));
    navigator.go_to((60, 60));
    let has_arrived = (0..5000).any(|_| {
        let ways: Vec<_> = grid::moves(&map, here, Diagonal::Strict).collect();
        let advice = tick(&mut navigator, &map, &mut here, 50);
        let slip = here.neighbor(*rng.choice(&ways).unwrap()).filter(|&cell| map.is_free(cell));
        if matches!(advice, Advice::Go { .. }) && rng.u8(..4) == 0 {
            here = slip.unwrap_or(here);
        }
        advice == Advice::Arrived
    });
    assert!(has_arrived, "at {here}");
}

#[test]
fn its_goal_and_path_keep_their_places_when_the_map_scrolls() {
    let mut map = costmap(Layout::new(64, 64).sensed(50).radius(Radius::cells(2)));
    (20..40).for_each(|y| map.set_permanent((36, y)).unwrap());
    let (mut navigator, mut here) = (navigator(), Cell::new(25, 32));
    let goal = map.center((48, 30));
    navigator.go_to((48, 30));
    let has_arrived = (0..2000).any(|_| {
        navigator.scroll(map.center_on(here).unwrap());
        here = Cell::new(32, 32);
        tick(&mut navigator, &map, &mut here, 30) == Advice::Arrived
    });
    assert!(has_arrived && map.center(here) == goal);
}

#[test]
fn an_explorer_ends_even_if_its_sensor_never_sees_some_cells() {
    for is_blocked in [false, true] {
        let floor = generate::rooms(65, 65, 21, 1);
        let layout = Layout::new(65, 65).unknown_is_blocked(is_blocked);
        let (mut map, mut navigator, mut here) = (costmap(layout), navigator(), Cell::new(5, 5));
        let is_invisible = |cell: Cell| cell.x % 9 == 4 && cell.y % 7 == 3 && cell.x % 22 < 19;
        navigator.explore();
        let has_ended = (0..50_000).any(|_| {
            let near = |at: u16| at.saturating_sub(5)..(at + 6).min(65);
            for cell in near(here.y).flat_map(|y| near(here.x).map(move |x| Cell::new(x, y))) {
                let seen = if floor.is_free(cell) { Occupancy::Free } else { Occupancy::Obstacle };
                if !is_invisible(cell) || !floor.is_free(cell) {
                    map.set(cell, seen).unwrap();
                }
            }
            tick(&mut navigator, &map, &mut here, 200) == Advice::Explored
        });
        let unknown = cells(&map).filter(|&cell| map.occupancy(cell) == Occupancy::Unknown);
        let missed: Vec<_> =
            unknown.filter(|&cell| floor.is_free(cell) && !is_invisible(cell)).collect();
        assert!(has_ended && missed.is_empty(), "{missed:?} on {map:?}");
    }
}

#[test]
fn an_explorer_that_is_shut_in_on_its_way_has_not_explored() {
    let layout = Layout::new(80, 40);
    let mut map = costmap(layout);
    let known = |cell: Cell| if cell.x < 78 { Occupancy::Free } else { Occupancy::Unknown };
    map.reset_with(layout, known).unwrap();
    let (mut navigator, mut here) = (navigator(), Cell::new(5, 20));
    navigator.explore();
    while here.x < 25 {
        _ = tick(&mut navigator, &map, &mut here, 10);
    }
    let ring: Vec<_> =
        cells(&map).filter(|it| it.x.abs_diff(25).max(it.y.abs_diff(20)) == 2).collect();
    ring.iter().for_each(|&cell| map.set(cell, Occupancy::Obstacle).unwrap());
    assert_eq!(settle(&mut navigator, &map, &mut here, 10), Advice::NoWay(Hindrance::BoxedIn));

    // The next frontier is thousands of units away, and it does not claim to be boxed in all that time.
    ring.iter().for_each(|&cell| map.set(cell, Occupancy::Free).unwrap());
    assert!((0..30).any(|_| tick(&mut navigator, &map, &mut here, 10) == Advice::Planning));
}

#[test]
fn after_each_error_it_works_again() {
    let (map, here) = (open(64), Cell::new(1, 1));
    let mut navigator = NavigatorIn::with_algorithm(vec![0; 1500], Auto);
    let step = |navigator: &mut NavigatorIn<_, _>, map: &dyn Map, here| {
        navigator.step(map, here, Budget::MAX)
    };
    assert_eq!(step(&mut navigator, &map, here), Err(Error::NoSearch));
    navigator.go_to((64, 1));
    assert_eq!(step(&mut navigator, &map, here), Err(Error::GoalOffMap));
    navigator.go_to((60, 1));
    assert_eq!(step(&mut navigator, &map, Cell::new(1, 64)), Err(Error::StartOffMap));
    assert_eq!(step(&mut navigator, &open(300), here), Err(Error::WorkspaceFull));
    let advice = step(&mut navigator, &map, here);
    assert!(matches!(
        advice,
        Ok(Advice::Go { direction: Direction::East, to: Cell { x: 9, y: 1 }, .. })
    ));
    navigator.cancel();
    assert_eq!(step(&mut navigator, &map, here), Err(Error::NoSearch));
}

const VACUUM: Layout = Layout::new(64, 64).sensed(50).radius(Radius::cells(3));

/// The range from `at` to the box `[least, most]²`, or else to the walls of a 3 m room.
fn range_beside_box(at: (f64, f64), angle: f64, sides: [f64; 2]) -> u16 {
    let crossing = |sides: [f64; 2]| {
        let [x, y] = [(at.0, angle.cos()), (at.1, angle.sin())]
            .map(|(at, speed)| sides.map(|side| (side - at) / speed));
        (x[0].min(x[1]).max(y[0].min(y[1])), x[0].max(x[1]).min(y[0].max(y[1])))
    };
    let (enters, leaves) = crossing(sides);
    let hits_box = 0.0 < enters && enters < leaves;
    (if hits_box { enters } else { crossing([125.0, 3075.0]).1 }).round() as u16
}

#[test]
fn an_explorer_with_a_perfect_sensor_does_not_circle_a_box_for_ever() {
    use std::f64::consts::{PI, TAU};
    let lidar = RangeSensor::new(3000).min_range(120).body(100);
    for (side, offset) in
        [225, 300, 425].into_iter().flat_map(|it| [0, 20, 35, 40].map(|by| (it, by)))
    {
        let sides = [1300 + offset, 1300 + offset + side].map(f64::from);
        let (mut map, mut navigator) = (costmap(VACUUM.graded(Radius::cells(5), 8)), navigator());
        let (mut at, mut heading) = ((500.0f64, 600.0f64), 1e-9);
        navigator.explore();
        let has_ended = (0..3000).any(|_| {
            let ranges: [u16; 360] = std::array::from_fn(|degrees| {
                range_beside_box(at, (degrees as f64).to_radians() + heading, sides)
            });
            let pose =
                Pose::new(at.0.round() as i32, at.1.round() as i32, Angle::from_radians(heading));
            map.add_scan(&lidar, pose, Angle::ZERO, Angle::from_degrees(1), &ranges).unwrap();
            let advice = navigator.step(&map, map.cell_at(pose.position).unwrap(), Budget(500));
            if let Ok(Advice::Go { to, .. }) = advice {
                let to = map.center(to);
                let (east, north) = (f64::from(to.x) - at.0, f64::from(to.y) - at.1);
                let turn = (north.atan2(east) - heading + PI).rem_euclid(TAU) - PI;
                heading += turn.clamp(-0.35, 0.35);
                let stride = if turn.abs() < 0.5 { east.hypot(north).min(30.0) } else { 0.0 };
                at = (at.0 + stride * heading.cos(), at.1 + stride * heading.sin());
            }
            advice == Ok(Advice::Explored)
        });
        assert!(has_ended, "a box at {sides:?}");
    }
}

#[test]
fn an_explorer_gives_up_on_a_window_while_the_map_scrolls() {
    let mut map = costmap(VACUUM);
    let room = |Cell { x, y }| match x.abs_diff(32).max(y.abs_diff(32)) {
        ..14 => Occupancy::Free,
        14 if x != 46 || y.abs_diff(32) > 2 => Occupancy::Obstacle,
        _ => Occupancy::Unknown,
    };
    map.reset_with(VACUUM, room).unwrap();
    let (mut navigator, mut here) = (navigator(), Cell::new(32, 32));
    navigator.explore();
    let has_ended = (0..100).any(|_| {
        navigator.scroll(map.center_on(here).unwrap());
        here = Cell::new(32, 32);
        tick(&mut navigator, &map, &mut here, u32::MAX) == Advice::Explored
    });
    assert!(has_ended && map.origin().0 > 8, "{:?}", map.origin());
}

#[test]
fn a_pose_that_wobbles_does_not_stop_the_search_on_a_map_that_is_kept_centered() {
    let (mut map, mut navigator) = (costmap(VACUUM), navigator());
    (14..50).for_each(|y| map.set_permanent((40, y)).unwrap());
    navigator.go_to((50, 32));
    let has_advice = (0..50).any(|tick| {
        let place = (1000 - tick % 2, 1575);
        navigator.scroll(map.keep_centered(map.cell_at(place).unwrap(), 8).unwrap());
        navigator.step(&map, map.cell_at(place).unwrap(), Budget(100)).unwrap() != Advice::Planning
    });
    assert!(has_advice);
    assert_eq!(map.origin(), (-12, 0));
    assert!(map.keep_centered((64, 0), 99).is_err());
}

#[test]
fn a_traveller_beside_its_path_joins_it_there_and_not_behind_a_wall() {
    let map = grid!("........\n..#.....\n..#.....");
    let (mut navigator, mut here) = (navigator(), Cell::new(0, 0));
    navigator.go_to((4, 1));
    _ = navigator.step(&map, here, Budget::MAX).unwrap();
    here = Cell::new(0, 1);
    _ = tick(&mut navigator, &map, &mut here, u32::MAX);
    assert_eq!(here, Cell::new(1, 0));
}
