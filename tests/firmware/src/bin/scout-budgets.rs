//! The scout under QEMU, exploring an office with a walker, held to its budgets.
#![no_std]
#![no_main]

use core::cell::Cell as Counter;
use defmt::{info, unwrap};
use waypost::{Cell, Direction};
use waypost_images as _;
use waypost_measuring::meter::{self, Metered};
use waypost_robot::roamer::Parts;
use waypost_robot::roamer::scanner::Scanner;
use waypost_robot::scout::{self, Job, NEAR, Scout};
use waypost_robot::sim::{Office, Walker};
use waypost_robot::{Pose, Status};

include!(concat!(env!("OUT_DIR"), "/office.rs"));

/// The instructions that a reading may take on average.
const MEAN_PER_READING: u32 = 8000;
/// Those that the mapping of any tick, and any whole tick, may take.
const MOST_PER_READING: u32 = 240_000;
const MOST_PER_TICK: u32 = 300_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut WORDS: [u32; scout::words(64, 64)] = [0; scout::words(64, 64)];
    meter::start();
    let unused = meter::unused_ram(&mut || explore_the_office(WORDS));
    info!("scout: {} B of its 16 KB of RAM were used, stack and world included", 16384 - unused);
    defmt::assert!(unused > 0);
    semihosting::process::exit(0)
}

fn explore_the_office(words: &mut [u32]) {
    let start = Pose { cell: OFFICE_STARTS[0], heading: Direction::East };
    let walker = Walker { start: Cell::new(50, 31), heading: Direction::West };
    let (office, simulated) =
        (Office::new(OFFICE, scout::BUILD, start, walker, 1), Counter::new(0));
    let Parts { motors, scanner: Scanner(bus), delay } = office.parts();
    let parts = Parts { motors, scanner: Scanner(Metered(bus, &simulated)), delay };
    let mut made = Scout::new(parts, (64, 64), words, start, Job::Explore);
    let scout = unwrap!(made.as_mut());
    let (mut status, mut worst, mut sums) = (Status::Busy, [0; 2], [0; 2]);
    let mut readings = 0;
    while status == Status::Busy {
        let (_, sensing) = meter::instructions(|| scout.sense());
        // The scout takes no reading while it turns.
        readings += u32::from(simulated.get() > 0);
        let reading = sensing - simulated.take();
        let (outcome, rest) = meter::instructions(|| scout.act());
        for (nth, instructions) in [reading, reading + rest].into_iter().enumerate() {
            (worst[nth], sums[nth]) = (worst[nth].max(instructions), sums[nth] + instructions);
        }
        status = unwrap!(outcome);
        office.tick();
    }
    let record = office.record();
    info!("scout: {}: {}", status, record);
    let rows = [("reading", readings, MOST_PER_READING), ("tick", record.ticks, MOST_PER_TICK)];
    for (nth, (name, count, most)) in rows.into_iter().enumerate() {
        let (mean, worst) = (sums[nth] / count, worst[nth]);
        info!(
            "scout: a {=str} takes {} instructions, and {} at worst (at most {})",
            name, mean, worst, most
        );
        defmt::assert!(worst <= most);
    }
    defmt::assert!(sums[0] / readings <= MEAN_PER_READING);
    defmt::assert_eq!((status, record.pose), (Status::Arrived, scout.pose()));
    defmt::assert!(NEAR.covers(record.pose.cell, start.cell));
    defmt::assert!(record.touches == 0 && record.stalls == 0 && record.sightings > 0);
}
