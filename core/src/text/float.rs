use super::digits::{Binary, Digits};
use core::fmt::{self, Alignment, Write};

/// Writes what `Display` for `f64` does, with its precision, width and sign.
pub(crate) fn write_float(f: &mut fmt::Formatter<'_>, value: f64) -> fmt::Result {
    let sign = match value.is_sign_negative() {
        _ if value.is_nan() => "",
        true => "-",
        false if f.sign_plus() => "+",
        false => "",
    };
    if !value.is_finite() {
        return pad(f, sign, 3, &mut |f| f.write_str(if value.is_nan() { "NaN" } else { "inf" }));
    }
    match f.precision() {
        None if value != 0.0 => write_shortest(f, sign, Binary::of(value)),
        places => write_rounded(f, sign, Binary::of(value), places.unwrap_or(0) as i32),
    }
}

fn write_shortest(f: &mut fmt::Formatter<'_>, sign: &str, value: Binary) -> fmt::Result {
    let (mut whole, mut power) = Digits::shortest(value);
    while whole != 0 && whole.is_multiple_of(10) {
        whole /= 10;
        power += 1;
    }
    let point = power + 1 + whole.checked_ilog10().unwrap_or(0) as i32;
    write_places(f, sign, point, -power.min(0), &mut |place| {
        let unit = u32::try_from(place - power).ok().and_then(|above| 10u64.checked_pow(above));
        unit.and_then(|unit| whole.checked_div(unit)).map_or(0, |high| (high % 10) as u8)
    })
}

/// Rounds to the nearest, and from halfway to an even digit.
fn write_rounded(
    f: &mut fmt::Formatter<'_>,
    sign: &str,
    value: Binary,
    places: i32,
) -> fmt::Result {
    let mut digits = Digits::new(value);
    // A first pass finds whether the number rounds up, and the place where a carry then stops.
    let mut ahead = digits.clone();
    let point = digits.point;
    let mut carry_stops = point;
    let mut last = 0;
    for place in (-places..point).rev() {
        last = ahead.take();
        carry_stops = if last == 9 { carry_stops } else { place };
    }
    let half = ahead.compare_half();
    let rises = point >= -places && (half.is_gt() || half.is_eq() && last % 2 == 1);
    write_places(f, sign, point + i32::from(rises && carry_stops == point), places, &mut |place| {
        let digit = if place < point { digits.take() } else { 0 };
        if rises && place < carry_stops {
            0
        } else {
            digit + u8::from(rises && place == carry_stops)
        }
    })
}

/// Writes `point` digits, or at least one, and `places` more. `digit` is asked for each power of
/// ten in turn.
fn write_places(
    f: &mut fmt::Formatter<'_>,
    sign: &str,
    point: i32,
    places: i32,
    digit: &mut dyn FnMut(i32) -> u8,
) -> fmt::Result {
    let length = point.max(1) + places + i32::from(places > 0);
    pad(f, sign, length as usize, &mut |f| {
        (-places..point.max(1)).rev().try_for_each(|place| {
            f.write_str(if place == -1 { "." } else { "" })?;
            f.write_char(char::from(b'0' + digit(place)))
        })
    })
}

/// Fills the formatter's width around a sign and the `length` characters that `body` writes.
fn pad(
    f: &mut fmt::Formatter<'_>,
    sign: &str,
    length: usize,
    body: &mut dyn FnMut(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    let spare = f.width().unwrap_or(0).saturating_sub(length + sign.len());
    let (before, zeros, after) = match f.align() {
        _ if f.sign_aware_zero_pad() => (0, spare, 0),
        Some(Alignment::Left) => (0, 0, spare),
        Some(Alignment::Center) => (spare / 2, 0, spare - spare / 2),
        _ => (spare, 0, 0),
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(sign)?;
    (0..zeros).try_for_each(|_| f.write_char('0'))?;
    body(f)?;
    (0..after).try_for_each(|_| f.write_char(fill))
}
