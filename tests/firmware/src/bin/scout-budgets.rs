//! The scout under QEMU, in an office with a walker, held to its budgets.
#![no_std]
#![no_main]

use core::cell::Cell as Counter;
use defmt::{info, unwrap};
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use waypost::{Cell, Direction};
use waypost_images as _;
use waypost_measuring::meter;
use waypost_robot::scout::scanner::Scanner;
use waypost_robot::scout::{Memory, NEAR, Parts, Scout};
use waypost_robot::sim::{Office, Walker};
use waypost_robot::{Pose, Status};

include!(concat!(env!("OUT_DIR"), "/office.rs"));

/// The instructions that one reading and one whole tick may take.
const MOST_PER_READING: u32 = 240_000;
const MOST_PER_TICK: u32 = 300_000;

/// Counts the instructions behind a bus, which a real sensor would not take from the processor.
struct Metered<'a, B>(B, &'a Counter<u32>);

impl<B: ErrorType> ErrorType for Metered<'_, B> {
    type Error = B::Error;
}

impl<B: I2c> I2c for Metered<'_, B> {
    fn transaction(&mut self, address: u8, steps: &mut [Operation]) -> Result<(), B::Error> {
        let (result, instructions) = meter::instructions(|| self.0.transaction(address, steps));
        self.1.set(instructions);
        result
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MEMORY: Memory = Memory::NEW;
    meter::start();
    let unused = meter::unused_ram(&mut || cross_the_office(MEMORY));
    info!("scout: {} B of its 16 KB of RAM were used, stack and world included", 16384 - unused);
    defmt::assert!(unused > 0);
    semihosting::process::exit(0)
}

fn cross_the_office(memory: &mut Memory) {
    let start = Pose { cell: OFFICE_STARTS[0], heading: Direction::East };
    let walker = Walker { start: Cell::new(50, 31), heading: Direction::West };
    let (office, simulated) = (Office::new(OFFICE, start, walker), Counter::new(0));
    let Parts { motors, scanner: Scanner(bus), delay } = office.parts();
    let parts = Parts { motors, scanner: Scanner(Metered(bus, &simulated)), delay };
    let mut scout = unwrap!(Scout::new(parts, memory, start, OFFICE_GOALS[0]));
    let (mut status, mut worst, mut sums) = (Status::Busy, [0; 2], [0; 2]);
    while status == Status::Busy {
        let reading = meter::instructions(|| scout.sense()).1 - simulated.take();
        let (outcome, rest) = meter::instructions(|| scout.act());
        for (nth, instructions) in [reading, reading + rest].into_iter().enumerate() {
            (worst[nth], sums[nth]) = (worst[nth].max(instructions), sums[nth] + instructions);
        }
        status = unwrap!(outcome);
        office.tick();
    }
    let record = office.record();
    info!("scout: {} after {} plans: {}", status, scout.plans(), record);
    for (nth, name, most) in [(0, "reading", MOST_PER_READING), (1, "tick", MOST_PER_TICK)] {
        let (mean, worst) = (sums[nth] / record.ticks, worst[nth]);
        info!(
            "scout: a {=str} takes {} instructions, and {} at worst (at most {})",
            name, mean, worst, most
        );
        defmt::assert!(worst <= most);
    }
    defmt::assert_eq!((status, record.pose), (Status::Arrived, scout.pose()));
    defmt::assert!(NEAR.covers(record.pose.cell, OFFICE_GOALS[0]));
    defmt::assert!(record.touches == 0 && record.stalls == 0 && record.sightings > 0);
}
