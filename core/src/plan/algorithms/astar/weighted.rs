//! A* with a `g` for each cell: for weighted maps, inconsistent heuristics and weighted A*.
//!
//! An entry of the open list is the low 32 bits of `f`, a cell tagged with its mark, and the low 32
//! bits of `g`.
//!
//! The plain best-first search takes two to three times the instructions, so this has a loop of its own.

use super::best_g::{WeightedParts, is_better, stored};
use super::estimate::{Estimate, Inflation, NARROW_LIMIT, NotInflated};
use super::unsorted::{self, Halt, Ring, Unsorted};
use crate::grid::{Moves, PackedCell, is_bitmap, moves, weight_at};
use crate::plan::engine::marks::{self, Interior, Marks, START, arrived};
use crate::plan::engine::{Inputs, Job, Phase, State, Visit};
use crate::plan::{Error, Heuristic};
use crate::storage::buckets::{Buckets, Parts};
use crate::storage::window::Window;
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

/// How the search ends when it meets an `h` that needs wide keys.
pub(super) const TOO_NARROW: Error = Error::Overflow;

#[derive(Clone, Copy)]
pub struct Weighted {
    open: Buckets,
    window: Window,
    /// The faster search, for as long as it is the one at work.
    unsorted: Option<Unsorted>,
    repeats: u32,
}

impl State for Weighted {
    const NEW: Self =
        Self { open: Buckets::EMPTY, window: Window::new(0, 0), unsorted: None, repeats: 0 };
}

pub(super) const fn fixed_words(width: u16, height: u16) -> usize {
    let table = marks::blocks(width, height).saturating_mul(9);
    table.saturating_add(Buckets::fixed_words(width as usize * height as usize))
}

pub(super) const fn worst_words(width: u16, height: u16, entries: usize) -> usize {
    let open = Buckets::worst_body_words(width as usize * height as usize, entries);
    open.saturating_add(fixed_words(width, height))
}

/// With `FOUR_WAY` there are four neighbours, no edge walls and no reason to look at a closed cell
/// again. Entering a cell then costs the same from every side, so the stored `g` leaves that last
/// step out and can be compared without reading the map.
struct Search<'a, 'j, T: Inputs, H, I, const FOUR_WAY: bool> {
    job: &'a mut Job<'j, T>,
    state: &'a mut Weighted,
    estimate: Estimate<'a, H, I>,
    marks: Marks<'a>,
    best_g: &'a mut [u32],
    open: Parts<'a>,
}

#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Weighted,
    words: &mut [u32],
    estimate: Estimate<impl Heuristic, impl Inflation>,
) -> Result<(), Error> {
    if job.run.is_fresh() {
        lay_out(job, state, words)?;
        let is_simple = estimate.keeps_keys_close(job)
            && job.query.diagonal != Diagonal::Never
            && !job.map.has_edge_walls()
            && !job.run.expects_edits;
        // Most maps that do not know their highest weight are light.
        let heaviest = job.map.__known_max_weight().unwrap_or(8);
        state.unsorted = is_simple.then(|| Unsorted::new(Ring::new(spread(job, heaviest))));
        return Ok(());
    }
    if job.run.phase == Phase::Tracing || state.window.is_growing() {
        return job.isolated(
            state,
            words,
            #[inline(always)]
            |job, state, words| {
                let WeightedParts { marks, best_g, open } = split(job, state, words)?;
                match job.run.phase {
                    Phase::Tracing => return job.trace_marks(&marks, open.body),
                    _ => job.clear_window(&mut state.window, marks.words, best_g),
                }
                Ok(())
            },
        );
    }
    // A bitmap comes here only with an inconsistent heuristic, so its searches need not compile the rest.
    if is_bitmap(job.map) || state.unsorted.is_none() {
        let is_four_way = job.query.diagonal == Diagonal::Never && !job.map.has_edge_walls();
        if is_four_way && estimate.is_consistent() && !is_bitmap(job.map) {
            let exact = Estimate { heuristic: estimate.heuristic, inflation: NotInflated };
            return advance_sorted::<T, true>(job, state, words, exact);
        }
        return advance_sorted::<T, false>(job, state, words, estimate);
    }
    let result = advance_unsorted(job, state, words, estimate.heuristic);
    match result {
        Ok(()) => Ok(()),
        Err(Halt::Failed(error)) => Err(error),
        Err(Halt::NeedsSorting) => lay_out(job, state, words),
        Err(Halt::NeedsWiderRing(rise)) => {
            lay_out(job, state, words)?;
            // No step makes a consistent estimate rise that far, or fall at all.
            state.unsorted = (rise < 1 << 29).then(|| Unsorted::new(Ring::new(2 * rise)));
            Ok(())
        }
    }
}

#[inline(always)]
fn advance_sorted<T: Inputs, const FOUR_WAY: bool>(
    job: &mut Job<T>,
    state: &mut Weighted,
    words: &mut [u32],
    estimate: Estimate<impl Heuristic, impl Inflation>,
) -> Result<(), Error> {
    job.isolated(
        state,
        words,
        #[inline(always)]
        move |job, state, words| {
            let WeightedParts { marks, best_g, open } = split(job, state, words)?;
            Search::<T, _, _, FOUR_WAY> { job, state, estimate, marks, best_g, open }.advance()
        },
    )
}

#[inline(always)]
fn advance_unsorted<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Weighted,
    words: &mut [u32],
    heuristic: &impl Heuristic,
) -> Result<(), Halt> {
    job.isolated(
        state,
        words,
        #[inline(always)]
        move |job, state, words| {
            let tables = split(job, state, words).map_err(Halt::Failed)?;
            let unsorted = state.unsorted.as_mut().ok_or(Halt::NeedsSorting)?;
            unsorted::advance(job, unsorted, &mut state.window, tables, heuristic)
        },
    )
}

/// The most that a step onto this `weight` raises `f`, with the usual estimate.
fn spread<T: Inputs>(job: &Job<T>, weight: u16) -> u32 {
    let is_straight = job.query.diagonal == Diagonal::Never;
    let longest = if is_straight { Cost::STRAIGHT_TICKS } else { Cost::DIAGONAL_TICKS };
    (u32::from(weight) + u32::from(job.run.min_weight)) * longest
}

/// Begins the sorted search.
#[inline]
fn lay_out<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Weighted,
    words: &mut [u32],
) -> Result<(), Error> {
    let map = job.run.map;
    job.lay_out_again(words, fixed_words(map.width, map.height))?;
    let buckets = words.get_mut(marks::blocks(map.width, map.height) * 9..).unwrap_or(&mut []);
    state.open.reset(buckets, map.area(), spread(job, job.map.max_weight()));
    state.window = marks::window(map);
    state.unsorted = None;
    job.fuel.spend(1);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn split<'a, T: Inputs>(
    job: &Job<T>,
    state: &Weighted,
    words: &'a mut [u32],
) -> Result<WeightedParts<'a>, Error> {
    let blocks = marks::blocks(job.run.map.width, job.run.map.height);
    let (marks, rest) = words.split_at_mut_checked(blocks).ok_or(Error::WorkspaceFull)?;
    let (best_g, rest) = rest.split_at_mut_checked(blocks * 8).ok_or(Error::WorkspaceFull)?;
    let open = state.open.split(rest).ok_or(Error::WorkspaceFull)?;
    Ok(WeightedParts { marks: Marks::new(marks, &state.window), best_g, open })
}

impl<T: Inputs, H: Heuristic, I: Inflation, const FOUR_WAY: bool>
    Search<'_, '_, T, H, I, FOUR_WAY>
{
    #[inline(always)]
    fn advance(mut self) -> Result<(), Error> {
        let Some(start) = self.job.peek_start() else { return self.search() };
        if !Interior::of(&self.state.window).contains(start) {
            marks::surround(&mut self.state.window, start);
        } else if let Some(Some(start)) = self.job.next_start()
            && self.improves(self.marks.index(start), 0)
        {
            self.job.run.f = self.h(start);
            self.push(PackedCell::new(start, START), start, 0, 0)?;
        }
        Ok(())
    }

    #[inline]
    fn reopens(&self) -> bool {
        !FOUR_WAY && self.estimate.reopens(self.job)
    }

    #[inline(always)]
    fn h(&self, cell: Cell) -> u64 {
        let rule = if FOUR_WAY { Diagonal::Never } else { self.job.query.diagonal };
        self.estimate.narrow(self.job, rule, cell)
    }

    #[inline(always)]
    fn improves(&self, index: usize, g: u32) -> bool {
        self.best_g.get(index).is_some_and(|&known| is_better(g, known))
    }

    #[inline(always)]
    fn push(&mut self, node: PackedCell, cell: Cell, g_to_store: u32, g: u32) -> Result<(), Error> {
        if let Some(known) = self.best_g.get_mut(self.marks.index(cell)) {
            *known = stored(g_to_store);
        }
        let h = self.h(cell);
        if h == NARROW_LIMIT && self.estimate.may_widen(self.job) {
            return Err(TOO_NARROW);
        }
        let entry = [g.wrapping_add(h as u32), node.0, g];
        let peak = &mut self.job.run.peak;
        self.state.open.push(&mut self.open, peak, entry).ok_or(Error::WorkspaceFull)?;
        self.job.observer.opened(cell);
        Ok(())
    }

    /// The steps from `cell` that may improve on a neighbour's `g`.
    #[inline(always)]
    fn successors(&self, cell: Cell, index: usize, g: u32) -> Moves {
        if !FOUR_WAY {
            return moves(self.job.map, cell, self.job.query.diagonal);
        }
        // An index beyond the map's side is some other cell's, but then the weight is zero.
        let row = self.marks.index(Cell::new(0, 1));
        let bit = |index: usize, way: Direction| u8::from(self.improves(index, g)) << way as u8;
        Moves(
            bit(index.wrapping_sub(row), Direction::North)
                | bit(index + 1, Direction::East)
                | bit(index + row, Direction::South)
                | bit(index.wrapping_sub(1), Direction::West),
        )
    }

    #[inline(always)]
    fn relax(&mut self, cell: Cell, step: Direction, g: u32) -> Result<(), Error> {
        let next = cell.moved(step, 1);
        let weight = u32::from(weight_at(self.job.map, next));
        let index = self.marks.index(next);
        let length = if FOUR_WAY { Cost::STRAIGHT_TICKS } else { Cost::step_ticks(step) };
        let next_g = g.wrapping_add(weight * length);
        if weight == 0 || (!FOUR_WAY && !self.improves(index, next_g)) {
            return Ok(());
        }
        if (self.reopens() || self.estimate.is_inflated()) && self.marks.get(index) != 0 {
            if !self.reopens() {
                return Ok(());
            }
            self.job.observer.reopened(next);
        }
        self.push(
            PackedCell::new(next, arrived(step)),
            next,
            if FOUR_WAY { g } else { next_g },
            next_g,
        )
    }

    #[inline(always)]
    fn search(&mut self) -> Result<(), Error> {
        let interior = Interior::of(&self.state.window);
        let visits_every_node = self.job.visits_every_node();
        while self.job.fuel.is_left() {
            self.job.fuel.spend(1);
            let Some([key, node, g]) = self.state.open.pop(&mut self.open) else {
                return self.job.run.give_up();
            };
            self.job.run.follow_key(key);
            let cell = PackedCell(node).cell();
            let mark = PackedCell(node).tag();
            let index = self.marks.index(cell);
            if self.reopens() && self.best_g.get(index) == Some(&stored(g)) {
                if self.marks.get(index) != 0
                    && self.estimate.deflates_after_repeat(self.job, &mut self.state.repeats)
                {
                    break;
                }
                self.marks.set(index, mark);
            } else if self.reopens() || !self.marks.set_if_clear(index, mark) {
                continue;
            }
            let is_goal = self.job.is_goal(cell);
            if is_goal || visits_every_node {
                let f = self.job.run.f;
                let lower_bound =
                    if self.estimate.is_inflated() && !self.job.query.partial { 0 } else { f };
                match self.job.visit(cell, is_goal, f.wrapping_sub(self.h(cell)), lower_bound)? {
                    Visit::Ordinary | Visit::Nearest => {}
                    Visit::TooDear => continue,
                    Visit::Goal | Visit::Needless => break,
                }
            }
            self.job.note_expansion(cell);
            for step in self.successors(cell, index, g) {
                self.relax(cell, step, g)?;
            }
            if !interior.contains(cell) {
                marks::surround(&mut self.state.window, cell);
                break;
            }
        }
        Ok(())
    }
}
