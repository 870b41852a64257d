//! The revision of the library's own maps: a sum over their content.
//!
//! Each place (a cell, or an edge of a maze) has a key, and the revision is the sum of each place's
//! value times its key, modulo a prime. So an edit updates it in constant time, and equal maps have
//! equal revisions however they were made.
//!
//! No key is zero and no two are equal. A product of numbers that are not zero is not zero modulo a
//! prime, so changing one value, or swapping two, always changes the sum. The keys are well mixed,
//! which leaves any other edit a chance of 1 in 2³² to go unseen.

pub(in crate::grid) mod version_1;

use crate::grid::baked::Kind;

const PRIME: u32 = u32::MAX - 4;

/// The revision of a map whose values are all zero. It tells the kinds of map apart.
pub(in crate::grid) const fn initial(kind: Kind) -> u32 {
    kind as u32 * 0x2545_F491
}

const MULTIPLIERS: [u32; 2] = [0x21F0_AAAD, 0x735A_2D97];
/// Without it, the key of a small number would often be half that of its double.
const OFFSET: u32 = 0x9E37_79B9;

/// Each step can be undone, so different places get different keys.
#[inline]
const fn key(place: usize) -> u32 {
    let [first, second] = MULTIPLIERS;
    let bits = (place as u32).wrapping_add(OFFSET);
    let bits = (bits ^ bits >> 16).wrapping_mul(first);
    let bits = (bits ^ bits >> 15).wrapping_mul(second);
    bits ^ bits >> 15
}

/// The sum modulo [`PRIME`], of which `a` is already a remainder.
#[inline]
const fn add(a: u32, b: u32) -> u32 {
    let b = if b >= PRIME { b - PRIME } else { b };
    if a >= PRIME - b { a - (PRIME - b) } else { a + b }
}

/// The revision after the value at `place` changed from `old` to `new`.
#[inline]
pub(in crate::grid) const fn revised(revision: u32, place: usize, old: u16, new: u16) -> u32 {
    let key = if new >= old { key(place) } else { PRIME.wrapping_sub(key(place)) };
    let product = key as u64 * new.abs_diff(old) as u64;
    // 2³² leaves a remainder of 5, which spares a division.
    add(add(revision, product as u32), (product >> 32) as u32 * 5)
}

/// The revision of a map with these values, in the order of their places.
pub(in crate::grid) fn of(kind: Kind, values: impl Iterator<Item = u16>) -> u32 {
    values.enumerate().fold(initial(kind), |sum, (place, value)| revised(sum, place, 0, value))
}

/// Mixed into the revision of a view, to tell it from views with other settings. Stored tables
/// depend on these numbers.
pub(in crate::grid) const fn of_settings(first: u32, second: u32) -> u32 {
    version_1::share(first as usize, second)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place_of(key: u32) -> u32 {
        let unshift = |bits: u32, by: u32| (0..3).fold(bits, |guess, _| bits ^ guess >> by);
        let inverse = |odd: u32| odd.wrapping_pow(u32::MAX / 2);
        let [first, second] = MULTIPLIERS.map(inverse);
        let bits = unshift(unshift(key, 15).wrapping_mul(second), 15).wrapping_mul(first);
        unshift(bits, 16).wrapping_sub(OFFSET)
    }

    #[test]
    fn keys_are_distinct_and_not_zero_modulo_the_prime() {
        let edges_of_the_largest_maze = 2 * u32::from(crate::grid::MAX_SIDE).pow(2);
        for place in (0..edges_of_the_largest_maze).step_by(65_521) {
            assert_eq!(place_of(key(place as usize)), place);
        }
        for alias in (PRIME..=u32::MAX).chain([0]) {
            assert!(place_of(alias) >= edges_of_the_largest_maze, "{alias:#x} is a key");
        }
    }

    /// Chance alone gives about one such pair.
    #[test]
    fn keys_are_not_the_doubles_or_opposites_of_others() {
        let related = (0..1 << 15).map(key).flat_map(|key| {
            let double = add(add(0, key), key);
            [double, PRIME - double, PRIME - key]
        });
        assert!(related.filter(|&key| place_of(key) < 1 << 15).count() < 5);
    }

    #[test]
    fn a_revision_is_the_remainder_of_the_plain_sum() {
        let values = || (0..5000u32).map(|place| (place * place * 97) as u16);
        let products = values().enumerate().map(|(at, it)| u128::from(key(at)) * u128::from(it));
        let plain = (u128::from(initial(Kind::Maze)) + products.sum::<u128>()) % u128::from(PRIME);
        assert_eq!(u128::from(of(Kind::Maze, values())), plain);
    }
}
