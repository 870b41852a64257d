//! Arrays pasted from C, Rust, Python, JavaScript and their like.

use super::rows::{Rows, Value};
use super::{Format, LoadedMap, Loader, matrix};
use crate::error::{Error, Result};
use crate::input::{Table, quoted};

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Assign,
    Semicolon,
    Word(&'a str),
    Text(&'a str),
}

/// The tokens with their lines, without commas and comments.
fn tokens(text: &str) -> impl Iterator<Item = (usize, Token<'_>)> + Clone {
    let mut rest = text;
    let mut line = 1;
    std::iter::from_fn(move || {
        loop {
            let first = rest.chars().next()?;
            let until =
                |end: &str, from: usize| rest[from..].find(end).map(|at| from + at + end.len());
            let (length, token) = match first {
                '/' if rest.starts_with("/*") => (until("*/", 2).unwrap_or(rest.len()), None),
                '#' | '/' if first == '#' || rest.starts_with("//") => {
                    (until("\n", 1).unwrap_or(rest.len()), None)
                }
                // A quote that its line does not close is an apostrophe, or Rust's mark of a lifetime.
                '"' | '\'' | '`' => match rest[1..]
                    .find([first, '\n'])
                    .filter(|&at| rest[1 + at..].starts_with(first))
                {
                    Some(length) => (length + 2, Some(Token::Text(&rest[1..=length]))),
                    None => (1, None),
                },
                '[' | '{' | '(' => (1, Some(Token::Open)),
                ']' | '}' | ')' => (1, Some(Token::Close)),
                '=' => (1, Some(Token::Assign)),
                ';' => (1, Some(Token::Semicolon)),
                _ if first == ',' || first.is_whitespace() => (first.len_utf8(), None),
                _ => {
                    let ends =
                        |symbol: char| symbol.is_whitespace() || "[]{}()=;,\"'#/".contains(symbol);
                    let length = rest[first.len_utf8()..]
                        .find(ends)
                        .map_or(rest.len(), |at| at + first.len_utf8());
                    (length, Some(Token::Word(&rest[..length])))
                }
            };
            let own_line = line;
            line += rest[..length].matches('\n').count();
            rest = &rest[length..];
            if let Some(token) = token {
                return Some((own_line, token));
            }
        }
    })
}

/// The words that may stand before a list, or a string.
fn is_constructor(word: &str) -> bool {
    let word = word.trim_start_matches(['&', '*']);
    let name = word.rsplit_once('.').map_or(word, |(_, name)| name);
    word.is_empty()
        || [
            "b", "r", "vec!", "array", "asarray", "matrix", "tensor", "freeze", "new", "int",
            "byte", "bool", "char",
        ]
        .contains(&name)
        || name.ends_with("Array")
}

/// How many tokens stand before the first list that is a value and not a type.
fn start(text: &str) -> Option<usize> {
    let mut candidate = Some(0);
    let mut all = tokens(text).take(4096).map(|(_, token)| token).enumerate().peekable();
    while let Some((nth, token)) = all.next() {
        match token {
            Token::Assign => candidate = Some(nth + 1),
            // Java's `new int[][] {`.
            Token::Open if all.next_if(|(_, next)| *next == Token::Close).is_some() => {}
            Token::Open if candidate.is_some() => return Some(nth),
            Token::Word(word) if is_constructor(word) => {}
            _ => candidate = None,
        }
    }
    None
}

/// Whether the text is code with a list in it. Bare brackets round numbers are a matrix.
pub(super) fn is_array(text: &str) -> bool {
    let is_bare = text.trim_start().starts_with('[')
        && !text.contains(['"', '\'', '/', '_', 'u', 'l', 'x', ';'])
        && !text.contains("# ");
    !is_bare
        && text.contains([']', '}', ')'])
        && start(text).is_some_and(|start| {
            let inside = tokens(text).skip(start).find(|(_, it)| {
                !matches!(it, Token::Open)
                    && !matches!(it, Token::Word(word) if is_constructor(word))
            });
            let is_call =
                tokens(text).take(start).next().is_none() && text.trim_start().starts_with('(');
            !is_call
                && match inside {
                    Some((_, Token::Word(word))) => number(word).is_ok(),
                    Some((_, Token::Text(row))) => row
                        .chars()
                        .all(|symbol| symbol == ' ' || Value::of_symbol(symbol).is_some()),
                    _ => false,
                }
        })
}

/// A literal of any of the languages.
fn number(word: &str) -> Result<Value> {
    let plain = word.to_ascii_lowercase().replace('_', "");
    let whole = |digits: &str, radix| {
        u64::from_str_radix(digits.trim_end_matches(['u', 'l']), radix).ok().map(|it| it as f64)
    };
    let unsuffixed = ["u8", "u16", "u32", "usize", "i8", "i16", "i32", "f32", "f64", "u", "l", "f"]
        .iter()
        .find_map(|suffix| {
            plain
                .strip_suffix(suffix)
                .filter(|rest| rest.ends_with(|it: char| it.is_ascii_digit() || it == '.'))
        });
    let value = match &*plain {
        "true" | "false" => Some(f64::from(plain == "true")),
        _ if plain.ends_with("inf") || plain.ends_with("infinity") => Some(f64::INFINITY),
        _ if plain.starts_with("0x") => whole(&plain[2..], 16),
        _ => unsuffixed.unwrap_or(&plain).parse().ok().filter(|it: &f64| !it.is_nan()),
    };
    value.map(Value::Number).ok_or_else(|| {
        Error::invalid(format!("{} is not a number; write each cell's value out", quoted(word)))
    })
}

/// The innermost lists, or the strings, each with its line.
#[derive(Default)]
struct Lists {
    rows: Vec<(usize, Vec<Value>)>,
    /// How deep in brackets the cells lie.
    depth: Option<usize>,
    /// The line of each cell of the last row.
    lines: Vec<usize>,
}

impl Lists {
    fn add(&mut self, depth: usize, line: usize, is_new_row: bool, cell: Value) -> Result<()> {
        if *self.depth.get_or_insert(depth) != depth {
            return Err(Error::invalid(
                "the array must be a list of rows, with each cell written out",
            ));
        }
        if is_new_row {
            self.rows.push((line, Vec::new()));
            self.lines.clear();
        }
        self.rows.last_mut().into_iter().for_each(|(_, row)| row.push(cell));
        self.lines.push(line);
        Ok(())
    }

    /// Reads up to the bracket that closes the first.
    fn read<'a>(tokens: &mut impl Iterator<Item = (usize, Token<'a>)>) -> Result<Self> {
        let mut lists = Self::default();
        let mut depth = 0;
        let mut is_new_row = true;
        let mut closed = 0;
        let mut last_line = 1;
        for (line, token) in tokens {
            let at_line = |error: Error| error.at_line(line);
            last_line = line;
            match token {
                Token::Open if closed > 1 => {
                    return Err(at_line(Error::invalid("the array has more than two dimensions")));
                }
                Token::Open => {
                    depth += 1;
                    is_new_row = true;
                    closed = 0;
                }
                Token::Close if depth <= 1 => return Ok(lists),
                Token::Close => {
                    depth -= 1;
                    closed += 1;
                }
                Token::Word(word) if is_constructor(word) => {}
                // Further arguments, such as NumPy's `dtype`.
                Token::Word("dtype") => return Ok(lists),
                Token::Word(word) => {
                    let cell = number(word).map_err(at_line)?;
                    lists
                        .add(depth, line, std::mem::take(&mut is_new_row), cell)
                        .map_err(at_line)?;
                }
                Token::Text(cell) if cell.chars().count() == 1 && cell != " " => {
                    let cell = matrix::value(&Table::new(""), cell).map_err(at_line)?;
                    lists
                        .add(depth, line, std::mem::take(&mut is_new_row), cell)
                        .map_err(at_line)?;
                }
                Token::Text(row) => {
                    let is_row = row != " " || lists.rows.is_empty() && is_new_row;
                    for (nth, symbol) in row.chars().enumerate() {
                        let cell =
                            Value::of_symbol(symbol).or((symbol == ' ').then_some(Value::Free));
                        let cell = cell.ok_or_else(|| {
                            Error::invalid(format!("{symbol:?} is not a digit or one of .*SG#@X"))
                        });
                        let begins = nth == 0 && (std::mem::take(&mut is_new_row) || is_row);
                        cell.and_then(|cell| lists.add(depth, line, begins, cell))
                            .map_err(at_line)?;
                    }
                }
                Token::Semicolon | Token::Assign => {
                    return Err(at_line(Error::invalid(
                        "write each cell's value out, with a list for each row",
                    )));
                }
            }
        }
        Err(Error::invalid("the array is cut short: a bracket is not closed").at_line(last_line))
    }
}

pub(super) fn read(text: &str, options: &Loader) -> Result<LoadedMap> {
    let start = start(text).ok_or_else(|| Error::invalid("there is no array").at_line(1))?;
    let mut rest = tokens(text).skip(start);
    let Lists { rows: mut lists, lines, .. } = Lists::read(&mut rest)?;
    // C's `grid[2][3] =`, which leaves zeros unwritten and needs no inner braces.
    let before: Vec<_> = tokens(text).take(start).map(|(_, token)| token).collect();
    let declared = match before[..] {
        [
            ..,
            Token::Open,
            Token::Word(rows),
            Token::Close,
            Token::Open,
            Token::Word(columns),
            Token::Close,
            Token::Assign,
        ] => rows.parse::<usize>().ok().zip(columns.parse::<usize>().ok()),
        _ => None,
    };
    if let [(_, flat)] = &lists[..] {
        let by_line = lines.chunk_by(|a, b| a == b).next().map_or(1, <[usize]>::len);
        let width = declared.map_or(by_line, |(_, columns)| columns.max(1));
        let rows = flat.chunks(width).zip(lines.iter().step_by(width));
        lists = rows.map(|(row, &line)| (line, row.to_vec())).collect();
    }
    let mut rows = Rows::default();
    for (line, row) in &lists {
        rows.push(row).map_err(|error| error.at_line(*line))?;
    }
    let size = (lists.len(), lists.first().map_or(0, |(_, row)| row.len()));
    // A row of text may have room for its closing zero.
    if let Some((height, width)) =
        declared.filter(|&it| it != size && (it != (size.0, size.1 + 1) || !text.contains('"')))
    {
        let cause = format!(
            "the array is declared as {height} rows of {width}, but has {} of {}",
            size.0, size.1
        );
        return Err(Error::invalid(cause).at_line(lists.first().map_or(1, |(line, _)| *line)));
    }
    let mut after = rest.skip_while(|(_, token)| *token != Token::Assign);
    if let Some((line, _)) = after.find(|(_, token)| *token == Token::Open) {
        rows.notes.push(format!("only the first array is read, and not that on line {line}"));
    }
    rows.finish(Format::Array, options)
}
