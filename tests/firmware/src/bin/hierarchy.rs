//! A large map and its hierarchy in flash, in the workspace that baking promises.
#![no_std]
#![no_main]

use waypost::Diagonal;
use waypost_images as _;
use waypost_measuring::meter;
use waypost_measuring::suite::{Planner, Row, Suite};

include!(concat!(env!("OUT_DIR"), "/hierarchy.rs"));

const MOST_TABLE_BYTES: usize = 96_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut WORDS: [u32; MAP_HIERARCHY_WORDS] = [0; MAP_HIERARCHY_WORDS];
    let (mut planner, table) = (Planner::with_workspace(WORDS), &MAP_HIERARCHY);
    meter::start();
    defmt::unwrap!(table.verify());
    defmt::println!(
        "{=str}: a table of {} B (at most {}), and {} B of workspace for any query",
        SUITE.name,
        table.table_bytes(),
        MOST_TABLE_BYTES,
        4 * MAP_HIERARCHY_WORDS
    );
    defmt::assert!(table.table_bytes() <= MOST_TABLE_BYTES);
    let mean = SUITE.measure(&mut planner, "hierarchy", table, Diagonal::Strict);
    SUITE.check_mean_and_paths(mean, &mut planner, table);
    semihosting::process::exit(0)
}
