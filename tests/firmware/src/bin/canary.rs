//! Must fail to link, which shows that the `no-panic` images would notice a panic.
#![no_std]
#![no_main]

use core::hint::black_box;

waypost_measuring::must_not_panic!();

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        black_box(black_box(&[0u32][..])[1]);
    }
}
