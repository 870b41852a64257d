use super::flags::{Flags, option, positional, switch};
use super::map_args::MapArgs;
use super::radius::RadiusArgs;
use super::report::{Console, Outcome};
use super::searcher::hierarchy_of;
use crate::Bake;
use crate::error::{Error, Result};
use std::{io::Write, path::PathBuf};
use waypost::Diagonal;

const EXAMPLES: &str = "\
Examples:
  waypost bake floor.map --out src/floor.rs
  waypost bake floor.map --name FLOOR --out floor.h
  waypost bake office.yaml --name OFFICE --out src/office.rs
  waypost bake floor.yaml --radius 0.2 --units m --hierarchy --out src/floor.rs
  waypost bake costs.csv --landmarks 8 --diagonal never --out src/costs.rs";

pub(super) struct Args {
    map: PathBuf,
    out: Option<PathBuf>,
    name: String,
    landmarks: Option<u8>,
    diagonal: Option<Diagonal>,
    hierarchy: bool,
    robot: RadiusArgs,
    reading: MapArgs,
}

impl Args {
    pub fn new(flags: &mut Flags) -> Self {
        flags.about("Write a map as a Rust or C constant for flash", EXAMPLES);
        let map = flags.required(positional("map", "MAP", "A map in any format"));
        let help =
            "The file to write: .rs for Rust, or .h for C [default: Rust on standard output]";
        let out = flags.optional(option("out", "FILE", help));
        let name = flags.or_default(option("name", "NAME", "The name of the constant"), "MAP");
        let help = "Add a table of costs to N landmarks, as NAME_LANDMARKS";
        let landmarks = flags.optional(option("landmarks", "N", help));
        let help = "The diagonal rule that the table is for [default: strict; never in a maze]";
        let arg = option("diagonal", "RULE", help).requires("landmarks");
        let diagonal = flags.named(arg, Diagonal::ALL, Diagonal::name);
        let help = "Add a table that is searched several times faster, in a workspace that suffices for any query, as NAME_HIERARCHY";
        let hierarchy = flags.is_set(switch("hierarchy", help));
        let robot = RadiusArgs::new(flags);
        let reading = MapArgs::new(flags);
        Self { map, out, name, landmarks, diagonal, hierarchy, robot, reading }
    }
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.robot.applied_to(args.reading.open(&args.map)?)?;
    let table = args.hierarchy.then(|| hierarchy_of(&*input.map)).transpose();
    let table = table.map_err(|error| error.about("--hierarchy").in_file(&input.path))?;
    let bake = table.iter().fold(Bake::new(&input.map).name(&args.name), Bake::hierarchy);
    let diagonal = args.diagonal.unwrap_or(input.map.diagonal());
    let bake = args.landmarks.into_iter().fold(bake, |bake, count| bake.landmarks(count, diagonal));
    match &args.out {
        None => console.write_all(bake.to_source()?.as_bytes())?,
        Some(out) => {
            input.check_output(out)?;
            match out.extension().and_then(|it| it.to_str()) {
                Some("rs") => bake.write(out)?,
                Some("h") => bake.write_c_header(out)?,
                _ => return Err(Error::invalid("--out must end in .rs or .h").in_file(out)),
            }
        }
    }
    Ok(Outcome::Success)
}
