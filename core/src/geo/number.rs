//! Reading decimals. `str::parse` would do, but it links large tables and panics into firmware.

use crate::text::{Binary, Digits};
use core::cmp::Ordering;

/// An unsigned decimal. It is correctly rounded up to 15 digits, and within two bits beyond.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    pub value: f64,
    /// How many digits stand before the point; 0 if there is an exponent.
    pub whole_digits: u8,
    pub is_whole: bool,
}

/// The decimal at the start of `text`, and the rest. An exponent must have a sign unless
/// `bare_exponent`, because `2e48n` is a longitude and a latitude.
pub(super) fn decimal(text: &str, point: char, bare_exponent: bool) -> Option<(Decimal, &str)> {
    let mut mantissa = 0u64;
    let mut exponent = 0i32;
    let mut add = |digit: u8, in_fraction: bool| {
        let fits = mantissa < u64::MAX / 10 - 1;
        if fits {
            mantissa = mantissa.wrapping_mul(10).wrapping_add(digit.into());
        }
        exponent = exponent.saturating_add(i32::from(!fits) - i32::from(in_fraction));
    };
    let (mut whole_digits, mut rest) = digits(text, |digit| add(digit, false));
    let mut places = 0;
    if let Some(fraction) = strip(rest, point) {
        let (count, after) = digits(fraction, |digit| add(digit, true));
        if count > 0 || point == '.' {
            places = count;
            rest = after;
        }
    }
    if whole_digits == 0 && places == 0 {
        return None;
    }
    if let Some(after) = strip(rest, 'e').or(strip(rest, 'E')) {
        let (negative, unsigned) = sign(after);
        let mut power = 0i32;
        let (count, after) =
            digits(unsigned, |digit| power = power.saturating_mul(10).saturating_add(digit.into()));
        if count > 0 && (bare_exponent || negative.is_some()) {
            let power = if negative == Some(true) { power.wrapping_neg() } else { power };
            exponent = exponent.saturating_add(power);
            whole_digits = 0;
            places = 1;
            rest = after;
        }
    }
    let scale = (0..exponent.unsigned_abs().min(308)).fold(1.0, |scale, _| scale * 10.0);
    let value = if exponent < 0 { mantissa as f64 / scale } else { mantissa as f64 * scale };
    Some((Decimal { value, whole_digits, is_whole: places == 0 }, rest))
}

/// What `str::parse` gives for `word`: the nearest `f64`, however many digits there are.
pub(super) fn exact(word: &str) -> Option<f64> {
    let unsigned = strip(word, '-').or(strip(word, '+')).unwrap_or(word);
    if ["inf", "infinity", "nan"].iter().any(|name| unsigned.eq_ignore_ascii_case(name)) {
        return Some(f64::NAN);
    }
    let (rough, _) =
        decimal(unsigned, '.', true).filter(|(_, rest)| rest.is_empty() && word.is_ascii())?;
    let rounds_down_to = |bits: u64| {
        let Binary { mantissa, exponent } = Binary::of(f64::from_bits(bits));
        let halfway = Digits::new(Binary { mantissa: 2 * mantissa + 1, exponent: exponent - 1 });
        let order = compare(unsigned, halfway);
        order.is_lt() || order.is_eq() && bits & 1 == 0
    };
    // Positive floats are in the order of their bits, so this bisects, near the guess if it can.
    let guess = rough.value.to_bits();
    let mut low = 0;
    let mut high = f64::INFINITY.to_bits();
    let mut probes = [guess.saturating_sub(4), guess.saturating_add(4)].into_iter();
    while low < high {
        let probe =
            probes.next().filter(|it| (low..high).contains(it)).unwrap_or(low.midpoint(high));
        if rounds_down_to(probe) {
            high = probe;
        } else {
            low = probe + 1;
        }
    }
    Some(if strip(word, '-').is_some() { -f64::from_bits(low) } else { f64::from_bits(low) })
}

/// How a well-formed unsigned decimal compares with a number above zero.
fn compare(text: &str, mut other: Digits) -> Ordering {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let mantissa = text.bytes().take(text.len().saturating_sub(after.len()));
    let (negative, power) = sign(after.get(1..).unwrap_or(""));
    let power =
        power.bytes().fold(0i64, |sum, digit| (sum * 10 + i64::from(digit & 15)).min(1 << 40));
    let figures = mantissa.clone().filter(u8::is_ascii_digit).map(|digit| digit & 15);
    let zeros = figures.clone().take_while(|&digit| digit == 0).count();
    let whole = mantissa.take_while(u8::is_ascii_digit).count();
    let point = whole as i64 - zeros as i64 + if negative == Some(true) { -power } else { power };
    let mut figures = figures.skip(zeros).peekable();
    if figures.peek().is_none() {
        return Ordering::Less;
    }
    point
        .cmp(&other.point.into())
        .then_with(|| {
            figures
                .map(|digit| digit.cmp(&other.take()))
                .find(|it| it.is_ne())
                .unwrap_or(Ordering::Equal)
        })
        .then_with(|| if other.is_spent() { Ordering::Equal } else { Ordering::Less })
}

/// Whether the sign at the start of `text`, if any, is a minus, and the rest.
pub(super) fn sign(text: &str) -> (Option<bool>, &str) {
    let mut chars = text.chars();
    match chars.next() {
        Some('-' | '−' | '–' | '‐' | '‑') => (Some(true), chars.as_str()),
        Some('+') => (Some(false), chars.as_str()),
        _ => (None, text),
    }
}

/// `text` after `first`, if it starts so.
pub(super) fn strip(text: &str, first: char) -> Option<&str> {
    let mut chars = text.chars();
    (chars.next() == Some(first)).then_some(chars.as_str())
}

/// `text` after `word` in either case, if it starts so.
pub(super) fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(word.len())?;
    head.eq_ignore_ascii_case(word).then_some(rest)
}

/// Visits the digits at the start of `text`, and returns their count (up to 255) and the rest.
pub(super) fn digits(mut text: &str, mut visit: impl FnMut(u8)) -> (u8, &str) {
    let mut count = 0u8;
    loop {
        let mut chars = text.chars();
        let Some(digit @ '0'..='9') = chars.next() else { return (count, text) };
        visit(digit as u8 & 15);
        count = count.saturating_add(1);
        text = chars.as_str();
    }
}
