//! A* for uniform maps and consistent heuristics, in four bits a cell.
//!
//! Only the steps of [`pruning`](super::pruning) are followed. That leaves so few duplicates that
//! no cost has to be kept per cell: it travels in the queue.
//!
//! ```text
//! | marks | queue → |
//! ```

use super::heuristic::Token;
use super::job::{Job, Phase, Run, Tagged, Types, Verdict};
use super::marks::{self, Interior, Marks, START};
use super::pruning::onward_steps;
use super::rises::{AT_GOAL, Rises, sector};
use super::{Error, Heuristic};
use crate::storage::claim;
use crate::{Cell, Cost, Direction, Map, Observer};

#[inline(always)]
pub(crate) fn advance<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
) -> Result<(), Error> {
    match heuristic.lattice(job.query.diagonal, Token) {
        Some(lattice) if job.query.starts().len() == 1 && job.query.goals().len() == 1 => job
            .isolated(
                words,
                #[inline(always)]
                move |job, words| advance_with(job, words, heuristic, lattice.rises()),
            ),
        _ => job.isolated(
            words,
            #[inline(always)]
            move |job, words| advance_with(job, words, heuristic, ByHeap),
        ),
    }
}

/// How keys are worked out and queued: by table into lanes, or by heuristic into a heap.
trait Queue: Copy {
    /// What `put` needs to know of the cell being expanded.
    type Outlook: Copy;

    /// Queues a start whose key is [`Run::level`].
    fn seed(self, run: &mut Run, body: &mut [u32], node: Tagged) -> Option<()>;
    /// Takes the best node, and makes its key [`Run::level`].
    fn take(self, run: &mut Run, body: &mut [u32]) -> Option<Tagged>;
    /// The outlook from `cell`, and whether it is a goal.
    fn look<T: Types>(
        self,
        job: &Job<T>,
        heuristic: &impl Heuristic,
        cell: Cell,
    ) -> (Self::Outlook, bool);
    /// Queues `node`, which a `step` from a cell with this `outlook` has reached.
    fn put<T: Types>(
        self,
        job: &mut Job<T>,
        body: &mut [u32],
        heuristic: &impl Heuristic,
        from: (Self::Outlook, Direction),
        node: Tagged,
    ) -> Option<()>;
    /// Brings [`Run::peak`] up to date, if `put` does not.
    fn note_peak(self, _: &mut Run) {}
}

impl Queue for &Rises {
    /// The lane of each step.
    type Outlook = u32;

    #[inline(always)]
    fn note_peak(self, run: &mut Run) {
        run.peak = run.peak.max(run.lanes.used_words());
    }

    #[inline(always)]
    fn seed(self, run: &mut Run, body: &mut [u32], node: Tagged) -> Option<()> {
        run.lanes.reset(body, run.level as u32)?;
        run.lanes.push(body, 0, [run.level as u32, node.0])
    }

    #[inline(always)]
    fn take(self, run: &mut Run, body: &mut [u32]) -> Option<Tagged> {
        run.lanes.pop(body, &mut run.level).map(Tagged)
    }

    #[inline(always)]
    fn look<T: Types>(self, job: &Job<T>, _: &impl Heuristic, cell: Cell) -> (u32, bool) {
        let sector = sector(cell, job.query.goals().first().copied().unwrap_or(cell));
        (self.lanes.get(sector).copied().unwrap_or(0), sector == AT_GOAL)
    }

    #[inline(always)]
    fn put<T: Types>(
        self,
        job: &mut Job<T>,
        body: &mut [u32],
        _: &impl Heuristic,
        (lanes, step): (u32, Direction),
        node: Tagged,
    ) -> Option<()> {
        let lane = lanes >> (4 * step as u32) & 7;
        let key = (job.run.level as u32).wrapping_add(*self.ticks.get(lane as usize)?);
        job.run.lanes.push(body, lane, [key, node.0])
    }
}

#[derive(Clone, Copy)]
struct ByHeap;

impl Queue for ByHeap {
    /// The cost so far.
    type Outlook = u32;

    #[inline(always)]
    fn seed(self, run: &mut Run, body: &mut [u32], node: Tagged) -> Option<()> {
        push_heap(run, body, [run.level as u32, node.0])
    }

    #[inline(always)]
    fn take(self, run: &mut Run, body: &mut [u32]) -> Option<Tagged> {
        let [key, node] = run.heap.pop(body)?;
        run.reach(key);
        Some(Tagged(node))
    }

    #[inline(always)]
    fn look<T: Types>(self, job: &Job<T>, heuristic: &impl Heuristic, cell: Cell) -> (u32, bool) {
        (job.run.level.wrapping_sub(job.estimate(heuristic, cell)) as u32, job.query.is_goal(cell))
    }

    #[inline(always)]
    fn put<T: Types>(
        self,
        job: &mut Job<T>,
        body: &mut [u32],
        heuristic: &impl Heuristic,
        (cost, step): (u32, Direction),
        node: Tagged,
    ) -> Option<()> {
        let onward =
            Cost::step_ticks(step).wrapping_add(job.estimate(heuristic, node.cell()) as u32);
        push_heap(job.run, body, [cost.wrapping_add(onward), node.0])
    }
}

#[inline(always)]
fn push_heap(run: &mut Run, body: &mut [u32], entry: [u32; 2]) -> Option<()> {
    claim(body, &mut run.peak, 2 * run.heap.len + 2).map(|()| run.heap.push(body, entry))
}

#[inline(always)]
fn advance_with<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
    queue: impl Queue,
) -> Result<(), Error> {
    if job.run.phase == Phase::Fresh {
        job.run.window = marks::window(job.run.map);
        return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height));
    }
    let (marks, body) = words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &job.run.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, body);
    }
    if job.run.window.is_growing() {
        job.clear_strip(marks.words, &mut []);
        return Ok(());
    }
    let result = match job.next_start() {
        Some(Some(start)) => {
            marks::surround(&mut job.run.window, start);
            job.run.level = job.estimate(heuristic, start);
            job.observer.opened(start);
            queue.seed(job.run, body, Tagged::new(start, START)).ok_or(Error::WorkspaceFull)
        }
        Some(None) => Ok(()),
        None => search(job, marks, body, heuristic, queue),
    };
    queue.note_peak(job.run);
    result
}

#[inline(always)]
fn search<T: Types>(
    job: &mut Job<T>,
    mut marks: Marks,
    body: &mut [u32],
    heuristic: &impl Heuristic,
    queue: impl Queue,
) -> Result<(), Error> {
    let interior = Interior::of(&job.run.window);
    let (is_choosy, diagonal) = (job.is_choosy(), job.query.diagonal);
    while job.fuel > 0 {
        job.fuel -= 1;
        let Some(node) = queue.take(job.run, body) else { return job.run.give_up() };
        let cell = node.cell();
        if !marks.set_if_clear(marks.index(cell), node.tag()) {
            continue;
        }
        let (outlook, is_goal) = queue.look(job, heuristic, cell);
        if is_goal || is_choosy {
            let cost = job.run.level.wrapping_sub(job.estimate(heuristic, cell));
            match job.judge((cell, 0), is_goal, cost, job.run.level)? {
                Verdict::Expand => {}
                Verdict::Skip => continue,
                Verdict::Stop => break,
            }
        }
        job.expand(cell);
        for step in onward_steps(job.map, cell, node.tag(), diagonal) {
            let child = node.stepped(step);
            // After pruning, hardly any step leads to a closed cell, so looking would not pay.
            let is_closed = || marks.get(marks.index(child.cell())) != 0;
            if job.map.has_edge_walls() && is_closed() {
                continue;
            }
            queue.put(job, body, heuristic, (outlook, step), child).ok_or(Error::WorkspaceFull)?;
            if job.observer.is_watching() && !is_closed() {
                job.observer.opened(child.cell());
            }
        }
        if !interior.contains(cell) {
            marks::surround(&mut job.run.window, cell);
            break;
        }
    }
    Ok(())
}
