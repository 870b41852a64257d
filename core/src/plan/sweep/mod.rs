//! Finding costs by sweeping rows down and up, with no queue.
//!
//! A row is cut into chunks of sixteen cells, and a sweep visits only the chunks beside one that has changed. A search
//! holds back each chunk whose cost and estimate are over a bound, and doubles the slack when it runs out of work.
//!
//! A way that winds takes a sweep for each turn. Sweeps give up once they have visited their chunks too often,
//! and leave the work to a queue.

mod chunk;
mod row;
mod sheet;

pub(super) use sheet::{Sheet, words};

use crate::grid::STRIP;
use crate::search::Fuel;
use crate::{Cell, Cost, Diagonal, Map};
use chunk::MOST;
use row::{Row, Tally};
use sheet::{Set, WIDEST, chunk_of};

const FIRST_SLACK: u64 = 32 * Cost::STRAIGHT_TICKS as u64;
const CLEARED_PER_UNIT: usize = 32;
const ROWS_PER_UNIT: u16 = 16;
/// A queue would have dealt with a chunk's cells in about half as many visits.
const MOST_VISITS_PER_CHUNK: u32 = 48;
const FREE_VISITS: u32 = 1024;

/// Whether sweeps can be made at all.
#[inline]
pub(super) fn are_possible(map: &(impl Map + ?Sized), rule: Diagonal) -> bool {
    rule == Diagonal::Strict
        && !map.has_edge_walls()
        && (STRIP as u16..=WIDEST).contains(&map.width())
}

/// Whether they are likely to beat a queue between two corners, which they do not among many small walls or random weights. It
/// looks at a few strips on the line between those.
pub(super) fn are_quick(map: &(impl Map + ?Sized), from: Cell, to: Cell) -> bool {
    const SAMPLES: u32 = 8;
    let sample = |nth: u32| {
        let along = |from: u16, to: u16| {
            let part = 2 * nth + 1;
            ((u32::from(from) * (2 * SAMPLES - part) + u32::from(to) * part) / (2 * SAMPLES)) as u16
        };
        let x = along(from.x, to.x).saturating_sub(STRIP as u16 / 2);
        map.__strip(Cell::new(x.min(map.width().saturating_sub(STRIP as u16)), along(from.y, to.y)))
    };
    let (mut sides_of_walls, mut peaks) = (0, 0);
    for strip in (0..SAMPLES).map(sample) {
        for ((&before, &weight), &after) in
            strip.iter().zip(strip.iter().skip(1)).zip(strip.iter().skip(2))
        {
            sides_of_walls += u32::from((before == 0) != (weight == 0));
            peaks += u32::from(before.max(after) < weight);
        }
    }
    sides_of_walls <= 2 * SAMPLES && peaks <= 3 * SAMPLES
}

/// What a search is after.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Target {
    goal: Cell,
    /// The map's lowest.
    weight: u16,
    bound: u32,
}

impl Target {
    #[inline(always)]
    fn estimate(from: Cell, goal: Cell, weight: u16) -> u64 {
        u64::from(Cost::open_ticks(from, goal, Diagonal::Strict)) * u64::from(weight)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Pending,
    Done,
    /// The way winds too much, or costs too much.
    GivenUp,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Sweeper {
    target: Option<Target>,
    slack: u32,
    cleared: u16,
    /// The next row, and the first and last that may have work.
    y: u16,
    top: u16,
    bottom: u16,
    is_upward: bool,
    /// Whether this sweep takes up the chunks that were held back, and whether it has spread any cost.
    is_releasing: bool,
    has_spread: bool,
    holds_any: bool,
    visits: u32,
    /// How many chunks have been written.
    pub prepared: u32,
}

impl Sweeper {
    /// Sweeps that fill the whole map.
    pub const EVERYWHERE: Self = Self {
        target: None,
        slack: 0,
        cleared: 0,
        y: u16::MAX,
        top: u16::MAX,
        bottom: 0,
        is_upward: false,
        is_releasing: true,
        has_spread: false,
        holds_any: false,
        visits: 0,
        prepared: 0,
    };

    /// Sweeps that end once the cost at `goal` is known, unless that is surely too high for them.
    pub fn towards(start: Cell, goal: Cell, weight: u16) -> Option<Self> {
        let slack = FIRST_SLACK * u64::from(weight);
        let bound = u32::try_from(Target::estimate(start, goal, weight) + slack)
            .ok()
            .filter(|&bound| bound < MOST)?;
        let target = Some(Target { goal, weight, bound });
        Some(Self { target, slack: slack as u32, is_upward: goal.y < start.y, ..Self::EVERYWHERE })
    }

    /// Readies the sheet while there is `fuel`, and says whether that is done.
    pub fn clear(&mut self, sheet: &mut Sheet, fuel: &mut Fuel) -> bool {
        while usize::from(self.cleared) < sheet.sets.len() && fuel.take_unit() {
            let rest = sheet.sets.iter_mut().skip(self.cleared.into());
            rest.take(CLEARED_PER_UNIT).for_each(|sets| *sets = Default::default());
            self.cleared += CLEARED_PER_UNIT as u16;
        }
        usize::from(self.cleared) >= sheet.sets.len()
    }

    /// Makes a source of `cell`, unless it is a wall. `None` if its cost is too high for sweeps.
    pub fn seed(
        &mut self,
        map: &(impl Map + ?Sized),
        sheet: &mut Sheet,
        cell: Cell,
        cost: u32,
    ) -> Option<()> {
        self.prepared += sheet.prepare(map, cell.y, chunk_of(cell));
        let lane = cell.x % STRIP as u16;
        let entry =
            sheet.chunk(Cell::new(cell.x - lane, cell.y))?.get_mut(usize::from(lane) + 1)?;
        *entry = (*entry).min(cost | *entry & chunk::WALL);
        sheet.add(cell.y, Set::Held, chunk_of(cell));
        (self.top, self.bottom) = (self.top.min(cell.y), self.bottom.max(cell.y));
        self.y = self.top;
        (cost < MOST && !sheet.is_too_heavy).then_some(())
    }

    /// Sweeps while there is `fuel`. A row is finished once it is begun.
    #[inline(never)]
    pub fn advance<const INWARD: bool>(
        &mut self,
        map: &(impl Map + ?Sized),
        sheet: &mut Sheet,
        fuel: &mut Fuel,
    ) -> Outcome {
        if self.top > self.bottom {
            return Outcome::Done;
        }
        while fuel.is_left() {
            if self.sweep_row::<INWARD>(map, sheet, fuel).is_none() {
                return Outcome::GivenUp;
            }
            if self.y != if self.is_upward { self.top } else { self.bottom } {
                self.y = if self.is_upward { self.y - 1 } else { self.y + 1 };
                continue;
            }
            fuel.spend(1);
            self.visits =
                self.visits.saturating_add(((self.bottom - self.top) / ROWS_PER_UNIT).into());
            match self.turn(sheet) {
                Outcome::Pending => {}
                outcome => return outcome,
            }
        }
        Outcome::Pending
    }

    #[inline(always)]
    fn sweep_row<const INWARD: bool>(
        &mut self,
        map: &(impl Map + ?Sized),
        sheet: &mut Sheet,
        fuel: &mut Fuel,
    ) -> Option<()> {
        let y = self.y;
        let (set, before) = if self.is_upward {
            (Set::FromBelow, y + 1)
        } else {
            (Set::FromAbove, y.wrapping_sub(1))
        };
        if sheet.get(y, set) == 0 && (!self.is_releasing || sheet.get(y, Set::Held) == 0) {
            fuel.spend(y.is_multiple_of(ROWS_PER_UNIT).into());
            return Some(());
        }
        let pulled = sheet.take(y, set);
        let released = if self.is_releasing { sheet.take(y, Set::Held) } else { 0 };
        let mut row =
            Row::<_, INWARD> { map, sheet, target: self.target, y, tally: Tally::default() };
        let gained = if pulled == 0 { 0 } else { row.pull(pulled, before)? };
        row.tally.prepared += row.sheet.prepare(map, y, released);
        row.settle(gained | released)?;
        let Tally { spreading, held, visits, prepared, .. } = row.tally;

        sheet.add(y, Set::Held, held);
        self.holds_any |= held != 0;
        if spreading != 0 {
            sheet.add(y + 1, Set::FromAbove, spreading & sheet.all);
            sheet.add(y.wrapping_sub(1), Set::FromBelow, spreading & sheet.all);
            self.top = self.top.min(y.saturating_sub(1));
            self.bottom = self.bottom.max(y + 1).min((sheet.sets.len() as u16).saturating_sub(1));
            self.has_spread = true;
        }
        if let Some(target) = self.target.as_mut().filter(|target| target.goal.y == y) {
            target.bound = target.bound.min(sheet.cost(target.goal).unwrap_or(u32::MAX));
        }
        self.visits = self.visits.saturating_add(visits);
        self.prepared += prepared;
        fuel.spend(1 + (visits + prepared) * 2 / 3);
        (!sheet.is_too_heavy).then_some(())
    }

    /// Begins the next sweep, with a higher bound if the last has found nothing to do.
    fn turn(&mut self, sheet: &Sheet) -> Outcome {
        let is_settled = !core::mem::take(&mut self.has_spread);
        self.is_upward = !self.is_upward;
        self.is_releasing = is_settled;
        if self.visits > FREE_VISITS + MOST_VISITS_PER_CHUNK * self.prepared {
            return Outcome::GivenUp;
        } else if !is_settled {
            return Outcome::Pending;
        }
        let Some(target) = self.target.as_mut().filter(|_| self.holds_any) else {
            return Outcome::Done;
        };
        let known = sheet.cost(target.goal).unwrap_or(u32::MAX);
        if known <= target.bound {
            return Outcome::Done;
        }
        target.bound = (target.bound + self.slack).min(known);
        self.slack *= 2;
        self.holds_any = false;
        if target.bound < MOST { Outcome::Pending } else { Outcome::GivenUp }
    }

    /// Whether a table whose highest cost is this has lost none for being too high.
    // Desktop only.
    pub const fn can_hold(cost: u32) -> bool {
        cost < MOST
    }
}
