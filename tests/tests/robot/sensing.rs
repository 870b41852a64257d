use crate::{Floor, cells, costmap, planner};
use fastrand::Rng;
use waypost::grid::MapError;
use waypost::prelude::*;

const ROOM: Layout = Layout::new(64, 64).sensed(50).radius(Radius::cells(3));
const LIDAR: RangeSensor = RangeSensor::new(4000).body(150);
/// In the middle of cell (10, 32), facing east.
const HERE: Pose = Pose::new(525, 1575, Angle::ZERO);

fn ahead(map: &mut Floor, range: u16) {
    map.add_beam(&LIDAR, HERE, Angle::ZERO, range).unwrap();
}

fn obstacles(map: &Floor) -> Vec<Cell> {
    cells(map).filter(|&cell| map.occupancy(cell) == Occupancy::Obstacle).collect()
}

fn words(map: &Floor) -> Vec<u32> {
    map.saved().collect()
}

#[test]
fn an_offset_is_within_its_stated_error_in_every_direction() {
    for hundredths in -36_000..72_000 {
        let (sin, cos) = (f64::from(hundredths) / 100.0).to_radians().sin_cos();
        for distance in [1, 1000, u16::MAX] {
            let (x, y) = Angle::from_centidegrees(hundredths).offset(distance);
            let distance = f64::from(distance);
            let error =
                (f64::from(x) - distance * cos).abs().max((f64::from(y) - distance * sin).abs());
            assert!(error <= 1.0 + distance / 5000.0, "{error} at {hundredths}");
        }
    }
    let quarters = [0, 90, 180, 270].map(|degrees| Angle::from_degrees(degrees).offset(u16::MAX));
    assert_eq!(quarters, [(65_535, 0), (0, 65_535), (-65_535, 0), (0, -65_535)]);
}

#[test]
fn every_unit_of_angle_agrees() {
    let near = |a: Angle, b: Angle| ((a - b).to_bits() as i32).abs() <= 4;
    for degrees in [0, 1, -1, 45, 359, -7000, 1_000_000] {
        let angle = Angle::from_degrees(degrees);
        assert!(near(angle, Angle::from_turns(degrees, 360)));
        assert!(near(angle, Angle::from_centidegrees(100 * degrees)));
        assert!(near(angle, Angle::from_radians(f64::from(degrees).to_radians())));
        assert!(near(
            Angle::from_milliradians(degrees),
            Angle::from_radians(f64::from(degrees) / 1e3)
        ));
    }
    assert_eq!([Angle::from_radians(f64::NAN), Angle::from_turns(1, 0)], [Angle::ZERO; 2]);
}

#[test]
fn a_wall_that_is_grazed_keeps_every_cell_that_was_hit() {
    let mut map = costmap(Layout::new(80, 24).sensed(50).radius(Radius::cells(3)));
    let along = |degrees: i32| (8.5 + 3.5 / f64::from(degrees).to_radians().tan()) as u16;
    let hit: Vec<_> = (4..=90).rev().map(along).collect();
    for &x in &hit {
        map.add_reading((8, 14), (x.into(), 10), Beam::Hit).unwrap();
    }
    assert!(hit.iter().all(|&x| map.occupancy((x, 10)) == Occupancy::Obstacle), "{map:?}");
}

#[test]
fn a_wall_that_was_known_stands_when_a_lidar_looks_along_it() {
    let layout = Layout::new(100, 40).sensed(50).radius(Radius::cells(2));
    let mut map = costmap(layout);
    let known = |cell: Cell| if cell.y == 29 { Occupancy::Obstacle } else { Occupancy::Free };
    map.reset_with(layout, known).unwrap();
    for degrees in 186..=354 {
        let range = -205.0 / f64::from(degrees).to_radians().sin();
        let pose = Pose::new(2510, 730, Angle::ZERO);
        map.add_beam(&LIDAR, pose, Angle::from_degrees(degrees), range as u16).unwrap();
    }
    assert_eq!(obstacles(&map), (0..100).map(|x| Cell::new(x, 29)).collect::<Vec<_>>());
}

#[test]
fn no_beam_and_no_body_clears_a_floor_plan_or_a_bump() {
    let mut plan = grid!(64, 64);
    (0..64).for_each(|y| plan.set_free((20, y), false).unwrap());
    let mut map = costmap(ROOM);
    map.reset_from(ROOM, &plan).unwrap();
    map.set_permanent((11, 32)).unwrap();
    for _ in 0..20 {
        map.add_scan(&LIDAR, HERE, Angle::ZERO, Angle::from_degrees(1), &[9000; 360]).unwrap();
    }
    assert_eq!(obstacles(&map).len(), 65);
    let across = Query::new((5, 10), (40, 10));
    assert_eq!(planner().find(&map, Jps, across).err(), Some(Error::Unreachable));

    map.scroll((3, -2));
    assert!(map.is_permanent((8, 34)) && !map.is_permanent((11, 32)));
    map.set((8, 34), Occupancy::Free).unwrap();
    assert!(!map.is_permanent((8, 34)));
}

#[test]
fn two_hits_mark_a_free_cell_and_eleven_beams_clear_any() {
    let mut map = costmap(ROOM);
    let person = Cell::new(30, 32);
    (0..50).for_each(|_| ahead(&mut map, 2000));
    ahead(&mut map, 1000);
    assert_eq!(map.occupancy(person), Occupancy::Free);
    ahead(&mut map, 1000);
    assert!(map.occupancy(person) == Occupancy::Obstacle && !map.fits((28, 31)));

    (0..50).for_each(|_| ahead(&mut map, 1000));
    (0..10).for_each(|_| ahead(&mut map, 2000));
    assert_eq!(map.occupancy(person), Occupancy::Obstacle);
    ahead(&mut map, 2000);
    assert!(map.fits(person));
}

#[test]
fn each_kind_of_range_does_what_the_table_says() {
    let sensor = RangeSensor::new(1000).min_range(200).no_return_from(30_000);
    // The free cells ahead, and the obstacles.
    let after = |sensor: RangeSensor, range: u16| {
        let mut map = costmap(ROOM);
        map.add_beam(&sensor, HERE, Angle::ZERO, range).unwrap();
        let free = (11..64).filter(|&x| map.occupancy((x, 32)) == Occupancy::Free).count();
        (free, obstacles(&map))
    };
    for nothing in [0, 199, 30_000, u16::MAX] {
        assert_eq!(after(sensor, nothing), (0, vec![]));
    }
    assert_eq!(after(sensor, 200), (3, vec![Cell::new(14, 32)]));
    assert_eq!(after(sensor, 1000), (19, vec![Cell::new(30, 32)]));
    assert_eq!(after(sensor, 1001), (20, vec![]));
    assert_eq!(after(sensor.no_return_clears(500), 0), (10, vec![]));
    assert_eq!(after(RangeSensor::new(1000), 20), (0, vec![]));
    assert_eq!(after(LIDAR, 199), (2, vec![]));
    assert_eq!(after(LIDAR, 200), (3, vec![Cell::new(14, 32)]));
    let on_the_left = sensor.mounted(-100, 250, Angle::from_degrees(90));
    assert_eq!(after(on_the_left, 500), (0, vec![Cell::new(8, 17)]));
}

#[test]
fn the_cells_under_the_robot_become_free() {
    let mut map = costmap(ROOM);
    for cell in [(10, 32), (12, 32), (14, 32)] {
        map.set(cell, Occupancy::Obstacle).unwrap();
    }
    ahead(&mut map, 0);
    assert_eq!(obstacles(&map), [Cell::new(14, 32)]);
}

#[test]
fn places_stay_right_when_the_map_scrolls() {
    let mut map = costmap(ROOM.corner(-1000, -1600));
    let mut frame = Frame::of(&map).unwrap();
    let (pose, post) = (Pose::new(1220, -380, Angle::ZERO), PointMm::new(1720, -380));
    map.add_beam(&LIDAR, pose, Angle::ZERO, 500).unwrap();
    let by = map.center_on(map.cell_at(pose.position).unwrap()).unwrap();
    frame.scroll(by);
    map.add_beam(&LIDAR, pose, Angle::ZERO, 500).unwrap();

    assert_eq!(map.cell_at(pose.position), Some(Cell::new(32, 32)));
    assert_eq!(obstacles(&map), [map.cell_at(post).unwrap()]);
    assert_eq!(frame.cell_at((1.72, -0.38)), map.cell_at(post));
    assert_eq!(Frame::of(&map).unwrap().cell_at((1.72, -0.38)), map.cell_at(post));
    assert!(cells(&map).all(|cell| map.cell_at(map.center(cell)) == Some(cell)));
}

#[test]
fn a_scan_in_slices_gives_the_map_that_its_beams_do() {
    let mut rng = Rng::with_seed(1);
    let layout = ROOM.graded(Radius::cells(5), 8);
    let [mut sliced, mut whole] = [layout; 2].map(costmap);
    for budget in [1, 2, 7, 50, 1000] {
        let pose = Pose::new(rng.i32(0..3200), rng.i32(0..3200), Angle::from_bits(rng.u32(..)));
        let ranges: Vec<_> = (0..90).map(|_| rng.u16(..6000) >> rng.u8(..4)).collect();
        let (first, increment) = (Angle::from_degrees(30), Angle::from_degrees(-4));
        let mut scan = Scan::begin(LIDAR, pose, first, increment);
        let before = words(&sliced);
        assert_eq!(scan.step(&mut sliced, &ranges, Budget(0)), Ok(Progress::Pending));
        assert_eq!(words(&sliced), before);
        let mut steps = 0;
        while scan.step(&mut sliced, &ranges, Budget(budget)).unwrap().is_pending() {
            steps += 1;
        }
        assert!(steps >= 90 * 8 / (budget + 8));
        for (nth, &range) in (0..).zip(&ranges) {
            whole.add_beam(&LIDAR, pose, first + increment.times(nth), range).unwrap();
        }
        assert_eq!(words(&sliced), words(&whole));
    }
    assert!(obstacles(&whole).len() > 50);
}

#[test]
fn what_is_refused_changes_nothing() {
    let mut plain = costmap(Layout::new(64, 64));
    assert_eq!(plain.add_beam(&LIDAR, HERE, Angle::ZERO, 500), Err(MapError::NotSensed));
    assert_eq!(plain.set_permanent((1, 1)), Err(MapError::NotSensed));
    assert_eq!((obstacles(&plain), plain.cell_at((0, 0))), (vec![], None));

    let mut map = costmap(ROOM);
    ahead(&mut map, 1000);
    let before = words(&map);
    for (x, y) in [(-1, 0), (0, 3200), (i32::MIN, i32::MAX)] {
        let refusal = map.add_beam(&LIDAR, Pose::new(x, y, Angle::ZERO), Angle::ZERO, 500);
        assert!(matches!(refusal, Err(MapError::OffMap(_))), "{refusal:?}");
    }
    let counts = Evidence::DEFAULT;
    for bad in [
        counts.hit(0),
        counts.miss(0),
        counts.limits(0, 5),
        counts.limits(-4, 11),
        counts.limits(i8::MIN, i8::MAX),
        counts.thresholds(3, 3),
        counts.thresholds(0, 12),
    ] {
        assert_eq!(map.reset(ROOM.evidence(bad)), Err(MapError::BadEvidence), "{bad:?}");
    }
    assert_eq!(map.reset(Layout::new(8, 8).sensed(0)), Err(MapError::BadEvidence));
    assert_eq!(words(&map), before);
}

#[test]
fn evidence_takes_four_bits_a_cell() {
    for plain in [Layout::new(64, 64), Layout::new(64, 64).graded(Radius::cells(5), 8)] {
        assert_eq!(plain.sensed(50).words() - plain.words(), 64 * 64 / 8);
    }
}

#[test]
fn places_are_right_wherever_they_fit_in_32_bits() {
    let mut map = costmap(Layout::new(4, 4).sensed(65_535).corner(0, i32::MAX - 300_000));
    map.scroll((0, 30_000));
    map.scroll((0, 30_000));
    assert_eq!(i64::from(map.corner().y), i64::from(i32::MAX) - 300_000 - 60_000 * 65_535);
    assert_eq!(map.cell_at(map.center((1, 2))), Some(Cell::new(1, 2)));
}
