//! Numbers with either decimal mark, grouped digits and exponents.

use super::quoted;
use crate::error::{Error, Result};

/// What stands between the groups of three digits, apart from a point or a comma.
const GROUP_MARKS: [char; 6] = ['\'', '\u{2019}', ' ', '\u{A0}', '\u{202F}', '\u{2009}'];

/// What one field says by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    /// One value, and the decimal mark that the field proves, if any.
    Certain(f64, Option<char>),
    /// As in `1,234`: `mark` is the decimal mark, or it groups thousands.
    Either { mark: char, decimal: f64, grouped: f64 },
}

/// Whether `field` is a number in some notation. NaN and infinity count.
pub(crate) fn looks_numeric(field: &str) -> bool {
    read(field).is_some()
}

pub(super) fn read(field: &str) -> Option<Reading> {
    if field.len() < 10 && !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(Reading::Certain(field.parse::<u32>().ok()?.into(), None));
    }
    if let Some(magnitude) = field.strip_prefix(['\u{2212}', '\u{2013}']) {
        // The sign is ASCII now, so this goes only one level deep.
        return read(&format!("-{magnitude}"));
    }
    let Some(place) = field.rfind(['.', ',']) else {
        let value = field.parse().ok().or_else(|| ungrouped(field, &GROUP_MARKS)?.parse().ok());
        return Some(Reading::Certain(value?, None));
    };
    let (whole, fraction) = (&field[..place], &field[place + 1..]);
    let (mark, other) = if field[place..].starts_with('.') { ('.', ',') } else { (',', '.') };
    let join = |whole: &str| format!("{whole}.{fraction}").parse().ok();
    let decimal = if mark == '.' { field.parse().ok() } else { join(whole) };
    let grouped = ungrouped(field, &[mark]).and_then(|digits| digits.parse().ok());
    match (decimal, grouped) {
        (Some(decimal), Some(grouped)) => Some(Reading::Either { mark, decimal, grouped }),
        (Some(value), None) => Some(Reading::Certain(value, Some(mark))),
        (None, Some(value)) => Some(Reading::Certain(value, Some(other))),
        (None, None) => {
            let digits = ungrouped(whole, &[other]).or_else(|| ungrouped(whole, &GROUP_MARKS))?;
            Some(Reading::Certain(join(&digits)?, Some(mark)))
        }
    }
}

/// `text` without its `marks`, if they part it into thousands.
fn ungrouped(text: &str, marks: &[char]) -> Option<String> {
    let all_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (first, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
    let rest = rest.strip_prefix(marks)?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.split(marks).all(|group| group.len() == 3 && all_digits(group));
    is_grouped.then(|| text.replace(marks, ""))
}

/// The decimal marks that the unambiguous numbers of a file use.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    pub point: bool,
    pub comma: bool,
}

/// The value of `field`. `usual` is the decimal mark that goes with the file's separator.
pub(super) fn parse(field: &str, usual: char, evidence: impl FnOnce() -> Evidence) -> Result<f64> {
    match read(field) {
        None if field.is_empty() => Err(Error::invalid("a number is missing")),
        None => Err(Error::invalid(format!("{} is not a number", quoted(field)))),
        Some(Reading::Certain(value, _)) => Ok(value),
        Some(Reading::Either { mark, decimal, grouped }) => {
            let Evidence { point, comma } = evidence();
            match if mark == '.' { (point, comma) } else { (comma, point) } {
                (true, false) => Ok(decimal),
                (false, true) => Ok(grouped),
                (false, false) if mark == usual => Ok(decimal),
                _ => Err(Error::ambiguous(format!(
                    "{} may mean {decimal} or {grouped}; write {grouped} or {decimal:.4}",
                    quoted(field)
                ))),
            }
        }
    }
}
