//! Filling a field with no heap, as Dial and Dinitz do.
//!
//! Cells wait in buckets that are narrower than the cheapest step. No cell of a bucket can then improve
//! on another, so they may be expanded in any order.
//!
//! The plain search, which serves in tight storage, takes twice the instructions.
//!
//! ```text
//! | costs | sources | first entry of each bucket | entries of a cell and the next entry → |
//! ```

use super::super::dijkstra::{Dijkstra, TOO_DEAR};
use crate::grid::{
    Around, Block, Moves, PackedCell, is_bitmap, legal, moves, ways_where, weights_around,
};
use crate::search::Fuel;
use crate::storage::ring::{Ring, RingParts};
use crate::{Cell, Direction, Error, Map};
use core::hint::select_unpredictable;

const BUCKETS: usize = 512;
const BUCKETS_PER_UNIT: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Dial {
    open: Ring<BUCKETS, 1>,
    /// The words that the sources took in the heap.
    sources: usize,
    cleared: usize,
    waiting: usize,
}

impl Dial {
    /// For a search whose sources are queued at cost 0, if it suits and the `queue` has words to spare.
    /// A heap needs a few less, so tight storage is left to that.
    pub fn new(search: &Dijkstra, map: &(impl Map + ?Sized), queue: usize) -> Option<Self> {
        let area = search.map.area();
        let sources = 2 * search.open.len;
        let shift = search.unit.step(Direction::North, 1).checked_ilog2()?;
        let reach = search.unit.step(Direction::NorthEast, map.max_weight()) >> shift;
        let is_roomy = area >= 2 * BUCKETS && queue >= 2 * area + 8 * sources;
        let suits = (reach as usize) < BUCKETS - 1 && !search.takes_walls();
        let open = Ring::with_shift(shift);
        (is_roomy && suits).then_some(Self { open, sources, cleared: 0, waiting: 0 })
    }

    /// The words after the table that it has come to use.
    pub const fn words(&self) -> usize {
        self.sources + BUCKETS + self.open.made as usize
    }

    /// Works while there is `fuel`, and says whether the table is full.
    #[inline(never)]
    pub fn fill(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<bool, Error> {
        while fuel.is_left() && search.clear_some(words) {
            fuel.spend(1);
        }
        // Copies can stay in registers.
        let mut dial = *self;
        let mut left = *fuel;
        let is_done = dial.run(search, map, words, &mut left).ok_or(Error::WorkspaceFull);
        *self = dial;
        *fuel = left;
        search.highest = dial.open.base;
        is_done
    }

    #[inline(always)]
    fn run(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Option<bool> {
        let (table, rest) = words.split_at_mut_checked(search.map.area())?;
        let (sources, rest) = rest.split_at_mut_checked(self.sources)?;
        let (firsts, entries) = rest.split_first_chunk_mut::<BUCKETS>()?;
        let ring = &mut RingParts { firsts, entries };
        let Dijkstra { is_inward, unit, limit, .. } = *search;
        let width = search.map.width;
        while fuel.take_unit() {
            if self.cleared < BUCKETS {
                ring.firsts.iter_mut().skip(self.cleared).take(32).for_each(|first| *first = 0);
                self.cleared += 32;
                continue;
            }
            let cell = match search.open.pop(sources) {
                Some([_, node]) => {
                    *table.get_mut(PackedCell(node).cell().index(width))? = 0;
                    PackedCell(node).cell()
                }
                None if self.waiting == 0 => break,
                None => match self.pop(ring) {
                    Some(cell) => cell,
                    None => continue,
                },
            };
            let index = cell.index(width);
            let cost = *table.get(index)?;
            if self.open.widths(cost) != self.open.turned {
                // A step heavier than the map said went round the ring; otherwise the entry is stale.
                if self.open.widths(cost) > self.open.turned {
                    self.push(ring, cell, cost)?;
                }
                continue;
            }
            let (weights, steps) = surroundings(map, cell, search);
            let own = weights.middle().max(1);
            let through = |way: Direction, weight: u16| {
                cost.saturating_add(unit.step(way, weight)).min(TOO_DEAR)
            };
            let [straight, diagonal] =
                [through(Direction::North, own), through(Direction::NorthEast, own)];
            let is_even = is_inward || weights.is_level();
            let cheaper = match Around::new(table, index, width.into()) {
                Some(known) if is_even => ways_where(|way| {
                    known.towards(way) > if way.is_diagonal() { diagonal } else { straight }
                }),
                Some(known) => ways_where(|way| known.towards(way) >= cost),
                None => u32::MAX,
            };
            for way in Moves((steps & cheaper) as u8) {
                let even = select_unpredictable(way.is_diagonal(), diagonal, straight);
                let next = cell.moved(way, 1);
                let total = if is_even { even } else { through(way, weights.towards(way)) };
                let known = table.get_mut(next.index(width))?;
                if total < *known && total <= limit {
                    let old = core::mem::replace(known, total);
                    if self.open.widths(old ^ total) != 0 || old > TOO_DEAR {
                        self.push(ring, next, total)?;
                    }
                }
            }
        }
        Some(self.waiting == 0 && search.is_done())
    }

    /// A cost beyond the ring goes into its last bucket.
    #[inline]
    fn push(&mut self, ring: &mut RingParts<BUCKETS>, cell: Cell, cost: u32) -> Option<()> {
        let ahead = self.open.widths(cost).wrapping_sub(self.open.turned).min(BUCKETS as u32 - 1);
        self.waiting += 1;
        self.open.push_ahead(ring, ahead, [PackedCell::new(cell, 0).0])
    }

    /// A cell of the lowest bucket, unless that is still some way off.
    #[inline(always)]
    fn pop(&mut self, ring: &mut RingParts<BUCKETS>) -> Option<Cell> {
        for _ in 0..BUCKETS_PER_UNIT {
            if let Some([node]) = self.open.pop(ring) {
                self.waiting -= 1;
                return Some(PackedCell(node).cell());
            }
            self.open.turn_by(1);
        }
        None
    }
}

/// The weights around a cell, and the legal steps from it.
#[inline]
fn surroundings(map: &(impl Map + ?Sized), cell: Cell, search: &Dijkstra) -> (Block, u32) {
    if is_bitmap(map) {
        return (Block::OPEN, moves(map, cell, search.diagonal).0.into());
    }
    let weights = weights_around(map, cell);
    match map.has_edge_walls() {
        true => (weights, moves(map, cell, search.diagonal).0.into()),
        false => (weights, legal(weights.free(), search.diagonal)),
    }
}
