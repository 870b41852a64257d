//! Built without optimising, so that it lists each function that is called.
#![no_std]
#![no_main]

use waypost_measuring::calls;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    cortex_m::asm::udf()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    calls::whole_numbers();
    calls::floats_and_text();
    loop {
        cortex_m::asm::wfi();
    }
}
