//! Rows of weights, as programs and spreadsheets write them.

use super::rows::{Rows, Value};
use super::{Format, LoadedMap, Loader};
use crate::error::{Error, Result};
use crate::input::{Row, Table, looks_numeric, skipped_note};
use std::borrow::Cow;

pub(super) fn read(text: &str, options: &Loader) -> Result<LoadedMap> {
    let text = without_brackets(text);
    let table = Table::new(&text);
    let data = || table.rows().filter(|row| !row.as_ref().is_ok_and(is_comment));
    let top = data().take(options.header_rows.unwrap_or(0).max(32).saturating_add(1));
    let top = top.collect::<Result<Vec<_>>>()?;
    let headings = match options.header_rows {
        Some(rows) => rows.min(top.len()),
        None => count_headings(&top, || data().count())?,
    };
    let header = headings.checked_sub(1).map(|last| &top[last]);
    let labels = label_columns(header, &top[headings..]);

    let mut rows = Rows::default();
    rows.notes.extend(skipped_note(top[..headings].iter().map(|row| row.line)));
    if labels > 0 && top[headings..].iter().any(|row| !row.fields[labels - 1].is_empty()) {
        rows.notes.push(format!("column {labels} was read as row labels"));
    }
    let mut values = Vec::new();
    for row in data().skip(headings) {
        let row = row?;
        values.clear();
        for (column, field) in (1..).zip(&row.fields).skip(labels) {
            let place = |error: Error| error.about(format!("column {column}")).at_line(row.line);
            let value =
                value(&table, field).map_err(|error| match rows.is_empty() && is_word(field) {
                    true => Error::invalid(format!("{error}; --header-rows skips a title")),
                    false => error,
                });
            values.push(value.map_err(place)?);
        }
        rows.push(&values).map_err(|error| error.at_line(row.line))?;
    }
    if rows.is_empty() {
        return Err(Error::invalid("this is not a map in any known format").at_line(1));
    }
    rows.finish(Format::Matrix, options)
}

pub(super) fn value(table: &Table<'_>, field: &str) -> Result<Value> {
    if let Some(value) = symbol(field) {
        return Ok(value);
    }
    match table.number(field)? {
        number if number.is_nan() => Err(Error::invalid("NaN is not a weight")),
        number => Ok(Value::Number(number)),
    }
}

fn symbol(field: &str) -> Option<Value> {
    let mut symbols = field.chars();
    symbols.next().filter(|_| symbols.next().is_none()).and_then(Value::of_symbol)
}

fn is_cell(field: &str) -> bool {
    symbol(field).is_some() || looks_numeric(field)
}

fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_cell(field)
}

/// A `#` may also be a wall, so a comment has to go on with a word.
fn is_comment(row: &Row<'_>) -> bool {
    let mut fields = row.fields.iter().filter(|field| *field != "#");
    let has_word = fields.next().is_some_and(|field| {
        is_word(field) && field.chars().filter(|symbol| symbol.is_alphabetic()).count() > 1
    });
    let is_marked = row.fields[0].starts_with('#') || row.fields[0].starts_with("//");
    // "#N/A" and "#REF!" are a spreadsheet's errors, and "#,oops,1" is a row with a slip.
    let is_error = row.fields[0].ends_with(['!', '?']) || row.fields[0] == "#N/A";
    let cells = fields.clone().filter(|field| is_cell(field)).count();
    is_marked && !is_error && (has_word || row.fields[0] == "//") && cells <= fields.count() / 2
}

/// Turns nested lists, as JSON and NumPy print them, into lines.
fn without_brackets(text: &str) -> Cow<'_, str> {
    if !text.trim_start().starts_with('[') || !text.trim_end().ends_with(']') {
        return text.into();
    }
    let is_row_a_line = text.matches(']').count() <= text.trim().lines().count() + 1
        && text
            .lines()
            .all(|line| line.trim() == "[" || line.trim().is_empty() || line.contains(']'));
    match is_row_a_line {
        true => text.replace(['[', ']'], " "),
        false => text.replace(['\n', '['], " ").replace("],", "\n").replace(']', "\n"),
    }
    .into()
}

/// How many of the `top` rows are titles and headers. A row with a slip in it is not one.
fn count_headings(top: &[Row<'_>], count_rows: impl Fn() -> usize) -> Result<usize> {
    let width = top.last().map_or(0, |row| row.fields.len());
    let is_heading = |row: &&Row<'_>| {
        let filled = row.fields.iter().filter(|field| !field.is_empty());
        let cells = filled.clone().filter(|field| is_cell(field)).count();
        let opens_with_word = filled.clone().next().is_some_and(|field| is_word(field));
        let others = filled.count() - cells;
        // In a header such as `x,y`, the x is no wall.
        let is_lettered =
            others > 0 && row.fields.iter().all(|it| it.chars().all(char::is_alphabetic));
        cells < others
            || (is_lettered && cells == others)
            || (opens_with_word && row.fields.len() != width)
    };
    let titles = top.iter().take_while(is_heading).count();
    let [first, second, ..] = &top[titles..] else { return Ok(titles) };

    let numbers = |row: &Row<'_>| -> Option<Vec<usize>> {
        row.fields.iter().skip_while(|it| it.is_empty()).map(|it| it.parse().ok()).collect()
    };
    let Some(numbers) = numbers(first) else { return Ok(titles) };
    if numbers.len() <= 2 && first.fields.len() < second.fields.len() {
        let height = count_rows() - titles - 1;
        let size = (numbers[0], numbers[numbers.len() - 1]);
        return Ok(titles + usize::from(size == (width, height) || size == (height, width)));
    }
    let counts_up =
        numbers[0] <= 1 && numbers.iter().copied().eq(numbers[0]..numbers[0] + numbers.len());
    if counts_up && first.fields[0].is_empty() && !second.fields[0].is_empty() {
        return Ok(titles + 1);
    }
    if counts_up && numbers[0] == 0 && numbers.len() >= 4 {
        let cause = "this row may be column numbers or weights: say which with \
                     --header-rows, the number of rows above the data";
        return Err(Error::ambiguous(cause).at_line(first.line));
    }
    Ok(titles)
}

/// How many columns at the left are empty or label the rows.
fn label_columns(header: Option<&Row<'_>>, rows: &[Row<'_>]) -> usize {
    let margin = |row: &Row<'_>| row.fields.iter().take_while(|field| field.is_empty()).count();
    let empty = rows.iter().map(margin).min().unwrap_or(0);
    let column = || rows.iter().map(|row| &*row.fields[empty]);
    let counts_from = |first: usize| column().zip(first..).all(|(it, n)| it.parse() == Ok(n));
    let names_labels = header.is_some_and(|header| {
        let names = ["", "row", "index", "id", "y", "no", "nr"];
        let corner = header.fields.get(empty);
        header.fields.len() > empty + 1
            && corner.is_some_and(|it| names.iter().any(|name| name.eq_ignore_ascii_case(it)))
    });
    let is_named =
        rows.len() > 1 && column().all(|it| is_word(it) || it.len() == 1 && !looks_numeric(it));
    let is_labels = (is_named && column().filter(|it| is_word(it)).count() * 2 > rows.len())
        || (names_labels && (counts_from(0) || counts_from(1)));
    empty + usize::from(is_labels && !rows.is_empty())
}
