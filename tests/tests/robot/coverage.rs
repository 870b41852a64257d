//! Covering a floor. The model has it on small random maps too.

use crate::{cells, costmap};
use fastrand::Rng;
use std::collections::BTreeSet;
use waypost::prelude::*;
use waypost::robot::coverage::{Config, Leg, Next};
use waypost_std::generate;
use waypost_tests::shifts::floor;

type Owned = Coverage<Vec<u32>>;

fn coverage(config: Config) -> Owned {
    Coverage::new(config, vec![0xDEAD_BEEF; config.words()]).unwrap()
}

fn finish(coverage: &mut Owned, map: &dyn Map, mut here: Cell, budget: Budget) -> Vec<Leg> {
    let mut legs = Vec::new();
    loop {
        match coverage.step(map, here, budget).unwrap() {
            Next::Go(leg) => (_, here) = (legs.push(leg), leg.to),
            Next::Finished => return legs,
            _ => {}
        }
    }
}

fn legs(config: Config, map: &dyn Map, start: (u16, u16)) -> Vec<Leg> {
    let mut coverage = coverage(config);
    let legs = finish(&mut coverage, map, start.into(), Budget::MAX);
    assert_eq!((coverage.missed(map).count(), coverage.remaining()), (0, 0));
    legs
}

fn steps(legs: &[Leg]) -> usize {
    legs.iter().flat_map(Leg::cells).count()
}

/// The cells of a `floor` that a tool of six cells reaches from any of these.
fn swept(floor: &dyn Map, centres: impl Iterator<Item = Cell>) -> BTreeSet<Cell> {
    let disc =
        || (-3..=3).flat_map(|x| (-3..=3).map(move |y| (x, y))).filter(|(x, y)| x * x + y * y <= 9);
    let around = |at: Cell| {
        disc().filter_map(move |(x, y)| Cell::from_i32((i32::from(at.x) + x, i32::from(at.y) + y)))
    };
    let is_free =
        |at: &Cell| at.x < floor.width() && at.y < floor.height() && floor.weight(*at) != 0;
    centres.flat_map(around).filter(is_free).collect()
}

#[test]
fn lanes_run_along_each_arm_of_a_corner() {
    let map = floor(30, 30, |x, y| x < 4 || y < 4);
    let legs = legs(Config::new(30, 30), &map, (29, 0));
    assert_eq!(legs.iter().filter(|leg| leg.cells().count() > 20).count(), 8 + 1);
    assert!(legs.len() <= 18, "{legs:?}");
}

#[test]
fn the_legs_are_the_same_however_the_work_is_sliced() {
    let map = generate::rooms(50, 40, 9, 3);
    let start = generate::free_cell(&map, 1).unwrap();
    for config in [1, 3].map(|tool| Config::new(50, 40).tool(tool)) {
        let [whole, sliced] =
            [u32::MAX, 1].map(|it| finish(&mut coverage(config), &map, start, Budget(it)));
        assert!(whole.len() > 100 && whole == sliced);
    }
}

#[test]
fn a_wide_tool_on_a_round_body_sweeps_all_that_it_can_reach() {
    let layout = Layout::new(90, 70).radius(Radius::cells(3));
    for seed in 0..4 {
        let (plan, mut map) = (generate::noise(90, 70, 0.003, seed), costmap(layout));
        map.reset_from(layout, &plan).unwrap();
        let start = generate::free_cell(&map, seed).unwrap();
        let parts = Components::new(&map, Diagonal::Never, vec![0u16; 90 * 70]).unwrap();
        let all = swept(&plan, cells(&map).filter(|&it| parts.label(it) == parts.label(start)));
        let plain = Config::new(90, 70).tool(6);
        for config in
            [plain, plain.diagonal(Diagonal::Loose), plain.stripes(Angle::from_degrees(25))]
        {
            let legs = finish(&mut coverage(config), &map, start, Budget::MAX);
            let work = legs.iter().filter(|leg| leg.is_work);
            assert_eq!(swept(&plan, work.flat_map(|leg| leg.cells().chain([leg.from]))), all);
            assert!(all.len() > 5000 && steps(&legs) * 6 < 3 * all.len(), "{config:?}");
        }
    }
}

#[test]
fn stripes_keep_their_angle() {
    for degrees in [0, 17, 45, 60, 90, 120, -30] {
        let config = Config::new(120, 120).tool(6).stripes(Angle::from_degrees(degrees));
        let legs = legs(config.diagonal(Diagonal::Strict), &grid!(120, 120), (0, 0));
        // The first four are the lap.
        let long = legs.iter().filter(|leg| leg.is_work && leg.cells().count() > 40).skip(4);
        let errors = long.map(|Leg { from, to, .. }| {
            let (east, north) =
                (f64::from(to.x) - f64::from(from.x), f64::from(from.y) - f64::from(to.y));
            (north.atan2(east) - f64::from(degrees).to_radians()).sin().abs()
        });
        let errors: Vec<_> = errors.collect();
        assert!(errors.len() >= 18 && errors.iter().all(|&it| it < 0.04), "{degrees}: {errors:?}");
    }
}

#[test]
fn only_a_zone_is_worked_on() {
    let (map, is_in_zone) = (grid!(30, 20), |cell: Cell| cell.x >= 20 && cell.y >= 10);
    for tool in [1, 4] {
        let mut coverage = coverage(Config::new(30, 20));
        coverage.reset_to_zone(Config::new(30, 20).tool(tool), is_in_zone).unwrap();
        let legs = finish(&mut coverage, &map, Cell::new(0, 0), Budget(50));
        assert!(legs.iter().filter(|leg| leg.is_work).flat_map(Leg::cells).all(is_in_zone));
        assert!(cells(&map).all(|cell| coverage.is_covered(cell) == is_in_zone(cell)));
        assert_eq!(coverage.covered(), 100);
    }
}

#[test]
fn a_room_that_opens_is_covered_later_and_a_shut_one_is_named() {
    let (mut map, mut coverage) = (floor(9, 4, |x, _| x != 6), coverage(Config::new(9, 4)));
    let here = finish(&mut coverage, &map, Cell::new(0, 0), Budget(9)).last().unwrap().to;
    assert!(coverage.missed(&map).eq(cells(&map).filter(|cell| cell.x > 6)));
    map.set_free((6, 1), true).unwrap();
    assert!(!finish(&mut coverage, &map, here, Budget::MAX).is_empty());
    assert_eq!((coverage.covered(), coverage.missed(&map).count()), (33, 0));
}

#[test]
fn it_ends_among_doors_that_are_open_only_from_afar() {
    let mut map = floor(21, 21, |_, y| y != 10);
    let (mut coverage, mut here) = (coverage(Config::new(21, 21)), Cell::new(10, 0));
    let ticks = (0..5000).find(|_| {
        for door in [Cell::new(1, 10), Cell::new(19, 10)] {
            map.set_free(door, !Distance::cells(3).covers(here, door)).unwrap();
        }
        let next = coverage.step(&map, here, Budget::MAX).unwrap();
        if let Next::Go(leg) = next {
            here = here.direction_to(leg.to).and_then(|way| here.neighbor(way)).unwrap_or(here);
        }
        next == Next::Finished
    });
    assert!(ticks.is_some());
    assert_eq!(coverage.covered(), 210);
}

#[test]
fn what_a_wandering_robot_misses_is_driven_again() {
    let (map, mut rng) = (grid!(80, 60), Rng::with_seed(1));
    let [bare, overlapping] = [0, 2].map(|overlap| {
        let mut coverage = coverage(Config::new(80, 60).tool(6).overlap(overlap));
        let (mut here, mut track, mut ticks) = (Cell::new(5, 5), Vec::new(), 0);
        while let Next::Go(leg) = coverage.step(&map, here, Budget::MAX).unwrap() {
            // It makes for the leg's end, a cell to either side of its line now and then.
            let toward = |at: u16, to: u16| at + u16::from(at < to) - u16::from(at > to);
            let mut next = Cell::new(toward(here.x, leg.to.x), toward(here.y, leg.to.y));
            if next != leg.to && leg.from.y == leg.to.y {
                next.y = (leg.to.y + rng.u16(..3)).clamp(1, 60) - 1;
                next.y = toward(here.y, next.y);
            }
            track.extend([here, next].into_iter().filter(|_| leg.is_work));
            (here, ticks) = (next, ticks + 1);
        }
        assert_eq!(swept(&map, track.into_iter()).len(), 80 * 60);
        ticks
    });
    assert!(overlapping < bare && overlapping < 2 * 80 * 60 / 6, "{overlapping} and {bare}");
}

#[test]
fn a_search_whose_queue_runs_over_still_finds_all_the_floor() {
    // In a comb, the edge of a search is as long as the map.
    let map = floor(1200, 12, |x, y| y == 0 || x % 2 == 0);
    assert!(steps(&legs(Config::new(1200, 12), &map, (600, 0))) > 7000);
    let tree = floor(255, 255, |x, y| {
        x.trailing_zeros().min(7) != y.trailing_zeros().min(7) || x % 2 == 0
    });
    assert!(steps(&legs(Config::new(255, 255), &tree, (128, 128))) > 40_000);
}

#[test]
fn a_wall_on_the_rest_of_a_slanted_leg_is_noticed_at_once() {
    let config = Config::new(43, 25).tool(3).stripes(Angle::from_degrees(7));
    let (map, mut coverage, mut here) = (grid!(43, 25), coverage(config), Cell::new(0, 0));
    let mut tried = 0;
    while let Next::Go(leg) = coverage.step(&map, here, Budget::MAX).unwrap() {
        for (nth, at) in leg.cells().enumerate() {
            for wall in leg.cells().skip(nth + 1) {
                let mut map = map;
                map.set_free(wall, false).unwrap();
                assert_ne!(coverage.clone().step(&map, at, Budget(0)), Ok(Next::Go(leg)));
                tried += usize::from(leg.from.direction_to(leg.to).is_none());
            }
        }
        here = leg.to;
    }
    assert!(tried > 1000);
}

#[test]
fn a_jump_of_the_pose_covers_nothing_between() {
    let (map, mut coverage) = (grid!(30, 30), coverage(Config::new(30, 30)));
    assert!(matches!(coverage.step(&map, (0, 0), Budget::MAX), Ok(Next::Go(leg)) if leg.is_work));
    _ = coverage.step(&map, (25, 25), Budget(0)).unwrap();
    assert_eq!(coverage.covered(), 2);
}

#[test]
fn a_robot_in_a_margin_is_led_out() {
    let mut map = costmap(Layout::new(30, 30).radius(Radius::cells(4)));
    map.set((15, 15), Occupancy::Obstacle).unwrap();
    let legs = legs(Config::new(30, 30).tool(8), &map, (15, 13));
    assert_eq!((legs[0].to.x, legs[0].to.y < 12), (15, true));
}

#[test]
fn each_mistake_has_its_own_error_and_loses_nothing() {
    let (map, config) = (grid!(".#\n.."), Config::new(2, 2));
    let mut coverage = Coverage::with_storage(vec![0; config.words()]);
    assert_eq!(coverage.step(&map, (0, 0), Budget(1)), Err(Error::NoSearch));
    coverage.reset(config).unwrap();
    assert_eq!(coverage.reset(config.tool(0)), Err(Error::NoWidth));
    assert_eq!(coverage.reset(config.tool(3).overlap(3)), Err(Error::NoWidth));
    assert_eq!(coverage.reset(Config::new(3, 2)), Err(Error::StorageTooSmall));
    assert_eq!(coverage.step(&map, (1, 0), Budget(1)), Err(Error::StartBlocked));
    assert_eq!(coverage.step(&map, (2, 0), Budget(1)), Err(Error::StartOffMap));
    assert_eq!(coverage.step(&grid!(3, 2), (0, 0), Budget(1)), Err(Error::MapChanged));
    assert_eq!(steps(&finish(&mut coverage, &map, Cell::new(0, 0), Budget(1))), 2);
    let only = legs(Config::new(1, 1), &grid!(1, 1), (0, 0));
    assert!(matches!(only[..], [Leg { from, to, is_work: true, .. }] if from == to));
}

/// Robots keep these words in flash, so the sample must never change.
#[rustfmt::skip]
const SAVED: &[u32] = &[
    // Version and kind, size, tool, flags, angle, covered, remaining, and their checksum
    0x0008_0001, 0x0005_0006, 0x0001_0003, 0x0000_0102, 0x4000_0000, 0x0000_000A, 0x0000_000F, 0x46C9_08E1,
    // The cells, and their checksum
    0x00DA_9EAA, 0x0C00_C00C, 0x8032_73D6,
];

#[test]
fn saved_progress_of_version_1_opens_and_damage_is_refused() {
    let config = Config::new(6, 5).tool(3).overlap(1).stripes(Angle::from_degrees(90));
    let mut coverage = coverage(config);
    coverage.restore(SAVED).unwrap();
    assert_eq!(coverage.config(), config.diagonal(Diagonal::Loose));
    let map = grid!(6, 5);
    assert!(cells(&map).all(|it| coverage.is_covered(it) == (it.y < 2 && it.x < 5)));
    assert!(coverage.missed(&map).eq(cells(&map).filter(|it| it.y >= 2 && it.x < 5)));
    assert_eq!(
        (coverage.covered(), coverage.remaining(), SAVED.len()),
        (10, 15, config.saved_words())
    );
    for nth in 0..SAVED.len() {
        let mut damaged = SAVED.to_vec();
        damaged[nth] ^= 4;
        let error = if nth == 0 { Error::BakedFormat } else { Error::Damaged };
        assert_eq!(coverage.restore(&damaged), Err(error));
        assert_eq!(coverage.restore(&SAVED[..nth]), Err(Error::CutOff));
    }
    assert!(coverage.saved().eq(SAVED.iter().copied()));
}
