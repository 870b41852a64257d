//! Moving AI scenario files.

use crate::error::{Error, Result};
use crate::input::{Row, Table, decode, looks_numeric, read_file};
use std::path::Path;
use waypost::Cell;

/// One query of a Moving AI `.scen` file, with its published answer.
///
/// ```
/// use waypost_std::Scenario;
///
/// let rows = Scenario::parse_all(b"version 1\n0 room.map 8 8 1 1 2 2 1.41421")?;
/// assert!(rows[0].accepts(2f64.sqrt()));
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// The line of the file, counted from 1.
    pub line: usize,
    /// The width of the map that the query was made for.
    pub width: u16,
    /// The height of that map.
    pub height: u16,
    /// Where the path begins.
    pub start: Cell,
    /// Where it ends.
    pub goal: Cell,
    /// The optimal length with diagonals of √2 and no corner cut.
    pub length: f64,
}

impl Scenario {
    /// Reads every row of a file.
    pub fn load_all(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        Self::parse_all(&read_file(path.as_ref())?).map_err(|error| error.in_file(path))
    }

    /// Reads every row from memory.
    pub fn parse_all(bytes: &[u8]) -> Result<Vec<Self>> {
        let text = decode(bytes)?;
        let table = Table::new(&text);
        let mut scenarios = Vec::new();
        for row in table.rows() {
            let row = row?;
            let numbers = row.fields.iter().filter(|field| looks_numeric(field)).count();
            let is_heading = scenarios.is_empty() && numbers < 4 && !looks_numeric(&row.fields[0]);
            if !is_heading && !row.fields[0].starts_with('#') {
                scenarios.push(Self::of_row(&table, &row).map_err(|e| e.at_line(row.line))?);
            }
        }
        if scenarios.is_empty() {
            return Err(Error::invalid(format!("there are no rows of {COLUMNS}")).at_line(1));
        }
        Ok(scenarios)
    }

    /// Whether `length` is the published one. Some files give only two decimals.
    pub fn accepts(&self, length: f64) -> bool {
        (length - self.length).abs() <= 0.01
    }

    /// At most `count` of `rows`, evenly spaced from the first.
    pub fn sample(rows: &[Self], count: usize) -> Vec<Self> {
        let count = count.min(rows.len());
        (0..count).map(|index| rows[index * rows.len() / count]).collect()
    }

    fn of_row(table: &Table<'_>, row: &Row<'_>) -> Result<Self> {
        // Counting from the end lets the map's name have spaces in it.
        let [_, .., name, width, height, start_x, start_y, goal_x, goal_y, length] =
            &row.fields[..]
        else {
            let count = row.fields.len();
            return Err(Error::invalid(format!("expected 9 values ({COLUMNS}), not {count}")));
        };
        if row.fields.len() > 9 && looks_numeric(name) {
            return Err(Error::invalid(format!("there are more values than {COLUMNS}")));
        }
        let below = |field: &str, what: &str, limit: u16| match table.count(field) {
            Ok(value) if value < limit.into() => Ok(value as u16),
            Ok(value) => Err(Error::invalid(format!("{what} is {value}, not below {limit}"))),
            Err(error) => Err(error.about(what)),
        };
        let (width, height) =
            (below(width, "width", u16::MAX)?, below(height, "height", u16::MAX)?);
        let start =
            Cell::new(below(start_x, "start x", width)?, below(start_y, "start y", height)?);
        let goal = Cell::new(below(goal_x, "goal x", width)?, below(goal_y, "goal y", height)?);
        let length = table.number(length).map_err(|error| error.about("length"))?;
        if !(length >= 0.0 && length.is_finite()) {
            return Err(Error::invalid(format!("{length} is not a length")));
        }
        Ok(Self { line: row.line, width, height, start, goal, length })
    }
}

const COLUMNS: &str = "bucket, map, width, height, start x, start y, goal x, goal y, length";
