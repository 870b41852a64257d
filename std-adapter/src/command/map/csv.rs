//! A table with one beam to a row, as firmware prints it.

use super::columns::{Columns, NAMES};
use super::readings::{self, Readings, Sweep};
use crate::command::progress::Progress;
use crate::command::report::tell;
use crate::error::{Error, Result};
use crate::input::{Row, Table, looks_numeric, skipped_note};
use std::borrow::Cow;
use std::f64::consts::TAU;
use waypost::grid::Angle;

/// A whole turn, as it may be rounded.
const TURN: f64 = TAU + 0.02;

/// In metres. Few sensors reach this far, but nearly every range in millimetres is larger.
const HUGE_RANGE: f64 = 100.0;

pub(super) fn read(text: &str, readings: &mut Readings, progress: &Progress) -> Result<()> {
    let table = Table::parted_like(text, without_last_words(text));
    let mut reader = Reader { table: &table, header: None, doubts: Doubts::default() };
    let mut skipped = Vec::new();
    for row in table.rows() {
        let row = row?;
        let at_line = |error: Error| error.at_line(row.line);
        if !is_data(&row) {
            let is_at_top = readings.beams() == 0;
            // Firmware prints its header again when it restarts.
            if let Some(columns) =
                Columns::named_by(reader.titles(&row), is_comment(&row)).map_err(at_line)?
            {
                reader.header = Some(columns);
                continue;
            } else if is_comment(&row) {
                continue;
            } else if is_at_top {
                skipped.push(row.line);
                continue;
            }
        }
        let (sweep, range) = reader.beam(&row).map_err(at_line)?;
        readings.add(sweep, &[range], progress).map_err(at_line)?;
    }

    if let Some(line) = reader.doubts.huge_range
        && readings.hits() == 0
    {
        let cause =
            "the ranges look like millimetres, and none is a hit; convert the log to metres";
        return Err(Error::ambiguous(cause).at_line(line));
    }
    if let Some(note) = skipped_note(skipped) {
        tell("note", note);
    }
    let order = if reader.header.is_some() { "" } else { " as x,y,heading,bearing,range," };
    tell("note", format!("rows are read{order} in metres and anticlockwise radians"));
    reader.doubts.tell();
    Ok(())
}

/// `text` up to its last line of numbers. Messages after that say nothing of the separator.
fn without_last_words(text: &str) -> &str {
    let is_message = |line: &&str| {
        let numbers = line.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
        numbers.count() < NAMES.len()
    };
    let messages = text.split_inclusive('\n').rev().take_while(is_message);
    match text.len() - messages.map(str::len).sum::<usize>() {
        0 => text,
        end => &text[..end],
    }
}

/// A damaged row still counts, so that it is refused and not taken for a title.
fn is_data(row: &Row<'_>) -> bool {
    let numbers = row.fields.iter().filter(|field| looks_numeric(field));
    !is_comment(row) && (looks_numeric(&row.fields[0]) || numbers.count() >= 3)
}

fn is_comment(row: &Row<'_>) -> bool {
    let first = &row.fields[0];
    // As in `#DIV/0!`, `#NAME?` and `#N/A`.
    let is_spreadsheet_error =
        !first.contains(' ') && (first.ends_with(['!', '?']) || first.starts_with("#N/"));
    first.starts_with('#') && !is_spreadsheet_error
}

struct Reader<'a> {
    table: &'a Table<'a>,
    header: Option<Columns>,
    doubts: Doubts,
}

impl Reader<'_> {
    /// The fields of a possible header. In NumPy's `# x y ...`, the mark is no column.
    fn titles<'r>(&self, row: &'r Row<'_>) -> &'r [Cow<'r, str>] {
        let has_mark = self.table.is_spaced() && row.fields[0] == "#";
        let is_label = |field: &&Cow<'_, str>| has_mark && (*field == "#" || field.ends_with(':'));
        &row.fields[row.fields.iter().take_while(is_label).count()..]
    }

    fn beam(&mut self, row: &Row<'_>) -> Result<(Sweep, u16)> {
        let fields = self.header.unwrap_or(Columns::USUAL).pick(row)?;
        let mut values = [0.0; 5];
        for (nth, field) in fields.into_iter().enumerate() {
            values[nth] = self.table.number(field).map_err(|error| error.about(NAMES[nth][0]))?;
        }
        let [x, y, heading, bearing, range] = values;
        let pose = readings::pose(x, y, heading)?;
        let first_bearing = readings::angle("bearing", bearing)?;

        // A heading may add up over many turns, but a bearing does not.
        if bearing.abs() > 2.0 * TURN {
            let cause = format!("a bearing of {bearing} looks like degrees; convert it to radians");
            return Err(Error::ambiguous(cause));
        }
        if heading.abs().max(bearing.abs()) > TURN {
            self.doubts.wide_angle.get_or_insert(row.line);
        }
        if range > HUGE_RANGE && range.is_finite() {
            self.doubts.huge_range.get_or_insert(row.line);
        }
        // ROS writes NaN for a reading that failed.
        let range = if range.is_nan() {
            self.doubts.failed_range.get_or_insert(row.line);
            0
        } else {
            readings::range(range)?
        };
        Ok((Sweep { pose, first_bearing, increment: Angle::ZERO }, range))
    }
}

/// The first line with each kind of value that is read, but may not be meant.
#[derive(Default)]
struct Doubts {
    wide_angle: Option<usize>,
    huge_range: Option<usize>,
    failed_range: Option<usize>,
}

impl Doubts {
    fn tell(&self) {
        if let Some(line) = self.wide_angle {
            let advice = "if it is in degrees, convert the log to radians";
            tell("note", format!("line {line} has an angle of over a turn; {advice}"));
        }
        if let Some(line) = self.failed_range {
            tell("note", format!("a range of NaN, as on line {line}, is read as no return"));
        }
    }
}
