//! Opening a log of either format.

use super::readings::Readings;
use super::settings::{Settings, metres};
use super::{carmen, csv, gzip};
use crate::command::progress::Progress;
use crate::command::report::tell;
use crate::error::Result;
use crate::input::{MAX_FILE_BYTES, decode, read_file, refuse_foreign};
use std::path::Path;
use waypost::grid::Layout;

pub(super) struct Log {
    pub format: &'static str,
    pub readings: Readings,
    pub layout: Layout,
}

impl Log {
    pub fn read(path: &Path, settings: Settings) -> Result<Self> {
        let bytes = read_file(path)?;
        Self::parse(bytes, settings).map_err(|error| error.in_file(path))
    }

    fn parse(bytes: Vec<u8>, settings: Settings) -> Result<Self> {
        let bytes = gzip::unpacked(bytes, MAX_FILE_BYTES)?;
        refuse_foreign(&bytes)?;
        let text = decode(&bytes)?;

        let progress = Progress::new(None, "beams read");
        let mut readings = Readings::new(settings);
        let format = if carmen::is_log(&text) {
            carmen::read(&text, &mut readings, &progress)?;
            "carmen"
        } else {
            csv::read(&text, &mut readings, &progress)?;
            "csv"
        };
        let layout = readings.layout()?;
        note_odd_ranges(&readings, settings);
        Ok(Self { format, readings, layout })
    }
}

/// A log in the wrong units must not give an empty map in silence.
fn note_odd_ranges(readings: &Readings, settings: Settings) {
    let (far, all) = (readings.out_of_reach(), readings.beams());
    if 2 * far > all {
        let longest = metres(settings.longest_return());
        let advice = "if they are in millimetres, convert the log to metres";
        tell(
            "note",
            format!("{far} of {all} ranges are over {longest} m, which means no return; {advice}"),
        );
    } else if readings.hits() == 0 {
        tell("note", "no range lies between --radius and --max-range, so the map has no obstacle");
    }
}
