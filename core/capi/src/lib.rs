//! waypost for C and C++. `include/waypost.h` is the reference, and names here are as they are there.
//!
//! Each function checks its arguments and calls core. Only the module `memory` reads or writes
//! through C's pointers.
#![cfg_attr(not(test), no_std)]
#![deny(clippy::undocumented_unsafe_blocks)]
#![allow(non_upper_case_globals, reason = "the names are C's")]

mod algorithm;
mod any_map;
mod baked;
mod callback;
mod costmap;
mod counter;
mod crowd;
mod field;
#[cfg(test)]
mod header;
mod jump_table;
mod maps;
mod memory;
mod path;
mod planner;
mod query;
mod status;
mod values;
mod whole;

/// No panic is reachable: `check.sh` fails if a library refers to `abort`.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        fn abort() -> !;
    }
    // SAFETY: C's `abort` takes nothing and may be called at any time.
    unsafe { abort() }
}
