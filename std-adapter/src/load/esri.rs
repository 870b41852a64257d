//! Esri ASCII rasters: a header of keys, and then the values from the top left, in lines of any length.

use super::rows::{Rows, Value};
use super::size::Size;
use super::{Format, LoadedMap, Loader, Source};
use crate::error::{Error, Result};
use crate::input::{Table, Text, decode, quoted};
use std::collections::HashMap;
use waypost::route::{Frame, Point};

const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];
const USUAL_NO_DATA: f64 = -9999.0;

type Header = HashMap<&'static str, f64>;

/// Commas are decimal marks, unless a spreadsheet has put them between the words.
fn words(line: &str, has_commas: bool) -> impl Iterator<Item = &str> {
    let parts = move |symbol: char| {
        symbol.is_whitespace() || ";\"".contains(symbol) || has_commas && symbol == ','
    };
    line.split(parts).filter(|word| !word.is_empty())
}

fn key(line: &str) -> Option<&'static str> {
    let word = words(line, true).next()?;
    KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(word))
}

pub(super) fn is_raster(text: &Text<'_>) -> bool {
    let keys: Vec<_> = text.filled_lines().take(16).filter_map(|(_, line)| key(line)).collect();
    keys.contains(&"ncols") && keys.contains(&"nrows")
}

pub(super) fn read(source: &mut Source<'_>, options: &Loader) -> Result<LoadedMap> {
    let (header, mut rows) = read_values(source.text()?)?;
    let name = source.path.with_extension("prj");
    let prj = name.file_name().and_then(|name| source.beside(&name.to_string_lossy()).ok());
    let prj = prj.and_then(|(_, bytes)| Some(decode(&bytes).ok()?.to_lowercase()));
    let frame = frame(&header, prj.as_deref());
    rows.notes
        .extend(frame.err().map(|cause| format!("{cause}, so the map has no scale in metres")));
    Ok(LoadedMap { frame: frame.ok(), ..rows.finish(Format::EsriAscii, options)? })
}

fn read_values(text: &Text<'_>) -> Result<(Header, Rows)> {
    let table = Table::new("");
    let mut header = Header::new();
    let mut lines = text.filled_lines().skip_while(|(_, line)| key(line).is_none()).peekable();
    let has_commas = lines.peek().is_some_and(|(_, line)| line.contains(','));
    // A raster's numbers are never grouped, so a comma in one is its decimal mark.
    let number = |word: &str| word.parse().or_else(|_| table.number(&word.replace(',', ".")));
    let mut last_line = 1;
    while let Some((key, (at, line))) =
        lines.peek().and_then(|(_, line)| key(line)).and_then(|key| Some((key, lines.next()?)))
    {
        let value = number(words(line, has_commas).nth(1).unwrap_or(""));
        if header.insert(key, value.map_err(|error| error.about(key).at_line(at))?).is_some() {
            return Err(Error::invalid(format!("{key} is given twice")).at_line(at));
        }
        last_line = at;
    }
    let side =
        |key| match header.get(key) {
            Some(&count) if count >= 0.0 && count.fract() == 0.0 => Ok(count as usize),
            _ => Err(Error::invalid(format!("the header needs a whole number for {key}"))
                .at_line(last_line)),
        };
    let size =
        Size::new(side("ncols")?, side("nrows")?).map_err(|error| error.at_line(last_line))?;
    let no_data = header.get("nodata_value").copied().unwrap_or(USUAL_NO_DATA);
    // Programs round the lowest float differently in the header and in the rows.
    let is_no_data = |value: f64| {
        value.is_nan()
            || value == no_data
            || value.abs() > 1e30 && (value / no_data - 1.0).abs() < 1e-5
    };

    let mut rows = Rows::default();
    let mut row = Vec::new();
    let mut count = 0;
    for (at, line) in lines {
        for word in words(line, has_commas) {
            let value = number(word).map_err(|error| error.at_line(at))?;
            if count == size.cells() {
                let cause = format!(
                    "the header says {} values, but {} is one more",
                    size.cells(),
                    quoted(word)
                );
                return Err(Error::invalid(cause).at_line(at));
            }
            row.push(if is_no_data(value) { Value::Unknown } else { Value::Number(value) });
            if row.len() == usize::from(size.width) {
                rows.push(&std::mem::take(&mut row))?;
            }
            count += 1;
        }
        last_line = at;
    }
    match count == size.cells() {
        true => Ok((header, rows)),
        false => {
            Err(Error::invalid(format!("the raster ends after {count} of {} values", size.cells()))
                .at_line(last_line))
        }
    }
}

/// `prj` is the text of the file that gives the unit, in lower case.
fn frame(header: &Header, prj: Option<&str>) -> Result<Frame, &'static str> {
    let get = |key: &str| header.get(key).copied();
    let side = get("cellsize").or(get("dx")).ok_or("the header has no cellsize")?;
    if get("dy").is_some_and(|dy| (dy / side - 1.0).abs() > 1e-6) {
        return Err("the cells are not square");
    }
    let corner = |axis: &str| {
        get(&format!("{axis}llcorner"))
            .or(get(&format!("{axis}llcenter")).map(|it| it - side / 2.0))
    };
    let origin = Point::new(corner("x").unwrap_or(0.0), corner("y").unwrap_or(0.0));
    match prj {
        Some(text) if text.contains("foot") || text.contains("feet") => {
            return Err("its unit is the foot");
        }
        Some(text) if text.contains("geog") && !text.contains("projc") => {
            return Err("its unit is the degree");
        }
        None if side < 0.01
            && origin != Point::ZERO
            && origin.x.abs() <= 180.0
            && origin.y.abs() <= 90.0 =>
        {
            return Err("its cells seem to be in degrees");
        }
        _ => {}
    }
    let [width, height] = ["ncols", "nrows"].map(|key| get(key).unwrap_or(0.0) as u16);
    Frame::new(width, height, side, origin, 0.0).map_err(|_| "its cellsize or corner is no length")
}
