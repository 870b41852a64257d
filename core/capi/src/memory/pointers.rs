//! Arguments that are pointers.

use super::Buffer;
use crate::status::{Failure, Result};
use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use core::ptr::NonNull;

#[inline(always)]
pub(super) fn checked<T>(pointer: *const T) -> Result<NonNull<T>> {
    /// One copy serves every type, which saves flash.
    #[inline(never)]
    fn check(address: usize, low_bits: usize) -> Result {
        match address {
            0 => Err(Failure::NULL),
            _ if address & low_bits != 0 => Err(Failure::MISALIGNED),
            _ => Ok(()),
        }
    }
    check(pointer.addr(), align_of::<T>() - 1)?;
    // SAFETY: null was refused.
    Ok(unsafe { NonNull::new_unchecked(pointer.cast_mut()) })
}

#[inline(always)]
fn checked_slice<T>(pointer: *const T, count: usize) -> Result<NonNull<[T]>> {
    let first = checked(pointer)?;
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::INVALID);
    }
    Ok(NonNull::slice_from_raw_parts(first, count))
}

/// `const T *`. Every bit pattern must be a valid `T`.
#[repr(transparent)]
pub struct In<T>(pub(super) *const T);

impl<T> Clone for In<T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

/// An object that another goes on pointing to. The header says that it must stay where it is.
pub struct Kept<T>(In<T>);

// SAFETY: it is only read through, and the header lets threads share what they take as `const`.
unsafe impl<T> Sync for Kept<T> {}

impl<T> Clone for Kept<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Kept<T> {
    pub fn pointer(&self) -> &In<T> {
        &self.0
    }
}

impl<T> In<T> {
    pub fn keep(self) -> Kept<T> {
        Kept(self)
    }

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
pub struct Out<T>(pub(super) *mut T);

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
        let count = count.place()?;
        if capacity > 0 {
            checked_slice(self.0, capacity)?;
        }
        let count = count.write(0);
        for item in items {
            if *count < capacity {
                // SAFETY: it is aligned and not null, so its elements are ours alone during the call.
                unsafe { self.0.add(*count).write(item.into()) };
            }
            *count += 1;
        }
        if *count <= capacity { Ok(()) } else { Err(Failure::OUTPUT_TOO_SMALL) }
    }

    #[inline(always)]
    pub fn buffer(self, count: usize) -> Result<Buffer<T>> {
        Ok(Buffer { elements: checked_slice(self.0, count)?.as_ptr() })
    }
}
