//! Links only if no function of core that works with floats or text can panic.
#![no_std]
#![no_main]

use waypost_measuring::calls;

waypost_measuring::must_not_panic!();

#[cortex_m_rt::entry]
fn main() -> ! {
    calls::floats_and_text();
    loop {
        cortex_m::asm::wfi();
    }
}
