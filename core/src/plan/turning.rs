//! A* over cells and headings, where turning on the spot is a move with a cost of its own.
//!
//! ```text
//! | a mark for each of a cell's eight headings | heap → |
//! ```

use super::algorithm::{Algorithm, sealed::Engine};
use super::error::require;
use super::job::{Job, Phase, Tagged, Types, Verdict};
use super::marks::{self, Interior, Marks, START};
use super::trail::Trail;
use super::{Error, Goal, Heuristic, OpenGround, Query, Unsupported};
use crate::grid::step_cost;
use crate::storage::claim;
use crate::{Cell, Cost, Direction, Map, Observer};

/// How a state was reached, besides [`START`].
const DROVE: u32 = 2;
const TURNED_LEFT: u32 = 3;
const TURNED_RIGHT: u32 = 4;

/// A key, a cell tagged with its heading, and a mark.
const ENTRY_WORDS: usize = 3;

/// A* that also charges for turning, so of two equally long routes it takes the straighter.
///
/// The path's cost includes its turns, those to and from the given headings as well.
///
/// ```
/// use waypost::plan::Turning;
/// use waypost::{Cost, Diagonal, Direction, Planner, Query, grid};
///
/// let driving = Turning::new(Cost::steps(1)).start_heading(Direction::South);
/// let query = Query::new((0, 0), (3, 3)).diagonal(Diagonal::Never);
/// let mut planner = Planner::<512>::new();
/// let path = planner.find(&grid!(4, 4), driving, query)?;
/// assert!(path.legs().eq([(Direction::South, 3), (Direction::East, 3)]));
/// assert_eq!(path.cost(), Cost::steps(6 + 2));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Turning<H = OpenGround> {
    per_eighth: Cost,
    start_heading: Option<Direction>,
    goal_heading: Option<Direction>,
    heuristic: H,
}

impl Turning {
    /// Charges `per_45_degrees` for each eighth of a circle turned. More than 100,000 steps is
    /// an [`Error::Overflow`].
    pub const fn new(per_45_degrees: Cost) -> Self {
        Self {
            per_eighth: per_45_degrees,
            start_heading: None,
            goal_heading: None,
            heuristic: OpenGround,
        }
    }

    /// A workspace that is never too small for a search with one start on a map of this size.
    pub const fn workspace_words(width: u16, height: u16) -> usize {
        let cells = width as usize * height as usize;
        // Each of a cell's eight drives and eight turns is queued at most once.
        let queue = cells.saturating_mul(16 * ENTRY_WORDS).saturating_add(8 * ENTRY_WORDS);
        queue.saturating_add(marks::blocks(width, height) * 8 + Trail::worst_words(cells))
    }
}

impl<H> Turning<H> {
    /// The way the robot faces at the start. Without it, the first step needs no turn.
    pub const fn start_heading(mut self, heading: Direction) -> Self {
        self.start_heading = Some(heading);
        self
    }

    /// The way the robot must face at the goal. Without it, any will do.
    pub const fn goal_heading(mut self, heading: Direction) -> Self {
        self.goal_heading = Some(heading);
        self
    }

    /// Uses another heuristic, which must be consistent.
    pub fn with<N: Heuristic>(self, heuristic: N) -> Turning<N> {
        let Self { per_eighth, start_heading, goal_heading, .. } = self;
        Turning { per_eighth, start_heading, goal_heading, heuristic }
    }
}

impl<H: Heuristic> Algorithm for Turning<H> {}

impl<H: Heuristic> Engine for Turning<H> {
    fn check<S: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<S, G>,
    ) -> Result<(), Error> {
        if self.per_eighth > Cost::steps(100_000) {
            return Err(Error::Overflow);
        }
        require(self.heuristic.is_consistent(), Unsupported::Heuristic)?;
        self.heuristic.check(map, query.diagonal)
    }

    fn advance<T: Types>(&self, job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
        if job.run.phase == Phase::Fresh {
            job.run.window = marks::window(job.run.map);
            return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height) * 8);
        }
        let (marks, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let mut marks = Marks::new(marks, &job.run.window);
        if job.run.phase == Phase::Tracing {
            return self.trace(job, &marks, body);
        }
        if job.run.window.is_growing() {
            job.clear_strip(&mut [], marks.words);
            return Ok(());
        }
        match job.next_start() {
            Some(Some(start)) => {
                marks::surround(&mut job.run.window, start);
                job.run.level = job.estimate(&self.heuristic, start);
                let headings = Direction::ALL.iter().copied();
                headings
                    .filter(|&heading| self.start_heading.is_none_or(|given| given == heading))
                    .try_for_each(|heading| self.push(job, body, (start, heading), START, 0))
            }
            Some(None) => Ok(()),
            None => self.expand_next(job, &mut marks, body),
        }
    }
}

type State = (Cell, Direction);

fn slot(marks: &Marks, (cell, heading): State) -> usize {
    marks.index(cell).wrapping_mul(8) | heading as usize
}

impl<H: Heuristic> Turning<H> {
    fn push<T: Types>(
        &self,
        job: &mut Job<T>,
        body: &mut [u32],
        (cell, heading): State,
        mark: u32,
        cost: u64,
    ) -> Result<(), Error> {
        let key = cost.wrapping_add(job.estimate(&self.heuristic, cell)) as u32;
        let used = ENTRY_WORDS * (job.run.heap.len + 1);
        claim(body, &mut job.run.peak, used).ok_or(Error::WorkspaceFull)?;
        job.run.heap.push(body, [key, Tagged::new(cell, heading as u32).0, mark]);
        job.observer.opened(cell);
        Ok(())
    }

    fn expand_next<T: Types>(
        &self,
        job: &mut Job<T>,
        marks: &mut Marks,
        body: &mut [u32],
    ) -> Result<(), Error> {
        job.fuel -= 1;
        let Some([key, node, mark]) = job.run.heap.pop(body) else { return job.run.give_up() };
        let (cell, heading) = (Tagged(node).cell(), Direction::from_bits(Tagged(node).tag()));
        if marks.get(slot(marks, (cell, heading))) != 0 {
            return Ok(());
        }
        marks.set(slot(marks, (cell, heading)), mark);
        job.run.reach(key);
        let cost = job.run.level.wrapping_sub(job.estimate(&self.heuristic, cell));
        let is_goal =
            job.query.is_goal(cell) && self.goal_heading.is_none_or(|given| given == heading);
        if job.judge((cell, heading as u32), is_goal, cost, job.run.level)? != Verdict::Expand {
            return Ok(());
        }
        job.expand(cell);
        let drive = step_cost(job.map, cell, heading, job.query.diagonal);
        for (state, mark, price) in [
            ((cell, heading.turned(-1)), TURNED_LEFT, Some(self.per_eighth)),
            ((cell, heading.turned(1)), TURNED_RIGHT, Some(self.per_eighth)),
            ((cell.moved(heading, 1), heading), DROVE, drive),
        ] {
            if let Some(price) = price
                && marks.get(slot(marks, state)) == 0
            {
                self.push(job, body, state, mark, cost.wrapping_add(price.0))?;
            }
        }
        if !Interior::of(&job.run.window).contains(cell) {
            marks::surround(&mut job.run.window, cell);
        }
        Ok(())
    }

    fn trace<T: Types>(
        &self,
        job: &mut Job<T>,
        marks: &Marks,
        body: &mut [u32],
    ) -> Result<(), Error> {
        let heading = Direction::from_bits(job.run.ending.link);
        let undo = match marks.get(slot(marks, (job.run.trail.start, heading))) {
            DROVE => return job.lay(body, 0, (heading, 1)),
            TURNED_LEFT => 1,
            TURNED_RIGHT => -1,
            _ => {
                job.finish();
                return Ok(());
            }
        };
        job.run.ending.link = heading.turned(undo) as u32;
        job.run.level = job.run.level.wrapping_add(self.per_eighth.0);
        job.fuel -= 1;
        Ok(())
    }
}
