use waypost::{Cell, Cost, Path};

/// A copy of a [`Path`] that outlives the planner's next search.
///
/// With the `serde` feature it is stored as `{"cells":[[0,0],[1,0]],"cost":2378,"partial":false}`,
/// where the cost is in [`Cost::ticks`].
///
/// ```
/// use waypost::{Auto, Query, grid};
/// use waypost_std::{OwnedPath, Planner};
///
/// let path = OwnedPath::from(Planner::new().find(&grid!(4, 1), Auto, Query::new((0, 0), (3, 0)))?);
/// assert_eq!(path.cells().len(), 4);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct OwnedPath {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "joined_cells"))]
    cells: Vec<Cell>,
    cost: Cost,
    #[cfg_attr(feature = "serde", serde(default))]
    partial: bool,
}

impl OwnedPath {
    /// Every cell from the start to the end, both included. There is at least one.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Gives up the cells.
    pub fn into_cells(self) -> Vec<Cell> {
        self.cells
    }

    /// See [`Path::cost`].
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// See [`Path::is_partial`].
    pub fn is_partial(&self) -> bool {
        self.partial
    }
}

impl From<Path<'_>> for OwnedPath {
    fn from(path: Path<'_>) -> Self {
        Self { cells: path.cells().collect(), cost: path.cost(), partial: path.is_partial() }
    }
}

#[cfg(feature = "serde")]
fn joined_cells<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<Cell>, D::Error> {
    let cells: Vec<Cell> = serde::Deserialize::deserialize(from)?;
    if cells.is_empty() || cells.windows(2).any(|pair| step_between(pair[0], pair[1]).is_none()) {
        return Err(serde::de::Error::custom("a path is one or more cells, each next to the last"));
    }
    Ok(cells)
}

/// The direction of the single step from one cell to the other, if they are neighbours.
pub(crate) fn step_between(from: Cell, to: Cell) -> Option<waypost::Direction> {
    from.direction_to(to).filter(|&step| from.neighbor(step) == Some(to))
}
