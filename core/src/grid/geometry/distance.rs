//! Distances between the centres of cells, and the discs that they draw.

use crate::grid::{Cell, Radius};

/// How far apart the centres of two cells may be, as for [`Query::within`](crate::Query::within).
///
/// ```
/// use waypost::{Cell, grid::Distance};
///
/// assert_eq!(Distance::from_f64(1.5), Some(Distance::BESIDE));
/// assert!(Distance::cells(5).covers(Cell::new(0, 0), Cell::new(3, 4)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "Squared", into = "Squared"))]
pub struct Distance {
    squared: u32,
    whole: u16,
}

impl Distance {
    /// The cell itself.
    pub const ZERO: Self = Self::from_squared(0);
    /// A cell and its eight neighbours.
    pub const BESIDE: Self = Self::from_squared(2);

    /// So many whole cells.
    pub const fn cells(cells: u16) -> Self {
        Self::from_squared(cells as u32 * cells as u32)
    }

    /// So many cells. `None` if that is negative or NaN.
    pub const fn from_f64(cells: f64) -> Option<Self> {
        // The allowance keeps 0.15 m over 0.05 m cells from falling short of 3.
        if cells >= 0.0 { Some(Self::from_squared((cells * cells + 1e-6) as u32)) } else { None }
    }

    /// The distance whose square is so many cells.
    pub const fn from_squared(squared: u32) -> Self {
        // No two cells of a map are farther apart.
        let squared = if squared < 1 << 29 { squared } else { 1 << 29 };
        Self { squared, whole: square_root(squared) }
    }

    /// Whether two cells are at most this far apart.
    #[inline]
    pub fn covers(self, a: Cell, b: Cell) -> bool {
        a.distance_squared(b) <= self.squared
    }

    /// How far the disc reaches along a line that passes so many cells from its centre.
    #[inline]
    pub(crate) fn half_chord(self, aside: u32) -> Option<u16> {
        self.squared.checked_sub(aside.saturating_mul(aside)).map(square_root)
    }

    /// The corners of the box around a disc, cut to the map.
    pub(crate) fn bounds(self, centre: Cell, (width, height): (u16, u16)) -> (Cell, Cell) {
        let last = |at: u16, count: u16| at.saturating_add(self.whole).min(count.saturating_sub(1));
        let first =
            Cell::new(centre.x.saturating_sub(self.whole), centre.y.saturating_sub(self.whole));
        (first, Cell::new(last(centre.x, width), last(centre.y, height)))
    }

    /// The least `cost` among the cells of the disc that may be nearest to `from` on open ground.
    /// `from` must be outside it.
    #[inline]
    pub(crate) fn least_facing(self, centre: Cell, from: Cell, cost: impl Fn(Cell) -> u64) -> u64 {
        let (across, down) = centre.span(from);
        let [horizontal, vertical, _] = centre.directions_to(from);
        let (out, sideways) =
            if across >= down { (horizontal, vertical) } else { (vertical, horizontal) };
        let mut along = u32::from(self.whole);
        let mut least = u64::MAX;
        for aside in 0..=across.min(down).min(along) {
            while along > 0 && along * along + aside * aside > self.squared {
                along -= 1;
            }
            let ahead = centre.moved(out, along.min(across.max(down)) as u16);
            least = least.min(cost(ahead.moved(sideways, aside as u16)));
            if aside >= along {
                break;
            }
        }
        least
    }

    /// The least `cost` among the cells at which a path can enter the disc.
    pub(crate) fn least_on_rim(
        self,
        centre: Cell,
        (width, height): (u16, u16),
        cost: impl Fn(Cell) -> u64,
    ) -> u64 {
        let (first, last) = self.bounds(centre, (width, height));
        let mut least = u64::MAX;
        for y in first.y..=last.y {
            let aside = u32::from(y.abs_diff(centre.y));
            let [outer, inner] =
                [aside, aside + 1].map(|aside| self.half_chord(aside).unwrap_or(0));
            for out in inner..=outer {
                let sides = [centre.x.wrapping_sub(out), centre.x.wrapping_add(out)].into_iter();
                let costs = sides.filter(|&x| x < width).map(|x| cost(Cell::new(x, y)));
                least = costs.fold(least, u64::min);
            }
        }
        least
    }
}

/// Bit by bit, since the library's divides.
const fn square_root(square: u32) -> u16 {
    let mut root = 0u32;
    let mut bit = 1 << 15;
    while bit != 0 {
        root |= if (root | bit) * (root | bit) <= square { bit } else { 0 };
        bit >>= 1;
    }
    root as u16
}

impl From<Radius> for Distance {
    fn from(radius: Radius) -> Self {
        Self::from_squared(radius.squared_cells())
    }
}

/// How a [`Distance`] is stored.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
struct Squared {
    squared: u32,
}

#[cfg(feature = "serde")]
impl From<Squared> for Distance {
    fn from(Squared { squared }: Squared) -> Self {
        Self::from_squared(squared)
    }
}

#[cfg(feature = "serde")]
impl From<Distance> for Squared {
    fn from(Distance { squared, .. }: Distance) -> Self {
        Self { squared }
    }
}
