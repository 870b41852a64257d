//! Arenas, heaps and queues. Nothing here knows about maps.

pub(crate) mod buckets;
pub(crate) mod fixed_store;
pub(crate) mod heap;
pub(crate) mod indexed_heap;
pub(crate) mod keyed_list;
pub(crate) mod lanes;
pub(crate) mod list_queue;
pub(crate) mod slots;
pub(crate) mod store;
pub(crate) mod window;
mod workspace;

pub use workspace::Workspace;

/// Checks that `words` has room for `used`, and raises `peak` to it.
#[inline(always)]
pub(crate) fn claim(words: &[u32], peak: &mut usize, used: usize) -> Option<()> {
    *peak = used.max(*peak);
    (used <= words.len()).then_some(())
}
