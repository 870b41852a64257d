//! The exact decimal digits of a binary fraction, by long division (Steele and White, 1990).

use core::cmp::Ordering;

/// Room for any `f64` times the power of ten that brings it near 1.
const MOST_WORDS: usize = 35;

/// A whole number. Those that meet in a sum or a comparison have the same `length`.
#[derive(Clone, Copy)]
struct Big {
    words: [u32; MOST_WORDS],
    /// The words from here on stay zero. Everyday numbers need only a few.
    length: usize,
}

impl Big {
    const ZERO: Self = Self { words: [0; MOST_WORDS], length: 0 };

    /// `value` times 2 to the `power`, or just `value` if that is negative. The length is the same
    /// for either sign, so both parts of a fraction get the same.
    fn shifted(value: u64, power: i32) -> Self {
        // Two words hold the mantissa, one the power's odd bits, and one the growth by a few tens.
        let mut big = Self { length: power.unsigned_abs() as usize / 32 + 4, ..Self::ZERO };
        let bits = power.max(0) as usize;
        let mut rest = u128::from(value) << (bits % 32);
        for word in big.words.iter_mut().skip(bits / 32) {
            *word = rest as u32;
            rest >>= 32;
        }
        big
    }

    fn used(&self) -> &[u32] {
        self.words.get(..self.length).unwrap_or(&self.words)
    }

    /// Multiplies by `factor` and adds `other` so many `times`. The result must not be negative.
    fn mix(&mut self, factor: i64, other: &Self, times: i64) {
        let mut carry = 0;
        for (word, &more) in self.words.iter_mut().zip(&other.words).take(self.length) {
            let sum = i64::from(*word) * factor + i64::from(more) * times + carry;
            *word = sum as u32;
            carry = sum >> 32;
        }
    }

    fn times_ten(&mut self) {
        self.scale(1);
    }

    /// Multiplies by ten to the `power`, nine places at a time. A negative power does nothing.
    fn scale(&mut self, mut power: i32) {
        while power > 0 {
            self.mix(10i64.wrapping_pow(power.min(9) as u32), &Self::ZERO, 0);
            power -= 9;
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        self.used().iter().rev().cmp(other.used().iter().rev())
    }

    /// How this number, with `other` added so many `times`, compares with `limit`.
    fn compare_sum(mut self, other: &Self, times: i64, limit: &Self) -> Ordering {
        self.mix(1, other, times);
        self.compare(limit)
    }
}

/// The number `mantissa` × 2 to the power of `exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Binary {
    pub mantissa: u64,
    pub exponent: i32,
}

impl Binary {
    /// The size of a finite `value`.
    pub fn of(value: f64) -> Self {
        let stored = (value.to_bits() >> 52 & 0x7FF) as i32;
        let fraction = value.to_bits() << 12 >> 12;
        Self { mantissa: fraction | u64::from(stored != 0) << 52, exponent: stored.max(1) - 1075 }
    }
}

/// The digits of a number from its first that is not zero. They never end.
#[derive(Clone)]
pub(crate) struct Digits {
    /// How many digits stand before the point. Negative if zeros follow it.
    pub point: i32,
    /// What is left, as a fraction of the last digit's unit.
    rest: Big,
    unit: Big,
}

impl Digits {
    pub fn new(Binary { mantissa, exponent }: Binary) -> Self {
        let rest = Big::shifted(mantissa, exponent);
        let unit = Big::shifted(1, -exponent);
        // A bit is a little over 77/256 of a digit, so this errs towards zero, and the loops finish.
        let bits = if mantissa == 0 { 0 } else { exponent + 64 - mantissa.leading_zeros() as i32 };
        let point = bits.signum() * (((bits.abs() - 1).max(0) * 77) >> 8);
        let mut digits = Self { point, rest, unit };
        digits.unit.scale(point);
        digits.rest.scale(-point);
        while digits.rest.compare(&digits.unit).is_ge() {
            digits.unit.times_ten();
            digits.point += 1;
        }
        while mantissa != 0 && digits.rest.compare_sum(&digits.rest, 9, &digits.unit).is_lt() {
            digits.rest.times_ten();
            digits.point -= 1;
        }
        digits
    }

    pub fn take(&mut self) -> u8 {
        self.rest.times_ten();
        let mut digit = 0;
        while self.rest.compare(&self.unit).is_ge() {
            self.rest.mix(1, &self.unit, -1);
            digit += 1;
        }
        digit
    }

    /// Whether all further digits are zero.
    #[cfg(feature = "geo")]
    pub fn is_spent(&self) -> bool {
        self.rest.used().iter().all(|&word| word == 0)
    }

    /// How the further digits compare with 5.
    pub fn compare_half(&self) -> Ordering {
        self.rest.compare_sum(&self.rest, 1, &self.unit)
    }

    /// The fewest digits that read back as the `f64` of size `value`, which is not zero: a whole
    /// number, and the power of ten that it counts.
    pub fn shortest(value: Binary) -> (u64, i32) {
        // Counted in quarters of the last place, halfway to the next `f64` is two. Just below a
        // power of two they lie twice as close.
        let exponent = value.exponent - 2;
        let mut digits = Self::new(Binary { mantissa: value.mantissa * 4, exponent });
        let mut quarter = Big::shifted(1, exponent);
        quarter.scale(-digits.point);
        let below = if value.mantissa == 1 << 52 { 1 } else { 2 };
        // Halfway reads back as the even one.
        let reaches = |order: Ordering| order.is_gt() || order.is_eq() && value.mantissa & 1 == 0;
        let mut whole = 0;
        let mut power = digits.point;
        loop {
            whole = whole * 10 + u64::from(digits.take());
            power -= 1;
            quarter.times_ten();
            let may_stay = reaches(quarter.compare_sum(&quarter, below - 1, &digits.rest));
            let may_rise = reaches(digits.rest.compare_sum(&quarter, 2, &digits.unit));
            if may_stay || may_rise {
                let rises = may_rise && (!may_stay || digits.compare_half().is_ge());
                return (whole + u64::from(rises), power);
            }
        }
    }
}
