//! Filling a field with no heap, as Dial and Dinitz do.
//!
//! Cells wait in buckets that are narrower than the cheapest step. No cell of a bucket can then improve
//! on another, so they may be expanded in any order.
//!
//! ```text
//! | costs | sources | first entry of each bucket | entries of a cell and the next entry → |
//! ```

use super::super::dijkstra::{Dijkstra, TOO_DEAR};
use crate::grid::{Around, Block, Moves, PackedCell, is_bitmap, legal, moves, ways_where};
use crate::storage::record;
use crate::{Cell, Direction, Error, Map};
use core::hint::select_unpredictable;

const BUCKETS: usize = 512;
const BUCKETS_PER_UNIT: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Dial {
    /// A bucket covers `1 << shift` units.
    shift: u32,
    /// The words that the sources took in the heap.
    sources: usize,
    cleared: usize,
    bucket: u32,
    waiting: usize,
    /// The words of the entries made so far, and the first free one. Position 0 stands for none.
    made: u32,
    free: u32,
}

impl Dial {
    /// For a search whose sources are queued at cost 0, if it suits and the `queue` has words to spare.
    /// A heap needs a few less, so tight storage is left to that.
    pub fn new(search: &Dijkstra, map: &(impl Map + ?Sized), queue: usize) -> Option<Self> {
        let (area, sources) = (search.map.area(), 2 * search.open.len);
        let shift = search.unit.step(Direction::North, 1).checked_ilog2()?;
        let reach = search.unit.step(Direction::NorthEast, map.max_weight()) >> shift;
        let is_roomy = area >= 2 * BUCKETS && queue >= 2 * area + 8 * sources;
        let suits = (reach as usize) < BUCKETS - 1 && !search.takes_walls();
        (is_roomy && suits).then_some(Self {
            shift,
            sources,
            cleared: 0,
            bucket: 0,
            waiting: 0,
            made: 2,
            free: 0,
        })
    }

    /// Does up to `fuel` units of work on a cleared table, and says whether it is full.
    #[inline(never)]
    pub fn fill(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        fuel: u32,
    ) -> Result<bool, Error> {
        let mut dial = *self;
        let is_done = dial.run(search, map, words, fuel).ok_or(Error::WorkspaceFull);
        *self = dial;
        is_done
    }

    #[inline(always)]
    fn run(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        fuel: u32,
    ) -> Option<bool> {
        let (table, rest) = words.split_at_mut_checked(search.map.area())?;
        let (sources, rest) = rest.split_at_mut_checked(self.sources)?;
        let (firsts, entries) = rest.split_first_chunk_mut::<BUCKETS>()?;
        let Dijkstra { is_inward, unit, limit, .. } = *search;
        let width = search.map.width;
        for _ in 0..fuel {
            if self.cleared < BUCKETS {
                firsts.iter_mut().skip(self.cleared).take(32).for_each(|first| *first = 0);
                self.cleared += 32;
                continue;
            }
            let cell = match search.open.pop(sources) {
                Some([_, node]) => {
                    *table.get_mut(PackedCell(node).cell().index(width))? = 0;
                    PackedCell(node).cell()
                }
                None if self.waiting == 0 => break,
                None => match self.pop(firsts, entries) {
                    Some(cell) => cell,
                    None => continue,
                },
            };
            let index = cell.index(width);
            let cost = *table.get(index)?;
            if cost >> self.shift != self.bucket {
                // A step heavier than the map said went round the ring; otherwise the entry is stale.
                if cost >> self.shift > self.bucket {
                    self.push(firsts, entries, cell, cost)?;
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
                Some(known) if is_even => ways_where(
                    #[inline(always)]
                    |way| known.towards(way) > if way.is_diagonal() { diagonal } else { straight },
                ),
                Some(known) => ways_where(
                    #[inline(always)]
                    |way| known.towards(way) >= cost,
                ),
                None => u32::MAX,
            };
            for way in Moves((steps & cheaper) as u8) {
                let even = select_unpredictable(way.is_diagonal(), diagonal, straight);
                let (next, total) = (
                    cell.moved(way, 1),
                    if is_even { even } else { through(way, weights.towards(way)) },
                );
                let known = table.get_mut(next.index(width))?;
                if total < *known && total <= limit {
                    let old = core::mem::replace(known, total);
                    if old >> self.shift != total >> self.shift || old > TOO_DEAR {
                        self.push(firsts, entries, next, total)?;
                    }
                }
            }
        }
        Some(self.waiting == 0 && search.open.len == 0)
    }

    #[inline(always)]
    fn push(
        &mut self,
        firsts: &mut [u32; BUCKETS],
        entries: &mut [u32],
        cell: Cell,
        cost: u32,
    ) -> Option<()> {
        let bucket = (cost >> self.shift).min(self.bucket.saturating_add(BUCKETS as u32 - 1));
        let first = firsts.get_mut(bucket as usize % BUCKETS)?;
        let (new, is_fresh) = if self.free == 0 { (self.made, true) } else { (self.free, false) };
        let [_, next_free] = core::mem::replace(
            record(entries, new as usize)?,
            [PackedCell::new(cell, 0).0, *first],
        );
        (self.made, self.free) = if is_fresh { (self.made + 2, 0) } else { (self.made, next_free) };
        (*first, self.waiting) = (new, self.waiting + 1);
        Some(())
    }

    /// A cell of the lowest bucket, unless that is still some way off.
    #[inline(always)]
    fn pop(&mut self, firsts: &mut [u32; BUCKETS], entries: &mut [u32]) -> Option<Cell> {
        for _ in 0..BUCKETS_PER_UNIT {
            let first = firsts.get_mut(self.bucket as usize % BUCKETS)?;
            if *first != 0 {
                let [node, next] = record(entries, *first as usize)?;
                (self.free, self.waiting) = (
                    core::mem::replace(first, core::mem::replace(next, self.free)),
                    self.waiting - 1,
                );
                return Some(PackedCell(*node).cell());
            }
            self.bucket = self.bucket.wrapping_add(1);
        }
        None
    }
}

/// The weights around a cell, and the legal steps from it.
#[inline(always)]
fn surroundings(map: &(impl Map + ?Sized), cell: Cell, search: &Dijkstra) -> (Block, u32) {
    if is_bitmap(map) {
        return (Block::OPEN, moves(map, cell, search.diagonal).0.into());
    }
    let weights = Block::around(map, cell);
    match map.has_edge_walls() {
        true => (weights, moves(map, cell, search.diagonal).0.into()),
        false => (weights, legal(weights.free(), search.diagonal)),
    }
}
