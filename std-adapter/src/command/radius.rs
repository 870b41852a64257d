//! A robot's radius, for the commands that need only the map as the robot finds it.

use super::choices::amount;
use super::input::Input;
use crate::error::Result;
use std::sync::Arc;
use waypost::grid::Radius;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Robot")]
pub(super) struct RadiusArgs {
    /// The robot's radius: block the cells that are nearer to a wall or the edge of the map
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true)]
    radius: Option<f64>,
    /// The units of the radius [default: cells]
    #[arg(long, requires = "radius", ignore_case = true)]
    units: Option<RadiusUnits>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum RadiusUnits {
    Cells,
    M,
}

impl RadiusArgs {
    pub fn applied_to(&self, input: Input) -> Result<Input> {
        let Some(given) = self.radius else { return Ok(input) };
        let cell_side = match self.units {
            Some(RadiusUnits::M) => input.frame()?.resolution(),
            Some(RadiusUnits::Cells) | None => 1.0,
        };
        if input.map.thick_fences.is_some() {
            super::report::tell(
                "note",
                "with --radius, a fence blocks the cells on both its sides",
            );
        }
        let map = input.map.padded(input.margin("--radius", given / cell_side)?);
        Ok(Input { map: Arc::new(map.map_err(|error| error.in_file(&input.path))?), ..input })
    }
}

impl Input {
    /// The margin of so many `cells` that a `flag` gives.
    pub fn margin(&self, flag: &str, cells: f64) -> Result<Radius> {
        let too_large = || self.error(format!("{flag} is {cells:.1} cells, but the most is 127"));
        Radius::from_f64(cells).ok_or_else(too_large)
    }
}
