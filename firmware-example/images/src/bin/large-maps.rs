//! JPS on large maps in flash, in 16 KB of RAM in all.
#![no_std]
#![no_main]

use waypost::{Diagonal, Jps};
use waypost_images::meter;
use waypost_images::suite::{Planner, Row, Suite};

waypost_images::runs_under_qemu!();

static SUITES: &[Suite] = &include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut WORDS: [u32; 3456] = [0; 3456];
    let mut planner = Planner::with_workspace(WORDS);
    meter::start();
    for suite in SUITES {
        let mean = suite.measure(&mut planner, "JPS", Jps, Diagonal::Strict);
        defmt::assert!(
            mean <= suite.most_instructions,
            "the most allowed is {}",
            suite.most_instructions
        );
        for row in suite.rows {
            let path = defmt::unwrap!(planner.find(&suite.map, Jps, row.query(Diagonal::Strict)));
            let legs = path.legs().map(|(direction, steps)| steps << 3 | direction as u16);
            defmt::assert!(
                path.start() == row.start.into() && legs.eq(row.jps_legs.iter().copied()),
                "not the host's path"
            );
        }
    }
    semihosting::process::exit(0)
}
