//! The choices that a map file leaves open.

use super::Format;

/// Which value is a wall in a matrix of only 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wall {
    /// 0 is a wall and 1 is free.
    Zero,
    /// 1 is a wall and 0 is free.
    One,
}

/// What to make of what a file marks as unknown: a ROS map's grey, a raster's no-data value, or a maze's
/// unseen edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unknown {
    /// Never enter them.
    #[default]
    Blocked,
    /// Cross them like free cells.
    Free,
}

/// Reads maps from files or bytes, with the choices that a file leaves open.
///
/// ```
/// use waypost::{Cell, Map};
/// use waypost_std::{Loader, Wall};
///
/// let map = Loader::new().wall(Wall::One).parse(b"0,1,0\n0,0,0")?;
/// assert_eq!(map.weight(Cell::new(1, 0)), 0);
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Loader {
    pub(super) format: Option<Format>,
    /// The values that are walls. As bits, they can be part of the cache's key.
    wall_bits: Vec<u64>,
    pub(super) is_uniform: bool,
    pub(super) header_rows: Option<usize>,
    unknown: Option<Unknown>,
    pub(super) layers: Vec<String>,
    pub(super) property: Option<String>,
    pub(super) classes: Vec<String>,
    pub(super) cost_property: Option<String>,
    pub(super) level: Option<String>,
}

impl Loader {
    /// A loader that finds the format from the content and guesses nothing else.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the data as `format`, whatever it looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Says which value is a wall in a matrix of only 0 and 1, which is otherwise refused.
    pub fn wall(self, wall: Wall) -> Self {
        self.wall_values([if wall == Wall::One { 1.0 } else { 0.0 }])
    }

    /// Says which values of a matrix, a raster or an LDtk level are walls. If 0 is not among them, it is
    /// free with weight 1.
    pub fn wall_values(self, values: impl IntoIterator<Item = f64>) -> Self {
        Self { wall_bits: values.into_iter().map(f64::to_bits).collect(), ..self }
    }

    /// Makes every free cell weigh 1, for a file whose numbers are no weights.
    pub fn uniform(self, is_uniform: bool) -> Self {
        Self { is_uniform, ..self }
    }

    /// Says how many rows above a matrix are not data. Blank rows do not count.
    pub fn header_rows(self, rows: usize) -> Self {
        Self { header_rows: Some(rows), ..self }
    }

    /// Says what to make of unknown cells.
    pub fn unknown(self, unknown: Unknown) -> Self {
        Self { unknown: Some(unknown), ..self }
    }

    /// Takes the walls of a Tiled or LDtk map from this layer or group. Call it again to add more.
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Takes a Tiled map's walls from the tiles and objects on which this property is true. With
    /// `NAME=VALUE`, from those on which it has that value.
    pub fn property(self, name: impl Into<String>) -> Self {
        Self { property: Some(name.into()), ..self }
    }

    /// Takes a Tiled map's walls from the tiles, objects and layers of this class, and an LDtk level's
    /// from the values of this name. Call it again to add more.
    pub fn class(mut self, name: impl Into<String>) -> Self {
        self.classes.push(name.into());
        self
    }

    /// Takes a Tiled map's weights from this property.
    pub fn cost_property(self, name: impl Into<String>) -> Self {
        Self { cost_property: Some(name.into()), ..self }
    }

    /// Picks a level of an LDtk project. The default is the first.
    pub fn level(self, name: impl Into<String>) -> Self {
        Self { level: Some(name.into()), ..self }
    }

    pub(super) fn walls(&self) -> impl Iterator<Item = f64> + Clone {
        self.wall_bits.iter().copied().map(f64::from_bits)
    }

    pub(super) fn frees_unknown(&self) -> bool {
        self.unknown == Some(Unknown::Free)
    }

    /// Names the options that were given and have no meaning in this `format`.
    pub(crate) fn unused_note(&self, format: Format) -> Option<String> {
        use Format::*;
        let tiled = [Tmx, Tmj];
        let options: [(&str, bool, &[Format]); 8] = [
            ("--wall", !self.wall_bits.is_empty(), &[Ascii, Matrix, Array, EsriAscii, Ldtk]),
            ("--header-rows", self.header_rows.is_some(), &[Ascii, Matrix]),
            ("--unknown", self.unknown.is_some(), &[Matrix, Array, EsriAscii, MazeText, Ros]),
            ("--layer", !self.layers.is_empty(), &[Tmx, Tmj, Ldtk]),
            ("--property", self.property.is_some(), &tiled),
            ("--class", !self.classes.is_empty(), &[Tmx, Tmj, Ldtk]),
            ("--cost-property", self.cost_property.is_some(), &tiled),
            ("--level", self.level.is_some(), &[Ldtk]),
        ];
        let unused =
            options.iter().filter(|(_, is_given, formats)| *is_given && !formats.contains(&format));
        let names: Vec<_> = unused.map(|(name, ..)| *name).collect();
        let verb = if names.len() == 1 { "does" } else { "do" };
        (!names.is_empty())
            .then(|| format!("{} {verb} not apply to the format {format}", names.join(", ")))
    }
}
