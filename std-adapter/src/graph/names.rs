//! When two spellings in an edge list are the same node.

use std::borrow::Cow;

/// `name` without the differences that editors and spreadsheets make unasked: kinds and runs of
/// space, full-width letters, and a whole number written as `7.0` or `7E+00`.
pub(super) fn identity(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.into();
    }
    let narrow = |symbol: char| match symbol {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(symbol) - 0xFEE0) as u8),
        _ => symbol,
    };
    let name: String = name.chars().map(narrow).collect();
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_reformatted = name.contains('.') || name.contains("E+") || name.contains("e+");
    match name.parse::<f64>() {
        Ok(number) if is_reformatted && number.fract() == 0.0 && number.abs() < 1e15 => {
            number.to_string().into()
        }
        _ => name.into(),
    }
}

/// What is left when letter case and a final full stop are ignored too. Names that share it
/// stay different nodes, but one is often a slip for the other.
pub(super) fn likeness(name: &str) -> String {
    identity(name).trim_end_matches('.').to_lowercase()
}
