use super::path_cost;
use crate::{Planner, all_cells};
use std::collections::HashSet;
use std::fmt::Write;
use waypost::plan::Algorithm;
use waypost::{Cell, Cost, Diagonal, Dijkstra, Error, FnMap, Map, Query};

/// A map, a query and the expected path, in one ASCII picture. It is a [`Map`] itself.
///
/// | Symbol | Meaning |
/// |---|---|
/// | `.`, `1` to `9` | a free cell of weight 1, or of that weight |
/// | `#`, `@` | a wall |
/// | `S`, `G` | a start and a goal; there may be several |
/// | `*`, `a` to `i` | a cell of the path, of weight 1, or of weight 1 to 9 |
///
/// With no path drawn, none is expected, unless a start is next to a goal.
///
/// ```
/// use waypost_std::testing::Sketch;
///
/// let sketch = Sketch::new("
///     S9G
///     .*.
/// ");
/// let driven = [(0, 0), (1, 1), (2, 0)]; // from the code under test
/// sketch.assert_cells(driven);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Sketch {
    rows: Vec<Vec<u8>>,
    starts: Vec<Cell>,
    goals: Vec<Cell>,
    diagonal: Diagonal,
    is_exact: bool,
    is_uniform: bool,
}

impl Sketch {
    /// Reads a picture. Spaces around a row and empty lines are ignored.
    ///
    /// # Panics
    /// If the rows differ in length, a symbol is unknown, or `S` or `G` is missing.
    #[track_caller]
    pub fn new(art: &str) -> Self {
        let rows: Vec<Vec<u8>> = art.split_whitespace().map(Vec::from).collect();
        for (y, row) in rows.iter().enumerate() {
            assert!(row.len() == rows[0].len(), "row {y} of the picture differs in length");
            let unknown = row.iter().position(|&symbol| weight(symbol).is_none());
            assert!(unknown.is_none(), "unknown symbol at ({}, {y})", unknown.unwrap_or(0));
        }
        let is_uniform = rows.iter().flatten().all(|&symbol| weight(symbol) <= Some(1));
        let mut sketch = Self {
            rows,
            starts: Vec::new(),
            goals: Vec::new(),
            diagonal: Diagonal::Strict,
            is_exact: false,
            is_uniform,
        };
        sketch.starts = all_cells(&sketch).filter(|&it| sketch.symbol(it) == b'S').collect();
        sketch.goals = all_cells(&sketch).filter(|&it| sketch.symbol(it) == b'G').collect();
        assert!(!sketch.starts.is_empty() && !sketch.goals.is_empty(), "the picture needs S and G");
        sketch
    }

    /// Sets the diagonal rule, which is `Strict` otherwise.
    pub fn diagonal(self, diagonal: Diagonal) -> Self {
        Self { diagonal, ..self }
    }

    /// Accepts only the very cells that are drawn, not another path of the same cost.
    pub fn exact(self) -> Self {
        Self { is_exact: true, ..self }
    }

    /// The first `S`, row by row.
    pub fn start(&self) -> Cell {
        self.starts[0]
    }

    /// The first `G`, row by row.
    pub fn goal(&self) -> Cell {
        self.goals[0]
    }

    /// The query from the `S` marks to the `G` marks.
    pub fn query(&self) -> Query<&[Cell], &[Cell]> {
        Query::between(&self.starts[..], &self.goals[..]).diagonal(self.diagonal)
    }

    /// Runs `algorithm` and checks its result as [`Sketch::assert_cells`] does.
    #[track_caller]
    pub fn assert_search(&self, algorithm: impl Algorithm) {
        match Planner::new().find(self, algorithm, self.query()) {
            Ok(path) => self.assert_cells(path.cells()),
            Err(Error::Unreachable) => self.assert_cells(None::<Cell>),
            Err(error) => self.fail(&format!("the search failed: {error}"), &[]),
        }
    }

    /// Checks that `cells` lead legally from a start to a goal at the cost of the drawn path.
    /// No cells stand for no path.
    ///
    /// # Panics
    /// If they do not, with the two pictures side by side.
    #[track_caller]
    pub fn assert_cells(&self, cells: impl IntoIterator<Item = impl Into<Cell>>) {
        let cells: Vec<Cell> = cells.into_iter().map(Into::into).collect();
        if let Err(cause) = self.compare(&cells) {
            self.fail(&cause, &cells);
        }
    }

    fn compare(&self, cells: &[Cell]) -> Result<(), String> {
        let (drawn, last) = match (self.drawn_cost()?, cells.last()) {
            (None, None) => return Ok(()),
            (None, Some(_)) => return Err("no path was expected".into()),
            (Some(_), None) => return Err("there is no path".into()),
            (Some(drawn), Some(last)) => (drawn, last),
        };
        let cost = path_cost(self, self.diagonal, cells).map_err(|fault| fault.to_string())?;
        if !self.starts.contains(&cells[0]) || !self.goals.contains(last) {
            return Err(format!("the path leads from {} to {last}, not from S to G", cells[0]));
        }
        if cost != drawn {
            return Err(format!("the path costs {cost:.3}, but the drawn one {drawn:.3}"));
        }
        if self.is_exact && !self.is_drawn_as(cells) {
            return Err("the path is as cheap as the drawn one, but not the same".into());
        }
        Ok(())
    }

    /// The cost of the best path that keeps to the marks, which has to use them all.
    fn drawn_cost(&self) -> Result<Option<Cost>, String> {
        // Unmarked cells stay free, so that diagonals pass them, but cost too much to enter.
        let is_marked = |cell| is_on_path(self.symbol(cell)) || b"SG".contains(&self.symbol(cell));
        let marks = FnMap::new(self.width(), self.height(), |cell| match self.weight(cell) {
            1.. if !is_marked(cell) => u16::MAX,
            weight => weight,
        });
        let mut planner = Planner::new();
        let path = planner.find(&marks, Dijkstra, self.query());
        match path.map(|path| (path.cost(), path.cells().collect::<Vec<_>>())) {
            Ok((cost, cells)) if self.is_drawn_as(&cells) => Ok(Some(cost)),
            _ if self.is_drawn_as(&[]) => Ok(None),
            _ => {
                Err(format!("the marks are not one path without detours under `{}`", self.diagonal))
            }
        }
    }

    fn is_drawn_as(&self, cells: &[Cell]) -> bool {
        let cells: HashSet<_> = cells.iter().collect();
        let differs = |cell: Cell| is_on_path(self.symbol(cell)) != cells.contains(&cell);
        !all_cells(self).any(|cell| !b"SG".contains(&self.symbol(cell)) && differs(cell))
    }

    fn symbol(&self, cell: Cell) -> u8 {
        let row = self.rows.get(usize::from(cell.y));
        row.and_then(|row| row.get(usize::from(cell.x))).copied().unwrap_or(b'#')
    }

    #[track_caller]
    fn fail(&self, cause: &str, cells: &[Cell]) -> ! {
        let column = usize::from(self.width()).max("expected".len()) + 3;
        let mut text = format!("{cause}\n{:column$}actual", "expected");
        for (y, row) in (0..).zip(&self.rows) {
            let redraw = |(x, &symbol): (u16, &u8)| {
                char::from(match (weight(symbol).unwrap_or(0), cells.contains(&Cell::new(x, y))) {
                    _ if b"SG".contains(&symbol) => symbol,
                    (0, true) => b'!',
                    (1, true) => b'*',
                    (weight, true) => b'a' + weight - 1,
                    _ if !is_on_path(symbol) => symbol,
                    (1, false) => b'.',
                    (weight, false) => b'0' + weight,
                })
            };
            let actual: String = (0..).zip(row).map(redraw).collect();
            let _ = write!(text, "\n{:column$}{actual}", String::from_utf8_lossy(row));
        }
        panic!("{text}\n");
    }
}

fn is_on_path(symbol: u8) -> bool {
    matches!(symbol, b'*' | b'a'..=b'i')
}

fn weight(symbol: u8) -> Option<u8> {
    match symbol {
        b'#' | b'@' => Some(0),
        b'.' | b'*' | b'S' | b'G' => Some(1),
        b'1'..=b'9' => Some(symbol - b'0'),
        b'a'..=b'i' => Some(symbol - b'a' + 1),
        _ => None,
    }
}

impl Map for Sketch {
    fn width(&self) -> u16 {
        self.rows[0].len().try_into().unwrap_or(u16::MAX)
    }
    fn height(&self) -> u16 {
        self.rows.len().try_into().unwrap_or(u16::MAX)
    }
    fn weight(&self, cell: Cell) -> u16 {
        weight(self.symbol(cell)).map_or(0, u16::from)
    }
    fn is_uniform(&self) -> bool {
        self.is_uniform
    }
}
