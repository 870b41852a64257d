//! Following a path, and watching whether it stays open.

use super::Advice;
use crate::grid::moves;
use crate::plan::KeptPath;
use crate::search::Fuel;
use crate::{Cell, Diagonal, Direction, Map, Path};

/// The steps that are checked in every tick.
pub(super) const LOOKAHEAD: usize = 8;
/// How far along its path a traveller is looked for.
const FARTHEST_JUMP: usize = 32;

/// The words of the path: 64 straight stretches.
pub(super) const KEPT_WORDS: usize = 16;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Course {
    /// It starts where the traveller is, or a step from there.
    pub path: KeptPath<KEPT_WORDS>,
    pub is_set: bool,
    /// Whether some step has been found closed.
    pub is_blocked: bool,
    /// The steps that have been taken since this was last zeroed.
    pub driven: usize,
    /// The step to check next, and how many have not been since the map changed.
    next_check: usize,
    unchecked: usize,
}

impl Course {
    pub const NONE: Self = Self {
        path: KeptPath::new(),
        is_set: false,
        is_blocked: false,
        driven: 0,
        next_check: 0,
        unchecked: 0,
    };

    pub fn along(start: Cell, steps: impl Iterator<Item = Direction>) -> Self {
        Self { path: KeptPath::along(start, steps), is_set: true, ..Self::NONE }
    }

    /// The rest of `path`, if a traveller at `here` is on it or can step onto it.
    pub fn joining(map: &impl Map, rule: Diagonal, path: &Path, here: Cell) -> Option<Self> {
        let (passed, cell) = meet(map, rule, path.cells(), here)?;
        Some(Self::along(cell, path.directions().skip(passed)))
    }

    /// Whether a traveller at `here` has some of the course before it.
    pub fn leads_on(&self, here: Cell) -> bool {
        self.is_set && (self.path.steps() > 0 || self.path.start() != here)
    }

    /// Moves on to where the traveller is, or drops a course that it has left.
    pub fn follow(&mut self, map: &impl Map, rule: Diagonal, here: Cell) {
        if !self.is_set || self.path.start() == here {
            return;
        }
        let Some((passed, _)) = meet(map, rule, self.path.cells().take(FARTHEST_JUMP), here) else {
            self.is_set = false;
            return;
        };
        for _ in 0..passed {
            self.path.advance();
        }
        self.driven = self.driven.saturating_add(passed);
        self.next_check = self.next_check.saturating_sub(passed);
    }

    /// Has every step checked again. The check goes on from where it is, so that it comes to each
    /// however often the map changes.
    pub fn doubt(&mut self) {
        self.unchecked = self.path.steps();
    }

    /// Checks a step for each unit of `fuel`.
    pub fn watch(&mut self, map: &impl Map, rule: Diagonal, fuel: &mut Fuel) {
        self.unchecked = self.unchecked.min(self.path.steps());
        while self.is_set && !self.is_blocked && self.unchecked > 0 && fuel.is_left() {
            if self.next_check >= self.path.steps() {
                self.next_check = 0;
            }
            for (cell, step) in steps_from(&self.path, self.next_check).take(self.unchecked) {
                if !fuel.take_unit() {
                    break;
                }
                self.is_blocked |= !moves(map, cell, rule).contains(step);
                self.next_check += 1;
                self.unchecked -= 1;
            }
        }
    }

    /// Ends the course after at most so many `steps`, and before any that is closed. Gives its end.
    pub fn stop_after(&mut self, map: &impl Map, rule: Diagonal, steps: usize) -> Cell {
        let ahead = steps_from(&self.path, 0).take(steps.min(FARTHEST_JUMP));
        let open = ahead.take_while(|&(cell, step)| moves(map, cell, rule).contains(step));
        *self = Self::along(self.path.start(), open.map(|(_, step)| step));
        self.path.end()
    }

    /// Where to head from `here`, if the next step is open.
    pub fn advise(&mut self, map: &impl Map, rule: Diagonal, here: Cell) -> Option<Advice> {
        let start = Some(self.path.start()).filter(|_| self.is_set)?;
        let (direction, length) = match here.direction_to(start) {
            Some(onto_path) => (onto_path, 1),
            None => self.path.legs().next()?,
        };
        let mut to = here;
        for _ in 0..LOOKAHEAD.min(length.into()) {
            if !moves(map, to, rule).contains(direction) {
                self.is_blocked = true;
                break;
            }
            to = to.moved(direction, 1);
        }
        (to != here).then_some(Advice::Go { direction, to })
    }
}

/// Each step from the `first` on, with the cell that it leaves. Whole legs are passed over at once.
fn steps_from(
    path: &KeptPath<KEPT_WORDS>,
    first: usize,
) -> impl Iterator<Item = (Cell, Direction)> {
    let mut to_skip = first;
    path.waypoints().zip(path.legs()).flat_map(move |(corner, (direction, length))| {
        let skipped = to_skip.min(length.into());
        to_skip -= skipped;
        (skipped as u16..length).map(move |along| (corner.moved(direction, along), direction))
    })
}

/// Where among `cells` a traveller at `here` is, or else the last one that it can step to. Gives how
/// many come before that too.
fn meet(
    map: &impl Map,
    rule: Diagonal,
    cells: impl Iterator<Item = Cell>,
    here: Cell,
) -> Option<(usize, Cell)> {
    let steps = moves(map, here, rule);
    let mut beside = None;
    for (passed, cell) in cells.enumerate() {
        if cell == here {
            return Some((passed, cell));
        }
        if steps.clone().any(|step| here.moved(step, 1) == cell) {
            beside = Some((passed, cell));
        }
    }
    beside
}
