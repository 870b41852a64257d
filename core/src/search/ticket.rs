use core::sync::atomic::AtomicU32;

/// Tells one sliced search from every other, on any planner. A query may hold closures, which
/// cannot be compared, and a planner may move, so only a count across all planners can do that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Ticket(u32);

impl Ticket {
    /// What a planner holds while it has no sliced search.
    pub const NONE: Self = Self(0);

    pub fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        Self(crate::target::fetch_add(&COUNT, 2) | 1)
    }
}
