//! A table with one beam to a row, as firmware prints it.

use super::columns::{Columns, NAMES};
use super::readings::{self, Readings, Sweep};
use crate::command::progress::Progress;
use crate::command::report::tell;
use crate::error::{Error, Result};
use crate::input::{Row, Table, looks_numeric, skipped_note};
use std::f64::consts::TAU;
use waypost::grid::Angle;

/// A whole turn, as it may be rounded.
const TURN: f64 = TAU + 0.02;

pub(super) fn read(text: &str, readings: &mut Readings, progress: &Progress) -> Result<()> {
    let table = Table::new(text);
    let mut reader = Reader { table: &table, header: None, doubts: Doubts::default() };
    let mut skipped = Vec::new();
    for row in table.rows() {
        let row = row?;
        let at_line = |error: Error| error.at_line(row.line);
        if !is_data(&row) {
            let is_comment = row.fields[0].starts_with('#');
            let is_at_top = readings.beams() == 0;
            // Firmware prints its header again when it restarts.
            if let Some(columns) = Columns::named_by(&row).map_err(at_line)? {
                reader.header = Some(columns);
                continue;
            } else if is_comment {
                continue;
            } else if is_at_top {
                skipped.push(row.line);
                continue;
            }
        }
        let (sweep, range) = reader.beam(&row).map_err(at_line)?;
        readings.add(sweep, &[range], progress).map_err(at_line)?;
    }

    if let Some(note) = skipped_note(skipped) {
        tell("note", note);
    }
    let order = if reader.header.is_some() { "" } else { " as x,y,heading,bearing,range," };
    tell("note", format!("rows are read{order} in metres and anticlockwise radians"));
    reader.doubts.tell();
    Ok(())
}

/// A damaged row still counts, so that it is refused and not taken for a title.
fn is_data(row: &Row<'_>) -> bool {
    let first = &row.fields[0];
    let numbers = row.fields.iter().filter(|field| looks_numeric(field));
    !first.starts_with('#') && (looks_numeric(first) || numbers.count() >= 3)
}

struct Reader<'a> {
    table: &'a Table<'a>,
    header: Option<Columns>,
    doubts: Doubts,
}

impl Reader<'_> {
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
