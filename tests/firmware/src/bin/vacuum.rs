//! The vacuum under QEMU, cleaning a flat over several charges in 32 KB of RAM, held to its budgets.
#![no_std]
#![no_main]

use core::cell::Cell as Counter;
use core::ops::Range;
use defmt::{info, unwrap};
use waypost::{Cell, Direction};
use waypost_images as _;
use waypost_measuring::meter::{self, Metered};
use waypost_robot::roamer::{Parts, scanner::Scanner};
use waypost_robot::sim::{Dust, Office, Walker};
use waypost_robot::vacuum::{self, Flash, Page, Vacuum};
use waypost_robot::{Pose, Status};

include!(concat!(env!("OUT_DIR"), "/flat.rs"));

const TICKS_PER_CHARGE: u32 = 120_000;
const RESERVE_TICKS: u32 = 30_000;
/// The instructions of a control tick, and of one in which the standing robot changes its duty.
const MOST: [u32; 2] = [200_000, 1_000_000];

/// The last 16 KB of the nRF51's own flash, written through its controller.
struct Nvmc;

impl Nvmc {
    const CONFIG: *mut u32 = 0x4001_E504 as _;
    const ERASE_PAGE: *mut u32 = 0x4001_E508 as _;

    fn addresses(page: Page) -> Range<usize> {
        let first = 240 * 1024 + page as usize * 12 * 1024;
        first..first + 4 * vacuum::PAGE_WORDS[page as usize]
    }
}

impl Flash for Nvmc {
    fn read(&self, page: Page) -> &[u32] {
        let range = Self::addresses(page);
        // SAFETY: the image ends well below these words, and only `write` changes them.
        unsafe { core::slice::from_raw_parts(range.start as _, range.len() / 4) }
    }

    fn write(&mut self, page: Page, words: impl Iterator<Item = u32>) {
        // SAFETY: as above. QEMU's controller is never busy.
        unsafe {
            Self::CONFIG.write_volatile(2);
            Self::addresses(page)
                .step_by(1024)
                .for_each(|at| Self::ERASE_PAGE.write_volatile(at as u32));
            Self::CONFIG.write_volatile(1);
            for (at, word) in Self::addresses(page).step_by(4).zip(words) {
                (at as *mut u32).write_volatile(word);
            }
            Self::CONFIG.write_volatile(0);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut WORDS: [u32; vacuum::WORDS] = [0; vacuum::WORDS];
    static mut DUST: Dust = Dust::EVERYWHERE;
    meter::start();
    let unused = meter::unused_ram(&mut || clean_the_flat(WORDS, DUST));
    info!("vacuum: {} B of its 32 KB of RAM were used, stack and world included", 32768 - unused);
    defmt::assert!(unused > 0);
    semihosting::process::exit(0)
}

fn clean_the_flat(words: &mut [u32; vacuum::WORDS], dust: &mut Dust) {
    let dock = Pose { cell: Cell::new(4, 4), heading: Direction::East };
    let walker = Walker { start: Cell::new(30, 12), heading: Direction::East };
    let (office, simulated) = (Office::new(FLAT, vacuum::BUILD, dock, walker, 1), Counter::new(0));
    let (mut flash, mut worst) = (Nvmc, [0; 2]);
    let charges = (1..=8).find(|_| {
        // A restart leaves nothing but the flash.
        words.fill(0xDEAD_BEEF);
        let Parts { motors, scanner: Scanner(bus), delay } = office.parts();
        let parts = Parts { motors, scanner: Scanner(Metered(bus, &simulated)), delay };
        // Unwrapping it by value would leave copies on the stack.
        let mut started = Vacuum::start_up(parts, words, &mut flash, office.record().pose);
        let robot = unwrap!(started.as_mut());
        let docks = (0..TICKS_PER_CHARGE + RESERVE_TICKS).any(|tick| {
            if tick == TICKS_PER_CHARGE {
                robot.note_low_battery();
            }
            let duty = robot.duty();
            let (status, instructions) = meter::instructions(|| robot.tick());
            let worst = &mut worst[usize::from(robot.duty() != duty)];
            *worst = (instructions - simulated.take()).max(*worst);
            office.tick();
            if robot.is_brushing() {
                dust.brush(office.centre());
            }
            unwrap!(status) != Status::Busy
        });
        defmt::assert!(docks && office.record().pose.cell == dock.cell);
        robot.is_clean()
    });
    let (charges, cleaned) = (unwrap!(charges), dust.per_mille(FLAT));
    info!(
        "vacuum: {} thousandths of the floor in {} charges: {}",
        cleaned,
        charges,
        office.record()
    );
    info!(
        "vacuum: at worst {} instructions for a tick, and one that changes its duty (at most {})",
        worst, MOST
    );
    defmt::assert!(charges > 1 && cleaned >= 970 && office.record().stalls == 0);
    defmt::assert!(worst.iter().zip(MOST).all(|(&worst, most)| worst > 0 && worst <= most));
}
