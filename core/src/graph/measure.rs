/// A cost on a graph: any integer or float, a grid's [`Cost`](crate::Cost), or your own type.
///
/// A value that cannot be compared with [`ZERO`](Self::ZERO) is treated as NaN.
pub trait Measure: Copy + PartialOrd {
    /// The cost of going nowhere.
    const ZERO: Self;

    /// The sum, or `None` if it is out of range. For floats, that is if it is not finite.
    fn checked_add(self, other: Self) -> Option<Self>;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Measure for $type {
            const ZERO: Self = 0;

            #[inline(always)]
            fn checked_add(self, other: Self) -> Option<Self> {
                <$type>::checked_add(self, other)
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($type:ty)*) => {$(
        impl Measure for $type {
            const ZERO: Self = 0.0;

            #[inline(always)]
            fn checked_add(self, other: Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }
        }
    )*};
}
floats!(f32 f64);

impl Measure for crate::Cost {
    const ZERO: Self = Self::ZERO;

    #[inline(always)]
    fn checked_add(self, other: Self) -> Option<Self> {
        self.ticks().checked_add(other.ticks()).map(Self::from_ticks)
    }
}

#[inline(always)]
pub(super) fn is_nan<C: Measure>(cost: C) -> bool {
    cost.partial_cmp(&C::ZERO).is_none()
}
