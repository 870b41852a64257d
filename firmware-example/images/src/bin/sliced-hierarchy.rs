//! Measured for its flash size, beside the C library's.
#![no_std]
#![no_main]

waypost_images::sliced_image!(
    core::hint::black_box(None::<waypost::plan::Hierarchy>)
        .filter(|it| it.verify().is_ok())
        .unwrap_or_else(|| loop {
            cortex_m::asm::wfi()
        })
);
