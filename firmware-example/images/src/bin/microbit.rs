//! The rover on a real micro:bit v1. `docs/firmware.md` has the wiring.
#![no_std]
#![no_main]

use defmt_rtt as _;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::{Timer, pac};
use waypost::{Cell, Direction, grid};
use waypost_robot::{Chassis, Gearing, Motor, Pose, Robot, Rover};

/// For 180 mm cells, and 60 mm wheels of 200 steps that stand 100 mm apart.
const GEARING: Gearing = Gearing { per_cell: 191, per_quarter_turn: 83 };
const START: Pose = Pose { cell: Cell::new(0, 0), heading: Direction::East };
const GOAL: Cell = Cell::new(7, 7);

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = defmt::unwrap!(pac::Peripherals::take());
    let pins = p0::Parts::new(chip.GPIO);
    let motors = [
        [pins.p0_03.degrade(), pins.p0_02.degrade()],
        [pins.p0_01.degrade(), pins.p0_18.degrade()],
    ]
    .map(|pair| pair.map(|pin| pin.into_push_pull_output(Level::Low)))
    .map(|[step, direction]| Motor { step, direction });
    // Pulled up, so that a loose sensor reads as a wall.
    let sensors = [pins.p0_23.degrade(), pins.p0_22.degrade(), pins.p0_21.degrade()]
        .map(|pin| pin.into_pullup_input());
    let chassis = Chassis { motors, sensors, delay: Timer::new(chip.TIMER0), gearing: GEARING };

    let mut robot = Robot::new(chassis, Rover::<_, 512>::new(grid!(32, 32), GOAL), START);
    defmt::info!("{} at {}", robot.run(), robot.pose());
    halt()
}

fn halt() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
