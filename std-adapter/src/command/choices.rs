//! Parsers for the values that several flags take.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::str::FromStr;

/// Parses one of `all` by its name, and lets help and completions list them.
pub(super) fn named<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err: std::error::Error + Send + Sync> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}

/// A distance or a cost.
pub(super) fn amount(text: &str) -> crate::error::Result<f64> {
    let value = crate::input::Table::new("").number(text.trim())?;
    match value >= 0.0 && value.is_finite() {
        true => Ok(value),
        false => Err(crate::Error::invalid("it must be a number, zero or more")),
    }
}
