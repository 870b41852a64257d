use super::choices::named;
use super::map_args::MapArgs;
use super::radius::RadiusArgs;
use super::report::{Console, Outcome};
use super::searcher::hierarchy_of;
use crate::Bake;
use crate::error::{Error, Result};
use std::{io::Write, path::PathBuf};
use waypost::Diagonal;

/// Write a map as a Rust or C constant for flash
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  waypost bake floor.map --out src/floor.rs\n  waypost bake floor.map --name FLOOR --out floor.h\n  waypost bake office.yaml --name OFFICE --out src/office.rs\n  waypost bake floor.yaml --radius 0.2 --units m --hierarchy --out src/floor.rs\n  waypost bake costs.csv --landmarks 8 --diagonal never --out src/costs.rs"
)]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// The file to write: .rs for Rust, or .h for C [default: Rust on standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The name of the constant
    #[arg(long, default_value = "MAP")]
    name: String,
    /// Add a table of costs to N landmarks, as NAME_LANDMARKS
    #[arg(long, value_name = "N")]
    landmarks: Option<u8>,
    /// The diagonal rule that the table is for [default: strict; never in a maze]
    #[arg(long, value_name = "RULE", requires = "landmarks", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    diagonal: Option<Diagonal>,
    /// Add a table that is searched several times faster, in a workspace that suffices for any query, as NAME_HIERARCHY
    #[arg(long)]
    hierarchy: bool,
    #[command(flatten)]
    robot: RadiusArgs,
    #[command(flatten)]
    reading: MapArgs,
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
