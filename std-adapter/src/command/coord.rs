//! `waypost coord`.

use super::flags::{Choice, Flags, option, positional, switch};
use super::report::{Console, Outcome};
use crate::error::{Error, Result};
use crate::input::quoted;
use serde_json::json;
use std::io::Write;
use waypost::geo::{GeoError, LatLon, Notation, Position, Style};

const EXAMPLES: &str = "\
Examples:
  waypost coord -33.8568,151.2153 --format dms
  waypost coord \"33°51′24″S 151°12′55″E\"
  waypost coord 4807.038,N,01131.000,E --format wkt --json";

pub(super) struct Args {
    text: String,
    more: Vec<String>,
    format: Format,
    precision: Option<u8>,
    letters: bool,
    signs: bool,
    separator: String,
    json: bool,
}

impl Args {
    pub fn new(flags: &mut Flags) -> Self {
        flags.about("Read a latitude and longitude, and write them another way", EXAMPLES);
        let help = "Decimal degrees, degrees and minutes, DMS, NMEA or a WKT point";
        let text = flags.required(positional("text", "TEXT", help).allow_hyphen_values(true));
        let help = "The rest of TEXT, if it was not put in quotes";
        let arg = positional("more", "MORE", help).hide(true).allow_negative_numbers(true);
        let more = flags.repeated(arg.num_args(1..));
        let help = "How to write it";
        let arg = option("format", "FORMAT", help).default_value("dd");
        let format = flags.choice(arg, Format::CHOICES).unwrap_or_default();
        let help = "Decimal places of the last part [default: 7 for dd, 5 for ddm, 3 for dms, all for wkt]";
        let arg = option("precision", "PLACES", help);
        let precision = flags.parsed(arg, clap::value_parser!(u8).range(..=12)).pop();
        let help = "Write N, S, E and W [default for ddm and dms]";
        let letters = flags.is_set(switch("letters", help).conflicts_with("signs"));
        let signs = flags.is_set(switch("signs", "Write minus signs [default for dd]"));
        let help = "What stands between latitude and longitude";
        let arg = option("separator", "TEXT", help).allow_hyphen_values(true);
        let separator = flags.or_default(arg, ", ");
        let json = flags.json();
        Self { text, more, format, precision, letters, signs, separator, json }
    }
}

#[derive(Clone, Copy, Debug, Default)]
enum Format {
    #[default]
    Dd,
    Ddm,
    Dms,
    Wkt,
}

impl Format {
    const CHOICES: &[Choice<Self>] = &[
        (Self::Dd, "dd", "Decimal degrees"),
        (Self::Ddm, "ddm", "Degrees and decimal minutes"),
        (Self::Dms, "dms", "Degrees, minutes and seconds"),
        (Self::Wkt, "wkt", "A WKT point, longitude first"),
    ];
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
