//! Reading a latitude and longitude as people type them.

use super::lat_lon::join;
use super::number::{decimal, sign};
use super::tokens::{Number, Reading, Token, tokens};
use super::{GeoError, Hemisphere, LatLon, wkt};
use core::str::FromStr;

/// The usual reading comes first, and its error is the one to report.
const READINGS: [Reading; 4] = [
    Reading { point: '.', s_is_seconds: true },
    Reading { point: '.', s_is_seconds: false },
    Reading { point: ',', s_is_seconds: true },
    Reading { point: ',', s_is_seconds: false },
];

impl FromStr for LatLon {
    type Err = GeoError;

    fn from_str(text: &str) -> Result<Self, GeoError> {
        if wkt::is_point(text) {
            return wkt::read(text, small_number)?.to_lat_lon();
        }
        let mut first_error = None;
        for reading in READINGS {
            match tokens(text, reading).and_then(|tokens| pair(&tokens)) {
                // A position that is well formed but out of range gets no second reading.
                Ok((latitude, longitude)) => return Self::new(latitude, longitude),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or(GeoError::NotAPair))
    }
}

fn small_number(word: &str) -> Option<f64> {
    let (negative, unsigned) = sign(word);
    let (number, rest) = decimal(unsigned, '.', true)?;
    rest.is_empty().then_some(if negative == Some(true) { -number.value } else { number.value })
}

/// Finds the one place where `tokens` divide into two angles, and returns latitude and longitude.
fn pair(tokens: &[Token]) -> Result<(f64, f64), GeoError> {
    let mut error = GeoError::NotAPair;
    for (first, second) in (1..tokens.len()).filter_map(|at| tokens.split_at_checked(at)) {
        let second = if let [Token::Separator, rest @ ..] = second { rest } else { second };
        let (Some(a), Some(b)) = (Angle::new(first), Angle::new(second)) else { continue };
        let (latitude, longitude) = match (a.letter, b.letter) {
            (Some(x), Some(y)) if x.is_latitude() && !y.is_latitude() => (a, b),
            (Some(x), Some(y)) if y.is_latitude() && !x.is_latitude() => (b, a),
            // Bare numbers must divide evenly: `48 51 2` could be cut in two places.
            (None, None) if a.parts.len() == b.parts.len() || (a.marked() && b.marked()) => (a, b),
            (None, None) => continue,
            _ => {
                error = GeoError::Hemisphere;
                continue;
            }
        };
        // Beside an NMEA latitude, `131.0,E` may be 131° or 1°31′.
        let packed = (latitude.packed_parts(2), longitude.packed_parts(3));
        if packed.0 != packed.1 {
            return Err(GeoError::NotAPair);
        }
        return Ok((latitude.degrees(packed.0)?, longitude.degrees(packed.1)?));
    }
    Err(error)
}

/// One to three numbers in the order of their marks, with a letter before or after, or none.
struct Angle {
    parts: heapless::Vec<Number, 3>,
    letter: Option<Hemisphere>,
}

impl Angle {
    fn new(tokens: &[Token]) -> Option<Self> {
        use Token::{Letter, Separator};
        let (letter, numbers) = match tokens {
            [Letter(letter), Separator, numbers @ ..]
            | [Letter(letter), numbers @ ..]
            | [numbers @ .., Separator, Letter(letter)]
            | [numbers @ .., Letter(letter)] => (Some(*letter), numbers),
            numbers => (None, numbers),
        };
        let mut parts = heapless::Vec::<Number, 3>::new();
        for (index, token) in numbers.iter().enumerate() {
            let Token::Number(number) = *token else { return None };
            let follows = match parts.last() {
                Some(before) => before.decimal.is_whole && number.negative.is_none(),
                None => !number.after_colon,
            };
            if !follows || number.part.is_some_and(|part| part != index) {
                return None;
            }
            parts.push(number).ok()?;
        }
        (!parts.is_empty()).then_some(Self { parts, letter })
    }

    fn marked(&self) -> bool {
        self.parts.iter().all(|number| number.part.is_some())
    }

    /// How many two-digit parts follow the degrees within one number: 1 in NMEA's `ddmm.mmm`,
    /// 2 in aviation's `ddmmss`.
    fn packed_parts(&self, degree_digits: u8) -> u8 {
        match (self.parts.as_slice(), self.letter) {
            ([Number { decimal, part: None, .. }], Some(_)) => match decimal.whole_digits {
                digits if digits == degree_digits.wrapping_add(4) => 2,
                digits if digits == degree_digits.wrapping_add(2) || digits == 4 => 1,
                _ => 0,
            },
            _ => 0,
        }
    }

    fn degrees(&self, packed_parts: u8) -> Result<f64, GeoError> {
        let part = |index: usize| self.parts.get(index).map_or(0.0, |it| it.decimal.value);
        let hundreds = |value: f64| libm::floor(value / 100.0);
        let all = part(0);
        let size = match packed_parts {
            0 => join(all, part(1), part(2)),
            1 => join(hundreds(all), all % 100.0, 0.0),
            _ => join(hundreds(hundreds(all)), hundreds(all) % 100.0, all % 100.0),
        }?;
        let negative = self.parts.first().is_some_and(|first| first.negative == Some(true));
        match (self.letter, negative) {
            (Some(_), true) => Err(GeoError::Hemisphere),
            (Some(letter), false) => Ok(size * letter.sign()),
            (None, true) => Ok(-size),
            (None, false) => Ok(size),
        }
    }
}
