//! What an image needs under QEMU, and gets with `use waypost_images as _;`.
//!
//! It logs over semihosting, and a panic or a hard fault ends QEMU with a failure.
#![no_std]

// The logger takes its critical section from cortex-m.
use cortex_m as _;
use defmt_semihosting as _;

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    defmt::error!("panic at line {}", info.location().map_or(0, |place| place.line()));
    semihosting::process::exit(1)
}

#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    semihosting::process::exit(2)
}
