//! Bringing one row up to date: first from the row before, and then along itself.

use super::Target;
use super::chunk::{self, FAR, Flanked, Uniform, WALL};
use super::sheet::{Chunks, Set, Sheet, chunk_of, first_cell, first_cells};
use crate::grid::{STRIP, Strip, weight_at};
use crate::{Cell, Cost, Direction, Map};
use core::array::from_fn;

const LAST: u16 = STRIP as u16 - 1;

/// Evaluates `$work` with the `$weights` of the steps into the chunk at `$first`. They are of one of three types.
macro_rules! with_weights {
    ($map:expr, $first:expr, |$weights:ident| $work:expr) => {
        if $map.is_uniform() {
            let $weights = Uniform;
            $work
        } else if INWARD {
            let middle = &$map.__strip($first);
            let [left, right] = &beside($map, $first, middle);
            let $weights = [left, middle, right];
            $work
        } else {
            let $weights = &$map.__strip($first);
            $work
        }
    };
}

/// The weights one column to the left of a `strip`, and one to the right.
#[inline(always)]
fn beside(map: &(impl Map + ?Sized), first: Cell, strip: &Strip) -> [Strip; 2] {
    let (west, east) = (first.moved(Direction::West, 1), first.moved(Direction::East, 1));
    let left = match first.x {
        0 => from_fn(|i| strip.get(i.wrapping_sub(1)).copied().unwrap_or(0)),
        _ => map.__strip(west),
    };
    [left, if east.x < map.width() { map.__strip(east) } else { [0; STRIP] }]
}

/// The work on one row. If `INWARD`, costs are of travel to the sources, so a step weighs what the cell that
/// they spread from does.
pub(super) struct Row<'a, 's, M: ?Sized, const INWARD: bool> {
    pub map: &'a M,
    pub sheet: &'a mut Sheet<'s>,
    pub target: Option<Target>,
    pub y: u16,
    pub tally: Tally,
}

/// What the work on a row has found and taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// The chunks whose costs the next rows are to pull, and those that are held back.
    pub spreading: Chunks,
    pub held: Chunks,
    /// The chunks along which costs are still to be carried.
    eastwards: Chunks,
    westwards: Chunks,
    pub visits: u32,
    pub prepared: u32,
}

impl<M: Map + ?Sized, const INWARD: bool> Row<'_, '_, M, INWARD> {
    /// Offers `chunks` the steps from row `before`, and gives those that have gained.
    #[inline(always)]
    pub fn pull(&mut self, chunks: Chunks, before: u16) -> Option<Chunks> {
        let Self { map, y, .. } = *self;
        self.tally.prepared +=
            self.sheet.prepare(map, y, chunks) + self.sheet.prepare(map, before, chunks);
        let walled = self.sheet.get(y, Set::Walled);
        let (row, other) = self.sheet.rows(y, before)?;
        let mut gained = 0;
        for first in first_cells(if INWARD { before } else { y }, chunks) {
            let entries = row.get_mut(first.x.into()..)?.first_chunk_mut()?;
            let before = other.get(first.x.into()..)?.first_chunk()?;
            let has_walls = walled & chunk_of(first) != 0;
            let has_gained = with_weights!(map, first, |weights| chunk::pull(
                entries, before, weights, has_walls
            ));
            gained |= Chunks::from(has_gained) * chunk_of(first);
            self.tally.visits += 1;
        }
        Some(gained)
    }

    /// Carries the costs of the `changed` chunks along the row.
    #[inline(always)]
    pub fn settle(&mut self, changed: Chunks) -> Option<()> {
        let Self { map, y, .. } = *self;
        for first in first_cells(y, changed) {
            let limit = self.limit(first);
            let entries = self.sheet.chunk(first)?;
            self.tally.visits += 1;
            if self.target.is_some() && !chunk::has_any_below(entries, limit) {
                self.tally.held |= chunk_of(first);
                continue;
            }
            let [east, west] =
                with_weights!(map, first, |weights| chunk::gains_sideways(entries, weights));
            self.tally.eastwards |= Chunks::from(east) * chunk_of(first);
            self.tally.westwards |= Chunks::from(west) * chunk_of(first);
            Self::spread(&mut self.tally, map, first, entries, limit);
        }
        while self.tally.eastwards != 0 {
            let first = first_cell(y, self.tally.eastwards.trailing_zeros());
            self.tally.eastwards ^= chunk_of(first);
            self.carry::<true>(first)?;
        }
        while let Some(nth) = self.tally.westwards.checked_ilog2() {
            let first = first_cell(y, nth);
            self.tally.westwards ^= chunk_of(first);
            self.carry::<false>(first)?;
        }
        Some(())
    }

    #[inline(always)]
    fn carry<const EASTWARDS: bool>(&mut self, first: Cell) -> Option<()> {
        let limit = self.limit(first);
        self.tally.prepared += self.sheet.prepare(self.map, self.y, chunk_of(first));
        self.tally.visits += 1;
        let entries = self.sheet.chunk(first)?;
        with_weights!(self.map, first, |weights| chunk::run::<EASTWARDS>(entries, weights));
        Self::spread(&mut self.tally, self.map, first, entries, limit);
        Some(())
    }

    /// The cost below which a cell of the chunk spreads.
    #[inline(always)]
    fn limit(&self, first: Cell) -> u32 {
        let Some(Target { goal, weight, bound }) = self.target else { return FAR };
        let nearest = Cell::new(goal.x.max(first.x).min(first.x + LAST), self.y);
        let estimate = Target::estimate(nearest, goal, weight);
        u64::from(bound).saturating_sub(estimate) as u32
    }

    /// Notes what a chunk that has changed may make cheaper. It reaches those beside it only by its ends.
    #[inline(always)]
    fn spread(tally: &mut Tally, map: &M, first: Cell, entries: &Flanked, limit: u32) {
        let &[before, west_end, .., east_end, after] = entries;
        let own = chunk_of(first);
        let ends = [
            (west_end, before, first, Direction::West, own >> 1, &mut tally.westwards),
            (
                east_end,
                after,
                first.moved(Direction::East, LAST),
                Direction::East,
                own << 1,
                &mut tally.eastwards,
            ),
        ];
        tally.spreading |= own;
        for (cost, beyond, cell, side, neighbour, runs) in ends {
            if cost >= limit {
                tally.held |= Chunks::from(cost < FAR) * own;
                continue;
            }
            tally.spreading |= neighbour;
            let gains =
                |weight: u16| cost + u32::from(weight) * Cost::STRAIGHT_TICKS < beyond & !WALL;
            if gains(1) && gains(weight_at(map, if INWARD { cell } else { cell.moved(side, 1) })) {
                *runs |= neighbour;
            }
        }
    }
}
