//! From a file's weights to core's whole numbers.

use super::size::Size;
use super::{Format, LoadedMap, Loader, MapData};
use crate::error::{Error, Result};

impl LoadedMap {
    /// A map of these `weights`, row by row, in which 0 is a wall.
    pub(super) fn of_weights(
        format: Format,
        size: Size,
        mut weights: Vec<f64>,
        options: &Loader,
    ) -> Result<Self> {
        if options.is_uniform {
            weights.iter_mut().for_each(|weight| *weight = f64::from(*weight > 0.0));
        }
        let exact = exact_scale(&weights);
        let mut notes = Vec::new();
        let weight_scale = match exact {
            Some(scale) => scale,
            None => rounding_scale(&weights, &mut notes)?,
        };
        let data = MapData::from_weights(
            size,
            weights.iter().map(|&weight| scaled(weight, weight_scale)).collect(),
        )?;
        Ok(Self {
            weight_scale,
            unrounded: exact.is_none().then_some(weights),
            notes,
            ..Self::new(format, data)
        })
    }
}

const HEAVIEST: f64 = u16::MAX as f64;

/// A free cell never rounds to a wall.
fn scaled(weight: f64, scale: f64) -> u16 {
    ((weight * scale + 0.5) as u16).max((weight > 0.0).into())
}

/// A factor that makes every weight a whole number of 16 bits, if there is one.
fn exact_scale(weights: &[f64]) -> Option<f64> {
    // Wide enough for the noise in a number that was once an `f32`, never for a ninth digit.
    let whole = |value: f64| {
        let nearest = (value + 0.5) as u64;
        let error = (value - nearest as f64).abs();
        (value < 1e15 && error <= (value * 1e-7).min(1e-3)).then_some(nearest)
    };
    (0..=12).map(|digits| 10f64.powi(digits)).find_map(|scale| {
        let heaviest = weights.iter().try_fold(0, |most, it| Some(whole(it * scale)?.max(most)))?;
        if heaviest <= u16::MAX.into() {
            return Some(scale);
        }
        let divisor = weights.iter().filter_map(|weight| whole(weight * scale)).fold(0, gcd);
        (heaviest / divisor <= u16::MAX.into()).then_some(scale / divisor as f64)
    })
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b
}

/// Spreads the weights over 16 bits, unless that would change them by over 1% on average.
fn rounding_scale(weights: &[f64], notes: &mut Vec<String>) -> Result<f64> {
    let free = weights.iter().copied().filter(|&weight| weight > 0.0);
    let lightest = free.clone().fold(f64::MAX, f64::min);
    let heaviest = free.clone().fold(0.0, f64::max);
    let scale = HEAVIEST / heaviest;
    let change = |weight: f64| (f64::from(scaled(weight, scale)) / (weight * scale) - 1.0).abs();
    if !scale.is_finite() || free.clone().map(change).sum::<f64>() > 0.01 * free.count() as f64 {
        return Err(Error::too_large(format!(
            "weights from {lightest:?} to {heaviest:?} do not fit a range of 1 to {HEAVIEST}; \
             write a wall as 0 or #, or name its value with --wall"
        )));
    }
    notes.push(format!(
        "the search rounds weights to multiples of {:.3e}, so a path that is cheaper by less \
         than that a step may be missed",
        1.0 / scale
    ));
    Ok(scale)
}
