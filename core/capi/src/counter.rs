//! Counts across all objects. An `init` may be given memory that holds nothing, so it cannot read what
//! was there before, and only such a count can tell the new object from the old.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub struct Counter(AtomicU32);

impl Counter {
    pub const fn new() -> Self {
        Self(AtomicU32::new(0))
    }

    pub fn get(&self) -> u32 {
        self.0.load(Relaxed)
    }

    /// Adds one and gives the sum. A Cortex-M0 cannot do that in one step, so there an interrupt that
    /// counts too can make a number come twice.
    pub fn advance(&self) -> u32 {
        #[cfg(target_has_atomic = "32")]
        let old = self.0.fetch_add(1, Relaxed);
        #[cfg(not(target_has_atomic = "32"))]
        let old = {
            let old = self.get();
            self.0.store(old.wrapping_add(1), Relaxed);
            old
        };
        old.wrapping_add(1)
    }
}
