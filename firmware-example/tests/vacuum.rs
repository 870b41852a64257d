//! The vacuum in simulated flats.

use waypost::{Cell, Direction, Grid, grid};
use waypost_robot::sim::{Dust, Office, Walker};
use waypost_robot::vacuum::{self, Flash, Page, Vacuum};
use waypost_robot::{Pose, Status};

const FLAT: Grid = grid!(include_str!("../images/maps/flat.txt"));
const DOCKS: [Cell; 4] = [Cell::new(4, 4), Cell::new(95, 52), Cell::new(4, 94), Cell::new(70, 95)];
/// What is left in the battery when it says that it is low.
const RESERVE_TICKS: u32 = 30_000;

#[derive(Default)]
struct Pages([Vec<u32>; 2]);

impl Flash for Pages {
    fn read(&self, page: Page) -> &[u32] {
        &self.0[page as usize]
    }

    fn write(&mut self, page: Page, words: impl Iterator<Item = u32>) {
        self.0[page as usize] = words.collect();
        assert!(self.0[page as usize].len() <= vacuum::PAGE_WORDS[page as usize]);
    }
}

/// Starts the robot afresh after each charge until it has finished, and gives the number of charges.
fn clean(floor: Grid<&[u32]>, dock: Cell, ticks_per_charge: u32, seed: u32) -> u32 {
    let walker = Walker { start: Cell::new(30, 12), heading: Direction::East };
    let start = Pose { cell: dock, heading: Direction::East };
    let office = Office::new(floor, vacuum::BUILD, start, walker, seed);
    let (mut flash, mut dust) = (Pages::default(), Dust::EVERYWHERE);
    let charges = (1..=20).find(|_| {
        let (mut words, pose) = ([0xDEAD_BEEF; vacuum::WORDS], office.record().pose);
        let mut robot = Vacuum::start_up(office.parts(), &mut words, &mut flash, pose).unwrap();
        let mut statuses = (0..ticks_per_charge + RESERVE_TICKS).map(|tick| {
            if tick == ticks_per_charge {
                robot.note_low_battery();
            }
            let status = robot.tick().unwrap();
            office.tick();
            if robot.is_brushing() {
                dust.brush(office.centre());
            }
            status
        });
        let status = statuses.find(|&it| it != Status::Busy);
        let (end, map) = ((status, office.record().pose.cell), robot.map());
        assert_eq!(end, (Some(Status::Arrived), dock), "seed {seed} on {map:?}");
        robot.is_clean()
    });
    let (record, cleaned) = (office.record(), dust.per_mille(floor));
    println!("seed {seed}: {cleaned}‰ in {charges:?} charges, {record:?}");
    assert!(cleaned >= 970 && record.stalls == 0, "seed {seed}");
    // On so coarse a map it grazes a corner or the walker now and then.
    assert!(record.sightings > 0 && record.touches < record.ticks / 100, "seed {seed}");
    charges.unwrap()
}

#[test]
fn it_cleans_an_unknown_flat_over_several_charges_and_always_docks() {
    for seed in 0..20 {
        // The shortest charges run out while it is still exploring.
        let charges = clean(FLAT, DOCKS[seed as usize % 4], 40_000 + 7_000 * seed, seed);
        assert!(charges > 1);
    }
}
