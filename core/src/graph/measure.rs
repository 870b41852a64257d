/// A cost on a graph: any integer or float, a grid's [`Cost`](crate::Cost), or your own type.
///
/// A value that cannot be compared with [`ZERO`](Self::ZERO) is treated as NaN. A positive one that
/// is itself out of range, as infinity is, closes the edge or node that has it.
pub trait Measure: Copy + PartialOrd {
    /// The cost of going nowhere.
    const ZERO: Self;

    /// The sum, or `None` if it is out of range. For floats, that is if it is not finite.
    fn checked_add(self, other: Self) -> Option<Self>;

    /// How far a sum of this size may be off, through its own rounding and that of its terms.
    /// [`BellmanFord`](super::BellmanFord) takes a loop that gains less to gain nothing.
    #[inline]
    fn rounding_error(self) -> Self {
        Self::ZERO
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Measure for $type {
            const ZERO: Self = 0;

            #[inline]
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

            #[inline]
            fn checked_add(self, other: Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }

            #[inline]
            fn rounding_error(self) -> Self {
                self.abs() * (2.0 * Self::EPSILON)
            }
        }
    )*};
}
floats!(f32 f64);

impl Measure for crate::Cost {
    const ZERO: Self = Self::ZERO;

    #[inline]
    fn checked_add(self, other: Self) -> Option<Self> {
        self.ticks().checked_add(other.ticks()).map(Self::from_ticks)
    }
}

#[inline]
pub(super) fn is_nan<C: Measure>(cost: C) -> bool {
    cost.partial_cmp(&C::ZERO).is_none()
}

#[inline]
pub(super) fn is_infinite<C: Measure>(cost: C) -> bool {
    cost.checked_add(C::ZERO).is_none() && cost > C::ZERO
}
