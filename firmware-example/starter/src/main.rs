//! A robot's mapping and planning loop, to copy. `cargo run --release` runs it under QEMU.
//!
//! Replace `read_range` with your sensor, and `drive` with your motors and your estimate of the pose.
#![no_std]
#![no_main]

use semihosting::println;
use waypost::prelude::*;

/// Cells of 5 cm. The robot needs 10 cm, and would rather have 20.
const LAYOUT: Layout =
    Layout::new(64, 64).sensed(50).radius(Radius::cells(2)).graded(Radius::cells(4), 8);
const SENSOR: RangeSensor = RangeSensor::new(500).body(60);
const START: Pose = Pose::new(425, 1575, Angle::ZERO);
const GOAL: Cell = Cell::new(40, 32);

type Floor = Costmap<[u32; LAYOUT.words()]>;
type Pilot = Navigator<1280>;

#[cortex_m_rt::entry]
fn main() -> ! {
    // cortex-m-rt turns these into safe `&mut`s. Both are all zero bytes, so they take no flash.
    static mut MAP: Floor = Costmap::with_storage([0; LAYOUT.words()]);
    static mut NAVIGATOR: Pilot = Navigator::new();

    let result = run(MAP, NAVIGATOR);
    match result {
        Ok(()) => println!("arrived"),
        Err(error) => println!("stopped: {error}"),
    }
    semihosting::process::exit(result.is_err().into())
}

fn run(map: &mut Floor, navigator: &mut Pilot) -> Result<(), Error> {
    map.reset(LAYOUT)?;
    navigator.go_to(GOAL);
    let mut pose = START;
    // Each round is one control tick.
    loop {
        map.add_beam(&SENSOR, pose, Angle::ZERO, read_range(pose))?;
        let here = map.cell_at(pose.position).ok_or(Error::StartOffMap)?;
        match navigator.step(map, here, Budget(20))? {
            Advice::Go { direction, .. } => drive(&mut pose, map, here, direction),
            Advice::Arrived => return Ok(()),
            // It is planning, or waits for a way to open.
            _ => {}
        }
    }
}

/// Stands in for wheels that can go any way, a cell in each tick.
fn drive(pose: &mut Pose, map: &Floor, here: Cell, direction: Direction) {
    let next = here.neighbor(direction).unwrap_or(here);
    pose.position = map.center(next);
    println!("{direction} to {next}");
}

/// Stands in for a sensor that looks to the east, in a room with one post. It gives millimetres.
fn read_range(Pose { position, .. }: Pose) -> u16 {
    match (position.x, position.y) {
        (0..1200, 1550..1600) => (1225 - position.x) as u16,
        _ => 3000,
    }
}
