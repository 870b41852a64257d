//! `waypost coord`.

use super::report::{Console, Outcome};
use crate::error::{Error, Result};
use crate::input::quoted;
use serde_json::json;
use std::io::Write;
use waypost::geo::{GeoError, LatLon, Notation, Position, Style};

/// Read a latitude and longitude, and write them another way
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost coord -33.8568,151.2153 --format dms
  waypost coord \"33°51′24″S 151°12′55″E\"
  waypost coord 4807.038,N,01131.000,E --format wkt --json")]
pub(super) struct Args {
    /// Decimal degrees, degrees and minutes, DMS, NMEA or a WKT point
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// The rest of TEXT, if it was not put in quotes
    #[arg(hide = true, allow_negative_numbers = true)]
    more: Vec<String>,
    /// How to write it
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Decimal places of the last part [default: 7 for dd, 5 for ddm, 3 for dms, all for wkt]
    #[arg(long, value_name = "PLACES", value_parser = clap::value_parser!(u8).range(..=12))]
    precision: Option<u8>,
    /// Write N, S, E and W [default for ddm and dms]
    #[arg(long, conflicts_with = "signs")]
    letters: bool,
    /// Write minus signs [default for dd]
    #[arg(long)]
    signs: bool,
    /// What stands between latitude and longitude
    #[arg(long, value_name = "TEXT", default_value = ", ", allow_hyphen_values = true)]
    separator: String,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// Decimal degrees
    #[default]
    Dd,
    /// Degrees and decimal minutes
    Ddm,
    /// Degrees, minutes and seconds
    Dms,
    /// A WKT point, longitude first
    Wkt,
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let position = lat_lon(&args.more.iter().fold(args.text.clone(), |all, it| all + " " + it))?;
    let styled = |notation| {
        let mut style = Style::new(notation).separator(&args.separator);
        if args.letters || args.signs {
            style = style.letters(args.letters);
        }
        position.display(args.precision.map_or(style, |it| style.precision(it))).to_string()
    };
    let text = match args.format {
        Format::Dd => styled(Notation::Dd),
        Format::Ddm => styled(Notation::Ddm),
        Format::Dms => styled(Notation::Dms),
        Format::Wkt => {
            let wkt = Position::from(position).with_crs(None).wkt().map_err(Error::invalid)?;
            args.precision.map_or(wkt.to_string(), |it| format!("{wkt:.*}", it.into()))
        }
    };
    if args.json {
        console.json(
            &json!({ "lat": position.latitude(), "lon": position.longitude(), "text": text }),
        )?;
    } else {
        writeln!(console, "{text}")?;
    }
    Ok(Outcome::Success)
}

/// Reads a position from the command line.
pub(super) fn lat_lon(text: &str) -> Result<LatLon> {
    text.parse().map_err(|error| {
        let cause = match error {
            GeoError::Unexpected { at } => format!("unexpected {}", quoted(&text[at..])),
            GeoError::Latitude => format!("{error}; it comes first, except in WKT"),
            _ => error.to_string(),
        };
        Error::invalid(format!("{} is not a position: {cause}", quoted(text)))
    })
}
