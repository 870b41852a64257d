//! How desktops and microcontrollers differ. Nothing else in the crate looks at the target.
//!
//! These choose between ways to do the same work, so every target finds the same path. The firmware
//! check compares its paths with the host's, and the feature `__microcontroller` lets the host's tests
//! run a microcontroller's choices.

use core::sync::atomic::{AtomicU32, Ordering};

const IS_DESKTOP: bool = cfg!(all(target_pointer_width = "64", not(feature = "__microcontroller")));

/// Whether 64-bit shifts and products are instructions. On a small CPU they are library calls.
pub(crate) const HAS_64_BIT_WORDS: bool = IS_DESKTOP;

/// Whether dividing by a constant is cheap. A Cortex-M0 divides in software.
pub(crate) const DIVIDES_CHEAPLY: bool = IS_DESKTOP;

/// Whether `leading_zeros` is an instruction.
pub(crate) const COUNTS_LEADING_ZEROS: bool = IS_DESKTOP;

/// Whether a wrong guess at a branch costs more than a little needless work.
pub(crate) const AVOIDS_BRANCHES: bool = IS_DESKTOP;

/// Whether memory that was not read lately takes long to read.
pub(crate) const HAS_CACHES: bool = IS_DESKTOP;

/// Whether a table of tens of kilobytes is worth its room.
pub(crate) const HAS_ROOM_FOR_TABLES: bool = IS_DESKTOP;

/// Whether one instruction can work on several numbers.
pub(crate) const HAS_VECTORS: bool = IS_DESKTOP;

/// Whether a loop's state fits in registers. With only eight it ends up on the stack, which is
/// small, so there it is better left where it is.
pub(crate) const HAS_MANY_REGISTERS: bool = IS_DESKTOP;

/// Inlines a large function only in a desktop's release build. Elsewhere its many copies would cost
/// flash or compile time.
macro_rules! inline_on_desktop {
    ($function:item) => {
        #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
        #[cfg_attr(any(not(target_pointer_width = "64"), debug_assertions), inline(never))]
        $function
    };
}
pub(crate) use inline_on_desktop;

/// Adds to `count` and returns what it held. A Cortex-M0 cannot do that in one step, so there an
/// interrupt can make a number come twice.
#[inline]
pub(crate) fn fetch_add(count: &AtomicU32, amount: u32) -> u32 {
    #[cfg(target_has_atomic = "32")]
    return count.fetch_add(amount, Ordering::Relaxed);
    #[cfg(not(target_has_atomic = "32"))]
    {
        let old = count.load(Ordering::Relaxed);
        count.store(old.wrapping_add(amount), Ordering::Relaxed);
        old
    }
}
