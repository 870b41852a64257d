//! The scout under QEMU, in an office with a walker.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use waypost::{Cell, Direction};
use waypost_images as _;
use waypost_robot::scout::{self, Job, NEAR, Scout};
use waypost_robot::sim::{Office, Walker};
use waypost_robot::{Pose, Status};

include!(concat!(env!("OUT_DIR"), "/office.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    // cortex-m-rt turns this into a `&'static mut`, so the map and the searches are off the stack.
    static mut WORDS: [u32; scout::words(64, 64)] = [0; scout::words(64, 64)];

    let start = Pose { cell: OFFICE_STARTS[0], heading: Direction::East };
    let goal = OFFICE_GOALS[0];
    let walker = Walker { start: Cell::new(50, 31), heading: Direction::West };
    let office = Office::new(OFFICE, scout::BUILD, start, walker, 1);
    // Unwrapping it by value would leave copies on the stack.
    let mut made = Scout::new(office.parts(), (64, 64), WORDS, start, Job::Reach(goal));
    let scout = unwrap!(made.as_mut());

    let mut status = Status::Busy;
    while status == Status::Busy {
        status = unwrap!(scout.tick());
        office.tick();
    }

    let record = office.record();
    info!("scout: {}: {}", status, record);
    defmt::assert_eq!(status, Status::Arrived);
    defmt::assert!(NEAR.covers(record.pose.cell, goal) && record.touches == 0);
    semihosting::process::exit(0)
}
