use super::{Ground, Heuristic, OpenGround};
use crate::error::{Error, Unsupported, require};
use crate::grid::{
    BakedHeader, CostUnit, Fill, Header, Kind, MapError, Stamp, check_storage, is_free, moves,
};
use crate::plan::tables::{Dijkstra, Labelling, UNREACHED, worst_queue_words};
use crate::search::Fuel;
use crate::{Budget, Cell, Cost, Diagonal, Direction, Map, Progress};

#[doc(hidden)]
pub const fn landmarks_words(width: u16, height: u16, count: u8) -> usize {
    let area = width as usize * height as usize;
    area.saturating_mul(2 * count as usize).saturating_add(worst_queue_words(area))
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Makes the first variant zero, as a table in `.bss` needs.
#[repr(u8)]
enum Stage {
    Failed(Error),
    /// Landmarks help only where they can be reached from, so they go in the largest component.
    Labelling(Labelling),
    /// Measuring from a cell of that component, to find its far end.
    Scouting(Dijkstra),
    /// Looking for the cell farthest from the landmarks in the first `columns`.
    Choosing {
        columns: usize,
        next: Cell,
        best: (u32, Cell),
    },
    Measuring(Dijkstra, Cell),
    Done,
}

/// A heuristic from the exact costs between every cell and a few landmarks, spread far apart.
///
/// It sees walls and weights, so A* expands few cells and stays optimal. It is good for the one map
/// and diagonal rule that it was built for, and refuses others, but see
/// [`Landmarks::cells_changed`]. `waypost bake --landmarks` builds
/// it on a desktop.
///
/// **An array, or any map without a [`Map::revision`], can be edited unnoticed.** Build the table
/// again after removing a wall from such a map or lowering a weight, or paths may be dearer than
/// the best.
///
/// ```
/// use waypost::plan::Landmarks;
/// use waypost::{AStar, Cost, Diagonal, Planner, Query};
///
/// let map = [[1u8, 9, 1], [1, 1, 1]];
/// let landmarks = Landmarks::new(&map, Diagonal::Never, 2, [0; 64])?;
/// let query = Query::new((0, 0), (2, 0)).diagonal(Diagonal::Never);
/// let mut planner = Planner::<128>::new();
/// assert_eq!(planner.find(&map, AStar::with(&landmarks), query)?.cost(), Cost::steps(4));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Landmarks<S = &'static [u32]> {
    /// For each cell and landmark: the cost from the landmark, and if `is_two_way` the cost to it.
    words: S,
    map: Stamp,
    diagonal: Diagonal,
    count: u8,
    is_two_way: bool,
    stage: Stage,
}

impl<S> Landmarks<S> {
    /// A table of nothing until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        let stage = Stage::Failed(Error::NoSearch);
        Self {
            words,
            map: Stamp::NONE,
            diagonal: Diagonal::Never,
            count: 0,
            is_two_way: false,
            stage,
        }
    }

    /// Drops the work or the result, and keeps the storage for a [`reset`](Self::reset).
    pub fn cancel(&mut self) {
        self.stage = Stage::Failed(Error::NoSearch);
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl Landmarks {
    /// The words in which building [`Landmarks`] always fits.
    ///
    /// The table itself takes a word a cell for each landmark, or two on a weighted map. The rest is a
    /// queue, which usually needs a few times the map's perimeter.
    pub const fn words(width: u16, height: u16, count: u8) -> usize {
        landmarks_words(width, height, count)
    }
}

impl<'a> Landmarks<&'a [u32]> {
    /// Opens what [`Landmarks::to_baked`] gave, without reading the words.
    pub const fn from_baked(header: BakedHeader, words: &'a [u32]) -> Result<Self, MapError> {
        let Header { width, height, revision, is_version_1, extra } =
            match Header::unpack(header, Kind::Landmarks) {
                Ok(header) => header,
                Err(error) => return Err(error),
            };
        let [count, rule, is_two_way, _] = extra.to_le_bytes();
        let diagonal = match rule {
            0 => Diagonal::Never,
            1 => Diagonal::Strict,
            2 => Diagonal::Loose,
            3 => Diagonal::Always,
            _ => return Err(MapError::BakedFormat),
        };
        let map = Stamp { width, height, revision, is_version_1 };
        let table =
            Self { words, map, diagonal, count, is_two_way: is_two_way != 0, stage: Stage::Done };
        match check_storage(width, height, table.table_words(), words.len()) {
            Ok(()) => Ok(table),
            Err(error) => Err(error),
        }
    }
}

impl<S> Landmarks<S> {
    const fn columns(&self) -> usize {
        (self.count as usize) << self.is_two_way as u32
    }

    const fn table_words(&self) -> usize {
        self.map.area().saturating_mul(self.columns())
    }

    fn readiness(&self) -> Result<(), Error> {
        match self.stage {
            Stage::Done => Ok(()),
            Stage::Failed(error) => Err(error),
            _ => Err(Error::NoSearch),
        }
    }
}

impl<S: AsRef<[u32]>> Landmarks<S> {
    /// The header and words to store for [`Landmarks::from_baked`], once the table is built.
    pub fn to_baked(&self) -> Result<(BakedHeader, &[u32]), Error> {
        self.readiness()?;
        let Stamp { width, height, revision, is_version_1 } = self.map;
        let extra =
            u32::from_le_bytes([self.count, self.diagonal as u8, self.is_two_way.into(), 0]);
        let words = self.words.as_ref().get(..self.table_words()).ok_or(Error::WorkspaceFull)?;
        let header = Header { width, height, revision, is_version_1, extra };
        Ok((header.pack(Kind::Landmarks), words))
    }

    /// Says that `cells` are now as in `map`, and that no others have changed. The table stays in use
    /// if no way has become cheaper than it knows, as when walls are added, weights are raised, or a
    /// door opens that was open when it was built. Paths are still optimal, but take more expansions.
    ///
    /// Otherwise this is [`Error::MapChanged`], and searches refuse the table. Each later call then
    /// looks at the whole map, until the table fits again.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        let stamp = self.map.revised_to(map)?;
        let holds_around = |cell: Cell| {
            let around = Direction::ALL.iter().map(|&step| cell.moved(step, 1));
            around.chain([cell]).all(|cell| self.holds_at(map, cell))
        };
        let holds = match self.readiness() {
            Err(Error::MapChanged) => stamp.cells().all(|cell| self.holds_at(map, cell)),
            ready => ready.map(|()| cells.into_iter().map(Into::into).all(holds_around))?,
        };
        self.map = stamp;
        self.stage = if holds { Stage::Done } else { Stage::Failed(Error::MapChanged) };
        self.readiness()
    }

    /// Whether no step from `cell` costs less than the table's estimate of it. If that is so
    /// everywhere, the estimates are consistent.
    fn holds_at(&self, map: &(impl Map + ?Sized), cell: Cell) -> bool {
        !is_free(map, cell)
            || moves(map, cell, self.diagonal).all(|step| {
                let next = cell.moved(step, 1);
                self.bound(cell, next) <= CostUnit::of(self.diagonal).step(step, map.weight(next))
            })
    }

    /// The least that the way between two cells can cost. A cost too high for the table reads as the
    /// highest, which only weakens the bound.
    #[inline(always)]
    fn bound(&self, from: Cell, goal: Cell) -> u32 {
        let here = self.row(from);
        let there = self.row(goal);
        if self.is_two_way {
            let pairs = here.as_chunks().0.iter().zip(there.as_chunks().0);
            let bounds = pairs.map(|([out_here, in_here], [out_there, in_there])| {
                out_there.saturating_sub(*out_here).max(in_here.saturating_sub(*in_there))
            });
            bounds.fold(0, u32::max)
        } else {
            here.iter().zip(there).map(|(here, there)| here.abs_diff(*there)).fold(0, u32::max)
        }
    }

    #[inline(always)]
    fn row(&self, cell: Cell) -> &[u32] {
        let first = cell.index(self.map.width).wrapping_mul(self.columns());
        self.words.as_ref().get(first..first.wrapping_add(self.columns())).unwrap_or(&[])
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Landmarks<S> {
    /// Chooses `count` landmarks and measures from them, in `words`; see [`Landmarks::words`].
    ///
    /// # Errors
    /// [`Error::WorkspaceFull`] for too few words.
    pub fn new(
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        count: u8,
        words: S,
    ) -> Result<Self, Error> {
        Self::begin(map, diagonal, count, words)?.completed(map)
    }

    /// Like [`Landmarks::new`], but leaves the work to [`Landmarks::step`].
    pub fn begin(
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        count: u8,
        words: S,
    ) -> Result<Self, Error> {
        let mut table = Self::with_storage(words);
        table.reset(map, diagonal, count)?;
        Ok(table)
    }

    /// Like [`begin`](Self::begin), in the storage that it has. After an error it is as if cancelled.
    pub fn reset(
        &mut self,
        map: &(impl Map + ?Sized),
        diagonal: Diagonal,
        count: u8,
    ) -> Result<(), Error> {
        self.cancel();
        self.map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        self.diagonal = diagonal;
        self.count = count;
        self.is_two_way = !map.is_uniform();
        self.stage = match self.words.as_ref().get(..self.table_words()) {
            None => return Err(Error::WorkspaceFull),
            Some([]) => Stage::Done,
            Some(table) => Stage::Labelling(Labelling::new(map, diagonal, table)?),
        };
        Ok(())
    }

    /// Continues for `budget` units of work, a few for each cell and landmark.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        self.work(map, budget)
    }

    fn advance_stage(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) -> Result<(), Error> {
        let choose = |columns| Stage::Choosing {
            columns,
            next: Cell::new(0, 0),
            best: (0, Cell::new(0, 0)),
        };
        let words = self.words.as_mut();
        if let Stage::Scouting(search) | Stage::Measuring(search, _) = &mut self.stage
            && !search.is_done()
        {
            return search.advance(map, words, fuel);
        }
        fuel.spend(1);
        self.stage = match &mut self.stage {
            Stage::Labelling(labelling) => {
                if !labelling.is_done() {
                    labelling.advance(map, words);
                    return Ok(());
                }
                let (_, cell) = labelling.largest;
                Stage::Scouting(self.search_from(0, cell)?)
            }
            Stage::Scouting(_) => choose(0),
            &mut Stage::Measuring(Dijkstra { column, is_inward, .. }, landmark) => {
                if self.is_two_way && !is_inward {
                    Stage::Measuring(self.search_from(column + 1, landmark)?, landmark)
                } else if column + 1 < self.columns() {
                    choose(column + 1)
                } else {
                    Stage::Done
                }
            }
            &mut Stage::Choosing { columns, next, mut best } => {
                let nearest = self.row(next).iter().take(columns.max(1)).min();
                if let Some(&cost) = nearest.filter(|&&cost| cost != UNREACHED) {
                    best = best.max((cost, next));
                }
                match self.map.after(next) {
                    Some(next) => Stage::Choosing { columns, next, best },
                    None => Stage::Measuring(self.search_from(columns, best.1)?, best.1),
                }
            }
            Stage::Done | Stage::Failed(_) => return Ok(()),
        };
        Ok(())
    }

    fn search_from(&mut self, column: usize, source: Cell) -> Result<Dijkstra, Error> {
        let mut search = Dijkstra::new(self.map, self.diagonal, self.is_two_way && column % 2 == 1);
        search.columns = self.columns();
        search.column = column;
        let queue = self.words.as_mut().get_mut(search.table_words()..).unwrap_or(&mut []);
        search.push(queue, source, 0).map(|()| search)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Fill for Landmarks<S> {
    type Error = Error;

    fn stamp(&self) -> Stamp {
        self.map
    }

    fn progress(&self) -> Result<Progress, Error> {
        match self.stage {
            Stage::Done => Ok(Progress::Found),
            Stage::Failed(error) => Err(error),
            _ => Ok(Progress::Pending),
        }
    }

    fn advance(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        if let Err(error) = self.advance_stage(map, fuel) {
            self.stage = Stage::Failed(error);
        }
    }
}

impl<S: AsRef<[u32]>> Heuristic for &Landmarks<S> {
    #[inline(always)]
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost {
        let on_open_ground = OpenGround.estimate(from, goal, ground);
        // No landmark reaches a cell that was a wall, but a path may still begin there.
        if self.row(from).first() == Some(&UNREACHED) {
            return on_open_ground;
        }
        CostUnit::of(self.diagonal).cost(self.bound(from, goal)).max(on_open_ground)
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn check(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        self.readiness()?;
        self.map.check(map)?;
        require(diagonal == self.diagonal, Unsupported::Diagonal)
    }
}
