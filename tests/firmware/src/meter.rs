//! Instruction counts and stack depth.

use core::cell::Cell;
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use embedded_hal::i2c::{ErrorType, I2c, Operation};

const PAINT: u32 = 0xC0DE_57AC;
const PAINTED_WORDS: usize = 256;
const COUNTER_MASK: u32 = 0x00FF_FFFF;

/// Starts the counter, and checks it against a loop of known length.
pub fn start() {
    let mut systick = defmt::unwrap!(cortex_m::Peripherals::take()).SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(COUNTER_MASK);
    systick.clear_current();
    systick.enable_counter();
    // SAFETY: the loop touches only its own register and the flags.
    let ((), counted) = instructions(|| unsafe {
        core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 50_000 => _);
    });
    defmt::assert!(counted.abs_diff(100_000) < 50, "run QEMU with -icount shift=4");
}

/// Runs `work` and counts its instructions, to within four and up to 65 million.
#[inline(always)]
pub fn instructions<T>(work: impl FnOnce() -> T) -> (T, u32) {
    let before = SYST::get_current();
    let result = core::hint::black_box(work());
    let ticks = before.wrapping_sub(SYST::get_current()) & COUNTER_MASK;
    // With `-icount shift=4` an instruction takes 16 ns, and a tick 62.5.
    (result, ticks * 125 / 32)
}

/// Runs `work` and measures the bytes of stack that it touches, up to 1024.
#[inline(always)]
pub fn stack_bytes(work: &mut dyn FnMut()) -> usize {
    paint_and_run(PAINTED_WORDS, work)
}

/// Runs `work` and measures the bytes between the statics and the deepest that the stack went.
pub fn unused_ram(work: &mut dyn FnMut()) -> usize {
    // This leaves out the few words that painting itself takes.
    let free = cortex_m::register::msp::read() as usize - cortex_m_rt::heap_start() as usize - 64;
    free - paint_and_run(free / 4, work)
}

#[inline(never)]
fn paint_and_run(painted: usize, work: &mut dyn FnMut()) -> usize {
    let top = cortex_m::register::msp::read() as *mut u32;
    // SAFETY: no interrupt is enabled, so nothing uses the words below the stack pointer. If they
    // overlapped the statics, the searches that follow would go wrong and fail the image.
    unsafe {
        let mut words = 1;
        while words <= painted {
            top.sub(words).write_volatile(PAINT);
            words += 1;
        }
        core::hint::black_box(work)();
        words = painted;
        while words > 0 && top.sub(words).read_volatile() == PAINT {
            words -= 1;
        }
        words * 4
    }
}

/// Counts the instructions behind a bus, which a real sensor would not take from the processor.
pub struct Metered<'a, B>(pub B, pub &'a Cell<u32>);

impl<B: ErrorType> ErrorType for Metered<'_, B> {
    type Error = B::Error;
}

impl<B: I2c> I2c for Metered<'_, B> {
    fn transaction(&mut self, address: u8, steps: &mut [Operation]) -> Result<(), B::Error> {
        let (result, count) = instructions(|| self.0.transaction(address, steps));
        self.1.set(count);
        result
    }
}
