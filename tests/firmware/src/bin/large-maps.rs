//! JPS on large maps in flash, in 16 KB of RAM in all.
#![no_std]
#![no_main]

use waypost::{Diagonal, Jps};
use waypost_images as _;
use waypost_measuring::meter;
use waypost_measuring::suite::{Planner, Row, Suite};

static SUITES: &[Suite] = &include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut WORDS: [u32; 3456] = [0; 3456];
    let mut planner = Planner::with_workspace(WORDS);
    meter::start();
    for suite in SUITES {
        let mean = suite.measure(&mut planner, "JPS", Jps, Diagonal::Strict);
        suite.check_mean_and_paths(mean, &mut planner, Jps);
    }
    semihosting::process::exit(0)
}
