//! A micromouse's fastest run, with diagonals and acceleration. `docs/micromouse.md` is the guide.

// Each of these uses only those above it.
mod moves;

mod table;
mod times;

mod run;
mod search;

pub use moves::{Move, Side, Turn};
pub use run::Run;
pub use times::{Speeds, Times};

use crate::grid::{Stamp, contains, is_free};
use crate::search::Fuel;
use crate::{Budget, Cell, Direction, Error, Map, Progress, Unsupported};
use core::fmt;
use moves::Pose;
use search::{Phase, Search};
use table::{SIDES, Table, UNREACHED};

/// Finds the run of least time through a [`Maze`](crate::Maze), in which an edge that has not been seen counts as open. On any other map,
/// weights play no part.
///
/// ```
/// use waypost::prelude::*;
///
/// let maze: Maze<[u32; Maze::words(4, 4)]> = Maze::in_array(4, 4)?;
/// let mut planner = mouse::Planner::with_storage([0; mouse::Planner::words(4, 4)]);
/// let run = planner.find(&maze, &mouse::Times::CLASSIC, (0, 3), Direction::North, Cell::new(3, 0))?;
/// let words: Vec<_> = run.moves().map(|it| it.to_string()).collect();
/// assert_eq!(words, ["SD45R", "DIA3", "DS45R"]);
/// assert!(!run.is_proved(&maze));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Planner<S> {
    search: Search,
    map: Stamp,
    words: S,
}

impl Planner<()> {
    /// The words that suffice for every maze of this size: a little over 27 bytes a cell.
    pub const fn words(width: u16, height: u16) -> usize {
        let area = width as usize * height as usize;
        if area > usize::MAX / 16 { usize::MAX } else { table::words(area) }
    }
}

impl<S> Planner<S> {
    /// A planner that works in `words`. With words of zero it is all zero bytes, so a `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        let search = Search {
            phase: Phase::Failed(Error::NoSearch),
            start: Pose::in_centre(Cell::new(0, 0), Direction::North),
            times: Times::NONE,
            least: 0,
            now: 0,
            next: 0,
            has_overflowed: false,
        };
        Self { search, map: Stamp::NONE, words }
    }

    /// Drops the search or its run.
    pub fn cancel(&mut self) {
        self.search.phase = Phase::Failed(Error::NoSearch);
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Planner<S> {
    /// Finds the fastest run from the centre of `start`, facing `heading`, to the centre of any of the `goals`.
    ///
    /// # Errors
    /// Those of [`begin`](Self::begin) and [`step`](Self::step).
    pub fn find(
        &mut self,
        map: &(impl Map + ?Sized),
        times: &Times,
        start: impl Into<Cell>,
        heading: Direction,
        goals: impl AsRef<[Cell]>,
    ) -> Result<Run<'_>, Error> {
        self.begin(map, times, start, heading, goals)?;
        while self.step(map, Budget::MAX)?.is_pending() {}
        self.run()
    }

    /// Like [`find`](Self::find), but only fills the words and notes the walls, and leaves the rest to [`step`](Self::step).
    ///
    /// # Errors
    /// Besides those for a start or goals that are blocked or off the map:
    ///
    /// | Error | When |
    /// |---|---|
    /// | [`Error::TimeMissing`] | A turn has no time, or a table lacks one for a straight or a diagonal that fits the maze |
    /// | [`Error::StorageTooSmall`] | It has fewer than [`Planner::words`] |
    /// | [`Error::Unsupported`] | The heading is diagonal, or the maze has over 32 cells along both sides or 64 along one |
    pub fn begin(
        &mut self,
        map: &(impl Map + ?Sized),
        times: &Times,
        start: impl Into<Cell>,
        heading: Direction,
        goals: impl AsRef<[Cell]>,
    ) -> Result<(), Error> {
        self.cancel();
        let (start, goals) = (start.into(), goals.as_ref());
        self.map = Stamp::of(map).ok_or(Unsupported::MapSize)?;
        let (width, height) = self.map.size();
        let refusals = [
            (width.min(height) > 32 || width.max(height) > 64, Unsupported::MazeSize.into()),
            (heading.is_diagonal(), Unsupported::Heading.into()),
            (!contains(map, start), Error::StartOffMap),
            (!goals.iter().all(|&goal| contains(map, goal)), Error::GoalOffMap),
            (!is_free(map, start), Error::StartBlocked),
            (!goals.iter().any(|&goal| is_free(map, goal)), Error::GoalBlocked),
        ];
        if let Some(&(_, error)) = refusals.iter().find(|(applies, _)| *applies) {
            return Err(error);
        }
        let (least, area) = (times.least(width, height)?.into(), self.map.area());
        let words =
            self.words.as_mut().get_mut(..table::words(area)).ok_or(Error::StorageTooSmall)?;
        words.fill(u32::MAX);
        words.iter_mut().skip(table::waiting_start(area)).for_each(|word| *word = 0);
        let mut table = Table { words, width, area };
        for cell in self.map.cells().filter(|_| map.has_edge_walls()) {
            for side in SIDES.into_iter().filter(|&side| contains(map, cell.moved(side, 1))) {
                table.note_wall(cell, side, map.is_walled(cell, side));
            }
        }
        for &goal in goals.iter().filter(|&&goal| is_free(map, goal)) {
            Direction::STRAIGHT
                .into_iter()
                .for_each(|way| table.set(Pose::in_centre(goal, way), 0));
            table.set_waiting(goal, true);
        }
        self.search = Search {
            phase: Phase::Sweeping(0),
            start: Pose::in_centre(start, heading),
            times: *times,
            least,
            now: 0,
            next: UNREACHED,
            has_overflowed: false,
        };
        Ok(())
    }

    /// Continues for about `budget` units of work. A unit is one move that is tried, and a step finishes its cell.
    ///
    /// # Errors
    /// [`Error::Unreachable`] if no moves lead to a goal; a mouse cannot turn round on the spot. [`Error::Overflow`] if none do in a time
    /// of 261,000 and longer ones were left untried, and [`Error::MapChanged`] if the maze is edited before it has finished.
    pub fn step(&mut self, map: &(impl Map + ?Sized), budget: Budget) -> Result<Progress, Error> {
        if matches!(self.search.phase, Phase::Sweeping(_) | Phase::Tracing(_))
            && !self.map.is_of(map)
        {
            self.search.phase = Phase::Failed(Error::MapChanged);
        }
        let (width, area) = (self.map.width, self.map.area());
        let table = &mut Table { words: self.words.as_mut(), width, area };
        self.search.advance(map, table, &mut Fuel::new(budget));
        match self.search.phase {
            Phase::Failed(error) => Err(error),
            phase => Ok(Progress::pending_if(phase != Phase::Done)),
        }
    }
}

impl<S: AsRef<[u32]>> Planner<S> {
    /// The run that was last found, whatever has happened to the maze since.
    pub fn run(&self) -> Result<Run<'_>, Error> {
        let table =
            Table { words: self.words.as_ref(), width: self.map.width, area: self.map.area() };
        match self.search.phase {
            Phase::Done => {
                Ok(Run { table, map: self.map, start: self.search.start, time: self.search.now })
            }
            Phase::Failed(error) => Err(error),
            _ => Err(Error::NoSearch),
        }
    }
}

impl<S> fmt::Debug for Planner<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Planner")
            .field("map", &self.map)
            .field("phase", &self.search.phase)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<S> defmt::Format for Planner<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Planner({}, at {})", self.map, self.search.now);
    }
}
