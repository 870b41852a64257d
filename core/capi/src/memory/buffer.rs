//! Memory that an object keeps.

use core::ptr::{NonNull, slice_from_raw_parts_mut};
use waypost::{Grid, Workspace};

/// Integers that an object keeps between calls. It holds no reference, since C may read them then.
#[derive(Clone, Copy)]
pub struct Buffer<T = u32> {
    pub(super) elements: *mut [T],
}

impl<T> Buffer<T> {
    pub fn len(&self) -> usize {
        self.elements.len()
    }

    /// The first `count` elements, or all if there are fewer.
    pub fn first(self, count: usize) -> Self {
        let count = count.min(self.len());
        Self { elements: slice_from_raw_parts_mut(self.elements.cast(), count) }
    }
}

impl Buffer {
    /// For words that core reads before it writes them. Any value would do, but C may have given none.
    #[inline(always)]
    pub fn clear(&mut self) {
        // SAFETY: C gave the words as writable.
        unsafe { clear(self.elements) }
    }

    /// Copies `cells` to the end, and gives the words before them and the copy.
    pub fn split_off<C: Copy + Into<waypost::Cell>>(self, cells: &[C]) -> Option<(Self, CellList)> {
        const { assert!(size_of::<waypost::Cell>() == 4 && align_of::<waypost::Cell>() <= 4) };
        let rest = self.len().checked_sub(cells.len())?;
        // SAFETY: `rest` is within the buffer.
        let copy = unsafe { self.elements.cast::<u32>().add(rest) }.cast::<waypost::Cell>();
        for (nth, &cell) in cells.iter().enumerate() {
            // SAFETY: a cell is laid out as a word, and there is a word for each after `rest`.
            unsafe { copy.add(nth).write(cell.into()) };
        }
        let elements = slice_from_raw_parts_mut(copy, cells.len());
        Some((self.first(rest), Buffer { elements }))
    }
}

/// Cells as core takes them, which are more strictly aligned than C's.
pub type CellList = Buffer<waypost::Cell>;

impl<T> AsRef<[T]> for Buffer<T> {
    #[inline(always)]
    fn as_ref(&self) -> &[T] {
        // SAFETY: the elements outlive the object, and only the object changes them. Saying that they
        // are not null saves the test for it.
        unsafe { NonNull::new_unchecked(self.elements).as_ref() }
    }
}

impl<T> AsMut<[T]> for Buffer<T> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `as_ref`. Of the copies of a buffer, only the one that core holds is used.
        // Constant data is only ever in a map that is not editable, or in a list of cells.
        unsafe { NonNull::new_unchecked(self.elements).as_mut() }
    }
}

/// A view of a map's words that can be stored beside the map. It must be taken again after each edit.
pub fn stored_view(grid: Grid<&[u32]>) -> Grid {
    // SAFETY: only the lifetime differs. The words are the caller's, and outlive the map.
    unsafe { core::mem::transmute::<Grid<&[u32]>, Grid>(grid) }
}

impl Workspace for Buffer {
    #[inline(always)]
    fn words(&self) -> &[u32] {
        self.as_ref()
    }
    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u32] {
        self.as_mut()
    }
}

/// A loop takes a tenth of the flash of `memset`.
///
/// # Safety
/// The words must be writable.
#[inline(never)]
pub(super) unsafe fn clear(words: *mut [u32]) {
    // SAFETY: each is one of those words.
    (0..words.len()).for_each(|nth| unsafe { words.cast::<u32>().add(nth).write_volatile(0) });
}
