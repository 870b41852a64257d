//! Maps drawn as text, read at compile time.

use crate::grid::{Cell, Grid, MAX_SIDE, MapError, grid_words};

/// A [`Grid`] from ASCII art, or an editable one of a given size. Both work in a `const`,
/// and a mistake is a compile error.
///
/// In art, `#` and `@` are walls, and `.`, `*`, `S` and `G` are free. Spaces around a row and
/// empty lines are ignored. [`Art`](crate::grid::Art) finds the marks.
///
/// ```
/// use waypost::{Grid, Map, grid};
///
/// const IN_FLASH: Grid = grid!("
///     S.#
///     ..G
/// ");
/// let editable: Grid<[u32; Grid::words(40, 30)]> = grid!(40, 30);
/// assert_eq!((IN_FLASH.width(), editable.width()), (3, 40));
/// ```
///
/// ```compile_fail
/// const RAGGED: waypost::Grid = waypost::grid!("...\n..");
/// ```
#[macro_export]
macro_rules! grid {
    ($art:expr $(,)?) => {{
        const WAYPOST_ART: $crate::grid::Art<'static> =
            $crate::built!($crate::grid::Art::new($art));
        const WAYPOST_GRID: &$crate::Grid<[u32; WAYPOST_ART.grid_words()]> =
            &$crate::built!(WAYPOST_ART.to_grid());
        const { WAYPOST_GRID.__view() }
    }};
    ($width:expr, $height:expr $(,)?) => {
        $crate::built!($crate::Grid::<[u32; $crate::grid::grid_words($width, $height)]>::in_array(
            $width, $height
        ))
    };
}

/// Takes the map out of a constant `Result<_, MapError>`, and makes an error a compile error.
///
/// ```
/// use waypost::{Grid, built};
/// const MAP: Grid<[u32; Grid::words(8, 8)]> = built!(Grid::in_array(8, 8));
/// ```
#[macro_export]
macro_rules! built {
    ($result:expr $(,)?) => {
        const {
            match $result {
                ::core::result::Result::Ok(map) => map,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", $crate::grid::MapError::summary(error))
                }
            }
        }
    };
}

/// Checked ASCII art of a map, in the notation of [`grid!`](crate::grid!).
///
/// ```
/// use waypost::{Cell, grid::Art};
///
/// let art = Art::new("S.#\n..G")?;
/// assert_eq!(art.find(b'G'), Some(Cell::new(2, 1)));
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Art<'a> {
    text: &'a str,
    width: u16,
    height: u16,
}

impl<'a> Art<'a> {
    /// Checks that the rows are of one length and hold only known characters.
    pub const fn new(text: &'a str) -> Result<Self, MapError> {
        let mut symbols = Symbols::new(text);
        let (mut width, mut height) = (0, 0);
        while let Some((cell, symbol)) = symbols.next() {
            if cell.x >= MAX_SIDE || cell.y >= MAX_SIDE {
                return Err(MapError::TooLarge);
            }
            if !matches!(symbol, b'.' | b'*' | b'S' | b'G' | b'#' | b'@') {
                return Err(MapError::UnknownSymbol(cell));
            }
            if symbols.row.is_empty() {
                if height > 0 && cell.x + 1 != width {
                    return Err(MapError::RaggedRow { row: cell.y });
                }
                width = cell.x + 1;
                height = cell.y + 1;
            }
        }
        Ok(Self { text, width, height })
    }

    /// The first cell that shows `mark`, such as `b'S'`.
    pub const fn find(&self, mark: u8) -> Option<Cell> {
        let mut symbols = Symbols::new(self.text);
        while let Some((cell, symbol)) = symbols.next() {
            if symbol == mark {
                return Some(cell);
            }
        }
        None
    }

    /// The words that [`Art::to_grid`] needs.
    pub const fn grid_words(&self) -> usize {
        grid_words(self.width, self.height)
    }

    /// The map, editable.
    pub const fn to_grid<const WORDS: usize>(&self) -> Result<Grid<[u32; WORDS]>, MapError> {
        let mut result = Grid::in_array(self.width, self.height);
        if let Ok(grid) = &mut result {
            let mut symbols = Symbols::new(self.text);
            while let Some((cell, symbol)) = symbols.next() {
                if matches!(symbol, b'#' | b'@') {
                    grid.block(cell);
                }
            }
        }
        result
    }
}

/// An iterator over the cells of art that works in a `const fn`.
struct Symbols<'a> {
    later_rows: &'a [u8],
    row: &'a [u8],
    column: u16,
    rows_begun: u16,
}

impl<'a> Symbols<'a> {
    const fn new(text: &'a str) -> Self {
        Self { later_rows: text.as_bytes(), row: &[], column: 0, rows_begun: 0 }
    }

    const fn next(&mut self) -> Option<(Cell, u8)> {
        if self.row.is_empty() {
            let text = self.later_rows.trim_ascii_start();
            let mut rest = text;
            while let [first, tail @ ..] = rest
                && *first != b'\n'
            {
                rest = tail;
            }
            let Some((row, _)) = text.split_at_checked(text.len() - rest.len()) else {
                return None;
            };
            self.row = row.trim_ascii_end();
            self.later_rows = rest;
            self.column = 0;
            self.rows_begun += 1;
        }
        let [symbol, rest @ ..] = self.row else { return None };
        self.row = rest;
        self.column += 1;
        Some((Cell::new(self.column - 1, self.rows_begun - 1), *symbol))
    }
}
