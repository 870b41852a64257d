//! Moving AI benchmark maps.

use super::size::Size;
use super::{Format, LoadedMap, MapData};
use crate::error::{Error, Result};
use crate::input::{Table, Text, quoted};

/// What an editor or a spreadsheet may leave around and between the words of a line.
fn is_filler(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, ',' | ';' | '"' | ':' | '=')
}

/// The lower-case keyword of a header line, and its value.
fn header(line: &str) -> Option<(&'static str, &str)> {
    let line = line.trim_matches(is_filler);
    let (word, value) = line.split_once(is_filler).unwrap_or((line, ""));
    let value = value.trim_matches(is_filler);
    let key =
        ["type", "height", "width", "map"].into_iter().find(|k| k.eq_ignore_ascii_case(word))?;
    // A title may begin with a keyword, as "Map of the cellar" does.
    let is_title = value.contains(char::is_whitespace) || (key == "map" && !value.is_empty());
    (!is_title).then_some((key, value))
}

pub(super) fn is_header(line: &str) -> bool {
    header(line).is_some_and(|(key, _)| key != "width")
}

pub(super) fn read(text: &Text<'_>) -> Result<LoadedMap> {
    let mut lines = text.filled_lines().filter(|(_, line)| !line.chars().all(is_filler));
    let (size, mut last_line) = read_header(&mut lines)?;
    let (width, height) = (usize::from(size.width), usize::from(size.height));
    let mut free = Vec::with_capacity(size.cells().min(text.len()));
    let mut has_water = false;
    for (row, (number, line)) in lines.enumerate() {
        let fail = |cause: String| Err(Error::invalid(cause).at_line(number));
        if row == height {
            return fail(format!("the header says {height} rows, but there are more"));
        }
        for (column, symbol) in (1..).zip(line.chars()) {
            match symbol.to_ascii_uppercase() {
                // The League of Robot Runners marks its stations with E and S.
                '.' | 'G' | 'S' | 'E' => free.push(true),
                '@' | 'O' | 'T' | 'W' => {
                    has_water |= symbol.eq_ignore_ascii_case(&'W');
                    free.push(false);
                }
                _ if is_filler(symbol) => {}
                _ => return fail(format!("column {column}: {symbol:?} is not one of .GSE@OTW")),
            }
        }
        let length = free.len() - row * width;
        if length != width {
            return fail(format!("this row has {length} cells, but the header says {width}"));
        }
        last_line = number;
    }
    if free.len() < size.cells() {
        let cause = format!("the map ends after {} of {height} rows", free.len() / width);
        return Err(Error::invalid(cause).at_line(last_line));
    }
    let mut map = LoadedMap::new(Format::MovingAi, MapData::Grid(size.grid(|index| free[index])?));
    map.notes
        .extend(has_water.then(|| "water (W) is read as a wall, as it is for a walker".into()));
    Ok(map)
}

/// The size, and the number of the line that says `map`.
fn read_header<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<(Size, usize)> {
    let mut width = None;
    let mut height = None;
    let mut size = None;
    let mut last_line = 1;
    for (number, line) in lines {
        let fail = |cause: String| Err(Error::invalid(cause).at_line(number));
        match header(line) {
            Some(("type", kind)) if !kind.eq_ignore_ascii_case("octile") => {
                return fail(format!("the type is {}, but only octile is known", quoted(kind)));
            }
            Some((key @ ("width" | "height"), value)) => {
                let side = Table::new("").count(value).map_err(|e| e.about(key).at_line(number))?;
                if (if key == "width" { &mut width } else { &mut height }).replace(side).is_some() {
                    return fail(format!("the {key} is given twice"));
                }
                if let (Some(width), Some(height)) = (width, height) {
                    size = Some(Size::new(width, height).map_err(|e| e.at_line(number))?);
                }
            }
            Some(("map", _)) => match size {
                Some(size) => return Ok((size, number)),
                None if width.is_some() || height.is_some() => {
                    return fail("the header needs both a width and a height".into());
                }
                None => {}
            },
            _ => continue,
        }
        last_line = number;
    }
    let cause = "the header needs a height, a width and then a line that says \"map\"";
    Err(Error::invalid(cause).at_line(last_line))
}
