//! A* for uniform maps and consistent heuristics, in four bits a cell.
//!
//! Only the steps of [`pruning`](crate::plan::engine::pruning) are followed. That leaves so few
//! duplicates that `g` need not be kept for each cell: it travels in the open list.
//!
//! The plain best-first search takes two to nine times the instructions, so this has a loop of its own.
//!
//! ```text
//! | marks | open list → |
//! ```

use super::delta_f::{AT_GOAL, DeltaF, sector};
use super::estimate::{Estimate, NotInflated};
use crate::grid::PackedCell;
use crate::plan::engine::marks::{self, Interior, Marks, START, successor};
use crate::plan::engine::pruning::{all_successors, successors};
use crate::plan::engine::{Inputs, Job, Phase, Run, State, Visit};
use crate::plan::heuristics::{Lattice, Token};
use crate::plan::path::PackedPath;
use crate::plan::{Error, Heuristic};
use crate::storage::{heap::Heap, lanes::Lanes, window::Window};
use crate::target::HAS_MANY_REGISTERS;
use crate::{Cell, Cost, Direction, Observer};

/// The open list is the lanes or the heap, as [`OpenList`] says.
#[derive(Clone, Copy)]
pub struct Uniform {
    lanes: Lanes,
    heap: Heap,
    window: Window,
}

impl State for Uniform {
    const NEW: Self = Self { lanes: Lanes::NONE, heap: Heap::EMPTY, window: Window::new(0, 0) };
}

pub(super) const fn worst_words(width: u16, height: u16, entries: usize) -> usize {
    let open = Lanes::worst_words(entries);
    let path = PackedPath::worst_words(width as usize * height as usize);
    marks::blocks(width, height).saturating_add(if open > path { open } else { path })
}

#[inline]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Uniform,
    words: &mut [u32],
    heuristic: &impl Heuristic,
) -> Result<(), Error> {
    match heuristic.lattice(job.query.diagonal, Token) {
        Some(lattice) if job.query.starts().len() == 1 && job.query.only_goal().is_some() => job
            .isolated(
                state,
                words,
                #[inline(always)]
                move |job, state, words| {
                    advance_with(job, state, words, heuristic, DeltaF::of(lattice))
                },
            ),
        _ => job.isolated(
            state,
            words,
            #[inline(always)]
            move |job, state, words| advance_with(job, state, words, heuristic, ByHeap),
        ),
    }
}

#[inline]
fn h<T: Inputs>(job: &Job<T>, heuristic: &impl Heuristic, cell: Cell) -> u64 {
    let estimate = Estimate { heuristic, inflation: NotInflated };
    estimate.narrow(job, job.query.diagonal, cell)
}

/// How `f` is worked out and queued: by table into lanes, or by heuristic into a heap.
trait OpenList: Copy {
    /// What `push` needs to know of the node being expanded.
    type Parent: Copy;

    /// Queues a start whose key is [`Run::f`].
    fn seed(
        self,
        run: &mut Run,
        state: &mut Uniform,
        body: &mut [u32],
        node: PackedCell,
    ) -> Option<()> {
        self.push_level(run, state, body, node)
    }
    /// Takes the best node, and makes its key [`Run::f`].
    fn pop(self, run: &mut Run, state: &mut Uniform, body: &mut [u32]) -> Option<PackedCell>;
    /// `cell` as a parent, and whether it is a goal.
    fn parent<T: Inputs>(
        self,
        job: &Job<T>,
        heuristic: &impl Heuristic,
        cell: Cell,
    ) -> (Self::Parent, bool);
    /// Queues `node`, which a step from a parent has reached.
    fn push<T: Inputs>(
        self,
        job: &mut Job<T>,
        state: &mut Uniform,
        body: &mut [u32],
        heuristic: &impl Heuristic,
        from: (Self::Parent, Direction),
        node: PackedCell,
    ) -> Option<()>;
    /// Whether a step from a parent is known to leave `f` as it is.
    fn is_level(self, _: (Self::Parent, Direction)) -> bool {
        false
    }
    /// Queues a node whose key is [`Run::f`].
    fn push_level(
        self,
        run: &mut Run,
        state: &mut Uniform,
        body: &mut [u32],
        node: PackedCell,
    ) -> Option<()>;
    /// Takes the room that one more node would, without queuing it.
    fn reserve(self, _: &mut Uniform, _: &mut [u32]) -> Option<()> {
        Some(())
    }
    /// Brings [`Run::peak`] up to date, if `push` does not.
    fn note_peak(self, _: &mut Run, _: &Uniform) {}
}

impl OpenList for &DeltaF {
    /// The lane of each step.
    type Parent = u32;

    // Desktop only.
    #[inline]
    fn is_level(self, (lanes, step): (u32, Direction)) -> bool {
        lanes >> (4 * step as u32) & 7 == 0
    }

    // Desktop only.
    #[inline]
    fn reserve(self, state: &mut Uniform, body: &mut [u32]) -> Option<()> {
        state.lanes.reserve(body)
    }

    #[inline]
    fn push_level(
        self,
        run: &mut Run,
        state: &mut Uniform,
        body: &mut [u32],
        node: PackedCell,
    ) -> Option<()> {
        state.lanes.push(body, 0, [run.f as u32, node.0])
    }

    #[inline]
    fn note_peak(self, run: &mut Run, state: &Uniform) {
        run.peak = run.peak.max(state.lanes.used_words());
    }

    #[inline]
    fn seed(
        self,
        run: &mut Run,
        state: &mut Uniform,
        body: &mut [u32],
        node: PackedCell,
    ) -> Option<()> {
        state.lanes.reset(body, run.f as u32)?;
        self.push_level(run, state, body, node)
    }

    #[inline(always)]
    fn pop(self, run: &mut Run, state: &mut Uniform, body: &mut [u32]) -> Option<PackedCell> {
        state.lanes.pop(body, &mut run.f).map(PackedCell)
    }

    #[inline]
    fn parent<T: Inputs>(self, job: &Job<T>, _: &impl Heuristic, cell: Cell) -> (u32, bool) {
        let sector = sector(cell, job.run.aim.cell);
        (self.lanes.get(sector).copied().unwrap_or(0), sector == AT_GOAL)
    }

    #[inline]
    fn push<T: Inputs>(
        self,
        job: &mut Job<T>,
        state: &mut Uniform,
        body: &mut [u32],
        _: &impl Heuristic,
        (lanes, step): (u32, Direction),
        node: PackedCell,
    ) -> Option<()> {
        let lane = lanes >> (4 * step as u32) & 7;
        let key = (job.run.f as u32).wrapping_add(*self.ticks.get(lane as usize)?);
        state.lanes.push(body, lane, [key, node.0])
    }
}

#[derive(Clone, Copy)]
struct ByHeap;

impl OpenList for ByHeap {
    /// Its `g`.
    type Parent = u32;

    #[inline]
    fn push_level(
        self,
        run: &mut Run,
        state: &mut Uniform,
        body: &mut [u32],
        node: PackedCell,
    ) -> Option<()> {
        state.heap.try_push(body, &mut run.peak, [run.f as u32, node.0])
    }

    #[inline(always)]
    fn pop(self, run: &mut Run, state: &mut Uniform, body: &mut [u32]) -> Option<PackedCell> {
        let [key, node] = state.heap.pop(body)?;
        run.follow_key(key);
        Some(PackedCell(node))
    }

    #[inline]
    fn parent<T: Inputs>(
        self,
        job: &Job<T>,
        heuristic: &impl Heuristic,
        cell: Cell,
    ) -> (u32, bool) {
        (job.run.f.wrapping_sub(h(job, heuristic, cell)) as u32, job.is_goal(cell))
    }

    #[inline]
    fn push<T: Inputs>(
        self,
        job: &mut Job<T>,
        state: &mut Uniform,
        body: &mut [u32],
        heuristic: &impl Heuristic,
        (g, step): (u32, Direction),
        node: PackedCell,
    ) -> Option<()> {
        let onward = Cost::step_ticks(step).wrapping_add(h(job, heuristic, node.cell()) as u32);
        state.heap.try_push(body, &mut job.run.peak, [g.wrapping_add(onward), node.0])
    }
}

#[inline(always)]
fn advance_with<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Uniform,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    open: impl OpenList,
) -> Result<(), Error> {
    if job.run.is_fresh() {
        state.window = marks::window(job.run.map);
        return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height));
    }
    let (marks, body) = words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &state.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, body);
    }
    if state.window.is_growing() {
        job.clear_window(&mut state.window, marks.words, &mut []);
        return Ok(());
    }
    let result = match job.next_start() {
        Some(Some(start)) => {
            marks::surround(&mut state.window, start);
            job.run.f = h(job, heuristic, start);
            job.observer.opened(start);
            open.seed(job.run, state, body, PackedCell::new(start, START))
                .ok_or(Error::WorkspaceFull)
        }
        Some(None) => Ok(()),
        None if HAS_MANY_REGISTERS => {
            // A copy on the stack needs no register for its address.
            let mut copy = *state;
            let result = search(job, &mut copy, marks, body, heuristic, open);
            *state = copy;
            result
        }
        None => search(job, state, marks, body, heuristic, open),
    };
    open.note_peak(job.run, state);
    result
}

#[inline(always)]
fn search<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Uniform,
    mut marks: Marks,
    body: &mut [u32],
    heuristic: &impl Heuristic,
    open: impl OpenList,
) -> Result<(), Error> {
    let interior = Interior::of(&state.window);
    let visits_every_node = job.visits_every_node();
    let diagonal = job.query.diagonal;
    // A last child with its parent's key would come straight back out, so it need not be queued.
    // With no estimate every step raises the key, so Dijkstra's algorithm is spared the test.
    let may_hold =
        HAS_MANY_REGISTERS && !matches!(heuristic.lattice(diagonal, Token), Some(Lattice::Zero));
    let mut held = None;
    while job.fuel.is_left() {
        job.fuel.spend(1);
        let best = match held.take() {
            None => open.pop(job.run, state, body),
            some => some,
        };
        let Some(node) = best else {
            return job.run.give_up();
        };
        let cell = node.cell();
        if !marks.set_if_clear(marks.index(cell), node.tag()) {
            continue;
        }
        let (parent, is_goal) = open.parent(job, heuristic, cell);
        if is_goal || visits_every_node {
            let g = job.run.f.wrapping_sub(h(job, heuristic, cell));
            match job.visit(cell, is_goal, g, job.run.f)? {
                Visit::Ordinary | Visit::Nearest => {}
                Visit::TooDear => continue,
                Visit::Goal | Visit::Needless => break,
            }
        }
        job.note_expansion(cell);
        let mut steps = match job.is_unpruned() {
            true => all_successors(job.map, cell, diagonal),
            false => successors(job.map, cell, node.tag(), diagonal),
        };
        while let Some(step) = steps.next() {
            let child = successor(node, step);
            // After pruning, hardly any step leads to a closed cell, so looking would not pay.
            let is_closed = || marks.get(marks.index(child.cell())) != 0;
            if job.is_unpruned() && is_closed() {
                continue;
            }
            if job.observer.is_watching() && !is_closed() {
                job.observer.opened(child.cell());
            }
            if may_hold && steps.is_empty() && open.is_level((parent, step)) {
                open.reserve(state, body).ok_or(Error::WorkspaceFull)?;
                held = Some(child);
                break;
            }
            open.push(job, state, body, heuristic, (parent, step), child)
                .ok_or(Error::WorkspaceFull)?;
        }
        if !interior.contains(cell) {
            marks::surround(&mut state.window, cell);
            break;
        }
    }
    held.map_or(Some(()), |node| open.push_level(job.run, state, body, node))
        .ok_or(Error::WorkspaceFull)
}
