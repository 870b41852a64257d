//! Which columns of a table hold a beam.

use crate::error::{Error, Result};
use crate::input::{Row, quoted};
use std::borrow::Cow;

/// The values of a beam in their usual order, each with the names that a header may give it.
pub(super) const NAMES: [&[&str]; 5] = [
    &["x"],
    &["y"],
    &["heading", "theta", "yaw"],
    &["bearing", "angle"],
    &["range", "distance", "dist"],
];

const OTHER_UNITS: &str = "mm cm km millimetres millimeters centimetres centimeters ft feet inch \
                           inches deg degs degree degrees ° cdeg mrad";

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Columns {
    /// The column of each of [`NAMES`].
    places: [usize; 5],
    count: usize,
}

impl Columns {
    pub const USUAL: Self = Self { places: [0, 1, 2, 3, 4], count: 5 };

    /// The columns that these `fields` name, if they are a header that names them all.
    pub fn named_by(fields: &[Cow<'_, str>], is_comment: bool) -> Result<Option<Self>> {
        let titles: Vec<_> = fields.iter().map(|field| words(field)).collect();
        let found = NAMES.map(|names| columns_named(names, &titles));
        let is_whole = found.iter().all(|columns| !columns.is_empty());
        // A title or a comment may hold any of the words.
        if titles.len() < NAMES.len() || !is_whole && is_comment {
            return Ok(None);
        }

        let mut places = Self::USUAL.places;
        for (nth, columns) in found.iter().enumerate() {
            let name = NAMES[nth][0];
            match columns[..] {
                [] => {}
                [column] if is_whole || column == nth => places[nth] = column,
                [_] => {
                    return Err(Error::ambiguous(format!(
                        "{name} is not in its usual column, so the header must name all of \
                         x,y,heading,bearing,range"
                    )));
                }
                _ => return Err(Error::ambiguous(format!("several columns may be {name}"))),
            }
        }
        let is_other_unit = |word: &String| OTHER_UNITS.split(' ').any(|unit| unit == word);
        if let Some(&place) = places.iter().find(|&&it| titles[it].iter().any(is_other_unit)) {
            let title = quoted(&fields[place]);
            return Err(Error::invalid(format!("{title} must be converted to metres or radians")));
        }
        let columns = Self { places, count: titles.len() };
        Ok(is_whole.then_some(columns))
    }

    /// The fields of `row`, in the order of [`NAMES`].
    pub fn pick<'a>(&self, row: &'a Row<'_>) -> Result<[&'a str; 5]> {
        let count = row.fields.len();
        if count > self.count || self.places.iter().any(|&place| place >= count) {
            return Err(Error::invalid(format!(
                "the row has {count} values, not {}; a beam is x,y,heading,bearing,range",
                self.count
            )));
        }
        Ok(self.places.map(|place| &*row.fields[place]))
    }
}

/// `Range (m)` and `range_m` both give `range` and `m`.
fn words(title: &str) -> Vec<String> {
    let words = title.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '°');
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// The columns whose titles begin with the first of `names` that any begins with.
fn columns_named(names: &[&str], titles: &[Vec<String>]) -> Vec<usize> {
    let beginning_with = |name: &&str| -> Vec<usize> {
        let matches = |&column: &usize| titles[column].first().is_some_and(|word| word == name);
        (0..titles.len()).filter(matches).collect()
    };
    names.iter().map(beginning_with).find(|columns| !columns.is_empty()).unwrap_or_default()
}
