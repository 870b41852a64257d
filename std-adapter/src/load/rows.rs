//! From the rows of art or a matrix to a map.

use super::size::Size;
use super::{Format, LoadedMap, Loader};
use crate::error::{Error, Result};
use std::collections::BTreeSet;
use waypost::Cell;

/// What one place in art or a matrix holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value {
    Number(f64),
    Wall,
    Free,
    Start,
    Goal,
    /// A raster's no-data value.
    Unknown,
}

impl Value {
    pub fn of_symbol(symbol: char) -> Option<Self> {
        Some(match symbol {
            '#' | '@' | 'X' | 'x' | '█' => Self::Wall,
            '.' | '*' | '·' => Self::Free,
            'S' | 's' => Self::Start,
            'G' | 'g' => Self::Goal,
            _ => Self::Number(symbol.to_digit(10)?.into()),
        })
    }
}

/// Gathers rows of values into a map.
#[derive(Default)]
pub(super) struct Rows {
    /// The file's numbers. A symbol stands here as infinity or NaN, so no value can be taken for it.
    numbers: Vec<f64>,
    width: usize,
    height: usize,
    starts: Vec<Cell>,
    goals: Vec<Cell>,
    has_numbers: bool,
    /// Something other than 0, 1 and marks was seen, so a 0 can only be a wall.
    is_unambiguous: bool,
    pub notes: Vec<String>,
}

const WALL: f64 = f64::INFINITY;
const FREE: f64 = f64::NEG_INFINITY;
const UNKNOWN: f64 = f64::NAN;

impl Rows {
    pub fn is_empty(&self) -> bool {
        self.height == 0
    }

    /// The caller adds the line to an error.
    pub fn push(&mut self, row: &[Value]) -> Result<()> {
        if self.height > 0 && row.len() != self.width {
            let length = row.len();
            let width = self.width;
            let cause = format!("this row has {length} cells, but the rows above have {width}");
            return Err(Error::invalid(cause));
        }
        let size = Size::new(row.len(), self.height + 1)?;
        for (x, &value) in (0..).zip(row) {
            self.numbers.push(match value {
                Value::Number(number) => {
                    self.has_numbers = true;
                    self.is_unambiguous |= number != 0.0 && number != 1.0;
                    if number.is_finite() { number } else { WALL }
                }
                Value::Wall | Value::Free => {
                    self.is_unambiguous = true;
                    if value == Value::Free { FREE } else { WALL }
                }
                Value::Start | Value::Goal => {
                    let marks =
                        if value == Value::Start { &mut self.starts } else { &mut self.goals };
                    marks.push(Cell::new(x, size.height - 1));
                    FREE
                }
                Value::Unknown => UNKNOWN,
            });
        }
        self.width = row.len();
        self.height += 1;
        Ok(())
    }

    pub fn finish(mut self, format: Format, options: &Loader) -> Result<LoadedMap> {
        let size = Size::new(self.width, self.height)?;
        let walls = options.walls().collect::<Vec<_>>();
        // Beside no-data values, ones alone can only be free.
        let is_mask = self.numbers.iter().any(|it| it.is_nan()) && !self.numbers.contains(&0.0);
        if walls.is_empty() && self.has_numbers && !self.is_unambiguous && !is_mask {
            return Err(Error::ambiguous(
                "a matrix of only 0 and 1 is ambiguous: say which is a wall with --wall 0 or --wall 1",
            ));
        } else if walls.is_empty() {
            self.notes.extend(inside_out_note(&self.numbers));
        } else if !walls.iter().any(|wall| self.numbers.contains(wall)) {
            self.notes.push("no cell has a value that --wall names".into());
        }
        // An occupancy grid, in which 0 is free, has -1 for what was not seen.
        if !walls.is_empty()
            && !walls.contains(&0.0)
            && !walls.contains(&-1.0)
            && self.numbers.contains(&-1.0)
        {
            self.numbers.iter_mut().filter(|it| **it == -1.0).for_each(|it| *it = UNKNOWN);
            self.notes.push("-1 is read as unknown; --unknown says whether that is free".into());
        }
        let has_unknown = self.numbers.iter().any(|it| it.is_nan());
        let known =
            has_unknown.then(|| size.grid(|index| !self.numbers[index].is_nan())).transpose()?;
        if options.frees_unknown() && !has_unknown && format != Format::Ascii {
            self.notes.push("--unknown has no effect, as no cell is unknown".into());
        }
        for number in &mut self.numbers {
            *number = match *number {
                FREE => 1.0,
                it if it.is_nan() => options.frees_unknown().into(),
                it if it == WALL || walls.contains(&it) => 0.0,
                0.0 => (!walls.is_empty()).into(),
                it => it.max(0.0),
            };
        }
        let format =
            if self.has_numbers || format != Format::Matrix { format } else { Format::Ascii };
        let mut map = LoadedMap::of_weights(format, size, self.numbers, options)?;
        map.notes.splice(..0, self.notes);
        Ok(LoadedMap { starts: self.starts, goals: self.goals, known, ..map })
    }
}

/// Most programs write 0 for a free cell, where waypost reads a wall.
fn inside_out_note(numbers: &[f64]) -> Option<String> {
    let zeros = numbers.iter().filter(|&&it| it == 0.0).count();
    let mut others = BTreeSet::new();
    for &number in numbers.iter().filter(|it| it.is_finite() && **it > 0.0) {
        if others.len() <= 100 {
            others.insert(number.to_bits());
        }
    }
    let highest = f64::from_bits(*others.last()?);
    let is_occupancy = highest == 100.0 && (others.len() == 1 || numbers.contains(&-1.0));
    (zeros > 0 && (is_occupancy || 2 * zeros > numbers.len())).then(|| {
        let share = 100 * zeros / numbers.len();
        format!("0 is read as a wall, which blocks {share}% of the map; if it is free, name the walls, as in --wall {highest}")
    })
}
