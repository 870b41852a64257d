//! Filling a field by [sweeps](crate::plan::sweep).
//!
//! They work in the words of the queue, so the old costs stay readable until the new ones are copied over them.

use super::super::dijkstra::{Dijkstra, TOO_DEAR};
use super::sources::Record;
use crate::plan::sweep::{self, Outcome, Sheet, Sweeper};
use crate::search::Fuel;
use crate::target::HAS_VECTORS;
use crate::{Cell, Map};

const SMALLEST_AREA: usize = 1024;
const COPIED_PER_UNIT: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Sweeping {
    sweeper: Sweeper,
    seeded: u32,
    /// The rows that have been copied, once the sweeps are over.
    copied: Option<u16>,
    /// The units that it has taken, and the cells that it has found a cost for.
    pub spent: u32,
    pub reached: u32,
}

impl Sweeping {
    /// For a search that sweeps suit, if the `queue` has room. The costs are the same either way.
    pub fn new(search: &Dijkstra, map: &(impl Map + ?Sized), queue: usize) -> Option<Self> {
        let (width, height) = search.map.size();
        let suits = HAS_VECTORS
            && map.__has_strips()
            && search.limit == TOO_DEAR
            && !search.takes_walls()
            && search.map.area() >= SMALLEST_AREA
            && sweep::are_possible(map, search.diagonal)
            && queue >= sweep::words(width, height)
            && sweep::are_quick(map, Cell::new(0, 0), Cell::new(width - 1, height - 1));
        suits.then_some(Self {
            sweeper: Sweeper::EVERYWHERE,
            seeded: 0,
            copied: None,
            spent: 0,
            reached: 0,
        })
    }

    // Desktop only.
    #[inline(never)]
    pub fn fill(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        sources: Record,
        fuel: &mut Fuel,
    ) -> Outcome {
        let before = *fuel;
        let outcome = self.work(search, map, words, sources, fuel);
        self.spent = self.spent.saturating_add(fuel.spent_since(before));
        outcome.unwrap_or(Outcome::GivenUp)
    }

    fn work(
        &mut self,
        search: &mut Dijkstra,
        map: &(impl Map + ?Sized),
        words: &mut [u32],
        sources: Record,
        fuel: &mut Fuel,
    ) -> Option<Outcome> {
        let (table, queue) = words.split_at_mut_checked(search.map.area())?;
        let (sheet, _) = &mut Sheet::new(queue, search.map.size())?;
        if !self.sweeper.clear(sheet, fuel) {
            return Some(Outcome::Pending);
        }
        while let Some((source, cost)) = sources.get(self.seeded as usize) {
            if !fuel.take_unit() {
                return Some(Outcome::Pending);
            }
            self.sweeper.seed(map, sheet, source.cell(), cost)?;
            self.seeded += 1;
        }
        if self.copied.is_none() {
            let outcome = match search.is_inward {
                true => self.sweeper.advance::<true>(map, sheet, fuel),
                false => self.sweeper.advance::<false>(map, sheet, fuel),
            };
            if outcome != Outcome::Done {
                return Some(outcome);
            }
        }
        let width = search.map.width;
        let y = self.copied.get_or_insert(0);
        while *y < search.map.height {
            if !fuel.is_left() {
                return Some(Outcome::Pending);
            }
            let row = table.get_mut(Cell::new(0, *y).index(width)..)?.get_mut(..width.into())?;
            let (reached, all_bits) = sheet.copy_row(*y, row);
            self.reached += reached;
            search.highest |= all_bits;
            fuel.spend(1 + u32::from(width) / COPIED_PER_UNIT / 4 + reached / COPIED_PER_UNIT);
            *y += 1;
        }
        search.mark_done();
        Sweeper::can_hold(search.highest).then_some(Outcome::Done)
    }
}
