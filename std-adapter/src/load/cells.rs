//! From the values in a file to a core map, within the limits.

use super::{Format, LoadedMap, Loader, MapData, Wall};
use crate::error::{Error, Result};
use waypost::grid::{MAX_SIDE, grid_words};
use waypost::{Cell, FnMap, Grid, Weights};

/// The most cells that a loaded map may have: 8192 × 8192. No side may be above [`MAX_SIDE`].
pub const MAX_CELLS: usize = 1 << 26;

/// A width and height that are within the limits and not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: u16,
    pub height: u16,
}

impl Size {
    /// Call this before reserving memory for what a file claims.
    pub fn new(width: usize, height: usize) -> Result<Self> {
        if width.max(height) > MAX_SIDE.into() || width * height > MAX_CELLS {
            return Err(Error::too_large(format!(
                "a map of {width} x {height} is above the limit of {MAX_SIDE} cells a side \
                 and {MAX_CELLS} in all"
            )));
        }
        if width == 0 || height == 0 {
            return Err(Error::invalid("the map has no cells"));
        }
        Ok(Self { width: width as u16, height: height as u16 })
    }

    pub fn cells(self) -> usize {
        usize::from(self.width) * usize::from(self.height)
    }

    /// `is_free` takes a position in row-major order.
    pub fn grid(self, is_free: impl Fn(usize) -> bool) -> Result<Grid<Vec<u32>>> {
        let Self { width, height } = self;
        let index = |cell: Cell| usize::from(cell.y) * usize::from(width) + usize::from(cell.x);
        let map = FnMap::new(width, height, |cell| is_free(index(cell)));
        Ok(Grid::from_map(&map, vec![0; grid_words(width, height)])?)
    }

    /// The smallest map type that holds `weights`.
    pub fn weighted(self, weights: Vec<u16>) -> Result<MapData> {
        Ok(match weights.iter().copied().max().unwrap_or(0) {
            0..=1 => MapData::Grid(self.grid(|index| weights[index] != 0)?),
            2..=255 => {
                let narrow = weights.iter().map(|&weight| weight as u8).collect();
                MapData::Weights8(Weights::new(self.width, self.height, narrow)?)
            }
            _ => MapData::Weights16(Weights::new(self.width, self.height, weights)?),
        })
    }
}

/// What one place in art or a matrix holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value {
    Number(f64),
    Wall,
    Free,
    Start,
    Goal,
}

impl Value {
    pub fn of_symbol(symbol: char) -> Option<Self> {
        Some(match symbol {
            '#' | '@' | 'X' | 'x' | '█' => Self::Wall,
            '.' | '*' | '·' => Self::Free,
            'S' | 's' => Self::Start,
            'G' | 'g' => Self::Goal,
            _ => Self::Number(symbol.to_digit(10)?.into()),
        })
    }
}

/// Gathers rows of values into a map.
#[derive(Default)]
pub(super) struct Rows {
    /// 0 is a wall.
    weights: Vec<f64>,
    width: usize,
    height: usize,
    starts: Vec<Cell>,
    goals: Vec<Cell>,
    has_numbers: bool,
    /// Something other than 0, 1 and marks was seen, so a 0 can only be a wall.
    is_unambiguous: bool,
    pub notes: Vec<String>,
}

impl Rows {
    pub fn is_empty(&self) -> bool {
        self.height == 0
    }

    /// The caller adds the line to an error.
    pub fn push(&mut self, row: &[Value]) -> Result<()> {
        if self.height > 0 && row.len() != self.width {
            let (length, width) = (row.len(), self.width);
            let cause = format!("this row has {length} cells, but the rows above have {width}");
            return Err(Error::invalid(cause));
        }
        let size = Size::new(row.len(), self.height + 1)?;
        for (x, &value) in (0..).zip(row) {
            let weight = match value {
                Value::Number(number) => {
                    self.has_numbers = true;
                    self.is_unambiguous |= number != 0.0 && number != 1.0;
                    if number.is_finite() { number.max(0.0) } else { 0.0 }
                }
                Value::Wall | Value::Free => {
                    self.is_unambiguous = true;
                    f64::from(value == Value::Free)
                }
                Value::Start | Value::Goal => {
                    let marks =
                        if value == Value::Start { &mut self.starts } else { &mut self.goals };
                    marks.push(Cell::new(x, size.height - 1));
                    1.0
                }
            };
            self.weights.push(weight);
        }
        (self.width, self.height) = (row.len(), self.height + 1);
        Ok(())
    }

    pub fn finish(mut self, format: Format, options: &Loader) -> Result<LoadedMap> {
        let size = Size::new(self.width, self.height)?;
        match (self.has_numbers && !self.is_unambiguous, options.wall) {
            (true, None) => {
                return Err(Error::ambiguous(
                    "a matrix of only 0 and 1 is ambiguous: say which is a wall with \
                     --wall 0 or --wall 1",
                ));
            }
            (true, Some(Wall::One)) => {
                self.weights.iter_mut().for_each(|weight| *weight = 1.0 - *weight);
                for mark in self.starts.iter().chain(&self.goals) {
                    self.weights[usize::from(mark.y) * self.width + usize::from(mark.x)] = 1.0;
                }
            }
            (false, Some(Wall::One)) => {
                self.notes.push("--wall applies only to a matrix of only 0 and 1".into());
            }
            _ => {}
        }
        let exact = exact_scale(&self.weights);
        let weight_scale = match exact {
            Some(scale) => scale,
            None => rounding_scale(&self.weights, &mut self.notes)?,
        };
        let weights = self.weights.iter().map(|&weight| scaled(weight, weight_scale)).collect();
        let format = if self.has_numbers { format } else { Format::Ascii };
        Ok(LoadedMap {
            starts: self.starts,
            goals: self.goals,
            weight_scale,
            unrounded: exact.is_none().then_some(self.weights),
            notes: self.notes,
            ..LoadedMap::new(format, size.weighted(weights)?)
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
             write a wall as 0 or #"
        )));
    }
    notes.push(format!(
        "the search rounds weights to multiples of {:.3e}, so a path that is cheaper by less \
         than that a step may be missed",
        1.0 / scale
    ));
    Ok(scale)
}
