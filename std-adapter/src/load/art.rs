//! Maps drawn with one character a cell.

use super::rows::{Rows, Value};
use super::size::Size;
use super::{Format, LoadedMap, Loader};
use crate::error::{Error, Result};
use crate::input::{Text, looks_numeric, skipped_note, unwrapped};

/// Whether the cells stand side by side. With separators between them, they are a matrix.
pub(super) fn is_art(text: &str) -> bool {
    let rows = text.lines().rev().map(unwrapped).filter(|row| !row.is_empty() && !is_title(row));
    let rows: Vec<_> = rows.take(25).map(str::trim).collect();
    let is_drawn = |word: &str| {
        word.chars().nth(1).is_some()
            && word.chars().all(|symbol| Value::of_symbol(symbol).is_some())
            && word.chars().filter(|symbol| symbol.is_ascii_digit()).count() * 2 <= word.len()
            && !looks_numeric(word)
    };
    let has_drawn_word = |row: &&str| row.split_whitespace().any(is_drawn);
    // Rows of digits such as 0110 are cells, not one column of numbers.
    let is_digits = |row: &&str| {
        row.len() == rows[0].len()
            && row.len() > 1
            && row.bytes().all(|byte| byte.is_ascii_digit() || b"#SG".contains(&byte))
    };
    let is_no_weight = |row: &&str| row.starts_with('0') || row.parse::<u16>().is_err();
    let is_binary = |row: &&str| row.bytes().all(|byte| byte <= b'1');
    let is_separated = rows.first().is_some_and(|row| row.contains([',', ';', '\t']));
    (rows.iter().any(has_drawn_word) && !is_separated)
        || (!rows.is_empty()
            && rows.iter().all(is_digits)
            && (rows.iter().any(is_no_weight) || rows.iter().all(is_binary)))
}

/// Words, as opposed to a row with a slip in it.
fn is_title(line: &str) -> bool {
    let foreign = line.chars().filter(|&c| c.is_alphabetic() && Value::of_symbol(c).is_none());
    let drawn = line.chars().filter(|&c| !c.is_alphanumeric() && Value::of_symbol(c).is_some());
    let first = foreign.clone().next();
    foreign.clone().any(|letter| Some(letter) != first) && foreign.count() > drawn.count()
}

pub(super) fn read(text: &Text<'_>, options: &Loader) -> Result<LoadedMap> {
    let lines = text.filled_lines();
    let titles = lines.clone().take_while(|(_, line)| is_title(line));
    let titles = options.header_rows.unwrap_or_else(|| titles.count());
    let mut rows = Rows::default();
    rows.notes.extend(skipped_note(lines.clone().take(titles).map(|(number, _)| number)));
    let lines = lines.skip(titles);

    // Without another symbol for a free cell, a space is one, and editors trim those at the end.
    let has_floor = |line: &str| line.contains(|c: char| matches!(c, '.' | '·' | '0'..='9'));
    let spaces_are_free = !lines.clone().any(|(_, line)| has_floor(line));
    let indent = |line: &str| line.bytes().take_while(|byte| b" \t".contains(byte)).count();
    let margin = lines.clone().map(|(_, line)| indent(line)).min().unwrap_or(0);
    let has_spaces = spaces_are_free && lines.clone().any(|(_, it)| it[margin..].contains(' '));
    let padded_width = match has_spaces {
        true => lines.clone().map(|(_, line)| line[margin..].chars().count()).max().unwrap_or(0),
        false => 0,
    };

    let mut row = Vec::new();
    for (number, line) in lines {
        let skipped = if spaces_are_free { margin } else { indent(line) };
        Size::new(line[skipped..].chars().count().max(padded_width), 1)
            .map_err(|error| error.at_line(number))?;
        row.clear();
        for (column, symbol) in (skipped + 1..).zip(line[skipped..].chars()) {
            let space = (spaces_are_free && symbol == ' ').then_some(Value::Free);
            row.push(Value::of_symbol(symbol).or(space).ok_or_else(|| {
                let cause = format!("column {column}: {symbol:?} is not a digit or one of .*SG#@X");
                Error::invalid(cause).at_line(number)
            })?);
        }
        row.resize(row.len().max(padded_width), Value::Free);
        rows.push(&row).map_err(|error| error.at_line(number))?;
    }
    rows.finish(Format::Ascii, options)
}
