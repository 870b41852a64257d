//! A* over cells and headings, where turning on the spot is a move with a cost of its own.
//!
//! ```text
//! | a mark for each of a cell's eight headings | heap → |
//! ```

use crate::error::{Error, Unsupported, require};
use crate::grid::{PackedCell, step_cost};
use crate::plan::engine::marks::{self, Marks, START};
use crate::plan::engine::{Holds, Inputs, Job, MOST_H, Method, Phase, State, Visit};
use crate::plan::path::PackedPath;
use crate::plan::{Goal, Ground, Heuristic, OpenGround, Query};
use crate::search::{BestFirst, Closed, Fuel};
use crate::storage::heap::{Heap, Wide};
use crate::storage::window::Window;
use crate::{Cell, Cost, Direction, Map, Observer};
use core::ops::ControlFlow;

/// How a pose was reached, besides [`START`].
const DROVE: u32 = 2;
const TURNED_LEFT: u32 = 3;
const TURNED_RIGHT: u32 = 4;

/// An entry of the open list is a key, a cell tagged with its heading, and a mark.
const ENTRY_WORDS: usize = Wide::ENTRY_WORDS;

#[derive(Clone, Copy)]
pub struct Headings {
    open: Heap<Wide>,
    window: Window,
    /// The heading at which the known part of the path begins.
    way_back: Direction,
}

impl State for Headings {
    const NEW: Self =
        Self { open: Heap::EMPTY, window: Window::new(0, 0), way_back: Direction::North };
}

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
        let table = marks::blocks(width, height).saturating_mul(8);
        queue.saturating_add(table).saturating_add(PackedPath::worst_words(cells))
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

impl<S: Holds<Headings>, H: Heuristic> Method<S> for Turning<H> {
    const HAS_OWN_ESTIMATE: bool = true;

    fn estimate(&self, from: Cell, to: Cell, ground: Ground) -> Option<u64> {
        Some(self.heuristic.estimate(from, to, ground).0)
    }

    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        if self.per_eighth > Cost::steps(100_000) {
            return Err(Error::Overflow);
        }
        require(self.heuristic.is_consistent(), Unsupported::Heuristic)?;
        self.heuristic.check(map, query.diagonal)
    }

    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let state = states.of(job.run)?;
        if job.run.is_fresh() {
            state.window = marks::window(job.run.map);
            return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height) * 8);
        }
        let (marks, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let marks = Marks::new(marks, &state.window);
        let mut search = Search { rules: self, job, state, marks, body };
        if search.job.run.phase == Phase::Tracing {
            return search.trace();
        }
        if search.state.window.is_growing() {
            search.job.clear_window(&mut search.state.window, &mut [], search.marks.words);
            return Ok(());
        }
        match search.job.next_start() {
            Some(Some(start)) => {
                marks::surround(&mut search.state.window, start);
                let headings = Direction::ALL.iter().copied();
                headings
                    .filter(|&heading| self.start_heading.is_none_or(|given| given == heading))
                    .try_for_each(|heading| search.push((start, heading), START, 0))
            }
            Some(None) => Ok(()),
            None => search.run().and_then(|stop| search.job.after(stop)),
        }
    }
}

type Pose = (Cell, Direction);

struct Search<'a, 'j, T: Inputs, H> {
    rules: &'a Turning<H>,
    job: &'a mut Job<'j, T>,
    state: &'a mut Headings,
    marks: Marks<'a>,
    body: &'a mut [u32],
}

impl<T: Inputs, H: Heuristic> Search<'_, '_, T, H> {
    #[inline]
    fn slot(&self, (cell, heading): Pose) -> usize {
        self.marks.index(cell).wrapping_mul(8) | heading as usize
    }

    #[inline]
    fn h(&self, cell: Cell) -> u64 {
        self.job.h(&self.rules.heuristic, cell).min(MOST_H)
    }

    fn push(&mut self, (cell, heading): Pose, mark: u32, g: u64) -> Result<(), Error> {
        let entry = Wide::pack(g + self.h(cell), PackedCell::new(cell, heading as u32).0, mark);
        self.state
            .open
            .try_push(self.body, &mut self.job.run.peak, entry)
            .ok_or(Error::WorkspaceFull)?;
        self.job.observer.opened(cell);
        Ok(())
    }

    fn trace(&mut self) -> Result<(), Error> {
        let heading = self.state.way_back;
        let undo = match self.marks.get(self.slot((self.job.run.path.start, heading))) {
            DROVE => return self.job.add_steps(self.body, 0, (heading, 1)),
            TURNED_LEFT => 1,
            TURNED_RIGHT => -1,
            _ => {
                self.job.finish_tracing();
                return Ok(());
            }
        };
        self.state.way_back = heading.turned(undo);
        self.job.run.verified_cost += self.rules.per_eighth.0;
        self.job.fuel.spend(1);
        Ok(())
    }
}

impl<T: Inputs, H: Heuristic> BestFirst for Search<'_, '_, T, H> {
    type Entry = [u32; ENTRY_WORDS];
    /// A pose and its `g`.
    type Node = (Pose, u64);
    type Error = Error;

    fn fuel(&mut self) -> &mut Fuel {
        &mut self.job.fuel
    }

    #[inline]
    fn pop(&mut self) -> Option<Self::Entry> {
        self.state.open.pop(self.body)
    }

    #[inline]
    fn close(&mut self, entry: Self::Entry) -> Result<Closed<Self::Node>, Error> {
        let (f, node, mark) = Wide::unpack(entry);
        let cell = PackedCell(node).cell();
        let heading = Direction::from_bits(PackedCell(node).tag());
        if !self.marks.set_if_clear(self.slot((cell, heading)), mark) {
            return Ok(Closed::Dropped);
        }
        let g = f.saturating_sub(self.h(cell));
        let is_goal =
            self.job.is_goal(cell) && self.rules.goal_heading.is_none_or(|given| given == heading);
        let visit = self.job.visit(cell, is_goal, g, f)?;
        if let Visit::Nearest | Visit::Goal = visit {
            self.state.way_back = heading;
        }
        Ok(visit.closing(((cell, heading), g)))
    }

    #[inline]
    fn expand(&mut self, ((cell, heading), g): Self::Node) -> Result<ControlFlow<()>, Error> {
        self.job.note_expansion(cell);
        let turn = Some(self.rules.per_eighth);
        let drive = step_cost(self.job.map, cell, heading, self.job.query.diagonal);
        for (pose, mark, price) in [
            ((cell, heading.turned(-1)), TURNED_LEFT, turn),
            ((cell, heading.turned(1)), TURNED_RIGHT, turn),
            ((cell.moved(heading, 1), heading), DROVE, drive),
        ] {
            if let Some(price) = price
                && self.marks.get(self.slot(pose)) == 0
            {
                self.push(pose, mark, g + price.0)?;
            }
        }
        Ok(marks::keep_inside(&mut self.state.window, cell))
    }
}
