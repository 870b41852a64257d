//! Twenty robots on a 32×32 map under QEMU, in 8 KB of RAM and held to their budgets.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use waypost::Budget;
use waypost_images as _;
use waypost_measuring::fleet::{self, Fleet};
use waypost_measuring::meter;

include!(concat!(env!("OUT_DIR"), "/depot.rs"));

const SLICE: Budget = Budget(20);
/// The instructions that a tick with no new goal, one with twenty, and one slice may take.
const MOST: [u32; 3] = [45_000, 4_500_000, 22_000];

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FLEET: Fleet = Fleet::with_storage([0; fleet::CONFIG.words()]);
    meter::start();
    let (mut worst, mut goals) = ([0; 3], [None; fleet::ROBOTS as usize]);
    let mut whole = |fleet: &mut Fleet| {
        let mut has_new_goal = false;
        for (old, robot) in goals.iter_mut().zip(fleet.agents()) {
            has_new_goal |= old.replace(fleet.goal(robot)?) != *old;
        }
        let (result, instructions) = meter::instructions(|| fleet.tick(&DEPOT));
        worst[usize::from(has_new_goal)] = worst[usize::from(has_new_goal)].max(instructions);
        result
    };
    let mut results = [(0, 0); 2];
    let unused =
        meter::unused_ram(&mut || results[0] = unwrap!(fleet::play(FLEET, &DEPOT, &mut whole)));
    let mut sliced = |fleet: &mut Fleet| loop {
        let (progress, instructions) = meter::instructions(|| fleet.step(&DEPOT, SLICE));
        worst[2] = worst[2].max(instructions);
        if !progress?.is_pending() {
            break Ok(());
        }
    };
    results[1] = unwrap!(fleet::play(FLEET, &DEPOT, &mut sliced));
    info!(
        "fleet: {} errands in {} ticks, in {} B of 8 KB of RAM",
        results[0].0,
        fleet::TICKS,
        8192 - unused
    );
    info!(
        "fleet: at worst {} instructions for a tick, one with new goals, and a slice (at most {})",
        worst, MOST
    );
    defmt::assert_eq!(results, [ON_THE_HOST; 2]);
    defmt::assert!(
        unused > 0 && worst.iter().zip(MOST).all(|(&worst, most)| worst > 0 && worst <= most)
    );
    semihosting::process::exit(0)
}
