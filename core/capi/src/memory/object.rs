//! The header's opaque structs.

use super::buffer::clear;
use super::pointers::{In, Out, checked};
use crate::status::{Failure, Result};
use core::mem::MaybeUninit;
use core::ptr::slice_from_raw_parts_mut;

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
    pub fn init(self, make: impl FnOnce() -> Result<T>) -> Result {
        let place = checked(self.0)?;
        let content = make()?;
        // SAFETY: it is aligned and not null, so it is ours alone during the call.
        unsafe { place.write(Object::new(content)) };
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

    /// Makes it an object that is not set up, and writes only the seal.
    pub fn unseal(&mut self) -> Result {
        checked(self.0)?;
        // SAFETY: it is aligned and not null, so it is ours alone during the call.
        unsafe { (*self.0).seal = 0 };
        Ok(())
    }
}
