//! Reading well-known text points, with PostGIS's `SRID=n;` before them or not.

use super::lat_lon::lat_lon;
use super::number::{digits, strip, strip_word};
use super::tokens::is_blank;
use super::{GeoError, LatLon};

pub(super) struct WktPoint {
    pub values: heapless::Vec<f64, 4>,
    pub crs: Option<u32>,
    pub measured: bool,
}

impl WktPoint {
    pub fn to_lat_lon(&self) -> Result<LatLon, GeoError> {
        lat_lon(&self.values, self.crs)
    }
}

/// Whether `text` is meant as WKT.
pub(super) fn is_point(text: &str) -> bool {
    let text = text.trim_start_matches(is_blank);
    strip_word(text, "point").or(strip_word(text, "srid")).is_some()
}

pub(super) fn read(text: &str, number: fn(&str) -> Option<f64>) -> Result<WktPoint, GeoError> {
    let (crs, tag, mut rest) = header(text).ok_or(GeoError::NotAPoint)?;
    let mut values = heapless::Vec::<f64, 4>::new();
    loop {
        rest = rest.trim_start();
        let unexpected = GeoError::Unexpected { at: text.len().saturating_sub(rest.len()) };
        if let Some(after) = strip(rest, ')') {
            if after.chars().all(is_blank) { break } else { return Err(unexpected) }
        }
        let after = rest.trim_start_matches(|c: char| c != ')' && !c.is_whitespace());
        let word = rest.get(..rest.len().saturating_sub(after.len()));
        let value = word.and_then(number).ok_or(unexpected)?;
        if !value.is_finite() {
            return Err(GeoError::Number);
        }
        values.push(value).map_err(|_| GeoError::Dimensions)?;
        rest = after;
    }
    // Without a tag the count decides, as PostGIS writes it.
    let measured = match (tag, values.len()) {
        (Tag::None, 2 | 3) | (Tag::Z, 3) => false,
        (Tag::M, 3) | (Tag::None | Tag::Zm, 4) => true,
        _ => return Err(GeoError::Dimensions),
    };
    Ok(WktPoint { values, crs, measured })
}

#[derive(Clone, Copy)]
enum Tag {
    None,
    Z,
    M,
    Zm,
}

/// The reference system, the tag, and the text after the opening bracket.
fn header(text: &str) -> Option<(Option<u32>, Tag, &str)> {
    let mut crs = None;
    let mut rest = text.trim_start_matches(is_blank);
    if let Some(code) = strip_word(rest, "srid=") {
        let mut value = Some(0u32);
        let (count, after) = digits(code, |digit| {
            value = value.and_then(|value| value.checked_mul(10)?.checked_add(digit.into()));
        });
        crs = Some(value.filter(|_| count > 0)?);
        rest = strip(after.trim_start(), ';')?;
    }
    let rest = strip_word(rest.trim_start(), "point")?.trim_start();
    let (tag, rest) = [("zm", Tag::Zm), ("z", Tag::Z), ("m", Tag::M), ("", Tag::None)]
        .iter()
        .find_map(|&(word, tag)| Some((tag, strip_word(rest, word)?)))?;
    Some((crs, tag, strip(rest.trim_start(), '(')?))
}
