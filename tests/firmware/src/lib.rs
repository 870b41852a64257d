//! What the images share: measuring instructions and stack under QEMU, and judging the results.
#![no_std]

#[cfg(feature = "calls")]
pub mod calls;
pub mod fleet;
pub mod meter;
pub mod suite;

/// Makes the link fail if any panic can be reached, since the handler calls what does not exist.
#[macro_export]
macro_rules! must_not_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            unsafe extern "C" {
                fn a_panic_is_reachable() -> !;
            }
            // SAFETY: an image in which this call survives does not link.
            unsafe { a_panic_is_reachable() }
        }
    };
}

/// An image that only finds and reads a path with `$algorithm`, or without one does nothing.
/// The difference in flash is what that algorithm costs.
#[macro_export]
macro_rules! size_image {
    ($($algorithm:expr)?) => {
        $crate::must_not_panic!();

        #[cortex_m_rt::entry]
        fn main() -> ! {
            use core::hint::black_box;
            #[unsafe(no_mangle)]
            static mut STATIC_PLANNER: waypost::Planner<1024> = waypost::Planner::new();
            // SAFETY: `main` runs once, and nothing else names the static.
            let planner = unsafe { &mut *black_box(&raw mut STATIC_PLANNER) };
            let (map, query) = black_box((waypost::grid!(".."), waypost::Query::new((0, 0), (1, 0))));
            black_box((&planner, &map, &query));
            $(if let Ok(path) = planner.find(&map, $algorithm, query) {
                path.cells().for_each(|cell| _ = black_box(cell));
            })?
            loop {
                cortex_m::asm::wfi();
            }
        }
    };
}
