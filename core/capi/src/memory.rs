//! The caller's memory.
//!
//! Only C can make these pointer types, by passing an argument. The header's contract is then what
//! each `unsafe` block rests on: a pointer is null, misaligned, or valid for what it is declared as,
//! and nothing that a call may write overlaps anything else that it is given.

use crate::status::{Failure, Result};
use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use core::ptr::{NonNull, slice_from_raw_parts_mut};
use waypost::{Grid, Workspace};

#[inline(always)]
fn checked<T>(pointer: *const T) -> Result<NonNull<T>> {
    let pointer = NonNull::new(pointer.cast_mut()).ok_or(Failure::NULL)?;
    if pointer.is_aligned() { Ok(pointer) } else { Err(Failure::MISALIGNED) }
}

#[inline(always)]
fn checked_slice<T>(pointer: *const T, count: usize) -> Result<NonNull<[T]>> {
    let first = checked(pointer)?;
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::INVALID);
    }
    Ok(NonNull::slice_from_raw_parts(first, count))
}

/// A loop takes a tenth of the flash of `memset`.
///
/// # Safety
/// The words must be writable.
#[inline(never)]
unsafe fn clear(words: *mut [u32]) {
    // SAFETY: each is one of those words.
    (0..words.len()).for_each(|nth| unsafe { words.cast::<u32>().add(nth).write_volatile(0) });
}

/// `const T *`. Every bit pattern must be a valid `T`.
#[repr(transparent)]
pub struct In<T>(*const T);

impl<T> Clone for In<T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T> In<T> {
    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    #[inline(always)]
    pub fn get(&self) -> Result<&T> {
        // SAFETY: it is aligned and not null, so it is valid during the call.
        Ok(unsafe { checked(self.0)?.as_ref() })
    }

    /// An empty list may be null.
    pub fn list(&self, count: usize) -> Result<&[T]> {
        // SAFETY: it is aligned and not null, so it has `count` elements during the call.
        if count == 0 { Ok(&[]) } else { Ok(unsafe { checked_slice(self.0, count)?.as_ref() }) }
    }

    /// For data that the header says is kept, and never changes.
    #[inline(always)]
    pub fn kept(&self, count: usize) -> Result<&'static [T]> {
        // SAFETY: as for `list`, and the data outlives the object that it is stored in.
        Ok(unsafe { checked_slice(self.0, count)?.as_ref() })
    }

    /// For data that is kept, as a buffer that is never written.
    pub fn buffer(&self, count: usize) -> Result<Buffer<T>> {
        Ok(Buffer { elements: checked_slice(self.0, count)?.as_ptr() })
    }
}

impl In<c_void> {
    pub fn cast<T>(&self) -> In<T> {
        In(self.0.cast())
    }
}

/// C's `char`, which is a type of its own there.
#[repr(transparent)]
pub struct Char(c_char);

impl In<Char> {
    /// The bytes before the closing zero.
    pub fn text(&self) -> Result<&[u8]> {
        // SAFETY: it is not null, so it is a C string during the call.
        Ok(unsafe { core::ffi::CStr::from_ptr(checked(self.0)?.as_ptr().cast()) }.to_bytes())
    }
}

/// `T *`, to memory that may hold nothing yet.
#[repr(transparent)]
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    /// For handing on to another exported function, which keeps no reference.
    pub fn reborrow(&mut self) -> Self {
        Self(self.0)
    }

    #[inline(always)]
    pub fn place(&mut self) -> Result<&mut MaybeUninit<T>> {
        // SAFETY: it is aligned and not null, so it is ours alone during the call.
        Ok(unsafe { checked(self.0)?.cast().as_mut() })
    }

    #[inline(always)]
    pub fn set(mut self, value: T) -> Result {
        self.place()?.write(value);
        Ok(())
    }

    /// Writes as many `items` as fit, and counts them all.
    #[inline(always)]
    pub fn fill(
        self,
        capacity: usize,
        mut count: Out<usize>,
        items: impl Iterator<Item = impl Into<T>>,
    ) -> Result {
        let (count, mut found) = (count.place()?, 0);
        let places = match capacity {
            0 => &mut [],
            // SAFETY: it is aligned and not null, so its elements are ours alone during the call.
            _ => unsafe { checked_slice(self.0.cast::<MaybeUninit<T>>(), capacity)?.as_mut() },
        };
        for item in items {
            if let Some(place) = places.get_mut(found) {
                place.write(item.into());
            }
            found += 1;
        }
        if *count.write(found) <= capacity { Ok(()) } else { Err(Failure::OUTPUT_TOO_SMALL) }
    }

    #[inline(always)]
    pub fn buffer(self, count: usize) -> Result<Buffer<T>> {
        Ok(Buffer { elements: checked_slice(self.0, count)?.as_ptr() })
    }
}

/// Integers that an object keeps between calls. It holds no reference, since C may read them then.
#[derive(Clone, Copy)]
pub struct Buffer<T = u32> {
    elements: *mut [T],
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
        // SAFETY: the elements outlive the object, and only the object changes them.
        unsafe { &*self.elements }
    }
}

impl<T> AsMut<[T]> for Buffer<T> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `as_ref`. Of the copies of a buffer, only the one that core holds is used.
        // Constant data is only ever in a map that is not editable, or in a list of cells.
        unsafe { &mut *self.elements }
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

/// What one of the header's opaque structs holds.
pub trait Content: Sized {
    /// Tells a struct that was set up from zeros, and from one of another type.
    const SEAL: u32;
    /// The struct's bytes with 32-bit pointers, and with wider ones.
    const ROOM: [usize; 2];
    const BYTES: usize = Self::ROOM[(size_of::<usize>() > 4) as usize];
}

/// # Safety
/// Zeros must be a valid value.
pub unsafe trait Zeroable: Content {}

/// The beginning of an opaque struct.
#[repr(C, align(8))]
pub struct Object<T> {
    seal: u32,
    content: MaybeUninit<T>,
}

impl<T: Content> Object<T> {
    /// Nothing can be sealed that does not fit the header's struct on this target.
    const SEAL: u32 = {
        assert!(size_of::<Self>() <= T::BYTES && align_of::<Self>() == 8);
        T::SEAL
    };

    #[inline(always)]
    pub const fn new(content: T) -> Self {
        Self { seal: Self::SEAL, content: MaybeUninit::new(content) }
    }
}

/// One copy serves every type, which saves flash.
#[inline(never)]
fn check_seal(object: *const Object<()>, seal: u32) -> Result {
    if In(object).get()?.seal == seal { Ok(()) } else { Err(Failure::NOT_SET_UP) }
}

impl<T: Content> In<Object<T>> {
    #[inline(always)]
    pub fn open(&self) -> Result<&T> {
        check_seal(self.0.cast(), T::SEAL)?;
        // SAFETY: it is aligned and not null. A seal is only ever written with the content.
        Ok(unsafe { (*self.0).content.assume_init_ref() })
    }
}

impl<T: Content> Out<Object<T>> {
    #[inline(always)]
    pub fn open(&mut self) -> Result<&mut T> {
        check_seal(self.0.cast(), T::SEAL)?;
        // SAFETY: as above, and it is ours alone during the call.
        Ok(unsafe { (*self.0).content.assume_init_mut() })
    }

    /// Checks the pointer before `make` can touch any buffer.
    #[inline(always)]
    pub fn init(mut self, make: impl FnOnce() -> Result<T>) -> Result {
        checked(self.0)?;
        let content = make()?;
        self.place()?.write(Object::new(content));
        Ok(())
    }

    /// Needs neither stack nor the C library's `memset` and `memcpy`.
    #[inline(always)]
    pub fn init_with_zeros(&mut self) -> Result<&mut T>
    where
        T: Zeroable,
    {
        let first = checked(self.0)?.cast::<u32>();
        // SAFETY: it is aligned and not null, so it is ours alone. Zeros are a valid content.
        unsafe {
            clear(slice_from_raw_parts_mut(first.as_ptr(), size_of::<Object<T>>() / 4));
            (*self.0).seal = Object::<T>::SEAL;
            Ok((*self.0).content.assume_init_mut())
        }
    }

    /// Makes it an object that is not set up.
    pub fn unseal(&mut self) -> Result {
        self.place()?.write(Object { seal: 0, content: MaybeUninit::uninit() });
        Ok(())
    }
}
