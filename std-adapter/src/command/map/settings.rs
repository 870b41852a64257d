//! The flags that describe the map and the sensor, in core's whole millimetres.

use crate::command::choices::amount;
use crate::error::{Error, Result};
use waypost::grid::RangeSensor;

/// Lasers report "no return" as a range beyond their reach, such as 81.91 m.
const LONGEST_RETURN: u16 = 30_000;

/// Core takes the one length above this for "no return".
const LONGEST_LENGTH: u16 = u16::MAX - 1;

#[derive(Clone, Copy, Debug, clap::Args)]
pub(super) struct Settings {
    /// The side of a cell, in metres
    #[arg(long = "resolution", value_name = "M", default_value = "0.05")]
    #[arg(value_parser = cell_side, allow_negative_numbers = true)]
    pub cell: u16,
    /// The longest hit, in metres; a longer range only clears this far
    #[arg(long, value_name = "M", default_value = "8")]
    #[arg(value_parser = length, allow_negative_numbers = true)]
    pub max_range: u16,
    /// The radius of the robot's body, in metres: cells under it are free, and echoes within a cell of it are dropped
    #[arg(long, value_name = "M", default_value = "0")]
    #[arg(value_parser = length, allow_negative_numbers = true)]
    pub radius: u16,
}

impl Settings {
    pub fn check(self) -> Result<()> {
        if self.max_range <= self.min_range() {
            return Err(Error::invalid(format!(
                "--max-range is {} m, but a hit must be over {} m away, to be clear of the --radius",
                metres(self.max_range),
                metres(self.min_range())
            )));
        }
        Ok(())
    }

    /// Core drops an echo from within a cell of the body.
    fn min_range(self) -> u16 {
        if self.radius == 0 { 0 } else { self.radius.saturating_add(self.cell) }
    }

    /// Any longer range means "no return".
    pub fn longest_return(self) -> u16 {
        self.max_range.max(LONGEST_RETURN)
    }

    pub fn is_hit(self, range: u16) -> bool {
        range > 0 && (self.min_range()..=self.max_range).contains(&range)
    }

    pub fn sensor(self) -> RangeSensor {
        RangeSensor::new(self.max_range).no_return_from(self.longest_return() + 1).body(self.radius)
    }
}

pub(super) fn metres(millimetres: u16) -> f64 {
    f64::from(millimetres) / 1000.0
}

fn length(text: &str) -> Result<u16> {
    let millimetres = (amount(text)? * 1000.0).round();
    if millimetres > LONGEST_LENGTH.into() {
        let most = metres(LONGEST_LENGTH);
        return Err(Error::too_large(format!("it is in metres, and the most is {most}")));
    }
    Ok(millimetres as u16)
}

/// A rounded side would give a map of another scale than was asked for.
fn cell_side(text: &str) -> Result<u16> {
    let side = length(text)?;
    if side == 0 || (metres(side) - amount(text)?).abs() > 1e-9 {
        return Err(Error::invalid("a cell is a whole number of millimetres, such as 0.025"));
    }
    Ok(side)
}
