//! A* with whole keys, for heavy weights together with several starts, an inflated estimate or an
//! inconsistent one. It is plain and slower, and is used only once a search needs it.
//!
//! ```text
//! | marks | high half of each g, plus one | low half | heap → |
//! ```
//!
//! The two tables of `g` are there only if cells reopen. Otherwise a cell's first entry to leave the
//! heap is its best, and the marks drop the rest.

use super::estimate::{Estimate, Inflation};
use crate::grid::{PackedCell, moves};
use crate::plan::engine::marks::{self, Interior, Marks, START, arrived};
use crate::plan::engine::{Inputs, Job, Phase, State};
use crate::plan::{Error, Heuristic};
use crate::search::{BestFirst, Closed, Fuel};
use crate::storage::heap::{self, Heap};
use crate::storage::window::Window;
use crate::{Cell, Cost, Map, Observer};
use core::ops::ControlFlow;

#[derive(Clone, Copy)]
pub struct Wide {
    is_laid_out: bool,
    open: Heap<heap::Wide>,
    window: Window,
    repeats: u32,
}

impl State for Wide {
    const NEW: Self =
        Self { is_laid_out: false, open: Heap::EMPTY, window: Window::new(0, 0), repeats: 0 };
}

struct Search<'a, 'j, T: Inputs, H, I> {
    job: &'a mut Job<'j, T>,
    state: &'a mut Wide,
    estimate: Estimate<'a, H, I>,
    marks: Marks<'a>,
    high: &'a mut [u32],
    low: &'a mut [u32],
    body: &'a mut [u32],
}

#[inline(never)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Wide,
    words: &mut [u32],
    estimate: Estimate<impl Heuristic, impl Inflation>,
) -> Result<(), Error> {
    let blocks = marks::blocks(job.run.map.width, job.run.map.height);
    let table = if estimate.reopens(job) { blocks * 8 } else { 0 };
    if !state.is_laid_out {
        state.is_laid_out = true;
        state.window = marks::window(job.run.map);
        return job.lay_out_again(words, blocks + 2 * table);
    }
    let (marks, rest) = words.split_at_mut_checked(blocks).ok_or(Error::WorkspaceFull)?;
    let (high, rest) = rest.split_at_mut_checked(table).ok_or(Error::WorkspaceFull)?;
    let (low, body) = rest.split_at_mut_checked(table).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &state.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, body);
    }
    if state.window.is_growing() {
        job.clear_window(&mut state.window, marks.words, high);
        return Ok(());
    }
    let mut search = Search { job, state, estimate, marks, high, low, body };
    match search.job.peek_start() {
        Some(start) if !Interior::of(&search.state.window).contains(start) => {
            marks::surround(&mut search.state.window, start);
            Ok(())
        }
        Some(_) => {
            search.job.next_start().flatten().map_or(Ok(()), |it| search.relax(it, START, 0))
        }
        None => search.run().and_then(|stop| search.job.after(stop)),
    }
}

impl<T: Inputs, H: Heuristic, I: Inflation> Search<'_, '_, T, H, I> {
    fn h(&self, cell: Cell) -> u64 {
        self.estimate.wide(self.job, self.job.query.diagonal, cell)
    }

    /// The lowest `g` that has reached a cell, if that is kept.
    fn best_g(&self, index: usize) -> Option<u64> {
        Some(
            u64::from(self.high.get(index)?.checked_sub(1)?) << 32
                | u64::from(*self.low.get(index)?),
        )
    }

    fn relax(&mut self, cell: Cell, mark: u32, g: u64) -> Result<(), Error> {
        let index = self.marks.index(cell);
        let is_closed = self.marks.get(index) != 0;
        if self.best_g(index).map_or(is_closed, |best| best <= g) {
            return Ok(());
        }
        if let (Some(high), Some(low)) = (self.high.get_mut(index), self.low.get_mut(index)) {
            *high = ((g >> 32) as u32).wrapping_add(1);
            *low = g as u32;
        }
        if is_closed {
            self.job.observer.reopened(cell);
        }
        let entry = heap::Wide::pack(g + self.h(cell), PackedCell::new(cell, mark).0, 0);
        self.state
            .open
            .try_push(self.body, &mut self.job.run.peak, entry)
            .ok_or(Error::WorkspaceFull)?;
        self.job.observer.opened(cell);
        Ok(())
    }
}

impl<T: Inputs, H: Heuristic, I: Inflation> BestFirst for Search<'_, '_, T, H, I> {
    type Entry = [u32; heap::Wide::ENTRY_WORDS];
    /// A cell and its `g`.
    type Node = (Cell, u64);
    type Error = Error;

    fn fuel(&mut self) -> &mut Fuel {
        &mut self.job.fuel
    }

    fn pop(&mut self) -> Option<Self::Entry> {
        self.state.open.pop(self.body)
    }

    fn close(&mut self, entry: Self::Entry) -> Result<Closed<Self::Node>, Error> {
        let (f, node, _) = heap::Wide::unpack(entry);
        let cell = PackedCell(node).cell();
        let g = f.saturating_sub(self.h(cell));
        let index = self.marks.index(cell);
        let was_closed = self.marks.get(index) != 0;
        if self.best_g(index).map_or(was_closed, |best| best < g) {
            return Ok(Closed::Dropped);
        }
        if was_closed && self.estimate.deflates_after_repeat(self.job, &mut self.state.repeats) {
            return Ok(Closed::Last);
        }
        self.marks.set(index, PackedCell(node).tag());
        let lower_bound =
            if self.estimate.is_inflated() && !self.job.query.partial { 0 } else { f };
        let visit = self.job.visit(cell, self.job.is_goal(cell), g, lower_bound)?;
        Ok(visit.closing((cell, g)))
    }

    fn expand(&mut self, (cell, g): Self::Node) -> Result<ControlFlow<()>, Error> {
        self.job.note_expansion(cell);
        for step in moves(self.job.map, cell, self.job.query.diagonal) {
            let next = cell.moved(step, 1);
            let price = Cost::step_ticks(step) * u32::from(self.job.map.weight(next));
            self.relax(next, arrived(step), g + u64::from(price))?;
        }
        Ok(marks::keep_inside(&mut self.state.window, cell))
    }
}
