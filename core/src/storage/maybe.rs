//! An `Option` for types that must be all zero bytes when they are empty.

/// `Option` may store `None` as any pattern that `T` never has, which would move a `static` that
/// holds it out of `.bss` and into flash.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub(crate) enum Maybe<T> {
    None,
    Some(T),
}

impl<T> Maybe<T> {
    #[inline]
    pub const fn get(&self) -> Option<&T> {
        match self {
            Self::None => None,
            Self::Some(value) => Some(value),
        }
    }

    #[inline]
    pub const fn get_mut(&mut self) -> Option<&mut T> {
        match self {
            Self::None => None,
            Self::Some(value) => Some(value),
        }
    }
}
