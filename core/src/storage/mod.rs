//! Arenas, heaps and queues. Nothing here knows about maps.

pub(crate) mod buckets;
pub(crate) mod fixed_store;
pub(crate) mod heap;
pub(crate) mod indexed_heap;
pub(crate) mod keyed_list;
pub(crate) mod lanes;
pub(crate) mod list_queue;
mod maybe;
pub(crate) mod ring;
pub(crate) mod sift;
pub(crate) mod slots;
pub(crate) mod store;
pub(crate) mod window;
mod workspace;

pub(crate) use maybe::Maybe;
pub use workspace::{Storage, Workspace};

/// Checks that `words` has room for `used`, and raises `peak` to it.
#[inline]
pub(crate) fn claim(words: &[u32], peak: &mut usize, used: usize) -> Option<()> {
    *peak = used.max(*peak);
    (used <= words.len()).then_some(())
}

/// The `N` words from `position` on. Cutting a slice into records would divide by `N`, which a
/// Cortex-M0 does in software.
#[inline]
pub(crate) fn record<const N: usize>(words: &mut [u32], position: usize) -> Option<&mut [u32; N]> {
    words.get_mut(position..position.wrapping_add(N))?.first_chunk_mut()
}

/// Copies a record word by word, which stays in registers where a whole copy would call `memmove`.
#[inline(always)]
pub(crate) fn read<const N: usize>(words: &[u32], position: usize) -> Option<[u32; N]> {
    let from: &[u32; N] = words.get(position..position.wrapping_add(N))?.first_chunk()?;
    let mut copy = [0; N];
    copy_words(&mut copy, from);
    Some(copy)
}

#[inline]
pub(crate) fn write<const N: usize>(
    words: &mut [u32],
    position: usize,
    value: [u32; N],
) -> Option<()> {
    record(words, position).map(|to| copy_words(to, &value))
}

#[inline(always)]
fn copy_words<const N: usize>(to: &mut [u32; N], from: &[u32; N]) {
    const { assert!(N <= 3) };
    let mut copy = |index: usize| {
        if let (Some(to), Some(from)) = (to.get_mut(index), from.get(index)) {
            *to = *from;
        }
    };
    copy(0);
    copy(1);
    copy(2);
}
