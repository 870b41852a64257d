//! Measured for its flash size, without a table.
#![no_std]
#![no_main]

waypost_measuring::size_image!(
    core::hint::black_box(None::<&waypost::plan::Hierarchy>).unwrap_or_else(|| loop {
        cortex_m::asm::wfi()
    })
);
