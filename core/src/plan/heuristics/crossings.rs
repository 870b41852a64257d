use super::{Ground, Heuristic};
use crate::error::{Error, Unsupported};
use crate::grid::{Fill, Stamp};
use crate::search::Fuel;
use crate::{Budget, Cell, Cost, Diagonal, Map, Progress};

#[doc(hidden)]
pub const fn crossings_words(width: u16, height: u16) -> usize {
    FAMILIES * family_words(width, height)
}

/// Columns, rows and the two kinds of diagonal.
const FAMILIES: usize = 4;

const fn family_words(width: u16, height: u16) -> usize {
    width as usize + height as usize + 1
}

const WORDS_PER_UNIT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a table in `.bss` needs.
#[repr(u8)]
enum Stage {
    Idle,
    /// From this word on.
    Clearing(usize),
    /// From this cell on.
    Reading(Cell),
    /// From this word on.
    Summing(usize),
    Done,
}

/// A heuristic for weighted maps. A path must cross every row, column and diagonal between its
/// ends, and pays at least for the cheapest cell of each.
///
/// It is never below the default, and far above it where the lowest weight is rare.
///
/// **An array, or any map without a [`Map::revision`], can be edited unnoticed.** Build the table
/// again after removing a wall from such a map or lowering a weight, or paths may be dearer than
/// the best.
///
/// ```
/// use waypost::plan::Crossings;
/// use waypost::{AStar, Cost, Planner, Query};
///
/// let map = [[1u8, 9, 9], [7, 8, 9]];
/// let crossings = Crossings::new(&map, [0; Crossings::words(3, 2)])?;
/// let mut planner = Planner::<128>::new();
/// let path = planner.find(&map, AStar::with(&crossings), Query::new((0, 0), (2, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(18));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Crossings<S> {
    /// For each family of lines, entry `n` sums the cheapest cells of the lines before `n`.
    sums: S,
    map: Stamp,
    stage: Stage,
}

impl<S> Crossings<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { sums: words, map: Stamp::NONE, stage: Stage::Idle }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.stage = Stage::Idle;
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.sums
    }
}

impl Crossings<()> {
    /// The words that [`Crossings`] needs for a map of this size.
    pub const fn words(width: u16, height: u16) -> usize {
        crossings_words(width, height)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Crossings<S> {
    /// Reads the map once, into `words` of at least [`Crossings::words`].
    ///
    /// # Errors
    /// [`Error::WorkspaceFull`] for too few words.
    pub fn new(map: &(impl Map + ?Sized), words: S) -> Result<Self, Error> {
        Self::begin(map, words)?.completed(map)
    }

    /// Like [`Crossings::new`], but leaves the work to [`Crossings::step`].
    pub fn begin(map: &(impl Map + ?Sized), words: S) -> Result<Self, Error> {
        let mut table = Self::with_storage(words);
        table.reset(map)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(&mut self, map: &(impl Map + ?Sized)) -> Result<(), Error> {
        self.cancel();
        self.map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        if self.sums.as_ref().len() < crossings_words(self.map.width, self.map.height) {
            return Err(Error::WorkspaceFull);
        }
        self.stage = Stage::Clearing(0);
        Ok(())
    }

    /// Continues for `budget` units of work, about one a cell.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Fill for Crossings<S> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, Error> {
        match self.stage {
            Stage::Idle => Err(Error::NoSearch),
            stage => Ok(Progress::pending_if(stage != Stage::Done)),
        }
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        fuel.spend(1);
        let length = crossings_words(self.map.width, self.map.height);
        let sums = self.sums.as_mut();
        let piece = |first: usize| first..length.min(first + WORDS_PER_UNIT);
        self.stage = match self.stage {
            Stage::Clearing(first) if first < length => {
                sums.get_mut(piece(first)).unwrap_or(&mut []).fill(0);
                Stage::Clearing(piece(first).end)
            }
            Stage::Clearing(_) if self.map.area() == 0 => Stage::Done,
            Stage::Clearing(_) => Stage::Reading(Cell::new(0, 0)),
            Stage::Reading(cell) => {
                note_weight(sums, lines(self.map, cell), map.weight(cell));
                self.map.after(cell).map_or(Stage::Summing(0), Stage::Reading)
            }
            Stage::Summing(first) if first < length => {
                // Only differences within a family are used, so one wrapping sum serves all four.
                let mut total = sums.get(first.wrapping_sub(1)).copied().unwrap_or(0);
                for entry in sums.get_mut(piece(first)).unwrap_or(&mut []) {
                    total = total.wrapping_add(*entry);
                    *entry = total;
                }
                Stage::Summing(piece(first).end)
            }
            _ => Stage::Done,
        };
    }
}

/// Lowers the cheapest weight of each of a cell's `lines`. Zero stands for a wall, and for none yet.
fn note_weight(cheapest: &mut [u32], lines: [usize; FAMILIES], weight: u16) {
    let weight = u32::from(weight);
    for line in lines {
        if let Some(cheapest) = cheapest.get_mut(line + 1)
            && weight != 0
            && (*cheapest == 0 || weight < *cheapest)
        {
            *cheapest = weight;
        }
    }
}

/// The table entries of the four lines through `cell`.
#[inline]
fn lines(map: Stamp, cell: Cell) -> [usize; FAMILIES] {
    let x = usize::from(cell.x);
    let y = usize::from(cell.y);
    let family = family_words(map.width, map.height);
    [
        x,
        family + y,
        2 * family + x + y,
        3 * family + x + usize::from(map.height) - y.min(map.height.into()),
    ]
}

impl<S: AsRef<[u32]>> Heuristic for &Crossings<S> {
    #[inline]
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost {
        let sum = |entry: usize| self.sums.as_ref().get(entry).copied().unwrap_or(0);
        let entered = |from: usize, to: usize| {
            let (low, high) = if from < to { (from + 1, to + 1) } else { (to, from) };
            u64::from(sum(high).wrapping_sub(sum(low)))
        };
        let [x0, y0, sum0, difference0] = lines(self.map, from);
        let [x1, y1, sum1, difference1] = lines(self.map, goal);
        let (columns, rows) = (entered(x0, x1), entered(y0, y1));
        if ground.diagonal == Diagonal::Never {
            let diagonals = entered(sum0, sum1).max(entered(difference0, difference1));
            return Cost(diagonals.max(columns + rows) * Cost::STRAIGHT.0);
        }
        // A diagonal step enters a row and a column at once, and may skip a diagonal line.
        let saving = Cost::DIAGONAL.0 - Cost::STRAIGHT.0;
        Cost(columns.max(rows) * Cost::STRAIGHT.0 + columns.min(rows) * saving)
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn check(&self, map: &(impl Map + ?Sized), _: Diagonal) -> Result<(), Error> {
        if self.stage != Stage::Done {
            return Err(Error::NoSearch);
        }
        Ok(self.map.check(map)?)
    }
}
