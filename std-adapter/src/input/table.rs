//! Rows of fields, whatever separates them.

use super::number::{self, Evidence, Reading, looks_numeric};
use crate::error::{Error, Result};
use csv_core::ReadFieldResult;
use std::{borrow::Cow, cell::OnceCell};

/// The separator that stands for any run of white space.
const SPACES: char = ' ';

/// Delimited text. The separator (tab, `;`, `|`, `,` or spaces) is found from the content.
///
/// Titles, headers and comments come out as rows: only the caller can tell them from data.
#[derive(Debug)]
pub(crate) struct Table<'a> {
    text: &'a str,
    first_line: usize,
    separator: char,
    evidence: OnceCell<Evidence>,
}

/// A row that is not blank. Fields are trimmed and unquoted, and empty ones at the end are gone.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    /// The line on which it begins, counted from 1.
    pub line: usize,
    pub fields: Vec<Cow<'a, str>>,
}

impl<'a> Table<'a> {
    /// `text` comes from [`decode`](super::decode).
    pub fn new(text: &'a str) -> Self {
        Self::parted_like(text, text)
    }

    /// A table whose separator is found from a `sample` of it.
    pub fn parted_like(text: &'a str, sample: &str) -> Self {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        // Excel's way of naming the separator.
        let (text, first_line, separator) = match first.trim_matches('"').as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark] => (rest, 2, char::from(*mark)),
            _ => (text, 1, find_separator(sample)),
        };
        Self { text, first_line, separator, evidence: OnceCell::new() }
    }

    /// Whether spaces part the fields, so that each word of a remark is one.
    pub fn is_spaced(&self) -> bool {
        self.separator == SPACES
    }

    /// The rows, read as they are asked for. An error ends them.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>>> + use<'a> {
        let quotes = csv_core::ReaderBuilder::new().delimiter(self.separator as u8).build();
        Rows { rest: self.text, line: self.first_line, separator: self.separator, quotes }
    }

    /// The value of a field, which may be NaN or infinite. The rest of the table decides whether
    /// `1,234` has a decimal comma. The caller adds the line to an error.
    pub fn number(&self, field: &str) -> Result<f64> {
        let usual = if self.separator == ';' { ',' } else { '.' };
        number::parse(field, usual, || *self.evidence.get_or_init(|| self.find_evidence()))
    }

    /// The value of a field that must be a whole number, zero or more.
    pub fn count(&self, field: &str) -> Result<usize> {
        match self.number(field)? {
            number if number >= 0.0 && number.fract() == 0.0 => Ok(number as usize),
            _ => Err(Error::invalid(format!(
                "{} is not a whole number, zero or more",
                super::quoted(field)
            ))),
        }
    }

    fn find_evidence(&self) -> Evidence {
        let mut evidence = Evidence::default();
        for field in self.rows().flatten().flat_map(|row| row.fields) {
            if let Some(Reading::Certain(_, Some(mark))) = number::read(&field) {
                evidence.point |= mark == '.';
                evidence.comma |= mark == ',';
            }
        }
        evidence
    }
}

/// Takes a vote among the last lines, because titles and comments gather at the top.
fn find_separator(text: &str) -> char {
    let is_comment = |line: &str| line.starts_with("# ") && line.contains(char::is_alphabetic);
    let lines = text.lines().rev().filter(|line| !line.trim().is_empty() && !is_comment(line));
    let mut votes = [('\t', 0), (';', 0), ('|', 0), (',', 0), (SPACES, 0)];
    for (age, separator) in lines.take(25).filter_map(line_separator).enumerate() {
        for (_, count) in votes.iter_mut().filter(|(mark, _)| *mark == separator) {
            *count += if age == 0 { 3 } else { 2 };
        }
    }
    votes.into_iter().max_by_key(|&(_, count)| count).map_or(SPACES, |(mark, _)| mark)
}

fn line_separator(line: &str) -> Option<char> {
    let unquoted = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
    let unquoted = unquoted.trim();
    let mut words = unquoted.split_whitespace();
    let has_words = words.clone().nth(1).is_some();
    if unquoted.contains('\t') && !unquoted.contains(",\t") && !unquoted.contains(";\t") {
        let is_spaced = unquoted.contains(' ') && words.all(looks_numeric);
        return Some(if is_spaced { SPACES } else { '\t' });
    }
    let is_decimal = |word: &str| word.trim_matches(',') == word && looks_numeric(word);
    let commas_are_decimal = has_words && words.filter(|word| word.contains(',')).all(is_decimal);
    // A semicolon that only ends the line, as in `1,2,3;`, does not part its fields.
    let inner = unquoted.strip_suffix(';').unwrap_or(unquoted);
    [';', '|', ',']
        .into_iter()
        .find(|&mark| inner.contains(mark) && !(mark == ',' && commas_are_decimal))
        .or(has_words.then_some(SPACES))
}

struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: char,
    quotes: csv_core::Reader,
}

impl<'a> Rows<'a> {
    /// The next field, and whether it ends its row.
    fn field(&mut self) -> Result<(Cow<'a, str>, bool)> {
        let separator = self.separator;
        let is_padding =
            |c: char| c.is_whitespace() && c != '\n' && (c != separator || c == SPACES);
        self.rest = self.rest.trim_start_matches(is_padding);
        if self.rest.starts_with('"') {
            return self.quoted_field();
        }
        let ends = |byte: u8| {
            byte == b'\n' || byte == separator as u8 || (separator == SPACES && byte == b'\t')
        };
        let end = self.rest.bytes().position(ends).unwrap_or(self.rest.len());
        let (field, rest) = self.rest.split_at(end);
        let is_last = rest.is_empty() || rest.starts_with('\n');
        self.line += usize::from(is_last);
        self.rest = rest.get(1..).unwrap_or("");
        let field = if is_last { field.trim_end().trim_end_matches(';') } else { field };
        Ok((field.trim_end().into(), is_last))
    }

    fn quoted_field(&mut self) -> Result<(Cow<'a, str>, bool)> {
        let mut field = Vec::new();
        let mut buffer = [0; 64];
        let mut used = 0;
        let is_last = loop {
            let input = &self.rest.as_bytes()[used..];
            let at_end = input.is_empty();
            let (result, read, written) =
                self.quotes.read_field(if at_end { b"\n" } else { input }, &mut buffer);
            field.extend_from_slice(&buffer[..written]);
            used += if at_end { 0 } else { read };
            match result {
                ReadFieldResult::Field { record_end } => break record_end,
                _ if at_end => return Err(Error::invalid("a quote is never closed")),
                _ => {}
            }
        };
        let (taken, rest) = self.rest.split_at(used);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        Ok((String::from_utf8_lossy(&field).trim().to_owned().into(), is_last))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let line = self.line;
            let mut fields = Vec::new();
            let mut is_last = false;
            while !is_last {
                let field = match fields.len() {
                    0..MAX_FIELDS => self.field(),
                    _ => Err(Error::too_large(format!("a row has over {MAX_FIELDS} fields"))),
                };
                match field {
                    Ok((field, ends_row)) => {
                        fields.push(field);
                        is_last = ends_row;
                    }
                    Err(error) => {
                        self.rest = "";
                        return Some(Err(error.at_line(line)));
                    }
                }
            }
            while fields.pop_if(|field| field.is_empty()).is_some() {}
            if !fields.is_empty() {
                return Some(Ok(Row { line, fields }));
            }
        }
        None
    }
}

const MAX_FIELDS: usize = 1 << 16;

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(text: &str) -> Result<Vec<f64>> {
        let table = Table::new(text);
        let fields = table.rows().collect::<Result<Vec<_>>>()?.into_iter().flat_map(|r| r.fields);
        fields.map(|field| table.number(&field)).collect()
    }

    #[test]
    fn every_notation_gives_the_same_numbers() {
        for text in [
            "1.5,1234\n-2,131",
            "1,5;1.234;\n\n;;\n\u{2212}2;1,31e+02;\n",
            "1.5\t1,234\n-2\t1.31E2",
            "  1,5   1234\n -2 131",
            "\"1.5\", \"1,234\"\n\"-2\",\"131\"",
            "sep=|\n1.5|1'234\n-2|+131",
            "1.5, 1234;\n-2, 131;",
            "1.5 ,1234\n-2 ,131",
        ] {
            assert_eq!(numbers(text).unwrap(), [1.5, 1234.0, -2.0, 131.0], "{text}");
        }
    }

    #[test]
    fn a_lone_group_of_three_is_not_guessed() {
        assert_eq!(numbers("1,234;5").unwrap(), [1.234, 5.0]);
        assert_eq!(numbers("1.234,5\n1,2").unwrap(), [1.234, 5.0, 1.0, 2.0]);
        for text in ["1.234;5", "1,234\t5"] {
            assert_eq!(numbers(text).unwrap_err().kind(), crate::ErrorKind::Ambiguous);
        }
    }

    #[test]
    fn quotes_hold_separators_and_line_ends() {
        let text = "My roads\n\n\"a,\"\"b\"\"\nc\",New York,1\nx,,2\n\"open,1,2\n";
        let rows: Vec<_> = Table::new(text).rows().collect();
        let [Ok(title), Ok(first), Ok(second), Err(error)] = &rows[..] else { panic!("{rows:?}") };
        assert_eq!(title.fields, ["My roads"]);
        assert_eq!(first.fields, ["a,\"b\"\nc", "New York", "1"]);
        assert_eq!(second.fields, ["x", "", "2"]);
        assert_eq!((first.line, second.line, error.line()), (3, 5, Some(6)));
    }
}
