//! A* for weighted maps in little memory.
//!
//! With a consistent heuristic a closed cell is never looked at again, so it needs only its mark. The
//! cost of an open cell is in the open list, which holds each cell once.
//!
//! It has a loop of its own because it can pause inside an expansion, which keeps a step near its budget.
//!
//! ```text
//! | marks | open list → |
//! ```

mod open_list;

use crate::error::{Error, Unsupported, require};
use crate::grid::{Moves, PackedCell, moves};
use crate::plan::engine::marks::{self, Interior, Marks, START, arrived};
use crate::plan::engine::{Holds, Inputs, Job, MOST_H, Method, Phase, State, Visit};
use crate::plan::{Goal, Ground, Heuristic, OpenGround, Query};
use crate::storage::window::Window;
use crate::{Cell, Cost, Map, Observer};
use open_list::{Look, OpenList};

/// A* in half a byte a cell and 8 bytes for each open cell, on any map.
///
/// On a weighted map [`AStar`](crate::AStar) takes several times the memory, and is faster. `Compact`
/// slows further as the open list grows, so it suits a microcontroller's maps.
///
/// ```
/// use waypost::{Cost, Planner, Query, plan::Compact};
///
/// let mut planner = Planner::<1024>::new();
/// let path = planner.find(&[[2u8; 64]; 64], Compact::new(), Query::new((0, 0), (63, 0)))?;
/// assert_eq!(path.cost(), Cost::steps(126));
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Compact<H = OpenGround>(H);

impl Compact {
    /// With the [`OpenGround`] heuristic.
    pub const fn new() -> Self {
        Self(OpenGround)
    }

    /// With another heuristic, which must be consistent.
    pub const fn with<H: Heuristic>(heuristic: H) -> Compact<H> {
        Compact(heuristic)
    }
}

/// No more cells can be open than there are, and the path takes less.
pub(super) const fn worst_words(width: u16, height: u16) -> usize {
    let open = (width as usize * height as usize).saturating_mul(3);
    open.saturating_add(marks::blocks(width, height))
}

const LOOKS_PER_UNIT: usize = 64;

#[derive(Clone, Copy)]
pub struct Frontier {
    open: usize,
    window: Window,
    paused: Option<Expansion>,
}

/// A closed cell whose neighbours are being opened.
#[derive(Clone, Copy)]
struct Expansion {
    cell: Cell,
    g: u64,
    /// The set of steps that are left.
    steps: u8,
    /// The entries that have been read in the look for the first of those neighbours.
    looks: usize,
}

impl State for Frontier {
    const NEW: Self = Self { open: 0, window: Window::new(0, 0), paused: None };
}

impl<S: Holds<Frontier>, H: Heuristic> Method<S> for Compact<H> {
    const HAS_OWN_ESTIMATE: bool = true;

    fn estimate(&self, from: Cell, to: Cell, ground: Ground) -> Option<u64> {
        Some(self.0.estimate(from, to, ground).0)
    }

    fn check<A: AsRef<[Cell]>, G: Goal>(
        &self,
        map: &(impl Map + ?Sized),
        query: &Query<A, G>,
    ) -> Result<(), Error> {
        require(self.0.is_consistent(), Unsupported::Heuristic)?;
        self.0.check(map, query.diagonal)
    }

    #[inline(never)]
    fn advance<T: Inputs>(
        &self,
        job: &mut Job<T>,
        states: &mut S,
        words: &mut [u32],
    ) -> Result<(), Error> {
        let Frontier { open, window, paused } = states.of(job.run)?;
        if job.run.is_fresh() {
            *window = marks::window(job.run.map);
            return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height));
        }
        let (marks, body) =
            words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
        let marks = Marks::new(marks, window);
        if job.run.phase == Phase::Tracing {
            return job.trace_marks(&marks, body);
        }
        if window.is_growing() {
            job.clear_window(window, marks.words, &mut []);
            return Ok(());
        }
        // The keys of several starts can be too far apart for 32 bits.
        let open = OpenList { marks, body, len: open, is_wide: !job.has_one_first_key(&self.0) };
        let mut search = Search { job, heuristic: &self.0, open, paused };
        let interior = Interior::of(window);
        while search.job.fuel.is_left() && search.job.run.phase == Phase::Searching {
            let reached = match search.job.peek_start() {
                Some(start) if !interior.contains(start) => Some(start),
                Some(_) => search.open_next_start().map(|()| None)?,
                None => search.expand_next()?,
            };
            if let Some(cell) = reached.filter(|&cell| !interior.contains(cell)) {
                marks::surround(window, cell);
                break;
            }
        }
        Ok(())
    }
}

struct Search<'a, 'j, T: Inputs, H> {
    job: &'a mut Job<'j, T>,
    heuristic: &'a H,
    open: OpenList<'a>,
    paused: &'a mut Option<Expansion>,
}

impl<T: Inputs, H: Heuristic> Search<'_, '_, T, H> {
    fn h(&self, cell: Cell) -> u64 {
        self.job.h(self.heuristic, cell).min(MOST_H)
    }

    fn open_next_start(&mut self) -> Result<(), Error> {
        let Some(Some(start)) = self.job.next_start() else { return Ok(()) };
        if self.open.is_reached(start) {
            return Ok(());
        }
        self.job.run.f = self.h(start);
        self.offer(None, PackedCell::new(start, START), 0)
    }

    fn offer(&mut self, place: Option<usize>, node: PackedCell, g: u64) -> Result<(), Error> {
        let key = g + self.h(node.cell());
        if self.open.offer(place, key, node, &mut self.job.run.peak).ok_or(Error::WorkspaceFull)? {
            self.job.observer.opened(node.cell());
        }
        Ok(())
    }

    /// Gives the cell, if the expansion of one has ended.
    fn expand_next(&mut self) -> Result<Option<Cell>, Error> {
        let expansion = match self.paused.take() {
            None => self.close_next()?,
            paused => paused,
        };
        let Some(Expansion { cell, g, mut steps, mut looks }) = expansion else { return Ok(None) };
        for step in Moves(steps) {
            let next = cell.moved(step, 1);
            if !self.open.is_closed(next) {
                let looked_before = looks;
                let look = self.open.find(next, &mut looks);
                self.job.fuel.spend(((looks - looked_before) / LOOKS_PER_UNIT) as u32);
                let Look::Ended(place) = look else {
                    *self.paused = Some(Expansion { cell, g, steps, looks });
                    return Ok(None);
                };
                let price = Cost::step_ticks(step) * u32::from(self.job.map.weight(next));
                self.offer(place, PackedCell::new(next, arrived(step)), g + u64::from(price))?;
                looks = 0;
            }
            steps &= !(1 << step as u8);
        }
        Ok(Some(cell))
    }

    /// Closes the best open cell, and gives its expansion if it is to have one.
    fn close_next(&mut self) -> Result<Option<Expansion>, Error> {
        self.job.fuel.spend(1);
        let Some((f, cell)) = self.open.close_best(self.job.run.f) else {
            return self.job.run.give_up().map(|()| None);
        };
        self.job.run.f = f;
        let g = f.saturating_sub(self.h(cell));
        if let Visit::TooDear | Visit::Goal | Visit::Needless =
            self.job.visit(cell, self.job.is_goal(cell), g, f)?
        {
            return Ok(None);
        }
        self.job.note_expansion(cell);
        let steps = moves(self.job.map, cell, self.job.query.diagonal).0;
        Ok(Some(Expansion { cell, g, steps, looks: 0 }))
    }
}
