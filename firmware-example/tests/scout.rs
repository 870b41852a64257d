//! The scout in simulated offices, and its sensor on a mock bus.

use embedded_hal::i2c::ErrorKind;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use waypost::grid::Occupancy;
use waypost::plan::{Field, FieldQuery};
use waypost::{Cell, Direction, Grid, Map, grid};
use waypost_robot::roamer::scanner::{ADDRESS, Scanner};
use waypost_robot::scout::{self, Job, NEAR, Scout};
use waypost_robot::sim::{Office, Record, Walker};
use waypost_robot::{Fault, PinFault, Pose, Status};
use waypost_std::generate;

const OFFICE: Grid = grid!(include_str!("../images/maps/office.txt"));
const ROOMS: [Cell; 4] = [Cell::new(6, 6), Cell::new(57, 57), Cell::new(57, 6), Cell::new(5, 58)];
const IN_THE_CORRIDOR: Walker = Walker { start: Cell::new(50, 31), heading: Direction::West };

struct Run {
    status: Status,
    record: Record,
    /// The cells of the scout's map that are not unknown, row by row.
    seen: Vec<bool>,
}

fn cells(map: &impl Map) -> impl Iterator<Item = Cell> {
    (0..map.height()).flat_map(|y| (0..map.width()).map(move |x| Cell::new(x, y)))
}

fn run(floor: Grid<&[u32]>, start: Cell, job: Job, walker: Walker, seed: u32) -> Run {
    let (width, height) = (floor.width(), floor.height());
    let pose = Pose { cell: start, heading: Direction::East };
    let office = Office::new(floor, scout::BUILD, pose, walker, seed);
    let mut words = vec![0; scout::words(width, height).max(scout::words(64, 64))];
    let mut scout = Scout::new(office.parts(), (width, height), &mut words, pose, job).unwrap();
    let most_ticks = 100_000 + 50 * usize::from(width) * usize::from(height);
    let mut statuses = (0..most_ticks).map(|_| (scout.tick().unwrap(), office.tick()).0);
    let status = statuses.find(|&it| it != Status::Busy).unwrap_or(Status::Busy);
    let record = office.record();
    let story = format!("seed {seed}: {status:?}, {record:?} on {:?}", scout.map());
    assert_eq!((record.pose, record.touches, record.stalls), (scout.pose(), 0, 0), "{story}");
    let goal = if let Job::Reach(goal) = job { goal } else { start };
    assert_eq!(NEAR.covers(record.pose.cell, goal), status == Status::Arrived, "{story}");
    assert_ne!(status, Status::Busy, "{story}");
    let seen =
        cells(&floor).map(|cell| scout.map().occupancy(cell) != Occupancy::Unknown).collect();
    Run { status, record, seen }
}

/// On each seed, the scout must see nearly every cell that it could drive to, and come back.
fn explore(floor: Grid<&[u32]>, seeds: std::ops::Range<u32>) {
    let (width, height) = (floor.width(), floor.height());
    let clearance = grid::Clearance::new(&floor, vec![0; grid::Clearance::words(width, height)]);
    let clearance = clearance.unwrap();
    // Noise and drift thicken a wall by a cell, so a narrower gap need not be passed.
    let roomy = clearance.padded(&floor, grid::Radius::cells(4)).unwrap();
    let roomy = Grid::from_map(&roomy, vec![0; Grid::words(width, height)]).unwrap();
    for seed in seeds {
        let start = generate::free_cell(&roomy, seed.into()).unwrap();
        let field =
            Field::new(&roomy, FieldQuery::out_of(start), vec![0; Field::words(width, height)]);
        let reachable: Vec<_> = field.unwrap().cells().map(|(cell, _)| cell).collect();
        // A walker off the floor never moves.
        let nobody = Walker { start: Cell::new(width + 9, 0), heading: Direction::North };
        let run = run(floor, start, Job::Explore, nobody, seed);
        let is_seen =
            |cell: &&Cell| run.seen[usize::from(cell.y) * usize::from(width) + usize::from(cell.x)];
        let seen = reachable.iter().filter(is_seen).count();
        println!("seed {seed}: saw {seen} of {} in {} ticks", reachable.len(), run.record.ticks);
        assert_eq!(run.status, Status::Arrived, "seed {seed}");
        assert!(reachable.len() > 400 && 100 * seen >= 99 * reachable.len(), "seed {seed}");
    }
}

/// Rooms of 1 m, in each wall of which may be a door of 55 cm. Every room has a door to its north or west.
fn flat(seed: u32) -> Grid<Vec<u32>> {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let mut floor = Grid::new(85, 64, vec![0; Grid::words(85, 64)]).unwrap();
    for cell in cells(&floor.clone()) {
        floor.set_free(cell, cell.x % 21 != 0 && cell.y % 21 != 0).unwrap();
    }
    for (left, top) in (0..4).flat_map(|x| (0..3).map(move |y| (21 * x, 21 * y))) {
        let goes_west = top == 0 || left > 0 && rng.bool();
        let has_both = rng.u8(..3) == 0;
        let first = rng.u16(1..=10);
        for along in first..first + 11 {
            if left > 0 && (goes_west || has_both) {
                floor.set_free((left, top + along), true).unwrap();
            }
            if top > 0 && (!goes_west || has_both) {
                floor.set_free((left + along, top), true).unwrap();
            }
        }
    }
    floor
}

#[test]
fn it_explores_the_office_with_a_noisy_sensor_and_comes_back() {
    explore(OFFICE, 0..20);
}

#[test]
fn it_explores_any_flat_and_comes_back() {
    (0..20).for_each(|seed| explore(flat(seed).view(), seed..seed + 1));
}

#[test]
#[ignore = "needs the public data"]
fn it_explores_two_ros_maps_and_comes_back() {
    let data =
        std::path::PathBuf::from(std::env::var_os("WAYPOST_DATA").expect("set WAYPOST_DATA"));
    for name in ["turtlebot3_world/map.yaml", "nav2_bringup/depot.yaml"] {
        let map = waypost_std::load(data.join("ros").join(name)).unwrap();
        let floor = Grid::from_map(&*map, vec![0; Grid::words(map.width(), map.height())]).unwrap();
        explore(floor.view(), 0..20);
    }
}

#[test]
fn it_crosses_the_office_every_way_and_touches_nothing() {
    let mut sightings = 0;
    for nth in 0..6 {
        let job = Job::Reach(ROOMS[(nth + 1 + nth / 4 % 3) % 4]);
        let heading = [Direction::West, Direction::North, Direction::SouthEast][nth % 3];
        let walker = Walker { start: Cell::new(4 + (nth as u16 * 23) % 56, 31), heading };
        let Run { status, record, .. } = run(OFFICE, ROOMS[nth % 4], job, walker, nth as u32);
        assert_eq!(status, Status::Arrived, "run {nth}");
        sightings += record.sightings;
    }
    assert!(sightings > 100);
}

#[test]
fn it_reports_a_door_that_is_too_narrow_for_its_body() {
    let mut floor = grid!(24, 12);
    (0..12).for_each(|y| floor.set_free((12, y), (5..7).contains(&y)).unwrap());
    let walker = Walker { start: Cell::new(20, 2), heading: Direction::South };
    let job = Job::Reach(Cell::new(20, 6));
    assert_eq!(run(floor.view(), Cell::new(5, 6), job, walker, 0).status, Status::NoWay);
}

#[test]
fn the_world_notices_a_touch_and_a_jolt() {
    let office = Office::new(
        OFFICE,
        scout::BUILD,
        Pose { cell: ROOMS[0], heading: Direction::North },
        IN_THE_CORRIDOR,
        0,
    );
    let mut motors = office.parts().motors;
    for _ in 0..150 {
        motors
            .iter_mut()
            .for_each(|it| embedded_hal::digital::OutputPin::set_high(&mut it.step).unwrap());
        office.tick();
    }
    assert!(office.record().touches > 0 && office.record().stalls > 0);
}

#[test]
fn a_bus_error_stops_it_for_good() {
    let pose = Pose { cell: ROOMS[0], heading: Direction::East };
    let office = Office::new(OFFICE, scout::BUILD, pose, IN_THE_CORRIDOR, 0);
    let mut words = [0; scout::words(64, 64)];
    let mut scout = Scout::new(office.parts(), (64, 64), &mut words, pose, Job::Explore).unwrap();
    assert_eq!(scout.tick(), Ok(Status::Busy));
    office.break_bus();
    assert!((0..1000).all(|_| scout.tick() == Err(Fault::Pin(PinFault::Sensor))));
    assert_eq!(office.record().pose, pose);
}

#[test]
fn the_scanner_speaks_its_protocol() {
    let reply = |bytes: [u8; 2]| Transaction::write_read(ADDRESS, vec![7], bytes.to_vec());
    let replies = [reply([1, 4]), reply([255, 255]), reply([0, 0]).with_error(ErrorKind::Bus)];
    let mut scanner = Scanner(Mock::new(&replies));
    assert_eq!(
        [7; 3].map(|beam| scanner.range(beam)),
        [Ok(260), Ok(u16::MAX), Err(PinFault::Sensor)]
    );
    scanner.0.done();
}
