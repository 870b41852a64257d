use crate::grid::Direction;
use crate::text::write_between;
use core::fmt;

/// The longest side that a map may have, in cells.
pub const MAX_SIDE: u16 = 1 << 14;

/// A place on a map. `(0, 0)` is the top left.
///
/// A pair of `u16`s serves wherever `impl Into<Cell>` is asked for. Wider numbers are checked:
///
/// ```
/// use waypost::Cell;
///
/// assert_eq!(Cell::try_from((3usize, 4usize)), Ok(Cell::new(3, 4)));
/// assert!(Cell::try_from((-1i32, 4i32)).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "(u16, u16)", into = "(u16, u16)"))]
// Word alignment lets a Cortex-M0 copy a cell with one load instead of a call to memcpy.
#[repr(align(4))]
pub struct Cell {
    /// The column.
    pub x: u16,
    /// The row.
    pub y: u16,
}

impl Cell {
    /// The cell in column `x` of row `y`.
    #[inline]
    pub const fn new(x: u16, y: u16) -> Self {
        Self { x, y }
    }

    /// The cell at a game's signed coordinates, unless one is negative or above 65,535.
    pub const fn from_i32((x, y): (i32, i32)) -> Option<Self> {
        if (x | y) >> 16 == 0 { Some(Self::new(x as u16, y as u16)) } else { None }
    }

    /// The column and the row as signed numbers. This is no `From`, so that `cell.into()` needs no
    /// annotation to give a pair.
    pub const fn to_i32(self) -> (i32, i32) {
        (self.x as i32, self.y as i32)
    }

    /// The next cell in `direction`, unless a coordinate would leave the range of `u16`.
    #[inline]
    pub fn neighbor(self, direction: Direction) -> Option<Self> {
        let (dx, dy) = direction.offset();
        Some(Self::new(self.x.checked_add_signed(dx)?, self.y.checked_add_signed(dy)?))
    }

    /// The direction in which `other` lies, if it shares a row, column or diagonal with this cell.
    pub fn direction_to(self, other: Self) -> Option<Direction> {
        let (across, down) = self.span(other);
        if across != 0 && down != 0 && across != down {
            return None;
        }
        let offset = (other.x.cmp(&self.x) as i16, other.y.cmp(&self.y) as i16);
        Direction::ALL.iter().copied().find(|direction| direction.offset() == offset)
    }

    /// The cell `steps` away. Leaving the top or left wraps to a cell that is off every map.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn moved(self, direction: Direction, steps: u16) -> Self {
        let (dx, dy) = direction.offset();
        Self::new(
            self.x.wrapping_add((dx as u16).wrapping_mul(steps)),
            self.y.wrapping_add((dy as u16).wrapping_mul(steps)),
        )
    }

    /// The columns and rows between two cells.
    #[inline]
    pub(crate) fn span(self, other: Self) -> (u32, u32) {
        let between = |a: u16, b: u16| (i32::from(a) - i32::from(b)).unsigned_abs();
        (between(self.x, other.x), between(self.y, other.y))
    }

    /// The directions along the row, the column and the diagonal that lead towards `other`.
    #[inline]
    pub(crate) fn directions_to(self, other: Self) -> [Direction; 3] {
        let horizontal = if other.x > self.x { Direction::East } else { Direction::West };
        let vertical = if other.y > self.y { Direction::South } else { Direction::North };
        [horizontal, vertical, vertical.turned(vertical.turn_to(horizontal) >> 1)]
    }

    /// The squared distance between two cells of a map.
    #[inline]
    pub(crate) fn distance_squared(self, other: Self) -> u32 {
        let (across, down) = self.span(other);
        (across * across).saturating_add(down * down)
    }

    /// The position in row-major order.
    #[inline]
    pub(crate) const fn index(self, width: u16) -> usize {
        self.y as usize * width as usize + self.x as usize
    }
}

impl From<(u16, u16)> for Cell {
    #[inline]
    fn from((x, y): (u16, u16)) -> Self {
        Self { x, y }
    }
}

impl From<&Cell> for Cell {
    #[inline]
    fn from(cell: &Cell) -> Self {
        *cell
    }
}

impl From<&(u16, u16)> for Cell {
    #[inline]
    fn from(&pair: &(u16, u16)) -> Self {
        pair.into()
    }
}

macro_rules! try_from_pairs {
    ($($number:ty),+) => {$(
        impl TryFrom<($number, $number)> for Cell {
            type Error = core::num::TryFromIntError;

            #[inline]
            fn try_from((x, y): ($number, $number)) -> Result<Self, Self::Error> {
                Ok(Self { x: x.try_into()?, y: y.try_into()? })
            }
        }
    )+};
}
try_from_pairs!(usize, u32, i32);

impl From<Cell> for (u16, u16) {
    #[inline]
    fn from(cell: Cell) -> Self {
        (cell.x, cell.y)
    }
}

/// One cell serves wherever a list of cells is wanted.
impl AsRef<[Cell]> for Cell {
    #[inline]
    fn as_ref(&self) -> &[Cell] {
        core::slice::from_ref(self)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_between(f, "(", self.x.into(), ", ")?;
        write_between(f, "", self.y.into(), ")")
    }
}

/// Every cell of a map of this size, row by row.
pub(crate) fn all_cells(width: u16, height: u16) -> impl Iterator<Item = Cell> + Clone {
    (0..height).flat_map(move |y| (0..width).map(move |x| Cell::new(x, y)))
}
